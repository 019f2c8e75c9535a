"""Follow unit propagation through a puzzle's real clauses, in a player's words."""

from typing import Literal, NamedTuple

from ..errors import InputError
from ..reduction.answer import Answer
from ..reduction.decode import read_grid
from ..reduction.instance import Instance
from ..reduction.recipe import Recipe
from ..reduction.words import Glossary, Reading
from ..sat.propagation import Propagation, propagate
from ..sat.solver import Solver
from ..solving.shrinking import conflicting_givens
from ..solving.single import solve_one
from ..sudoku.board import Cell, Digit, Grid
from ..sudoku.puzzle import Puzzle


class Step(NamedTuple):
    cell: Cell
    digit: Digit
    clause: int  # from 1, as in the file that encode writes
    reason: str


class Explanation(NamedTuple):
    instance: Instance
    readings: list[Reading]
    propagation: Propagation
    steps: list[Step]
    outcome: Literal["solved", "stuck", "conflict"]
    start: Grid  # the givens, if the formula has them
    grid: Grid  # as far as propagation gets
    answer: Answer  # the solver's, under all of the rules
    conflicting: list[Cell] | None  # None if the grid is too large to find them

    @property
    def ending(self) -> str:
        """Where propagation ends, in a sentence."""
        if number := self.propagation.conflict:
            return f"Propagation makes clause {number} false: {self.readings[number - 1].words}."
        if self.outcome == "solved":
            return "Propagation alone fills the grid: the solver needs no search."
        return f"Propagation ends with {self.grid.count(0):,} cells open. Search must begin here."


def explain(instance: Instance, solver: Solver) -> Explanation:
    puzzle, glossary = instance.puzzle, instance.glossary
    readings = list(instance.readings())
    propagation = propagate([reading.clause for reading in readings])
    steps = [
        _step(glossary, variable, number, readings[number - 1])
        for variable, number in propagation.forced.items()
        if variable in glossary.candidate and readings[number - 1].family.name != "given"
    ]
    grid, faults = read_grid(instance.var, propagation.forced.keys())
    start = (puzzle.keeping([]) if "given" in instance.recipe.without else puzzle).givens
    answer = solve_one(puzzle, Recipe(), solver)
    conflicting = _conflicting(puzzle, solver) if answer.status == "unsolvable" else []
    return Explanation(
        instance,
        readings,
        propagation,
        steps,
        "conflict" if propagation.conflict else "stuck" if faults else "solved",
        start,
        tuple(given or digit for given, digit in zip(start, grid, strict=True)),
        answer,
        conflicting,
    )


def _conflicting(puzzle: Puzzle, solver: Solver) -> list[Cell] | None:
    try:
        return conflicting_givens(puzzle, solver)
    except InputError:  # with fewer givens, the formula passes the limit
        return None


def _step(glossary: Glossary, variable: int, number: int, reading: Reading) -> Step:
    board = glossary.formula.puzzle.board
    cell, digit = glossary.candidate[variable]
    reason = reading.family.forces.format(
        cell=board.name[cell], digit=board.symbol[digit], subject=reading.why[0], why=reading.words
    )
    return Step(cell, digit, number, reason)
