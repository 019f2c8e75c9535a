"""Follow unit propagation through a formula's real clauses, in a player's words."""

from contextlib import suppress
from typing import Literal, NamedTuple

from ..decoding.answer import Answer
from ..decoding.grid import read_grid
from ..encoding.families import TRIAD_AT_LEAST_ONE
from ..encoding.glossary import ExplainedClause, Glossary
from ..encoding.recipe import Recipe
from ..errors import InputError, OutOfTime
from ..inference.instance import Instance
from ..sat.propagation import Step, Trail
from ..sat.solver import Solver
from ..solving.counting import with_uniqueness
from ..solving.one_puzzle import solve_one
from ..solving.shrinking import conflicting_givens
from ..sudoku.board import Cell, Digit, Grid
from ..sudoku.puzzle import Puzzle

FORMULA_TIMEOUT = (
    10.0  # seconds for the solver on the formula itself; under compact it may never finish
)


class Placement(NamedTuple):
    cell: Cell
    digit: Digit
    clause: int  # from 1, as in the file
    reason: str


class Locked(NamedTuple):
    after: int  # so many placements
    clause: int
    reason: str
    struck: list[str]  # the candidates that it rules out


class Explanation(NamedTuple):
    instance: Instance
    explained_clauses: list[ExplainedClause]
    trail: Trail  # as propagation leaves it
    conflict: int | None  # the clause that it makes false
    steps: list[Placement]
    locked: list[Locked]
    outcome: Literal["solved", "stuck", "conflict"]
    start: Grid  # the givens, if the formula has them
    grid: Grid  # as far as propagation gets
    answer: Answer  # the solver's, to the puzzle under all of its rules
    conflicting: list[Cell] | None  # None if the grid is too large to find them
    formula_lacks_a_model: bool  # the puzzle has a solution, but the formula has no model

    @property
    def ending(self) -> str:
        """Where propagation ends, in a sentence."""
        if number := self.conflict:
            words = self.explained_clauses[number - 1].words
            return f"Propagation makes clause {number} false: {words}."
        if self.outcome == "solved":
            return "Propagation alone fills the grid: the solver needs no search."
        return f"Propagation ends with {self.grid.count(0):,} cells open. Search must begin here."


def explain(instance: Instance, solver: Solver) -> Explanation:
    puzzle, glossary = instance.puzzle, instance.glossary
    explained_clauses = list(instance.explained_clauses())
    trail = Trail(explained.clause for explained in explained_clauses)
    conflict = trail.propagate()
    steps, locked = _in_words(glossary, explained_clauses, trail.log)
    grid, faults = read_grid(instance.var, instance.completed(trail.reason.keys()))
    start = (puzzle.only_givens_in([]) if "given" in instance.recipe.without else puzzle).givens
    answer = with_uniqueness(solve_one(puzzle, Recipe(), solver), solver)
    return Explanation(
        instance,
        explained_clauses,
        trail,
        conflict,
        steps,
        locked,
        "conflict" if conflict else "stuck" if faults else "solved",
        start,
        tuple(given or digit for given, digit in zip(start, grid, strict=True)),
        answer,
        _conflicting(puzzle, solver) if answer.status == "unsolvable" else [],
        answer.status == "solved" and (bool(conflict) or _is_unsatisfiable(instance, solver)),
    )


def _is_unsatisfiable(instance: Instance, solver: Solver) -> bool:
    """Only a formula from a file can have other clauses than its puzzle's."""
    with suppress(OutOfTime):
        patient = solver.with_timeout_at_most(FORMULA_TIMEOUT)
        return bool(instance.cnf.lines) and patient.run_checked(instance.cnf).verdict == "UNSAT"
    return False


def _conflicting(puzzle: Puzzle, solver: Solver) -> list[Cell] | None:
    try:
        return conflicting_givens(puzzle, solver)
    except InputError:  # with fewer givens, the formula passes the limit
        return None


def _in_words(
    glossary: Glossary, explained_clauses: list[ExplainedClause], log: list[Step]
) -> tuple[list[Placement], list[Locked]]:
    """The steps that a player would write down: digits, and useful locked candidates."""
    steps, locked = list[Placement](), list[Locked]()
    for literal, number in log:
        explained, is_open = (
            explained_clauses[number - 1],
            locked and locked[-1].after == len(steps),
        )
        if explained.family is TRIAD_AT_LEAST_ONE:
            locked.append(Locked(len(steps), number, reason_for(glossary, literal, explained), []))
        elif -literal in glossary.candidate and is_open:
            locked[-1].struck.append(glossary.name(-literal))
        elif literal in glossary.candidate and explained.family.name != "given":
            reason = reason_for(glossary, literal, explained)
            if any(each.struck and each.after == len(steps) for each in locked):
                reason += ", after locked candidates"
            steps.append(Placement(*glossary.candidate[literal], number, reason))
    return steps, [each for each in locked if each.struck]


def reason_for(glossary: Glossary, literal: int, explained: ExplainedClause) -> str:
    """Why this clause forces this literal, as a player would say it."""
    name = glossary.literal(literal)
    if literal not in glossary.candidate and "{literal}" not in explained.family.forces:
        return explained.words
    cell, _, digit = name.partition("=")
    parts = {"literal": name, "cell": cell, "digit": digit, "subject": explained.why[0]}
    return explained.family.forces.format(**parts, why=explained.words)
