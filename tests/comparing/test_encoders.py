"""`compare --encoder` measures any formula, and calls it solved or invalid only if it is."""

import csv
import os
from math import isqrt

import pytest
from support import (
    EASY,
    PUZZLES,
    SMALL,
    UNSOLVABLE,
    answers,
    clauses_in,
    cli,
    dimacs,
    pigeons,
    program,
    saved,
)

from sudoku_dimacs import encode

FIGURES = ("variables", "clauses", "conflicts", "decisions", "propagations", "seconds")


def rows_of(command, *arguments):
    """The records of one encoder."""
    rows = answers("compare", *arguments, "--encoding", "reduced", "--encoder", command)
    assert all(row["encoder"] is None for row in rows[::2])
    assert all((row["encoder"], row["encoding"]) == (command, None) for row in rows[1::2])
    assert [row["index"] for row in rows[::2]] == [row["index"] for row in rows[1::2]]
    return rows[1::2]


def logarithmic(line):
    """A right formula for a 4x4, with two bits for each cell."""

    def differs(cell, digit):
        return [(2 * cell + bit + 1) * (-1) ** (digit >> bit & 1) for bit in (0, 1)]

    def places(cell):
        return {("r", cell // 4), ("c", cell % 4), ("b", cell // 8, cell % 4 // isqrt(4))}

    peers = [(a, b) for a in range(16) for b in range(a) if places(a) & places(b)]
    givens = [[-x] for at, d in enumerate(line) if d != "." for x in differs(at, int(d) - 1)]
    return dimacs([differs(a, d) + differs(b, d) for a, b in peers for d in range(4)] + givens)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("habit", "on_easy", "on_unsolvable"),
    [
        ("plain", "solved", "unsolvable"),
        ("transposed", "solved", "unsolvable"),
        ("leaves-out", "solved", "unsolvable"),
        ("shuffled", "satisfiable", "unsolvable"),
        ("cyclic", "satisfiable", "unsolvable"),
        ("bands-swapped", "satisfiable", "unsolvable"),
        ("by-column,leaves-out", "solved", "unsolvable"),
        ("one-line", "invalid", "invalid"),
        ("diagonal", "invalid", "unsolvable"),
        ("shuffled,one-line", "satisfiable", "invalid"),
        ("shuffled,diagonal", "invalid", "unsolvable"),
    ],
)
def test_the_status_of_each_kind_of_formula(habit, on_easy, on_unsolvable):
    rows = rows_of(program("sud2sat.py", habit), EASY, UNSOLVABLE, "--propagation")
    assert [row["status"] for row in rows] == [on_easy, on_unsolvable]
    assert all(row[key] is not None for row in rows for key in FIGURES)
    assert all("check" in row["message"] for row in rows if row["status"] == "invalid")
    if on_easy == "satisfiable":
        assert rows[0]["solved_by_propagation"] is rows[0]["solved_by_failed_literals"] is None


def test_an_encoder_has_the_figures_of_its_file():
    command = program("sud2sat.py", "extended", "{puzzle}", "{cnf}")
    os.system(command.format(puzzle=saved("p.txt", EASY), cnf="p.cnf"))
    [row], [of_the_file] = rows_of(command, EASY), answers("compare", "p.cnf")
    assert [row[key] for key in FIGURES[:-1]] == [of_the_file[key] for key in FIGURES[:-1]]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("python3 -c '[][1]'", "IndexError"),
        ("python3 missing.py", "there is no missing.py"),
        ("sleep 60", "ran out of time"),
        ("echo hello", "not DIMACS"),
        ("true", "wrote no formula"),
    ],
)
def test_an_encoder_that_fails_gets_its_cause_and_the_others_go_on(command, cause):
    options = [
        "--encoding=minimal",
        "--encoder",
        command,
        "--timeout",
        1 if "sleep" in command else 60,
    ]
    ours, theirs = answers("compare", SMALL, *options)
    assert (ours["status"], theirs["status"], theirs["seconds"]) == ("solved", "unknown", None)
    done = cli("compare", SMALL, *options)
    assert (done.returncode, "no formula" in done.stdout) == (3, True)
    assert cause in theirs["message"]
    assert cause in done.stderr


def test_a_wrong_encoder_does_not_look_like_a_winner():
    saved("rules.cnf", dimacs(clauses_in(encode("0" * 16))))
    command = ["compare", SMALL, SMALL, "--encoding", "minimal", "--encoder", "cat rules.cnf"]
    done = cli(*command)
    assert done.stdout.count("cat rules.cnf (invalid)") == 4  # once in each table of work
    assert "4 givens missing" in done.stderr
    assert "no verdict" in cli(*command, "--shuffles", 5).stdout.splitlines()[-1]


def test_a_winner_that_was_not_checked_is_called_that():
    options = ["--encoding=minimal", "--encoder=echo p cnf 0 0", "--shuffles=5", "--plot=p.svg"]
    done = cli("compare", PUZZLES / "hard1.txt", *options)
    assert "could not check" in done.stdout.splitlines()[-1]
    with open("p.svg") as plot:
        assert "(unchecked)" in plot.read()


