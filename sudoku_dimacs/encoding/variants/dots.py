"""Variants with a mark between two neighbouring cells: Kropki dots, and the letters X and V.

*Neighbours* are cells that share an edge. Some puzzles add that all possible marks are shown, so
that the lack of a mark is a clue too. Players call that a *negative constraint*.

Every rule here is built from `related`: a digit in one cell implies one of the digits that fit it
in the other cell.
"""

from collections.abc import Iterator

from ...sudoku.board import Board, Cell, Rule
from ...text import listed
from .base import Claim, Variant, on_whole_board
from .shapes import ONLY_DIGIT, RELATED, related

DOTS = ("difference", "ratio")  # the variants of the white dot and of the black dot


@Variant(
    "difference",
    "digits at a white dot differ by its value, or 1",
    RELATED,
    look="white",
    cells=2,
    values=1,
    forces=ONLY_DIGIT,
)
def difference(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the two digits at a white dot differ by the dot's value, which is usually 1.

    One of the clauses is `not r1c1=5 or r1c2=4 or r1c2=6`.
    """
    a, b = rule.cells
    [gap] = rule.values
    yield related(board, a, b, lambda d, e: abs(d - e) == gap, f"{{}} and {{}} differ by {gap}")


@Variant(
    "ratio",
    "at a black dot, one digit is its value, or 2, times the other",
    RELATED,
    look="black",
    cells=2,
    values=1,
    forces=ONLY_DIGIT,
)
def ratio(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that one digit at a black dot is the other times the dot's value, which is usually 2.

    One of the clauses is `not r1c1=4 or r1c2=2 or r1c2=8`.
    """
    a, b = rule.cells
    [times] = rule.values
    words = f"one of {{}} and {{}} is {times} times the other"
    yield related(board, a, b, lambda d, e: max(d, e) == times * min(d, e), words)


@Variant(
    "xv",
    "digits at an X total 10, and at a V 5",
    RELATED,
    look="roman",
    cells=2,
    needs_total=True,
    forces=ONLY_DIGIT,
)
def xv(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the two digits at an X add up to 10, or that those at a V add up to 5.

    One of the clauses for an X is `not r1c1=3 or r1c2=7`.
    """
    a, b = rule.cells
    words = f"{{}} and {{}} total {rule.total}"
    yield related(board, a, b, lambda d, e: d + e == rule.total, words)


def _unmarked_neighbours(board: Board, *kinds: str) -> Iterator[tuple[Cell, Cell]]:
    """Yield the pairs of neighbours that have no mark of these variants between them."""
    marked = {frozenset(rule.cells) for rule in board.rules if rule.kind in kinds}
    return (pair for pair in board.neighbours if frozenset(pair) not in marked)


@Variant(
    "non-consecutive",
    "neighbours with no dot do not differ by 1",
    RELATED,
    cells=0,
    forces=ONLY_DIGIT,
    by_name=on_whole_board("non-consecutive"),
)
def non_consecutive(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that neighbours never hold consecutive digits, unless a dot is between them.

    For each such pair, a 5 in one cell implies a digit other than 4 and 6 in the other, and so on.
    """
    for a, b in _unmarked_neighbours(board, *DOTS):
        yield related(board, a, b, lambda d, e: abs(d - e) != 1, "{} and {} are not consecutive")


@Variant(
    "no-ratio", "neighbours with no dot are in no dot's ratio", RELATED, cells=0, forces=ONLY_DIGIT
)
def no_ratio(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that no digit is twice its neighbour, unless a dot is between them.

    If the puzzle has black dots, their values are the forbidden ratios, in place of 2. With ratio
    2, a 4 in one cell implies a digit other than 2 and 8 in the other, and so on.
    """
    black_dots = (each for each in board.rules if each.kind == "ratio")
    ratios = sorted({value for dot in black_dots for value in dot.values}) or [2]
    words = f"neither of {{}} and {{}} is {listed(ratios, joint='or')} times the other"
    for a, b in _unmarked_neighbours(board, *DOTS):
        yield related(board, a, b, lambda d, e: max(d, e) / min(d, e) not in ratios, words)


@Variant(
    "no-xv", "neighbours with no X or V total neither 10 nor 5", RELATED, cells=0, forces=ONLY_DIGIT
)
def no_xv(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that neighbours never add up to 5 or 10, unless an X or a V is between them.

    For each such pair, a 3 in one cell implies a digit other than 2 and 7 in the other, and so on.
    """
    for a, b in _unmarked_neighbours(board, "xv"):
        yield related(board, a, b, lambda d, e: d + e not in (5, 10), "{} and {} total no 5 or 10")
