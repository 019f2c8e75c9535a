"""Score an interpretation of a formula, and say how far the best one can be trusted.

An *interpretation* is a size, a linear numbering and a shape of box. It predicts which variables
are *linked*, which means that one excludes the other, or that both are in one "at least one"
clause. For example, r1c1=5 should be linked to r1c2=5 and to r1c1=6, but not to r5c5=7.

So we ask two questions of each interpretation:

1. What share of the formula's links does it predict?
2. What share of the links that it predicts does the formula have?

Its score is the product of the two shares, times a few factors for what is usual and for the
givens. Both shares are needed. A 10x10 grid that contains the formula's 9x9 predicts all of the
links too, but it also predicts many that are not there.

`best_fit` finds the interpretation with the highest score. Even the best may be poor, as the
formula may be no Sudoku at all. So `confidence_in` decides whether to believe it.

In this module, the *place* of a candidate is its position in reading order, from 0. In a 9x9,
r1c1=1 has the place 0, r1c1=2 has the place 1, and r1c2=1 has the place 9.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import Literal, NamedTuple

from ..encoding.linear_numbering import Linear
from ..sudoku.board import Board, Box, box_shapes, usual_box
from ..sudoku.puzzle import Puzzle
from .lattice import USUAL_SIZES, Point, is_usual, lattices, points
from .links import Links, Pair
from .named_variants import Places, variants_in

# These factors lower a score, so that a far-fetched interpretation needs better evidence.
UNUSUAL_SIZE_FACTOR = 0.75  # a 9x9 whose loops run one too far should not pass for a 10x10
FURTHER_VARIANT_FACTOR = 0.9  # for each variant but the first; many could explain any links
SHIFTED_GIVENS_FACTOR = 0.95  # givens that are all one off still show the axes, but exact ones win

# These bonuses are so small that they only decide between equals. That is needed when a formula
# has no box rule, as rows, columns and digits then look alike. The more telling a sign, the larger
# its bonus.
CELL_AT_LEAST_ONE_BONUS = 0.04  # the "at least one" clauses are about the digits of one cell
GIVENS_FIT_BOXES_BONUS = 0.02  # the unit clauses put no digit twice in a box
CELL_AT_MOST_ONE_BONUS = 0.01  # the digits of one cell exclude each other

# These thresholds decide whether the best interpretation is believed at all.
#
# The share of the links that it must explain, if it has a usual numbering, such as a 9x9 numbered
# `cell`. A Sudoku with a whole kind of group wrong still has two thirds of its links right. Other
# formulas, such as graph colourings and Sudokus with shuffled variables, come to under a half.
MIN_EXPLAINED_SHARE = 0.6
# The same for an unusual numbering, such as a 10x10 that starts at variable 618. There are so many
# of those that one of them may come close by chance.
MIN_EXPLAINED_SHARE_IF_UNUSUAL = 0.85
# The number of explained links that it must exceed. This is a tenth of those of a 4x4. A few dozen
# are too few, because some numbering explains that many by chance.
MIN_EXPLAINED_LINKS = 64
# The share of its n*n*n variables that must be in some clause. This is low, because an encoder may
# leave out every variable that the givens settle.
MIN_USED_SHARE = 0.2


class Fit(NamedTuple):
    """An interpretation, with measurements of how well it fits the formula.

    Links are counted in the sample that `Links` takes, and a link counts once from each end.
    """

    board: Board
    linear: Linear
    variants: list[str]  # the named variants whose clauses the formula has
    score: float
    is_usual: bool  # as `lattice.is_usual` says of the numbering, before any symmetry is applied
    used_places: list[int]  # the candidates whose variables are in some clause
    predicted: float  # the number of links that the classic rules would make
    explained: int  # the links that the classic rules or the variants account for
    unexplained: int  # the links between candidates that neither accounts for
    leaving: int  # the links to variables outside the grid which do not look like helpers
    links_of: Counter[int]  # for each place, the number of its links to other candidates
    non_classic_links_of: Counter[int]  # how many of those no classic rule accounts for

    @property
    def found_share(self) -> float:
        """The share of the predicted links that the formula has."""
        return self.explained / max(self.predicted, 1)


class Confidence(NamedTuple):
    """How far an interpretation can be trusted, and why.

    level      meaning                                        what follows
    none       It explains too little of the formula.         We ask for the numbering.
    ambiguous  A numbering that is not linear may fit better. We ask for the numbering.
    doubtful   Other links replace some of the classic ones.  "Wrong" may need more evidence.
    high       Nothing speaks against it.                     We rely on it.
    """

    level: Literal["none", "ambiguous", "doubtful", "high"]
    reason: str


class Tally(NamedTuple):
    """Counts of the sampled links, by where they lie on one lattice.

    A *lattice* is the n*n*n variables of a numbering, before we know which of its three axes is the
    row, the column or the digit. A *line* is n variables that differ on one axis only. The counts
    are the same however the axes are named, so they are made only once.
    """

    inside: Counter[int]  # for each variable of the lattice, the number of its links to others
    off_lines: list[Pair]  # those links that are on no line of the lattice, such as within a box
    leaving: int  # the links to variables outside the lattice which do not look like helpers


def confidence_in(best: Fit, is_confirmed: bool = False) -> Confidence:
    """Return how far to trust a fit. It `is_confirmed` if it has exactly the puzzle's givens.

    A confirmed fit never gets the level "none" or "ambiguous". It may still be "doubtful", because
    each caller must weigh that doubt against what it knows of the givens.
    """
    if not is_confirmed and not _explains_enough(best):
        return Confidence("none", f"the numbering {best.linear} explains too little of the formula")
    if not is_confirmed and _looks_renumbered(best):
        return Confidence(
            "ambiguous",
            f"this may be a wrong Sudoku that is numbered {best.linear}, or a right one under a"
            " numbering that is not linear, such as box by box",
        )
    if _lacks_classic_links(best) and (best.unexplained or best.leaving):
        return Confidence("doubtful", "unrecognised clauses take the place of some classic rules")
    if is_confirmed:
        return Confidence("high", "the formula has exactly the puzzle's givens")
    return Confidence("high", "the rules of Sudoku explain most of the formula's links")


def _explains_enough(best: Fit) -> bool:
    """Return True if the fit explains most of the formula's links, and too many for mere chance."""
    # A rule that we do not know may add any number of links, so no more count than are predicted.
    to_explain = min(best.links_of.total(), best.predicted) + best.leaving
    share = MIN_EXPLAINED_SHARE if best.is_usual else MIN_EXPLAINED_SHARE_IF_UNUSUAL
    return best.explained > max(share * to_explain, MIN_EXPLAINED_LINKS) and _fills_the_grid(best)


