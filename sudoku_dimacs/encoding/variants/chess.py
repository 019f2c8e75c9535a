"""Anti-knight and anti-king: cells that are one move apart hold different digits."""

from collections.abc import Iterator

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Grid, Rule
from ...sudoku.check import Violation, repeats_among
from ..numbering import Numbering
from .base import Claim, Variant, everywhere

# Moves down the board, as (rows, columns). A king's straight moves stay in a row or a column.
MOVES = {
    "anti-knight": ((1, -2), (1, 2), (2, -1), (2, 1)),
    "anti-king": ((1, -1), (1, 1)),
}


def pairs(board: Board, rule: Rule) -> Iterator[tuple[Cell, Cell]]:
    n = board.size
    for cell in board.cells:
        row, column = divmod(cell, n)
        for down, across in MOVES[rule.kind]:
            if row + down < n and 0 <= column + across < n:
                yield cell, cell + down * n + across


def _variant(piece: str) -> Variant:
    return Variant(
        f"anti-{piece}",
        f"cells a {piece}'s move apart hold different digits",
        "for all b, c a move apart, d: not x(b,d) or not x(c,d)",
        cells=0,
        by_name=everywhere(f"anti-{piece}"),
    )


@_variant("king")
@_variant("knight")
def anti_chess(board: Board, rule: Rule) -> Iterator[Claim]:
    apart = f"a {rule.kind.removeprefix('anti-')}'s move apart"

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for a, b in pairs(board, rule):
            why = (board.name[a], "and", board.name[b], "differ, being", apart)
            yield from (AtLeastOne([-var(a, d), -var(b, d)], why) for d in board.digits)

    def check(grid: Grid) -> Iterator[Violation]:
        for a, b in pairs(board, rule):
            if grid[a] == grid[b]:
                yield from repeats_among(board, grid, (a, b), apart)

    yield Claim(constraints, check)
