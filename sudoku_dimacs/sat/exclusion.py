"""Find out which variables a formula forces to be false once some others are true.

One encoder writes "not both 1 and 2" as the clause `-1 -2`, and another says it through helper
variables. Unit propagation from 1 reaches -2 in both, so this sees past the difference:

>>> rules = Exclusions([[-1, 4], [-4, -1, -2], [-2, -3]])
>>> rules.of(1), rules.forbid([1, 2]), rules.forbid([1, 3])
({2}, True, False)

Unlike `propagation`, this is made for thousands of small questions. It keeps no reasons, and goes
on after a conflict. It ignores unit clauses, so that it sees a Sudoku's rules and not its givens.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from .constraints import Clause, Literal

MAX_CONSEQUENCES = 5000  # literals that are derived for one question, at most
CONFLICT = 0  # is added to the consequences when a clause becomes false; it is its own negation


class Exclusions:
    """Tells what unit propagation rules out in a formula, once some literals are assumed true."""

    def __init__(self, clauses: Iterable[Clause]) -> None:
        # For each literal: what clauses of two literals force once it is true,
        self._implied: dict[Literal, list[Literal]] = defaultdict(list)
        # and the longer clauses that lose a literal once it is true.
        self._shortened: dict[Literal, list[Clause]] = defaultdict(list)
        for clause in clauses:
            if len(clause) == 2 and clause[0] != clause[1]:
                self._implied[-clause[0]].append(clause[1])
                self._implied[-clause[1]].append(clause[0])
            elif len(clause) > 2:
                for literal in clause:
                    self._shortened[-literal].append(clause)

    def of(self, variable: int, ends: Container[int] = ()) -> set[int]:
        """Return the variables that propagation makes false when this variable is true.

        A variable in `ends` may get a value, but nothing further is concluded from that value.
        """
        return {-literal for literal in self._consequences([variable], ends) if literal < 0}

    def forbid(self, literals: Sequence[Literal]) -> bool:
        """Return True if propagation reaches a conflict when all of these literals are true."""
        true = self._consequences(literals, ())
        return any(-literal in true for literal in true)

    def _consequences(self, assumed: Sequence[Literal], ends: Container[int]) -> set[Literal]:
        """Return the assumed literals, together with those that propagation derives from them."""
        true, waiting = set(assumed), list(assumed)
        while waiting and len(true) < MAX_CONSEQUENCES:
            literal = waiting.pop()
            forced = set(self._implied.get(literal, ()))
            for clause in self._shortened.get(literal, ()):
                left = [each for each in clause if -each not in true]
                if len(left) < 2:
                    forced.update(left or [CONFLICT])
            waiting += [each for each in forced - true if abs(each) not in ends]
            true |= forced
        return true
