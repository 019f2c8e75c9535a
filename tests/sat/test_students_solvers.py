"""A solver that we do not know is run as it is, and believed in nothing."""

import os
import re
import sys

import pytest
from support import (
    EASY,
    PUZZLES,
    SMALL,
    SOLVED,
    UNSOLVABLE,
    answers,
    cli,
    fake_solver,
    program,
    saved,
)

from sudoku_dimacs import InputError, InputWarning, encode, read_puzzles, run
from sudoku_dimacs.sat.lenient_result import read_result
from sudoku_dimacs.text import Source

HARD = PUZZLES / "hard1.txt"
FORMULA = encode(next(read_puzzles(SMALL)))


@pytest.mark.parametrize(
    "arguments",
    [
        "list none",
        "column none {cnf}",
        "true-only none '{cnf}' {result}",
        "list none < {cnf} > {result}",
    ],
)
def test_it_is_run_as_it_is(arguments):
    options = ["--solver", program("dpll.py", arguments), "--format", "line"]
    done = cli("solve", *options, stdin=f"{EASY}\n{UNSOLVABLE}")
    assert (done.returncode, done.stdout) == (1, f"{SOLVED}\n# puzzle 2: unsolvable\n")


def test_its_result_is_kept_in_minisats_form():
    solver = program("dpll.py", "true-only none")
    assert run("p cnf 3 2\n-1 0\n1 3 0\n", solver=solver).text == "SAT\n-1 -2 3 0\n"


@pytest.mark.parametrize(
    "text",
    [
        "sat\n1 -2 3\n",
        "Reading 3 clauses\n2\nSATISFIABLE!\nModel: [1, -2, 3]\n3\n",
        "s SATISFIABLE\nv 1\nc more\nv -2 3\n",
        "SAT\nThe assignment:\n{3, 1}\n17 decisions\n4 5",
        "SAT\np cnf 3 3\n1 0\n-2 0\n3 0\n",
        "[1, -2, 3]",
        "SAT 1 -2 3 0\n",
        "\x1b[32mSAT\x1b[0m\n1 -2 3\n",
        "The formula is satisfiable with this assignment: [1, -2, 3]\n",
        "The formula is satisfiable with assignment: [1, -2, 3]\n",
        "SAT by DPLL\n7 clauses\n1 -2\n3\nSATISFIABLE\n",
        "RESULT:  SAT\nASSIGNMENT: 1 -2 3\n",
        "A SAT solver\nThe formula is satisfiable.\nSatisfying assignment: [1, -2, 3]\n",
        "RESULT: SAT ASSIGNMENT: 1 -2 3\n",
        "Satisfiable. Assignment: [1, -2, 3]\n4 decisions\n",
        "Formula is SAT with assignments:\n{1: True, 2: False, 3: True}\n",
        "SAT\n1:TRUE\n2:FALSE\n3:TRUE\n\n1\n",
        "SAT\nAssignment:\n1 = true\n2 = false\n3 = true\n",
        "SAT\n2026-01-31\n1 -2 3\n",
        "SAT\n1=true 2=? 3=true\n",
        "SAT\n1 = true\n2 = ?\n3 = true\n",
        "SAT\n{1: True, 2: None, 3: True}\n",
        "Problem is satisfiable. Solution written to out.txt\n1 -2 3\n",
    ],
)
def test_the_forms_of_a_model(text):
    assert read_result(Source.of(text)).model == {1, 3}


def test_a_model_alone_may_negate_nothing():
    assert read_result(Source.of("1 2 3 4\n")).model == {1, 2, 3, 4}


@pytest.mark.parametrize(
    "text",
    [
        "The formula is NOT SATISFIABLE.",
        "It is not SAT",
        "The formula isn't satisfiable.",
        "The clauses are unsatisfiable",
        "Is the formula satisfiable? False",
        "DPLL: UNSAT",
        "SAT solution:\nUNSAT",
        "Result: UNSAT, Time: 0.01s",
        "Satisfiable: False",
        "unsat? yes",
        "Problem is unsatisfiable. Proof written to out.txt",
        "tests/a.cnf: UNSAT (0.02 s)",
        "*** Final answer = 'unsatisfiable' ***",
    ],
)
def test_the_forms_of_a_verdict(text):
    assert read_result(Source.of(text)).verdict == "UNSAT"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "s SATISFIABLE\nv 1 -2 0\ns SATISFIABLE\nv -1 2 0\n",
            "cannot read 'v 1 -2 0' and 'v -1 2 0'",
        ),
        ("SAT\n1 -2 0\n-1 2 0\n1 2 0\n", "line 3: we cannot read '1 -2 0' and '-1 2 0'"),
        ("SAT\n[1]\n[-1, -2]\n", r"cannot read '\[1\]' and '\[-1, -2\]' as parts of one model"),
        ("It is satisfiable. No, it is not\n", "no line says"),
        ("SAT\n1 -2 3", "cut off"),
        ("SAT\nUNSAT\n", "says both"),
        ("Checking if it is SAT\nunsat clauses: 0\nExpected: SAT\n", "no line says SAT or UNSAT"),
        ("Result: SAT\nThe formula is not satisfiable\n", "says both"),
        ("Is it satisfiable?\n", "no line says"),
        ("Satisfiable\nx1 = True\n", "has no model that we can read; it ends with: x1 = True"),
        ("1 -1 0\nSatisfiable\n", "has no model"),
        ("1 2 3 4\n3 4 1 2\n", "no line says"),
    ],
)
def test_a_result_that_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_result(Source.of(text))


