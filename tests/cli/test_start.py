"""Trouble before a command gets to work ends without a traceback."""

import os
import subprocess

import pytest
from support import COMMAND, SMALL, saved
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
