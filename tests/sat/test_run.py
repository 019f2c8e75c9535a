"""`run`, with the real MiniSat and with solvers that are broken in each way that it can be."""

import gzip
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import (
    COMMAND,
    EASY,
    PUZZLES,
    ROOT,
    SOLVED,
    UNSOLVABLE,
    answers,
    cli,
    fake_solver,
    minisat,
    needs,
    needs_posix,
    pigeons,
    saved,
)

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.sat.result import Result
from sudoku_dimacs.sat.run import Run

FORMULA = encode(next(read_puzzles(EASY)))
SMALL = "p cnf 2 2\n1 2 0\n-1 0\n"


def test_the_result_is_minisats_own():
    done = cli("run", saved("p.cnf", FORMULA), "out")
    minisat("p.cnf", "by-hand")
    assert (done.returncode, done.stdout) == (0, "")
    assert Path("out").read_bytes() == Path("by-hand").read_bytes()
    assert re.fullmatch(r"minisat: SAT, \d+ conflicts?, \d+ decisions?, [\d.]+ s\n", done.stderr)


def test_unsat_is_a_verdict():
    done = cli("run", stdin=pigeons(3))
    assert (done.returncode, done.stdout) == (0, "UNSAT\n")


def test_the_stages_pipe_together():
    result = cli("run", stdin=cli("encode", stdin=EASY).stdout).stdout
    assert cli("decode", "--format", "line", stdin=result).stdout == SOLVED + "\n"


def test_options_reach_the_solver():
    done = cli("run", "--", "-verb=0", stdin=SMALL)
    assert (done.stdout) == ("SAT\n-1 2 0\n")
    assert "conflicts" not in done.stderr
    done = cli("run", "--", "-no-such-option", stdin=SMALL)
    assert done.returncode == 3
    assert "no-such-option" in done.stderr


def test_minisats_own_limit_is_no_verdict():
    needs_posix()  # MiniSat has no such limit on Windows
    done = cli("run", "--", "-cpu-lim=1", stdin=pigeons(14))
    assert (done.returncode, done.stdout) == (3, "")


def test_the_time_limit():
    done = cli("run", saved("p.cnf", pigeons(14)), "out", "--timeout", 0.2)
    assert done.returncode == 3
    assert "ran out of time" in done.stderr
    assert os.listdir() == ["p.cnf"]


BROKEN = {
    "crashes": ("kill -SEGV $$", "was killed"),
    "is terminated": (': >"$out"; kill -TERM $$', "was killed"),
    "gives up": ('echo INDET >"$out"', "INDET"),
    "runs out of memory": (': >"$out"', "out of memory"),
    "cannot parse": ("echo 'PARSE ERROR!' >&2; exit 3", "PARSE ERROR"),
    "has a full disk": ("exit 10", "wrote no result"),
    "says UNSAT and writes nothing": ("exit 20", "wrote no result"),
    "contradicts itself": ('echo UNSAT >"$out"; exit 10', "does not match"),
    "says UNSAT and fails": ('echo UNSAT >"$out"; exit 1', "exit status 1"),
    "is cut off": ('printf "SAT\\n1 -2" >"$out"; exit 10', "cut off"),
    "lies": ('printf "SAT\\n1 2 0\\n" >"$out"; exit 10', "said SAT, but"),
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_solver_is_status_3_and_leaves_no_old_result(fault):
    script, cause = BROKEN[fault]
    old = saved("out", "UNSAT\n")
    done = cli("run", saved("p.cnf", FORMULA), old, "--solver", fake_solver(script))
    assert done.returncode == 3
    assert not old.exists()
    assert cause in done.stderr
    found = answers("solve", "--solver", fake_solver(script), stdin=f"{EASY}\n{EASY}")
    assert [answer["status"] for answer in found] == ["unknown", "unknown"]


@pytest.mark.parametrize("command", ["solve", "count", "explain", "compare", "report"])
def test_a_missing_solver_says_how_to_install_it(command):
    done = cli(command, PUZZLES / "4x4.txt", "--solver", "no-such-minisat")
    assert (done.returncode, done.stdout) == (3, "")
    assert "apt install minisat" in done.stderr


def test_a_solver_is_found_on_path_and_then_beside_python(monkeypatch):
    from sudoku_dimacs.sat.finding import find_solver

    real, beside = shutil.which("minisat"), fake_solver("", "minisat")
    monkeypatch.setattr(sys, "executable", str(beside.with_name("python")))
    assert find_solver().path == real
    monkeypatch.setenv("PATH", "/nowhere")
    assert find_solver().path == str(beside)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("c only a comment\n", "is empty"),
        ("p cnf 729 12000\n", "is empty"),
        ("p cnf 2 2\n1 2 0\n-1", "line 3: the last clause does not end in 0"),
        ("p cnf 2 1\n1 x 0\n2 0\n", "line 2: 'x' is not a literal"),
        ("p cnf 2 1\n1 1_0 0\n", "line 2: '1_0' is not a literal"),
        ("p cnf 2 1\n1 999999999999 0\n", "line 2: variable 999999999999 is over"),
        (EASY, "make one from a puzzle with encode"),
    ],
)
def test_a_bad_formula_is_refused(text, cause):
    done = cli("run", "-", saved("out", "UNSAT\n"), stdin=text)
    assert (done.returncode, os.listdir()) == (2, [])
    assert cause in done.stderr


