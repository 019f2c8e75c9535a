"""Stop on Ctrl-C and similar signals, without leaving a process or a file behind.

A signal is a message from the operating system that can arrive between any two steps of a program.
We turn it into the exception `Stopped`. On its way up, that exception runs every `finally` and ends
every `with` block, and those kill the solvers and remove the temporary files.

Three things could go wrong, and each has a precaution here:

- The signal comes after a file is made, but before its removal is arranged: `uninterrupted`.
- A second signal interrupts the cleanup that the first one began: `_raise_stopped`.
- Python discards the exception, and the program runs on: `_resend_lost_signal`.
"""

import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

# The signals that ask a program to stop: Ctrl-C, Ctrl-\, `kill`, and closing the terminal.
# Windows has only two of them.
STOP_SIGNALS = [
    each for each in signal.Signals if each.name in ("SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP")
]
# Seconds after which a second signal does interrupt the cleanup, in case the cleanup is stuck.
CLEANUP_TIMEOUT = 3.0


class Stopped(SystemExit):
    """The exception that a stop signal raises.

    It is a SystemExit, so `except Exception` does not catch it, and no traceback is printed. The
    exit status is 128 plus the signal's number, as shells report it: 130 for Ctrl-C.
    """

    def __init__(self, number: int) -> None:
        super().__init__(128 + number)
        self.number, self.time = number, time.monotonic()


@contextmanager
def stopping_on(numbers: Iterable[int]) -> Iterator[None]:
    """Make these signals raise `Stopped` inside the `with` block, and ignore them after it.

    The block should hold all the work of a process. After it the process is exiting anyway, and an
    exception would only disturb that.
    """
    numbers, sys.unraisablehook = list(numbers), _resend_lost_signal
    try:
        for each in numbers:
            signal.signal(each, _raise_stopped)
        yield
    finally:
        for each in numbers:
            signal.signal(each, lambda *_: None)


def _raise_stopped(number: int, frame: object) -> None:
    """Handle a signal by raising `Stopped`, unless we are still cleaning up after an earlier one.

    A flag that says "already stopping" would not do. If some code swallowed the first exception,
    the program would run on and ignore Ctrl-C for ever. So we look for an earlier `Stopped` among
    the exceptions that are being handled right now.
    """
    earlier = sys.exception()
    # The cleanup may be handling an error of its own. Then `Stopped` is further down the chain.
    while earlier and not isinstance(earlier, Stopped):
        earlier = earlier.__context__
    if not isinstance(earlier, Stopped) or time.monotonic() > earlier.time + CLEANUP_TIMEOUT:
        raise Stopped(number)


def _resend_lost_signal(lost: "sys.UnraisableHookArgs") -> None:
    """Send a signal again if Python has discarded the `Stopped` that it raised.

    An exception cannot leave a finalizer, such as a `__del__` method. Python passes it to this hook
    instead, and carries on. The signal is sent after a short delay, when the finalizer is over.
    """
    if not isinstance(lost.exc_value, Stopped):
        sys.__unraisablehook__(lost)
        return
    with suppress(RuntimeError):  # no thread can start while Python exits
        threading.Timer(0.05, signal_main_thread, [lost.exc_value.number]).start()


def signal_main_thread(number: int) -> None:
    """Send a signal to the main thread of this process, which is where Python runs handlers.

    A signal that went to another thread would not wake the main thread from a wait.
    """
    if sys.platform == "win32":
        signal.raise_signal(number)
    else:
        signal.pthread_kill(threading.main_thread().ident or 0, number)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Postpone the stop signals until the end of the `with` block.

    Use this around two steps that must not be separated, such as making a folder and arranging for
    its removal. Keep the block short, because Ctrl-C has no effect inside it.
    """
    caught: list[int] = []
    handlers = {}
    # Only the main thread is ever interrupted, and only that thread may set a handler.
    if threading.current_thread() is threading.main_thread():
        for each in STOP_SIGNALS:
            if callable(signal.getsignal(each)):  # leave a signal alone if Python has no handler
                handlers[each] = signal.signal(each, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler)
        for number in caught:
            signal.raise_signal(number)
