"""Put a formula into words: a name for each variable, and a reason for each clause.

With a glossary, the clause "-1 -17 0" reads "not r1c1=1 or not r1c1=2", and has the reason
"r1c1 holds at most one digit". `--annotate`, `inspect`, `explain` and `report` all use it.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ..sat.at_most_one import Helper
from ..sat.constraints import Clause
from .families import Family
from .formula import Formula


class ExplainedClause(NamedTuple):
    """A clause, with the family (the rule) that it belongs to, and why it is in the formula.

    `why` is a sentence in pieces, subject first, such as ("row 1", "holds", "5", "somewhere").
    """

    clause: Clause
    family: Family
    why: tuple[str, ...]

    @property
    def words(self) -> str:
        """The reason as one sentence, such as "row 1 holds 5 somewhere"."""
        return " ".join(self.why)


class Glossary:
    """The names of a formula's variables. `candidate` maps a variable to its cell and digit.

    Some ways to write "at most one" add variables of their own. Those are made together with their
    clauses, so they have names only after `explained_clauses` has yielded those clauses.
    """

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        board, var = formula.puzzle.board, formula.var
        self.candidate = {variable: (cell, digit) for variable, cell, digit in var.candidates()}
        self.names = {
            variable: board.candidate_name(cell, digit)
            for variable, (cell, digit) in self.candidate.items()
        }
        self.helpers: dict[int, tuple[Helper, tuple[str, ...]]] = {}
        for variable, helper in enumerate(var.helpers, var.last_candidate + 1):
            self._name(variable, helper, ())

    def _name(self, variable: int, helper: Helper, why: tuple[str, ...]) -> None:
        """Record a helper's name and meaning, and the reason of the constraint that made it."""
        self.names[variable] = helper.name or f"{helper.role}{variable}"
        self.helpers[variable] = helper, why

    def explained_clauses(self) -> Iterator[ExplainedClause]:
        """Yield every clause of the formula with its reason, in the order of the file."""
        last = self.formula.var.last

        def new(why: tuple[str, ...], helper: Helper) -> int:
            nonlocal last
            last += 1
            self._name(last, helper, why)
            return last

        for family, constraints in self.formula.families.items():
            for constraint in constraints:
                for clause in self.formula.clauses_of(constraint, partial(new, constraint.why)):
                    yield ExplainedClause(clause, family, constraint.why)

    def name(self, variable: int) -> str:
        """Return a name such as "r1c2=5". A variable that we do not know is named like "x999"."""
        return self.names.get(variable) or f"x{variable}"

    def literal(self, literal: int) -> str:
        """Return a literal in words, such as "not r1c2=5"."""
        return self.name(literal) if literal > 0 else f"not {self.name(-literal)}"

    def logic(self, clause: Clause) -> str:
        """Return a clause as logic, such as "not r1c1=1 or not r1c1=2"."""
        return " or ".join(map(self.literal, clause)) or "false"

    def meaning(self, variable: int) -> str:
        """Return what it means for the variable to be true, such as "r1c2 holds 5"."""
        if variable in self.candidate:
            return self.names[variable].replace("=", " holds ")
        if variable not in self.helpers:
            return "a helper or an unused number: it stands for no cell"
        helper, why = self.helpers[variable]
        purpose = f' for "{" ".join(why)}"' if why else ""
        among = ", ".join(map(self.name, helper.variables))
        return f"a helper{purpose}, true {helper.when} {among}".rstrip()


def abridged(
    literals: Sequence[str], most: int, wanted: Callable[[str], bool] | None = None
) -> str:
    """Join the literals with "or". A long clause shows only `most` of them, and its length.

    If `wanted` is true of a literal that would be hidden, the first such literal is shown too.

    >>> abridged(["a", "b", "c", "d", "e", "f"], 3)
    'a or b or ... or f (6 literals)'
    >>> abridged(["a", "b", "c", "D", "e", "f"], 3, wanted=str.isupper)
    'a or b or ... or D or ... or f (6 literals)'
    """
    shown = list(literals)
    if len(shown) > most + 1:
        middle = slice(most - 1, -1)
        kept = next(filter(wanted, shown[middle]), None) if wanted else None
        shown[middle] = ["...", kept, "..."] if kept else ["..."]
        return f"{' or '.join(shown)} ({len(literals):,} literals)"
    return " or ".join(shown) or "false"
