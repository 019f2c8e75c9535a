"""Check a grid against the classic rules, by looking at the grid and never at a clause."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .board import Board, Cell, Digit, Grid


class Violation(NamedTuple):
    message: str
    cells: tuple[Cell, ...]


def repeats(board: Board, grid: Grid) -> Iterator[Violation]:
    """Each digit that stands twice in a group."""
    for group in board.groups:
        digits = group.digits_in(grid)
        if len({0, *digits}) + digits.count(0) <= board.size:  # fewer digits than filled cells
            yield from repeats_among(board, grid, group.cells, f"in {group.name}")


def repeats_among(
    board: Board, grid: Grid, cells: Iterable[Cell], where: str
) -> Iterator[Violation]:
    """Each digit that stands twice in these cells."""
    seen: dict[Digit, Cell] = {}
    for cell in cells:
        first = seen.setdefault(grid[cell], cell)
        if grid[cell] and first != cell:
            both = f"{board.name[first]} and {board.name[cell]}"
            yield Violation(f"{both} both hold {board.symbol[grid[cell]]} {where}", (first, cell))


def changed_givens(board: Board, givens: Grid, grid: Grid) -> Iterator[Violation]:
    """Each cell that holds another digit than its given."""
    for cell, given in enumerate(givens):
        if given and grid[cell] not in (0, given):
            held, wanted = board.symbol[grid[cell]], board.symbol[given]
            yield Violation(f"{board.name[cell]} holds {held}, but its given is {wanted}", (cell,))
