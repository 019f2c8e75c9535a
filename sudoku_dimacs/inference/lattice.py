"""Find the lattices on which a formula's cell variables may lie.

Under a linear numbering, the variables are the points of an n by n by n *lattice*. It is described
by its size n, its first variable, and the *stride* of each axis, which is what one step adds. For
100*r+10*c+d, the first variable is 111, and the strides are 100, 10 and 1.

A *line* is n points that differ on one axis only: the digits of a cell, or one digit in a row or a
column. The rules of Sudoku *link* the variables on each line, by saying that exactly one is true.
So we try many lattices, and keep those that put most of the formula's links on lines. Which axis is
the row, the column or the digit is left to `scoring`.
"""

from collections import Counter
from collections.abc import Iterator, Set
from functools import lru_cache
from itertools import combinations, product

from ..encoding.linear_numbering import Linear
from ..sudoku.board import MIN_SIZE
from .links import Links, Pair, sample

Point = tuple[int, ...]  # a position on each of the three axes, from 0
Lattice = tuple[int, Linear]  # the size, and a numbering whose axes are in no particular order

USUAL_SIZES = (9, 4, 16, 25, 36)  # the likeliest first
MAX_INFERRED_SIZE = 49

# These limits keep the search quick.
MAX_STRIDES = 4  # the commonest differences that are tried as strides
MAX_DIFFERENCES = 100  # the commonest differences that those are picked from
MAX_PAIRS = 600  # the links that each lattice is scored on
MAX_VOTERS = 120  # the variables that each vote for a size and a first variable
MAX_VOTED = 3  # the winners of that vote that are tried

# These choose the lattices that go on to `scoring`. Each share is of the best lattice's score.
MAX_FINALISTS = 3  # this many of the best go on,
FINALIST_SHARE = 0.9  # if they score more than this share
OTHER_SIZE_SHARE = 0.55  # the best of each size goes on if it scores more than this share

# On a line of stride s, the differences s, 2s, 3s, ... get rarer and rarer. So 4s is taken for a
# mere multiple of s if s, 2s and 3s each occur more than this share as often as it does.
MULTIPLE_SHARE = 0.7


def lattices(links: Links, size: int | None) -> list[Lattice]:
    """Return the few lattices that fit the links best, the best first.

    `size` is the n of the grid, or None if it is unknown. The list has the few that score nearly as
    well as the best of all. It also has the best lattice of each other size, unless that scores far
    worse.
    """
    pairs = sample(links.pairs, MAX_PAIRS)
    scores = {each: _score(pairs, *each) for each in dict.fromkeys(_lattices_to_try(links, size))}
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    best = max(scores.values(), default=0)
    best_of_size = {n: (n, lattice) for n, lattice in reversed(ranked)}  # the last one stays
    near = [each for each in ranked[:MAX_FINALISTS] if scores[each] > FINALIST_SHARE * best]
    near += [each for each in best_of_size.values() if scores[each] > OTHER_SIZE_SHARE * best]
    return list(dict.fromkeys(near))


def is_plausible_size(n: int, links: Links) -> bool:
    """Return True if the formula uses over a tenth of the n*n*n variables of an n by n grid."""
    return n**3 < 10 * len(links.used)


def _lattices_to_try(links: Links, size: int | None) -> Iterator[Lattice]:
    """Yield lattices with the usual strides, and then with those that the links suggest."""
    sizes = [size] if size else [n for n in USUAL_SIZES if is_plausible_size(n, links)]
    usual = [strides for n in sizes for strides in _usual_strides(n)]
    found = combinations(sorted(_likely_strides(links, sizes), reverse=True), 3)
    lowest = min(links.choices or links.used, default=1)
    voters = sample(list(links.linked.items()), MAX_VOTERS)
    for strides in dict.fromkeys([*usual, *found]):
        votes = Counter(_lattice_around(a, linked, strides) for a, linked in voters)
        voted = [(n, first) for (n, first), _ in votes.most_common() if n >= MIN_SIZE][:MAX_VOTED]
        firsts = [1, sum(strides), lowest, *(first for _, first in voted)]
        for n, first in [*product(sizes, firsts), *([] if size else voted)]:
            if n <= MAX_INFERRED_SIZE and first > 0:
                yield n, Linear(first, strides[0], strides[1], strides[2])


