"""`decode` turns a solver's result into a checked grid, with or without the formula."""

import os
import re
from pathlib import Path

import pytest
from support import (
    EASY,
    PUZZLES,
    SOLVED,
    TEXTBOOK,
    answers,
    cli,
    digits,
    flat,
    minisat,
    on_terminal,
    saved,
)

from sudoku_dimacs import InputError, InputWarning, decode, encode, read_puzzles, run

[PUZZLE] = read_puzzles(EASY)


def by_hand(puzzle=PUZZLE, **options):
    """Encode the puzzle to p.cnf, run MiniSat on it directly, and return its result file."""
    minisat(saved("p.cnf", encode(puzzle, **options)), "out")
    return Path("out")


def model_of(grid):
    """Return the result file for a full 9x9 grid, under the numbering `digit`."""
    true = {(digit - 1) * 81 + cell + 1 for cell, digit in enumerate(grid)}
    return "SAT\n" + " ".join(str(v if v in true else -v) for v in range(1, 730)) + " 0\n"


@pytest.mark.parametrize("encoding", TEXTBOOK)
def test_a_result_is_enough(encoding):
    [answer] = answers("decode", by_hand(encoding=encoding))
    assert flat(answer.pop("solution")) == digits(SOLVED)
    assert answer == {"index": 1, "name": None, "puzzle": None, "status": "solved", "message": None}


@pytest.mark.filterwarnings("ignore:.*with --numbering")
@pytest.mark.parametrize(("name", "n"), [("4x4", 4), ("6x6", 6), ("16x16", 16)])
@pytest.mark.parametrize("amo", ["pairwise", "sequential"])
def test_the_model_gives_the_size(name, n, amo):
    [puzzle] = read_puzzles(PUZZLES / f"{name}.txt")
    assert len(decode(run(encode(puzzle, amo=amo)).text).solution) == n


@pytest.mark.parametrize("numbering", ["cell", "decimal", "81*r+9*c+d", "10000*r+100*c+d"])
def test_decode_finds_the_numbering_and_says_so(numbering):
    done = cli("decode", by_hand(numbering=numbering), "--format", "line")
    assert (done.returncode, done.stdout) == (0, SOLVED + "\n")
    assert f"note: read the model with --numbering {numbering}," in done.stderr.replace("'", "")
    done = cli("decode", "out", "--numbering", "digit")
    assert done.returncode == 2
    assert "no solution under the numbering" in done.stderr


def test_a_4x4_always_names_its_numbering():
    done = cli("decode", by_hand(next(read_puzzles(PUZZLES / "4x4.txt"))))
    assert "--numbering digit" in done.stderr


def test_decode_asks_for_the_formula_and_does_not_guess():
    done = cli("decode", by_hand(encoding="reduced"))
    assert (done.returncode, done.stdout) == (2, "")
    assert "--cnf" in done.stderr
    assert cli("decode", "out", "--cnf", "p.cnf", "--format", "line").stdout == SOLVED + "\n"


def test_a_model_that_is_a_solution_in_two_ways_gets_a_warning():
    done = cli("decode", by_hand(next(read_puzzles("...1.....3...4.2")), numbering="cell"))
    assert "with --numbering cell, this model is another solution" in done.stderr
    done = cli("decode", by_hand(next(read_puzzles(PUZZLES / "6x6.txt")), numbering="cell"))
    assert done.returncode == 0
    assert "--numbering cell" in done.stderr


def test_unsat_after_an_edit_is_not_blamed_on_the_puzzle():
    edited = encode(PUZZLE).replace("\n-1 -82 0\n", "\nc rule: none\n0\n")
    with pytest.warns(InputWarning, match="a lone 0"):
        assert "edited" in decode(run(edited).text, cnf=edited).message
    assert "edited" not in decode("UNSAT", cnf=encode(PUZZLE, annotate=True)).message


def test_givens_are_bold_on_a_terminal():
    status, screen = on_terminal("decode", by_hand(), "--cnf", "p.cnf")
    assert status == 0
    assert "".join(re.findall(r"\x1b\[1m(\d)", screen)) == EASY.replace(".", "")
    _, screen = on_terminal("decode", "out", "--cnf", "p.cnf", NO_COLOR="1")
    assert not re.search(r"\x1b\[[\d;]*3\dm", screen)


