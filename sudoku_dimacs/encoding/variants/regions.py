"""More sets of cells in which no digit repeats."""

from collections.abc import Iterator

from ...errors import InputError
from ...sudoku.board import Board, Rule
from ..families import GROUP_AT_LEAST_ONE
from .base import Claim, Variant, everywhere
from .shapes import different

HIDDEN_SINGLE = GROUP_AT_LEAST_ONE.forces
NOUNS = {
    "diagonal": "diagonal",
    "windoku": "window",
    "percent": "part of the %",
    "extra-region": "extra region",
}


def diagonals(board: Board) -> list[Rule]:
    return [Rule("diagonal", cells) for cells in board.diagonals]


def windows(board: Board, kind: str = "windoku") -> list[Rule]:
    """Squares the size of a box, with one cell between them and around them."""
    side, width = board.box
    if side != width:
        raise InputError(f"{kind} needs square boxes, and these are {side}x{width}")
    starts = range(1, board.size - side, side + 1)
    return [Rule(kind, board.box_at(top, left)) for top in starts for left in starts]


def percent_sign(board: Board) -> list[Rule]:
    """The rising diagonal is its stroke, and the first and the last window are its rings."""
    rings = windows(board, "percent")
    return [Rule("percent", board.diagonals[1]), rings[0], rings[-1]]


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
    yield different(board, rule.cells, f"the {NOUNS[rule.kind]} from {board.name[rule.cells[0]]}")


@Variant(
    "disjoint-groups",
    "cells at the same place in their boxes differ",
    "for all places P, d: exactly one x(c,d) with c at P in its box",
    cells=0,
    forces=HIDDEN_SINGLE,
    by_name=everywhere("disjoint-groups"),
)
def disjoint_groups(board: Board, rule: Rule) -> Iterator[Claim]:
    for place, cells in enumerate(zip(*board.areas, strict=True), 1):
        yield different(board, cells, f"place {place} of the boxes")
