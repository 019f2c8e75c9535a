"""Answer `explain --why r1c3=7`: which clauses make this candidate true, or make it false?

A *candidate* is one digit in one cell. The answer is a chain of steps of unit propagation that
leads from the givens to the candidate.
"""

from typing import NamedTuple

from ..sat.constraints import FALSE, TRUE
from ..sat.propagation import Step
from ..sudoku.board import Cell, Digit
from ..sudoku.puzzle import Puzzle
from ..text import plural
from .explanation import Explanation


class Why(NamedTuple):
    """The value of a candidate, and the steps of propagation that lead to that value."""

    summary: str  # such as "r1c1=5 is false, by 2 steps of propagation."
    steps: list[Step]  # empty if propagation gives the candidate no value


def why(explanation: Explanation, cell: Cell, digit: Digit) -> Why:
    """Say whether propagation makes this candidate true or false, and by which steps."""
    puzzle = explanation.instance.puzzle
    name = puzzle.board.candidate_name(cell, digit)
    variable = explanation.instance.var(cell, digit)
    if variable in (TRUE, FALSE):
        given = _deciding_given(puzzle, cell, digit)
        by = f"by the given {puzzle.board.candidate_name(given, puzzle.givens[given])}"
        value = "true" if variable == TRUE else "false"
        return Why(f"{name} is {value} {by}. The reduced encoding has no variable for it.", [])
    for literal, value in ((variable, "true"), (-variable, "false")):
        if literal in explanation.trail.reason:
            steps = explanation.trail.why(literal)
            return Why(f"{name} is {value}, by {plural(len(steps), 'step')} of propagation.", steps)
    cause = "it runs into a conflict first" if explanation.conflict else "that takes search"
    return Why(f"Propagation does not settle {name}: {cause}.", [])


def _deciding_given(puzzle: Puzzle, cell: Cell, digit: Digit) -> Cell:
    """Return the cell of the given that leaves this candidate without a variable.

    That is the cell itself if it has a given. Otherwise it is a cell that shares a row, a column or
    a box with it, and is given the same digit.
    """
    if puzzle.givens[cell]:
        return cell
    peers = (peer for group in puzzle.board.groups if cell in group.cells for peer in group.cells)
    return next(peer for peer in peers if puzzle.givens[peer] == digit)
