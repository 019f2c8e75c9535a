"""Start, wait for and kill a program on Linux and macOS.

Each program runs in a process group of its own. The processes that it starts join that group, so
one signal to the group kills them all. This matters when the solver is a script that starts another
program.

We kill the group when the run is over. If we are killed first, a `Guard` does it for us.
"""

import os
import select
import signal
import threading
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from subprocess import Popen, TimeoutExpired
from typing import Any

# The guard reads lines until its input ends, which happens when we die. There are two kinds:
#
#     412 415        the process groups that are running now
#     /tmp/errors    a program is about to start, with its standard error going to this file
#
# If the last line was a path, we died before we could report the new program's group. The guard
# then searches Linux's /proc for processes that have this file as their standard error, even if
# the file has been deleted since. Finally it kills all of the groups.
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
    """A small shell process that kills the programs that are still running when we die.

    SIGKILL ends a process at once, so we cannot clean up after it ourselves. But the system then
    closes our end of a pipe to the guard. The guard sees its input end, and kills the process
    groups that we last reported.
    """

    def __init__(self) -> None:
        # Several threads may run programs at once, so a lock protects the groups and the pipe.
        self.lock, self.groups = threading.RLock(), set[int]()
        self.pipe: int | None = None

    def report_group(self, group: int, is_running: bool) -> None:
        """Note that a process group has started or ended, and send the guard the running ones."""
        with self.lock:
            self.groups = self.groups | {group} if is_running else self.groups - {group}
            self.send_line(" ".join(map(str, self.groups)))

    def send_line(self, line: str) -> None:
        """Send a line to the guard's shell, which is started on first use.

        A failure is ignored, because a program can run without a guard.
        """
        with self.lock, suppress(OSError):
            if self.pipe is None:
                self.pipe = _start_guard_shell()
            os.write(self.pipe, os.fsencode(f"{line}\n"))


# The guards, by the id of the process that they serve. A forked worker inherits this dictionary,
# but needs a guard of its own, because it can die before its parent does.
_guards: dict[int, Guard] = {}


def _start_guard_shell() -> int:
    """Start a shell that runs GUARD_SCRIPT, and return the descriptor of the pipe to its input.

    The shell has a process group of its own, so that a signal to our group does not kill it too.
    Its outputs are closed, so that a program that reads our output does not wait for it.
    """
    read_end, write_end = os.pipe()
    streams = [(os.POSIX_SPAWN_DUP2, read_end, 0), *((os.POSIX_SPAWN_CLOSE, n) for n in (1, 2))]
    with suppress(OSError):  # programs can still be run without a guard
        os.posix_spawn("/bin/sh", ["sh", "-c", GUARD_SCRIPT], {}, file_actions=streams, setpgroup=0)
    os.close(read_end)
    return write_end


def start(
    stack: ExitStack, command: Sequence[str] | str, memory: int | None, **options: Any
) -> Popen[bytes]:
    """Start the program in a process group of its own. The group is killed when the stack closes.

    The options are those of `Popen`, and `stderr` must be an open file. The limit `memory` is only
    for Windows, and is ignored here: this system would also count memory that a program reserves
    and never uses.
    """
    guard = _guards.setdefault(os.getpid(), Guard())
    # In case we die before the group is reported, first tell the guard how to find the program.
    guard.send_line(os.path.realpath(options["stderr"].name))
    process = Popen(command, start_new_session=True, **options)
    guard.report_group(process.pid, True)
    # The stack runs these in reverse: kill the group, tell the guard, and collect the exit status.
    stack.callback(process.wait)
    stack.callback(guard.report_group, process.pid, False)
    stack.callback(_kill_group, process.pid)
    return process


def wait(process: Popen[bytes], timeout: float) -> int | None:
    """Wait for the program, and return its exit status, or None if it runs past the timeout.

    With a timeout, `Popen.wait` sleeps and looks again, which would double the time of a short run.
    Linux offers a "pidfd", a file that becomes readable when the process ends, so we wait on that
    where we can.
    """
    with suppress(AttributeError, OSError, ValueError), open(os.pidfd_open(process.pid)) as pidfd:
        return process.wait() if select.select([pidfd], [], [], timeout)[0] else None
    try:
        return process.wait(timeout)
    except TimeoutExpired:
        return None


def _kill_group(group: int) -> None:
    """Kill every process in the group. It is no error if they have all ended already."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
