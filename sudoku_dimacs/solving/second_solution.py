"""Take a quick look for a second solution, which usually means that a given was left out."""

from ..decoding.answer import Answer
from ..encoding.recipe import Recipe
from ..errors import Error
from ..sat.solver import Solver
from .counting import with_uniqueness
from .packs import expected_clauses

# The user has not asked this question, so it may cost about a second at most. That is shared
# between the solver's run and writing the formula, which takes too long above this size.
SECOND_SOLUTION_TIMEOUT = 0.7  # seconds
MAX_EXPECTED_CLAUSES = 1_000_000


def has_another_solution(answer: Answer, solver: Solver) -> bool:
    """Return True if the solved puzzle has a second solution that the solver finds quickly.

    False proves nothing: the solver may also have failed, or run out of time.
    """
    if not answer.puzzle or expected_clauses(answer.puzzle, Recipe()) > MAX_EXPECTED_CLAUSES:
        return False
    try:
        hurried = solver.with_timeout_at_most(SECOND_SOLUTION_TIMEOUT)
        return with_uniqueness(answer, hurried).unique is False
    except Error:
        return False
