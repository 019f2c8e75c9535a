"""Where a student's programs run. It limits what their bugs can cost, and is no sandbox."""

import os
import re
import shutil
import signal
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...system.process import execute
from ...system.shell import filled_in, output_as_text, placeholders, read_bytes, read_output
from ..assignment import Assignment
from ..marks import Judgement, Program, Status
from ..repeating import FILES, PATHS, STREAMS, running
from . import endings

LARGEST_FILE = 50_000_000  # bytes, and so also what a program may print
FOR_A_BUILD = 6  # times the usual limits
LONGEST_KEPT = 4000  # characters of an input or an output
LONGEST_ERRORS = 2_000_000  # characters that are searched for a cause
MOST_TIME_OUTS = 2  # in a row, after which a program is not run again
MARK = "SUDOKU_DIMACS_WORKSPACE"  # in the environment of all that a program starts


class Attempt(NamedTuple):
    """One run of a student's program."""

    given: str | None
    again: str  # the command line that repeats it
    written: bytes = b""  # its file, or else what it printed
    output: str = ""  # the same as text
    printed: str = ""
    errors: str = ""
    complaint: str | None = None  # how it ended, unless that was with exit status 0
    is_void: bool = False  # it crashed or was stopped, so its output does not count
    is_late: bool = False
    if_it_fails: Status = "failed"  # or undecided if we lack its interpreter, or skipped if not run

    def fails(self, cause: str | None = None, proved: bool = True) -> Judgement:
        """For this cause, or else for how it ended."""
        if self.if_it_fails == "skipped":
            return Judgement("skipped", self.complaint)
        if self.if_it_fails == "undecided":
            cause, proved = self.complaint, False
        output = (self.output or self.printed)[:LONGEST_KEPT] + _ends(self.errors, LONGEST_KEPT)
        given, proved = self.given and self.given[:LONGEST_KEPT], proved and not self.is_late
        return Judgement(
            self.if_it_fails, cause or self.complaint, proved, given, output, self.again
        )


class Workspace:
    def __init__(self, folder: Path, scratch: Path, assignment: Assignment) -> None:
        self.folder = folder  # that the programs run in
        self.scratch = scratch  # for their inputs, their outputs and their temporary files
        self.timeout, self.memory = assignment.timeout, assignment.memory
        self.time_outs = Counter[str]()  # of each command, in a row
        (temporary := scratch / "tmp").mkdir()
        self.environment = {"PYTHONHASHSEED": "0", **os.environ, MARK: str(scratch)}
        self.environment |= dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(temporary))

    def run(
        self, program: Program, command: str, inputs: Mapping[str, bytes], making_them: str = ""
    ) -> Attempt:
        """`inputs` has the content of each placeholder, and `making_them` is a command line."""
        reads, writes = STREAMS[program]
        again = " && ".join(filter(None, [making_them, running(program, command)]))
        attempt = Attempt(output_as_text(inputs[reads]) if reads else None, again, is_void=True)
        if self.time_outs[command] == MOST_TIME_OUTS:
            cause = "it has run out of time twice in a row"
            return attempt._replace(complaint=cause, if_it_fails="skipped")

        files, times = self._files(inputs), FOR_A_BUILD if program == "build" else 1
        status = self._execute(command, files, reads, times)
        self.time_outs[command] = self.time_outs[command] + 1 if status is None else 0
        if status is None:  # what it has printed by now depends on the machine
            cause = f"it ran out of time after {self.timeout * times:g} s"
            return attempt._replace(complaint=cause, is_late=True)

        printed, errors = read_bytes(files["output"]), read_output(files["errors"])
        written = read_bytes(files[writes]) if writes in placeholders(command) else printed
        if max(len(written), len(printed), len(errors)) > 0.9 * LARGEST_FILE * times:
            cause = f"it wrote {LARGEST_FILE * times // 10**6} MB, the limit"
            return attempt._replace(output=output_as_text(written[:LONGEST_KEPT]), complaint=cause)
        errors = _ends(errors, LONGEST_ERRORS)
        output, shown, errors = map(
            self._steady, (output_as_text(written), output_as_text(printed), errors)
        )
        attempt = attempt._replace(written=written, output=output, printed=shown, errors=errors)
        return self._with_its_ending(attempt, command, status, self.memory * times)

    def _files(self, inputs: Mapping[str, bytes]) -> dict[str, Path]:
        """Nothing is left of an earlier run's."""
        folder = self.scratch / "files"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in inputs.items():
            (folder / FILES[name]).write_bytes(content)
        streams = {"output": "output", "errors": "errors"}
        return {name: folder / file for name, file in (FILES | streams).items()}

    def _execute(self, command: str, files: dict[str, Path], reads: str, times: int) -> int | None:
        line = filled_in(command, {name: files[name] for name in FILES})
        if os.name == "posix":
            line = f"ulimit -f {LARGEST_FILE * times // 512} 2>/dev/null; {line}"
        return execute(
            line,
            files["output"],
            files["errors"],
            self.timeout * times,
            given=files[reads] if reads and reads not in placeholders(command) else None,
            folder=self.folder,
            memory=self.memory * times << 20,
            environment=self.environment,
            excuse_waiting=True,
        )

    def _with_its_ending(self, attempt: Attempt, command: str, status: int, memory: int) -> Attempt:
        errors, is_empty = attempt.errors, not attempt.output.strip()
        if status == 0 and (attempt.given is None or not is_empty):  # a pipe may hide a status
            return attempt._replace(is_void=False)
        if misnamed := endings.misnamed_file(command, errors, self.folder):
            return attempt._replace(complaint=misnamed, is_void=is_empty and status != 0)
        if tool := endings.lacking_tool(command, errors, self.folder):
            cause = f"it needs {tool}, which this machine does not have"
            return attempt._replace(complaint=cause, is_void=is_empty, if_it_fails="undecided")
        if status == 0:
            return attempt._replace(complaint=endings.stack_trace(errors), is_void=False)
        cause = endings.complaint(status, errors, _ends(attempt.printed, LONGEST_ERRORS), memory)
        return attempt._replace(complaint=cause, is_void=endings.has_crashed(status, errors))

    def _steady(self, text: str) -> str:
        """Without what differs from run to run: our folder's name, and addresses in memory."""
        if self.folder.is_absolute():
            text = text.replace(str(self.folder), ".")
        for name, file in FILES.items():
            text = text.replace(str(self.scratch / "files" / file), str(PATHS[name]))
        text = re.sub(re.escape(str(self.scratch)) + r"([/\\][\w.-]*)*", "$TMPDIR", text)
        return re.sub(r"0x[0-9a-f]{10,16}", "0x...", text)

    def close(self) -> None:
        """A child dies with its process group. On Linux, one that has left the group dies here."""
        mark = os.fsencode(f"{MARK}={self.scratch}\0")
        for environment in Path("/proc").glob("[0-9]*/environ"):
            with suppress(OSError):
                if mark in environment.read_bytes():
                    os.kill(int(environment.parent.name), signal.SIGKILL)


def _ends(text: str, longest: int) -> str:
    """A compiler's first error is at the start, and a trace ends in its exception."""
    half = longest // 2
    return text if len(text) <= longest else f"{text[:half]}\n...\n{text[-half:]}"
