"""Is this the puzzle that its setter meant?

A setter's file may have a rule that is only drawn, or only in words. Then our answer is to another
puzzle, and the sign of that is a second solution.
"""

from collections.abc import Iterator

from ..decoding.answer import Answer
from ..encoding.recipe import Recipe
from ..errors import Error
from ..sat.finding import find_solver
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..text import listed
from .one_puzzle import solve_one

PATIENCE = 5.0  # seconds, for a command that needs no solver otherwise


def setter_warnings(answer: Answer) -> Iterator[str]:
    if not answer.puzzle or not (setter := answer.puzzle.setter):
        return
    unread = listed(setter.unread, joint="or")
    where = f"it may be in the {unread}" if unread else "it may be only in the puzzle's text"
    if answer.unique is False:
        yield f"there are several solutions, so a rule is probably missing: {where}"
    elif answer.unique is None and (answer.grid or (unread and answer.status == "unknown")):
        yield f"it is not known whether there is only one solution; if a rule is missing, {where}"
    if answer.status == "unsolvable" and setter.solution:
        yield "the file has a solution of its own, so a rule may mean something else there"
    elif any(
        own not in (0, ours) for own, ours in zip(setter.solution, answer.grid or (), strict=False)
    ):
        yield "the file's own solution differs from this one"


def solve_for_setter_warnings(puzzle: Puzzle) -> Iterator[str]:
    """For a puzzle that is not being solved anyway."""
    if puzzle.setter:
        try:
            answer = solve_and_ask_if_unique(
                puzzle, Recipe(), find_solver(timeout=PATIENCE).tuned()
            )
        except Error as error:
            answer = Answer.failed(puzzle, error)
        yield from setter_warnings(answer)


def solve_and_ask_if_unique(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """Solve a puzzle. Of a setter's, ask too whether the solution is the only one."""
    answer = solve_one(puzzle, recipe, solver)
    if puzzle.setter:
        from .counting import with_uniqueness

        return with_uniqueness(answer, solver)
    return answer
