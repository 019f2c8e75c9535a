"""Score one way to read a formula: a size, a numbering with its axes named, and a box.

A right reading explains most ties, and most ties that it predicts are there. Its score is the
product of those two shares, times a few factors for what is usual and for the givens. So a 10x10
that contains a 9x9 loses: it explains as much, but predicts half as much again.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import NamedTuple

from ..encoding.linear_numbering import Linear
from ..sudoku.board import Board, Box, box_shapes, usual_box
from ..sudoku.puzzle import Puzzle
from .lattice import USUAL_SIZES, Point, is_usual, lattices, points
from .links import Links, Pair
from .named_variants import Places, variants_in

# A Sudoku with a whole kind of group wrong still has two thirds of its ties right. Other
# formulas, such as colourings and renumbered Sudokus, come to under a half.
ENOUGH = 0.6
ENOUGH_IF_ODD = 0.85  # among the many odd numberings, one comes near by chance
FEWEST_TIES = 64  # a tenth of a 4x4's. Some lattice explains a few dozen by chance
LEAST_USED = 0.2  # of the n*n*n variables: an encoder may leave out what the givens settle

ODD_SIZE = 0.75  # a 9x9 whose loops run one too far should not pass for a 10x10
EACH_FURTHER_VARIANT = 0.9  # with enough variants, any ties can be explained
SHIFTED_GIVENS = 0.95  # givens that are all one off still show the axes, but exact ones win
# These only decide where the ties cannot, as when the boxes are missing. The first weighs most.
CELLS_HAVE_A_DIGIT, GIVENS_KEEP_THE_BOXES, CELLS_HAVE_NO_TWO = 0.04, 0.02, 0.01


class Fit(NamedTuple):
    score: float
    board: Board
    linear: Linear
    variants: list[str]  # the named ones that it has the clauses of
    used: float  # the share of its variables that are in some clause
    found: float  # the share of the ties that it predicts which are there
    strays: int  # the ties that no classic rule explains
    is_convincing: bool
    has_stand_ins: bool  # it lacks classic ties, and has others that nothing explains
    looks_renumbered: bool  # in spite of strays, each candidate has as many ties as it should


class Tally(NamedTuple):
    """The sampled ties, as one lattice sorts them. Which axis is which does not matter yet."""

    inside: Counter[int]  # for each candidate, how many it has to others
    off_lines: list[Pair]  # those of them that are on no line of the lattice
    leaving: int  # those from a candidate to a variable that is no helper and no candidate


def best_fit(links: Links, box: Box | None, puzzle: Puzzle | None) -> Fit | None:
    fits: list[Fit] = []
    for n, lattice in lattices(links, box[0] * box[1] if box else None):
        tally, digit_axis = _tally(links, n, lattice), None
        for way in orientations(lattice):
            if digit_axis in (None, way.digit):
                fits.append(fit(links, n, way, box, puzzle, tally))
                if tally.off_lines and not fits[-1].strays:  # boxes explain all, so this is it
                    digit_axis = way.digit
    return max(fits, key=lambda each: each.score, default=None)


def orientations(lattice: Linear) -> list[Linear]:
    """Each way to name the axes, from the usual one on: the row slowest, and the digit fastest."""
    ways = [Linear(lattice.first, r, c, d) for r, c, d in permutations(lattice.strides)]
    middle = sorted(lattice.strides)[1]
    return sorted(ways, key=lambda way: (way.row < way.column, way.digit == middle, way.digit))


def fit(
    links: Links,
    n: int,
    linear: Linear,
    box: Box | None,
    puzzle: Puzzle | None,
    tally: Tally | None = None,
) -> Fit:
    """How well this numbering fits, with the box that suits it best."""
    tally, place = tally or _tally(links, n, linear), _places(n, linear)
    board, strays = _best_board(n, [(place[a], place[b]) for a, b in tally.off_lines], box, puzzle)
    variants = variants_in(links, board, linear) if strays or links.conditions else {}
    unexplained = sum(
        all((min(a, b), max(a, b)) not in pairs for pairs in variants.values()) for a, b in strays
    )
    explained = tally.inside.total() - unexplained
    rivals = 3 * (n - 1) + (board.box[0] - 1) * (board.box[1] - 1)  # of each candidate
    predicted = n**3 * rivals * len(links.linked) / max(len(links.used), 1)  # in the sample

    found = explained / max(predicted, 1)
    score = explained / max(len(links.pairs), 1) * found
    score *= 1 if n in USUAL_SIZES else ODD_SIZE
    score *= EACH_FURTHER_VARIANT ** max(len(variants) - 1, 0)
    score *= _support(links, place, linear, board, puzzle)

    used = [place[variable] for variable in links.used if variable in place]
    # A rule that we do not know may add any number of ties, so no more than predicted count.
    to_explain = min(tally.inside.total(), predicted) + tally.leaving
    enough = max((ENOUGH if is_usual(n, linear) else ENOUGH_IF_ODD) * to_explain, FEWEST_TIES)
    strays_of = Counter(a for a, _ in strays)
    lacks_ties = any(count - strays_of[place[a]] < rivals for a, count in tally.inside.items())
    return Fit(
        score,
        board,
        linear,
        list(variants),
        len(used) / n**3,
        found,
        len(strays),
        is_convincing=explained > enough and _fills_the_grid(used, n),
        has_stand_ins=lacks_ties and unexplained + tally.leaving > 0,
        looks_renumbered=bool(strays) and set(tally.inside.values()) == {rivals},
    )


def _places(n: int, linear: Linear) -> dict[int, int]:
    """Each variable's position in reading order."""
    return {variable: at for at, variable in enumerate(linear.variables(n))}


