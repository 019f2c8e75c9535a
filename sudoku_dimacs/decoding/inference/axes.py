"""Say which axis of a lattice is the row, the column and the digit, and how well that fits."""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from ...encoding.linear_numbering import Linear
from ...sudoku.board import Box, box_shapes
from ...sudoku.puzzle import Puzzle
from .lattice import Lattice, Point, points
from .ties import Ties

# A Sudoku with a whole kind of group wrong still has two thirds of its pairs right. Other
# formulas, such as colourings and renumbered Sudokus, come to under a half.
LEAST_EXPLAINED = 0.6
LEAST_USED = 0.2  # of the n*n*n variables: an encoder may leave out what the givens settle


class Fit(NamedTuple):
    """The fields are in the order in which they decide between two fits."""

    explained: int  # the pairs that are in one cell, or one digit in one group
    givens: int  # unit clauses that are givens of the user's puzzle
    cells: int  # clauses that keep to one cell: without boxes, only they set the digit apart
    preference: int
    linear: Linear
    box: Box
    has_variables: bool
    is_convincing: bool


def orientations(lattice: Linear) -> Iterator[Linear]:
    """Rows and columns cannot be told apart, so the longer stride comes first as the row's."""
    ways = [Linear(lattice.first, *strides) for strides in permutations(lattice[1:])]
    return iter(sorted(ways, key=lambda way: (way.row < way.column, way.digit)))


def best_fit(
    ties: Ties, ways: Sequence[Lattice], box: Box | None, puzzle: Puzzle | None
) -> Fit | None:
    options = [(n, way, shape) for n, way in ways for shape in ([box] if box else box_shapes(n))]
    return max(
        (_fit(ties, *each, puzzle, -rank) for rank, each in enumerate(options)), default=None
    )


def _fit(ties: Ties, n: int, way: Linear, box: Box, puzzle: Puzzle | None, preference: int) -> Fit:
    point = {way.first + distance: p for distance, p in points(n, way[1:]).items()}

    def is_in_one_cell(variables: Sequence[int]) -> bool:
        return len({point[each][:2] if each in point else each for each in variables}) == 1

    inside = [(point[a], point[b]) for a, b in ties.pairs if a in point and b in point]
    explained = sum(_are_rivals(p, q, box) for p, q in inside)
    units = [point[unit] for unit in ties.units if unit in point]
    givens = sum(puzzle.givens[r * n + c] == d + 1 for r, c, d in units) if puzzle else 0
    if 2 * givens <= len(units):  # a few match by chance
        givens = 0
    cells = len(ties.pairs) * sum(map(is_in_one_cell, ties.choices))
    cells += sum(map(is_in_one_cell, ties.excluded))
    used = [point[variable] for variable in ties.used if variable in point]
    is_convincing = (
        explained >= LEAST_EXPLAINED * len(inside)
        and 2 * len(inside) > len(ties.pairs)
        and len(used) >= LEAST_USED * n**3
        and all(len(set(axis)) >= n - 1 for axis in zip(*used, strict=True))
    )
    return Fit(explained, givens, cells, preference, way, box, bool(used), is_convincing)


def _are_rivals(p: Point, q: Point, box: Box) -> bool:
    (r, c, d), (s, k, e), (height, width) = p, q, box
    if d != e:
        return (r, c) == (s, k)
    return r == s or c == k or (r // height, c // width) == (s // height, k // width)
