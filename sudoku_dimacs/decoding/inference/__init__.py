"""Infer the size, the numbering and the variants of somebody else's formula from its clauses.

Under a linear numbering, the cells' variables are the points of an n by n by n lattice. The rules
tie together points on a line of it, or in a box. So:

1. `ties` samples the pairs of variables that the formula ties together.
2. `lattice` finds the few lattices that put most of them on lines.
3. `scoring` gives one score to each way of naming their axes, with its `named_variants`.
"""

from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from ...encoding.linear_numbering import Linear, check_spelling, linear
from ...encoding.numbering import ReducedNumbering
from ...encoding.variants import constraints_in_pairs
from ...errors import InputError, UnknownNumbering
from ...sat.cnf import Cnf
from ...sat.constraints import forbidden_pairs
from ...sudoku.board import Board, Box
from ...sudoku.puzzle import Puzzle
from .lattice import USUAL_SIZES, lattices
from .scoring import Fit, fit, orientations
from .ties import Ties

MOST_INFERRED = 1_500_000  # clauses; an extended 25x25 has half as many
NEARLY_ALL = 0.9  # of the ties, for a numbering that depends on every given

STATE_IT = "say how they are numbered, as in --numbering '100*r+10*c+d' --box 3x3"
LISTED = "if only the candidates that the givens leave are numbered, use check with --puzzle"
NOT_LINEAR = "any other numbering can be tested with its decoder, by grade"


class Inferred(NamedTuple):
    board: Board
    linear: Linear | None  # None if the candidates that the givens leave are listed
    variants: list[str]


def infer(cnf: Cnf, numbering: str | None, box: Box | None, puzzle: Puzzle | None) -> Inferred:
    """What the user says of the numbering, the box and the puzzle is taken as true."""
    if cnf.clause_count > MOST_INFERRED:
        cause = f"a numbering is inferred for up to {MOST_INFERRED:,} clauses, and this has more"
        raise cnf.source.error(0, cause, "decode its result with --numbering, and no --cnf")
    ties, box = Ties(cnf), puzzle.board.box if puzzle else box
    if numbering is not None:
        best = _under(numbering, ties, box, puzzle)
        if not best.has_variables:
            cause = "the variables of this --numbering are not those of the clauses"
            raise cnf.source.error(0, cause, STATE_IT)
        return Inferred(best.board, best.linear, best.variants)
    if puzzle and _is_listed(ties, puzzle):
        return Inferred(puzzle.board, None, [])

    size = box[0] * box[1] if box else None
    ways = [(n, way) for n, lattice in lattices(ties, size) for way in orientations(lattice)]
    fits = [fit(ties, n, way, box, puzzle) for n, way in ways]
    cause = f"no linear numbering makes these variables those of a {size}x{size} Sudoku"
    if not size:
        cause = "no linear numbering makes these variables those of a Sudoku"
    if fits and (best := max(fits, key=lambda each: each.score)).is_convincing:
        if not best.may_be_renumbered:
            return Inferred(best.board, best.linear, best.variants)
        cause = (
            f"this may be a wrong Sudoku that is numbered {best.linear}, or a right one under a"
            " numbering that is not linear, such as box by box"
        )
    tips = [STATE_IT, NOT_LINEAR] if puzzle else [STATE_IT, LISTED, NOT_LINEAR]
    raise cnf.source.error(0, cause, "; ".join(tips), UnknownNumbering)


def _under(numbering: str, ties: Ties, box: Box | None, puzzle: Puzzle | None) -> Fit:
    """The user's numbering must suit the likeliest size. Of those that it suits, the best wins."""
    check_spelling(numbering)
    sizes = [box[0] * box[1]] if box else [n for n, _ in lattices(ties, None)]
    if not box:
        sizes += [n for n in USUAL_SIZES if n == 4 or n**3 < 10 * len(ties.used)]
    likeliest, *others = dict.fromkeys(sizes)
    fits = [fit(ties, likeliest, linear(numbering, likeliest), box, puzzle)]
    for n in others:
        with suppress(InputError):
            fits.append(fit(ties, n, linear(numbering, n), box, puzzle))
    return max(fits, key=lambda each: each.score)


def _is_listed(ties: Ties, puzzle: Puzzle) -> bool:
    """Whether the variables are those of the reduced encoding: only what the givens leave."""
    var = ReducedNumbering(puzzle)
    if not puzzle.given_cells or not ties.used.issuperset(var.variables):
        return False
    sets = [list(digits.values()) for digits in var.in_cell.values()]
    sets += [variables for _, places in var.in_group for variables in places.values()]
    rivals: set[tuple[int, ...]] = {pair for each in sets for pair in combinations(each, 2)}
    rivals.update(pair for _, each in constraints_in_pairs(var) for pair in forbidden_pairs(each))
    inside = [pair for pair in ties.pairs if max(pair) <= var.last_candidate]
    if not inside:
        return ties.used == set(var.variables)
    return sum((a, b) in rivals or (b, a) in rivals for a, b in inside) > NEARLY_ALL * len(inside)
