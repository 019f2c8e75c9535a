"""Why is this candidate true, or false? The clauses that lead there from the givens."""

from typing import NamedTuple

from ..sat.constraints import FALSE, TRUE
from ..sat.propagation import Step
from ..sudoku.board import Cell, Digit
from ..text import plural
from .explanation import Explanation


class Why(NamedTuple):
    summary: str
    steps: list[Step]  # none, if propagation does not settle it


def why(explanation: Explanation, cell: Cell, digit: Digit) -> Why:
    puzzle, variable = explanation.instance.puzzle, explanation.instance.var(cell, digit)
    board = puzzle.board
    name = board.candidate_name(cell, digit)
    if variable in (TRUE, FALSE):
        peers = (peer for group in board.groups if cell in group.cells for peer in group.cells)
        given = cell if puzzle.givens[cell] else next(p for p in peers if puzzle.givens[p] == digit)
        by = f"by the given {board.candidate_name(given, puzzle.givens[given])}"
        value = "true" if variable == TRUE else "false"
        return Why(f"{name} is {value} {by}. The reduced encoding has no variable for it.", [])
    for literal, value in ((variable, "true"), (-variable, "false")):
        if literal in explanation.trail.reason:
            steps = explanation.trail.why(literal)
            return Why(f"{name} is {value}, by {plural(len(steps), 'step')} of propagation.", steps)
    rest = "it runs into a conflict first" if explanation.conflict else "that takes search"
    return Why(f"Propagation does not settle {name}: {rest}.", [])
