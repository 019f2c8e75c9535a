"""Follow unit propagation through a formula's real clauses, in a player's words."""

from typing import Literal, NamedTuple

from ..errors import InputError
from ..reduction.answer import Answer
from ..reduction.decode import read_grid
from ..reduction.instance import Instance
from ..reduction.recipe import Recipe
from ..reduction.words import Glossary, Reading
from ..sat.propagation import Trail
from ..sat.solver import Solver
from ..solving.counting import with_uniqueness
from ..solving.shrinking import conflicting_givens
from ..solving.single import solve_one
from ..sudoku.board import Cell, Digit, Grid
from ..sudoku.puzzle import Puzzle


class Placement(NamedTuple):
    cell: Cell
    digit: Digit
    clause: int  # from 1, as in the file
    reason: str


class Explanation(NamedTuple):
    instance: Instance
    readings: list[Reading]
    trail: Trail  # as propagation leaves it
    conflict: int | None  # the clause that it makes false
    steps: list[Placement]
    outcome: Literal["solved", "stuck", "conflict"]
    start: Grid  # the givens, if the formula has them
    grid: Grid  # as far as propagation gets
    answer: Answer  # the solver's, to the puzzle under all of its rules
    conflicting: list[Cell] | None  # None if the grid is too large to find them

    @property
    def ending(self) -> str:
        """Where propagation ends, in a sentence."""
        if number := self.conflict:
            return f"Propagation makes clause {number} false: {self.readings[number - 1].words}."
        if self.outcome == "solved":
            return "Propagation alone fills the grid: the solver needs no search."
        return f"Propagation ends with {self.grid.count(0):,} cells open. Search must begin here."


def explain(instance: Instance, solver: Solver) -> Explanation:
    puzzle, glossary = instance.puzzle, instance.glossary
    readings = list(instance.readings())
    trail = Trail(reading.clause for reading in readings)
    conflict = trail.propagate()
    steps = [
        Placement(*glossary.candidate[x], number, reason_for(glossary, x, readings[number - 1]))
        for x, number in trail.log
        if x in glossary.candidate and readings[number - 1].family.name != "given"
    ]
    grid, faults = read_grid(instance.var, trail.reason.keys())
    start = (puzzle.keeping([]) if "given" in instance.recipe.without else puzzle).givens
    answer = with_uniqueness(solve_one(puzzle, Recipe(), solver), solver)
    return Explanation(
        instance,
        readings,
        trail,
        conflict,
        steps,
        "conflict" if conflict else "stuck" if faults else "solved",
        start,
        tuple(given or digit for given, digit in zip(start, grid, strict=True)),
        answer,
        _conflicting(puzzle, solver) if answer.status == "unsolvable" else [],
    )


def _conflicting(puzzle: Puzzle, solver: Solver) -> list[Cell] | None:
    try:
        return conflicting_givens(puzzle, solver)
    except InputError:  # with fewer givens, the formula passes the limit
        return None


def reason_for(glossary: Glossary, literal: int, reading: Reading) -> str:
    """Why this clause forces this literal, as a player would say it."""
    if literal not in glossary.candidate:
        return reading.words
    board, (cell, digit) = glossary.formula.puzzle.board, glossary.candidate[literal]
    return reading.family.forces.format(
        cell=board.name[cell], digit=board.symbol[digit], subject=reading.why[0], why=reading.words
    )
