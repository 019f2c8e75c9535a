"""Test the command `inspect`, which shows the clauses of a file in words."""

import re
from itertools import product

import pytest
from support import AMOS, EASY, ENCODINGS, SOLVED, clauses_in, cli, minisat, saved

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.explaining.inspection import Inspection
from sudoku_dimacs.inference.instance import read_instance
from sudoku_dimacs.sat.dimacs import read_cnf
from sudoku_dimacs.text import Source

[PUZZLE] = read_puzzles(EASY)
FORMULA = encode(PUZZLE)


def inspect(*options, text=FORMULA):
    """Run `inspect` on the text, and return its output with each run of spaces as one space."""
    done = cli("inspect", *options, stdin=text)
    assert done.returncode == 0, done.stderr
    return re.sub(" +", " ", done.stdout)


def numbers(listing):
    """Return the number of each clause in the output of `inspect`."""
    return [int(number) for number in re.findall(r"^ ?(\d+) ", listing, re.MULTILINE)]


def test_the_overview():
    shown = inspect()
    assert shown.startswith("8 . 6 | . . 1 | 4 . .")
    assert "cell-at-most-one 2,916 no cell holds two digits\n for all c" in shown
    assert "3241: not r1c1=1 or not r1c2=1" in shown


def test_a_clause_in_three_ways():
    assert "3385 -325 -326 0 not r1c1=5 or not r1c2=5 row 1 holds 5 at most once" in inspect(
        "--clause", 3385
    )


def test_filters_list_just_the_matching_clauses():
    def having(variables):
        found = enumerate(clauses_in(FORMULA), 1)
        return [number for number, clause in found if variables & set(map(abs, clause))]

    assert numbers(inspect("--cell", "r1c2")) == having(set(range(2, 730, 81)))
    assert numbers(inspect("--digit", 2)) == having(set(range(82, 163)))
    assert numbers(inspect("--cell", "R1C2", "--digit", 5)) == having({326})
    assert numbers(inspect("--family", "group-at-least-one", "--variable", 1)) == [2998, 3079, 3160]


@pytest.mark.parametrize("variable", ["82", "-82", "r1c1=2"])
def test_a_variable_both_ways(variable):
    assert inspect("--variable", variable).startswith("variable 82 is r1c1=2")


def test_helpers_have_names():
    shown = inspect("--variable", 731, text=encode(PUZZLE, amo="sequential"))
    assert 'seen731: a helper for "r1c1 holds at most one digit"' in shown
    assert "true if any is true of r1c1=1, r1c1=2\n" in shown


def test_a_result_marks_the_true_literals():
    minisat(saved("p.cnf", FORMULA), "out")
    shown = inspect("--result", "out", "--family", "cell-at-least-one")
    assert "".join(re.findall(r"\[r\dc\d=(\d)\]", shown)) == SOLVED
    assert "makes every clause true" in inspect("--result", "out")
    edited = FORMULA.replace("\n-1 -82 0\n", "\n1 82 0\n")
    assert "makes clause 82 false" in inspect("--result", "out", text=edited)


@pytest.mark.parametrize(("encoding", "amo"), list(product(ENCODINGS, AMOS)))
def test_it_agrees_with_the_annotations(encoding, amo):
    text = encode(next(read_puzzles("1" + "." * 35)), encoding=encoding, amo=amo, annotate=True)
    inspection = Inspection(read_instance(read_cnf(Source.of(text))))
    said = [f"c {inspection.glossary.logic(f.clause)}: {f.words}" for f in inspection.clauses()]
    assert said == re.findall(r"^(c .*)\n-?\d", text, re.MULTILINE)


def test_edits_get_no_false_meaning_and_do_not_shift_the_rest():
    edited = FORMULA.replace("\n-1 -82 0\n", "\n-1 82 0\n9999 0\n").replace("\n-1 -244 0\n", "\n")
    shown = inspect("--family", "by-hand", text=edited)
    assert "82 -1 82 0 not r1c1=1 or r1c1=2 edited or added by hand" in shown
    assert numbers(shown) == [82, 83]
    assert "not r1c1=1 or not r1c1=5 r1c1 holds at most" in inspect("--clause", 85, text=edited)
    overview = inspect(text=edited)
    assert "cell-at-most-one 2,914" in overview
    assert "missing from the file: 2 clauses" in overview


@pytest.mark.parametrize(
    "options",
    [
        "--cell r0c1",
        "--digit 10",
        "--family rows",
        "--variable 730",
        "--variable x",
        "--clause 99999",
    ],
)
def test_a_filter_that_names_nothing_is_an_error(options):
    done = cli("inspect", *options.split(), stdin=FORMULA)
    assert (done.returncode, done.stdout) == (2, "")
    assert options.split()[1] in done.stderr


def test_the_formula_is_pairwise_only_if_the_clauses_are():
    shown = inspect(text=encode(PUZZLE, amo="sequential"))
    assert "at most one of x(c,1) ... x(c,n), by sequential helpers" in shown
    assert "not x(" not in shown
