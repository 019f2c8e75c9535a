"""Solve puzzles in one run of the solver: encode, run, decode, check."""

from collections.abc import Set

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, first_clash, unsolvable
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..sat.run import Run
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from .running import run_formula


def solve_one(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """The checked solution, or a proof that there is none. Anything else raises an Error."""
    if first_clash(puzzle):
        return unsolvable(puzzle)
    formula = Formula(puzzle, recipe)
    return answer_of(formula, run_formula(formula, solver), solver)


def answer_of(formula: Formula, run: Run, solver: Solver) -> Answer:
    if run.verdict == "UNSAT":
        return unsolvable(formula.puzzle)
    return checked_solution(formula.var, run.result.model, solver)


def checked_solution(var: Numbering, model: Set[int], solver: Solver) -> Answer:
    """The formula has all of the rules, so a grid that breaks one is the solver's fault."""
    answer = answer_for(var, model)
    if answer.status != "solved":
        raise solver.wrong_model_error(answer.message or "")
    return answer
