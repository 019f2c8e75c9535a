"""Find out from the givens which way up a formula's grid is.

The classic rules stay the same if the grid is mirrored or transposed, or if its digits are
permuted. Such a change is a *symmetry*. So the rules alone cannot tell us whether an encoder counts
its rows from the top or from the bottom. Only the givens can.

Here the puzzle has r1c1=1 and r1c2=2, but under the numbering 100*r+10*c+d the formula has those
givens in row 4. The key 411 stands for the cell r4c1:

>>> from sudoku_dimacs import read_puzzles
>>> [puzzle], usual = read_puzzles("12" + "." * 14), Linear(111, 100, 10, 1)
>>> symmetry = find_symmetries({411: {1}, 421: {2}}, usual, puzzle)[0]
>>> symmetry.in_words
'rows counted from the bottom'
>>> symmetry.applied_to(usual, 4).first  # the variable of r1c1=1
411
"""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

from ..encoding.linear_numbering import Linear
from ..encoding.reduced_numbering import ReducedNumbering
from ..sudoku.board import Board, Cell, Digit
from ..sudoku.puzzle import Puzzle
from ..text import listed
from .shown_givens import Shown, shows_the_givens

Match = Literal["exactly", "at least", "most"]  # see `find_symmetries`


@dataclass(frozen=True)
class Symmetry:
    """A change of a numbering that keeps its variables, and keeps the classic rules as they are."""

    transposed: bool = False
    rows_mirrored: bool = False
    columns_mirrored: bool = False
    digits_reversed: bool = False
    digit_order: tuple[Digit, ...] = ()  # the digits of a cell, if they count neither up nor down

    @classmethod
    def of(cls, numbering: Linear) -> "Symmetry":
        """Return the symmetry that makes this numbering out of the usual one on the same variables.

        In the usual one, rows, columns and digits count upwards, and the next row adds more to the
        variable than the next column does.

        >>> Symmetry.of(Linear(111, 10, 100, 1)).in_words  # 10*r+100*c+d
        'rows and columns swapped'
        """
        return cls(
            transposed=abs(numbering.row) < abs(numbering.column),
            rows_mirrored=numbering.row < 0,
            columns_mirrored=numbering.column < 0,
            digits_reversed=numbering.digit < 0,
            digit_order=numbering.order,
        )

    def applied_to(self, numbering: Linear, n: int) -> Linear:
        """Return the changed numbering of an n by n grid. It is transposed first, then mirrored.

        The numbering's digits must count up or down. Any other order that it has is lost.
        """
        first, (row, column, digit) = numbering.first, numbering.strides
        if self.transposed:
            row, column = column, row
        # To mirror an axis, start at its far end and step backwards.
        if self.rows_mirrored:
            first, row = first + (n - 1) * row, -row
        if self.columns_mirrored:
            first, column = first + (n - 1) * column, -column
        if self.digits_reversed:
            first, digit = first + (n - 1) * digit, -digit
        return Linear(first, row, column, digit, self.digit_order)

    @property
    def is_identity(self) -> bool:
        """True if this symmetry changes nothing."""
        return self == Symmetry()

    @property
    def changes(self) -> list[str]:
        """A few words for each thing that this symmetry changes."""
        order = " ".join(map(str, self.digit_order))
        changes = {
            "rows and columns swapped": self.transposed,
            "rows counted from the bottom": self.rows_mirrored,
            "columns counted from the right": self.columns_mirrored,
            "digits counted down": self.digits_reversed,
            f"the digits in the order {order}": bool(self.digit_order),
        }
        return [words for words, applies in changes.items() if applies]

    @property
    def in_words(self) -> str:
        """All of the changes, as in "rows and columns swapped and digits counted down"."""
        return listed(self.changes)


