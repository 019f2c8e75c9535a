"""Solve all the puzzles of some files, as a stream."""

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


def solve_all(entries: Iterable[Entry], recipe: Recipe, solver: Solver, jobs: int) -> Answers:
    """An answer for each entry, in order. Packs do not depend on `jobs`, so answers do not."""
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
    pack: list[Entry] = []
    clauses = 0.0
    for entry in entries:
        size = expected_clauses(entry.puzzle, recipe) if isinstance(entry.puzzle, Puzzle) else 100
        if pack and clauses + size > PACK_CLAUSES:
            yield pack
            pack, clauses = [], 0.0
        pack.append(entry)
        clauses += size
    if pack:
        yield pack
