"""Trouble before a command gets to work ends without a traceback."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import COMMAND, ROOT, SMALL, needs, saved
from support.processes import as_on_a_terminal

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it needs signals and limits")


@pytest.mark.parametrize(
    "module", ["sudoku_dimacs.system.signals", "typer", "sudoku_dimacs.errors"]
)
def test_ctrl_c_while_a_module_is_loaded(module, monkeypatch):
    interrupt = f"event == 'import' and about[0] == '{module}' and os.kill(os.getpid(), 2)"
    saved("sitecustomize.py", f"import os, sys\nsys.addaudithook(lambda event, about: {interrupt})")
    monkeypatch.setenv("PYTHONPATH", os.getcwd(), prepend=os.pathsep)
    command = [*COMMAND, "solve", SMALL]
    done = subprocess.run(command, capture_output=True, preexec_fn=as_on_a_terminal)
    assert (done.returncode, done.stdout, done.stderr) == (130, b"", b"")


def test_too_few_file_descriptors_are_not_blamed_on_standard_output():
    command = ["sh", "-c", 'ulimit -n 20; exec "$@"', "sh", *COMMAND, "count", *[SMALL] * 20]
    done = subprocess.run([*command, "--jobs", "20"], capture_output=True, text=True)
    assert done.stderr.startswith("error: this machine lets us have no more open files")
    assert (done.returncode, "--jobs" in done.stderr) == (2, True)


def test_the_scripts_keep_their_line_ends_in_a_clone_made_as_on_windows():
    needs("git")
    shutil.copytree(ROOT / ".make", "ours/.make")
    shutil.copy(ROOT / ".gitattributes", "ours")
    os.makedirs("ours/tests/data")
    saved("ours/tests/data/old.cnf", b"1 0\r\n2 0\r\n")
    script = """cd ours; git init -q; git add .; git -c user.name=a -c user.email=a@a commit -qm a
    git clone -q -c core.autocrlf=true . ../theirs"""
    subprocess.run(["sh", "-ec", script], check=True)
    assert b"\r" not in Path("theirs/.make/solve").read_bytes()
    assert Path("theirs/tests/data/old.cnf").read_bytes() == b"1 0\r\n2 0\r\n"


def test_a_pip_that_cannot_run_is_answered_with_the_package_to_install():
    os.mkdir(".make")
    saved(".make/unpack-deb", 'mkdir -p "$2"')  # so there is no wheel that works
    python = saved(
        "python", f'#!/bin/sh\n[ "$2" != "import ensurepip" ] && exec {sys.executable} "$@"'
    )
    python.chmod(0o755)
    done = subprocess.run(
        ["sh", ROOT / ".make/make-venv", "./python"], capture_output=True, text=True
    )
    assert done.stderr.endswith(f"apt install python3.{sys.version_info.minor}-venv\n")
    assert done.returncode == 2
