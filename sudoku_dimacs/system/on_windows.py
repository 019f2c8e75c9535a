"""On Windows, a program runs in a job, which kills it and its children even if we are killed."""

import ctypes
import sys
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from ctypes import c_size_t, c_uint32, c_uint64, c_void_p
from subprocess import Popen, TimeoutExpired
from typing import Any

SUSPENDED, DEAF_TO_CTRL_C = 0x4, 0x200  # flags of CreateProcess
LIMITS_MEMORY, KILLS_ON_CLOSE = 0x100, 0x2000  # flags of a job
EXTENDED_LIMITS = 9  # what SetInformationJobObject is to set
THIS_PROCESS = c_void_p(-1)
SLICE = 0.1  # seconds


class Limits(ctypes.Structure):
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
    system, job = _new_job(memory)
    stack.callback(system.CloseHandle, job)
    process = Popen(command, creationflags=SUSPENDED | DEAF_TO_CTRL_C, **options)
    stack.callback(process.wait)
    stack.callback(process.kill)  # in case Windows has refused the job
    stack.callback(system.TerminateJobObject, job, 1)
    handle = c_void_p(int(process._handle))
    system.AssignProcessToJobObject(job, handle)
    ctypes.WinDLL("ntdll").NtResumeProcess(handle)
    return process


def take_children_along() -> None:
    """All that this process starts ends with it, even if it is killed in the middle of `start`."""
    system, job = _new_job(None)
    system.AssignProcessToJobObject(job, THIS_PROCESS)


def _new_job(memory: int | None) -> tuple[Any, c_void_p]:
    """The system's library, and a job that kills what is in it once it is closed."""
    if sys.platform != "win32":
        raise NotImplementedError
    system = ctypes.WinDLL("kernel32")
    system.CreateJobObjectW.restype = c_void_p
    job = c_void_p(system.CreateJobObjectW(None, None))
    limits = Limits(flags=KILLS_ON_CLOSE | (LIMITS_MEMORY if memory else 0), memory=memory or 0)
    system.SetInformationJobObject(
        job, EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits)
    )
    return system, job


def wait(process: Popen[bytes], timeout: float) -> int | None:
    """In slices, as Ctrl-C is heard only between them."""
    deadline = time.monotonic() + timeout
    while (left := deadline - time.monotonic()) > 0:
        with suppress(TimeoutExpired):
            return process.wait(min(left, SLICE))
    return process.poll()
