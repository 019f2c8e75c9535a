"""Indexers: the k-th cell of a group says where in that group the digit k stands."""

from collections.abc import Iterator

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Digit, Rule
from ..numbering import Numbering
from .base import Claim, Variant
from .shapes import direct

FORMULA = "for all v: the k-th cell holds v if and only if the v-th holds k"


@Variant(
    "box-indexer",
    "if an indexer in a box's 1st cell holds 5, then that box's 5th cell holds 1",
    FORMULA,
    "shade green",
    1,
)
@Variant(
    "column-indexer",
    "if an indexer in column 1 holds 5, then column 5 of its row holds 1",
    FORMULA,
    "shade red",
    1,
)
@Variant(
    "row-indexer",
    "if an indexer in row 1 holds 5, then row 5 of its column holds 1",
    FORMULA,
    "shade blue",
    1,
)
def indexer(board: Board, rule: Rule) -> Iterator[Claim]:
    [cell], n = rule.cells, board.size
    lines = [group.cells for group in board.groups]
    groups = {"column-indexer": lines[:n], "row-indexer": lines[n : 2 * n]}.get(
        rule.kind, board.areas
    )
    return (_points(board, cells, cells.index(cell) + 1) for cells in groups if cell in cells)


def _points(board: Board, cells: tuple[Cell, ...], k: Digit) -> Claim:
    cell = cells[k - 1]
    span = f"from {board.name[cells[0]]} to {board.name[cells[-1]]}"
    why = (board.name[cell], f"says where {board.symbol[k]} stands, {span}")

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for v, there in enumerate(cells, 1):
            if v != k:
                yield AtLeastOne([-var(cell, v), var(there, k)], why)
                yield AtLeastOne([var(cell, v), -var(there, k)], why)

    return direct(cells, lambda *ds: ds[ds[k - 1] - 1] == k, " ".join(why), constraints)
