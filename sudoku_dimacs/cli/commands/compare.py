"""The `compare` command: measure how much work solvers need for each encoding of some puzzles.

A subject is a puzzle or a formula's file, and a recipe is a way to encode a puzzle. A task is one
formula to be measured, and a trial is the record of one run of a solver on it. A series is the
trials that are summed up together, such as all of the puzzles under one encoding.
"""

import sys
from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from itertools import chain, product
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ...checking import judge
from ...comparing.cactus import Measure, cactus
from ...comparing.formulas import Stated
from ...comparing.measuring import Plan, Task, measure
from ...comparing.tasks import ENCODER_FILES, Encoders, folders_with_one_row, tasks_for
from ...comparing.trials import KEYS, Trial
from ...encoding.added_clauses import Added
from ...encoding.families import ENCODINGS
from ...encoding.linear_numbering import to_linear
from ...encoding.recipe import Recipe, is_built_into_reduced, named_recipe
from ...errors import InputError, SolverError
from ...reading.overwriting import check_output
from ...sat.finding import find_solver
from ...sat.solver import Solver
from ...sudoku.board import MIN_SIZE, parse_box
from ...sudoku.layouts import DEFAULT_LAYOUT
from ...system.workers import core_count, ordered_map
from ...system.workspace import check_placeholders
from ...text import Source
from .. import options
from ..compare_inputs import Inputs
from ..inputs import PuzzleReader, read_added, statement_sources
from ..messages import say
from ..output import print_csv, print_json, write_out
from ..progress import progress
from ..views import compare as view
from ..views.compare_messages import SOLVER_FAILURES, explain_outcomes, report_failures

TIMEOUT = 10.0  # seconds; this is short, because `compact` may not finish for a hard puzzle
MAX_SHUFFLES = 10_000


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
    add: options.Add = None,
    add_file: options.AddFiles = None,
    encoder: Annotated[
        list[str] | None,
        Option(
            "--encoder",
            metavar="CMD",
            help=f"Also measure your own encoder. {options.ENCODER_HELP} Can be repeated.",
        ),
    ] = None,
    layout: options.Layout = None,
    shuffles: Annotated[
        int | None,
        Option(
            "--shuffles",
            metavar="N",
            min=1,
            max=MAX_SHUFFLES,
            help="Run each formula N times, with its variables renamed and its clauses reordered at"
            " random, and say whether the rows really differ.",
        ),
    ] = None,
    seed: Annotated[
        int | None,
        Option("--seed", metavar="S", help="A number that chooses the shuffles.  [default: 0]"),
    ] = None,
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
    numbering: options.Numbering = None,
    puzzle: options.Puzzle = None,
) -> int:
    """Measure how much work each encoding or solver needs.

    One puzzle gets a row for each run, and several puzzles get a summary. The solvers run with
    their default options. A run that reaches the time limit is counted, and is not an error. A
    single run is mostly luck, so use --shuffles before you draw a conclusion.

    \b
    Examples:
      sudoku-dimacs compare p.txt
      sudoku-dimacs compare top95.txt --encoding minimal --encoding extended
      sudoku-dimacs compare top95.txt --encoder 'python3 sud2sat.py' --shuffles 5
      sudoku-dimacs compare top95.txt --plot work.svg --by conflicts
      sudoku-dimacs compare top95.txt --propagation
      sudoku-dimacs compare mine/ --format csv > runs.csv
    """
    _check_dependent_options(layout, encoder, seed, shuffles)
    reader = PuzzleReader(box, symbols, variant, index)
    inputs = Inputs.find(files or ["-"], reader)
    statement_files = statement_sources(add_file, inputs.sources)
    _check_plot_options(plot, by, [*inputs.sources, *statement_files])
    recipes = _choose_recipes(encoding, amo, without, read_added(add, statement_files))
    solvers = _find_solvers(solver or ["minisat"], timeout)
    encoders = Encoders(_checked_commands(encoder or []), layout or DEFAULT_LAYOUT, timeout)
    inputs.check_options(
        for_puzzles={
            "--encoding": encoding,
            "--amo": amo,
            "--without": without,
            "--add": add,
            "--add-file": add_file,
            "--encoder": encoder,
        },
        for_formulas={"--puzzle": puzzle, "--numbering": None if encoder else numbering},
    )
    puzzle_count = inputs.count_puzzles(recipes[0])
    if numbering is not None:
        to_linear(numbering, MIN_SIZE)  # this refuses a numbering that suits no grid at all
    stated = Stated(
        reader.optional(puzzle), numbering, parse_box(box) if box else None, variant or ()
    )
    plan = Plan(solvers, _referee(solvers.values()), stated, shuffles, seed or 0, propagation)

    formula_count = len(inputs.formulas) + puzzle_count * (len(recipes) + len(encoders.commands))
    is_a_set = len(inputs.formulas) + puzzle_count > 1
    # The few runs for a single puzzle are made one at a time, so as not to slow each other down.
    jobs = jobs or (core_count() if is_a_set else 1)
    folders = folders_with_one_row(inputs.formulas, inputs.named_folders)
    trials = []
    with (
        progress(
            formula_count * len(plan.runs), is_a_set or propagation or bool(shuffles)
        ) as advance,
        closing(tasks_for(inputs.subjects(), recipes, encoders, folders)) as tasks,
        closing(_run_tasks(tasks, plan, jobs, form, _columns(plan, encoders))) as runs,
    ):
        for trial in runs:
            trials.append(trial)
            advance(None)

    series = _group_by_series(trials, len(solvers) > 1)
    if form == "text":
        _print_tables(trials, series, plan)
        explain_outcomes(trials)
    if plot:
        curves = {view.marked(label, each): each for label, each in series.items()}
        write_out([cactus(curves, by or "seconds")], plot)
    report_failures(trials)
    if inputs.formulas and puzzle_count and not puzzle:
        cause = "the .cnf files are not matched to these puzzles, so a missing given goes unnoticed"
        say(
            "note",
            cause,
            "let --encoder start your encoder, or name the files' puzzle with --puzzle",
        )
    if form == "text" and not shuffles and sys.stdout.isatty():
        say("tip", "a single run is mostly luck; --shuffles 10 shows how much")
    return _exit_status(trials)


