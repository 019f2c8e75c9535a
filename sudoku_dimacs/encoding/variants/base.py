"""What a variant consists of."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...sat.constraints import Constraint
from ...sudoku.board import Board, Grid, Rule
from ...sudoku.check import Violation
from ..numbering import Numbering

ANY = range(1, 1 << 30)  # how many cells or values a rule may have


class Claim(NamedTuple):
    """One thing that a rule says, in two ways that share no clause. `shapes` makes these."""

    constraints: Callable[[Numbering], Iterable[Constraint]]
    check: Callable[[Grid], Iterable[Violation]]  # the grid may have blanks
    # The same, as "not both" for each pair that it forbids. That is how other people write it.
    in_pairs: Callable[[Numbering], Iterable[Constraint]] | None = None


Claims = Callable[[Board, Rule], Iterator[Claim]]


@dataclass(frozen=True)
class Variant:
    """A kind of rule. A board has any number of rules of each kind, such as one for each cage."""

    name: str  # of its family of clauses, and the `kind` of its rules
    meaning: str
    formula: str
    look: str = ""  # on the page: a figure of page/rules.js, and perhaps its colour
    cells: range | int = ANY
    values: range | int = 0
    needs_total: bool = False
    forces: str = "{why}"  # as in Family
    by_name: Callable[[Board], list[Rule]] | None = None  # what `--variant NAME` adds to a board

    def __call__(self, claims: Claims) -> Claims:
        """As a decorator, a variant enters itself and its claims in the list of all."""
        REGISTERED[self.name] = self, claims
        return claims

    def fits(self, rule: Rule) -> bool:
        counts = (len(rule.cells), self.cells), (len(rule.values), self.values)
        is_whole = rule.total is not None or not self.needs_total
        return is_whole and all(n == m if isinstance(m, int) else n in m for n, m in counts)


REGISTERED: dict[str, tuple[Variant, Claims]] = {}


def everywhere(name: str) -> Callable[[Board], list[Rule]]:
    """The `by_name` of a rule that needs no cells."""
    return lambda board: [Rule(name)]
