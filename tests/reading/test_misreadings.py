"""Files that look like another puzzle than they hold, and refusals that name their true cause."""

import json

import pytest
from support import EASY, digits
from support.layouts import NUMBERS, entries, table

from sudoku_dimacs import read_puzzles


@pytest.mark.parametrize("blank", ["e", "B", "o"])
def test_an_unusual_blank_is_named(blank):
    [error] = entries(table(" ", blank))
    assert f"'{blank}' stands in" in error


def test_digits_that_are_too_high_are_no_candidates():
    [error] = entries("1 5 . .\n. . 6 .\n. 7 . .\n. . . 2")
    assert "r1c2 holds '5', which is not a digit from 1 to 4" in error


@pytest.mark.parametrize(("size", "between"), [("12,3,4;", ","), ("12 3 4", " "), ("12x12", "")])
def test_a_size_line_above_an_empty_grid(size, between):
    assert entries(size + ("\n" + between.join("-" * 12)) * 12) == [[0] * 144]


def test_whole_numbers_may_have_a_point():
    grid = [[{"value": float(d), "given": bool(d)} for d in row] for row in NUMBERS]
    cage = {"cells": ["R1C1", "R1C2"], "value": 15.0}
    [puzzle] = read_puzzles(json.dumps({"size": 9.0, "grid": grid, "killercage": [cage]}))
    assert (list(puzzle.givens), puzzle.board.rules[0].total) == (digits(EASY), 15)
