"""Solve puzzles in one run of the solver: encode, run, decode, check."""

from collections.abc import Iterator, Set
from itertools import chain

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, first_clash, unsolvable
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..sat.cnf import problem_line
from ..sat.run import Run
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle


def solve_one(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """The checked solution, or a proof that there is none. Anything else raises an Error."""
    if first_clash(puzzle):
        return unsolvable(puzzle)
    formula = Formula(puzzle, recipe)
    return answer_of(formula, solver.run(without_comments(formula)), solver)


def answer_of(formula: Formula, run: Run, solver: Solver) -> Answer:
    if run.verdict == "UNSAT":
        return unsolvable(formula.puzzle)
    return checked(formula.var, run.result.model, solver)


def without_comments(formula: Formula) -> Iterator[str]:
    """The formula with no comments."""
    return chain([problem_line(formula.variables, formula.clause_count)], formula.text())


def checked(var: Numbering, model: Set[int], solver: Solver) -> Answer:
    """The formula has all of the rules, so a grid that breaks one is the solver's fault."""
    answer = answer_for(var, model)
    if answer.status != "solved":
        raise solver.caught(answer.message or "")
    return answer
