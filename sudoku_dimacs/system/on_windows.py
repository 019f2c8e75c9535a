"""Start, wait for and kill a program on Windows.

Each program runs in a job, which is Windows' way to treat several processes as one. The processes
that a program starts join its job. Windows kills them all when our handle to the job is closed, and
it closes that handle even if we are killed. Python has no module for jobs, so we call Windows
through `ctypes`.

The checks of `sys.platform` are for mypy, which also reads this file on other systems.
"""

import ctypes
import sys
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from ctypes import c_size_t, c_uint32, c_uint64, c_void_p
from subprocess import Popen, TimeoutExpired
from typing import Any

# Flags of CreateProcess. A new process group does not get the user's Ctrl-C. We get it and kill
# the program, so an interruption is not mistaken for the program's failure.
CREATE_SUSPENDED, CREATE_NEW_PROCESS_GROUP = 0x4, 0x200
LIMIT_PROCESS_MEMORY, KILL_ON_JOB_CLOSE = 0x100, 0x2000  # flags of a job
EXTENDED_LIMITS = 9  # tells SetInformationJobObject that it is given a JobLimits
THIS_PROCESS = c_void_p(-1)  # the handle by which a process refers to itself
WAIT_INTERVAL = 0.1  # seconds for each of the short waits in `wait`


class JobLimits(ctypes.Structure):
    """The limits on a *job*, which is a group of processes that Windows controls together.

    The fields follow Windows' own structure JOBOBJECT_EXTENDED_LIMIT_INFORMATION. We set only
    `flags`, which says which limits apply, and `memory`.
    """

    _fields_ = (
        ("times", c_uint64 * 2),
        ("flags", c_uint32),
        ("working_set_to_affinity", c_size_t * 4),
        ("classes", c_uint32 * 2),
        ("io_counters", c_uint64 * 6),
        ("memory", c_size_t),
        ("other_memory", c_size_t * 3),
    )


def start(
    stack: ExitStack, command: Sequence[str] | str, memory: int | None, **options: Any
) -> Popen[bytes]:
    """Start the program in a new *job*, which is Windows' name for a group of processes.

    All processes of the job are killed when the stack closes.

    The program starts suspended, and is resumed once it is in the job. Otherwise it could start a
    child before then, and that child would be outside the job.

    `memory` is a limit in bytes for each process. The options are those of `Popen`.
    """
    if sys.platform != "win32":
        raise NotImplementedError
    kernel32, job = _new_job(memory)
    stack.callback(kernel32.CloseHandle, job)
    process = Popen(command, creationflags=CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP, **options)
    # The stack runs these in reverse: kill the job, kill the program, and wait for it to end.
    stack.callback(process.wait)
    stack.callback(process.kill)  # in case Windows refused to put the program in the job
    stack.callback(kernel32.TerminateJobObject, job, 1)
    handle = c_void_p(int(process._handle))
    kernel32.AssignProcessToJobObject(job, handle)
    ctypes.WinDLL("ntdll").NtResumeProcess(handle)
    return process


def kill_children_on_exit() -> None:
    """Put our own process in a job, so that when we end, every program that we started is killed.

    A worker process needs this, because it may be killed in the middle of `start`, when the new
    program is not yet in a job of its own.
    """
    kernel32, job = _new_job(None)
    kernel32.AssignProcessToJobObject(job, THIS_PROCESS)


def _new_job(memory: int | None) -> tuple[Any, c_void_p]:
    """Return Windows' library kernel32, and a new job that kills its processes when it closes."""
    if sys.platform != "win32":
        raise NotImplementedError
    kernel32 = ctypes.WinDLL("kernel32")
    kernel32.CreateJobObjectW.restype = c_void_p
    job = c_void_p(kernel32.CreateJobObjectW(None, None))
    limits = JobLimits(
        flags=KILL_ON_JOB_CLOSE | (LIMIT_PROCESS_MEMORY if memory else 0), memory=memory or 0
    )
    kernel32.SetInformationJobObject(
        job, EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits)
    )
    return kernel32, job


def wait(process: Popen[bytes], timeout: float) -> int | None:
    """Wait for the program, and return its exit status, or None if it runs past the timeout.

    On Windows, Ctrl-C does not interrupt a wait. So we make many short waits, and Python handles
    Ctrl-C between them.
    """
    deadline = time.monotonic() + timeout
    while (remaining := deadline - time.monotonic()) > 0:
        with suppress(TimeoutExpired):
            return process.wait(min(remaining, WAIT_INTERVAL))
    return process.poll()
