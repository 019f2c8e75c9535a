"""Which variables rule each other out, directly or through helper variables."""

from collections import defaultdict
from collections.abc import Container, Iterable

from .constraints import Clause, Literal

FARTHEST = 5000  # literals to follow from one variable


class Exclusions:
    """A clause of two literals is an implication, and the usual at-most-ones are chains of them."""

    def __init__(self, clauses: Iterable[Clause]) -> None:
        self.implied: dict[Literal, list[Literal]] = defaultdict(list)
        for clause in clauses:
            if len(clause) == 2 and min(clause) < 0:
                a, b = clause
                self.implied[-a].append(b)
                self.implied[-b].append(a)

    def of(self, variable: int, ends: Container[int] = ()) -> set[int]:
        """The variables that are false if this one is true. No chain goes on past `ends`."""
        reached, waiting = set[Literal](), [variable]
        while waiting and len(reached) < FARTHEST:
            for literal in self.implied.get(waiting.pop(), ()):
                if literal not in reached:
                    reached.add(literal)
                    if abs(literal) not in ends:
                        waiting.append(literal)
        return {-literal for literal in reached if literal < 0}
