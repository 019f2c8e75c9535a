"""`map` on several cores: in order, with few tasks in memory, and stopping at once when asked.

The standard library's pools either read all tasks first or cannot stop one that is running.
"""

import os
import signal
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeVar

from ..errors import Error, InputWarning, SolverError
from .process import scratch_folder
from .signals import STOP_SIGNALS, signal_main_thread, stopping_on, uninterrupted

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Task = TypeVar("Task")
Returned = TypeVar("Returned")
Finished = dict[int, tuple[Returned | Error, list[Warning]]]  # by the number of their task

MAX_TASKS_AHEAD = 8  # tasks for each worker that may be finished while an earlier one is not
STOP_TIMEOUT = 2.0  # seconds that a worker has to stop by itself
MAX_WORKERS_ON_WINDOWS = 60  # workers; it cannot wait for more at once

_main_module_lock = threading.Lock()


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def ordered_map(
    function: Callable[[Task], Returned],
    tasks: Iterable[Task],
    jobs: int,
    finished: Finished[Returned] | None = None,
) -> Generator[Returned, None, None]:
    """Closing the generator stops the workers. One task, or one job, needs none.

    A caller that is stopped can find in `finished` what was still waiting for its turn.
    """
    rest = iter(tasks)
    first = list(
        islice(rest, min(jobs, MAX_WORKERS_ON_WINDOWS) if sys.platform == "win32" else jobs)
    )
    if len(first) < 2:
        yield from map(function, chain(first, rest))
        return
    with ExitStack() as stack:
        try:
            folder = stack.enter_context(scratch_folder())
            processes: list[BaseProcess] = []
            stack.callback(_stop_workers, processes)
            with uninterrupted():
                workers = [_start_worker(function, folder, processes) for _ in first]
            for worker in workers:  # one that is not yet ready would miss the signal to stop
                worker.recv()
            yield from _distribute(
                workers, chain(first, rest), {} if finished is None else finished
            )
        except (EOFError, ConnectionError):
            raise SolverError("a worker process died", "try fewer --jobs") from None


def _start_worker(
    function: Callable[[Task], Returned], folder: Path, processes: "list[BaseProcess]"
) -> "Connection":
    """It is forked where Python would do so. Elsewhere it is a new interpreter."""
    import multiprocessing

    method = multiprocessing.get_start_method(True) or multiprocessing.get_all_start_methods()[0]
    context: Any = multiprocessing.get_context("fork" if method == "fork" else "spawn")
    parent_end, worker_end = multiprocessing.Pipe()
    process = context.Process(
        target=_run_worker, args=(function, folder, worker_end, parent_end), daemon=True
    )
    sys.stdout.flush()  # or the worker would inherit what is waiting, and print it again
    with _without_the_main_script(), _ctrl_c_blocked(method != "fork"):
        process.start()
    processes.append(process)
    worker_end.close()
    return parent_end


def _stop_workers(processes: "list[BaseProcess]") -> None:
    """Ask them to stop, and kill those that do not. A worker's guard then kills its solver."""
    with uninterrupted():
        for process in processes:
            process.terminate()
            if sys.platform != "win32" and process.pid and process.is_alive():
                os.kill(process.pid, signal.SIGCONT)  # one that is halted can then tidy up too
        deadline = time.monotonic() + STOP_TIMEOUT
        for process in processes:
            process.join(max(deadline - time.monotonic(), 0))
            process.kill()
            process.join()


@contextmanager
def _without_the_main_script() -> Iterator[None]:
    """A new interpreter would run the user's script again, and a worker needs nothing from it."""
    with _main_module_lock:
        main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            yield
        finally:
            sys.modules["__main__"] = main


@contextmanager
def _ctrl_c_blocked(is_spawned: bool) -> Iterator[None]:
    """A new interpreter inherits this. It would answer an early Ctrl-C with a traceback."""
    with ExitStack() as stack:
        if sys.platform != "win32" and is_spawned:
            from multiprocessing import resource_tracker

            resource_tracker.ensure_running()  # now, as starting it would let Ctrl-C through again
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _distribute(
    idle: "list[Connection]", tasks: Iterator[Task], finished: Finished[Returned]
) -> Iterator[Returned]:
    from multiprocessing.connection import wait

    window = MAX_TASKS_AHEAD * len(idle)
    busy: dict[Connection, int] = {}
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
            returned, task_warnings = finished.pop(delivered)
            for warning in task_warnings:
                warnings.warn(warning, stacklevel=1)
            if isinstance(returned, Error):
                raise returned
            yield returned
            delivered += 1
        else:
            ready = wait(list(busy))
            for worker in [worker for worker in busy if worker in ready]:
                finished[busy.pop(worker)] = worker.recv()
                idle.append(worker)


def _run_worker(
    function: Callable[[Task], Returned],
    folder: Path,
    worker_end: "Connection",
    parent_end: "Connection",
) -> None:
    """A worker's life. SIGTERM unwinds it, which kills its solver and removes its files.

    It may be killed outright, so its files are in a `folder` that its parent removes.
    """
    parent_end.close()  # so that the pipe ends if the parent dies
    tempfile.tempdir = str(folder)
    for each in STOP_SIGNALS:  # the parent hears the others, and decides
        signal.signal(each, lambda *_: None)
    if sys.platform == "win32":
        from .on_windows import kill_children_on_exit

        kill_children_on_exit()
    else:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
    with stopping_on([signal.SIGTERM]), suppress(EOFError, ConnectionError):
        threading.Thread(target=_stop_with_parent, daemon=True).start()
        worker_end.send("ready")
        while True:
            task = worker_end.recv()
            with warnings.catch_warnings(
                record=True, action="always", category=InputWarning
            ) as caught:
                try:
                    returned: Returned | Error = function(task)
                except Error as error:
                    returned = error
            worker_end.send((returned, [each.message for each in caught]))


def _stop_with_parent() -> None:
    """A parent that is killed cannot tell us, and one task can go on starting solvers for hours."""
    import multiprocessing

    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)  # they must wake the main thread
    if parent := multiprocessing.parent_process():
        parent.join()
        signal_main_thread(signal.SIGTERM)
        time.sleep(STOP_TIMEOUT)
        os._exit(1)
