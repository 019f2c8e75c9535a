"""What a formula rules out once some variables are true, however its clauses are spelled.

This is unit propagation again, for thousands of small questions. It keeps no reasons, and goes on
past a conflict. Unit clauses are left out, so that it sees the rules and not the givens.

>>> rules = Exclusions([[-1, 4], [-4, -1, -2], [-2, -3]])
>>> rules.of(1), rules.forbid([1, 2]), rules.forbid([1, 3])
({2}, True, False)
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from .constraints import Clause, Literal

FARTHEST = 5000  # literals to follow for one question
CONFLICT = 0  # stands among the consequences if a clause becomes false


class Exclusions:
    def __init__(self, clauses: Iterable[Clause]) -> None:
        self._implied: dict[Literal, list[Literal]] = defaultdict(list)  # by clauses of two
        self._shortened: dict[Literal, list[Clause]] = defaultdict(list)  # the longer ones
        for clause in clauses:
            if len(clause) == 2 and clause[0] != clause[1]:
                self._implied[-clause[0]].append(clause[1])
                self._implied[-clause[1]].append(clause[0])
            elif len(clause) > 2:
                for literal in clause:
                    self._shortened[-literal].append(clause)

    def of(self, variable: int, ends: Container[int] = ()) -> set[int]:
        """The variables that are false if this one is true. No chain goes on past `ends`."""
        return {-literal for literal in self._consequences([variable], ends) if literal < 0}

    def forbid(self, literals: Sequence[Literal]) -> bool:
        """Whether these lead to a conflict if they are all true."""
        true = self._consequences(literals, ())
        return any(-literal in true for literal in true)

    def _consequences(self, assumed: Sequence[Literal], ends: Container[int]) -> set[Literal]:
        true, waiting = set(assumed), list(assumed)
        while waiting and len(true) < FARTHEST:
            literal = waiting.pop()
            forced = set(self._implied.get(literal, ()))
            for clause in self._shortened.get(literal, ()):
                left = [each for each in clause if -each not in true]
                if len(left) < 2:
                    forced.update(left or [CONFLICT])
            waiting += [each for each in forced - true if abs(each) not in ends]
            true |= forced
        return true
