"""Variants that add more sets of cells in which no digit may repeat, such as the two diagonals.

Each set is built from `different`, and so gets the same kind of clauses as a row or a box.
"""

from collections.abc import Iterator

from ...errors import InputError
from ...sudoku.board import Board, Rule
from ..families import GROUP_AT_LEAST_ONE
from .base import Claim, Variant, on_whole_board
from .shapes import different

# The reason that `explain` gives when a digit has one place left in a set, as it does for a row.
HIDDEN_SINGLE = GROUP_AT_LEAST_ONE.forces

# What messages call one set of cells of each variant.
NOUNS = {
    "diagonal": "diagonal",
    "windoku": "window",
    "percent": "part of the %",
    "extra-region": "extra region",
}


def diagonals(board: Board) -> list[Rule]:
    """Return a rule for each of the two long diagonals."""
    return [Rule("diagonal", cells) for cells in board.diagonals]


def windows(board: Board, kind: str = "windoku") -> list[Rule]:
    """Return a rule for each window of Windoku. Raise InputError unless the boxes are square.

    A *window* is a square of the size of a box. Windows are one cell away from each other and from
    the edge, so in a 9x9 they start at r2c2, r2c6, r6c2 and r6c6.
    """
    height, width = board.box
    if height != width:
        raise InputError(f"{kind} needs square boxes, and these are {height}x{width}")
    starts = range(1, board.size - height, height + 1)
    return [Rule(kind, board.box_at(top, left)) for top in starts for left in starts]


def percent_sign(board: Board) -> list[Rule]:
    """Return three rules that form a % sign: the rising diagonal, and the first and last window."""
    squares = windows(board, "percent")
    return [Rule("percent", board.diagonals[1]), squares[0], squares[-1]]


@Variant(
    "extra-region",
    "no extra region holds a digit twice",
    "for all R, d: at most one x(c,d) with c in R; exactly one if R has n cells",
    look="shade",
    forces=HIDDEN_SINGLE,
)
@Variant(
    "windoku",
    "each window holds each digit once",
    "for all W, d: exactly one x(c,d) with c in W",
    look="shade",
    forces=HIDDEN_SINGLE,
    by_name=windows,
)
@Variant(
    "percent",
    "the diagonal and the two windows of a % each hold each digit once",
    "for all three parts P, d: exactly one x(c,d) with c in P",
    look="shade",
    forces=HIDDEN_SINGLE,
    by_name=percent_sign,
)
@Variant(
    "diagonal",
    "each diagonal holds each digit once",
    "for all D, d: exactly one x(c,d) with c in D",
    look="diagonal",
    forces=HIDDEN_SINGLE,
    by_name=diagonals,
)
def region(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that no digit repeats in one diagonal, window or extra region.

    Each digit is in at most one of the cells. If there are as many cells as digits, each digit is
    also in at least one.
    """
    yield different(board, rule.cells, f"the {NOUNS[rule.kind]} from {board.name[rule.cells[0]]}")


@Variant(
    "disjoint-groups",
    "cells at the same place in their boxes differ",
    "for all places P, d: exactly one x(c,d) with c at P in its box",
    cells=0,
    forces=HIDDEN_SINGLE,
    by_name=on_whole_board("disjoint-groups"),
)
def disjoint_groups(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that cells at the same place in their boxes, such as all top left corners, differ.

    Each place gives one set of cells, and each digit is in exactly one cell of each set.
    """
    for place, cells in enumerate(zip(*board.areas, strict=True), 1):
        yield different(board, cells, f"place {place} of the boxes")
