"""Find the lattice of the cells' variables: its size, its first point and its three strides."""

from collections import Counter
from collections.abc import Iterator, Set
from functools import lru_cache
from itertools import combinations, product

from ..encoding.linear_numbering import Linear
from ..sudoku.board import MIN_SIZE
from .links import Links, Pair, sample

Point = tuple[int, ...]  # a place on each axis, from 0
Lattice = tuple[int, Linear]  # with its size

USUAL_SIZES = (9, 4, 16, 25, 36)
MAX_INFERRED_SIZE = 49
MAX_STRIDES = 4
MAX_PAIRS = 600  # that each lattice is tried on
MAX_VOTERS = 120  # variables that say where the lattice is
MAX_FINALISTS = 3
FINALIST_SHARE, OTHER_SIZE_SHARE = 0.9, 0.55  # the share of the best score that earns a closer look


def lattices(links: Links, size: int | None) -> list[Lattice]:
    """The few that put most ties on their lines. Which axis is which is still open."""
    pairs = sample(links.pairs, MAX_PAIRS)
    scores = {each: _score(pairs, *each) for each in dict.fromkeys(_lattices_to_try(links, size))}
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    best = max(scores.values(), default=0)
    best_of_size = {n: (n, lattice) for n, lattice in reversed(ranked)}
    near = [each for each in ranked[:MAX_FINALISTS] if scores[each] > FINALIST_SHARE * best]
    near += [each for each in best_of_size.values() if scores[each] > OTHER_SIZE_SHARE * best]
    return list(dict.fromkeys(near))


def _lattices_to_try(links: Links, size: int | None) -> Iterator[Lattice]:
    """The usual numberings, and then those that the ties themselves suggest."""
    sizes = [size] if size else [n for n in USUAL_SIZES if n**3 < 10 * len(links.used)]
    usual = [strides for n in sizes for strides in _usual_strides(n)]
    found = combinations(sorted(_likely_strides(links, sizes), reverse=True), 3)
    lowest = min(links.choices or links.used, default=1)
    voters = sample(list(links.linked.items()), MAX_VOTERS)
    for strides in dict.fromkeys([*usual, *found]):
        votes = Counter(_lattice_around(a, linked, strides) for a, linked in voters)
        voted = [(n, first) for (n, first), _ in votes.most_common() if n >= MIN_SIZE][:3]
        firsts = [1, sum(strides), lowest, *(first for _, first in voted)]
        for n, first in [*product(sizes, firsts), *([] if size else voted)]:
            if n <= MAX_INFERRED_SIZE and first > 0:
                yield n, Linear(first, strides[0], strides[1], strides[2])


def _usual_strides(n: int) -> list[tuple[int, ...]]:
    """Row, column and digit are the figures of a number in some base, as in 100*r+10*c+d."""
    return [(base * base, base, 1) for base in (n, n + 1, 10, 100)]


def is_usual(n: int, numbering: Linear) -> bool:
    """With usual strides, and each axis counted from 0 or from 1, perhaps with 1 added."""
    strides = tuple(sorted(numbering.strides, reverse=True))
    firsts = {sum(some) + 1 for some in product(*((0, stride) for stride in strides))}
    return strides in _usual_strides(n) and not firsts.isdisjoint(
        [numbering.first, numbering.first + 1]
    )


def _likely_strides(links: Links, sizes: list[int]) -> set[int]:
    """Neighbours on a line are the commonest pairs, so their differences are the commonest."""
    common: list[int] = []
    differences = Counter(abs(a - b) for a, b in links.pairs)
    for difference, count in differences.most_common(100):
        # On a line of stride s, the difference 5s is no stride: s, 2s, 3s and 4s are commoner.
        below = (range(s, difference, s) for s in common if difference % s == 0)
        if not any(all(differences[each] > 0.7 * count for each in some) for some in below):
            common.append(difference)
    # An axis that no clause runs along still shows in the sorted list of the variables.
    variables = sorted(links.choices or links.used)
    n = sizes[0] if len(sizes) == 1 else round(len(variables) ** (1 / 3))
    steps = [variables[step] - variables[0] for step in (1, n, n * n) if step < len(variables)]
    return {*common[:MAX_STRIDES], *steps}


def _lattice_around(variable: int, linked: Set[int], strides: tuple[int, ...]) -> tuple[int, int]:
    """A size and a first point: go along each axis, both ways, as far as the ties do."""

    def steps(stride: int) -> int:
        count = 0
        while variable + (count + 1) * stride in linked:
            count += 1
        return count

    size = max(steps(-stride) + 1 + steps(stride) for stride in strides)
    return size, variable - sum(steps(-stride) * stride for stride in strides)


@lru_cache(maxsize=32)
def points(n: int, strides: tuple[int, int, int]) -> dict[int, Point]:
    """The point at each distance from the first variable."""
    return dict(zip(Linear(0, *strides).variables(n), product(range(n), repeat=3), strict=True))


def _score(pairs: list[Pair], n: int, lattice: Linear) -> float:
    """As in `scoring`, but for lines alone. Two points must not have one number."""
    point, first = points(n, lattice.strides), lattice.first
    on_a_line = 0
    for a, b in pairs if len(point) == n**3 else ():
        if (p := point.get(a - first)) and (q := point.get(b - first)):
            on_a_line += (p[0] != q[0]) + (p[1] != q[1]) + (p[2] != q[2]) == 1
    return on_a_line**2 / (n**3 * (n - 1))
