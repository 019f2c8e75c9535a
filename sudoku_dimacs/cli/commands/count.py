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
from ...sat.solver import TIMEOUT, find_solver
from ...solving import counting
from ...solving.counting import Count
from ...solving.doubts import doubts
from ...solving.workers import cores, ordered_map
from ...sudoku.board import rows
from ...sudoku.puzzle import Puzzle
from ...text import plural, printable
from .. import options
from ..inputs import Reading, puzzle_source
from ..messages import say, warn_of
from ..output import print_grid, print_json
from ..progress import progress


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
    stream, several = Reading(box, symbols, variant, index).many(sources)
    entries, tasks = tee(stream)
    work = partial(counting.count, limit=limit, recipe=recipe, solver=program)
    counts = ordered_map(work, (entry.puzzle for entry in tasks), jobs or cores())

    status = 0
    with progress() as advance, closing(counts):
        for counted, entry in zip(counts, entries, strict=True):
            if form == "json":
                _print_json(entry, counted, show)
            else:
                _print_text(entry, counted, show, several)
            if (puzzle := _puzzle(entry)) and len(counted.grids) > 1 and not without:
                several_found = Answer("solved", puzzle, unique=False)
                warn_of(doubts(several_found), entry.source.place(entry.line))
            if error := counted.error:
                where = "" if _puzzle(entry) is None else f"{entry.source.place(entry.line)}: "
                say("error", f"{where}{error}", error.tip)
                status = max(status, error.status)
            sys.stdout.flush()
            advance(entry)
    return status


def _puzzle(entry: Entry) -> Puzzle | None:
    return entry.puzzle if isinstance(entry.puzzle, Puzzle) else None


def _in_words(counted: Count) -> str:
    found = counted.count
    if counted.broken:
        models = "at least " * (not counted.exact) + plural(found, "model")
        return f"{models}: {len(counted.broken):,} with a broken rule"
    if counted.exact:
        return {0: "no solution", 1: "unique"}.get(found, f"{found} solutions")
    if counted.error and not found:
        return "invalid" if counted.error.status == 2 else "unknown"
    return f"at least {found}"


def _print_text(entry: Entry, counted: Count, show: bool, several: bool) -> None:
    puzzle = _puzzle(entry)
    if several:
        name = puzzle.name if puzzle and puzzle.name else entry.source.place(entry.line)
        print(f"{printable(name)}: {_in_words(counted)}")
    elif counted.count or not counted.error:
        print(_in_words(counted))
    if show and puzzle:
        for number, grid in enumerate([*counted.grids, *counted.broken]):
            print("" if number < len(counted.grids) else "\n# this breaks a rule")
            print_grid(puzzle.board, grid, puzzle)
        print(end="\n" if several and counted.count else "")


def _print_json(entry: Entry, counted: Count, show: bool) -> None:
    puzzle = _puzzle(entry)
    print_json(
        index=entry.number,
        name=puzzle.name if puzzle else None,
        count=None if counted.error and not counted.count else counted.count,
        exact=counted.exact,
        **({"message": str(counted.error)} if counted.error else {}),
        **({"solutions": [rows(grid) for grid in counted.grids]} if show else {}),
        **({"broken": [rows(grid) for grid in counted.broken]} if show and counted.broken else {}),
    )
