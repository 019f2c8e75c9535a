"""The two types that every variant is defined with.

A `Variant` is a kind of rule beyond the classic ones, such as "thermometer". A `Claim` is one
statement that such a rule makes, such as "r1c1 is less than r1c2". To define a variant, write a
function that yields the claims of one rule, and decorate it:

    @Variant("even", "a cell with a square holds an even digit", ALLOWED, look="square", cells=1)
    def even(board, rule):
        yield allowed(board, rule.cells[0], lambda digit: digit % 2 == 0, "is even")
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...sat.constraints import Constraint
from ...sudoku.board import Board, Grid, Rule
from ...sudoku.check import Violation
from ..numbering import Numbering


def at_least(count: int) -> range:
    """Return the range "`count` or more", to give as a `Variant`'s `cells` or `values`."""
    return range(count, 1 << 30)


ONE_OR_MORE = at_least(1)


class Claim(NamedTuple):
    """One statement about digits, both as constraints for the solver and as a check of a grid.

    The check does not use the constraints, so it catches a bug in them. `shapes` makes claims.
    """

    constraints: Callable[[Numbering], Iterable[Constraint]]
    check: Callable[[Grid], Iterable[Violation]]  # the grid may have blanks
    # Only for a relation between two cells: the same statement, as "not both" for each pair of
    # digits that it forbids. We never write this form, but other people's encoders do.
    in_pairs: Callable[[Numbering], Iterable[Constraint]] | None = None


# The function that defines a variant: it takes one rule on a board, and yields its claims.
ClaimsOfRule = Callable[[Board, Rule], Iterator[Claim]]


@dataclass(frozen=True)
class Variant:
    """A kind of rule. A board may have many rules of one kind, such as one for each killer cage.

    `name` and `meaning` are written into .cnf files, so they must not change.
    """

    name: str  # the `kind` of its rules, and the name of its family of clauses
    meaning: str  # the rule in a few words
    formula: str  # the pattern of its clauses, as `inspect` shows it
    look: str = ""  # how `report` draws it: a figure in page/rules.js, then perhaps a colour
    cells: range | int = ONE_OR_MORE  # how many cells a rule has
    values: range | int = 0  # how many numbers a rule has in `Rule.values`
    needs_total: bool = False  # whether a rule must have a `Rule.total`
    # The reason that `explain` gives when one of its clauses puts a digit into a cell. {why} stands
    # for the clause in words, {subject} for that sentence's subject, and {digit} for the digit.
    forces: str = "{why}"
    by_name: Callable[[Board], list[Rule]] | None = None  # returns the rules that `--variant` adds

    def __call__(self, claims: ClaimsOfRule) -> ClaimsOfRule:
        """Register this variant with the function that yields its claims, and return that function.

        This is what lets `@Variant(...)` be used as a decorator.
        """
        REGISTERED[self.name] = self, claims
        return claims

    def fits(self, rule: Rule) -> bool:
        """Return True if the rule has the cells, values and total that this variant needs."""
        return (
            _is_allowed(len(rule.cells), self.cells)
            and _is_allowed(len(rule.values), self.values)
            and (rule.total is not None or not self.needs_total)
        )


def _is_allowed(count: int, allowed: range | int) -> bool:
    return count == allowed if isinstance(allowed, int) else count in allowed


# Each variant that has been defined so far, with its function, by its name.
REGISTERED: dict[str, tuple[Variant, ClaimsOfRule]] = {}


def on_whole_board(name: str) -> Callable[[Board], list[Rule]]:
    """Return a function for `Variant.by_name` that gives any board one rule with no cells.

    That suits a variant that holds all over the board, such as anti-knight.
    """
    return lambda board: [Rule(name)]