def _fills_the_grid(best: Fit) -> bool:
    """Return True if enough variables are used, and they reach nearly every row, column and digit.

    One value may be missing on each axis, since a loop may end one step early.
    """
    n = best.board.size
    if len(best.used_places) < MIN_USED_SHARE * n**3:
        return False
    point = _points(n)
    axes = zip(*(point[place] for place in best.used_places), strict=True)
    return all(len(set(axis)) >= n - 1 for axis in axes)


def _looks_renumbered(best: Fit) -> bool:
    """Return True if each candidate has as many links as it should, but some go to wrong places.

    In a 9x9, each candidate then has 28 links, but not the 28 of the classic rules. That is how a
    right formula looks if we have put its variables in the wrong cells.
    """
    counts = set(best.links_of.values())
    return bool(best.non_classic_links_of) and counts == {_links_per_candidate(best.board)}


def _lacks_classic_links(best: Fit) -> bool:
    """Return True if some candidate has links, but not all of those of the classic rules."""
    wanted, non_classic = _links_per_candidate(best.board), best.non_classic_links_of
    return any(count - non_classic[place] < wanted for place, count in best.links_of.items())


def best_fit(links: Links, box: Box | None, puzzle: Puzzle | None) -> Fit | None:
    """Return the interpretation with the highest score, or None if there is none to try."""
    fits: list[Fit] = []
    for n, lattice in lattices(links, box[0] * box[1] if box else None):
        tally, digit_stride = _tally(links, n, lattice), None
        for linear in orientations(lattice):
            if digit_stride in (None, linear.digit):
                fits.append(fit(links, n, linear, box, puzzle, tally))
                # If boxes explain every link off the lines, the digits' axis is the right one.
                if tally.off_lines and not fits[-1].non_classic_links_of:
                    digit_stride = linear.digit
    return max(fits, key=lambda each: each.score, default=None)


