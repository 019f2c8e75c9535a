"""The `solve` command: encode, run and decode in one go, for any number of puzzles.

The puzzles are solved in parallel by `solving/collection.py`. Each answer is printed as soon as
those before it have been.
"""

import sys
import time
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Annotated

from typer import Option

from ...decoding.answer import Answer
from ...encoding.recipe import Recipe
from ...errors import Error
from ...reading import Entry
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT, Solver
from ...solving.collection import solve_all
from ...solving.second_solution import has_another_solution
from ...solving.setter_warnings import setter_warnings
from ...sudoku.puzzle import Puzzle
from ...system.workers import core_count
from .. import options
from ..formula_entries import FormulaReader
from ..inputs import PuzzleReader, puzzle_source
from ..messages import say, say_warnings
from ..output import AnswerPrinter, exit_status
from ..progress import progress


def solve(
    files: options.PuzzlesOrCnfs = None,
    encoding: options.Encoding = None,
    amo: options.Amo = "pairwise",
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    jobs: options.Jobs = None,
    keep: Annotated[
        Path | None,
        Option(
            "--keep", metavar="DIR", help="Save each puzzle's formula and result in this folder."
        ),
    ] = None,
    form: options.Format = "grid",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
    numbering: options.Numbering = None,
    puzzle: options.Puzzle = None,
) -> int:
    """Solve every puzzle in the files: encode, run and decode in one go.

    The default encoding is 'reduced'. The answers are printed in the order of the input.
    A file may also be a formula, which is then solved as it is.

    \b
    Examples:
      sudoku-dimacs solve p.txt
      sudoku-dimacs solve many.csv --format line > solutions.txt
      sudoku-dimacs solve p.cnf
    """
    start = time.monotonic()
    sources = [puzzle_source(file) for file in files or ["-"]]
    program = find_solver(solver, timeout).tuned()
    recipe, jobs = Recipe(encoding or "reduced", amo), jobs or core_count()
    reader = PuzzleReader(box, symbols, variant, index)
    choices = {"--encoding": encoding, "--amo": amo != "pairwise", "--keep": keep}
    formulas = FormulaReader(reader, numbering, puzzle, choices)
    entries, several = reader.many(sources)
    entries = formulas.checked(entries)
    printer = AnswerPrinter(form, several, includes_unique=True)
    if keep:
        from ...solving.kept_files import solve_all_with_files

        answers = solve_all_with_files(entries, recipe, program, jobs, keep, sources, several)
    else:
        answers = solve_all(entries, recipe, program, jobs)

    status, tally = 0, Counter[str]()
    with progress() as advance, closing(answers):
        for entry, answer in answers:
            place = entry.source.place(entry.line)
            if entry.is_a_formula:
                answer = _solve_formula(formulas, entry, program)
            printer.answer(answer, entry.number, place)
            say_warnings(setter_warnings(answer), place)
            sys.stdout.flush()
            if not several and isinstance(entry.puzzle, Puzzle):
                _help_with_a_mistyped_puzzle(answer, program, place)
            status = max(status, exit_status(answer))
            tally[answer.status] += 1
            advance(entry)
    if several and sys.stderr.isatty():
        say(None, _summary(tally, time.monotonic() - start))
    return status


def _solve_formula(formulas: FormulaReader, entry: Entry, solver: Solver) -> Answer:
    """Solve an input that has turned out to be a formula. If that fails, the answer says why."""
    from ...inference.solving_a_formula import solve_formula

    instance = None
    try:
        instance = formulas.read(entry)
        return solve_formula(instance, solver)
    except Error as error:
        return Answer.failed(instance.puzzle if instance else None, error)


def _help_with_a_mistyped_puzzle(answer: Answer, solver: Solver, place: str) -> None:
    """If the puzzle has no solution or several, point to the command that says more."""
    if answer.status == "unsolvable" and not answer.wrong:  # a clash has been named already
        say("tip", "a given may be mistyped: explain names the givens that cannot all be right")
    # For a puzzle from a puzzle editor, we have looked for a second solution already.
    elif answer.puzzle and not answer.puzzle.setter and has_another_solution(answer, solver):
        cause = "this puzzle has several solutions, so a given may be missing"
        say("warning", f"{place}: {cause}", "count says how many there are")


def _summary(tally: Counter[str], seconds: float) -> str:
    """Return a line that says how many puzzles have each status, and how fast they were solved."""
    kinds = ["solved", "unsolvable", "invalid"]
    if tally["unknown"]:
        kinds.append("unknown")
    counts = ", ".join(f"{tally[kind]:,} {kind}" for kind in kinds)
    return f"{counts} in {seconds:.1f} s ({tally.total() / seconds:,.0f} puzzles per second)"
