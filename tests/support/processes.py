"""Signals and processes, on POSIX systems."""

import os
import signal
import time
from contextlib import suppress


def as_on_a_terminal():
    """The tests may run in the background, where a shell has these signals ignored."""
    os.setsid()
    for each in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP):
        signal.signal(each, signal.SIG_DFL)


def has_ended(alive):
    """Whether every process that writes to this pipe is gone, or soon will be."""
    os.set_blocking(alive.fileno(), False)
    for _ in range(500):
        with suppress(BlockingIOError):
            if not os.read(alive.fileno(), 4096):
                return True
        time.sleep(0.01)
    return False
