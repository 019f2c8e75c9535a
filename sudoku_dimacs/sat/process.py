"""Run a program so that neither it nor its files outlive its time limit, or us."""

import os
import select
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path

from ..signals import uninterrupted

LONGEST_WAIT = 1e8  # seconds, or three years: what the system calls take
GUARD = 'while read line; do group=$line; done; [ "$group" ] && kill -s KILL -- "-$group"'


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with ExitStack() as stack:
        with uninterrupted():
            folder = tempfile.mkdtemp(prefix="sudoku-dimacs-")
            for _ in range(2):  # Ctrl-C may cut one removal short
                stack.callback(shutil.rmtree, folder, ignore_errors=True)
        yield Path(folder).absolute()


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
    if memory and isinstance(command, str) and os.name == "posix":
        command = f"ulimit -d {memory // 1024} 2>/dev/null; {command}"
    guard = _guard(os.getpid(), threading.get_ident())
    with ExitStack() as stack:
        with uninterrupted():
            process = subprocess.Popen(
                command,
                cwd=folder,
                shell=isinstance(command, str),
                stdin=stack.enter_context(given.open("rb")) if given else subprocess.DEVNULL,
                stdout=stack.enter_context(output.open("wb", 0)),
                stderr=stack.enter_context(errors.open("wb", 0)),
                start_new_session=True,  # so that what a wrapper script starts can be killed too
            )
            _tell(guard, f"{process.pid}\n")
            stack.callback(process.wait)
            stack.callback(_tell, guard, "\n")
            stack.callback(_kill, process)
        return _wait(process, min(timeout, LONGEST_WAIT))


@cache
def _guard(process: int, thread: int) -> int | None:
    """A pipe to a shell that outlives us by a moment, even after SIGKILL, to kill what we leave.

    Each line names the process group that is now running. The pipe ends when we do.
    """
    with suppress(AttributeError, NotImplementedError, OSError):
        theirs, ours = os.pipe()
        streams = [(os.POSIX_SPAWN_DUP2, theirs, 0), *((os.POSIX_SPAWN_CLOSE, n) for n in (1, 2))]
        os.posix_spawn("/bin/sh", ["sh", "-c", GUARD], {}, file_actions=streams, setsid=True)
        os.close(theirs)
        return ours
    return None


def _tell(guard: int | None, line: str) -> None:
    if guard is not None:
        with suppress(OSError):
            os.write(guard, line.encode())


def _wait(process: "subprocess.Popen[bytes]", timeout: float) -> int | None:
    """Popen.wait polls, which would double the time of a short run. Linux can wake us instead."""
    with suppress(AttributeError, OSError, ValueError), open(os.pidfd_open(process.pid)) as end:
        if not select.select([end], [], [], timeout)[0]:
            return None
    try:
        return process.wait(timeout)
    except subprocess.TimeoutExpired:
        return None


def _kill(process: "subprocess.Popen[bytes]") -> None:
    with suppress(ProcessLookupError, PermissionError):
        if os.name == "posix":
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
