"""The time that a student's program waits for a free core does not count towards its limit."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from sudoku_dimacs.system import process, usage


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports this time")
def test_the_waiting_of_a_descendant_is_seen():
    spinning = "while :; do :; done"
    one_core = {"preexec_fn": lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])}
    line = f"({spinning}) & a=$!; ({spinning}) & read _; kill $a $!"
    with subprocess.Popen(line, shell=True, stdin=subprocess.PIPE, **one_core) as shell:
        waited = usage.CpuWait(shell.pid)
        while waited.seconds < 0.2:  # if that never happens, pytest's time limit fails the test
            time.sleep(0.02)
            waited.update()
    assert waited.seconds >= 0.2


@pytest.mark.slow
@pytest.mark.parametrize(("waited", "sleeps", "status"), [(0, 1, None), (9, 0.6, 0), (9, 9, None)])
def test_a_program_gets_that_time_back_up_to_a_limit(waited, sleeps, status, monkeypatch):
    monkeypatch.setattr(usage.CpuWait, "update", lambda self: setattr(self, "seconds", waited))
    assert (
        process.execute(f"sleep {sleeps}", Path("o"), Path("e"), 0.5, watch=lambda pid: None)
        == status
    )
