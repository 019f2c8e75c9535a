"""Work out how large a formula would be without building it, and refuse one that is too large.

Every classic rule is about sets of n variables: the digits of a cell, or the places for a digit in
a group. So the size is a matter of multiplying. An empty 9x9 has 81 cells and 27 * 9 such places:

>>> from sudoku_dimacs import read_puzzles
>>> from sudoku_dimacs.encoding.formula import numbering_for
>>> [empty], recipe = read_puzzles("0" * 81), Recipe("minimal")
>>> size_in_advance(numbering_for(empty, recipe), recipe)  # 81 + 27 * 9 * 36 clauses
Size(variables=729, clauses=8829, is_exact=True)
"""

from typing import NamedTuple

from ..errors import InputError
from ..sat.at_most_one import cost
from ..sat.cnf import MAX_CLAUSES, MAX_VARIABLES
from .added_clauses import converted
from .families import TEXTBOOK
from .numbering import Numbering
from .recipe import Recipe


class Size(NamedTuple):
    """The numbers of variables and of clauses in a formula."""

    variables: int
    clauses: int
    is_exact: bool = True  # if False, the formula has at least this many


class TooLarge(InputError):
    """The formula is over our limits, so we do not build it."""

    size: Size


def size_in_advance(var: Numbering, recipe: Recipe) -> Size:
    """Return the size of the formula that the recipe makes on these variables.

    It is exact for a classic puzzle under a textbook encoding. Otherwise it is a lower bound,
    because the clauses of triads and of variants are not counted.
    """
    board = var.board
    names = {family.name for family in recipe.families(board)}
    if recipe.is_listed:  # the sets differ in length, and we count only those of the cells
        lengths = var.candidate_counts() if "cell-at-most-one" in names else []
        clauses = sum(cost(recipe.amo, length)[0] for length in lengths)
        return Size(var.last_candidate - var.offset, clauses, is_exact=False)
    sets = {"cell": len(board.cells), "group": len(var.groups) * board.size}
    at_least = sum(count for kind, count in sets.items() if f"{kind}-at-least-one" in names)
    at_most = sum(count for kind, count in sets.items() if f"{kind}-at-most-one" in names)
    givens = len(var.puzzle.given_cells) if "given" in names else 0
    added = sum(len(each.clauses) for each in converted(recipe.added, board))
    clauses_each, helpers_each = cost(recipe.amo, board.size)
    return Size(
        var.last_candidate - var.offset + at_most * helpers_each,
        at_least + at_most * clauses_each + givens + added,
        is_exact=recipe.encoding in TEXTBOOK and not board.rules,
    )


def refuse_above_limits(size: Size, recipe: Recipe, n: int) -> None:
    """Raise TooLarge if this size, of the formula for an n by n grid, is over our limits."""
    if size.clauses > MAX_CLAUSES:
        excess = f"{size.clauses:,} clauses; the limit is {MAX_CLAUSES:,}"
    elif size.variables > MAX_VARIABLES:
        excess = f"{size.variables:,} variables; the limit is {MAX_VARIABLES:,}"
    else:
        return
    have = "have" if size.is_exact else "have at least"
    smaller = "more givens" if recipe.encoding == "reduced" else "--encoding reduced"
    error = TooLarge(
        f"the {recipe.encoding} formula of this {n}x{n} puzzle would {have} {excess}",
        f"try {smaller}" + (", or --amo commander" if recipe.amo == "pairwise" else ""),
    )
    error.size = size
    raise error
