import sys
from contextlib import closing
from functools import partial
from itertools import tee
from typing import Annotated

from typer import Option

from ...decoding.answer import Answer
from ...encoding.families import Encoding
from ...encoding.recipe import Recipe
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
        int, Option("--limit", metavar="N", min=1, max=10**6, help="Stop at this many solutions.")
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

    Each solution is forbidden by a new clause, until the solver proves that there is no other.
    With --without, the models of that formula are counted, also those that break a rule.

    \b
    Examples:
      sudoku-dimacs count p.txt
      sudoku-dimacs count p.txt --limit 2 --show
    """
    sources = [puzzle_source(file) for file in files or ["-"]]
    usual: Encoding = "extended" if without else "reduced"
    recipe = Recipe(encoding or usual, amo, without=tuple(without or ()))
    program = find_solver(solver, timeout).tuned()
    stream, several = PuzzleReader(box, symbols, variant, index).many(sources)
    entries, tasks = tee(stream)
    work = partial(counting.count, limit=limit, recipe=recipe, solver=program)
    counts = ordered_map(work, (entry.puzzle for entry in tasks), jobs or core_count())

    status = 0
    with progress() as advance, closing(counts):
        for counted, entry in zip(counts, entries, strict=True):
            if form == "json":
                print_count_json(entry, counted, show)
            else:
                print_count(entry, counted, show, several)
            if (puzzle := puzzle_of(entry)) and len(counted.grids) > 1 and not without:
                several_found = Answer("solved", puzzle, unique=False)
                say_warnings(setter_warnings(several_found), entry.source.place(entry.line))
            if (
                puzzle
                and counted.exact
                and not counted.count
                and (hint := puzzle.misreading_hint())
            ):
                say("note", f"{entry.source.place(entry.line)}: {hint}")
            if error := counted.error:
                where = "" if puzzle_of(entry) is None else f"{entry.source.place(entry.line)}: "
                say("error", f"{where}{error}", error.tip)
                status = max(status, error.status)
            sys.stdout.flush()
            advance(entry)
    return status
