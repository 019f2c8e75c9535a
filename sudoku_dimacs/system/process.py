"""Run a program so that neither it nor its files outlive its time limit, or us."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from .signals import uninterrupted
from .waiting import CpuWait

if sys.platform == "win32":
    from .on_windows import start, wait
else:
    from .on_posix import start, wait

MAX_TIMEOUT = 1e8  # seconds, or three years: what the system calls take
MAX_TIMEOUT_FACTOR = 3  # times its limit, at most, for a program on a busy machine
POLL_INTERVAL = 0.2  # seconds


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with ExitStack() as stack:
        with uninterrupted():
            folder = tempfile.mkdtemp(prefix="sudoku-dimacs-")
            for _ in range(2):  # Ctrl-C may cut one removal short
                stack.callback(_remove_folder, folder)
        yield Path(folder).resolve()


def _remove_folder(folder: str) -> None:
    """On Windows, a program that was just killed keeps its files for a moment."""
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
    excuse_waiting: bool = False,
) -> int | None:
    """The program's exit status, or None if it was stopped after `timeout` seconds.

    A string is a line for the shell. The file that is `given` is its standard input. It runs in
    the `folder`, with so many bytes of `memory` where the system can limit that. If we are
    patient, the time that it waits for a busy machine does not count.
    """
    with ExitStack() as stack:
        with uninterrupted():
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
        return (_wait_longer if excuse_waiting else wait)(process, min(timeout, MAX_TIMEOUT))


def _wait_longer(process: "subprocess.Popen[bytes]", timeout: float) -> int | None:
    cpu_wait, started = CpuWait(process.pid), time.monotonic()
    while (
        remaining := started
        + min(timeout + cpu_wait.seconds, MAX_TIMEOUT_FACTOR * timeout)
        - time.monotonic()
    ) > 0:
        if (status := wait(process, min(remaining, POLL_INTERVAL))) is not None:
            return status
        cpu_wait.update()
    return None
