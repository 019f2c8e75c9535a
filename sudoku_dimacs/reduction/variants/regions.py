"""Diagonals, windows and extra regions: more sets of cells in which no digit repeats."""

from collections.abc import Iterator

from ...errors import InputError
from ...sat.constraints import AtLeastOne, AtMostOne, Constraint
from ...sudoku.board import Board, Grid, Rule
from ...sudoku.check import Violation, repeats_among
from ..families import GROUP_AT_LEAST_ONE
from ..numbering import Numbering
from .base import Variant

NOUNS = {"diagonal": "diagonal", "windoku": "window", "extra-region": "extra region"}


def constraints(var: Numbering, rule: Rule) -> Iterator[Constraint]:
    board, region = var.board, _name(var.board, rule)
    for digit in board.digits:
        places = [var(cell, digit) for cell in rule.cells]
        if len(places) == board.size:  # n different digits are all of them
            yield AtLeastOne(places, (region, "holds", board.symbol[digit], "somewhere"))
        yield AtMostOne(places, (region, "holds", board.symbol[digit], "at most once"))


def check(board: Board, rule: Rule, grid: Grid) -> Iterator[Violation]:
    return repeats_among(board, grid, rule.cells, f"in {_name(board, rule)}")


def _name(board: Board, rule: Rule) -> str:
    return f"the {NOUNS[rule.kind]} from {board.name[rule.cells[0]]}"


def diagonals(board: Board) -> list[Rule]:
    return [Rule("diagonal", cells) for cells in board.diagonals]


def windows(board: Board) -> list[Rule]:
    """Squares the size of a box, with one cell between them and around them."""
    side, width = board.box
    if side != width:
        raise InputError(f"windoku needs square boxes, and these are {side}x{width}")
    starts = range(1, board.size - side, side + 1)
    return [Rule("windoku", board.box_at(top, left)) for top in starts for left in starts]


EXTRA_REGION = Variant(
    "extra-region",
    "no extra region holds a digit twice",
    "for all R, d: at most one x(c,d) with c in R; exactly one if R has n cells",
    constraints,
    check,
    forces=GROUP_AT_LEAST_ONE.forces,
)
DIAGONAL = EXTRA_REGION._replace(
    name="diagonal",
    meaning="each diagonal holds each digit once",
    formula="for all D, d: exactly one x(c,d) with c in D",
    rules=diagonals,
)
WINDOKU = EXTRA_REGION._replace(
    name="windoku",
    meaning="each window holds each digit once",
    formula="for all W, d: exactly one x(c,d) with c in W",
    rules=windows,
)
