"""Unit propagation: when all but one of a clause's literals are false, that one must be true.

A solver does this between its guesses. Here it shows that work to a student, and checks proofs.
No puzzle is ever solved by it. Clauses are numbered from 1.

In this example, clause 1 forces the literal 1, and then clause 2 forces -2:

>>> trail = Trail([[1], [-1, -2], [2, 3, 4]])
>>> trail.propagate()
>>> trail.reason
{1: 1, -2: 2}
"""

from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from heapq import heappop, heappush
from typing import NamedTuple

from .constraints import Clause, Literal

GUESS = 0  # the reason of a guessed literal, in place of the number of a clause


class Step(NamedTuple):
    """A literal that became true, and why."""

    literal: Literal
    clause: int  # the number of the clause that forced it, or GUESS


class Trail:
    """A formula's clauses, and the literals that are true so far, in the order they became true.

    Those literals are the keys of `reason`, so `literal in trail.reason` asks whether one is true.
    `reason` maps each to the number of the clause that forced it, or to GUESS. `level` maps each to
    its *level*: the number of guesses that were in force when it became true.
    """

    def __init__(self, clauses: Iterable[Clause]) -> None:
        self.clauses: list[Clause] = [()]  # there is no clause 0
        self.reason: dict[Literal, int] = {}
        self.level: dict[Literal, int] = {}
        self.guesses: list[Literal] = []
        self.log: list[Step] = []  # every step, including those that were taken back
        self._having: dict[Literal, list[int]] = defaultdict(list)  # the clauses with each literal
        self._not_false = [0]  # for each clause, how many of its literals are not false
        self._units: list[tuple[int, int, Literal]] = []  # a heap of (rank, clause, literal)
        self._conflict: int | None = None
        for clause in clauses:
            self.add(clause)

    def add(self, clause: Clause) -> None:
        """Add a clause. If it forces a literal or is false, the next `propagate` finds that."""
        number, literals = len(self.clauses), tuple(dict.fromkeys(clause))
        self.clauses.append(literals)
        for literal in literals:
            self._having[literal].append(number)
        left = [literal for literal in literals if -literal not in self.reason]
        self._not_false.append(len(left))
        if len(left) == 1:
            heappush(self._units, (0, number, left[0]))
        if not left:
            self._conflict = self._conflict or number

    def copy(self) -> "Trail":
        """Return an equal trail that can go its own way. That is faster than to build a new one."""
        other = copy(self)
        vars(other).update({name: copy(value) for name, value in vars(self).items()})
        other._having.update({literal: [*numbers] for literal, numbers in self._having.items()})
        return other

    @property
    def variables(self) -> set[int]:
        """The variables that are in some clause."""
        return {abs(literal) for literal, numbers in self._having.items() if numbers}

    def clauses_with(self, literal: Literal) -> list[Clause]:
        """Return the clauses that contain this literal."""
        return [self.clauses[number] for number in self._having[literal]]

    def guess(self, literal: Literal) -> None:
        """Make the literal true without a reason. That starts a new level."""
        self.guesses.append(literal)
        self._make_true(literal, GUESS)

    def propagate(self) -> int | None:
        """Make forced literals true until no clause forces one, and return None.

        If a clause becomes false, stop at this *conflict*, and return the number of that clause.
        """
        while self._units and not self._conflict:
            _, number, literal = heappop(self._units)
            if literal not in self.reason:
                self._make_true(literal, number)
        return self._conflict

    def _make_true(self, literal: Literal, reason: int) -> None:
        """Record the literal as true, and queue the literals that this forces, for `propagate`.

        `reason` is the number of the clause that forced the literal, or GUESS.

        Any order of the queue would be right. We put negative literals first, because a player also
        strikes out candidates before filling in a digit.
        """
        true, not_false = self.reason, self._not_false
        true[literal], self.level[literal] = reason, len(self.guesses)
        self.log.append(Step(literal, reason))
        for number in self._having[-literal]:
            not_false[number] = left = not_false[number] - 1
            if left == 1:
                for last in self.clauses[number]:
                    if -last not in true and last not in true:
                        heappush(self._units, (1 if last < 0 else 2, number, last))
            elif left == 0:
                self._conflict = self._conflict or number

    def jump_back(self, level: int) -> None:
        """Keep the first `level` guesses and what they forced, and take back everything later."""
        while self.reason and self.level[next(reversed(self.reason))] > level:
            literal, _ = self.reason.popitem()
            for number in self._having[-literal]:
                self._not_false[number] += 1
        del self.guesses[level:]
        self._units, self._conflict = [], None

    def why(self, literal: Literal) -> list[Step]:
        """Return the steps that this true literal depends on, in order, and last its own step."""
        needed, steps = {literal}, []
        for each in reversed(self.reason):
            if each in needed:
                steps.append(Step(each, self.reason[each]))
                needed.update(-other for other in self.clauses[self.reason[each]] if other != each)
        return steps[::-1]
