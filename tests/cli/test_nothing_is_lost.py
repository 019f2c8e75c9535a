"""No command destroys a user's file, and none prints a traceback if its output is unusable."""

import lzma
import subprocess
from pathlib import Path

import pytest
from support import COMMAND, EASY, SMALL, cli, saved

from sudoku_dimacs import encode, read_puzzles

FORMULA = encode(next(read_puzzles(SMALL)))


def shell(line):
    """Run a line in the shell, in which `sd` stands for sudoku-dimacs."""
    script = f'sd() {{ {" ".join(COMMAND)} "$@"; }}; {line}'
    done = subprocess.run(["sh", "-c", script], capture_output=True, text=True)
    assert "Traceback" not in done.stderr and "Exception" not in done.stderr, done.stderr
    return done


@pytest.fixture(autouse=True)
def _files(_own_folder):
    saved("p.cnf", FORMULA)
    saved("p.txt", SMALL)


@pytest.mark.parametrize("text", [SMALL, EASY[1:], FORMULA, "1 2 0\n-1 -2 0\n"], ids=range(4))
def test_a_result_replaces_no_puzzle_or_formula(text):
    done = cli("run", "p.cnf", saved("mine", text))
    assert done.returncode == 2
    assert "this file holds a" in done.stderr
    assert Path("mine").read_text() == text


@pytest.mark.parametrize("command", ["run p.cnf", "encode p.txt -o", "report p.txt -o"])
def test_a_command_replaces_its_own_output_but_no_puzzle_or_read_only_file(command):
    assert [cli(*command.split(), "out").returncode for _ in "12"] == [0, 0]
    assert cli(*command.split(), saved("q.txt", EASY)).returncode == 2
    saved("kept", "UNSAT\n").chmod(0o444)
    assert "read-only" in cli(*command.split(), "kept").stderr
    assert (Path("kept").read_text(), Path("q.txt").read_text()) == ("UNSAT\n", EASY)


FRAGILE = {
    "three units": b"p cnf 729 3\n111 0\n222 0\n333 0\n",
    "other comments": b"# mine\n# too\np cnf 2 2\n1 2\n0\n-1\n0\n",
    "damaged": lzma.compress(EASY.encode()) + b"junk",
}


@pytest.mark.parametrize("content", FRAGILE.values(), ids=FRAGILE)
@pytest.mark.parametrize("command", ["run p.cnf", "report p.txt -o"])
def test_a_flawed_formula_and_a_damaged_file_are_kept(command, content):
    assert "will not be written over it" in cli(*command.split(), saved("mine", content)).stderr
    assert Path("mine").read_bytes() == content


def test_a_result_may_replace_what_minisat_printed():
    assert shell("minisat p.cnf > out; sd run p.cnf out").returncode == 0


@pytest.mark.parametrize(
    ("name", "text"),
    [("p.cnf", EASY), ("p.out", EASY), ("p.out", FORMULA), ("p.out", f"UNSAT\n{EASY}\n")],
    ids=range(4),
)
def test_keep_replaces_its_own_files_but_no_work_of_the_user(name, text):
    assert [cli("solve", "p.txt", "--keep", "k").returncode for _ in "12"] == [0, 0]
    saved(f"k/{name}", text)
    done = cli("solve", "p.txt", "--keep", "k")
    assert (done.returncode, "this file holds a" in done.stderr) == (2, True)
    assert Path("k", name).read_text() == text


def test_keep_replaces_no_read_only_file():
    saved("p.out", "UNSAT\n").chmod(0o444)
    assert cli("solve", "p.txt", "--keep", ".").returncode == 2
    assert Path("p.out").read_text() == "UNSAT\n"


@pytest.mark.parametrize("to", ["/dev/stdout >> log", "/dev/fd/3 3>> log", "log >> log"])
def test_a_file_that_the_shell_opened_for_appending_keeps_its_content(to):
    saved("log", "UNSAT\n")
    assert shell(f"sd run p.cnf {to}").returncode == 0
    assert Path("log").read_text().startswith("UNSAT\nSAT\n")


@pytest.mark.parametrize("line", ["solve p.txt", "solve < p.txt", "count p.txt"])
def test_no_command_reads_its_own_answers(line):
    assert shell(f"sd {line} >> p.txt").returncode == 2
    assert Path("p.txt").read_text() == SMALL


@pytest.mark.slow
@pytest.mark.parametrize("output", [">&-", "> /dev/full"])
@pytest.mark.parametrize(
    "line", ["--help", "solve --help", "--version", "solve p.txt", "inspect p.cnf"]
)
def test_an_output_that_is_closed_or_full_is_an_error(line, output):
    done = shell(f"sd {line} {output}")
    assert done.returncode == 2
    assert done.stderr.startswith("error: standard output")


def test_a_closed_stream_that_is_not_needed_does_no_harm():
    assert shell("sd run p.cnf out >&- 2>&- <&-").returncode == 0
    assert Path("out").read_text().startswith("SAT\n")


def test_a_replaced_file_keeps_its_permissions():
    Path("p.cnf").chmod(0o600)
    assert cli("encode", EASY, "-o", "p.cnf").returncode == 0
    assert Path("p.cnf").stat().st_mode & 0o777 == 0o600
