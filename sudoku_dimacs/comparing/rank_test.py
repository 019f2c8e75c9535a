"""Tell a real difference between two lists of figures from luck, by the Mann-Whitney rank test.

Sort the figures of both lists together, and number them from 1. Those numbers are their *ranks*. If
both lists come from the same source, each should get about half of the sum of the ranks. The test
asks how often luck alone would share the ranks out as unevenly as they are. It assumes nothing
about how the figures are distributed, which matters because a solver now and then has a very bad
run.

>>> differ_clearly([1, 4, 9, 13, 55], [60, 150, 204, 310, 9000])
True
>>> differ_clearly([1, 4, 9, 13, 155], [60, 150, 204, 310, 9000])
False
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import sqrt
from statistics import NormalDist, mean, pvariance

# The share of comparisons in which we accept being fooled by luck. It is stricter than the usual 1
# in 20, because one run of `compare` makes several comparisons.
SIGNIFICANCE = 0.01
# Two lists of four can share out the ranks in only 70 ways, so none is as rare as SIGNIFICANCE.
MIN_FIGURES = 5


def differ_clearly(first: Sequence[float], second: Sequence[float]) -> bool:
    """Return True if the figures of one list are lower than the other's, by more than luck."""
    if min(len(first), len(second)) < MIN_FIGURES:
        return False
    both = sorted([*first, *second])
    # Equal figures share the mean of their ranks.
    rank = {x: (bisect_left(both, x) + 1 + bisect_right(both, x)) / 2 for x in both}
    ranks = [rank[x] for x in both]
    # If luck picks the ranks of the first list, their sum is close to normally distributed.
    expected = len(first) * mean(ranks)
    deviation = sqrt(len(first) * len(second) / (len(both) - 1) * pvariance(ranks))
    distance = abs(sum(rank[x] for x in first) - expected)
    return distance > NormalDist().inv_cdf(1 - SIGNIFICANCE / 2) * deviation
