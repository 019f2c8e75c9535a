"""Solve a whole collection of puzzles, on several cores, without holding it all in memory.

The puzzles are cut into *packs*, each of which takes one run of the solver (see `packs`).
"""

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import tee

from ..decoding.answer import Answer
from ..encoding.recipe import Recipe
from ..reading import Entry
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..system.workers import ordered_map
from .packs import PACK_CLAUSES, expected_clauses, solve_pack

Answers = Generator[tuple[Entry, Answer], None, None]

# An unreadable entry counts as this many clauses, so that a pack of such entries fills up too.
UNREADABLE_SIZE = 100


def solve_all(entries: Iterable[Entry], recipe: Recipe, solver: Solver, jobs: int) -> Answers:
    """Yield each entry with its answer, in order, using `jobs` processes.

    An *entry* is one puzzle of a file, or the error from reading it, which then becomes its answer.
    The packs do not depend on `jobs`. So a puzzle with several solutions gets the same one each
    time.
    """
    packs, waiting = tee(_packs(entries, recipe))
    tasks = ([e.puzzle for e in pack if isinstance(e.puzzle, Puzzle)] for pack in packs)
    work = partial(solve_pack, recipe=recipe, solver=solver)
    with closing(ordered_map(work, tasks, jobs)) as outcomes:
        for outcome, pack in zip(outcomes, waiting, strict=True):
            answers = iter(outcome)
            for entry in pack:
                if isinstance(entry.puzzle, Puzzle):
                    yield entry, next(answers)
                else:
                    yield entry, Answer.failed(None, entry.puzzle)


def _packs(entries: Iterable[Entry], recipe: Recipe) -> Iterator[list[Entry]]:
    """Cut the entries into lists whose formulas have about PACK_CLAUSES clauses in all."""
    pack: list[Entry] = []
    clauses = 0.0
    for entry in entries:
        size = (
            expected_clauses(entry.puzzle, recipe)
            if isinstance(entry.puzzle, Puzzle)
            else UNREADABLE_SIZE
        )
        if pack and clauses + size > PACK_CLAUSES:
            yield pack
            pack, clauses = [], 0.0
        pack.append(entry)
        clauses += size
    if pack:
        yield pack
