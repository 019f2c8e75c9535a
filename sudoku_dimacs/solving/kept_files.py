"""Solve puzzles one by one, and leave each formula and result in a folder: `solve --keep`."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from ..decoding.answer import Answer
from ..decoding.grid import first_clash, unsolvable
from ..encoding.encode import dimacs
from ..encoding.formula import Formula
from ..encoding.recipe import Recipe
from ..errors import Error, InputError, SolverError
from ..reading import Entry
from ..reading.overwriting import check_output
from ..sat.lenient_result import is_result
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..system.files import remove_old_output, write_atomically
from ..system.workers import ordered_map
from ..text import Source
from .collection import Answers
from .counting import with_uniqueness
from .one_puzzle import answer_of
from .running import run_formula


def solve_all_with_files(
    entries: Iterable[Entry],
    recipe: Recipe,
    solver: Solver,
    jobs: int,
    folder: Path,
    inputs: Sequence[Source],
    numbered: bool,
) -> Answers:
    """Yield each entry with its answer, and write its .cnf and .out files to the folder.

    An *entry* is one puzzle of a file, or the error from reading it. No puzzle, and no file in
    `inputs`, is overwritten. If `numbered` is set, each file name ends in its puzzle's number, as
    in p-2.cnf.
    """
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
    """Return a safe name without a suffix for a puzzle's files: "p-2" for puzzle 2 of p.txt."""
    stem = source.content.stem if isinstance(source.content, Path) else ""
    stem = re.sub(r"[^\w-]+", "_", stem).strip("_-")[:60] or "puzzle"
    return f"{stem}-{number}" if number else stem


def _keep(
    recipe: Recipe, solver: Solver, inputs: Sequence[Source], task: tuple[Entry, Path]
) -> tuple[Entry, Answer]:
    """Solve one entry and write its files. An error becomes the entry's answer.

    `task` is the entry, and the path for its files without their suffixes.
    """
    entry, stem = task
    if not isinstance(entry.puzzle, Puzzle):
        return entry, Answer.failed(None, entry.puzzle)
    cnf, out = stem.with_suffix(".cnf"), stem.with_suffix(".out")
    try:
        check_output(cnf, inputs, "formula")
        check_output(out, inputs, "result")
        return entry, _solve_and_keep(entry.puzzle, recipe, solver, cnf, out)
    except Error as error:
        return entry, Answer.failed(entry.puzzle, error)


def _solve_and_keep(puzzle: Puzzle, recipe: Recipe, solver: Solver, cnf: Path, out: Path) -> Answer:
    """Solve a puzzle, and leave its formula in the file `cnf` and its result in the file `out`."""
    formula = Formula(puzzle, recipe)
    remove_old_output(out, is_result)
    write_atomically(cnf, dimacs(formula))
    try:
        run = run_formula(formula, solver)
        answer = answer_of(formula, run, solver)
    except SolverError:
        if first_clash(puzzle):
            return unsolvable(puzzle)
        raise
    write_atomically(out, [run.text])
    return with_uniqueness(answer, solver) if puzzle.setter else answer
