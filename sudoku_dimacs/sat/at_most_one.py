"""Four ways to say "at most one of these variables is true" in clauses.

All but the first use helper variables, and get by with fewer clauses when the set is large.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count
from typing import Literal, NamedTuple

from .constraints import AtMostOne, Clause, clauses_of


class Helper(NamedTuple):
    """What a helper variable is for: "{role}: true {when} {variables}"."""

    role: str
    when: str
    variables: Sequence[int] = ()
    name: str = ""  # if it has a better one than its role and its number
    cells: Sequence[int] = ()  # that it is about, if it is a variant rule's


NewVariable = Callable[[Helper], int]


def pairwise(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """Of each pair, one is false."""
    return iter(clauses_of(AtMostOne(xs, why=())))


def sequential(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """Walk along the variables, and remember whether a true one has been seen (Sinz, 2005)."""
    seen = [new(Helper("seen", "if any is true of", xs[:end])) for end in range(1, len(xs))]
    for i, x in enumerate(xs):
        if i > 0:
            yield -seen[i - 1], -x  # after a true one, all are false
        if i < len(seen):
            yield -x, seen[i]
        if 0 < i < len(seen):
            yield -seen[i - 1], seen[i]


def binary(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """A true variable spells its position in binary, and the bits can spell only one."""
    for place in range(max(len(xs) - 1, 0).bit_length()):
        ones = [x for position, x in enumerate(xs) if position >> place & 1]
        bit = new(Helper("bit", "if the true variable is among", ones))
        for position, x in enumerate(xs):
            yield -x, bit if position >> place & 1 else -bit


def commander(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """At most one in each squad of three, and at most one squad (Klieber and Kwon, 2007)."""
    if len(xs) <= 3:
        yield from pairwise(xs, new)
        return
    commanders = []
    for start in range(0, len(xs), 3):
        squad = xs[start : start + 3]
        leader = new(Helper("commander", "exactly if any is true of", squad))
        commanders.append(leader)
        yield from pairwise(squad, new)
        yield from ((-x, leader) for x in squad)
        yield -leader, *squad
    yield from commander(commanders, new)


Amo = Literal["pairwise", "sequential", "binary", "commander"]
AT_MOST_ONE = {method.__name__: method for method in (pairwise, sequential, binary, commander)}


@cache
def cost(amo: Amo, size: int) -> tuple[int, int]:
    """How many clauses and helper variables it takes for a set of this size."""
    helpers = count()
    clauses = sum(1 for _ in AT_MOST_ONE[amo](range(size), lambda _: next(helpers)))
    return clauses, next(helpers)