def orientations(lattice: Linear) -> list[Linear]:
    """Return the six numberings that name the lattice's three axes row, column and digit.

    The *stride* of an axis is what one step along it adds to the variable. The most usual numbering
    comes first: the row has the longest stride and the digit the shortest, as in 100*r+10*c+d.
    """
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
    """Return how well this numbering of an n by n grid fits the formula's links.

    `box` and `puzzle` are what the user has stated, if anything. Without a `box`, we take the shape
    that explains most links. To save time, a caller can pass the `tally` of another numbering with
    the same variables.
    """
    tally, place = tally or _tally(links, n, linear), _places(n, linear)
    off_lines = [(place[a], place[b]) for a, b in tally.off_lines]
    board, non_classic = _best_board(n, off_lines, box, puzzle)
    variants = variants_in(links, board, linear) if non_classic or links.conditions else {}
    unexplained = sum(
        all((min(a, b), max(a, b)) not in pairs for pairs in variants.values())
        for a, b in non_classic
    )
    explained = tally.inside.total() - unexplained
    # Only a sample of the variables has its links counted, so the prediction is scaled down.
    predicted = n**3 * _links_per_candidate(board) * len(links.linked) / max(len(links.used), 1)

    score = explained / max(len(links.pairs), 1) * (explained / max(predicted, 1))
    score *= 1 if n in USUAL_SIZES else UNUSUAL_SIZE_FACTOR
    score *= FURTHER_VARIANT_FACTOR ** max(len(variants) - 1, 0)
    score *= _support_for_axes(links, place, linear, board, puzzle)
    return Fit(
        board,
        linear,
        list(variants),
        score,
        is_usual=is_usual(n, linear),
        used_places=[place[variable] for variable in links.used if variable in place],
        predicted=predicted,
        explained=explained,
        unexplained=unexplained,
        leaving=tally.leaving,
        links_of=Counter({place[variable]: count for variable, count in tally.inside.items()}),
        non_classic_links_of=Counter(a for a, _ in non_classic),
    )


def _links_per_candidate(board: Board) -> int:
    """Return the number of others that the classic rules link each candidate to: 28 in a 9x9.

    There are n - 1 in its cell, in its row and in its column, and then the rest of its box.
    """
    height, width = board.box
    return 3 * (board.size - 1) + (height - 1) * (width - 1)


def _places(n: int, linear: Linear) -> dict[int, int]:
    """Map each cell variable to its candidate's position in reading order, from 0."""
    return {variable: at for at, variable in enumerate(linear.variables(n))}


def _tally(links: Links, n: int, lattice: Linear) -> Tally:
    """Count the sampled links: those within the lattice, off its lines, and out of it."""
    point = dict(zip(lattice.variables(n), _points(n), strict=True))
    inside = [(a, b) for a, b in links.pairs if a in point and b in point]
    off_lines = [(a, b) for a, b in inside if _differences(point[a], point[b]) > 1]
    leaving = sum(a in point and b not in point and b in links.choices for a, b in links.pairs)
    return Tally(Counter(a for a, _ in inside), off_lines, leaving)


