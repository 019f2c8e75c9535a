"""Run a program so that neither it nor its files outlive its time limit, or us."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ..signals import uninterrupted

if sys.platform == "win32":
    from .on_windows import start, wait
else:
    from .on_posix import start, wait

LONGEST_WAIT = 1e8  # seconds, or three years: what the system calls take


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with ExitStack() as stack:
        with uninterrupted():
            folder = tempfile.mkdtemp(prefix="sudoku-dimacs-")
            for _ in range(2):  # Ctrl-C may cut one removal short
                stack.callback(_remove, folder)
        yield Path(folder).absolute()


def _remove(folder: str) -> None:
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
) -> int | None:
    """The program's exit status, or None if it was stopped after `timeout` seconds.

    A string is a line for the shell. The file that is `given` is its standard input. It runs in
    the `folder`, with so many bytes of `memory` where the system can limit that.
    """
    with ExitStack() as stack:
        with uninterrupted():
            process = start(
                stack,
                command,
                memory,
                cwd=folder,
                shell=isinstance(command, str),
                stdin=stack.enter_context(given.open("rb")) if given else subprocess.DEVNULL,
                stdout=stack.enter_context(output.open("wb", 0)),
                stderr=stack.enter_context(errors.open("wb", 0)),
            )
        return wait(process, min(timeout, LONGEST_WAIT))
