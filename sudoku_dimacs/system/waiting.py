"""How long a program has waited for a core, so that a busy machine does not use up its time."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


class CpuWait:
    """Only Linux tells. Anywhere else, it stays at 0 seconds."""

    def __init__(self, pid: int) -> None:
        self.pid, self.seconds = pid, 0.0
        self._seconds_by_thread: dict[str, float] = {}

    def update(self) -> None:
        """Threads wait side by side, so the one that has waited longest since last time counts."""
        before, now = self._seconds_by_thread, dict(_thread_waits(str(self.pid)))
        self.seconds += max((now[each] - before.get(each, 0) for each in now), default=0)
        self._seconds_by_thread = now


def _thread_waits(pid: str) -> Iterator[tuple[str, float]]:
    """Its own and its descendants', each with the seconds that it has waited."""
    with suppress(OSError):  # any of them can end at any moment
        for thread in Path("/proc", pid, "task").iterdir():
            yield thread.name, int((thread / "schedstat").read_text().split()[1]) / 1e9
            for child in (thread / "children").read_text().split():
                yield from _thread_waits(child)
