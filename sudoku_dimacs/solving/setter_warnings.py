"""Warn if the puzzle that we have read may not be the one that its author, the *setter*, meant.

A file from a puzzle editor may have a rule that is only drawn, or only stated in words. We cannot
read such a rule, so we solve a puzzle with fewer rules. The usual sign of that is a second
solution.
"""

from collections.abc import Iterator

from ..decoding.answer import Answer
from ..encoding.recipe import Recipe
from ..errors import Error
from ..sat.finding import find_solver
from ..sudoku.puzzle import Puzzle
from ..text import listed
from .counting import solve_and_ask_if_unique

WARNING_TIMEOUT = 5.0  # seconds for a run of the solver whose only purpose is a warning


def setter_warnings(answer: Answer) -> Iterator[str]:
    """Yield a warning for each sign in the answer that we have missed or misread a rule.

    Such signs are a second solution, or a solution other than the one that the file states. Only a
    puzzle from an editor such as f-puzzles gets any warnings.
    """
    if not answer.puzzle or not (setter := answer.puzzle.setter):
        return
    unread = listed(setter.unread, joint="or")
    where = f"it may be in the {unread}" if unread else "it may be only in the puzzle's text"
    if answer.unique is False:
        yield f"there are several solutions, so a rule is probably missing: {where}"
    elif answer.unique is None and (answer.grid or (unread and answer.status == "unknown")):
        yield f"it is not known whether there is only one solution; if a rule is missing, {where}"
    both_solutions = zip(setter.solution, answer.grid or (), strict=False)
    if answer.status == "unsolvable" and setter.solution:
        yield "the file states a solution, so its author may mean something else by some rule"
    elif any(stated not in (0, ours) for stated, ours in both_solutions):
        yield "the file's own solution differs from this one"


def solve_for_setter_warnings(puzzle: Puzzle) -> Iterator[str]:
    """Solve a puzzle from an editor, and yield its `setter_warnings`. Other puzzles get none.

    This is for a command such as `encode`, which would not solve the puzzle otherwise.
    """
    if puzzle.setter:
        try:
            answer = solve_and_ask_if_unique(
                puzzle, Recipe(), find_solver(timeout=WARNING_TIMEOUT).tuned()
            )
        except Error as error:
            answer = Answer.failed(puzzle, error)
        yield from setter_warnings(answer)
