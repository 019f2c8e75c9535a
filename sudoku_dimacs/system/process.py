"""Run another program, such as a SAT solver, with a time limit.

`execute` kills the program and its children when the time is up or we are interrupted.
`scratch_folder` gives a run a temporary folder, and removes it afterwards. What differs between
operating systems is in `on_posix` and `on_windows`.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from .signals import uninterrupted
from .usage import CpuWait

if sys.platform == "win32":
    from .on_windows import start, wait
else:
    from .on_posix import start, wait

MAX_TIMEOUT = 1e8  # seconds, about three years. The system refuses a timeout that is much longer
MAX_TIMEOUT_FACTOR = 3  # on a busy machine, a time limit is extended to at most this multiple
POLL_INTERVAL = 0.025  # seconds between two looks at a program that is being watched


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Make a temporary folder for a `with` block, and remove it with its files afterwards."""
    with ExitStack() as stack:
        with uninterrupted():  # Ctrl-C must not come between making it and arranging its removal
            folder = tempfile.mkdtemp(prefix="sudoku-dimacs-")
            for _ in range(2):  # if Ctrl-C interrupts the first removal, the second finishes it
                stack.callback(_remove_folder, folder)
        yield Path(folder).resolve()


def _remove_folder(folder: str) -> None:
    """Remove the folder, trying up to three times.

    On Windows, a program that was just killed keeps its files locked for a moment.
    """
    for pause in (0, 0.05, 0.5):
        if os.path.exists(folder):
            time.sleep(pause)
            shutil.rmtree(folder, ignore_errors=True)


def execute(
    command: Sequence[str] | str,
    output: Path,
    errors: Path,
    timeout: float,
    given: Path | None = None,
    folder: Path | None = None,
    memory: int | None = None,
    environment: Mapping[str, str] | None = None,
    watch: Callable[[int], None] | None = None,
) -> int | None:
    """Run a program, and return its exit status, or None if it was killed at the time limit.

    command         the program and its arguments, or a string, which is a line for the shell
    output, errors  the files that receive its standard output and its standard error
    timeout         the time limit, in seconds
    given           the file that is its standard input; without one, that input is empty
    folder          the folder in which it runs
    memory          a limit in bytes, which applies only on Windows; elsewhere, use `watch`
    environment     its environment variables, in place of ours
    watch           is called with the process's id many times a second, and may raise to kill it

    If there is a `watch`, then on Linux the time that the program spends waiting for a free core is
    added to its limit, up to MAX_TIMEOUT_FACTOR times the timeout in all.
    """
    with ExitStack() as stack:
        with uninterrupted():  # Ctrl-C must not come between starting it and arranging its kill
            process = start(
                stack,
                command,
                memory,
                cwd=folder,
                env=environment,
                shell=isinstance(command, str),
                stdin=stack.enter_context(given.open("rb")) if given else subprocess.DEVNULL,
                stdout=stack.enter_context(output.open("wb", 0)),
                stderr=stack.enter_context(errors.open("wb", 0)),
            )
        timeout = min(timeout, MAX_TIMEOUT)
        return _wait_and_watch(process, timeout, watch) if watch else wait(process, timeout)


def _wait_and_watch(
    process: "subprocess.Popen[bytes]", timeout: float, watch: Callable[[int], None]
) -> int | None:
    """Wait for the program, and return its exit status, or None if it runs past the time limit.

    Meanwhile, `watch` is called with the process's id many times a second. The time that the
    program spends waiting for a free core is added to its limit, up to MAX_TIMEOUT_FACTOR times the
    timeout in all. That way, a student's program does not fail because the machine is busy.
    """
    cpu_wait, started = CpuWait(process.pid), time.monotonic()
    while True:
        limit = min(timeout + cpu_wait.seconds, MAX_TIMEOUT_FACTOR * timeout)
        if (remaining := started + limit - time.monotonic()) <= 0:
            return None
        if (status := wait(process, min(remaining, POLL_INTERVAL))) is not None:
            return status
        cpu_wait.update()
        watch(process.pid)
