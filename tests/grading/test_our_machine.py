"""A fault of the teacher's machine never lowers a mark, and limits count what is really used."""

import csv
import os
import shutil
import sys

import pytest
from support import cli, fake_solver, saved
from support.grading import GOOD_DECODER, GOOD_ENCODER, first_failure, graded

from sudoku_dimacs import grade
from sudoku_dimacs.system import workspace

pytestmark = pytest.mark.slow

PYTHON = f"{sys.executable} -S -c"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows what is in use")


@pytest.mark.parametrize("failure", ["kill -KILL $$", "exit 0", "echo out of luck; exit 3"])
def test_a_solver_of_ours_that_gives_no_result_leaves_the_mark_undecided(failure):
    """The solver fails only on the student's own files, so `check` still has its proofs."""
    is_the_students = 'grep -qs "^c mine" -- "$argument"'
    script = f'for argument; do {is_the_students} && {{ {failure}; }}; done; exec minisat "$@"'
    text = f"sizes = [4]\n[[part]]\nencoder = '''echo c mine; {GOOD_ENCODER}'''"
    marks = grade(assignment=text, solver=str(fake_solver(script, "weak-minisat")))
    assert {test.status for test in marks.tests} == {"undecided"}
    assert not any(test.proved for test in marks.tests)


def test_a_full_temporary_folder_leaves_the_mark_undecided(monkeypatch):
    """The folder fills up while the encoder runs, which then writes only half of its formula."""
    usage = shutil.disk_usage(".")
    monkeypatch.setattr(
        shutil, "disk_usage", lambda _: usage._replace(free=0) if os.path.exists("full") else usage
    )
    marks = graded(encoder=f"touch full; {GOOD_ENCODER} | head -50", decoder=GOOD_DECODER)
    assert {test.status for test in marks.tests} == {"undecided"}
    assert marks.tests[0].message == "the temporary folder of this machine is full"


def test_a_library_that_we_lack_is_undecided_and_a_misplaced_module_fails():
    command = f"{PYTHON} 'import pysat_0'"
    marks = graded(program=command)
    assert (marks.status, marks.undecided_points) == ("undecided", 1)
    assert "it needs the Python module pysat_0" in marks.tests[0].message
    os.mkdir("lib")
    saved("lib/pysat_0.py", "")
    assert graded(program=command).status == "failed"


@on_linux
def test_memory_that_is_used_counts_and_the_limit_can_be_raised():
    def using_80_mb_for(seconds):
        return f"{PYTHON} 'import time; x = b\"x\" * (80 << 20); time.sleep({seconds})'"

    failure = first_failure(
        graded("sizes = [4]\nmemory = 50", encoder=using_80_mb_for(9)), "encoder"
    )
    assert failure.message == "it used over 50 MB of memory, the limit"
    greedy = f"{using_80_mb_for(0.2)} && {GOOD_ENCODER}"
    assert graded("sizes = [4]\nmemory = 200", encoder=greedy).status == "passed"


def test_memory_and_files_that_are_only_reserved_do_not_count():
    """Java reserves gigabytes of memory, and .NET makes a sparse file of 2 TB."""
    reserving = (
        "import mmap, tempfile, time; heap = mmap.mmap(-1, 1 << 30, flags=mmap.MAP_PRIVATE);"
        " file = tempfile.TemporaryFile(); file.truncate(1 << 40); time.sleep(0.2)"
    )
    command = f"{PYTHON} '{reserving}' && {GOOD_ENCODER}"
    assert graded("sizes = [4]\nmemory = 100", encoder=command).status == "passed"


@pytest.mark.parametrize(
    ("command", "is_over"),
    [
        ("head -c 990000 /dev/zero >&2", False),
        ("head -c 1010000 /dev/zero >&2", True),
        pytest.param("yes > log", True, marks=on_linux),
    ],
)
def test_the_limit_on_output_is_the_one_that_is_named(command, is_over, monkeypatch):
    monkeypatch.setattr(workspace, "MAX_FILE_MB", 1)
    test = graded(encoder=f"{command}; {GOOD_ENCODER}", skip=["last cell", "empty"]).tests[0]
    assert test.message == ("it wrote over 1 MB, the limit" if is_over else None)


def test_a_program_that_deletes_its_folder_costs_no_other_part_its_marks():
    os.mkdir("ann")
    saved("ann/enc", GOOD_ENCODER)
    parts = ["sh made", 'cd .. && rm -r "$OLDPWD"', "sh made"]
    text = "".join(f"[[part]]\nencoder = '{command}'\n" for command in parts)
    marks = grade("ann", assignment=f"sizes = [4]\nbuild = 'cp enc made'\n{text}")
    assert (marks.status, marks.score) == ("failed", 2)


@on_linux
def test_a_worker_that_dies_costs_no_other_submission_its_marks():
    """The parent of b's shell is the worker that marks b."""
    saved("a.toml", "sizes = [4]\n[[part]]\nencoder = '. ./enc'")
    for name in "abcd":
        os.mkdir(name)
        saved(f"{name}/enc", "kill -KILL $PPID" if name == "b" else GOOD_ENCODER)
    done = cli("grade", *"abcd", "--assignment", "a.toml", "--format", "csv", "--jobs", "2")
    rows = list(csv.DictReader(done.stdout.splitlines()))
    assert [row["status"] for row in rows] == ["passed", "undecided", "passed", "passed"]
    assert ("has died" in rows[1]["message"], done.returncode) == (True, 3)
