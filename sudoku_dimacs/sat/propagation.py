"""Unit propagation: when all but one of a clause's literals are false, that one must be true.

A solver does this between its decisions. Here it only shows that work, and solves nothing.
"""

from collections import defaultdict
from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from .constraints import Clause, Literal


class Propagation(NamedTuple):
    """Clauses are numbered from 1."""

    forced: dict[Literal, int]  # the literals in the order they became true, with their clauses
    conflict: int | None  # the clause that ended up false


def propagate(clauses: Sequence[Clause]) -> Propagation:
    """Any order would reach the same end. This one is a player's: strike out, then fill in."""
    having = defaultdict(list)  # the clauses that each literal is in
    units: list[tuple[int, int, Literal]] = []  # a heap of (rank, clause, literal)
    for number, clause in enumerate(clauses, 1):
        if not clause:
            return Propagation({}, number)
        if len(clause) == 1:
            heappush(units, (0, number, clause[0]))
        for literal in clause:
            having[literal].append(number)

    forced: dict[Literal, int] = {}
    not_false = [0, *map(len, clauses)]  # for each clause, how many of its literals are not false
    while units:
        _, reason, literal = heappop(units)
        if literal in forced:
            continue
        forced[literal] = reason
        for number in having[-literal]:
            not_false[number] -= 1
            if not_false[number] == 0:
                return Propagation(forced, number)
            if not_false[number] == 1:
                last = next(each for each in clauses[number - 1] if -each not in forced)
                heappush(units, (1 if last < 0 else 2, number, last))
    return Propagation(forced, None)
