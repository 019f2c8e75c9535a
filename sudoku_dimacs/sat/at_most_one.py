"""Four ways to say "at most one of these variables is true" in clauses. `--amo` chooses one.

The first way needs a clause for each pair. The other three add *helper variables*, which stand for
no cell, and so get by with fewer clauses when the set is large.

Each function takes the variables `xs`, and a function `new` that gives it an unused variable.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count
from typing import Literal, NamedTuple

from .constraints import AtMostOne, Clause, clauses_of


class Helper(NamedTuple):
    """What a helper variable means, so that `inspect` can say it in words.

    The meaning reads "true {when} {variables}", as in "true if any is true of r1c1=1, r1c1=2".
    """

    role: str  # the kind of helper, such as "seen"
    when: str  # such as "if any is true of"
    variables: Sequence[int] = ()
    name: str = ""  # if this is empty, it is named by its role and its number, as in seen730
    cells: Sequence[int] = ()  # the cells that it is about, if a variant rule has made it


NewVariable = Callable[[Helper], int]


def pairwise(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """Yield "not x or not y" for each pair of the variables."""
    return iter(clauses_of(AtMostOne(xs, why=())))


def sequential(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """Yield the clauses of the sequential encoding (Sinz, 2005).

    The helper seen[i] is true if any variable up to xs[i] is true. It forbids the next variable.
    """
    seen = [new(Helper("seen", "if any is true of", xs[:end])) for end in range(1, len(xs))]
    for i, x in enumerate(xs):
        if i > 0:
            yield -seen[i - 1], -x  # after a true one, all are false
        if i < len(seen):
            yield -x, seen[i]
        if 0 < i < len(seen):
            yield -seen[i - 1], seen[i]


def binary(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """Yield the clauses of the binary encoding.

    The helpers are the bits of a number. A true variable forces them to spell its own position, and
    they cannot spell two positions at once.
    """
    for place in range(max(len(xs) - 1, 0).bit_length()):
        ones = [x for position, x in enumerate(xs) if position >> place & 1]
        bit = new(Helper("bit", "if the true variable is among", ones))
        for position, x in enumerate(xs):
            yield -x, bit if position >> place & 1 else -bit


def commander(xs: Sequence[int], new: NewVariable) -> Iterator[Clause]:
    """Yield the clauses of the commander encoding (Klieber and Kwon, 2007).

    The variables are cut into squads of three. Each squad has at most one true variable, and a
    helper, its commander, that is true if it has one. Then at most one commander may be true.
    """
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
    """Return how many clauses and helper variables this method needs for `size` variables.

    >>> cost("pairwise", 9), cost("sequential", 9)
    ((36, 0), (23, 8))
    """
    helpers = count()
    clauses = sum(1 for _ in AT_MOST_ONE[amo](range(size), lambda _: next(helpers)))
    return clauses, next(helpers)
