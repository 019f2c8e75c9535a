"""Where a student's programs run. It limits what their bugs can cost, and is no sandbox."""

import os
import re
import shutil
import signal
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..sat.process import execute, scratch_folder
from ..sat.shell import filled_in, how_it_ended, last_lines, placeholders, quote, read_output
from .marks import Program, Test

MOST_MEMORY = 2 << 30  # bytes
LARGEST_FILE = 50_000_000  # bytes, and so also what a program may print
FOR_A_BUILD = 6  # times the usual limits
LONGEST_KEPT = 4000  # characters of an input or an output

# The placeholders that standard input and standard output stand in for.
STREAMS: dict[Program, tuple[str, str]] = {
    "build": ("", ""),
    "encoder": ("puzzle", "cnf"),
    "decoder": ("result", "grid"),
    "own-solver": ("cnf", "result"),
}
FILES = {"puzzle": "puzzle.txt", "cnf": "formula.cnf", "result": "result.txt", "grid": "grid.txt"}
CRASH = re.compile(r"^Traceback|Exception\b|^\S*Error\b|panic|fatal error", re.MULTILINE)
MARK = "SUDOKU_DIMACS_WORKSPACE"  # in the environment of all that a program starts


class Outcome(NamedTuple):
    output: str  # its file, or else what it printed
    printed: str
    complaint: str | None  # its exit status and last words, if the status is not 0
    has_crashed: bool  # or was stopped, so that its output does not count


class Hangs(Exception):
    """A program that ran out of time before has not ended quickly now."""


@dataclass
class Workspace:
    folder: Path  # that the programs run in
    scratch: Path  # for their inputs and outputs
    timeout: float
    slowest: dict[str, float] = field(default_factory=dict)  # each command's longest run that ended
    late: set[str] = field(default_factory=set)  # the commands that have run out of time

    def run(self, test: Test, command: str, inputs: Mapping[str, str]) -> Outcome:
        """`inputs` has a text for each placeholder. The test keeps what went in and came out."""
        reads, writes = STREAMS[test.program]
        files = self.scratch / f"run-{os.urandom(4).hex()}"
        files.mkdir(parents=True)
        paths = {name: files / file for name, file in FILES.items()}
        for name, text in inputs.items():
            paths[name].write_text(text, "ascii", "replace", "\n")
        given = paths[reads] if reads and reads not in placeholders(command) else None
        factor = FOR_A_BUILD if test.program == "build" else 1
        timeout, start = self._time_limit(command) * factor, time.monotonic()
        line = self._limited(filled_in(command, paths), LARGEST_FILE * factor)
        streams = files / "output", files / "errors"
        status = execute(line, *streams, timeout, given, self.folder, MOST_MEMORY * factor)

        printed, errors = map(read_output, streams)
        output = read_output(paths[writes]) if writes in placeholders(command) else printed
        shutil.rmtree(files, ignore_errors=True)
        test.input = inputs[reads][:LONGEST_KEPT] if reads else None
        test.output = (output or printed)[:LONGEST_KEPT] + errors[-LONGEST_KEPT:]
        if max(map(len, (output, printed, errors))) > 0.9 * LARGEST_FILE * factor:
            return Outcome("", "", f"it wrote {LARGEST_FILE * factor // 10**6} MB, the limit", True)
        if status is None and command in self.late:
            raise Hangs(f"it ran out of time before, so it got only {timeout:.2g} s here")
        if status is None:
            self.late.add(command)
            return Outcome("", "", f"it ran out of time after {timeout:g} s", True)
        self.slowest[command] = max(self.slowest.get(command, 0), time.monotonic() - start)
        if status == 0:
            return Outcome(output, printed, None, False)
        complaint = ": ".join([f"it {how_it_ended(status)}", *last_lines(errors, 1)])
        has_crashed = not 0 < status < 126 or bool(CRASH.search(errors[-LONGEST_KEPT:]))
        return Outcome(output, printed, complaint, has_crashed)

    def _time_limit(self, command: str) -> float:
        """After a time-out, a program gets only a few times what it has needed so far."""
        if command not in self.late:
            return self.timeout
        return min(self.timeout, max(self.timeout / 10, 5 * self.slowest.get(command, 0)))

    def _limited(self, command: str, largest_file: int) -> str:
        if os.name != "posix":
            return command
        limit = f"ulimit -f {largest_file // 512} 2>/dev/null"
        return f"{limit}; export {MARK}={quote(self.scratch)}; {command}"

    def kill_leftovers(self) -> None:
        """A child dies with its process group. On Linux, one that has left the group dies here."""
        mark = os.fsencode(f"{MARK}={self.scratch}\0")
        for environment in Path("/proc").glob("[0-9]*/environ"):
            with suppress(OSError):
                if mark in environment.read_bytes():
                    os.kill(int(environment.parent.name), signal.SIGKILL)


@contextmanager
def workspace_for(submission: Path | None, timeout: float) -> Iterator[Workspace]:
    """In a copy of the submission or, if there is none, where the user stands."""
    with scratch_folder() as scratch:
        folder = _copy(submission.resolve(), scratch / "submission") if submission else Path()
        workspace = Workspace(folder, scratch, timeout)
        try:
            yield workspace
        finally:
            workspace.kill_leftovers()


def _copy(original: Path, copy: Path) -> Path:
    """It can be written to, and no link in it leads back into the original."""
    copy.mkdir()
    for path in original.rglob("*"):
        twin = copy / path.relative_to(original)
        if copy.parent == path or copy.parent in path.parents:  # the original holds our own files
            continue
        if path.is_symlink():
            target = Path(os.path.realpath(path))
            if target.is_relative_to(original):
                target = copy / target.relative_to(original)
            twin.symlink_to(target)
        elif path.is_dir():
            twin.mkdir()
        elif path.is_file():
            shutil.copyfile(path, twin)
            shutil.copystat(path, twin)  # make goes by the times
            twin.chmod(twin.stat().st_mode | 0o200)
    return copy
