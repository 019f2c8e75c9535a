"""Find out from the givens how a numbering is turned.

Rows from the bottom, columns from the right, swapped axes and another order of the digits all leave
the classic rules as they are. So the rules show a numbering only up to such a *turn*. Here the
puzzle has r1c1=1 and r1c2=2, and the formula has those givens in its last row:

>>> from sudoku_dimacs import read_puzzles
>>> usual, [puzzle] = Linear(111, 100, 10, 1), read_puzzles("12" + "." * 14)
>>> turns(givens_shown([[411], [422], *([x, -x] for x in usual.variables(4))], usual, 4),
...       usual, puzzle)[0].turn
['rows counted from the bottom']
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import chain, product

from ..encoding.linear_numbering import Linear
from ..encoding.numbering import Numbering
from ..encoding.reduced_numbering import ReducedNumbering
from ..sat.constraints import Clause
from ..sudoku.board import Board, Cell, Digit
from ..sudoku.puzzle import Puzzle
from .links import forced_variables

MOST = 0.75  # of the givens

# The cells that look given, each under its first variable, with the digits that it may be given.
Shown = Mapping[int, Set[Digit]]


def givens_shown(clauses: Sequence[Clause], numbering: Linear, n: int) -> Shown:
    """A given is forced, or is all that is not struck out, or its whole cell is simplified away.

    Then it is a digit that no other cell of its row or its column can take, or else one that
    these have no "at least one" clause for.
    """
    var = Numbering(Puzzle.blank(Board((1, n))), numbering)
    literals, true = set(chain.from_iterable(clauses)), forced_variables(clauses)
    struck = {-clause[0] for clause in clauses if len(clause) == 1}
    possible = {
        cell: {digit for digit, x in digits.items() if x in literals and x not in struck}
        for cell, digits in var.in_cell.items()
    }
    stated, missing = {}, {}
    for cell, digits in var.in_cell.items():
        if given := {digit for digit, x in digits.items() if x in true}:
            stated[cell] = given
        elif len(left := {digit for digit, x in digits.items() if x not in struck}) == 1:
            stated[cell] = left
        elif not any(x in literals or -x in literals for x in digits.values()):
            peers = (peer for g in var.board.groups if cell in g.cells for peer in g.cells)
            missing[cell] = set(digits).difference(*(possible[peer] for peer in peers))
    for cell, asked in _asked_for(clauses, var, literals).items() if missing else ():
        if cell in missing and not missing[cell]:
            missing[cell] = set(var.board.digits) - asked
    shown = missing or stated  # to simplify the givens away leaves other unit clauses
    return {var(cell, 1): digits for cell, digits in shown.items()}


def _asked_for(clauses: Sequence[Clause], var: Numbering, used: Set[int]) -> dict[Cell, set[Digit]]:
    """For a cell, the digits that a clause puts somewhere in its row or column, if any does."""
    choices, asked = set(map(frozenset, clauses)), defaultdict(set)
    for group, places in var.in_group:
        for digit in (d for d, xs in places.items() if frozenset(used & set(xs)) in choices):
            for cell in group.cells:
                asked[cell].add(digit)
    return asked


def shows_the_givens(shown: Shown, numbering: Linear, puzzle: Puzzle) -> bool:
    """All of them. Or else most and nothing more, as from an encoder that forgets each 9."""
    var, cells = Numbering(puzzle, numbering), puzzle.given_cells
    right = sum(puzzle.givens[cell] in shown.get(var(cell, 1), ()) for cell in cells)
    return right == len(cells) or right == len(shown) >= max(MOST * len(cells), puzzle.board.size)


def nearest_turn(shown: Shown, numbering: Linear, puzzle: Puzzle) -> Linear:
    """For givens that are forgotten. With the digits in another order, it would be a mere guess."""
    ways = _mirrorings(numbering, puzzle.board)
    return next((way for way in ways if shows_the_givens(shown, way, puzzle)), numbering)


def digits_shown(model: Set[int], numbering: Linear, n: int) -> Shown:
    cells = Numbering(Puzzle.blank(Board((1, n))), numbering).in_cell.values()
    return {digits[1]: {d for d, x in digits.items() if x in model} for digits in cells}


def turns(shown: Shown, numbering: Linear, puzzle: Puzzle, exactly: bool = True) -> list[Linear]:
    """The turns of this numbering under which the puzzle's givens are shown, the least one first.

    To show them `exactly` is to show nothing else, but for what they force at first sight.
    """
    n, found = puzzle.board.size, []
    has_a_choice = _cells_with_a_choice(puzzle)
    for mirrored in _mirrorings(numbering, puzzle.board):
        first_of = mirrored.variables(n)[::n]
        places = {digit: set(puzzle.board.digits) for digit in puzzle.board.digits}
        for cell in puzzle.given_cells:
            places[puzzle.givens[cell]] &= shown.get(first_of[cell], set())
        shows_more = exactly and any(first_of[cell] in shown for cell in has_a_choice)
        if not shows_more and (order := _digit_order(places)):
            found.append(_with_order(mirrored, order))
    return sorted(found, key=lambda turned: (bool(turned.order), len(turned.turn)))


def still_open(numbering: Linear, puzzle: Puzzle) -> set[int]:
    """The variables of the candidates that the givens leave."""
    var = Numbering(puzzle, numbering)
    return {var(cell, digit) for _, cell, digit in ReducedNumbering(puzzle).candidates()}


def _cells_with_a_choice(puzzle: Puzzle) -> list[Cell]:
    """The open ones that have no naked single and no hidden one."""
    var = ReducedNumbering(puzzle)
    hidden = {xs[0] for _, places in var.in_group for xs in places.values() if len(xs) == 1}
    left = {cell: set(digits.values()) for cell, digits in var.in_cell.items()}
    return [cell for cell in left if len(left[cell]) > 1 and hidden.isdisjoint(left[cell])]


def _mirrorings(numbering: Linear, board: Board) -> Iterator[Linear]:
    """Boxes that are not square tell the rows from the columns by themselves."""
    axes = [(numbering.row, numbering.column), (numbering.column, numbering.row)]
    can_swap = board.box[0] == board.box[1] or not board.boxes
    for (row, column), down, across in product(axes if can_swap else axes[:1], (1, -1), (1, -1)):
        to_the_far_ends = (row if down < 0 else 0) + (column if across < 0 else 0)
        first = numbering.first + (board.size - 1) * to_the_far_ends
        yield Linear(first, down * row, across * column, numbering.digit)


def _digit_order(places: Mapping[Digit, Set[int]]) -> list[Digit] | None:
    """An order that has each digit in one of its places. The usual ones are tried first."""
    up = sorted(places)
    for order in (up, up[::-1], up[-1:] + up[:-1]):
        if all(place in places[digit] for place, digit in enumerate(order, 1)):
            return order
    digit_at: dict[int, Digit] = {}
    for digit in sorted(places, key=lambda digit: len(places[digit])):
        if not (free := places[digit] - digit_at.keys()):
            return None
        digit_at[min(free)] = digit
    return [digit_at[place] for place in up]


def _with_order(numbering: Linear, order: list[Digit]) -> Linear:
    if order == sorted(order, reverse=True):  # this one is still linear
        first = numbering.first + (len(order) - 1) * numbering.digit
        return numbering._replace(first=first, digit=-numbering.digit)
    return numbering if order == sorted(order) else numbering._replace(order=tuple(order))
