"""Worker processes also work where they are not forked, as on Windows and macOS.

These tests also check that the Python API can be called from a plain script, and from threads.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import EASY, SMALL, SOLVED, cli, program, saved

WITHOUT_FORK = "import multiprocessing\nmultiprocessing.set_start_method('{}')\n"
METHODS = ["spawn"] if os.name == "nt" else ["spawn", "forkserver"]


def run_script(text, *arguments):
    command = [sys.executable, saved("script.py", text), *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def without_fork(*arguments):
    """Run the command with two workers, each of which is a new Python interpreter."""
    main = "from sudoku_dimacs.cli.app import main\nmain()"
    return run_script(WITHOUT_FORK.format("spawn") + main, *arguments, "--jobs", "2")


@pytest.mark.parametrize("method", METHODS)
def test_a_script_needs_no_main_guard(method):
    done = run_script(
        WITHOUT_FORK.format(method)
        + "from sudoku_dimacs import read_puzzles, solve_all\n"
        + "print('started')\n"
        + f"answers = solve_all([*read_puzzles('{EASY}')] * 300, jobs=2)\n"
        + "print(sum(answer.status == 'solved' for answer in answers))\n"
    )
    assert (done.stdout, done.stderr) == ("started\n300\n", "")


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        ["count", "two.txt"],
        ["solve", "two.txt", "--keep", "kept"],
        ["generate", "--size", "4", "--seed", "1", "--count", "2"],
        ["check", "a"],
        ["grade", "a", "b", "--assignment", "a.toml"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_command_gives_the_same_without_fork(arguments):
    os.mkdir("a"), os.mkdir("b")
    saved("two.txt", f"{SMALL}\n{EASY}\n")
    saved("a.toml", f"sizes = [4]\n[[part]]\nencoder = '''{program('sud2sat.py', 'none')}'''")
    for name in ("a/1.cnf", "a/2.cnf") if "check" in arguments else ():
        cli("encode", SMALL, "-o", name)
    done, alone = without_fork(*arguments), cli(*arguments, "--jobs", "1")
    assert (done.returncode, done.stdout, done.stderr) == (0, alone.stdout, alone.stderr)


def test_a_workers_warning_reaches_its_parent():
    done = run_script(
        WITHOUT_FORK.format("spawn") + "import warnings\n"
        "from sudoku_dimacs.errors import warn\n"
        "from sudoku_dimacs.system.workers import ordered_map\n"
        "warnings.showwarning = lambda message, *_: print(message)\n"
        "list(ordered_map(warn, 'ab', jobs=2))\n"
    )
    assert (done.stdout, done.stderr) == ("a\nb\n", "")


@pytest.mark.slow
@pytest.mark.parametrize("is_killed", [False, True])
def test_no_solver_is_left_running(is_killed, monkeypatch):
    """Each run starts a child that adds to a file for as long as it lives."""
    beat = "import time\nwhile True: open('beat', 'a').write('.'); time.sleep(0.02)"
    saved("solver.py", f"import subprocess, sys\nsubprocess.run([sys.executable, '-c', {beat!r}])")
    main = WITHOUT_FORK.format("spawn") + "from sudoku_dimacs.cli.app import main\nmain()"
    options = ["--solver", f'"{sys.executable}" solver.py', "--timeout", "60" if is_killed else "2"]
    monkeypatch.setenv("TMPDIR", os.getcwd())  # a killed process cannot remove its temporary files
    command = [sys.executable, "-c", main, "count", SOLVED, SOLVED, "--jobs", "2", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while is_killed and not os.path.exists("beat") and process.poll() is None:
            time.sleep(0.02)
        if is_killed:
            process.kill()
        assert b"Traceback" not in process.communicate()[1]
    time.sleep(0.2)
    beats = Path("beat").read_text()
    time.sleep(0.2)
    assert Path("beat").read_text() == beats


@pytest.mark.skipif(sys.platform != "linux", reason="it counts in /proc")
def test_threads_leave_no_process_and_no_descriptor():
    done = run_script(
        "import glob, os, threading\n"
        "from sudoku_dimacs import read_puzzles, solve\n"
        f"[puzzle] = read_puzzles('{SMALL}')\n"
        "def held():\n"
        "    children = [open(f).read().split() for f in glob.glob('/proc/self/task/*/children')]\n"
        "    return len(os.listdir('/proc/self/fd')), sum(map(len, children))\n"
        "solve(puzzle)\n"
        "before = held()\n"
        "threads = [threading.Thread(target=solve, args=[puzzle]) for _ in range(8)]\n"
        "[thread.start() for thread in threads], [thread.join() for thread in threads]\n"
        "print(held() == before)\n"
    )
    assert (done.stdout, done.stderr) == ("True\n", "")


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_ctrl_c_while_a_worker_starts_prints_no_traceback(monkeypatch):
    early = "if '--multiprocessing-fork' in sys.argv: os.kill(os.getpid(), signal.SIGINT)"
    saved("sitecustomize.py", f"import os, signal, sys\n{early}")
    monkeypatch.setenv("PYTHONPATH", os.getcwd())
    done = without_fork("count", SMALL, SMALL)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.skipif(sys.platform != "linux", reason="the workers must be forked")
def test_a_worker_that_runs_out_of_memory_gives_the_error_that_one_job_gives():
    main = (
        "import multiprocessing, sudoku_dimacs.sat.solver as solver\n"
        "multiprocessing.set_start_method('fork')\n"
        "solver.Solver.run = lambda *_: bytes(1 << 60)\n"
        "from sudoku_dimacs.cli.app import main\nmain()"
    )
    one, two = (run_script(main, "count", SMALL, SMALL, "--jobs", jobs) for jobs in "12")
    assert one.stderr == two.stderr == "error: there is not enough memory for this input\n"
    assert one.returncode == two.returncode == 2
