"""Thermometers: the digits rise from the bulb, which is the rule's first cell."""

from collections.abc import Iterator
from itertools import pairwise

from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Grid, Rule
from ...sudoku.check import Violation
from ..numbering import Numbering
from .base import Variant


def constraints(var: Numbering, rule: Rule) -> Iterator[Constraint]:
    """Either half would do. With both, propagation works up and down the thermometer."""
    name, digits = var.board.name, var.board.digits
    for low, high in pairwise(rule.cells):
        why = (name[low], "is less than", name[high], "on a thermometer")
        for d in digits:
            yield AtLeastOne([-var(low, d), *(var(high, e) for e in digits if e > d)], why)
            yield AtLeastOne([-var(high, d), *(var(low, e) for e in digits if e < d)], why)


def check(board: Board, rule: Rule, grid: Grid) -> Iterator[Violation]:
    for low, high in pairwise(cell for cell in rule.cells if grid[cell]):
        if grid[low] >= grid[high]:
            message = f"a thermometer does not rise from {board.name[low]} to {board.name[high]}"
            yield Violation(message, (low, high))


THERMOMETER = Variant(
    "thermometer",
    "digits rise along each thermometer",
    "for all b just before c, d: x(b,d) implies some x(c,e) with e>d; and the mirror image",
    constraints,
    check,
    forces="the only digit that fits, as {why}",
)
