"""Indexers: marked cells whose digit says where another digit stands.

If an indexer is the k-th cell of its group, then its digit is the position of the digit k in that
group. For example, r4c1 is the first cell of row 4. If it holds 5, then the 1 of row 4 is in r4c5.
"""

from collections.abc import Iterator, Sequence

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Digit, Rule
from ..numbering import Numbering
from .base import Claim, Variant
from .shapes import custom_claim

# The `formula` of all three variants.
INDEXER = "for all v: the k-th cell holds v if and only if the v-th holds k"


@Variant(
    "box-indexer",
    "if an indexer in a box's 1st cell holds 5, then that box's 5th cell holds 1",
    INDEXER,
    look="shade green",
    cells=1,
)
@Variant(
    "column-indexer",
    "if an indexer in column 1 holds 5, then column 5 of its row holds 1",
    INDEXER,
    look="shade red",
    cells=1,
)
@Variant(
    "row-indexer",
    "if an indexer in row 1 holds 5, then row 5 of its column holds 1",
    INDEXER,
    look="shade blue",
    cells=1,
)
def indexer(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the marked cell's digit gives a position in the cell's row, column or box.

    A column indexer's digit is the number of a column, so it gives a position in the indexer's row.
    Likewise, a row indexer's digit gives a position in its column. Two clauses for each position
    make two variables imply each other, such as r4c1=5 and r4c5=1.
    """
    [cell] = rule.cells
    groups: Sequence[tuple[Cell, ...]]
    if rule.kind == "box-indexer":
        groups = board.areas
    else:
        kind = "row" if rule.kind == "column-indexer" else "column"
        groups = [group.cells for group in board.groups if group.kind == kind]
    for cells in groups:
        if cell in cells:
            yield _gives_position_of(board, cells, cells.index(cell) + 1)


def _gives_position_of(board: Board, cells: tuple[Cell, ...], k: Digit) -> Claim:
    """Claim that the k-th of these cells holds the position of the digit k among them."""
    cell = cells[k - 1]
    span = f"from {board.name[cells[0]]} to {board.name[cells[-1]]}"
    why = (board.name[cell], f"says where {board.symbol[k]} stands, {span}")

    def holds(*digits: Digit) -> bool:
        position = digits[k - 1]
        return digits[position - 1] == k

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for position, other in enumerate(cells, 1):
            if position != k:
                yield AtLeastOne([-var(cell, position), var(other, k)], why)
                yield AtLeastOne([var(cell, position), -var(other, k)], why)

    return custom_claim(cells, holds, " ".join(why), constraints)
