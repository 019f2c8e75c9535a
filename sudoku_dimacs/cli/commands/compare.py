"""The `compare` command: measure how much work solvers need for each encoding of some puzzles.

A subject is a puzzle or a formula to be measured, and a recipe is a way to encode a puzzle. A task
is one run of one solver, and a trial is the record of that run. A series is the trials that are
summed up together, such as all of the puzzles under one encoding.
"""

import sys
import warnings
from collections import defaultdict
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from itertools import product
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ...comparing.cactus import Measure, cactus
from ...comparing.tasks import SeriesName, Subject, tasks_for
from ...comparing.trials import Task, Trial, measure
from ...encoding.families import ENCODINGS
from ...encoding.recipe import Recipe, choose_recipe, named_recipe
from ...errors import InputError, SolverError
from ...reading import read_entries
from ...sat.dimacs import is_formula
from ...sat.finding import find_solver
from ...sudoku.puzzle import Puzzle
from ...system.workers import core_count, ordered_map
from ...text import Source
from .. import options
from ..inputs import PuzzleReader, formulas_in_folder, puzzle_source
from ..messages import say
from ..output import print_csv, print_json, write_out
from ..overwriting import check_output
from ..progress import progress
from ..views.compare import (
    SOLVER_FAILURES,
    print_runs,
    print_solved_without_search,
    print_summary,
    report_solver_failures,
)

TIMEOUT = 10.0  # seconds; this is short, because `compact` may not finish for a hard puzzle
MAX_REPORTED_RUNS = 12  # invalid runs that get a message below the table


