"""However a command ends, none of its processes is left running.

To see that, a fake solver holds a named pipe open for as long as it lives. The pipe reaches its end
only when the solver is gone. conftest.py checks that no temporary file is left either.
"""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import COMMAND, EASY, SOLVED, cli, fake_solver, saved
from support.processes import as_on_a_terminal, has_ended

# The script of a solver that hangs in a child process. That child holds the pipe "alive" open.
HANGING = "(echo started; exec sleep 60) >alive & wait"


def start(*arguments):
    """Start the command as a terminal would, and return without waiting for it."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*COMMAND, *arguments], preexec_fn=as_on_a_terminal, text=True, **pipes)


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("puzzles", [1, 500])
def test_a_signal_stops_the_solvers(stop, puzzles):
    os.mkfifo("alive")
    file = saved("p.txt", f"{EASY}\n" * puzzles)
    process = start("solve", file, "--jobs", "2", "--solver", fake_solver(HANGING))
    with open("alive") as alive:
        alive.readline()
        process.send_signal(stop)
        assert process.communicate(timeout=30) == ("", "")
        assert process.returncode == 128 + stop
        assert has_ended(alive)


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("solver", [HANGING, 'echo started >alive; exec minisat "$@"'], ids="hm")
def test_nothing_outlives_a_kill(jobs, solver, monkeypatch):
    monkeypatch.setenv("TMPDIR", os.getcwd())  # a killed process cannot remove its temporary files
    os.mkfifo("alive")
    options = ["--limit", "99999", "--jobs", jobs, "--solver", fake_solver(solver)]
    process = start("count", saved("p.txt", f"{'.' * 81}\n" * 2), *options)
    with open("alive") as alive:
        alive.readline()
        process.kill()
        process.communicate(timeout=30)  # its workers hold these pipes
        assert has_ended(alive)


def test_the_time_limit_stops_the_solver():
    os.mkfifo("alive")
    with open(os.open("alive", os.O_RDONLY | os.O_NONBLOCK)) as alive:
        assert cli("solve", EASY, "--solver", fake_solver(HANGING), "--timeout", 1).returncode == 3
        assert (alive.readline()) == ("started\n")
        assert has_ended(alive)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_keeps_the_answers_so_far(jobs):
    many = saved("many.txt", f"{EASY}\n" * 50_000)
    with start("solve", many, "--format", "line", "--jobs", jobs) as process:
        first = process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        lines = [first, *process.stdout]
        assert (process.stderr.read(), process.wait()) == ("", 130)
    assert set(lines) == {SOLVED + "\n"}
    assert len(lines) < 50_000


def test_ctrl_c_leaves_no_half_of_a_file():
    process = start("encode", saved("p.txt", (". " * 36 + "\n") * 36), "-o", "p.cnf")
    while process.poll() is None and not list(Path().glob(".sudoku-dimacs-*")):
        time.sleep(0.005)
    process.send_signal(signal.SIGINT)
    process.communicate()
    assert (process.returncode, os.listdir()) == (130, ["p.txt"])


@pytest.mark.slow
def test_a_suspended_worker_does_not_keep_its_parent_from_exiting():
    os.mkfifo("alive")
    solver = fake_solver(f"kill -STOP $PPID; {HANGING}")
    process = start("count", SOLVED, SOLVED, "--jobs", "2", "--solver", solver)
    with open("alive") as alive:
        alive.readline()
        process.send_signal(signal.SIGINT)
        assert (*process.communicate(timeout=30), process.returncode) == ("", "", 130)
        assert has_ended(alive)


def run_script(text):
    """Run a Python script, and return its output, its errors and its exit status."""
    command = [sys.executable, saved("script.py", text)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=30)
    return done.stdout, done.stderr, done.returncode


@pytest.mark.slow
def test_a_worker_that_does_not_stop_is_killed_with_its_solver():
    os.mkfifo("alive")
    script = f"""
import multiprocessing, signal
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.system.workers import ordered_map

def work(ignores_sigterm):
    if not ignores_sigterm:
        return open("alive").readline()
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    find_solver("{fake_solver("exec 3>held; " + HANGING)}").run(["1 0"])

multiprocessing.set_start_method("fork")
found = ordered_map(work, [False, True], jobs=2)
print(next(found), end="")
found.close()
"""
    os.mkfifo("held")
    with open(os.open("held", os.O_RDONLY | os.O_NONBLOCK)) as held:
        assert run_script(script) == ("started\n", "", 0)
        assert has_ended(held)


@pytest.mark.skipif(sys.platform != "linux", reason="the guard looks in /proc")
@pytest.mark.parametrize("cleanup", ["true", "rm -r sudoku-dimacs-*"])
def test_nothing_outlives_a_kill_just_as_it_is_started(cleanup, monkeypatch):
    monkeypatch.setenv("TMPDIR", os.getcwd())
    os.mkfifo("alive")
    script = f"""
import os
from sudoku_dimacs import run
from sudoku_dimacs.system.on_posix import Guard

Guard.report_group = lambda *_: (open("alive").readline(), os.system("{cleanup}; kill -9 $PPID"))
run("1 0", solver="{fake_solver("exec 3>held; " + HANGING)}")
"""
    os.mkfifo("held")
    with open(os.open("held", os.O_RDONLY | os.O_NONBLOCK)) as held:
        assert run_script(script)[2] == -9
        assert has_ended(held)


CTRL_C = "signal.raise_signal(signal.SIGINT)"
# Code that gets Ctrl-C at an awkward moment. Each of these must still end with status 130.
INTERRUPTED_SCRIPTS = {
    "lost in a finalizer": f"type('A', (), {{'__del__': lambda _: {CTRL_C}}})(); time.sleep(60)",
    "swallowed": f"with suppress(SystemExit): {CTRL_C}\n    {CTRL_C}",
    "twice": f"try: {CTRL_C}\n    finally: {CTRL_C}; print('tidy', end='')",
    "stuck": "signals.CLEANUP_TIMEOUT = 0\n"
    f"    try: {CTRL_C}\n    finally: {CTRL_C}; time.sleep(60)",
}


@pytest.mark.parametrize("way", INTERRUPTED_SCRIPTS)
def test_ctrl_c_is_ignored_only_during_the_cleanup_after_an_earlier_one(way):
    imports = "import signal, time\nfrom contextlib import suppress\n"
    imports += "from sudoku_dimacs.system import signals\n"
    script = f"{imports}with signals.stopping_on([signal.SIGINT]):\n    {INTERRUPTED_SCRIPTS[way]}"
    assert run_script(script) == ("tidy" if way == "twice" else "", "", 130)