def test_a_broken_grid_is_shown_with_its_rule():
    broken = SOLVED[1] + SOLVED[1:]
    done = cli("decode", "--format", "line", stdin=model_of(digits(broken)))
    assert (done.returncode, done.stdout) == (1, broken + "\n")
    assert f"r1c1 and r1c2 both hold {SOLVED[1]} in row 1" in done.stderr


@pytest.mark.parametrize(
    ("encoding", "family", "cause"),
    [
        ("compact", "cell-at-most-one", r"r\dc\d holds [\d, ]+ and \d"),
        ("compact", "group-at-least-one", "both hold"),
        ("minimal", "cell-at-least-one", "holds no digit"),
        ("extended", "given", "but its given is"),
    ],
)
def test_a_family_left_out_shows_what_it_was_for(encoding, family, cause):
    answer = decode(by_hand(encoding=encoding, without=[family]), cnf=Path("p.cnf"))
    assert (answer.status, answer.solution) == ("invalid", None)
    assert re.search(cause, answer.message)


def test_utf_16_files_from_powershell_are_read():
    for path in (by_hand(encoding="reduced"), Path("p.cnf")):
        saved(path, path.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert flat(decode(Path("out"), cnf=Path("p.cnf")).solution) == digits(SOLVED)


@pytest.mark.parametrize(
    ("text", "status", "cause"),
    [
        ("UNSAT\n", 1, "no solution"),
        ("s UNSATISFIABLE\n", 1, "no solution"),
        ("INDET\n", 3, "gave up"),
        ("", 2, "is empty"),
        ("SAT\n", 2, "cut off"),
        ("SAT\n 0\n", 2, "0 variables"),
        (model_of(digits(SOLVED))[:-200], 2, "line 2"),
        ("SAT\n1 -1 0\n", 2, "both true and false"),
        (EASY, 2, "use solve"),
        ("p cnf 1 1\n1 0\n", 2, "give it to run"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_results_without_a_grid(text, status, cause):
    done = cli("decode", stdin=text)
    assert (done.returncode, done.stdout) == (status, "")
    assert cause in done.stderr


def test_the_result_of_another_formula_is_refused():
    with pytest.raises(InputError, match="another formula"):
        decode(by_hand(), cnf=encode(PUZZLE, encoding="reduced"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format 1", "format 5", "line 1: this file has format 5"),
        ("c box: 3x3", "c box: 2x3", "line 4: the size must be 6"),
        ("c givens: 8", "c givens: 9", "does not fit the givens"),
        ("c givens: 8", "c givens:", "line 6: .* is not a row"),
    ],
)
def test_a_damaged_header_is_refused(old, new, cause):
    result = by_hand(encoding="reduced")
    with pytest.raises(InputError, match=cause):
        decode(result, cnf=Path("p.cnf").read_text().replace(old, new, 1))


def test_a_clause_that_the_result_makes_false_is_named():
    result = by_hand(next(read_puzzles("....3..1.....24.")))
    done = cli("decode", result, "--cnf", saved("p.cnf", Path("p.cnf").read_text() + "-17 0\n"))
    assert re.search(r"warning: p.cnf, line \d+: the result makes clause 453, '-17 0'", done.stderr)


def test_an_unsat_that_is_older_than_its_formula_gets_a_warning():
    cnf, out = saved("p.cnf", encode(next(read_puzzles(EASY)))), saved("out", "UNSAT\n")
    assert "older" not in cli("decode", out, "--cnf", cnf).stderr
    os.utime(out, (1, 1))
    done = cli("decode", out, "--cnf", cnf)
    assert (done.returncode, "warning: out is older than p.cnf" in done.stderr) == (1, True)
    with pytest.warns(InputWarning, match="older than"):
        decode(out, cnf=cnf)
    assert "older" not in cli("decode", "--cnf", cnf, stdin="UNSAT\n").stderr
