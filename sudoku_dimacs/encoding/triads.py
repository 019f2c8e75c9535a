"""The extra families of the `triad` encoding, after Tom Dillon's solver tdoku.

A *line* is a row or a column. A *triad* is the cells that a line shares with a box, which in a 9x9
are three. For each triad and each digit, a helper variable says that the digit is in that triad.

A row has each digit in exactly one of its triads, and so has a box, both across and down. With
clauses that say so, unit propagation finds what players call *locked candidates*: if box 1 can
have its 5 only in row 2, then the rest of row 2 has no 5.

In the formulas that `inspect` prints, t(L,B,d) is the variable "line L holds digit d in box B".
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..sat.at_most_one import Helper
from ..sat.constraints import AtLeastOne, AtMostOne, Constraint
from ..sudoku.board import Digit, Group
from .numbering import Numbering


class Triad(NamedTuple):
    """One digit in the cells that a line shares with a box, and the helper variable for that."""

    line: Group
    box: Group
    digit: Digit
    variable: int
    places: list[int]  # the variables that put the digit in one of its cells


def _triads(var: Numbering) -> Iterator[Triad]:
    """Yield each triad with each digit. A helper variable is made the first time it is needed."""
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
    """Yield the clauses that make a triad true exactly if one of its cells holds its digit."""
    for line, box, digit, triad, places in _triads(var):
        if line not in var.groups:
            continue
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


def _exactly_one_sets(var: Numbering) -> Iterator[tuple[list[int], str, str, str]]:
    """Yield each set of triad variables of which exactly one is true, with three words for it.

    For example, row 2 has its 5 in exactly one box. That gives the variables of the row's triads
    for the digit 5, followed by "row 2", "5" and "box".
    """
    sets = defaultdict(list)
    for line, box, digit, triad, _ in _triads(var):
        for group, other in ((line, box), (box, line)):
            if group in var.groups:
                sets[group.name, var.board.symbol[digit], other.kind].append(triad)
    return ((triads, *about) for about, triads in sets.items())


def at_least_one(var: Numbering) -> Iterator[Constraint]:
    """Each line has each digit in some box, and each box has it in some row and some column."""
    for triads, group, digit, other in _exactly_one_sets(var):
        yield AtLeastOne(triads, (group, "holds", digit, "in some", other))


def at_most_one(var: Numbering) -> Iterator[Constraint]:
    """No line has a digit in two boxes, and no box has it in two rows or in two columns."""
    for triads, group, digit, other in _exactly_one_sets(var):
        yield AtMostOne(triads, (group, "holds", digit, "in at most one", other))
