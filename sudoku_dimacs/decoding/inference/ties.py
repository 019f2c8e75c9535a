"""What a formula's clauses show of its variables, before anything is known of their meaning."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import TypeVar

from ...sat.cnf import Cnf
from ...sat.exclusion import Exclusions
from ...sudoku.board import SIZES

Item = TypeVar("Item")

SAMPLE = 150  # variables, and long clauses
MOST_PAIRS = 1200


class Ties:
    def __init__(self, cnf: Cnf) -> None:
        clauses = list(cnf.clauses())
        self.used = frozenset(map(abs, cnf.literals)) - {0}
        self.units = {clause[0] for clause in clauses if len(clause) == 1}
        long = [c for c in clauses if len(c) > 2 and (min(c) > 0 or max(c) < 0)]
        choices = [sorted(clause) for clause in long if clause[0] > 0]
        self.lengths = Counter(map(len, long))

        # A variable in an "at least one" clause is hardly ever a helper. Without many such
        # clauses, there is no telling.
        chosen = {variable for clause in choices for variable in clause}
        self.core = sorted(chosen if 20 * len(chosen) > len(self.used) else self.used)
        self.choices = _sample(choices, SAMPLE)

        exclusions, core = Exclusions(clauses), set(self.core)
        excluded = [(a, b) for a in _sample(self.core, SAMPLE) for b in exclusions.of(a) & core]
        self.excluded = _sample([(a, b) for a, b in excluded if a != b], MOST_PAIRS)
        runs = (sorted(set(map(abs, clause))) for clause in _sample(long, SAMPLE))
        self.pairs = self.excluded + [pair for run in runs for pair in pairwise(run)]

    def sizes(self) -> list[int]:
        """A long clause has n literals, or is one off. And there are about n*n*n variables."""
        near = [length + off for length, _ in self.lengths.most_common(2) for off in (0, 1, -1)]
        near += [round(len(self.core) ** (1 / 3)), 9, 4]
        return [n for n in dict.fromkeys(near) if n in SIZES and n**3 < 10 * len(self.used)]


def _sample(items: Sequence[Item], most: int) -> list[Item]:
    return list(items) if len(items) <= most else Random(0).sample(items, most)
