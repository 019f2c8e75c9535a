"""The choices that turn one puzzle into one of its many formulas."""

from collections.abc import Iterable
from typing import NamedTuple, cast

from ..errors import InputError
from ..sat.at_most_one import AT_MOST_ONE, Amo
from ..sudoku.board import Board
from ..text import quoted
from .families import ENCODINGS, Encoding, Family
from .linear_numbering import Linear, to_linear
from .variants import families_of

LARGEST_EXTENDED = 25  # by default, larger grids are reduced
LISTED = "listed"  # as under reduced, but each given has a variable too

# What --without can name besides a family.
GROUP_KINDS = {"rows": ("row",), "columns": ("column",), "boxes": ("box", "region")}


class Recipe(NamedTuple):
    encoding: Encoding = "reduced"
    amo: Amo = "pairwise"
    numbering: str = "digit"  # a name or a formula, or LISTED
    without: tuple[str, ...] = ()
    digit_order: tuple[int, ...] = ()  # as in Linear. Only other people's formulas have one

    @classmethod
    def extended(cls, numbering: Linear, n: int) -> "Recipe":
        name = numbering._replace(order=()).name(n)
        return cls("extended", numbering=name, digit_order=numbering.order)

    @property
    def is_listed(self) -> bool:
        """Whether only the candidates that the givens leave have variables."""
        return self.encoding == "reduced" or self.numbering == LISTED

    def checked_for(self, board: Board) -> "Recipe":
        return choose_recipe(board, self.encoding, self.amo, self.numbering, self.without)

    def families(self, board: Board) -> list[Family]:
        every = [*ENCODINGS[self.encoding], *families_of(board)]
        return [self._as_written(family) for family in every if family.name not in self.without]

    def _as_written(self, family: Family) -> Family:
        if self.amo == "pairwise" or not family.with_helpers:
            return family
        return family._replace(formula=f"{family.with_helpers}, by {self.amo} helpers")

    def left_out(self, board: Board) -> set[str]:
        """The names of the groups that get no clauses."""
        kinds = [kind for name in self.without for kind in GROUP_KINDS.get(name, ())]
        return {group.name for group in board.groups if group.kind in kinds}


def choose_recipe(
    board: Board,
    encoding: str | None = None,
    amo: str = "pairwise",
    numbering: str | None = None,
    without: Iterable[str] = (),
) -> Recipe:
    """A recipe from a user's choices, which are checked against each other and the board."""
    if not encoding:
        encoding = "reduced" if board.size > LARGEST_EXTENDED else "extended"
    numbering = to_linear("digit" if numbering is None else numbering, board.size).name(board.size)
    recipe = named_recipe(encoding, amo, without)._replace(numbering=numbering)
    for name in recipe.without:
        families = [family.name for family in Recipe("triad").families(board)]
        check_choice("family", name, [*families, *GROUP_KINDS])
    if encoding == "reduced" and numbering != "digit":
        raise InputError("reduced has a numbering of its own", "use --encoding extended")
    if encoding == "reduced" and {"given", *GROUP_KINDS}.intersection(recipe.without):
        raise InputError(
            "reduced has the givens and their groups built in", "use --encoding extended"
        )
    return recipe


def named_recipe(encoding: str, amo: str, without: Iterable[str]) -> Recipe:
    check_choice("encoding", encoding, ENCODINGS)
    check_choice("at-most-one method", amo, AT_MOST_ONE)
    return Recipe(cast(Encoding, encoding), cast(Amo, amo), without=tuple(sorted(set(without))))


def check_choice(what: str, choice: str, known: Iterable[str]) -> None:
    if choice not in known:
        raise InputError(f"there is no {what} {quoted(choice)}", f"choose from {', '.join(known)}")
