"""Variants with a mark in a cell, or on the corner where four cells meet.

Most are built from two shapes. `allowed` rules digits out of one cell by unit clauses. `related`
says that a digit in one cell implies one of the digits that fit it in another cell.
"""

from collections.abc import Iterator
from itertools import combinations
from operator import eq, gt, lt

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Digit, Rule
from ...text import listed
from ..numbering import Numbering
from .base import ONE_OR_MORE, Claim, Variant
from .shapes import ALLOWED, ONLY_DIGIT, ONLY_PLACE, RELATED, allowed, custom_claim, related


@Variant("even", "a cell with a square holds an even digit", ALLOWED, look="square", cells=1)
def even(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that a cell with a grey square is even. A unit clause rules out each odd digit."""
    yield allowed(board, rule.cells[0], lambda digit: digit % 2 == 0, "is even")


@Variant("odd", "a cell with a circle holds an odd digit", ALLOWED, look="circle", cells=1)
def odd(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that a cell with a grey circle is odd. A unit clause rules out each even digit."""
    yield allowed(board, rule.cells[0], lambda digit: digit % 2 == 1, "is odd")


@Variant(
    "pencil-marks",
    "a cell holds one of its marks",
    ALLOWED,
    look="pencil",
    cells=1,
    values=ONE_OR_MORE,
)
def pencil_marks(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that a cell holds one of the small digits that the puzzle prints in it.

    A unit clause rules out each other digit.
    """
    words = f"holds {listed(rule.values, board.size, 'or')}"
    yield allowed(board, rule.cells[0], lambda digit: digit in rule.values, words)


@Variant(
    "maximum",
    "a maximum is above its other neighbours",
    RELATED,
    look="outwards",
    cells=1,
    forces=ONLY_DIGIT,
)
@Variant(
    "minimum",
    "a minimum is below its other neighbours",
    RELATED,
    look="inwards",
    cells=1,
    forces=ONLY_DIGIT,
)
def minimum_or_maximum(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that a marked cell is less (or greater) than each cell that shares an edge with it.

    The cell is related to each of those neighbours, except for any that has the same mark.
    """
    [cell] = rule.cells
    marked_alike = {each.cells[0] for each in board.rules if each.kind == rule.kind}
    holds, side = (lt, "below") if rule.kind == "minimum" else (gt, "above")
    neighbours = (b if a == cell else a for a, b in board.neighbours if cell in (a, b))
    for neighbour in neighbours:
        if neighbour not in marked_alike:
            yield related(board, cell, neighbour, holds, f"the {rule.kind} {{}} is {side} {{}}")


@Variant(
    "quadruple",
    "the digits on a corner stand in the cells around it",
    "for each d that is listed m times: any k-m+1 of the k cells have a d among them",
    look="quadruple",
    cells=range(1, 5),
    values=ONE_OR_MORE,
    forces=ONLY_PLACE,
)
def quadruple(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that each digit in a circle on a corner stands in the cells around that corner.

    A digit that is listed once needs one clause: it is in one of the four cells. A digit that is
    listed twice must be in two cells. That is so exactly if any three of the four cells have it,
    which takes a clause for each set of three.
    """
    why = (f"the quadruple at {board.name[min(rule.cells)]}", "holds", listed(rule.values))

    def holds(*digits: Digit) -> bool:
        return all(digits.count(value) >= rule.values.count(value) for value in rule.values)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for value in dict.fromkeys(rule.values):
            may_lack_it = len(rule.cells) - rule.values.count(value)
            # If the digit is listed more often than there are cells, this gives the empty clause.
            for cells in combinations(rule.cells, max(may_lack_it + 1, 0)):
                yield AtLeastOne([var(cell, value) for cell in cells], why)

    yield custom_claim(rule.cells, holds, " ".join(why), constraints)


@Variant(
    "clone", "cloned shapes hold the same digits", RELATED, look="shade", cells=2, forces=ONLY_DIGIT
)
def clone(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that two shaded areas of the same form hold the same digits in the same places.

    A rule is one pair of matching cells. A digit in either implies the same digit in the other.
    """
    a, b = rule.cells
    yield related(board, a, b, eq, "{} is the same as its clone {}")
