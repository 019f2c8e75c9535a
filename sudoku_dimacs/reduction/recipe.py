"""The choices that turn one puzzle into one of its many formulas."""

from collections.abc import Iterable
from typing import NamedTuple

from ..errors import InputError
from ..sat.at_most_one import AT_MOST_ONE, Amo
from ..sudoku.board import Board
from ..text import quoted
from .families import ENCODINGS, Encoding, Family
from .numbering import LARGEST_DECIMAL, ORDERS, Order
from .variants import families_of

LARGEST_EXTENDED = 25  # by default, larger grids are reduced


class Recipe(NamedTuple):
    encoding: Encoding = "reduced"
    amo: Amo = "pairwise"
    numbering: Order = "digit"
    without: tuple[str, ...] = ()

    def families(self, board: Board) -> list[Family]:
        every = [*ENCODINGS[self.encoding], *families_of(board)]
        return [family for family in every if family.name not in self.without]


def choose_recipe(
    board: Board,
    encoding: Encoding | None = None,
    amo: Amo = "pairwise",
    numbering: Order = "digit",
    without: Iterable[str] = (),
) -> Recipe:
    """A recipe from a user's choices, which are checked against each other and the board."""
    if not encoding:
        encoding = "reduced" if board.size > LARGEST_EXTENDED else "extended"
    recipe = Recipe(encoding, amo, numbering, tuple(sorted(set(without))))
    check_choice("encoding", encoding, ENCODINGS)
    check_choice("at-most-one method", amo, AT_MOST_ONE)
    check_choice("numbering", numbering, ORDERS)
    for name in recipe.without:
        check_choice("family", name, [f.name for f in Recipe("extended").families(board)])
    if numbering == "decimal" and board.size > LARGEST_DECIMAL:
        raise InputError("decimal numbering stops at 9x9", "use --numbering digit or cell")
    if encoding == "reduced" and numbering != "digit":
        raise InputError("reduced has a numbering of its own", "use --encoding extended")
    if encoding == "reduced" and "given" in recipe.without:
        raise InputError("reduced has the givens built in", "use --encoding extended")
    return recipe


def check_choice(what: str, choice: str, known: Iterable[str]) -> None:
    if choice not in known:
        raise InputError(f"there is no {what} {quoted(choice)}", f"choose from {', '.join(known)}")
