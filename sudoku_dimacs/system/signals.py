"""Stopping on Ctrl-C and its kin without leaving a process or a file behind."""

import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

STOP_SIGNALS = [
    each for each in signal.Signals if each.name in ("SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP")
]
CLEANUP_TIMEOUT = 3.0  # seconds, after which a second signal may cut the way out short


class Stopped(SystemExit):
    """A signal, as an exception that unwinds the program."""

    def __init__(self, number: int) -> None:
        super().__init__(128 + number)
        self.number, self.time = number, time.monotonic()


@contextmanager
def stopping_on(numbers: Iterable[int]) -> Iterator[None]:
    """For the whole life of a process. Afterwards it is exiting anyway, and hears none of them."""
    numbers, sys.unraisablehook = list(numbers), _resend_lost_signal
    try:
        for each in numbers:
            signal.signal(each, _raise_stopped)
        yield
    finally:
        for each in numbers:
            signal.signal(each, lambda *_: None)


def _raise_stopped(number: int, frame: object) -> None:
    """Any exception can be lost. So a signal is ignored only while we can see one on its way."""
    earlier = sys.exception()
    while earlier and not isinstance(earlier, Stopped):
        earlier = earlier.__context__
    if not isinstance(earlier, Stopped) or time.monotonic() > earlier.time + CLEANUP_TIMEOUT:
        raise Stopped(number)


def _resend_lost_signal(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops an exception that is raised in a finalizer, and would print it."""
    if not isinstance(lost.exc_value, Stopped):
        sys.__unraisablehook__(lost)
        return
    with suppress(RuntimeError):  # no thread can start while Python exits
        threading.Timer(0.05, signal_main_thread, [lost.exc_value.number]).start()


def signal_main_thread(number: int) -> None:
    if sys.platform == "win32":
        signal.raise_signal(number)
    else:
        signal.pthread_kill(threading.main_thread().ident or 0, number)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold the signals back, for the moment between making a thing and arranging its removal."""
    caught: list[int] = []
    handlers = {}
    if threading.current_thread() is threading.main_thread():  # no other is ever interrupted
        for each in STOP_SIGNALS:
            if callable(signal.getsignal(each)):
                handlers[each] = signal.signal(each, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler)
        for number in caught:
            signal.raise_signal(number)