def test_reduced_is_no_default_where_it_cannot_leave_something_out():
    rows = answers("compare", SMALL, "--without", "row2")
    assert [row["status"] for row in rows] == ["solved"] * 5


def test_encoders_that_use_fixed_file_names_do_not_meet():
    command = "mkdir busy && cat > in.txt && sleep 0.05 && rmdir busy && " + program(
        "sud2sat.py", "plain", "in.txt"
    )
    rows = rows_of(command, SMALL, "1" + "." * 15, "2" + "." * 15, "--jobs", 3)
    assert [row["status"] for row in rows] == ["solved"] * 3


@pytest.mark.parametrize(
    ("options", "text"),
    [([], "0000\n3001\n0000\n0240\n"), (["--layout", "line"], "0000300100000240\n")],
)
def test_the_layout(options, text):
    rows_of("cat > seen.txt", SMALL, *options)
    with open("seen.txt") as seen:
        assert seen.read() == text


def test_a_formula_that_cannot_be_decoded_is_measured_and_is_no_error():
    saved("log.cnf", logarithmic(SMALL)), saved("birds.cnf", pigeons(4))
    log, birds = answers("compare", "log.cnf", "birds.cnf")
    assert (log["status"], log["variables"], birds["status"]) == ("satisfiable", 32, "unsolvable")
    assert (log["decisions"] > 0, birds["conflicts"] > 0) == (True, True)
    done = cli("compare", "log.cnf")
    assert (done.returncode, "--numbering" in done.stderr) == (0, True)


def test_a_right_formula_that_we_misread_is_not_called_invalid():
    """All of its signs are reversed, so the model seems to put three digits into each cell."""
    saved("r.cnf", dimacs([[-x for x in clause] for clause in clauses_in(encode(EASY))]))
    assert answers("compare", "r.cnf", "--puzzle", EASY)[0]["status"] == "satisfiable"


def test_stating_the_puzzle_or_the_numbering():
    hard = PUZZLES / "hard1.txt"
    saved("r.cnf", dimacs(clauses_in(encode(hard, encoding="reduced"))))
    saved("rules.cnf", dimacs(clauses_in(encode("0" * 16, numbering="decimal"))))
    saved("ours.cnf", encode(SMALL, encoding="reduced"))

    def status(*arguments):
        return answers("compare", *arguments)[0]["status"]

    assert (status("r.cnf"), status("r.cnf", "--puzzle", hard)) == ("satisfiable", "solved")
    assert (status("rules.cnf"), status("rules.cnf", "--puzzle", SMALL)) == ("solved", "invalid")
    assert status("rules.cnf", "--numbering", "100*r+10*c+d") == "solved"
    assert status("rules.cnf", "--numbering", "r+10*c+100*d+5000") == "satisfiable"
    assert status("ours.cnf", "--puzzle", "1" + "." * 15) == "invalid"
    assert "not matched to these puzzles" in cli("compare", "rules.cnf", SMALL).stderr


def test_the_summary_has_the_sizes():
    done = cli("compare", SMALL, "1" * 2 + "." * 14, "--encoding", "compact")
    assert done.stdout.split()[:7] == [
        "mean",
        "size",
        "variables",
        "clauses",
        "compact",
        "64",
        "163",
    ]


def test_a_formula_that_is_too_large_has_its_exact_size():
    options = ["--encoding=minimal", "--encoding=triad", saved("p.txt", (". " * 81 + "\n") * 81)]
    minimal, triad = answers("compare", *options)
    assert [minimal[key] for key in ("status", *FIGURES[:2])] == ["unknown", 81**3, 63_779_481]
    assert triad["clauses"] is None
    done = cli("compare", *options)
    assert (done.returncode, done.stdout.count("too large")) == (0, 2)


def test_the_new_columns_come_last():
    def header(*options):
        done = cli(
            "compare", SMALL, "--encoding=reduced", "--propagation", "--format=csv", *options
        )
        return next(csv.reader(done.stdout.splitlines()))

    assert header("--shuffles=1") == header("--encoder=true") == [*header(), "encoder", "shuffle"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--layout", "line"], "add --encoder"),
        (["--seed", "1"], "add --shuffles"),
        (["--encoder", " "], "is empty"),
        (["--encoder", "enc {puzle}"], "no placeholder {puzle}"),
        (["--numbering", "cell"], "only puzzles were given"),
        (["--encoder", "true", "--numbering", "r*c"], "r*c"),
        (["--encoder", "true", "--numbering", "r+c+d"], "r+c+d"),
        (["--encoder", "true", "--puzzle", SMALL], "only puzzles were given"),
    ],
)
def test_options_that_cannot_work_are_refused(options, message):
    done = cli("compare", SMALL, *options)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