def _best_board(
    n: int, off_lines: list[Places], box: Box | None, puzzle: Puzzle | None
) -> tuple[Board, list[Places]]:
    """Return the board whose boxes explain most of these links, and the links that remain.

    `off_lines` has the links that no cell, row or column explains. A size that has no boxes, such
    as 5x5, is taken to be a Latin square.
    """
    regions = puzzle.board.regions if puzzle else ()
    shapes = [box] if box else box_shapes(n) or [usual_box(n)]
    boards = (Board(shape, regions=regions) for shape in shapes)
    found = ((board, list(_outside_boxes(board, off_lines))) for board in boards)
    return min(found, key=lambda each: len(each[1]))


def _support_for_axes(
    links: Links, place: dict[int, int], linear: Linear, board: Board, puzzle: Puzzle | None
) -> float:
    """Return a bonus of 1 or more, by which the numbering's score is multiplied.

    It grows with the evidence that we have not mixed up which steps are rows, columns and digits.
    """
    givens = _share_of_givens(links, linear, puzzle) if puzzle else 0
    units = [place[unit] for unit in links.units if unit in place]
    return (
        (1 + givens**3)  # cubed, so that the few which match by chance count for little
        * (1 + CELL_AT_LEAST_ONE_BONUS * _share_within_cells(links.chosen_with, linear))
        * (1 + CELL_AT_MOST_ONE_BONUS * _share_within_cells(links.excluded, linear))
        * (1 if _repeat_in_a_box(board, units) else 1 + GIVENS_FIT_BOXES_BONUS)
    )


def _points(n: int) -> list[Point]:
    """Return the row, the column and the digit of each place, all counted from 0."""
    return list(points(n, (n * n, n, 1)).values())


def _differences(p: Sequence[int], q: Sequence[int]) -> int:
    """Return the number of axes on which two points differ."""
    return (p[0] != q[0]) + (p[1] != q[1]) + (p[2] != q[2])


def _box_of(board: Board) -> dict[int, int]:
    """Return the number of each cell's box, or of its jigsaw region."""
    return {cell: number for number, cells in enumerate(board.areas) for cell in cells}


def _outside_boxes(board: Board, pairs: list[Places]) -> Iterator[Places]:
    """Yield the pairs that no box rule explains: those whose digits or whose boxes differ."""
    n, box_of = board.size, _box_of(board)
    return ((a, b) for a, b in pairs if a % n != b % n or box_of.get(a // n) != box_of.get(b // n))


def _repeat_in_a_box(board: Board, places: list[int]) -> bool:
    """Return True if two of these candidates put the same digit in the same box."""
    n, box_of = board.size, _box_of(board)
    return len({(box_of.get(at // n), at % n) for at in places}) < len(places)


def _share_within_cells(linked: dict[int, set[int]], linear: Linear) -> float:
    """Return, from 0 to 1, how strongly these links suggest that we have the digits' axis right.

    `linked` has the variables that each variable is linked to. For each axis, we count the
    variables that are linked to a neighbour along it, as r1c1=5 may be to r1c1=6. The result is the
    count for the digits' axis, divided by the highest of the three counts. It is rounded to a
    tenth, so that the luck of the sample does not decide.
    """
    counts = [
        sum(a - stride in others or a + stride in others for a, others in linked.items())
        for stride in linear.strides
    ]
    return round(counts[-1] / max(*counts, 1), 1)


def _share_of_givens(links: Links, linear: Linear, puzzle: Puzzle) -> float:
    """Return how well the unit clauses match the puzzle's givens, from 0 to 1.

    Unit clauses that are all one row, column or digit off, as when a loop counts from 0, match too.
    They only score a little less.
    """
    n, variables = puzzle.board.size, linear.variables(puzzle.board.size)
    givens = [variables[cell * n + puzzle.givens[cell] - 1] for cell in puzzle.given_cells]
    best = 0.0
    for steps in product((0, -1, 1), repeat=3):
        shift = linear.shift(*steps)
        matches = sum(given + shift in links.units for given in givens)
        best = max(best, matches * SHIFTED_GIVENS_FACTOR if shift else matches)
    return best / max(min(len(givens), len(links.units)), 1)
