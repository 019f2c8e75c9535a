"""Measure what a running program uses: memory, disk space, and time spent waiting for a core.

`grade` limits what a student's program really uses. The system's own limits would also count what a
program only reserves, and Java and .NET reserve far more than they ever touch.

Only Linux tells these figures, in the folder /proc. On other systems, each of them is 0. A process
can end at any moment, and its files in /proc then vanish, so every OSError here is ignored.
"""

import mmap
import os
import re
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

BLOCK_BYTES = 512  # the unit in which `stat` gives the disk space of a file


def descendants(pid: int) -> Iterator[Path]:
    """Yield the folder in /proc of this process, of its children, of their children, and so on."""
    yield (process := Path("/proc", str(pid)))
    with suppress(OSError):
        for thread in (process / "task").iterdir():
            with suppress(OSError):
                for child in (thread / "children").read_text().split():
                    yield from descendants(int(child))


def uses_more_memory_than(limit: int, pid: int) -> bool:
    """Return True if the process and its descendants have written to over `limit` bytes of memory.

    Pages that are shared with files, such as the code of a library, do not count. A page that a
    process shares with its forked children counts once. That is slow to find out, so we first add
    up the processes as if they shared nothing. A fork or an exit changes the shares while we read
    them, so we read them twice.
    """
    measures = (_bytes_of, _share_of, _share_of)
    return all(sum(map(measure, descendants(pid))) > limit for measure in measures)


def _bytes_of(process: Path) -> int:
    """Return the bytes of memory that the process has written to, shared or not."""
    with suppress(OSError):
        _, resident, of_files, *_ = map(int, (process / "statm").read_text().split())
        return (resident - of_files) * mmap.PAGESIZE
    return 0


def _share_of(process: Path) -> int:
    """Return the process's bytes, where a page that k processes share counts as 1/k of a page.

    Linux calls that the Pss. An old Linux does not tell the part of it that belongs to no file.
    """
    with suppress(OSError):
        fields = dict(re.findall(r"(Pss\w*): +(\d+) kB", (process / "smaps_rollup").read_text()))
        return 1024 * int(fields.get("Pss_Anon") or fields.get("Pss", 0))
    return _bytes_of(process)


def largest_file_being_written(pid: int) -> int:
    """Return the bytes in the largest file that the process or a descendant has open for writing.

    A file that was made long without being written to takes no space, and counts as empty.
    """
    largest = 0
    for process in descendants(pid):
        with suppress(OSError):
            for link in (process / "fd").iterdir():
                with suppress(OSError):
                    is_open_for_writing = link.lstat().st_mode & stat.S_IWUSR
                    if is_open_for_writing and stat.S_ISREG((file := os.stat(link)).st_mode):
                        largest = max(largest, min(file.st_size, file.st_blocks * BLOCK_BYTES))
    return largest


class CpuWait:
    """The time that a process and its descendants have waited for a core, as of the last `update`.

    On a busy machine, a program is often ready to run while other programs have the cores. `grade`
    adds that time to a program's time limit, so that a mark does not depend on the machine's load.
    """

    def __init__(self, pid: int) -> None:
        self.pid, self.seconds = pid, 0.0
        self._seconds_by_thread: dict[str, float] = {}

    def update(self) -> None:
        """Add the time waited since the last update to `seconds`.

        Several threads may wait at the same moment, so their sum would count that moment more than
        once. We add only the wait of the thread that has waited longest.
        """
        before, now = self._seconds_by_thread, dict(_thread_waits(self.pid))
        self.seconds += max((now[each] - before.get(each, 0) for each in now), default=0)
        self._seconds_by_thread = now


def _thread_waits(pid: int) -> Iterator[tuple[str, float]]:
    """Yield the id of each thread of the process and its descendants, and its seconds of waiting.

    The second number in Linux's file `schedstat` is that time, in nanoseconds.
    """
    for process in descendants(pid):
        with suppress(OSError):
            for thread in (process / "task").iterdir():
                yield thread.name, int((thread / "schedstat").read_text().split()[1]) / 1e9
