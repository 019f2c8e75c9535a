"""`solve` and `count` work on a formula's own clauses, and say nothing false of its puzzle."""

import gzip
import os
import re
import subprocess
from itertools import combinations

import pytest
from support import AMOS, COMMAND, EASY, ENCODINGS, SMALL, SOLVED, answers, cli, needs_posix, saved

from sudoku_dimacs import InputError, InputWarning, count, encode, run, solve

EMPTY = "0" * 16
CORNERS = [
    f"not {a}={digit} or not {b}={digit}"
    for a, b in combinations(["r1c1", "r1c4", "r4c1", "r4c4"], 2)
    for digit in range(1, 5)
]
SAYS_THE_PUZZLE_HAS_NONE = re.compile(r"(?i)no solution")


def bare(text, drop="c"):
    """The formula without the lines that start with one of these letters."""
    return "".join(line for line in text.splitlines(True) if line[0] not in drop)


@pytest.mark.parametrize(
    ("encoding", "amo"), [("extended", "pairwise"), ("reduced", "binary"), ("triad", "sequential")]
)
@pytest.mark.slow
def test_168_grids_have_four_different_corners(encoding, amo):
    text = encode(EMPTY, encoding=encoding, amo=amo, add=CORNERS)
    assert cli("count", "--limit", 1000, stdin=text).stdout == "168 solutions\n"


@pytest.mark.parametrize(("encoding", "amo"), list(zip(ENCODINGS, AMOS * 2, strict=False)))
def test_our_own_formula_gives_the_puzzles_answers(encoding, amo):
    text = encode(SMALL, encoding=encoding, amo=amo)
    assert solve(text).solution == solve(SMALL).solution
    assert (count(text).count, count(text).exact) == (1, True)
    assert solve(encode("11" + "." * 14, encoding="extended")).message.startswith("no solution")


FORMS = {
    "ours": lambda text: text.encode(),
    "no comments": lambda text: bare(text).encode(),
    "no p line": lambda text: bare(text, "cp").encode(),
    "many comments": lambda text: ("c 1 2 3\n" * 5000 + bare(text)).encode(),
    "powershell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "gzip": lambda text: gzip.compress(bare(text).encode()),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.slow
def test_from_a_file_and_from_a_pipe(form):
    content = FORMS[form](encode(EASY, numbering="decimal"))
    assert cli("solve", saved("p.cnf", content), "--format", "line").stdout == SOLVED + "\n"
    done = subprocess.run([*COMMAND, "count"], input=content, capture_output=True)
    assert done.stdout == b"unique\n"


def test_from_a_named_pipe_with_the_right_line_in_an_error():
    needs_posix()
    os.mkfifo("fifo")
    with subprocess.Popen(["sh", "-c", r"printf '\n\np cnf 2 2\n\n1 2 0\n1 x 0\n' > fifo"]):
        done = cli("solve", "fifo")
    assert (done.returncode, "fifo, line 6: 'x'" in done.stderr) == (2, True)


@pytest.mark.parametrize("command", ["solve", "count"])
def test_formulas_and_puzzles_may_be_mixed(command):
    files = [saved("a.cnf", encode(SMALL)), saved("b.txt", EASY), saved("c.cnf", "p cnf 1 1\n1 0")]
    found = answers(command, *files, "--jobs", 2)
    key, wanted = ("count", [1, 1, None]) if command == "count" else ("status", ["solved"] * 2)
    assert [each["index"] for each in found] == [1, 2, 3]
    assert [each[key] for each in found][: len(wanted)] == wanted
    assert "no linear numbering" in found[2]["message"]


def test_grids_that_break_a_rule_are_reported_as_for_without():
    text = encode(SMALL, without=["boxes"], amo="commander")
    assert cli("count", stdin=text).stdout == "4 models: 3 with a broken rule\n"
    assert len(answers("count", "--show", stdin=bare(text))[0]["broken"]) == 3
    forced = encode(SMALL, without=["boxes"], add=["r1c2=3"])
    done = cli("solve", stdin=forced)
    assert (done.returncode, "breaks a rule" in done.stderr) == (1, True)
    assert solve(forced).solution is None


def test_what_the_user_states_of_a_formula_is_used():
    text = bare(encode(SMALL, encoding="reduced"))
    assert cli("count", stdin=text).returncode == 2
    assert cli("count", "--puzzle", SMALL, stdin=text).stdout == "unique\n"
    assert cli("solve", "--numbering", "digit", stdin=bare(encode(SMALL))).returncode == 0
    with pytest.warns(InputWarning, match="going by its clauses"):
        assert count(bare(encode(SMALL))).count == 1


@pytest.mark.parametrize(
    "words",
    [
        "solve --encoding reduced",
        "solve --amo binary",
        "solve --keep kept",
        "solve --variant diagonal",
        "count --encoding minimal",
        "count --without boxes",
        "count --symbols A-D",
    ],
)
def test_an_option_that_would_change_the_formula_is_refused(words):
    done = cli(*words.split(), stdin=encode(SMALL))
    assert (done.returncode, done.stdout) == (2, "")
    assert f"a formula already, so {words.split()[1]} cannot" in done.stderr


def test_options_that_do_not_fit_the_input():
    assert "only for a formula" in cli("solve", SMALL, "--numbering", "cell").stderr
    with pytest.raises(InputError, match="a formula already"):
        solve(encode(SMALL), encoding="minimal")


@pytest.mark.parametrize("encoding", ["extended", "compact"])
@pytest.mark.parametrize("by_hand", [True, False])
def test_no_model_after_adding_clauses_is_not_blamed_on_the_puzzle(encoding, by_hand):
    text = encode(SMALL, encoding=encoding, add=[] if by_hand else ["r1c1=1", "r1c2=2"])
    saved("p.cnf", text + "1 0\n18 0\n" * by_hand)
    saved("out", run(encode(SMALL, add=["r1c1=1"])).text)
    for command, status in (("solve", 1), ("decode out --cnf", 1), ("explain", 0), ("report", 0)):
        done = cli(*command.split(), "p.cnf")
        said = done.stderr + done.stdout * (command != "report")
        assert (done.returncode, SAYS_THE_PUZZLE_HAS_NONE.search(said)) == (status, None)
        assert "formula has no model" in said
        assert "2 clauses were added" in said
    assert cli("count", "p.cnf").stdout == "no model\n"


def test_with_clauses_only_removed_no_model_is_the_puzzles_fault():
    text = encode("12.." + "..3." + "...." + "..4.").replace("\n-1 -17 0\n", "\n")
    assert cli("solve", stdin=text).stderr.count("no solution: ") == 1


def test_explain_counts_the_solutions_of_the_edited_formula():
    text = encode(EMPTY) + "37 0\n8 0\n30 0\n63 0\n"
    assert "several" not in cli("explain", stdin=text).stdout + cli("report", stdin=text).stderr
    assert answers("explain", stdin=text)[0]["unique"] is True
    assert "The formula has several" in cli("explain", stdin=encode(EMPTY, add=CORNERS)).stdout
    assert "The puzzle has several" in cli("explain", stdin=encode(EMPTY)).stdout
