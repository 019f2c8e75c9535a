"""Score one way to read a formula: a size, a numbering with its axes named, and a box.

A right reading explains most ties, and most ties that it predicts are there. Its score is the
product of those two shares, times a few factors for what is usual and for the givens. So a 10x10
that contains a 9x9 loses: it explains as much, but predicts half as much again.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import NamedTuple

from ...encoding.linear_numbering import Linear
from ...sudoku.board import Board, Box, box_shapes
from ...sudoku.puzzle import Puzzle
from .lattice import USUAL_SIZES, is_usual, points
from .named_variants import variants_in
from .ties import Ties

# A Sudoku with a whole kind of group wrong still has two thirds of its ties right. Other
# formulas, such as colourings and renumbered Sudokus, come to under a half.
ENOUGH = 0.6
ENOUGH_IF_ODD = 0.85  # among the many odd numberings, one comes near by chance
LEAST_USED = 0.2  # of the n*n*n variables: an encoder may leave out what the givens settle

ODD_SIZE = 0.75
EACH_FURTHER_VARIANT = 0.9
SHIFTED_GIVENS = 0.95  # what givens count for that are all one off
# These only decide where the ties cannot, as when the boxes are missing. The first weighs most.
CELLS_HAVE_A_DIGIT, GIVENS_KEEP_THE_BOXES, CELLS_HAVE_NO_TWO = 0.04, 0.02, 0.01


class Fit(NamedTuple):
    score: float
    board: Board
    linear: Linear
    variants: list[str]  # the named ones that it has the clauses of
    has_variables: bool
    is_convincing: bool
    may_be_renumbered: bool  # it has the shape of a right Sudoku, but not under this numbering


def orientations(lattice: Linear) -> list[Linear]:
    """Each way to name the axes, from the usual one on: the row slowest, and the digit fastest."""
    ways = [Linear(lattice.first, *strides) for strides in permutations(lattice[1:])]
    return sorted(
        ways, key=lambda way: (way.row < way.column, way.digit == sorted(way[1:])[1], way.digit)
    )


def fit(ties: Ties, n: int, linear: Linear, box: Box | None, puzzle: Puzzle | None) -> Fit:
    """How well this numbering fits, with the box that suits it best."""
    place = {variable: at for at, variable in enumerate(linear.variables(n))}
    point = list(points(n, (n * n, n, 1)).values())  # the row, column and digit at each place
    inside = [(place[a], place[b]) for a, b in ties.pairs if a in place and b in place]
    off_lines = [(a, b) for a, b in inside if _differences(point[a], point[b]) > 1]

    regions = puzzle.board.regions if puzzle else ()
    boards = [Board(shape, regions=regions) for shape in ([box] if box else box_shapes(n))]
    strays = {board: list(_outside_boxes(board, off_lines)) for board in boards}
    board = min(boards, key=lambda board: len(strays[board]))
    variants = variants_in(ties, board, linear)
    unexplained = [
        (a, b)
        for a, b in strays[board]
        if not any((min(a, b), max(a, b)) in pairs for pairs in variants.values())
    ]

    explained = len(inside) - len(unexplained)
    rivals = 3 * (n - 1) + (board.box[0] - 1) * (board.box[1] - 1)  # of each candidate
    predicted = n**3 * rivals * len(ties.tied) / max(len(ties.used), 1)  # in the sample
    units = [place[unit] for unit in ties.units if unit in place]
    boxes_hold = not _repeat_in_a_box(board, units)
    givens = _share_of_givens(ties, linear, puzzle) if puzzle else 0

    score = explained / max(len(ties.pairs), 1) * explained / max(predicted, 1)
    score *= 1 + givens**3  # a few match by chance
    score *= 1 if n in USUAL_SIZES else ODD_SIZE
    score *= EACH_FURTHER_VARIANT ** max(len(variants) - 1, 0)
    score *= 1 + CELLS_HAVE_A_DIGIT * _share_within_cells(ties.chosen_with, linear)
    score *= 1 + CELLS_HAVE_NO_TWO * _share_within_cells(ties.excluded, linear)
    score *= 1 + GIVENS_KEEP_THE_BOXES if boxes_hold else 1

    used = [point[place[variable]] for variable in ties.used if variable in place]
    # Ties to helpers need no explaining, but those to other "at least one" variables do.
    leaving = sum(a in place and b not in place and b in ties.choices for a, b in ties.pairs)
    to_explain = min(len(inside), predicted) + leaving
    is_convincing = (
        explained > to_explain * (ENOUGH if is_usual(n, linear) else ENOUGH_IF_ODD)
        and len(used) >= LEAST_USED * n**3
        and all(len(set(axis)) >= n - 1 for axis in zip(*used, strict=True))
    )
    is_regular = set(Counter(a for a, _ in inside).values()) == {rivals}
    may_be_renumbered = bool(strays[board]) and is_regular and givens < ENOUGH
    return Fit(score, board, linear, list(variants), bool(used), is_convincing, may_be_renumbered)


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


def _share_within_cells(tied: dict[int, set[int]], linear: Linear) -> float:
    """How many variables are tied along the digit's axis, against the axis that has most."""
    counts = [
        sum(a - stride in others or a + stride in others for a, others in tied.items())
        for stride in linear[1:]
    ]
    return round(counts[-1] / max(*counts, 1), 1)


def _share_of_givens(ties: Ties, linear: Linear, puzzle: Puzzle) -> float:
    """How many of the unit clauses are the puzzle's givens, or are so but for one shift."""
    n, variables = puzzle.board.size, linear.variables(puzzle.board.size)
    givens = [variables[cell * n + puzzle.givens[cell] - 1] for cell in puzzle.given_cells]
    best = 0.0
    for steps in product((0, -1, 1), repeat=3):
        shift = linear.shift(*steps)
        matches = sum(given + shift in ties.units for given in givens)
        best = max(best, matches * SHIFTED_GIVENS if shift else matches)
    return best / max(min(len(givens), len(ties.units)), 1)
