"""One puzzle has many formulas. A *recipe* is the choices that pick one of them.

Its fields are the options --encoding, --amo, --numbering, --without and --add.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple, cast

from ..errors import InputError
from ..sat.at_most_one import AT_MOST_ONE, Amo
from ..sudoku.board import Board, Group
from ..text import quoted
from .added_clauses import Added, converted, family_of
from .families import ENCODINGS, Encoding, Family
from .linear_numbering import Linear, to_linear
from .variants import families_of

MAX_SIZE_FOR_EXTENDED = 25  # for a larger grid, the default encoding is `reduced`
# The numbering of some other encoders: as under `reduced`, but each given has a variable too.
LISTED = "listed"

# The names that --without takes besides those of families, and the groups that each leaves out.
GROUP_KINDS = {"rows": ("row",), "columns": ("column",), "boxes": ("box", "region")}
ONE_GROUP = re.compile(r"(row|column|box|region)[0-9]+")  # --without takes these too


class Recipe(NamedTuple):
    """How to encode a puzzle. Recipe() gives the smallest formula, which `solve` uses."""

    encoding: Encoding = "reduced"
    amo: Amo = "pairwise"  # how "at most one" becomes clauses
    numbering: str = "digit"  # a name or a formula, or LISTED
    without: tuple[str, ...] = ()  # the families, kinds of group or groups that get no clauses
    digit_order: tuple[int, ...] = ()  # as `Linear.order`; only other people's formulas need it
    added: Added = ()  # the user's own statements

    @classmethod
    def extended(cls, numbering: Linear, n: int) -> "Recipe":
        """Return the recipe of the `extended` encoding of an n by n grid under this numbering."""
        name = numbering._replace(order=()).name(n)
        return cls("extended", numbering=name, digit_order=numbering.order)

    @property
    def is_listed(self) -> bool:
        """True if the candidates (digits in cells) that the givens rule out have no variables.

        The variables then follow no formula in row, column and digit, and can only be *listed*.
        """
        return self.encoding == "reduced" or self.numbering == LISTED

    def checked_for(self, board: Board) -> "Recipe":
        """Return the recipe that `choose_recipe` makes of these options, or raise InputError."""
        return choose_recipe(
            board, self.encoding, self.amo, self.numbering, self.without, self.added
        )

    def families(self, board: Board) -> list[Family]:
        """Return the families to write: the encoding's, the variants', and last the added clauses.

        A *family* is all the clauses of one rule. Those that are named in `without` are left out.
        """
        every = [*ENCODINGS[self.encoding], *families_of(board)]
        if self.added:
            every.append(family_of(converted(self.added, board)))
        return [self._as_written(family) for family in every if family.name not in self.without]

    def _as_written(self, family: Family) -> Family:
        """Return the family, with its rule in logic (`formula`) reworded to fit this --amo."""
        if self.amo == "pairwise" or not family.with_helpers:
            return family
        return family._replace(formula=f"{family.with_helpers}, by {self.amo} helpers")

    def groups(self, board: Board) -> list[Group]:
        """Return the groups that get clauses: all of the board's, except those in `without`."""
        kinds = [kind for name in self.without for kind in GROUP_KINDS.get(name, ())]
        kept = [group for group in board.groups if group.kind not in kinds]
        return [g for g in kept if _option_for(g) not in self.without] if self.without else kept


def _option_for(group: Group) -> str:
    """Return the name by which --without leaves out this one group, such as "row2"."""
    return group.name.replace(" ", "")


def choose_recipe(
    board: Board,
    encoding: str | None = None,
    amo: str = "pairwise",
    numbering: str | None = None,
    without: Iterable[str] = (),
    added: Added = (),
) -> Recipe:
    """Return the recipe for a user's options, with defaults for those that were not given.

    Raise InputError if a name is unknown, or if the options do not suit each other or the board.
    """
    if not encoding:
        encoding = "reduced" if board.size > MAX_SIZE_FOR_EXTENDED else "extended"
    numbering = to_linear("digit" if numbering is None else numbering, board.size).name(board.size)
    recipe = named_recipe(encoding, amo, without)._replace(numbering=numbering, added=added)
    converted(added, board)  # this raises an error if a statement cannot be used
    for name in recipe.without:
        _check_without(name, board)
    if encoding == "reduced" and numbering != "digit":
        raise InputError("the reduced encoding has its own numbering", "use --encoding extended")
    if encoding == "reduced" and any(map(is_built_into_reduced, recipe.without)):
        raise InputError(
            "the reduced encoding has the givens and their groups built in",
            "use --encoding extended",
        )
    return recipe


def names_groups(name: str) -> bool:
    """Return True if this value of --without is about groups, as "rows" and "box9" are."""
    return name in GROUP_KINDS or bool(ONE_GROUP.fullmatch(name))


def is_built_into_reduced(name: str) -> bool:
    """Return True if the `reduced` encoding cannot leave out what this value of --without names."""
    return name == "given" or names_groups(name)


def _check_without(name: str, board: Board) -> None:
    """Raise InputError unless the name is that of a family, of a kind of group, or of one group."""
    names = [*(family.name for family in Recipe("triad").families(board)), *GROUP_KINDS]
    if name not in names and name not in map(_option_for, board.groups):
        kinds = dict.fromkeys(group.kind for group in board.groups)
        names += (f"{kind}1 to {kind}{board.size}" for kind in kinds)
        cause = f"there is no {'group' if names_groups(name) else 'family'} {quoted(name)}"
        raise InputError(cause, f"choose from {', '.join(names)}")


def named_recipe(encoding: str, amo: str, without: Iterable[str]) -> Recipe:
    """Return a recipe with these options. An unknown encoding or --amo method raises InputError.

    Unlike `choose_recipe`, this needs no board, and does not check the names in `without`.
    """
    check_choice("encoding", encoding, ENCODINGS)
    check_choice("at-most-one method", amo, AT_MOST_ONE)
    return Recipe(cast(Encoding, encoding), cast(Amo, amo), without=tuple(sorted(set(without))))


def check_choice(what: str, choice: str, known: Iterable[str]) -> None:
    """Raise an InputError that lists the known names, unless the choice is one of them.

    `what` is the kind of thing that is chosen, such as "encoding", for the message.
    """
    if choice not in known:
        raise InputError(f"there is no {what} {quoted(choice)}", f"choose from {', '.join(known)}")