@pytest.mark.parametrize("command", ["solve", "count", "explain", "run"])
def test_a_false_unsat_is_caught(command):
    given = (
        saved("p.cnf", cli("encode", HARD, "--encoding", "reduced").stdout)
        if command == "run"
        else HARD
    )
    done = cli(command, given, "--solver", program("dpll.py", "list never-backtracks"))
    assert done.returncode == 3
    assert "said UNSAT, but MiniSat finds a model" in done.stderr
    assert "no solution" not in done.stdout + done.stderr


def test_a_name_that_is_only_like_minisats_earns_no_trust():
    done = cli("solve", EASY, "--solver", fake_solver("echo unsat", "my_minisat"))
    assert "my_minisat said UNSAT, but" in done.stderr


def test_with_no_minisat_unsat_is_passed_on_with_a_warning(monkeypatch):
    monkeypatch.setenv("PATH", "/nowhere")
    monkeypatch.setattr(sys, "executable", "/nowhere/python")
    with pytest.warns(InputWarning, match="UNSAT is passed on unchecked"):
        assert run(FORMULA, solver="echo UNSAT #{cnf}").verdict == "UNSAT"


@pytest.mark.parametrize(("command", "text"), [("solve", SMALL), ("run", FORMULA)], ids="sr")
def test_a_bad_model_is_shown_with_its_false_clause_in_words(command, text):
    done = cli(command, "--solver", program("dpll.py", "list forgets-a-value"), stdin=text)
    assert done.returncode == 3
    assert re.search(
        r"clause \d+ false, '[\d ]+': r\dc\d=\d.* \(r\dc\d holds some digit\)", done.stderr
    )


def test_compare_counts_wrong_answers_and_names_their_puzzles():
    solvers = ["--solver", "minisat", "--solver", program("dpll.py", "list never-backtracks")]
    options = ["compare", PUZZLES / "easy1.txt", HARD, "--encoding", "reduced", *solvers]
    assert [row["status"] for row in answers(*options)] == ["solved"] * 3 + ["wrong"]
    done = cli(*options)
    assert done.returncode == 3
    assert re.search(
        r"time-outs +wrong\n.* 2 +2 +0 +0 +0 +0\n(.|\n)* 2 +1 +0 +0 +0 +1\n", done.stdout
    )
    assert "wrong answers on #2." in done.stderr


def test_no_verdict_shows_the_last_lines_and_no_false_tip():
    done = cli(
        "run", "--solver", fake_solver("echo thinking; echo 'Result: yes'", "dpll"), stdin=FORMULA
    )
    assert "exit status 0; its last lines: thinking | Result: yes" in done.stderr
    assert "we look for a line such as SAT" in done.stderr
    assert not re.search("memory|disk|install", done.stderr)


def test_a_file_that_cannot_be_run_is_told_that():
    script = saved("my dpll.py", "print('UNSAT')")
    assert (
        "is not an executable file\ntip: use chmod +x"
        in cli("solve", EASY, "--solver", script).stderr
    )
    os.chmod(script, 0o755)
    assert "name its interpreter too" in cli("solve", EASY, "--solver", script).stderr
    assert "install" not in cli("solve", EASY, "--solver", "./dpll").stderr


def test_a_variable_of_the_shell_is_no_placeholder():
    solver = f"result=list; {program('dpll.py', '${result} none {cnf}')}"
    assert run(FORMULA, solver=solver).verdict == "SAT"


def test_a_model_that_cannot_be_read_is_quoted():
    done = cli("run", "--solver", fake_solver("echo SAT; echo x1 is on", "dpll"), stdin=FORMULA)
    assert "gave no model that we can read; it ends with: SAT | x1 is on" in done.stderr
