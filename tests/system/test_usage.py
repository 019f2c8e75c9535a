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


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports the memory in use")
def test_memory_that_children_share_counts_once():
    script = "from os import *; x = b'x' * (50 << 20); fork(); fork(); write(1, b'.'); read(0, 1)"
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **streams) as parent:
        assert parent.stdout.read(4) == b"...."
        assert usage.uses_more_memory_than(50 << 20, parent.pid)
        assert not usage.uses_more_memory_than(100 << 20, parent.pid)
