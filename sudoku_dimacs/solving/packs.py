"""Several puzzles in one run of the solver, because starting it costs more than a search does.

The puzzles of a pack have separate variables, so a model of the pack is a model of each.
"""

from collections.abc import Sequence

from ..errors import Error
from ..reduction.answer import Answer
from ..reduction.formula import Formula
from ..reduction.recipe import Recipe
from ..sat.cnf import with_problem_line
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from .single import checked, solve_one

# A full pack has about this many clauses. In a larger one, each conflict undoes too much of the
# other puzzles' work.
PACK_CLAUSES = 50_000


def expected_clauses(puzzle: Puzzle, recipe: Recipe) -> float:
    """A quick estimate: a wrong digit stays a candidate if it is blank in all three groups."""
    cells = len(puzzle.givens)
    empty = puzzle.givens.count(0) if recipe.encoding == "reduced" else cells
    candidates = 1 + (puzzle.board.size - 1) * (empty / cells) ** 3
    return cells + 2 * empty * candidates**2


def solve_pack(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer]:
    """Each puzzle's own answer. What is learnt of a pack as a whole is never put on a puzzle."""
    if len(puzzles) < 2:
        return [_alone(puzzle, recipe, solver) for puzzle in puzzles]
    try:
        answers = _together(puzzles, recipe, solver)
    except Error:  # such as a time-out, which halving would wait for again and again
        return [_alone(puzzle, recipe, solver) for puzzle in puzzles]
    if answers is None:
        half = len(puzzles) // 2
        answers = solve_pack(puzzles[:half], recipe, solver)
        answers += solve_pack(puzzles[half:], recipe, solver)
    return answers


def _alone(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    try:
        return solve_one(puzzle, recipe, solver)
    except Error as error:
        return Answer.failed(puzzle, error)


def _together(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer] | None:
    """All of the solutions, or None if some puzzle has none."""
    if any(puzzle.clashes for puzzle in puzzles):
        return None
    numberings, variables = [], 0
    pieces: list[str] = []
    for puzzle in puzzles:
        formula = Formula(puzzle, recipe, offset=variables)
        numberings.append(formula.var)
        pieces += formula.text()
        variables = formula.variables
    run = solver.run(with_problem_line(variables, "".join(pieces)))
    if run.verdict == "UNSAT":
        return None
    return [checked(var, run.result.model, solver) for var in numberings]