@pytest.mark.parametrize("header", ["p cnf 2 9", "p cnf 2 1", "p cnf 1 2"])
def test_a_header_that_no_longer_matches_is_a_warning(header):
    done = cli("run", stdin=SMALL.replace("p cnf 2 2", header))
    assert (done.returncode, done.stdout) == (0, "SAT\n-1 2 0\n")
    assert f"warning: standard input: the header says '{header}'" in done.stderr


@pytest.mark.parametrize(
    "content",
    [
        SMALL.replace("\n", "\r\n").encode("utf-16"),
        SMALL.encode("utf-8-sig"),
        (SMALL + "%\n0\n").encode(),
        b"p cnf 2 2\nc note\n1\n2 0 -1 0\n",
        gzip.compress(SMALL.encode()),
    ],
    ids=["powershell", "byte-order mark", "satlib", "free layout", "gzip"],
)
def test_formulas_saved_by_other_programs(content):
    assert cli("run", saved("p.cnf", content)).stdout == "SAT\n-1 2 0\n"


@pytest.mark.parametrize("name", ["in", "./in", "link"])
@pytest.mark.parametrize("command", [["run"], ["encode", "-o"], ["report", "-o"]])
def test_no_command_overwrites_its_input(command, name):
    text = SMALL if command == ["run"] else EASY
    os.symlink(saved("in", text), "link")
    assert cli(command[0], "in", *command[1:], name).returncode == 2
    assert Path("in").read_text() == text


@pytest.mark.parametrize("result", ["missing/out", ".", "/dev/full"])
def test_a_result_that_cannot_be_saved_is_an_error(result):
    done = cli("run", saved("p.cnf", SMALL), result)
    assert (done.returncode, done.stderr[:6]) == (2, "error:")


def test_a_failed_write_leaves_the_old_file():
    saved("p.cnf", "old")
    limited = ["sh", "-c", 'ulimit -f 8; exec "$@"', "sh", *COMMAND]
    done = subprocess.run([*limited, "encode", EASY, "-o", "p.cnf"], capture_output=True)
    assert (done.returncode, os.listdir(), Path("p.cnf").read_text()) == (2, ["p.cnf"], "old")


CLAUSES = "1 2 0\n-1 0\n"
ODD_HEADS = {  # what the warning says, and MiniSat's own exit status
    "": ("no p line; 'p cnf 2 2' belongs above line 1. MiniSat reads on", 10),
    "p cnf 2 2\np cnf 2 2\n": ("comes again, on line 2: MiniSat reads on", 10),
    "c\np cnf 2 2.0\n": ("line 2, 'p cnf 2 2.0', should be 'p cnf 2 2': MiniSat stops", 3),
    "p  cnf 2 2\n": ("parse error", 3),
    "p 2 2\n": ("parse error", 3),
    "p cnf\n": ("from the first clause, which can turn SAT into UNSAT", 20),
    "p cnf 2 2 0\n": ("reads the extra numbers as a clause", 20),
}


@pytest.mark.parametrize("head", ODD_HEADS)
def test_a_bad_p_line_is_a_warning_that_is_true_of_minisat(head):
    warning, status = ODD_HEADS[head]
    done = cli("run", saved("p.cnf", head + CLAUSES))
    assert done.returncode == 0
    assert (done.stdout) == ("SAT\n-1 2 0\n")
    assert warning in done.stderr
    assert minisat("p.cnf", "out") == status


def test_a_lone_zero_is_an_empty_clause():
    done = cli("run", stdin="p cnf 2 3\n" + CLAUSES + "\n0\n")
    assert (done.stdout) == ("UNSAT\n")
    assert "a lone 0, on line 5" in done.stderr


