"""Triads, after Tom Dillon's tdoku: a helper for each digit in each place where a box meets a line.

A row holds a digit in exactly one of its boxes, and a box holds it in exactly one of its rows.
With variables to say so, propagation finds what players call *locked candidates*.

In the formulas, t(L,B,d) is the variable "line L holds digit d in box B".
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..sat.at_most_one import Helper
from ..sat.constraints import AtLeastOne, AtMostOne, Constraint
from ..sudoku.board import Digit, Group
from .numbering import Numbering


class Triad(NamedTuple):
    line: Group
    box: Group
    digit: Digit
    variable: int
    places: list[int]  # the variables of its cells


def _triads(var: Numbering) -> Iterator[Triad]:
    board = var.board
    boxes = [group for group in board.groups if group.kind in ("box", "region")]
    for line in (group for group in board.groups if group.kind in ("row", "column")):
        for box in boxes:
            cells = sorted(set(line.cells).intersection(box.cells))
            for digit in board.digits if cells else ():
                places = [var(cell, digit) for cell in cells]
                name = f"{line.name}&{box.name}={board.symbol[digit]}".replace(" ", "")
                helper = Helper("triad", "exactly if any is true of", places, name)
                yield Triad(line, box, digit, var.helper(helper), places)


def definition(var: Numbering) -> Iterator[Constraint]:
    """A triad is true exactly if one of its cells holds its digit."""
    for line, box, digit, triad, places in _triads(var):
        why = (
            line.name,
            "holds",
            var.board.symbol[digit],
            "in",
            box.name,
            "if and only if a cell there does",
        )
        yield AtLeastOne([-triad, *places], why)
        yield from (AtLeastOne([-place, triad], why) for place in places)


def _rivals(var: Numbering) -> Iterator[tuple[list[int], str, str, str]]:
    """For each digit, the triads of each line, and of each box in each direction."""
    sets = defaultdict(list)
    for line, box, digit, triad, _ in _triads(var):
        sets[line.name, var.board.symbol[digit], box.kind].append(triad)
        sets[box.name, var.board.symbol[digit], line.kind].append(triad)
    return ((triads, *about) for about, triads in sets.items())


def at_least_one(var: Numbering) -> Iterator[Constraint]:
    for triads, group, digit, other in _rivals(var):
        yield AtLeastOne(triads, (group, "holds", digit, "in some", other))


def at_most_one(var: Numbering) -> Iterator[Constraint]:
    for triads, group, digit, other in _rivals(var):
        yield AtMostOne(triads, (group, "holds", digit, "in at most one", other))
