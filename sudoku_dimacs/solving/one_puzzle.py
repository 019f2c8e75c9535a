"""Solve one puzzle in three stages: encode it, run the solver, and decode the result."""

from collections.abc import Set

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, first_clash, unsolvable
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..errors import Error
from ..sat.run import Run
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from .running import run_formula


def solve_one(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """Return the puzzle's checked solution, or the answer that it has none.

    If the solver gives no verdict, or a wrong one that we notice, SolverError is raised.
    """
    if first_clash(puzzle):
        return unsolvable(puzzle)
    formula = Formula(puzzle, recipe)  # 1. encode
    run = run_formula(formula, solver)  # 2. run
    return answer_of(formula, run, solver)  # 3. decode


def has_a_solution(puzzle: Puzzle, solver: Solver) -> bool | None:
    """Return whether the puzzle has a solution, or None if the solver cannot tell us."""
    try:
        return solve_one(puzzle, Recipe(), solver).status == "solved"
    except Error:
        return None


def answer_of(formula: Formula, run: Run, solver: Solver) -> Answer:
    """Turn a run of the solver on this formula into the answer to its puzzle."""
    if run.verdict == "UNSAT":
        return unsolvable(formula.puzzle)
    return checked_solution(formula.var, run.result.model, solver)


def checked_solution(var: Numbering, model: Set[int], solver: Solver) -> Answer:
    """Return the model's grid as a solution, after checking it against the rules and the givens.

    Call this only for a formula that has all the rules. A grid that breaks one is then the solver's
    fault, and raises WrongAnswer.
    """
    answer = answer_for(var, model)
    if answer.status != "solved":
        raise solver.wrong_model_error(answer.message or "")
    return answer
