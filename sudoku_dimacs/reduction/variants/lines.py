"""Lines whose cells are related two by two."""

from collections.abc import Iterator
from itertools import pairwise
from operator import lt

from ...sudoku.board import Board, Rule
from .base import Claim, Variant
from .shapes import FITS, related


@Variant(
    "thermometer",
    "digits rise along each thermometer",
    "for all b just before c, d: x(b,d) implies some x(c,e) with e>d; and the mirror image",
    look="thermometer",
    forces=FITS,
)
def thermometer(board: Board, rule: Rule) -> Iterator[Claim]:
    for low, high in pairwise(rule.cells):
        yield related(board, low, high, lt, "{} is less than {} on a thermometer")
