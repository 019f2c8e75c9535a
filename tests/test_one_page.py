"""docs/one_page.py is the `compact` encoding, and works with the standard library alone."""

import runpy
import subprocess
import sys

import pytest
from support import PUZZLES, ROOT, UNSOLVABLE, clauses_in, flat, is_solution, saved

from sudoku_dimacs import encode, read_puzzles

PAGE, HARD = ROOT / "docs" / "one_page.py", PUZZLES / "hard1.txt"


def one_page(*arguments, **options):
    command = [sys.executable, "-S", "-I", PAGE, *arguments]
    return subprocess.run(command, capture_output=True, text=True, **options)


def test_its_clauses_are_those_of_the_compact_encoding():
    page = runpy.run_path(str(PAGE))
    clauses = page["sigma"]() + page["phi"]() + page["psi"](page["read_givens"](HARD.read_text()))
    ours = encode(HARD, encoding="compact")
    assert clauses == clauses_in(ours)
    assert page["dimacs"](clauses).splitlines() == [x for x in ours.splitlines() if x[0] != "c"]


def test_it_prints_the_solution():
    grid = list(map(int, one_page(HARD).stdout.split()))
    assert len(grid) == 81
    assert is_solution(grid, flat(next(read_puzzles(HARD)).rows))


def test_it_says_that_there_is_none():
    done = one_page(saved("p.txt", UNSOLVABLE))
    assert done.stdout == "This puzzle has no solution.\n"


@pytest.mark.parametrize(
    ("arguments", "path", "cause"),
    [
        ([], None, "usage:"),
        (["missing.txt"], None, "error: missing.txt: No such file"),
        ([PUZZLES / "4x4.txt"], None, "this file has 16"),
        ([HARD], "/nowhere", "error: minisat: No such file"),
    ],
)
def test_a_mistake_gets_one_clear_line(arguments, path, cause):
    done = one_page(*arguments, env=path and {"PATH": path})
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert cause in done.stderr
