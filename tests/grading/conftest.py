"""Making the puzzles and formulas that `grade` tests with is slow, so the tests share them."""

import pytest

from sudoku_dimacs.grading import exam, samples

MADE = {}


def once(function):
    """Return the function with a cache that lasts for all tests, and takes any arguments."""

    def made(*arguments):
        key = function, repr(arguments)
        if key not in MADE:
            MADE[key] = function(*arguments)
        return MADE[key]

    return made


@pytest.fixture(autouse=True)
def _puzzles_are_made_once(monkeypatch):
    monkeypatch.setattr(samples, "make_samples", once(samples.make_samples))
    monkeypatch.setattr(exam, "problems_for", once(exam.problems_for))
