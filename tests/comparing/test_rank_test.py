"""Luck alone passes the rank test at most once in twenty times, however many figures are equal."""

from itertools import combinations
from random import Random

import pytest

from sudoku_dimacs.comparing.rank_test import differ_clearly


@pytest.mark.parametrize("n", [1, 3, 4, 5, 6])
@pytest.mark.parametrize("values", [2, 3, 1000])
def test_over_all_ways_to_share_out_the_figures(n, values):
    random = Random(n)
    for figures in ([random.randrange(values) for _ in range(2 * n)], [0] * n + [1] * n):
        verdicts = [
            differ_clearly(
                [figures[at] for at in chosen],
                [figures[at] for at in range(2 * n) if at not in chosen],
            )
            for chosen in combinations(range(2 * n), n)
        ]
        assert sum(verdicts) <= len(verdicts) / 20
    assert any(verdicts) == (n >= 5)


def test_it_is_no_bolder_than_the_exact_tables_for_ten_and_ten():
    """At the level of 1 in 100, the tables allow 16 pairs in the wrong order. We allow 15."""
    high = list(range(10, 20))
    assert differ_clearly([*range(8), 14.5, 20], high)
    assert not differ_clearly([*range(8), 16.5, 20], high)


def test_equal_figures_do_not_differ():
    assert not differ_clearly([0] * 10, [0] * 10)
