"""Check a grid against the classic rules and the givens.

This code looks only at the grid, and never at a clause. So a bug in an encoding or in a solver
cannot make a wrong grid pass for a solution.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .board import Board, Cell, Digit, Grid


class Violation(NamedTuple):
    """A broken rule: a message such as "r1c1 and r1c4 both hold 5 in row 1", and its cells."""

    message: str
    cells: tuple[Cell, ...]


def repeats(board: Board, grid: Grid) -> Iterator[Violation]:
    """Yield a violation for each digit that stands a second time in a group. Blanks are allowed."""
    for group in board.groups:
        digits = group.digits_in(grid)
        # This test only saves time: a group has a repeat if it has fewer digits than filled cells.
        if len({0, *digits}) + digits.count(0) <= board.size:
            yield from repeats_among(board, grid, group.cells, f"in {group.name}")


def repeats_among(
    board: Board, grid: Grid, cells: Iterable[Cell], where: str
) -> Iterator[Violation]:
    """Yield a violation for each digit that stands a second time in these cells.

    `where` ends each message, as in "in row 1".
    """
    seen: dict[Digit, Cell] = {}
    for cell in cells:
        first = seen.setdefault(grid[cell], cell)
        if grid[cell] and first != cell:
            both = f"{board.name[first]} and {board.name[cell]}"
            yield Violation(f"{both} both hold {board.symbol[grid[cell]]} {where}", (first, cell))


def changed_givens(board: Board, givens: Grid, grid: Grid) -> Iterator[Violation]:
    """Yield a violation for each given that the grid replaces by another digit. Blanks pass."""
    for cell, given in enumerate(givens):
        if given and grid[cell] not in (0, given):
            held, wanted = board.symbol[grid[cell]], board.symbol[given]
            yield Violation(f"{board.name[cell]} holds {held}, but its given is {wanted}", (cell,))
