"""What a formula shows of its variables, before anything is known of their meaning.

Two variables are *tied* if one excludes the other, or if they are in one "at least one" clause.
Under every textbook encoding, a candidate of a 9x9 is tied to just its 28 rivals: the 8 other
digits of its cell, and its own digit in the 20 cells that share a row, a column or a box with it.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain
from random import Random
from typing import TypeVar

from ..sat.constraints import Clause
from ..sat.exclusion import Exclusions

Item = TypeVar("Item")
Pair = tuple[int, int]

SAMPLE_SIZE = 400  # variables
MAX_CHOICE_LENGTH = 50  # literals; a longer clause is no rule of a grid that is inferred


class Links:
    def __init__(self, formula: Iterable[Clause]) -> None:
        self.clauses = clauses = list(dict.fromkeys(map(tuple, formula)))
        self.used = frozenset(map(abs, chain.from_iterable(clauses)))
        self.units = forced_variables(clauses)
        self.exclusions = Exclusions(clause for clause in clauses if min(clause, default=0) < 0)

        # The "at least one" clauses of each variable. One that has some is hardly ever a helper.
        self.choices: dict[int, list[Clause]] = defaultdict(list)
        for clause in clauses:
            if 1 < len(clause) <= MAX_CHOICE_LENGTH and min(clause) > 0:
                for variable in clause:
                    self.choices[variable].append(clause)

        # Those that imply a choice, as in "not r1c1=5 or r1c2=1 or r1c2=2 or ...".
        self.conditions = {-min(c) for c in clauses if len(c) > 2 and min(c) < 0 < max(c)}
        self.linked_to = cache(lambda each: self.exclusions.of(each) | self.alternatives_to(each))

        variables = sample(sorted(self.used), SAMPLE_SIZE)
        self.excluded = {each: self.exclusions.of(each) - {each} for each in variables}
        self.chosen_with = {each: self.alternatives_to(each) for each in variables}
        self.linked = {each: self.excluded[each] | self.chosen_with[each] for each in variables}
        self.pairs = [(a, b) for a, others in self.linked.items() for b in sorted(others)]

    def alternatives_to(self, variable: int) -> set[int]:
        return {each for clause in self.choices.get(variable, ()) for each in clause} - {variable}


def forced_variables(clauses: Sequence[Clause]) -> set[int]:
    """The positive unit clauses, also those like '1 2 3' that the units '-1' and '-2' leave."""
    struck = {-clause[0] for clause in clauses if len(clause) == 1 and clause[0] < 0}
    positive = (clause for clause in clauses if clause and clause[0] > 0 and min(clause) > 0)
    left = (set(clause) - struck for clause in positive)
    return {each.pop() for each in left if len(each) == 1}


def sample(items: Sequence[Item], size: int) -> list[Item]:
    return list(items) if len(items) <= size else Random(0).sample(items, size)