def _tally(links: Links, n: int, lattice: Linear) -> Tally:
    point = dict(zip(lattice.variables(n), _points(n), strict=True))
    inside = [(a, b) for a, b in links.pairs if a in point and b in point]
    off_lines = [(a, b) for a, b in inside if _differences(point[a], point[b]) > 1]
    leaving = sum(a in point and b not in point and b in links.choices for a, b in links.pairs)
    return Tally(Counter(a for a, _ in inside), off_lines, leaving)


def _best_board(
    n: int, off_lines: list[Places], box: Box | None, puzzle: Puzzle | None
) -> tuple[Board, list[Places]]:
    """The one whose boxes explain most of these ties, and the strays that it leaves."""
    regions = puzzle.board.regions if puzzle else ()
    shapes = [box] if box else box_shapes(n) or [usual_box(n)]  # a 5x5 can be a Latin square
    boards = (Board(shape, regions=regions) for shape in shapes)
    found = ((board, list(_outside_boxes(board, off_lines))) for board in boards)
    return min(found, key=lambda each: len(each[1]))


def _support(
    links: Links, place: dict[int, int], linear: Linear, board: Board, puzzle: Puzzle | None
) -> float:
    """A factor from 1 on, for what tells apart the axes of one lattice."""
    givens = _share_of_givens(links, linear, puzzle) if puzzle else 0
    units = [place[unit] for unit in links.units if unit in place]
    return (
        (1 + givens**3)  # cubed, since a few match by chance
        * (1 + CELLS_HAVE_A_DIGIT * _share_within_cells(links.chosen_with, linear))
        * (1 + CELLS_HAVE_NO_TWO * _share_within_cells(links.excluded, linear))
        * (1 if _repeat_in_a_box(board, units) else 1 + GIVENS_KEEP_THE_BOXES)
    )


def _fills_the_grid(used: list[int], n: int) -> bool:
    """A loop may end one early, and an encoder may leave out what the givens settle."""
    point = _points(n)
    axes = zip(*(point[place] for place in used), strict=True)
    return len(used) >= LEAST_USED * n**3 and all(len(set(axis)) >= n - 1 for axis in axes)


def _points(n: int) -> list[Point]:
    """The row, column and digit at each place."""
    return list(points(n, (n * n, n, 1)).values())


def _differences(p: Sequence[int], q: Sequence[int]) -> int:
    return (p[0] != q[0]) + (p[1] != q[1]) + (p[2] != q[2])


def _box_of(board: Board) -> dict[int, int]:
    return {cell: number for number, cells in enumerate(board.areas) for cell in cells}


def _outside_boxes(board: Board, pairs: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Those that are not one digit in one box."""
    n, box_of = board.size, _box_of(board)
    return ((a, b) for a, b in pairs if a % n != b % n or box_of.get(a // n) != box_of.get(b // n))


def _repeat_in_a_box(board: Board, places: list[int]) -> bool:
    n, box_of = board.size, _box_of(board)
    return len({(box_of.get(at // n), at % n) for at in places}) < len(places)


def _share_within_cells(linked: dict[int, set[int]], linear: Linear) -> float:
    """How many variables are tied along the digit's axis, against the axis that has most."""
    counts = [
        sum(a - stride in others or a + stride in others for a, others in linked.items())
        for stride in linear.strides
    ]
    return round(counts[-1] / max(*counts, 1), 1)


def _share_of_givens(links: Links, linear: Linear, puzzle: Puzzle) -> float:
    """How many of the unit clauses are the puzzle's givens, or are so but for one shift."""
    n, variables = puzzle.board.size, linear.variables(puzzle.board.size)
    givens = [variables[cell * n + puzzle.givens[cell] - 1] for cell in puzzle.given_cells]
    best = 0.0
    for steps in product((0, -1, 1), repeat=3):
        shift = linear.shift(*steps)
        matches = sum(given + shift in links.units for given in givens)
        best = max(best, matches * SHIFTED_GIVENS if shift else matches)
    return best / max(min(len(givens), len(links.units)), 1)
