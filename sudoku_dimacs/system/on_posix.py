"""On Linux and macOS, a program runs in a process group, so that its children are killed too."""

import os
import select
import signal
import threading
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from subprocess import Popen, TimeoutExpired
from typing import Any

GUARD_SCRIPT = """
while read -r line; do case $line in /*) errors=$line;; *) groups=$line errors=;; esac; done
[ "$errors" ] && for each in /proc/[0-9]*; do
    case $(readlink "$each/fd/2") in
        "$errors" | "$errors (deleted)") groups="$groups ${each#/proc/}"
    esac
done
for each in $groups; do kill -s KILL -- "-$each"; done
"""


class Guard:
    """A shell that outlives us by a moment, even after SIGKILL, to kill what we leave.

    It is told which process groups are running, and its pipe ends when we do. We may die between
    starting a program and telling its group. On Linux, the file for its errors then gives it away.
    """

    def __init__(self) -> None:
        self.lock, self.groups = threading.RLock(), set[int]()
        self.pipe: int | None = None

    def report_group(self, group: int, is_running: bool) -> None:
        with self.lock:
            self.groups = self.groups | {group} if is_running else self.groups - {group}
            self.send_line(" ".join(map(str, self.groups)))

    def send_line(self, line: str) -> None:
        with self.lock, suppress(OSError):
            if self.pipe is None:
                self.pipe = _start_guard_shell()
            os.write(self.pipe, os.fsencode(f"{line}\n"))


_guards: dict[int, Guard] = {}  # one for each process, as a forked worker needs its own


def _start_guard_shell() -> int:
    read_end, write_end = os.pipe()
    streams = [(os.POSIX_SPAWN_DUP2, read_end, 0), *((os.POSIX_SPAWN_CLOSE, n) for n in (1, 2))]
    with suppress(OSError):  # without a guard, all else still works
        os.posix_spawn("/bin/sh", ["sh", "-c", GUARD_SCRIPT], {}, file_actions=streams, setpgroup=0)
    os.close(read_end)
    return write_end


def start(
    stack: ExitStack, command: Sequence[str] | str, memory: int | None, **options: Any
) -> Popen[bytes]:
    """Closing the stack kills it."""
    if memory and isinstance(command, str):
        command = f"ulimit -d {memory // 1024} 2>/dev/null; {command}"
    guard = _guards.setdefault(os.getpid(), Guard())
    guard.send_line(os.path.realpath(options["stderr"].name))
    process = Popen(command, start_new_session=True, **options)
    guard.report_group(process.pid, True)
    stack.callback(process.wait)
    stack.callback(guard.report_group, process.pid, False)
    stack.callback(_kill_group, process.pid)
    return process


def wait(process: Popen[bytes], timeout: float) -> int | None:
    """Popen.wait polls, which would double the time of a short run. Linux can wake us instead."""
    with suppress(AttributeError, OSError, ValueError), open(os.pidfd_open(process.pid)) as pidfd:
        return process.wait() if select.select([pidfd], [], [], timeout)[0] else None
    try:
        return process.wait(timeout)
    except TimeoutExpired:
        return None


def _kill_group(group: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
