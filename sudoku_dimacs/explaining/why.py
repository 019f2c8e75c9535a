"""Answer `explain --why r1c3=7`: which clauses make this candidate true, or make it false?

A *candidate* is one digit in one cell. The answer is a chain of steps of unit propagation that
leads from the givens to the candidate. `--why r1c3` asks the same about the digit that propagation
puts into that cell.
"""

from typing import NamedTuple

from ..sat.constraints import FALSE, TRUE
from ..sat.propagation import Step
from ..sudoku.board import Board, Cell, Digit
from ..sudoku.puzzle import Puzzle
from ..text import listed, plural
from .explanation import Explanation, open_variables


class Why(NamedTuple):
    """The value of a candidate, and the steps of propagation that lead to that value."""

    summary: str  # such as "r1c1=5 is false, by 2 steps of propagation."
    steps: list[Step]  # empty if propagation gives the candidate no value


def cell_and_digit(board: Board, question: str) -> tuple[Cell, Digit | None]:
    """Return the cell and the digit of "r1c3=7". For "r1c3", the digit is None."""
    if "=" in question:
        return board.candidate_named(question)
    return board.cell_named(question.strip()), None


def why(explanation: Explanation, cell: Cell, digit: Digit | None) -> Why:
    """Say whether propagation makes this candidate true or false, and by which steps.

    With no digit, explain the digit that propagation puts into the cell, if there is one.
    """
    if digit is None:
        return _why_this_cell(explanation, cell)
    instance = explanation.instance
    name = instance.puzzle.board.candidate_name(cell, digit)
    variable = instance.var(cell, digit)
    if variable in (TRUE, FALSE):
        decided = _decided_by_the_givens(instance.puzzle, cell, digit)
        return Why(f"{decided} The reduced encoding has no variable for it.", [])
    if digit not in open_variables(instance)[cell]:
        decided = _decided_by_the_givens(instance.puzzle, cell, digit)
        return Why(f"{decided} Its variable is in no clause.", [])
    for literal, value in ((variable, "true"), (-variable, "false")):
        if literal in explanation.trail.reason:
            steps = explanation.trail.why(literal)
            return Why(f"{name} is {value}, by {plural(len(steps), 'step')} of propagation.", steps)
    cause = "it runs into a conflict first" if explanation.conflict else "that takes search"
    return Why(f"Propagation does not settle {name}: {cause}.", [])


def _why_this_cell(explanation: Explanation, cell: Cell) -> Why:
    """Explain the cell's digit, or else say which digits propagation leaves for the cell."""
    var = explanation.instance.var
    true = {TRUE, *explanation.instance.left_out, *explanation.trail.reason}
    for digit in var.board.digits:
        if var(cell, digit) in true:
            return why(explanation, cell, digit)
    name, symbol = var.board.name[cell], var.board.symbol
    if given := explanation.instance.puzzle.givens[cell]:
        return Why(f"{name} is given as {symbol[given]}, but no clause forces that.", [])
    if explanation.conflict:
        return Why(f"Propagation does not settle {name}: it runs into a conflict first.", [])
    left = [symbol[digit] for digit, x in var.in_cell[cell].items() if -x not in true]
    digits = listed(left, len(left)) or "no digit"
    return Why(f"Propagation does not settle {name}. It leaves {digits} for that cell.", [])


def _decided_by_the_givens(puzzle: Puzzle, cell: Cell, digit: Digit) -> str:
    """Return a sentence such as "r1c1=4 is false by the given r1c3=4."."""
    name = puzzle.board.candidate_name
    value = "true" if puzzle.givens[cell] == digit else "false"
    given = deciding_given(puzzle, cell, digit)
    by = "the givens" if given is None else f"the given {name(given, puzzle.givens[given])}"
    return f"{name(cell, digit)} is {value} by {by}."


def deciding_given(puzzle: Puzzle, cell: Cell, digit: Digit) -> Cell | None:
    """Return the cell of a given that decides this candidate under the classic rules, or None.

    That is the cell itself if it has a given. Otherwise it is a cell that shares a row, a column or
    a box with it, and is given the same digit.
    """
    if puzzle.givens[cell]:
        return cell
    return next((peer for peer in puzzle.board.peers(cell) if puzzle.givens[peer] == digit), None)
