"""Run a program so that neither it nor its files outlive its time limit, or us."""

import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..signals import uninterrupted


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with ExitStack() as stack:
        with uninterrupted():
            folder = tempfile.mkdtemp(prefix="sudoku-dimacs-")
            for _ in range(2):  # Ctrl-C may cut one removal short
                stack.callback(shutil.rmtree, folder, ignore_errors=True)
        yield Path(folder).absolute()


def execute(command: Sequence[str], output: Path, errors: Path, timeout: float) -> int | None:
    """The program's exit status, or None if it was stopped after `timeout` seconds."""
    late = threading.Event()

    def expire() -> None:
        late.set()
        _kill(process)

    with ExitStack() as stack:
        with uninterrupted():
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=stack.enter_context(output.open("wb")),
                stderr=stack.enter_context(errors.open("wb")),
                start_new_session=True,  # so that what a wrapper script starts can be killed too
            )
            stack.callback(process.wait)
            stack.callback(_kill, process)
            # Popen.wait(timeout) polls, which would add a millisecond to runs that take three.
            timer = threading.Timer(min(timeout, threading.TIMEOUT_MAX), expire)
            timer.daemon = True
            stack.callback(timer.cancel)
            timer.start()
        status = process.wait()
    return None if late.is_set() else status


def _kill(process: "subprocess.Popen[bytes]") -> None:
    with suppress(ProcessLookupError, PermissionError):
        if os.name == "posix":
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
