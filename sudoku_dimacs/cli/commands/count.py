"""The `count` command: say how many solutions each puzzle has.

The counting is done in `solving/counting.py`. Here we count the puzzles in parallel, and print the
counts in the order of the input.
"""

import sys
from contextlib import closing
from functools import partial
from itertools import tee
from typing import Annotated

from typer import Option

from ...decoding.answer import Answer
from ...encoding.families import Encoding
from ...encoding.recipe import Recipe
from ...reading import Entry
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT
from ...solving import counting
from ...solving.setter_warnings import setter_warnings
from ...system.workers import core_count, ordered_map
from .. import options
from ..inputs import PuzzleReader, puzzle_source
from ..messages import say, say_warnings
from ..progress import progress
from ..views.count import print_count, print_count_json, puzzle_of


def count(
    files: options.PuzzleFiles = None,
    limit: Annotated[
        int, Option("--limit", metavar="N", min=1, max=10**6, help="Stop after N solutions.")
    ] = 100,
    show: Annotated[bool, Option("--show", help="Print the solutions too.")] = False,
    encoding: options.Encoding = None,
    amo: options.Amo = "pairwise",
    without: options.Without = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    jobs: options.Jobs = None,
    form: options.TextFormat = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Count the solutions of every puzzle in the files.

    After each solution, a new clause forbids it and the solver runs again, until it proves that no
    other is left. With --without, all models of the weakened formula are counted, including those
    that break a rule.

    \b
    Examples:
      sudoku-dimacs count p.txt
      sudoku-dimacs count p.txt --limit 2 --show
    """
    sources = [puzzle_source(file) for file in files or ["-"]]
    # The reduced encoding is the fastest, but it has some rules built in, which cannot be left out.
    default_encoding: Encoding = "extended" if without else "reduced"
    recipe = Recipe(encoding or default_encoding, amo, without=tuple(without or ()))
    program = find_solver(solver, timeout).tuned()
    stream, several = PuzzleReader(box, symbols, variant, index).many(sources)
    entries, tasks = tee(stream)  # one copy feeds the workers, and one is paired with their counts
    work = partial(counting.count, limit=limit, recipe=recipe, solver=program)
    counts = ordered_map(work, (entry.puzzle for entry in tasks), jobs or core_count())

    status = 0
    with progress() as advance, closing(counts):
        for counted, entry in zip(counts, entries, strict=True):
            if form == "json":
                print_count_json(entry, counted, show)
            else:
                print_count(entry, counted, show, several)
            _say_messages(entry, counted, has_all_rules=not without)
            if counted.error:
                status = max(status, counted.error.status)
            sys.stdout.flush()
            advance(entry)
    return status


def _say_messages(entry: Entry, counted: counting.Count, has_all_rules: bool) -> None:
    """Print any sign that the puzzle was misread, and the error that ended its count, if any."""
    puzzle, place = puzzle_of(entry), entry.source.place(entry.line)
    if puzzle and len(counted.grids) > 1 and has_all_rules:
        # A setter means a puzzle to have one solution, so the file may have a rule that we missed.
        say_warnings(setter_warnings(Answer("solved", puzzle, unique=False)), place)
    has_no_solution = counted.exact and not counted.count
    if puzzle and has_no_solution and (hint := puzzle.misreading_hint()):
        say("note", f"{place}: {hint}")
    if error := counted.error:
        where = "" if puzzle is None else f"{place}: "  # an error in reading names its place itself
        say("error", f"{where}{error}", error.tip)