def find_symmetries(
    shown: Shown, numbering: Linear, puzzle: Puzzle, match: Match = "exactly"
) -> list[Symmetry]:
    """Return the symmetries of the numbering under which `shown` matches the puzzle's givens.

    `shown` has the givens that the formula seems to have. It maps a cell's variable for the digit 1
    to the digits that the cell's given may be. `match` says how well they must match:

    - "exactly": every given is shown, and nothing else except what the givens force in one step.
    - "at least": every given is shown, among any other digits. This suits the digits of a model.
    - "most": some givens may be forgotten, as `shows_the_givens` allows. The digits keep their
      order, because with givens missing, another order would be a mere guess.

    The likeliest symmetry comes first. For "most", that is the one which changes nothing, if it
    matches. Otherwise it is the one that leads to the most usual numbering.

    Givens that are merely shifted into other cells match under no symmetry.
    """
    n, mirrorings = puzzle.board.size, _mirrorings(puzzle.board)
    if match == "most":
        return [
            m for m in mirrorings if shows_the_givens(shown, m.applied_to(numbering, n), puzzle)
        ]

    must_be_blank = _cells_with_a_choice(puzzle) if match == "exactly" else []
    found = []
    for mirroring in mirrorings:
        key_of = mirroring.applied_to(numbering, n).variables(n)[::n]  # each cell's key in `shown`
        if any(key_of[cell] in shown for cell in must_be_blank):
            continue
        places = {digit: set(puzzle.board.digits) for digit in puzzle.board.digits}
        for cell in puzzle.given_cells:
            places[puzzle.givens[cell]] &= shown.get(key_of[cell], set())
        if order := _digit_order(places):
            found.append(_with_digit_order(mirroring, order))

    def oddness(symmetry: Symmetry) -> tuple[bool, int]:
        from_the_usual = Symmetry.of(symmetry.applied_to(numbering, n))
        return bool(from_the_usual.digit_order), len(from_the_usual.changes)

    return sorted(found, key=oddness)


def _mirrorings(board: Board) -> Iterator[Symmetry]:
    """Yield the symmetries that move only cells, starting with the one that changes nothing.

    A board whose boxes are not square cannot be transposed, since that would change its rules.
    """
    can_transpose = board.box[0] == board.box[1] or not board.boxes
    for transposed, rows, columns in product((False, True), repeat=3):
        if can_transpose or not transposed:
            yield Symmetry(transposed, rows, columns)


def _cells_with_a_choice(puzzle: Puzzle) -> list[Cell]:
    """Return the blank cells whose digit the givens do not force in one step.

    A digit is forced if it is the cell's last candidate, or if the cell is its last place in a
    group. Players call these a naked single and a hidden single.
    """
    var = ReducedNumbering(puzzle)
    hidden = {xs[0] for _, places in var.in_group for xs in places.values() if len(xs) == 1}
    left = {cell: set(digits.values()) for cell, digits in var.in_cell.items()}
    return [cell for cell in left if len(left[cell]) > 1 and hidden.isdisjoint(left[cell])]


def _digit_order(places: Mapping[Digit, Set[int]]) -> list[Digit] | None:
    """Return the digits in the order of a cell's variables, or None if no order is found.

    `places` says, for each digit, which of a cell's variables may stand for it: 1 for the first,
    and so on. Three usual orders are tried first: upwards, downwards, and the one that `digit % n`
    gives. Here the digit 4 must have the first variable:

    >>> _digit_order({1: {2}, 2: {3, 4}, 3: {3, 4}, 4: {1}})
    [4, 1, 2, 3]
    """
    upwards = sorted(places)
    for order in (upwards, upwards[::-1], upwards[-1:] + upwards[:-1]):
        if all(place in places[digit] for place, digit in enumerate(order, 1)):
            return order
    digit_at: dict[int, Digit] = {}
    for digit in sorted(places, key=lambda digit: len(places[digit])):
        if not (free := places[digit] - digit_at.keys()):
            return None
        digit_at[min(free)] = digit
    return [digit_at[place] for place in upwards]


def _with_digit_order(symmetry: Symmetry, order: list[Digit]) -> Symmetry:
    """Return the symmetry, with a cell's variables standing for the digits in this order."""
    if order == sorted(order):
        return symmetry
    if order == sorted(order, reverse=True):
        return replace(symmetry, digits_reversed=True)
    return replace(symmetry, digit_order=tuple(order))
