"""Anti-knight and anti-king Sudoku: cells that are one chess move apart hold different digits."""

from collections.abc import Iterator

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Grid, Rule
from ...sudoku.check import Violation, repeats_among
from ..numbering import Numbering
from .base import Claim, Variant, on_whole_board

# Each piece's moves, as (rows down, columns to the right). Moves up the board would give the same
# pairs of cells again. A king's straight moves are left out, since rows and columns cover them.
MOVES = {
    "anti-knight": ((1, -2), (1, 2), (2, -1), (2, 1)),
    "anti-king": ((1, -1), (1, 1)),
}


def _pairs_a_move_apart(board: Board, kind: str) -> Iterator[tuple[Cell, Cell]]:
    """Yield each pair of cells that one of this variant's `MOVES` connects."""
    n = board.size
    for cell in board.cells:
        row, column = divmod(cell, n)
        for down, across in MOVES[kind]:
            if row + down < n and 0 <= column + across < n:
                yield cell, cell + down * n + across


def _variant_for(piece: str) -> Variant:
    """Return the variant anti-king or anti-knight, for the piece "king" or "knight"."""
    return Variant(
        f"anti-{piece}",
        f"cells a {piece}'s move apart hold different digits",
        "for all b, c a move apart, d: not x(b,d) or not x(c,d)",
        cells=0,
        by_name=on_whole_board(f"anti-{piece}"),
    )


@_variant_for("king")
@_variant_for("knight")
def anti_chess(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that no two cells a knight's move (or a king's move) apart hold the same digit.

    Each such pair of cells has a clause for each digit, such as `not r1c1=5 or not r2c3=5`.
    """
    apart = f"a {rule.kind.removeprefix('anti-')}'s move apart"

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for a, b in _pairs_a_move_apart(board, rule.kind):
            why = (board.name[a], "and", board.name[b], "differ, being", apart)
            yield from (AtLeastOne([-var(a, d), -var(b, d)], why) for d in board.digits)

    def check(grid: Grid) -> Iterator[Violation]:
        for a, b in _pairs_a_move_apart(board, rule.kind):
            if grid[a] == grid[b]:
                yield from repeats_among(board, grid, (a, b), apart)

    yield Claim(constraints, check)
