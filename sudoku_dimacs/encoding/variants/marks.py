"""Marks in a cell, or on a corner between four."""

from collections.abc import Iterator
from itertools import combinations
from operator import eq, gt, lt

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Digit, Rule
from ...text import listed
from ..numbering import Numbering
from .base import ANY, Claim, Variant
from .shapes import ALLOWED, FITS, RELATED, allowed, direct, related


@Variant("even", "a cell with a square holds an even digit", ALLOWED, "square", cells=1)
def even(board: Board, rule: Rule) -> Iterator[Claim]:
    yield allowed(board, rule.cells[0], lambda digit: digit % 2 == 0, "is even")


@Variant("odd", "a cell with a circle holds an odd digit", ALLOWED, "circle", cells=1)
def odd(board: Board, rule: Rule) -> Iterator[Claim]:
    yield allowed(board, rule.cells[0], lambda digit: digit % 2 == 1, "is odd")


@Variant("pencil-marks", "a cell holds one of its marks", ALLOWED, "pencil", cells=1, values=ANY)
def pencil_marks(board: Board, rule: Rule) -> Iterator[Claim]:
    words = f"holds {listed(rule.values, board.size, 'or')}"
    yield allowed(board, rule.cells[0], lambda digit: digit in rule.values, words)


@Variant("maximum", "a maximum is above its other neighbours", RELATED, "outwards", 1, forces=FITS)
@Variant("minimum", "a minimum is below its other neighbours", RELATED, "inwards", 1, forces=FITS)
def extreme(board: Board, rule: Rule) -> Iterator[Claim]:
    [cell], marked = rule.cells, {each.cells[0] for each in board.rules if each.kind == rule.kind}
    holds, side = (lt, "below") if rule.kind == "minimum" else (gt, "above")
    for other in (a + b - cell for a, b in board.neighbours if cell in (a, b)):
        if other not in marked:
            yield related(board, cell, other, holds, f"the {rule.kind} {{}} is {side} {{}}")


@Variant(
    "quadruple",
    "the digits on a corner stand in the cells around it",
    "for each d that is listed m times: any k-m+1 of the k cells have a d among them",
    look="quadruple",
    cells=range(1, 5),
    values=ANY,
    forces="the only place left for {digit} in {subject}",
)
def quadruple(board: Board, rule: Rule) -> Iterator[Claim]:
    why = (f"the quadruple at {board.name[min(rule.cells)]}", "holds", listed(rule.values))

    def holds(*digits: Digit) -> bool:
        return all(digits.count(value) >= rule.values.count(value) for value in rule.values)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for value in dict.fromkeys(rule.values):
            enough = max(len(rule.cells) - rule.values.count(value) + 1, 0)
            for cells in combinations(rule.cells, enough):
                yield AtLeastOne([var(cell, value) for cell in cells], why)

    yield direct(rule.cells, holds, " ".join(why), constraints)


@Variant("clone", "cloned shapes hold the same digits", RELATED, "shade", 2, forces=FITS)
def clone(board: Board, rule: Rule) -> Iterator[Claim]:
    a, b = rule.cells
    yield related(board, a, b, eq, "{} is the same as its clone {}")
