"""The last stage: a model becomes a grid, and the grid is checked."""

from collections.abc import Set

from ..encoding.numbering import Numbering
from ..encoding.variants import violations
from ..sat.result import Result
from ..sudoku.board import Grid
from ..sudoku.check import Violation, changed_givens
from ..sudoku.puzzle import Puzzle
from ..text import listed
from .answer import Answer

MAX_NAMED_VIOLATIONS = 3  # broken rules in one message


def read_grid(var: Numbering, model: Set[int]) -> tuple[Grid, list[Violation]]:
    """The grid that a model spells, and all that is wrong with it. An unclear cell is blank."""
    board, givens = var.board, var.puzzle.givens
    grid, faults = list(givens), []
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
            faults.append(Violation(f"{board.name[cell]} holds {held}", (cell,)))
    found = tuple(grid)
    return found, [*faults, *violations(board, found), *changed_givens(board, givens, found)]


def answer_for(var: Numbering, model: Set[int]) -> Answer:
    grid, faults = read_grid(var, model)
    if not faults:
        return Answer("solved", var.puzzle, var.board, grid)
    named = "; ".join(fault.message for fault in faults[:MAX_NAMED_VIOLATIONS])
    more = (
        f"; and {len(faults) - MAX_NAMED_VIOLATIONS:,} more"
        if len(faults) > MAX_NAMED_VIOLATIONS
        else ""
    )
    wrong = tuple(sorted({cell for fault in faults for cell in fault.cells}))
    message = f"the grid breaks a rule: {named}{more}"
    return Answer("invalid", var.puzzle, var.board, grid, message, wrong=wrong)


def answer_without_model(result: Result, puzzle: Puzzle | None) -> Answer:
    if result.verdict == "INDET":
        return Answer("unknown", puzzle, message="the solver gave up without a verdict (INDET)")
    return unsolvable(puzzle)


def unsolvable(puzzle: Puzzle | None) -> Answer:
    """The answer once the solver has said UNSAT, or two givens clash."""
    cause, cells = "the solver found the formula UNSAT", tuple[int, ...]()
    if puzzle and (clash := first_clash(puzzle)):
        turned = puzzle.transposed_box()
        hint = f", but with --box {turned[0]}x{turned[1]} no givens clash" if turned else ""
        cause, cells = clash.message + hint, clash.cells
    if puzzle and (misreading := puzzle.misreading_hint()):
        cause += f"; {misreading}"
    return Answer("unsolvable", puzzle, message=f"no solution: {cause}", wrong=cells)


def first_clash(puzzle: Puzzle) -> Violation | None:
    """A rule that the givens break by themselves."""
    if puzzle.board.rules:
        return next(violations(puzzle.board, puzzle.givens), None)
    return puzzle.clashes[0] if puzzle.clashes else None
