"""Clauses that are written by name mean what they say, under every encoding and numbering."""

from pathlib import Path
from random import Random

import pytest
from support import AMOS, ENCODINGS, PUZZLES, SMALL, answers, clauses_in, cli, saved
from support.models import models
from support.variant_rules import GRIDS

from sudoku_dimacs import InputError, encode, read_puzzles

CLAUSE = "not r1c1=2 or not r4c4=3"


def added(*clauses, puzzle=SMALL, **options):
    """The clauses that `add` puts after the usual ones."""
    usual, longer = (clauses_in(encode(puzzle, add=add, **options)) for add in ([], clauses))
    assert longer[: len(usual)] == usual
    return longer[len(usual) :]


@pytest.mark.parametrize(
    "text",
    [CLAUSE, "-r1c1=2 -r4c4=3", "R1C1!=2 OR NOT R4C4=3", " r1c1 != 2\tor - r4c4 = 3 # corners"],
)
def test_every_spelling_is_the_same_clause(text):
    assert added(text) == [[-17, -48]]


def test_other_numberings_symbols_and_special_clauses():
    assert added(CLAUSE, numbering="decimal") == [[-112, -443]]
    assert added("not r1c1!=2", "false", "r1c1=1\nr1c2=1") == [[17], [], [1], [2]]
    [lettered] = read_puzzles("A...............", symbols="A-D")
    assert added("r1c2=b or r1c3=D", puzzle=lettered) == [[18, 51]]
    with pytest.raises(InputError, match="'2' is not a digit from A to D"):
        added("r1c2=2", puzzle=lettered)


def test_under_reduced_the_givens_decide_literals():
    # r2c1=3 is given, so r1c1=3 is false. r1c1=1 is the variable 1.
    assert added("r1c1=3 or r1c1=1", "not r2c1=3 or r1c1=1", encoding="reduced") == [[1], [1]]
    assert added("r2c1=3 or r1c1=1", "not r1c1=3 or r1c1=1", encoding="reduced") == []
    assert added("r1c1=3", encoding="reduced") == [[]]


@pytest.mark.parametrize("amo", AMOS)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_p_line_counts_them_and_the_header_is_unchanged(encoding, amo):
    [puzzle] = read_puzzles(SMALL, variants=["anti-king"] if amo == "binary" else [])
    usual, longer = (encode(puzzle, encoding=encoding, amo=amo, add=a) for a in ([], [CLAUSE]))
    assert longer.partition("\np cnf")[0] == usual.partition("\np cnf")[0]
    assert longer.partition("\np cnf")[2].split()[1] == str(len(clauses_in(usual)) + 1)
    assert longer.splitlines()[-2].startswith("c by-hand:")


def test_the_models_are_the_grids_that_obey_random_clauses():
    random = Random(1)
    places = [(cell, digit) for cell in range(16) for digit in range(1, 5)]
    rule = [[(*p, random.random() < 0.5) for p in random.sample(places, 2)] for _ in range(9)]
    texts = [
        " ".join(f"r{c // 4 + 1}c{c % 4 + 1}{'=' if sign else '!='}{d}" for c, d, sign in clause)
        for clause in rule
    ]
    wanted = [g for g in GRIDS if all(any((g[c] == d) == s for c, d, s in each) for each in rule)]
    found = list(models(clauses_in(encode("." * 16, numbering="cell", add=texts)), 64))
    assert 0 < len(found) == len(wanted) < 288


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("r5c1=2", "'r5c1' is not a cell from r1c1 to r4c4"),
        ("r1c1=5", "'5' is not a digit from 1 to 4"),
        ("r1c1=2 or", "a literal is missing at the end"),
        ("or r1c1=2", "a literal is missing before 'or'"),
        ("r1c1=2 or or r1c2=1", "a literal is missing before 'or'"),
        ("r1c1=2 r1c3=1 and r1c2=1", "an operator is missing before 'r1c3=1'"),
        ("(r1c1=2 r1c3=1)", "an operator is missing before 'r1c3=1'"),
        ("r1c1=2-r1c3=1", "an operator is missing before '-'"),
        ("r1c1=2, r1c2=1", "a comma could mean"),
        ("r1c1=2 not", "an operator is missing before 'not'"),
        ("(r1c1=2", "a '(' is not closed"),
        ("r1c1=2)", "a ')' has no '('"),
        ("-17 -48 0", "lesson 4"),
        ("r1c1 != r2c2", "compares two cells"),
        ("r1c1 < r1c2", "lesson 4"),
        ("r1c1 + r1c2 = 3", "lesson 4"),
        ("r1c1", "neither a literal nor an operator"),
    ],
)
def test_a_mistake_is_quoted_with_its_line_and_nothing_is_written(text, cause):
    saved("mine.txt", f"# my rule\n\n{CLAUSE}\n{text}\n")
    for options, place in (
        (["--add-file", "mine.txt"], "mine.txt, line 4"),
        (["--add", CLAUSE, "--add", text, "-o", "p.cnf"], "--add, line 2"),
    ):
        done = cli("encode", SMALL, *options)
        assert (done.returncode, done.stdout, Path("p.cnf").exists()) == (2, "", False)
        assert f"{place}: in the statement '{text}', " in done.stderr
        assert cause in done.stderr


def test_files_of_clauses():
    saved("windows.txt", f"{CLAUSE}\r\n".encode("utf-16"))
    options = ["--add-file", "windows.txt", "--add-file", "-", "--add", "-r1c1=1"]
    done = cli("encode", SMALL, *options, stdin="r1c2=1")
    assert clauses_in(done.stdout)[-3:] == [[-1], [-17, -48], [2]]
    assert "no clause here" in cli("encode", SMALL, "--add-file", saved("none", "# x\n")).stderr
    for refused in (["--add", ""], ["--add-file", "-"], ["--add-file", "none", "-o", "none"]):
        assert cli("encode", *refused, stdin=SMALL).returncode == 2
    assert Path("none").read_text() == "# x\n"


def test_they_are_shown_in_words():
    forcing = "not r2c1=3 or r1c1=2"
    text = cli("encode", PUZZLES / "4x4.txt", "--add", forcing, "--annotate").stdout
    assert text.endswith(f"c {forcing}: added by hand\n-37 17 0\n")
    assert forcing in cli("inspect", "--family", "by-hand", stdin=text).stdout
    weak = encode(SMALL, encoding="compact", add=[forcing])
    assert answers("explain", stdin=weak)[0]["steps"][0]["reason"].endswith(f"hand: {forcing}")
    conflict = encode(SMALL, add=["not r2c1=3 or not r2c4=1"])
    assert "by hand: not r2c1=3 or not r2c4=1." in cli("explain", stdin=conflict).stdout