@pytest.mark.parametrize(
    "puzzle",
    ["1 0 3 0\n3 0 1 0\n2 1 4 0\n4 3 2 0", "141 0\n323 0\n424 0\n442 0", "-1 -1 3 4\n" * 4],
)
def test_a_puzzle_of_numbers_is_no_formula(puzzle):
    done = cli("run", stdin=puzzle)
    assert done.returncode == 2
    assert "make one from a puzzle" in done.stderr


def test_a_comment_may_follow_a_clause():
    done = cli("run", stdin="p cnf 2 2 c mine\n1 2 0 c my guess -2 0\n-1 0\tc\n")
    assert (done.stdout) == ("SAT\n-1 2 0\n")
    assert "warning" not in done.stderr


def test_clauses_below_a_percent_sign_get_a_warning():
    assert "the % on line 4 ends" in cli("run", stdin=SMALL + "%\n-2 0\n").stderr
    assert "warning" not in cli("run", stdin=SMALL + "%\n0\n").stderr


def test_a_higher_declared_variable_count_reaches_the_solver():
    done = cli("run", "--solver", needs("cadical"), stdin="p cnf 4 2\n" + CLAUSES)
    assert re.search(r"4 0$", done.stdout)


GLUCOSE = """minisat "$cnf" "$out" >/dev/null; status=$?
[ $status = 10 ] && sed -i 1d "$out" && echo s SATISFIABLE || echo s UNSATISFIABLE; exit $status"""
SYRUP = """[ "$1" = -model ] && [ $# = 2 ] || exit 1
grep -Eq '^-?[0-9]+ -?[1-9]' "$2" || kill -FPE $$
minisat "$2" "$2.r" >/dev/null; status=$?
sed 's/^SAT/s SATISFIABLE/; s/^UNSAT/s UNSATISFIABLE/; 2s/^/v /' "$2.r"; exit $status"""
CORE = """[ "$1" = -no-pre ] && echo 'ERROR! Unknown flag "-no-pre".' >&2 && exit 1
exec minisat "$@" """
OLD = """case $1 in -*) echo "ERROR! unknown flag $1" >&2; exit 0; esac; exec minisat "$@" """


@pytest.mark.parametrize(
    ("name", "script"),
    [
        ("glucose", GLUCOSE),
        ("glucose-syrup_static", SYRUP),
        ("minisat_core", CORE),
        ("minisat2", OLD),
    ],
    ids="gsco",
)
def test_solvers_that_are_nearly_minisat(name, script):
    found = answers("solve", "--solver", fake_solver(script, name), stdin=f"{EASY}\n{UNSOLVABLE}")
    assert [answer["status"] for answer in found] == ["solved", "unsolvable"]


def test_glucose_syrup_is_helped_over_a_formula_with_only_unit_clauses():
    solver = ["--solver", fake_solver(SYRUP, "glucose-syrup")]
    assert cli("solve", SOLVED, "--format", "line", *solver).stdout == f"{SOLVED}\n"
    assert cli("run", *solver, stdin="p cnf 2 2\n1 0\n-2 0\n").stdout == "s SATISFIABLE\nv 1 -2 0\n"


def test_a_result_with_no_verdict_line_is_decoded():
    bare = cli("run", stdin=FORMULA).stdout.removeprefix("SAT\n")
    assert cli("decode", "--format", "line", stdin=bare).stdout == SOLVED + "\n"


@pytest.mark.parametrize(
    ("solver", "options", "cause"),
    [("cadical", "-c 1", "a limit of its own"), ("minisat", "-dimacs=copy", "its options")],
)
def test_no_verdict_is_not_always_put_on_memory(solver, options, cause):
    done = cli("run", "--solver", needs(solver), "--", *options.split(), stdin=pigeons(9))
    assert done.returncode == 3
    assert cause in done.stderr
    assert "memory" not in done.stderr


def test_the_minisat_that_needs_no_root_works_through_a_symlink():
    [wrapper] = re.findall(
        r"<<'WRAPPER'\n(.*)\nWRAPPER", (ROOT / ".make/get-minisat").read_text(), re.S
    )
    for folder in ("venv/bin", "venv/minisat/usr/bin"):
        os.makedirs(folder)
    os.symlink(shutil.which("minisat"), "venv/minisat/usr/bin/minisat")
    saved("venv/bin/minisat", wrapper).chmod(0o755)
    os.symlink("venv/bin/minisat", "minisat")
    assert cli("run", "--solver", "./minisat", stdin=SMALL).returncode == 0


@pytest.mark.parametrize(("shown", "count"), [("564K", 564_000), ("12M", 12_000_000), ("7", 7)])
def test_a_shortened_statistic(shown, count):
    log = f"c propagations             : {shown}        (1M     props/s)\n"
    assert Run(Result("UNSAT"), "", 0, log).propagations == count
