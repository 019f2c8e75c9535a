"""Work out which givens somebody else's formula seems to have.

Encoders state the given r1c1=5 in three ways:

- with the unit clause "r1c1=5";
- with a unit clause against each of the cell's other digits;
- by *simplifying it away*: the cell's variables are in no clause at all, and the clauses that the
  given makes true are left out.

However it is stated, we say that the formula *shows* the given. `symmetry` compares what a formula
shows with the puzzle, to find out which way up the formula's grid is.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from itertools import chain

from ..encoding.linear_numbering import Linear
from ..encoding.numbering import Numbering
from ..encoding.reduced_numbering import ReducedNumbering
from ..sat.constraints import Clause
from ..sudoku.board import Board, Cell, Digit
from ..sudoku.puzzle import Puzzle
from .links import forced_variables

# An encoder with a bug may forget some givens, such as every 9. Its formula still counts as showing
# the puzzle if it shows this share of the givens, and nothing else.
MIN_SHOWN_SHARE = 0.75

# For each cell that seems to have a given, the digits which that given may be. The key is the
# cell's variable for the digit 1, which stays the same when the grid is mirrored or transposed.
Shown = Mapping[int, Set[Digit]]


def givens_shown(clauses: Sequence[Clause], numbering: Linear, n: int) -> Shown:
    """Return the givens that the clauses show, if the n by n grid has this numbering.

    The result maps each cell that seems to have a given to the digits which that given may be. A
    cell is named by its variable for the digit 1. Here r1c2=3 is shown:

    >>> clauses = [[100 * r + 10 * c + d for d in (1, 2, 3, 4)]
    ...            for r in (1, 2, 3, 4) for c in (1, 2, 3, 4)]
    >>> givens_shown([*clauses, [123]], Linear(111, 100, 10, 1), 4)
    {121: {3}}

    If some cells are in no clause, only those cells are returned. An encoder that simplifies the
    givens away leaves unit clauses too, but they are consequences of the givens.
    """
    var = _latin_square(numbering, n)
    literals = set(chain.from_iterable(clauses))
    true = forced_variables(clauses)
    false = {-clause[0] for clause in clauses if len(clause) == 1}
    stated: dict[Cell, set[Digit]] = {}
    absent: list[Cell] = []
    for cell, digits in var.in_cell.items():
        if given := {digit for digit, x in digits.items() if x in true}:
            stated[cell] = given
        elif len(left := {digit for digit, x in digits.items() if x not in false}) == 1:
            stated[cell] = left
        elif not any(x in literals or -x in literals for x in digits.values()):
            absent.append(cell)
    shown = _simplified_givens(absent, clauses, var, literals, false) if absent else stated
    return {var(cell, 1): digits for cell, digits in shown.items()}


def _simplified_givens(
    cells: list[Cell],
    clauses: Sequence[Clause],
    var: Numbering,
    literals: Set[int],
    false: Set[int],
) -> dict[Cell, set[Digit]]:
    """Return the digits that may have been given in each of these cells, which are in no clause.

    Such a digit is one that no other cell of the row or the column can take. If there is none, it
    is one for which neither the row nor the column has an "at least one" clause.

    `literals` has every literal that occurs in the clauses, and `false` has the variables that unit
    clauses make false.
    """
    possible = {
        cell: {digit for digit, x in digits.items() if x in literals and x not in false}
        for cell, digits in var.in_cell.items()
    }
    asked_for, every_digit = _digits_asked_for(clauses, var, literals), set(var.board.digits)
    givens = {}
    for cell in cells:
        givens[cell] = every_digit.difference(*(possible[peer] for peer in var.board.peers(cell)))
        if not givens[cell] and cell in asked_for:
            givens[cell] = every_digit - asked_for[cell]
    return givens


def _digits_asked_for(
    clauses: Sequence[Clause], var: Numbering, literals: Set[int]
) -> dict[Cell, set[Digit]]:
    """Return, for each cell, the digits that have an "at least one" clause in its row or column.

    Such a clause need list only the places whose variables are in `literals`, the literals that
    occur in the formula. A cell that has no such digit is left out.
    """
    present, asked_for = set(map(frozenset, clauses)), defaultdict(set)
    for group, places in var.in_group:
        for digit, variables in places.items():
            if frozenset(literals & set(variables)) in present:
                for cell in group.cells:
                    asked_for[cell].add(digit)
    return asked_for


def digits_shown(model: Set[int], numbering: Linear, n: int) -> Shown:
    """Return the digits that a model puts in each cell, as if all of them were givens.

    As in `givens_shown`, a cell is named by its variable for the digit 1.
    """
    cells = _latin_square(numbering, n).in_cell.values()
    return {digits[1]: {d for d, x in digits.items() if x in model} for digits in cells}


def shows_the_givens(shown: Shown, numbering: Linear, puzzle: Puzzle) -> bool:
    """Return True if all of the puzzle's givens are shown, or else most of them and nothing more.

    "Most" is at least MIN_SHOWN_SHARE of the givens. It is also at least as many as a row has
    cells, since a few may match by chance.
    """
    var, cells = Numbering(puzzle, numbering), puzzle.given_cells
    matching = sum(puzzle.givens[cell] in shown.get(var(cell, 1), ()) for cell in cells)
    are_most = matching >= max(MIN_SHOWN_SHARE * len(cells), puzzle.board.size)
    return matching == len(cells) or (are_most and matching == len(shown))


def still_open(numbering: Linear, puzzle: Puzzle) -> set[int]:
    """Return the variables of the candidates that the givens neither state nor rule out."""
    var = Numbering(puzzle, numbering)
    return {var(cell, digit) for _, cell, digit in ReducedNumbering(puzzle).candidates()}


def _latin_square(numbering: Linear, n: int) -> Numbering:
    """Return the variables of an empty n by n grid that has rows and columns, but no boxes."""
    return Numbering(Puzzle.blank(Board((1, n))), numbering)
