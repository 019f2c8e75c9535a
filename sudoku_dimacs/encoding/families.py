"""The rules of Sudoku as constraints. This is the whole reduction to SAT.

A *family* is all the clauses that state one rule, and an *encoding* is a choice of families. The
encoding `compact` is the three formulas of the first lesson:

    sigma   every cell holds exactly one digit    cell_at_least_one and cell_at_most_one
    phi     every group holds every digit         group_at_least_one
    psi     the givens stand in their cells       given

Each function gets a `Numbering`, called `var`: `var(cell, digit)` is the variable that is true when
the cell holds the digit. A *group* is a row, a column or a box.

In the formulas that `inspect` prints, x(c,d) is that variable for cell c and digit d, and G is a
group.
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from ..sat.constraints import AtLeastOne, AtMostOne, Constraint
from . import triads
from .numbering import Numbering


def cell_at_least_one(var: Numbering) -> Iterator[Constraint]:
    """Each cell holds some digit."""
    name = var.board.name
    for cell, digits in var.in_cell.items():
        yield AtLeastOne([*digits.values()], (name[cell], "holds some digit"))


def cell_at_most_one(var: Numbering) -> Iterator[Constraint]:
    """No cell holds two digits."""
    name = var.board.name
    for cell, digits in var.in_cell.items():
        yield AtMostOne([*digits.values()], (name[cell], "holds at most one digit"))


def group_at_least_one(var: Numbering) -> Iterator[Constraint]:
    """Each group holds each digit somewhere."""
    symbol = var.board.symbol
    for group, places in var.in_group:
        for digit, variables in places.items():
            yield AtLeastOne(variables, (group.name, "holds", symbol[digit], "somewhere"))


def group_at_most_one(var: Numbering) -> Iterator[Constraint]:
    """No group holds a digit twice."""
    symbol = var.board.symbol
    for group, places in var.in_group:
        for digit, variables in places.items():
            yield AtMostOne(variables, (group.name, "holds", symbol[digit], "at most once"))


def given(var: Numbering) -> Iterator[Constraint]:
    """Each given stands in its cell."""
    board, givens = var.board, var.puzzle.givens
    for cell in var.puzzle.given_cells:
        digit = givens[cell]
        yield AtLeastOne([var(cell, digit)], (board.name[cell], "is given as", board.symbol[digit]))


def no_clash(var: Numbering) -> Iterator[Constraint]:
    """No two givens *clash*, that is, put the same digit twice in one group.

    This family takes the place of `given` in the `reduced` encoding. There, the givens have no
    variables. So a clash can be stated only by the empty clause, which makes the formula UNSAT.
    """
    for clash in var.puzzle.clashes:
        yield AtLeastOne([], (clash.message,))


class Family(NamedTuple):
    """A rule's constraints, together with the words that `inspect` and `explain` use for them."""

    name: str  # as --without and --family take it
    meaning: str  # the rule in words
    formula: str  # the rule in logic
    constraints: Callable[[Numbering], Iterator[Constraint]]
    # What `explain` says when one of the clauses makes a variable true. It fills in the {fields}:
    # {why} stands for the clause's reason, and {subject} for that sentence's subject.
    forces: str = "{why}"
    with_helpers: str = ""  # the rule in logic, if --amo is not pairwise


CELL_AT_LEAST_ONE = Family(
    "cell-at-least-one",
    "each cell holds some digit",
    "for all c: x(c,1) or ... or x(c,n)",
    cell_at_least_one,
    "naked single: the only digit left for {cell}",
)
CELL_AT_MOST_ONE = Family(
    "cell-at-most-one",
    "no cell holds two digits",
    "for all c, d<e: not x(c,d) or not x(c,e)",
    cell_at_most_one,
    with_helpers="for all c: at most one of x(c,1) ... x(c,n)",
)
GROUP_AT_LEAST_ONE = Family(
    "group-at-least-one",
    "each group holds each digit somewhere",
    "for all G={c1..cn}, d: x(c1,d) or ... or x(cn,d)",
    group_at_least_one,
    "hidden single: the only place left for {digit} in {subject}",
)
GROUP_AT_MOST_ONE = Family(
    "group-at-most-one",
    "no group holds a digit twice",
    "for all G, d, b<c in G: not x(b,d) or not x(c,d)",
    group_at_most_one,
    with_helpers="for all G={c1..cn}, d: at most one of x(c1,d) ... x(cn,d)",
)
GIVEN = Family("given", "each given stands in its cell", "for each given d in c: x(c,d)", given)
NO_CLASH = Family("given", "no two givens clash", "for each clash: false", no_clash)

TRIAD = Family(
    "triad",
    "a triad is true exactly if one of its cells holds its digit",
    "for all lines L, boxes B, d: t(L,B,d) iff x(c,d) for some c in both",
    triads.definition,
)
TRIAD_AT_LEAST_ONE = Family(
    "triad-at-least-one",
    "each line has each digit in some box, and each box in some row and column",
    "for all L, d: t(L,B1,d) or ... or t(L,Bk,d); and so for each B, both ways",
    triads.at_least_one,
    "locked candidates: {literal} is the last place left in {subject}",
)
TRIAD_AT_MOST_ONE = Family(
    "triad-at-most-one",
    "no line has a digit in two boxes, and no box in two rows or columns",
    "for all L, d, A<B: not t(L,A,d) or not t(L,B,d); and so for each B, both ways",
    triads.at_most_one,
    with_helpers="for all L, d: at most one t(L,B,d); and so for each B, both ways",
)

# The families that state the classic rules.
ALL_FOUR = (CELL_AT_LEAST_ONE, CELL_AT_MOST_ONE, GROUP_AT_LEAST_ONE, GROUP_AT_MOST_ONE)

Encoding = Literal["compact", "minimal", "efficient", "extended", "reduced", "triad"]
# The encodings that papers and courses use. All four have the same models.
TEXTBOOK: tuple[Encoding, ...] = ("minimal", "compact", "efficient", "extended")
ENCODINGS: dict[Encoding, tuple[Family, ...]] = {
    "compact": (CELL_AT_LEAST_ONE, CELL_AT_MOST_ONE, GROUP_AT_LEAST_ONE, GIVEN),
    "minimal": (CELL_AT_LEAST_ONE, GROUP_AT_MOST_ONE, GIVEN),
    "efficient": (CELL_AT_LEAST_ONE, CELL_AT_MOST_ONE, GROUP_AT_MOST_ONE, GIVEN),
    "extended": (*ALL_FOUR, GIVEN),
    "reduced": (*ALL_FOUR, NO_CLASH),
    "triad": (*ALL_FOUR, GIVEN, TRIAD, TRIAD_AT_LEAST_ONE, TRIAD_AT_MOST_ONE),
}