def compare(
    files: Annotated[
        list[str] | None,
        Argument(
            metavar="PUZZLES-OR-CNFS...",
            help=f"Puzzle files, formulas, or folders of .cnf files. {options.STANDARD_INPUT_HELP}",
            show_default=False,
        ),
    ] = None,
    encoding: options.Encodings = None,
    amo: options.Amos = None,
    without: options.Without = None,
    solver: options.Solvers = None,
    timeout: options.Timeout = TIMEOUT,
    jobs: options.Jobs = None,
    propagation: Annotated[
        bool,
        Option(
            "--propagation",
            help="Also count the puzzles that are solved without search: by unit propagation"
            " alone, and with the failed-literal rule.",
        ),
    ] = False,
    plot: Annotated[
        Path | None,
        Option(
            "--plot",
            metavar="FILE.svg",
            help="Draw a cactus plot: how many puzzles are solved within each time limit.",
        ),
    ] = None,
    by: Annotated[
        Measure | None,
        Option(
            "--by",
            metavar="NAME",
            help="What to plot: seconds (the default), conflicts, decisions or propagations.",
        ),
    ] = None,
    form: Annotated[
        Literal["text", "json", "csv"],
        Option("--format", metavar="NAME", help="The output format: text, json or csv."),
    ] = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Measure how much work each encoding or solver needs.

    One puzzle gets a row for each run, and several puzzles get a summary. The solvers run with
    their default options. A run that reaches the time limit is counted, and is not an error.

    \b
    Examples:
      sudoku-dimacs compare p.txt
      sudoku-dimacs compare top95.txt --encoding minimal --encoding extended
      sudoku-dimacs compare top95.txt --plot work.svg --by conflicts
      sudoku-dimacs compare top95.txt --propagation
      sudoku-dimacs compare mine/ --format csv > runs.csv
    """
    sources, named_folders = _find_sources(files or ["-"])
    _check_plot_options(plot, by, sources)
    recipes = _choose_recipes(encoding, amo, without)
    solvers = [find_solver(name, timeout) for name in dict.fromkeys(solver or ["minisat"])]
    subjects = _read_subjects(sources, PuzzleReader(box, symbols, variant, index), without or [])
    if encoding or amo or without:
        _check_something_is_encoded(subjects)

    series_names, tasks = zip(*tasks_for(subjects, recipes, solvers, named_folders), strict=True)
    trials = _run_tasks(tasks, jobs, form, propagation, is_a_set=len(subjects) > 1)

    named_trials = list(zip(series_names, trials, strict=True))
    has_several_solvers = len(solvers) > 1
    series = _group_by_series(named_trials, has_several_solvers)
    if form == "text" and len(series) < len(trials):  # some series has several runs
        print_summary(series)
    elif form == "text":
        print_runs(_group_by_solver(named_trials, has_several_solvers))
    if form == "text" and propagation:
        print_solved_without_search(series)
    if plot:
        write_out([cactus(series, by or "seconds")], plot)
    _report_failures(tasks, trials, with_invalid_runs=form == "text")
    return _exit_status(tasks, trials)


def _find_sources(arguments: Sequence[str]) -> tuple[list[Source], set[Path]]:
    """Return the sources that the arguments name, and the folders in which formulas were found.

    An argument that is a folder stands for all of the .cnf files in it and in its subfolders.
    """
    in_folder = {Path(each): found for each in arguments if (found := formulas_in_folder(each))}
    sources: list[Source] = []
    for argument in arguments:
        sources += in_folder.get(Path(argument)) or [puzzle_source(argument)]
    folders = {Path(source.name).parent for found in in_folder.values() for source in found}
    return sources, folders


def _check_plot_options(plot: Path | None, by: Measure | None, sources: Sequence[Source]) -> None:
    """Raise InputError if --plot names an unsuitable file, or if --by is given without it."""
    check_output(plot, sources, "plot")
    if plot and plot.suffix.lower() not in (".svg", ""):
        raise InputError(f"{plot}: a plot can only be saved as SVG", "end its name in .svg")
    if by and not plot:
        raise InputError(
            "--by chooses what a plot shows, but no plot was asked for", "add --plot FILE.svg"
        )


def _choose_recipes(
    encodings: list[str] | None, amos: list[str] | None, without: list[str] | None
) -> list[Recipe]:
    """Return a recipe for each pair of an encoding and a way to write "at most one".

    By default, every encoding is paired with `pairwise`. A name that is repeated counts once.
    """
    pairs = product(dict.fromkeys(encodings or ENCODINGS), dict.fromkeys(amos or ["pairwise"]))
    return [named_recipe(encoding, amo, without or ()) for encoding, amo in pairs]


def _read_subjects(
    sources: Sequence[Source], reader: PuzzleReader, without: list[str]
) -> list[Subject]:
    """Return the formulas and the puzzles in the sources, numbered on from one file to the next.

    A full grid that is the solution of the puzzle above it is skipped, unless --index picks it.
    """
    subjects: list[Subject] = []
    for source in map(Source.rereadable, sources):
        before = subjects[-1].number if subjects and not reader.picked_number else 0
        if is_formula(source) or _is_a_broken_formula(source):
            subjects.append(Subject(before + 1, source))
        else:
            entries = (
                e for e in reader.entries([source]) if reader.picked_number or not e.is_a_solution
            )
            subjects += (Subject(before + entry.number, entry.puzzle) for entry in entries)
    first = subjects[0].content
    if isinstance(first, InputError) and len(subjects) == 1:  # there is nothing to measure
        raise first
    if isinstance(first, Puzzle):
        # Refuse a misspelt --without now, and not in every row. Triad has all of the families.
        choose_recipe(first.board, "triad", without=without)
    return subjects


def _is_a_broken_formula(source: Source) -> bool:
    """Return True for a file named .cnf that does not hold a puzzle.

    Such a file may be the empty output of an encoder that crashed. It should be reported once, as a
    formula that cannot be read, and not as a bad puzzle under every encoding.
    """
    if not source.name.lower().endswith(".cnf"):
        return False
    with warnings.catch_warnings(action="ignore"):
        return not isinstance(next(read_entries(source)).puzzle, Puzzle)


def _check_something_is_encoded(subjects: Sequence[Subject]) -> None:
    """Raise InputError if all subjects are formulas, so that an option for encoding is useless."""
    if all(isinstance(subject.content, Source) for subject in subjects):
        cause = "these are formulas already, so their clauses cannot be chosen"
        tip = "leave out --encoding, --amo and --without, or name puzzles instead"
        raise InputError(cause, tip)


def _run_tasks(
    tasks: Sequence[Task], jobs: int | None, form: str, propagation: bool, is_a_set: bool
) -> list[Trial]:
    """Run the tasks and return their trials. JSON and CSV are printed as each trial arrives.

    `jobs`, `form` and `propagation` are the values of --jobs, --format and --propagation.
    `is_a_set` says that there are several subjects. The few runs of a single subject are made one
    at a time by default, so that they do not slow each other down.
    """
    trials, jobs = [], jobs or (core_count() if is_a_set else 1)
    columns = [key for key in Trial._fields if propagation or not key.startswith("solved_by_")]
    if form == "csv":
        print_csv(columns)
    with (
        progress(len(tasks), is_shown=is_a_set or propagation) as advance,
        closing(ordered_map(partial(measure, with_propagation=propagation), tasks, jobs)) as runs,
    ):
        for trial in runs:
            trials.append(trial)
            if form == "json":
                print_json(**trial._asdict())
            elif form == "csv":
                print_csv(getattr(trial, key) for key in columns)
            sys.stdout.flush()
            advance(None)
    return trials


def _group_by_series(
    named_trials: Sequence[tuple[SeriesName, Trial]], has_several_solvers: bool
) -> dict[str, list[Trial]]:
    """Return the trials of each series, under a label such as "minimal" or "minimal, cadical"."""
    series = defaultdict(list)
    for name, trial in named_trials:
        label = f"{name.formulas}, {name.solver}" if has_several_solvers else name.formulas
        series[label].append(trial)
    return series


def _group_by_solver(
    named_trials: Sequence[tuple[SeriesName, Trial]], has_several_solvers: bool
) -> dict[str, list[tuple[str, Trial]]]:
    """Return the rows of each solver's table, by its heading. A row is a label and a trial.

    The heading is the solver's name, or "encoding" if there is only one solver.
    """
    tables = defaultdict(list)
    for name, trial in named_trials:
        heading = name.solver if has_several_solvers else "encoding"
        tables[heading].append((name.formulas, trial))
    return tables


def _report_failures(
    tasks: Sequence[Task], trials: Sequence[Trial], with_invalid_runs: bool
) -> None:
    """Say on standard error which inputs were unreadable, and where a solver failed.

    With `with_invalid_runs`, also print the message of each other run with the status "invalid",
    such as one whose grid breaks a rule. A table has no room for those messages, but JSON and CSV
    include them.
    """
    unreadable: list[str] = []
    invalid: list[str] = []
    for task, trial in zip(tasks, trials, strict=True):
        if _was_unreadable(task, trial):
            unreadable.append(trial.message or "")
        elif trial.status == "invalid" and with_invalid_runs:
            invalid.append(f"{trial.encoding or trial.name}: {trial.message}")
    for message in dict.fromkeys(unreadable):  # once for each input, and not for each of its runs
        say("error", message)
    for message in invalid[:MAX_REPORTED_RUNS]:
        say(None, message)
    report_solver_failures(trials)


def _exit_status(tasks: Sequence[Task], trials: Sequence[Trial]) -> int:
    """Return 3 if a solver failed or was wrong, else 2 if an input was unreadable, and else 0.

    A time-out, or a grid that breaks a rule that was left out, is a measurement and not an error.
    """
    if any(trial.outcome in SOLVER_FAILURES for trial in trials):
        return SolverError.status
    return InputError.status if any(map(_was_unreadable, tasks, trials)) else 0


def _was_unreadable(task: Task, trial: Trial) -> bool:
    """Return True if the task's input gave neither a puzzle nor a formula."""
    return trial.variables is None and not isinstance(task.subject, Puzzle)
