"""Measure how long a program has waited for a free core.

On a busy machine, a program is often ready to run while other programs have the cores. `grade` adds
that time to a program's time limit, so that a student's mark does not depend on the machine's load.
"""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


class CpuWait:
    """The time that a process and its descendants have waited for a core, as of the last `update`.

    Only Linux reports this. On other systems, `seconds` stays 0.
    """

    def __init__(self, pid: int) -> None:
        self.pid, self.seconds = pid, 0.0
        self._seconds_by_thread: dict[str, float] = {}

    def update(self) -> None:
        """Add the time waited since the last update to `seconds`.

        Several threads may wait at the same moment, so their sum would count that moment more than
        once. We add only the wait of the thread that has waited longest.
        """
        before, now = self._seconds_by_thread, dict(_thread_waits(str(self.pid)))
        self.seconds += max((now[each] - before.get(each, 0) for each in now), default=0)
        self._seconds_by_thread = now


def _thread_waits(pid: str) -> Iterator[tuple[str, float]]:
    """Yield the id of each thread of the process and its descendants, and its seconds of waiting.

    The second number in Linux's file `schedstat` is that time, in nanoseconds.
    """
    with suppress(OSError):  # a thread's files vanish when it ends, and other systems have none
        for thread in Path("/proc", pid, "task").iterdir():
            yield thread.name, int((thread / "schedstat").read_text().split()[1]) / 1e9
            for child in (thread / "children").read_text().split():
                yield from _thread_waits(child)
