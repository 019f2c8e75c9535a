"""Marks between two neighbours, and what it means where there is none."""

from collections.abc import Iterator

from ...sudoku.board import Board, Cell, Rule
from ...text import listed
from .base import Claim, Variant, everywhere
from .shapes import FITS, RELATED, related

DOTS = ("difference", "ratio")


@Variant(
    "difference",
    "digits at a white dot differ by its value, or 1",
    RELATED,
    "white",
    2,
    1,
    forces=FITS,
)
def difference(board: Board, rule: Rule) -> Iterator[Claim]:
    (a, b), [gap] = rule.cells, rule.values
    yield related(board, a, b, lambda d, e: abs(d - e) == gap, f"{{}} and {{}} differ by {gap}")


@Variant(
    "ratio",
    "at a black dot, one digit is its value, or 2, times the other",
    RELATED,
    "black",
    2,
    1,
    forces=FITS,
)
def ratio(board: Board, rule: Rule) -> Iterator[Claim]:
    (a, b), [times] = rule.cells, rule.values
    words = f"one of {{}} and {{}} is {times} times the other"
    yield related(board, a, b, lambda d, e: max(d, e) == times * min(d, e), words)


@Variant("xv", "digits at an X total 10, and at a V 5", RELATED, "roman", 2, 0, True, FITS)
def xv(board: Board, rule: Rule) -> Iterator[Claim]:
    a, b = rule.cells
    yield related(
        board, a, b, lambda d, e: d + e == rule.total, f"{{}} and {{}} total {rule.total}"
    )


def _unmarked(board: Board, *kinds: str) -> Iterator[tuple[Cell, Cell]]:
    marked = {frozenset(rule.cells) for rule in board.rules if rule.kind in kinds}
    return (pair for pair in board.neighbours if frozenset(pair) not in marked)


@Variant(
    "non-consecutive",
    "neighbours with no dot do not differ by 1",
    RELATED,
    cells=0,
    forces=FITS,
    by_name=everywhere("non-consecutive"),
)
def non_consecutive(board: Board, rule: Rule) -> Iterator[Claim]:
    for a, b in _unmarked(board, *DOTS):
        yield related(board, a, b, lambda d, e: abs(d - e) != 1, "{} and {} are not consecutive")


@Variant("no-ratio", "neighbours with no dot are in no dot's ratio", RELATED, cells=0, forces=FITS)
def no_ratio(board: Board, rule: Rule) -> Iterator[Claim]:
    ratios = sorted({t for each in board.rules if each.kind == "ratio" for t in each.values}) or [2]
    words = f"neither of {{}} and {{}} is {listed(ratios, joint='or')} times the other"
    for a, b in _unmarked(board, *DOTS):
        yield related(board, a, b, lambda d, e: max(d, e) / min(d, e) not in ratios, words)


@Variant("no-xv", "neighbours with no X or V total neither 10 nor 5", RELATED, cells=0, forces=FITS)
def no_xv(board: Board, rule: Rule) -> Iterator[Claim]:
    for a, b in _unmarked(board, "xv"):
        yield related(board, a, b, lambda d, e: d + e not in (5, 10), "{} and {} total no 5 or 10")