def _check_dependent_options(
    layout: str | None, encoders: list[str] | None, seed: int | None, shuffles: int | None
) -> None:
    """Raise InputError if --layout or --seed is given without the option that it is for."""
    if layout and not encoders:
        cause = "--layout says how a puzzle is written for an encoder, but there is none"
        raise InputError(cause, "add --encoder")
    if seed is not None and not shuffles:
        raise InputError("--seed chooses the shuffles, but there are none", "add --shuffles 10")


def _checked_commands(encoders: Sequence[str]) -> list[str]:
    """Return the encoders' commands without repeats. Raise InputError for one that cannot work."""
    for command in encoders:
        if not command.strip():
            raise InputError("--encoder is empty", "give a command, such as 'python3 sud2sat.py'")
        check_placeholders("--encoder", command, ENCODER_FILES)
    return list(dict.fromkeys(encoders))


def _find_solvers(names: Sequence[str], timeout: float) -> dict[str, Solver]:
    """Return the solvers by their names, or by their paths if two builds have the same name."""
    solvers = [find_solver(name, timeout) for name in dict.fromkeys(names)]
    names_clash = len({solver.name for solver in solvers}) < len(solvers)
    return {solver.path if names_clash else solver.name: solver for solver in solvers}


def _referee(solvers: Iterable[Solver]) -> Solver:
    """Return the solver that finds out the truth about a puzzle: MiniSat, or else the first."""
    with suppress(SolverError):
        return find_solver(timeout=judge.TIMEOUT).tuned()
    return next(iter(solvers))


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
    encodings: list[str] | None, amos: list[str] | None, without: list[str] | None, added: Added
) -> list[Recipe]:
    """Return a recipe for each pair of an encoding and a way to write "at most one".

    By default, every encoding is paired with `pairwise`, except `reduced` if --without names what
    that has built in. A name that is repeated counts once.
    """
    usual = [
        e for e in ENCODINGS if e != "reduced" or not any(map(is_built_into_reduced, without or ()))
    ]
    pairs = product(dict.fromkeys(encodings or usual), dict.fromkeys(amos or ["pairwise"]))
    return [
        named_recipe(encoding, amo, without or ())._replace(added=added) for encoding, amo in pairs
    ]


def _columns(plan: Plan, encoders: Encoders) -> list[str]:
    """Return the columns of the CSV. Those that are for an option come only with that option."""
    left_out = [] if plan.with_propagation else [key for key in KEYS if key.startswith("solved_by")]
    left_out += [] if plan.shuffles or encoders.commands else ["encoder", "shuffle"]
    return [key for key in KEYS if key not in left_out]


def _run_tasks(
    tasks: Iterator[Task], plan: Plan, jobs: int, form: str, columns: Sequence[str]
) -> Generator[Trial, None, None]:
    """Run the tasks, and yield their trials. JSON and CSV are printed as the trials arrive."""
    if form == "csv":
        print_csv(columns)
    with closing(ordered_map(partial(measure, plan=plan), tasks, jobs)) as measured:
        for trial in chain.from_iterable(measured):
            if form == "json":
                print_json(**{key: getattr(trial, key) for key in KEYS})
            elif form == "csv":
                print_csv(getattr(trial, key) for key in columns)
            sys.stdout.flush()
            yield trial


def _print_tables(trials: Sequence[Trial], series: view.Series, plan: Plan) -> None:
    """Print the tables that suit these trials, and after shuffles the verdicts on the rows."""
    if plan.shuffles:
        view.print_shuffles(series)
    elif len(series) < len(trials):  # some series has several runs
        view.print_summary(series)
    else:
        view.print_runs(_group_by_solver(trials, len(plan.solvers) > 1))
    if plan.with_propagation:
        view.print_solved_without_search(series)
    if plan.shuffles:
        view.print_comparisons(series)


def _group_by_series(trials: Sequence[Trial], has_several_solvers: bool) -> dict[str, list[Trial]]:
    """Return the trials of each series, under a label such as "minimal" or "minimal, cadical"."""
    series = defaultdict(list)
    for trial in trials:
        series[f"{trial.row}, {trial.solver}" if has_several_solvers else trial.row].append(trial)
    return series


def _group_by_solver(trials: Sequence[Trial], has_several_solvers: bool) -> dict[str, list[Trial]]:
    """Return the trials of each solver's table, by its heading.

    The heading is the solver's name, or "encoding" if there is only one solver.
    """
    tables = defaultdict(list)
    for trial in trials:
        tables[trial.solver if has_several_solvers else "encoding"].append(trial)
    return tables


def _exit_status(trials: Sequence[Trial]) -> int:
    """Return 3 if a solver or an encoder failed, else 2 if an input was unreadable, and else 0.

    A solver's time-out, or a formula that is wrong, is a measurement and not an error.
    """
    outcomes = {trial.outcome for trial in trials}
    if not outcomes.isdisjoint([*SOLVER_FAILURES, "no formula"]):
        return SolverError.status
    return InputError.status if "unreadable" in outcomes else 0
