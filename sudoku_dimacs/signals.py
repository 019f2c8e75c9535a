"""Stopping on Ctrl-C and its kin without leaving a process or a file behind."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

STOPS = [each for each in signal.Signals if each.name in ("SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP")]


def stop(number: int, frame: object) -> None:
    """A handler that exits by unwinding, and lets no second signal cut that short."""
    for each in STOPS:
        signal.signal(each, signal.SIG_IGN)
    sys.exit(128 + number)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold the signals back, for the moment between making a thing and arranging its removal."""
    caught: list[int] = []
    handlers = {}
    if threading.current_thread() is threading.main_thread():  # no other is ever interrupted
        for each in STOPS:
            if callable(signal.getsignal(each)):
                handlers[each] = signal.signal(each, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler)
        for number in caught:
            signal.raise_signal(number)
