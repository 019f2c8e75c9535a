"""Find the lattice of the cells' variables: its first point and its three strides."""

from collections import Counter
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, product

from ...encoding.linear_numbering import Linear, linear
from ...errors import InputError
from .ties import Ties

Point = tuple[int, ...]  # a place on each axis, from 0
Lattice = tuple[int, Linear]  # with its size

LIKELIEST_STRIDES = 4
NEAR_THE_BEST = 0.7  # of its score, to be worth a closer look


def lattices(ties: Ties, sizes: list[int]) -> list[Lattice]:
    """The best few. Which axis is which is still open."""
    scores = {
        (n, lattice): _score(ties, n, lattice)
        for n in sizes
        for strides in combinations(sorted(_strides(ties, n), reverse=True), 3)
        for lattice in [Linear(ties.core[0], *strides)]
    }
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    best_of_size = {n: (n, lattice) for n, lattice in reversed(ranked)}
    finalists = dict.fromkeys([*ranked[:2], *best_of_size.values()])
    near = [each for each in finalists if scores[each] > NEAR_THE_BEST * scores[ranked[0]]]
    return list(dict.fromkeys((n, _best_place(ties, n, lattice)) for n, lattice in near))


def sized(ties: Ties, numbering: str, sizes: list[int]) -> list[Lattice]:
    """The user's numbering, at the size that suits it best."""
    found = []
    for n in sizes[1:]:
        with suppress(InputError):
            found.append((n, linear(numbering, n)))
    found[:0] = [(n, linear(numbering, n)) for n in sizes[:1]]  # the likeliest size must work
    return sorted(found, key=lambda each: -_score(ties, *each))[:1]


def _strides(ties: Ties, n: int) -> set[int]:
    """Neighbours on a line are the commonest pairs, so their differences are the commonest."""
    common: list[int] = []
    for difference, _ in Counter(abs(a - b) for a, b in ties.pairs).most_common(10 * n):
        if all(difference % stride or difference >= n * stride for stride in common):
            common.append(difference)
    # An axis that no clause runs along still shows in the list of variables.
    steps = [ties.core[step] - ties.core[0] for step in (1, n, n * n) if step < len(ties.core)]
    return {*common[:LIKELIEST_STRIDES], *steps}


def _best_place(ties: Ties, n: int, lattice: Linear) -> Linear:
    """The lowest variable need not be the corner: it may be a stray, or the corner unused."""
    while True:
        steps = [stride * k for stride in lattice[1:] for k in range(-n + 1, 2) if k]
        firsts = [lattice.first, *(lattice.first + step for step in steps), *ties.core[:3]]
        moves = [lattice._replace(first=first) for first in firsts if first > 0]
        best = max(moves, key=lambda move: _score(ties, n, move))
        if best == lattice:
            return lattice
        lattice = best


@lru_cache(maxsize=8)
def points(n: int, strides: tuple[int, ...]) -> dict[int, Point]:
    """The point at each distance from the first variable."""
    return dict(zip(Linear(0, *strides).variables(n), product(range(n), repeat=3), strict=True))


def _score(ties: Ties, n: int, lattice: Linear) -> float:
    """The share of the pairs that lie on a line, and of the points that are in use."""
    point, first = points(n, lattice[1:]), lattice.first
    if len(point) < n**3:  # two points would have one number
        return 0
    on_a_line = 0
    for a, b in ties.pairs:
        if (p := point.get(a - first)) and (q := point.get(b - first)):
            on_a_line += (p[0] != q[0]) + (p[1] != q[1]) + (p[2] != q[2]) == 1
    covered = sum(variable - first in point for variable in ties.core)
    return 2 * on_a_line / max(len(ties.pairs), 1) + covered / len(ties.core) + covered / n**3 / 2
