"""Apply a function to many tasks on several cores. `ordered_map` is a parallel `map`.

The parent process starts some worker processes, and has a pipe to each. It sends a task to an idle
worker, and the worker sends back the result. The standard library's pools do this too, but they
either read all of the tasks into memory first, or cannot stop a task that is running.

A worker is started in one of two ways. A forked worker is a copy of the parent. A spawned worker is
a new Python interpreter, which is the usual way on Windows and macOS.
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
# For the number of each finished task, what it returned or raised, and the warnings that it gave.
Finished = dict[int, tuple[Returned | Exception, list[Warning]]]
# A worker passes these errors on to its parent, so that they are reported as they are with one job.
REPORTED_ERRORS = (Error, MemoryError, OSError)

# While one task is slow, the results of later tasks pile up. To bound that memory, at most this
# many tasks for each worker are sent and not yet yielded.
MAX_TASKS_AHEAD = 8
STOP_TIMEOUT = 2.0  # seconds that a worker has to stop by itself, before it is killed
MAX_WORKERS_ON_WINDOWS = 60  # Windows cannot wait on many more pipes than this at once

# Two threads must not hide `__main__` at once, or one of them would put back the wrong module.
_main_module_lock = threading.Lock()


def core_count() -> int:
    """Return the number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def ordered_map(
    function: Callable[[Task], Returned],
    tasks: Iterable[Task],
    jobs: int,
    finished: Finished[Returned] | None = None,
    if_worker_dies: Callable[[Task], Returned] | None = None,
) -> Generator[Returned, None, None]:
    """Yield function(task) for each task, in the order of the tasks, using up to `jobs` workers.

    The function's warnings and `REPORTED_ERRORS` are raised here, when its task's turn comes. With
    one task or one job, no worker is started. Close the generator to stop the workers early.

    A result that is ready before its turn waits in `finished`. A caller may pass its own dictionary
    for that, so that it still has those results if it is interrupted.

    If a worker dies, as when the system kills it for lack of memory, SolverError is raised. But
    with `if_worker_dies`, that function gives the result of the lost task, and the others go on.

    >>> list(ordered_map(abs, [-1, 2, -3], jobs=1))
    [1, 2, 3]
    """
    rest = iter(tasks)
    # Take one task for each worker, so that we start no more workers than there are tasks.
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

            def new_workers(count: int) -> "list[Connection]":
                with uninterrupted():  # a worker that is not in `processes` would not be stopped
                    workers = [_start_worker(function, folder, processes) for _ in range(count)]
                for worker in workers:  # before its "ready", it could miss the signal to stop
                    worker.recv()
                return workers

            results = {} if finished is None else finished
            yield from _distribute(
                new_workers, len(first), chain(first, rest), results, if_worker_dies
            )
        except (EOFError, ConnectionError):  # a pipe broke, perhaps for lack of memory
            raise SolverError("a worker process died", "try a lower number for --jobs") from None


def _start_worker(
    function: Callable[[Task], Returned], folder: Path, processes: "list[BaseProcess]"
) -> "Connection":
    """Start a worker, add it to `processes`, and return the parent's end of the pipe to it.

    The worker applies `function` to each task, and keeps its temporary files in `folder`. Forking
    is faster than spawning, but is not safe everywhere. So we fork only where Python itself would.
    """
    import multiprocessing

    method = multiprocessing.get_start_method(True) or multiprocessing.get_all_start_methods()[0]
    context: Any = multiprocessing.get_context("fork" if method == "fork" else "spawn")
    parent_end, worker_end = multiprocessing.Pipe()
    process = context.Process(
        target=_run_worker, args=(function, folder, worker_end, parent_end), daemon=True
    )
    sys.stdout.flush()  # a forked worker would inherit unwritten output, and print it again
    with _without_the_main_script(), _ctrl_c_blocked(method != "fork"):
        process.start()
    processes.append(process)
    worker_end.close()  # now only the worker has this end, so the pipe closes if the worker dies
    return parent_end


def _stop_workers(processes: "list[BaseProcess]") -> None:
    """Ask the workers to stop, and kill those that have not stopped after STOP_TIMEOUT.

    A worker that is killed cannot kill its solver. The worker's `on_posix.Guard` does that, or on
    Windows the system itself. A second Ctrl-C is postponed, so that no worker is missed.
    """
    with uninterrupted():
        for process in processes:
            process.terminate()
            if sys.platform != "win32" and process.pid and process.is_alive():
                os.kill(process.pid, signal.SIGCONT)  # a suspended worker must run to clean up
        deadline = time.monotonic() + STOP_TIMEOUT
        for process in processes:
            process.join(max(deadline - time.monotonic(), 0))
            process.kill()
            process.join()


@contextmanager
def _without_the_main_script() -> Iterator[None]:
    """Hide the user's script from `multiprocessing` while a worker is started.

    A spawned worker would run that script again, and so repeat all that is not under
    `if __name__ == "__main__"`. Our workers need nothing from the script.
    """
    with _main_module_lock:
        main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            yield
        finally:
            sys.modules["__main__"] = main


