"""The few shapes that rules are built from. Each takes a definition and its words, and is a claim.

A definition is a plain predicate on digits. It checks a grid, and no clause has a part in that.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ...sat.constraints import AtLeastOne, AtMostOne, Constraint
from ...sudoku.board import Board, Cell, Digit, Grid
from ...sudoku.check import Violation, repeats_among
from ..numbering import Numbering
from .base import Claim

ALLOWED = "for all d that do not fit c: not x(c,d)"
RELATED = "for all related b, c, d: x(b,d) implies some x(c,e) that fits; and the mirror image"
FITS = "the only digit that fits, as {why}"


def direct(
    cells: Sequence[Cell],
    holds: Callable[..., bool],
    words: str,
    constraints: Callable[[Numbering], Iterable[Constraint]],
) -> Claim:
    """These cells' digits satisfy `holds`, and these constraints say so."""

    def check(grid: Grid) -> Iterator[Violation]:
        digits = [grid[cell] for cell in cells]
        if all(digits) and not holds(*digits):
            yield Violation(f"it is not so that {words}", tuple(dict.fromkeys(cells)))

    return Claim(constraints, check)


def allowed(board: Board, cell: Cell, holds: Callable[[Digit], bool], what: str) -> Claim:
    """This cell holds one of some digits: a unit clause against each of the others."""
    why = (board.name[cell], what)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        return (AtLeastOne([-var(cell, d)], why) for d in board.digits if not holds(d))

    return direct([cell], holds, " ".join(why), constraints)


def related(
    board: Board, a: Cell, b: Cell, holds: Callable[[Digit, Digit], bool], words: str
) -> Claim:
    """Two cells stand in a relation: each digit in one needs a partner in the other.

    Either direction would do. With both, propagation works both ways. In `words`, {} is a cell.
    """
    why = (words.format(board.name[a], board.name[b]),)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for d in board.digits:
            in_b = [var(b, e) for e in board.digits if holds(d, e)]
            in_a = [var(a, e) for e in board.digits if holds(e, d)]
            for cell, partners in ((a, in_b), (b, in_a)):
                if len(partners) < board.size:
                    yield AtLeastOne([-var(cell, d), *partners], why)

    def in_pairs(var: Numbering) -> Iterator[Constraint]:
        misfits = ((d, e) for d in board.digits for e in board.digits if not holds(d, e))
        return (AtLeastOne([-var(a, d), -var(b, e)], why) for d, e in misfits)

    return direct([a, b], holds, why[0], constraints)._replace(in_pairs=in_pairs)


def different(board: Board, cells: Sequence[Cell], name: str, fills: bool = True) -> Claim:
    """These cells differ, as a group's do. With `fills`, n of them are said to hold every digit."""

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for digit in board.digits:
            places = [var(cell, digit) for cell in cells]
            if fills and len(places) == board.size:
                yield AtLeastOne(places, (name, "holds", board.symbol[digit], "somewhere"))
            yield AtMostOne(places, (name, "holds", board.symbol[digit], "at most once"))

    return Claim(constraints, lambda grid: repeats_among(board, grid, cells, f"in {name}"))
