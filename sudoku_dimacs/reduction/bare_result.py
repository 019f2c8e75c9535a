"""Decode a result without its formula, where the result alone says enough."""

import warnings
from bisect import bisect_right

from ..errors import InputError, InputWarning
from ..sat.result import Result
from ..sudoku.board import SIZES, Board, Box, usual_box
from ..sudoku.puzzle import Puzzle
from ..text import plural
from .answer import Answer
from .decode import answer_for, without_model
from .numbering import LARGEST_DECIMAL, ORDERS, Numbering, Order, last_variable

NEEDS_CNF = "name the formula with --cnf; for another encoder's result, try --numbering"


def decode_alone(result: Result, order: Order = "digit", box: Box | None = None) -> Answer:
    """The size of the model gives the size of the grid."""
    if result.verdict != "SAT":
        return without_model(result, None)
    sizes = [box[0] * box[1]] if box else sorted(SIZES)
    readings = {each: found for each in ORDERS if (found := _solution(result, each, sizes, box))}
    solved = readings.pop(order, None)
    if solved and not (readings and _unusual_box(solved, box)):
        _warn_of_doubts(solved, readings, box)
        return solved
    for other in readings:
        raise InputError(
            f"the result is no solution under the numbering '{order}'",
            f"it is one with --numbering {other}; if it came from encode, use --cnf",
        )
    for n in _numberable(order, sizes):
        if last_variable(order, n) == result.variables:
            var = _blank(box or usual_box(n), order)
            if _resembles_a_grid(var, result):
                tip = "if the puzzle is no classic Sudoku, name its formula with --cnf"
                return answer_for(var, result.model)._replace(puzzle=None, tip=tip)
    raise InputError(
        f"a model of {plural(result.variables, 'variable')} does not tell which cell each one is",
        NEEDS_CNF,
    )


def _warn_of_doubts(solved: Answer, others: dict[Order, Answer], box: Box | None) -> None:
    """In a small grid, one model can spell a solution in more than one way."""
    notes = [
        f"with --numbering {order}, this model is another solution"
        for order, other in others.items()
        if other.grid != solved.grid
    ]
    if shape := _unusual_box(solved, box):
        notes.append(f"this grid is a solution only with boxes of {shape[0]}x{shape[1]}")
    for note in notes:
        warnings.warn(f"{note}; --cnf leaves no doubt", InputWarning, stacklevel=1)


def _unusual_box(solved: Answer, asked: Box | None) -> Box | None:
    board = solved.board
    return board.box if board and board.box != (asked or usual_box(board.size)) else None


def _numberable(order: Order, sizes: list[int]) -> list[int]:
    return [n for n in sizes if order != "decimal" or n <= LARGEST_DECIMAL]


def _blank(box: Box, order: Order) -> Numbering:
    board = Board(box)
    return Numbering(Puzzle(board, (0,) * len(board.cells)), order)


def _solution(result: Result, order: Order, sizes: list[int], box: Box | None) -> Answer | None:
    """The largest valid grid that the model starts with: helper variables may follow it."""
    true = sorted(result.model)
    for n in reversed(_numberable(order, sizes)):
        filled = bisect_right(true, last_variable(order, n))
        if last_variable(order, n - 1) >= result.variables or filled < n * n:
            continue
        if filled > n * n and order != "decimal":  # the numbers that decimal skips may be true
            continue
        shapes = [(h, n // h) for h in range(2, n) if n % h == 0]
        for shape in [box] if box else sorted(shapes, key=lambda shape: shape != usual_box(n)):
            answer = answer_for(_blank(shape, order), result.model)
            if answer.status == "solved":
                return answer._replace(puzzle=None)
    return None


def _resembles_a_grid(var: Numbering, result: Result) -> bool:
    """Tell the model of an edited formula from a reduced one that has n*n*n variables by chance.

    The first still has no cell with two digits, or else has each digit in each group.
    """
    model = result.model
    if all(len(model.intersection(digits.values())) < 2 for digits in var.in_cell.values()):
        return True
    places = (variables for _, by_digit in var.in_group for variables in by_digit.values())
    return not any(map(model.isdisjoint, places))
