"""Every command gives the same answer to whether a file holds a formula or a puzzle."""

import gzip
import os
import subprocess
import threading
from pathlib import Path

import pytest
from support import COMMAND, EASY, SMALL, SOLVED, cli, saved

from sudoku_dimacs import InputError, encode, run

UNITS = "".join(f"{at // 9 + 1}{at % 9 + 1}{d} 0\n" for at, d in enumerate(EASY) if d != ".")
PUZZLES = {
    "givens under a p line": f"c week 1\np cnf 999 24\n{UNITS}",
    "givens under a title and a p line": f"Monday\np cnf 999 24\n{UNITS}",
    "givens under a long legend": "c 111 is r1c1=1\n" * 1200 + f"p cnf 999 24\n{UNITS}",
    "givens alone": UNITS,
    "a rating of 30": f"{EASY.replace('.', '0')} 30\n",
    "a rating of 0": f"{EASY.replace('.', '0')} 0\n",
    "a p line in a remark": f"{EASY}\n\nIts formula starts with\np cnf 729 11988\n",
}
FORMULA = encode(SMALL)
CLAUSES = FORMULA[FORMULA.index("\np cnf") + 1 :]
FORMULAS = {
    "ours": FORMULA,
    "no comments": CLAUSES,
    "no p line": CLAUSES.split("\n", 1)[1],
    "the p line last": "\n".join(CLAUSES.splitlines()[::-1]),
    "a long legend": "c 1 is r1c1=1\n" * 210_000 + CLAUSES,
    "one line": CLAUSES.replace(" 0\n", " 0 "),
}


@pytest.mark.slow
@pytest.mark.parametrize("text", PUZZLES.values(), ids=PUZZLES)
def test_a_puzzle_is_read_and_is_not_overwritten(text):
    file = saved("mine", text)
    assert cli("solve", file, "--format", "line").stdout == f"{SOLVED}\n"
    assert cli("explain", file).stdout == cli("explain", saved("mine", EASY)).stdout
    assert "minimal" in cli("compare", saved("mine", text)).stdout
    assert "this file holds a puzzle" in cli("encode", SMALL, "-o", file).stderr
    assert Path(file).read_text() == text


@pytest.mark.slow
@pytest.mark.parametrize("text", FORMULAS.values(), ids=FORMULAS)
def test_a_formula_is_read_from_a_pipe_and_is_not_overwritten(text):
    assert cli("count", stdin=text).stdout == "unique\n"
    assert cli("explain", stdin=text).returncode == 0
    assert "this is a formula, not a puzzle" in cli("encode", stdin=text).stderr
    assert "this file holds a formula" in cli("report", SMALL, "-o", saved("mine", text)).stderr


def test_givens_under_a_p_line_are_a_formula_where_no_puzzle_is_wanted():
    assert cli("run", saved("mine", PUZZLES["givens under a p line"])).stdout.startswith("SAT\n")


@pytest.mark.skipif(os.name != "posix", reason="it needs a named pipe")
@pytest.mark.parametrize("text", [SMALL, FORMULAS["a long legend"]], ids=["puzzle", "formula"])
def test_a_named_pipe_is_opened_only_once(text):
    os.mkfifo("pipe")
    threading.Thread(target=Path("pipe").write_text, args=[text], daemon=True).start()
    assert cli("count", "pipe").stdout == "unique\n"


@pytest.mark.slow
def test_count_takes_as_long_a_line_as_run_does():
    file = saved("p.cnf", f"c {'x' * 17_000_000}\n{CLAUSES}")
    assert cli("count", file).stdout == "unique\n"


@pytest.mark.slow
@pytest.mark.parametrize("filler", [b"\n", b" \t\n", b"c\n"])
@pytest.mark.parametrize("command", ["run", "count"])
def test_endless_empty_lines_and_comments_are_refused(command, filler):
    saved("p.gz", gzip.compress(FORMULA.encode()) + gzip.compress(filler * 10**7) * 200)
    limited = ["sh", "-c", 'ulimit -v 1048576; exec "$@"', "sh", *COMMAND, command, "p.gz"]
    done = subprocess.run(limited, capture_output=True, text=True)
    assert done.stderr == "error: p.gz: this file has over 5,000,000 empty lines and comments\n"


def test_the_length_of_comments_is_limited_too(monkeypatch):
    monkeypatch.setattr("sudoku_dimacs.text.MAX_CHARACTERS", 100_000)
    with pytest.raises(InputError, match="over 100,000 characters"):
        run(FORMULA + f"c {'x' * 999}\n" * 100)


@pytest.mark.parametrize("words", ["r1c1=2 or r1c2=2", "not r1c1=2 0", "-R1C1=2"])
def test_a_clause_in_words_gets_a_tip(words):
    assert "use encode --add" in cli("count", stdin=f"{FORMULA}{words}\n").stderr
