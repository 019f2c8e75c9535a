"""On Windows, a program runs in a job, which kills it and its children even if we are killed."""

import ctypes
import sys
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from ctypes import c_size_t, c_uint32, c_uint64, c_void_p
from subprocess import Popen, TimeoutExpired
from typing import Any

CREATE_SUSPENDED, CREATE_NEW_PROCESS_GROUP = 0x4, 0x200  # flags of CreateProcess
LIMIT_PROCESS_MEMORY, KILL_ON_JOB_CLOSE = 0x100, 0x2000  # flags of a job
EXTENDED_LIMITS = 9  # what SetInformationJobObject is to set
THIS_PROCESS = c_void_p(-1)
WAIT_INTERVAL = 0.1  # seconds


class JobLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which we set the flags and the memory."""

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
    """Closing the stack kills it. It waits until it is in the job, so that no child escapes."""
    if sys.platform != "win32":
        raise NotImplementedError
    kernel32, job = _new_job(memory)
    stack.callback(kernel32.CloseHandle, job)
    process = Popen(command, creationflags=CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP, **options)
    stack.callback(process.wait)
    stack.callback(process.kill)  # in case Windows has refused the job
    stack.callback(kernel32.TerminateJobObject, job, 1)
    handle = c_void_p(int(process._handle))
    kernel32.AssignProcessToJobObject(job, handle)
    ctypes.WinDLL("ntdll").NtResumeProcess(handle)
    return process


def kill_children_on_exit() -> None:
    """All that this process starts ends with it, even if it is killed in the middle of `start`."""
    kernel32, job = _new_job(None)
    kernel32.AssignProcessToJobObject(job, THIS_PROCESS)


def _new_job(memory: int | None) -> tuple[Any, c_void_p]:
    """The system's library, and a job that kills what is in it once it is closed."""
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
    """In slices, as Ctrl-C is heard only between them."""
    deadline = time.monotonic() + timeout
    while (remaining := deadline - time.monotonic()) > 0:
        with suppress(TimeoutExpired):
            return process.wait(min(remaining, WAIT_INTERVAL))
    return process.poll()
