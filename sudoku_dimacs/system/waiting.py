"""How long a program has waited for a core, so that a busy machine does not use up its time."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


class Waiting:
    """Only Linux tells. Anywhere else, it stays at 0 seconds."""

    def __init__(self, process: int) -> None:
        self.process, self.seconds = process, 0.0
        self._of_thread: dict[str, float] = {}

    def update(self) -> None:
        """Threads wait side by side, so the one that has waited longest since last time counts."""
        before, now = self._of_thread, dict(_threads(str(self.process)))
        self.seconds += max((now[each] - before.get(each, 0) for each in now), default=0)
        self._of_thread = now


def _threads(process: str) -> Iterator[tuple[str, float]]:
    """Its own and its descendants', each with the seconds that it has waited."""
    with suppress(OSError):  # any of them can end at any moment
        for thread in Path("/proc", process, "task").iterdir():
            yield thread.name, int((thread / "schedstat").read_text().split()[1]) / 1e9
            for child in (thread / "children").read_text().split():
                yield from _threads(child)
