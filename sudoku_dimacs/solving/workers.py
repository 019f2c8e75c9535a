"""`map` on several cores: in order, with few tasks in memory, and stopping at once when asked.

The standard library's pools either read all tasks first or cannot stop one that is running.
"""

import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, TypeVar

from ..errors import Error, SolverError
from ..signals import STOPS, stop, uninterrupted

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

AHEAD = 8  # tasks for each worker that may be finished while an earlier one is not


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def ordered_map(
    function: Callable[[Task], Outcome], tasks: Iterable[Task], jobs: int
) -> Generator[Outcome, None, None]:
    """Closing the generator stops the workers. One task, or one job, needs none."""
    rest = iter(tasks)
    first = list(islice(rest, jobs))
    if len(first) < 2:
        yield from map(function, chain(first, rest))
        return
    with ExitStack() as stack:
        try:
            workers = [_start(function, stack) for _ in first]
            yield from _distribute(workers, chain(first, rest))
        except (EOFError, ConnectionError):
            raise SolverError("a worker process died", "try fewer --jobs") from None


def _start(function: Callable[[Task], Outcome], stack: ExitStack) -> "Connection":
    import multiprocessing

    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=_serve, args=(function, theirs, ours), daemon=True)
    sys.stdout.flush()  # or the worker would inherit what is waiting, and print it again
    with uninterrupted():
        process.start()
        stack.callback(process.join)
        stack.callback(process.terminate)
        theirs.close()
        ours.recv()  # a worker that is not yet ready would miss the signal to stop
    return ours


def _distribute(idle: "list[Connection]", tasks: Iterator[Task]) -> Iterator[Outcome]:
    from multiprocessing.connection import wait

    window = AHEAD * len(idle)
    busy: dict[Connection, int] = {}
    finished: dict[int, Outcome | Error] = {}
    sent = delivered = 0
    upcoming = list(islice(tasks, 1))  # read ahead, so that no worker waits for the reader
    while upcoming or delivered < sent:
        if upcoming and idle and sent < delivered + window:
            worker = idle.pop()
            worker.send(upcoming[0])
            busy[worker] = sent
            sent += 1
            upcoming = list(islice(tasks, 1))
        elif delivered in finished:
            outcome = finished.pop(delivered)
            if isinstance(outcome, Error):
                raise outcome
            yield outcome
            delivered += 1
        else:
            ready = wait(list(busy))
            for worker in [worker for worker in busy if worker in ready]:
                finished[busy.pop(worker)] = worker.recv()
                idle.append(worker)


def _serve(function: Callable[[Task], Outcome], ours: "Connection", parents: "Connection") -> None:
    """A worker's life. SIGTERM unwinds it, which kills its solver and removes its files."""
    parents.close()  # so that the pipe ends if the parent dies
    for each in STOPS:  # the parent hears the others, and decides
        signal.signal(each, stop if each == signal.SIGTERM else lambda *_: None)
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        ours.send("ready")
        while True:
            task = ours.recv()
            try:
                ours.send(function(task))
            except Error as error:
                ours.send(error)


def _stop_with_parent() -> None:
    """A parent that is killed cannot tell us, and one task can go on starting solvers for hours."""
    import multiprocessing

    signal.pthread_sigmask(signal.SIG_BLOCK, STOPS)  # they must wake the main thread
    if parent := multiprocessing.parent_process():
        parent.join()
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
