import sys
import warnings
from collections import defaultdict
from collections.abc import Sequence
from contextlib import closing
from itertools import product
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ...comparing.cactus import Measure, cactus
from ...comparing.tasks import Subject, tasks_for
from ...comparing.trials import Task, Trial, measure
from ...encoding.families import ENCODINGS
from ...encoding.recipe import choose_recipe, named_recipe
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
from ..views.compare import SOLVER_FAILURES, print_runs, print_summary, report_solver_failures

TIMEOUT = 10.0  # short, because compact may never finish
MAX_REPORTED_RUNS = 12  # invalid runs; JSON and CSV have them all


def compare(
    files: Annotated[
        list[str] | None,
        Argument(
            metavar="PUZZLES-OR-CNFS...",
            help="Files of puzzles, formulas, folders of .cnf files, or - for standard input.",
            show_default=False,
        ),
    ] = None,
    encoding: options.Encodings = None,
    amo: options.Amos = None,
    without: options.Without = None,
    solver: options.Solvers = None,
    timeout: options.Timeout = TIMEOUT,
    jobs: options.Jobs = None,
    plot: Annotated[
        Path | None, Option("--plot", metavar="FILE.svg", help="Draw a cactus plot.")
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
        Option("--format", metavar="NAME", help="What to print: text, json or csv."),
    ] = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Measure encodings and solvers, on a puzzle or a set.

    Solvers run with their default options. Runs that pass the time limit are counted.

    \b
    Examples:
      sudoku-dimacs compare p.txt
      sudoku-dimacs compare top95.txt --encoding minimal --encoding extended
      sudoku-dimacs compare top95.txt --plot work.svg --by conflicts
      sudoku-dimacs compare mine/ --format csv > runs.csv
    """
    folders = {Path(file): found for file in files or [] if (found := formulas_in_folder(file))}
    sources = [
        s for file in files or ["-"] for s in folders.get(Path(file)) or [puzzle_source(file)]
    ]
    check_output(plot, sources, "plot")
    if plot and plot.suffix.lower() not in (".svg", ""):
        raise InputError(f"{plot}: the plot is an SVG", "end its name in .svg")
    if by and not plot:
        raise InputError("--by chooses what a plot shows", "add --plot FILE.svg")
    choices = product(dict.fromkeys(encoding or ENCODINGS), dict.fromkeys(amo or ["pairwise"]))
    recipes = [named_recipe(*choice, without or ()) for choice in choices]
    solvers = [find_solver(name, timeout) for name in dict.fromkeys(solver or ["minisat"])]
    subjects = _read_subjects(sources, PuzzleReader(box, symbols, variant, index), without or [])
    if (encoding or amo or without) and all(isinstance(s.content, Source) for s in subjects):
        cause = "these are formulas already, so their clauses cannot be chosen"
        raise InputError(cause, "drop the options that encode takes, or name puzzles")
    sets = {Path(source.name).parent for found in folders.values() for source in found}
    series_names, tasks = zip(*tasks_for(subjects, recipes, solvers, sets), strict=True)

    trials = _run_tasks(tasks, jobs, form, is_a_set=len(subjects) > 1)
    series = defaultdict(list)
    for series_name, trial in zip(series_names, trials, strict=True):
        series[", ".join(series_name) if len(solvers) > 1 else series_name.formulas].append(trial)
    if form == "text" and len(series) < len(trials):
        print_summary(series)
    elif form == "text":
        tables = defaultdict(list)
        for series_name, trial in zip(series_names, trials, strict=True):
            tables[series_name.solver if len(solvers) > 1 else "encoding"].append(
                (series_name.formulas, trial)
            )
        print_runs(tables)
    if plot:
        write_out([cactus(series, by or "seconds")], plot)
    return _report_failures(tasks, trials, form == "text")


def _read_subjects(
    sources: Sequence[Source], reader: PuzzleReader, without: list[str]
) -> list[Subject]:
    """Numbered on from one file to the next. A solution below its puzzle is not worth measuring."""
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
    if isinstance(first, InputError) and len(subjects) == 1:
        raise first
    if isinstance(first, Puzzle):
        choose_recipe(first.board, "triad", without=without)  # a wrong name is no row
    return subjects


def _is_a_broken_formula(source: Source) -> bool:
    """Such as the empty file of an encoder that crashed."""
    if not source.name.lower().endswith(".cnf"):
        return False
    with warnings.catch_warnings(action="ignore"):
        return not isinstance(next(read_entries(source)).puzzle, Puzzle)


def _run_tasks(tasks: Sequence[Task], jobs: int | None, form: str, is_a_set: bool) -> list[Trial]:
    """The runs of one puzzle are few, and should not slow each other."""
    trials, jobs = [], jobs or (core_count() if is_a_set else 1)
    if form == "csv":
        print_csv(Trial._fields)
    with (
        progress(len(tasks), is_shown=is_a_set) as advance,
        closing(ordered_map(measure, tasks, jobs)) as runs,
    ):
        for trial in runs:
            trials.append(trial)
            if form == "json":
                print_json(**trial._asdict())
            elif form == "csv":
                print_csv(trial)
            sys.stdout.flush()
            advance(None)
    return trials


def _report_failures(tasks: Sequence[Task], trials: Sequence[Trial], in_full: bool) -> int:
    """Input that cannot be read is an error. Any other invalid run is a finding."""
    unreadable, invalid = dict[str, None](), list[str]()
    for task, trial in zip(tasks, trials, strict=True):
        if trial.variables is None and not isinstance(task.subject, Puzzle):
            unreadable[trial.message or ""] = None
        elif trial.status == "invalid" and in_full:
            invalid.append(f"{trial.encoding or trial.name}: {trial.message}")
    for message in unreadable:
        say("error", message)
    for message in invalid[:MAX_REPORTED_RUNS]:
        say(None, message)
    report_solver_failures(trials)
    if any(trial.outcome in SOLVER_FAILURES for trial in trials):
        return SolverError.status
    return InputError.status if unreadable else 0