def _usual_strides(n: int) -> list[tuple[int, ...]]:
    """Return the strides under which row, column and digit are the figures of one number.

    The base of that number may be n, n + 1, 10 or 100. For example, 100*r+10*c+d has the base 10.
    """
    return [(base * base, base, 1) for base in (n, n + 1, 10, 100)]


def is_usual(n: int, numbering: Linear) -> bool:
    """Return True if the numbering is one that people commonly write, such as 81*r+9*c+d.

    Its strides must be b*b, b and 1 in any order, where b is n, n + 1, 10 or 100. Each of row,
    column and digit may count from 0 or from 1, and 1 may be added to the sum.
    """
    strides = tuple(sorted(numbering.strides, reverse=True))
    firsts = {sum(some) + 1 for some in product(*((0, stride) for stride in strides))}
    return strides in _usual_strides(n) and not firsts.isdisjoint(
        [numbering.first, numbering.first + 1]
    )


def _likely_strides(links: Links, sizes: list[int]) -> set[int]:
    """Return the numbers that may be strides.

    A line has more pairs of neighbours than pairs at any greater distance. So the strides are among
    the commonest differences between linked variables.
    """
    common: list[int] = []
    differences = Counter(abs(a - b) for a, b in links.pairs)
    for difference, count in differences.most_common(MAX_DIFFERENCES):
        is_a_multiple = any(
            all(differences[each] > MULTIPLE_SHARE * count for each in range(s, difference, s))
            for s in common
            if difference % s == 0
        )
        if not is_a_multiple:
            common.append(difference)
    # An axis along which nothing is linked still shows in the sorted list of the variables: the
    # strides are the distances from the first to those that are 1, n and n*n places further on.
    variables = sorted(links.choices or links.used)
    n = sizes[0] if len(sizes) == 1 else round(len(variables) ** (1 / 3))
    steps = [variables[step] - variables[0] for step in (1, n, n * n) if step < len(variables)]
    return {*common[:MAX_STRIDES], *steps}


def _lattice_around(variable: int, linked: Set[int], strides: tuple[int, ...]) -> tuple[int, int]:
    """Guess the grid's size and its first variable, by looking around one variable.

    A stride is what one step in the row, the column or the digit adds to a variable. We step by
    each stride in both directions, for as long as we meet variables in `linked`: those that share a
    rule with the one that we started from.
    """

    def steps(stride: int) -> int:
        count = 0
        while variable + (count + 1) * stride in linked:
            count += 1
        return count

    size = max(steps(-stride) + 1 + steps(stride) for stride in strides)
    return size, variable - sum(steps(-stride) * stride for stride in strides)


@lru_cache(maxsize=32)
def points(n: int, strides: tuple[int, int, int]) -> dict[int, Point]:
    """Return the position in an n by n by n cube that each cell variable stands for.

    `strides` says what one step along each axis adds to a variable. Each key is a variable minus
    the first variable, and each position counts from 0. Under 100*r+10*c+d, r2c1=3 is 213,
    which is 102 more than the first variable:

    >>> points(9, (100, 10, 1))[102]
    (1, 0, 2)
    """
    return dict(zip(Linear(0, *strides).variables(n), product(range(n), repeat=3), strict=True))


def _score(pairs: list[Pair], n: int, lattice: Linear) -> float:
    """Return a score that grows with the number of these linked pairs on the lattice's lines.

    Two shares matter: that of the pairs which lie on a line, and that of the lattice's own pairs
    which are among them. The score is in proportion to their product, and so the count is squared.
    Without the second share, a lattice that is too large would do as well as the right one.

    A lattice in which two points have the same variable scores 0.
    """
    point, first = points(n, lattice.strides), lattice.first
    if len(point) < n**3:
        return 0.0
    on_a_line = 0
    for a, b in pairs:
        if (p := point.get(a - first)) and (q := point.get(b - first)):
            on_a_line += (p[0] != q[0]) + (p[1] != q[1]) + (p[2] != q[2]) == 1
    return on_a_line**2 / (n**3 * (n - 1))
