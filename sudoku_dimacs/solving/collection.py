"""Solve all the puzzles of some files, as a stream."""

import re
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import tee
from pathlib import Path

from ..errors import Error, InputError
from ..files import protect_inputs
from ..reduction.answer import Answer
from ..reduction.recipe import Recipe
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..sudoku.reading import Entry
from ..text import Source
from .packs import PACK_CLAUSES, expected_clauses, solve_pack
from .single import solve_and_keep
from .workers import ordered_map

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


def solve_all_keeping(
    entries: Iterable[Entry],
    recipe: Recipe,
    solver: Solver,
    jobs: int,
    folder: Path,
    inputs: Sequence[Source],
    numbered: bool,
) -> Answers:
    """As `solve_all`, but each puzzle has a run of its own and leaves its files in the folder."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    tasks = (
        (entry, folder / _stem(entry.source, number if numbered else None))
        for number, entry in enumerate(entries, 1)
    )
    return ordered_map(partial(_keep, recipe, solver, inputs), tasks, jobs)


def _stem(source: Source, number: int | None) -> str:
    """A safe file name, from the puzzle's file and never from its title."""
    stem = source.content.stem if isinstance(source.content, Path) else ""
    stem = re.sub(r"[^\w-]+", "_", stem).strip("_-")[:60] or "puzzle"
    return f"{stem}-{number}" if number else stem


def _keep(
    recipe: Recipe, solver: Solver, inputs: Sequence[Source], task: tuple[Entry, Path]
) -> tuple[Entry, Answer]:
    entry, stem = task
    if not isinstance(entry.puzzle, Puzzle):
        return entry, Answer.failed(None, entry.puzzle)
    cnf, out = stem.with_suffix(".cnf"), stem.with_suffix(".out")
    try:
        protect_inputs(cnf, inputs)
        protect_inputs(out, inputs)
        return entry, solve_and_keep(entry.puzzle, recipe, solver, cnf, out)
    except Error as error:
        return entry, Answer.failed(entry.puzzle, error)
