"""Turn a model into a grid, and check that grid against the rules and the givens.

A *model* is the set of variables that the solver made true. A `Numbering`, called `var`, says which
variable stands for which digit in which cell. A cell holds the digit whose variable is in the
model.
"""

from collections.abc import Set

from ..encoding.numbering import Numbering
from ..encoding.variants import violations
from ..sat.result import Result
from ..sudoku.board import Grid
from ..sudoku.check import Violation, changed_givens
from ..sudoku.puzzle import Puzzle
from ..text import listed
from .answer import Answer

MAX_NAMED_VIOLATIONS = 3  # in one message; the rest are only counted


def read_grid(var: Numbering, model: Set[int]) -> tuple[Grid, list[Violation]]:
    """Return the grid that a model stands for, and every rule that this grid breaks.

    If the model gives a cell no digit or several, that is a violation, and the cell is left blank.
    """
    board, givens = var.board, var.puzzle.givens
    grid, broken = list(givens), []
    for cell, variables in var.in_cell.items():
        digits = []
        for digit, variable in variables.items():
            if variable in model:
                digits.append(digit)
        if len(digits) == 1:
            grid[cell] = digits[0]
        else:
            grid[cell] = 0
            held = listed((board.symbol[digit] for digit in digits), 8) or "no digit"
            broken.append(Violation(f"{board.name[cell]} holds {held}", (cell,)))
    found = tuple(grid)
    return found, [*broken, *violations(board, found), *changed_givens(board, givens, found)]


def answer_for(var: Numbering, model: Set[int]) -> Answer:
    """Return the model's grid as a "solved" answer, or as an "invalid" one if it breaks a rule."""
    grid, broken = read_grid(var, model)
    if not broken:
        return Answer("solved", var.puzzle, var.board, grid)
    named = "; ".join(each.message for each in broken[:MAX_NAMED_VIOLATIONS])
    more = (
        f"; and {len(broken) - MAX_NAMED_VIOLATIONS:,} more"
        if len(broken) > MAX_NAMED_VIOLATIONS
        else ""
    )
    wrong = tuple(sorted({cell for each in broken for cell in each.cells}))
    message = f"the grid breaks a rule: {named}{more}"
    return Answer("invalid", var.puzzle, var.board, grid, message, wrong=wrong)


def answer_without_model(result: Result, puzzle: Puzzle | None) -> Answer:
    """Return the answer for a result that is UNSAT, or INDET because the solver gave up."""
    if result.verdict == "INDET":
        return Answer("unknown", puzzle, message="the solver gave up without a verdict (INDET)")
    return unsolvable(puzzle)


def unsolvable(puzzle: Puzzle | None) -> Answer:
    """Return the answer "no solution". Call this only after UNSAT, or if the givens break a rule.

    If the givens alone break a rule, the message names it. The message also says so if the puzzle's
    file may have been misread. `puzzle` is None if we do not know the givens.
    """
    cause, cells = "the solver found the formula UNSAT", tuple[int, ...]()
    if puzzle and (clash := first_clash(puzzle)):
        other_box = puzzle.transposed_box()
        hint = (
            f", but with --box {other_box[0]}x{other_box[1]} no givens clash" if other_box else ""
        )
        cause, cells = clash.message + hint, clash.cells
    if puzzle and (misreading := puzzle.misreading_hint()):
        cause += f"; {misreading}"
    return Answer("unsolvable", puzzle, message=f"no solution: {cause}", wrong=cells)


def first_clash(puzzle: Puzzle) -> Violation | None:
    """Return a rule that the givens alone already break, or None if they break none."""
    if puzzle.board.rules:
        return next(violations(puzzle.board, puzzle.givens), None)
    return puzzle.clashes[0] if puzzle.clashes else None
