"""Find the links between a formula's variables, before anything is known of what they mean.

Two variables are *linked* if one excludes the other, or if both are in one "at least one" clause.
To exclude means that unit propagation from the one makes the other false, so it may go through
helper variables.

>>> links = Links([[1, 2, 3], [-1, -4], [-1, 5], [-5, -6]])
>>> sorted(links.linked_to(1))
[2, 3, 4, 6]

Links are useful because they hardly depend on the encoding. Under every textbook encoding, a
candidate of a 9x9 is linked to the same 28 others: the 8 other digits of its cell, and its own
digit in the 20 cells that share a row, a column or a box with it.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from random import Random
from typing import TypeVar

from ..sat.constraints import Clause
from ..sat.exclusion import Exclusions

Item = TypeVar("Item")
Pair = tuple[int, int]

SAMPLE_SIZE = 400  # the number of variables whose links are counted
MAX_CHOICE_LENGTH = 50  # literals; no grid that we infer has a longer "at least one" clause


class Links:
    """A formula's clauses without repeats, and the links of a sample of its variables."""

    def __init__(self, formula: Iterable[Clause]) -> None:
        self.clauses = clauses = list(dict.fromkeys(map(tuple, formula)))
        self.used = frozenset(map(abs, chain.from_iterable(clauses)))
        self.units = forced_variables(clauses)
        self.exclusions = Exclusions(clause for clause in clauses if min(clause, default=0) < 0)

        # The "at least one" clauses of each variable. A helper is hardly ever in such a clause.
        self.choices: dict[int, list[Clause]] = defaultdict(list)
        for clause in clauses:
            if 1 < len(clause) <= MAX_CHOICE_LENGTH and min(clause) > 0:
                for variable in clause:
                    self.choices[variable].append(clause)

        # The variables that imply a choice, as r1c1=5 does in "not r1c1=5 or r1c2=1 or r1c2=2".
        self.conditions = {-min(c) for c in clauses if len(c) > 2 and min(c) < 0 < max(c)}

        # The tables below are for the variables of the sample. `linked_to` works for any variable.
        self._known_links: dict[int, set[int]] = {}
        variables = sample(sorted(self.used), SAMPLE_SIZE)
        self.excluded = {each: self.exclusions.of(each) - {each} for each in variables}
        self.chosen_with = {each: self.alternatives_to(each) for each in variables}
        self.linked = {each: self.excluded[each] | self.chosen_with[each] for each in variables}
        self.pairs = [(a, b) for a, others in self.linked.items() for b in sorted(others)]

    def linked_to(self, variable: int) -> set[int]:
        """Return the variables that this variable is linked to."""
        if variable not in self._known_links:
            linked = self.exclusions.of(variable) | self.alternatives_to(variable)
            self._known_links[variable] = linked
        return self._known_links[variable]

    def alternatives_to(self, variable: int) -> set[int]:
        """Return the other variables of the "at least one" clauses that this variable is in."""
        return {each for clause in self.choices.get(variable, ()) for each in clause} - {variable}


def forced_variables(clauses: Sequence[Clause]) -> set[int]:
    """Return the variables that the formula states to be true.

    That takes a positive unit clause, or a positive clause whose other variables are all made false
    by unit clauses.

    >>> sorted(forced_variables([[7], [1, 2, 3], [-1], [-2]]))
    [3, 7]
    """
    false = {-clause[0] for clause in clauses if len(clause) == 1 and clause[0] < 0}
    positive = (clause for clause in clauses if clause and clause[0] > 0 and min(clause) > 0)
    left = (set(clause) - false for clause in positive)
    return {each.pop() for each in left if len(each) == 1}


def sample(items: Sequence[Item], size: int) -> list[Item]:
    """Return at most `size` of the items. They are picked at random, but alike on every run."""
    return list(items) if len(items) <= size else Random(0).sample(items, size)
