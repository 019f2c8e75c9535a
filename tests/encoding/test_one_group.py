"""`--without row2` leaves out the clauses of that group, and no others."""

from collections import Counter
from itertools import combinations

import pytest
from support import PUZZLES, SMALL, answers, clauses_in, cli

from sudoku_dimacs import encode

MIDDLE_LINES = [f"{kind}{number}" for kind in ("row", "column") for number in (2, 5, 8)]


@pytest.mark.parametrize(
    ("name", "cells"),
    [("row2", [5, 6, 7, 8]), ("column4", [4, 8, 12, 16]), ("box2", [3, 4, 7, 8])],
)
def test_exactly_the_groups_clauses_are_missing(name, cells):
    whole, less = (Counter(map(tuple, clauses_in(encode(SMALL, without=w)))) for w in ([], name))
    places = [tuple(16 * digit + cell for cell in cells) for digit in range(4)]
    pairs = [(-a, -b) for each in places for a, b in combinations(each, 2)]
    assert whole == less + Counter(places + pairs)


@pytest.mark.parametrize("encoding", ["compact", "minimal", "triad"])
def test_all_rows_one_by_one_are_the_rows(encoding):
    singly = encode(SMALL, encoding=encoding, without=["row1", "row2", "row3", "row4"])
    together = encode(SMALL, encoding=encoding, without="rows")
    assert clauses_in(singly) == clauses_in(together)
    assert (singly.split()[3], together.split()[3]) == ("4", "2")  # the header's format


@pytest.mark.slow
def test_six_rules_are_redundant_and_a_seventh_is_not():
    [six] = answers("check", stdin=encode("0" * 81, without=MIDDLE_LINES))
    [seven] = answers("check", stdin=encode("0" * 81, without=[*MIDDLE_LINES, "box5"]))
    assert (six["status"], seven["status"]) == ("correct", "wrong")
    assert seven["counterexample"]["kind"] == "accepted"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([SMALL, "--without", "row5"], "row1 to row4, column1 to column4, box1 to box4"),
        ([SMALL, "--without", "row0"], "there is no group 'row0'"),
        ([PUZZLES / "jigsaw.json", "--without", "box1"], "region1 to region"),
        ([SMALL, "--without", "box1", "--encoding", "reduced"], "their groups built in"),
    ],
)
def test_a_group_that_cannot_be_left_out_is_refused(arguments, message):
    done = cli("encode", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