@contextmanager
def _ctrl_c_blocked(is_spawned: bool) -> Iterator[None]:
    """Block Ctrl-C while a worker is spawned, so that the worker starts with it blocked too.

    A new interpreter takes a moment to reach our code, and would answer a Ctrl-C in that moment
    with a traceback. `_run_worker` unblocks the signal once it has set its own handlers.
    """
    with ExitStack() as stack:
        if sys.platform != "win32" and is_spawned:
            from multiprocessing import resource_tracker

            # Spawning starts this extra process if it is not running, and that unblocks Ctrl-C.
            # So we start it before we block the signal.
            resource_tracker.ensure_running()
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _distribute(
    new_workers: "Callable[[int], list[Connection]]",
    worker_count: int,
    tasks: Iterator[Task],
    finished: Finished[Returned],
    if_worker_dies: Callable[[Task], Returned] | None,
) -> Iterator[Returned]:
    """Start workers, send the tasks to idle ones, and yield the results in the order of the tasks.

    `new_workers(k)` starts k workers, and returns the pipes to them. `finished` and
    `if_worker_dies` are as in `ordered_map`.

    Tasks are numbered from 0. `sent` is the number of the next task to send, and `delivered` is the
    number of the next result to yield. `busy` has each working worker's task, with its number.
    """
    from multiprocessing.connection import wait

    idle, window = new_workers(worker_count), MAX_TASKS_AHEAD * worker_count
    busy: dict[Connection, tuple[int, Task]] = {}
    sent = delivered = 0
    upcoming = list(islice(tasks, 1))  # one task is read ahead, so that no worker waits for that
    while upcoming or delivered < sent:
        if upcoming and len(busy) < worker_count and sent < delivered + window:
            worker = (idle or new_workers(1)).pop()
            try:
                worker.send(upcoming[0])
            except ConnectionError:  # it has died while it was idle, so no task is lost
                continue
            busy[worker] = sent, upcoming[0]
            sent += 1
            upcoming = list(islice(tasks, 1))
        elif delivered in finished:
            returned, task_warnings = finished.pop(delivered)
            for warning in task_warnings:
                warnings.warn(warning, stacklevel=1)
            if isinstance(returned, Exception):
                raise returned
            yield returned
            delivered += 1
        else:
            ready = wait(list(busy))
            for worker in [worker for worker in busy if worker in ready]:
                number, task = busy.pop(worker)
                try:
                    finished[number] = worker.recv()
                    idle.append(worker)
                except (EOFError, ConnectionError):
                    if not if_worker_dies:
                        raise
                    finished[number] = if_worker_dies(task), []


def _run_worker(
    function: Callable[[Task], Returned],
    folder: Path,
    worker_end: "Connection",
    parent_end: "Connection",
) -> None:
    """Receive tasks and send back their results, until stopped. This is all that a worker does.

    The parent stops a worker with SIGTERM. That raises `Stopped`, which kills the worker's solver
    and removes its temporary files. A worker that is killed outright cannot do so, and therefore
    keeps those files in `folder`, which the parent removes.
    """
    parent_end.close()  # drop our copy of this end, so that the pipe closes if the parent dies
    tempfile.tempdir = str(folder)
    # A terminal sends Ctrl-C to the workers too. They ignore it, and let the parent stop them.
    for each in STOP_SIGNALS:
        signal.signal(each, lambda *_: None)
    if sys.platform == "win32":
        from .on_windows import kill_children_on_exit

        kill_children_on_exit()
    else:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
    # If there is no memory left to receive or send, we end quietly, and the parent reports that.
    with stopping_on([signal.SIGTERM]), suppress(EOFError, ConnectionError, MemoryError):
        with suppress(RuntimeError):  # a thread needs memory too, and we can do without this one
            threading.Thread(target=_stop_with_parent, daemon=True).start()
        worker_end.send("ready")
        while True:
            task = worker_end.recv()
            with warnings.catch_warnings(
                record=True, action="always", category=InputWarning
            ) as caught:
                try:
                    returned: Returned | Exception = function(task)
                except REPORTED_ERRORS as error:
                    returned = error.with_traceback(None)  # the traceback holds on to memory
            worker_end.send((returned, [each.message for each in caught]))


def _stop_with_parent() -> None:
    """Wait until the parent process has ended, and then stop this worker. This runs in a thread.

    A parent that is killed cannot stop its workers. A busy worker would notice only at the end of
    its task, and one task can go on starting solvers for hours.
    """
    import multiprocessing

    if sys.platform != "win32":
        # Block the signals in this thread, so that they go to the main thread and wake it.
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    if parent := multiprocessing.parent_process():
        parent.join()
        signal_main_thread(signal.SIGTERM)
        time.sleep(STOP_TIMEOUT)
        os._exit(1)  # the main thread did not stop in time, and there is no parent to kill us
