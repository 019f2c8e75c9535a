"""Run a student's command under limits on time, memory and output, and record how it ended.

The limits keep one program's bug from harming the other runs. They are no sandbox: a program can
still do all that our user can.
"""

import os
import re
import shutil
import signal
from collections.abc import Collection, Mapping
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path

from ..errors import InputError
from ..text import listed
from . import endings
from .process import execute
from .program_run import MAX_KEPT_LENGTH, Outcome, ProgramRun, start_and_end
from .shell import filled_in, output_as_text, placeholders, read_bytes, read_output
from .usage import largest_file_being_written, uses_more_memory_than

ALL_PLACEHOLDERS = ("puzzle", "cnf", "result", "grid")
DEFAULT_MEMORY_MB = 2048
MAX_FILE_MB = 50  # for each file that a program writes, and for what it prints
MIN_FREE_BYTES = 100_000  # with less, the temporary folder counts as full
MAX_SEARCHED_LENGTH = 2_000_000  # characters of a program's messages that are searched for a cause
# This environment variable marks every process that a student's program starts.
MARKER = "SUDOKU_DIMACS_WORKSPACE"


class _CutShort(Exception):
    """A run has to end, or does not count, for a reason that is not in the program's output."""

    def __init__(self, outcome: Outcome, complaint: str) -> None:
        self.outcome, self.complaint = outcome, complaint


class Workspace:
    """The place where one student's programs run.

    `files` maps each placeholder to a file's name, as in {"cnf": "formula.cnf"}. We keep those
    files in a temporary folder. Where a program prints such a path, the record has only the name,
    after `prefix`.
    """

    prefix = ""

    def __init__(
        self, folder: Path, scratch: Path, files: Mapping[str, str], timeout: float, memory_mb: int
    ) -> None:
        self.folder = folder  # the programs' current folder
        self.scratch = scratch  # holds their inputs, their outputs and their temporary files
        self.timeout, self.memory_mb = timeout, memory_mb
        self._placeholders = {name: scratch / "files" / file for name, file in files.items()}
        streams = {name: scratch / "files" / name for name in ("output", "errors")}
        self._files = self._placeholders | streams
        self._environment = {"PYTHONHASHSEED": "0", **os.environ, MARKER: str(scratch)}
        self._environment |= dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(scratch / "tmp"))

    def run(
        self, command: str, inputs: Mapping[str, bytes], reads: str, writes: str, factor: int = 1
    ) -> ProgramRun:
        """Run a command, and return the record of that run. Each limit is multiplied by `factor`.

        `inputs` has the content of each input file, under the name of its placeholder: "puzzle" for
        {puzzle}, for example. `reads` and `writes` are the placeholders of the main input and of
        the output. If the command lacks one of them, standard input or standard output is used
        instead.
        """
        run = ProgramRun("not run", output_as_text(inputs[reads]) if reads else None, command)
        if not self.folder.exists():
            return run._replace(complaint="an earlier run has deleted the submission's folder")
        output_file = self._files[writes if writes in placeholders(command) else "output"]
        try:
            status = self._execute(command, inputs, reads, factor)
            run = self._with_outputs(run, output_file)
            run = endings.with_ending(run, command, status, self.folder)
            if run.complaint and reads and not run.output.strip() and not run.lacks_a_file:
                run = self._with_note_on_unread_input(run, reads, command)
        except _CutShort as end:
            run = run._replace(outcome=end.outcome, complaint=end.complaint)
            if end.outcome == "over a limit":  # the start of an endless output shows the bug
                run = run._replace(output=output_as_text(read_bytes(output_file, MAX_KEPT_LENGTH)))
        except OSError as error:
            complaint = f"this machine could not run it: {error.strerror}"
            run = run._replace(outcome="our fault", complaint=complaint)
        finally:
            shutil.rmtree(self.scratch / "files", ignore_errors=True)
        return run

    def _execute(self, command: str, inputs: Mapping[str, bytes], reads: str, factor: int) -> int:
        """Write the inputs, run the command, and return its exit status, or raise _CutShort."""
        files = self._files
        for folder in ("files", "tmp"):
            (self.scratch / folder).mkdir(parents=True, exist_ok=True)
        for name, content in inputs.items():
            files[name].write_bytes(content)
            # The time of the last reading is set to 0: see `_with_note_on_unread_input`.
            os.utime(files[name], (0, files[name].stat().st_mtime))
        self._check_limits(None, factor)
        status = execute(
            filled_in(command, self._placeholders),
            files["output"],
            files["errors"],
            self.timeout * factor,
            given=files[reads] if reads and reads not in placeholders(command) else None,
            folder=self.folder,
            memory=self.memory_mb * factor << 20,
            environment=self._environment,
            watch=lambda pid: self._check_limits(pid, factor),
        )
        self._check_limits(None, factor)
        if status is None:
            raise _CutShort("timed out", f"it ran out of time after {self.timeout * factor:g} s")
        return status

    def _check_limits(self, pid: int | None, factor: int) -> None:
        """Raise _CutShort if the program is over a limit, or if the temporary folder is full.

        `pid` is the id of the program's process, or None before and after its run. Each limit is
        multiplied by `factor`. In a full folder, a right program may fail or write only half of its
        output, so such a run says nothing about the program.
        """
        file_mb, memory_mb = MAX_FILE_MB * factor, self.memory_mb * factor
        largest = max(map(_size_of, self._files.values()))
        if max(largest, largest_file_being_written(pid) if pid else 0) > file_mb * 10**6:
            raise _CutShort("over a limit", f"it wrote over {file_mb} MB, the limit")
        if pid and uses_more_memory_than(memory_mb << 20, pid):
            raise _CutShort("over a limit", f"it used over {memory_mb} MB of memory, the limit")
        if shutil.disk_usage(self.scratch.parent).free < MIN_FREE_BYTES:
            raise _CutShort("our fault", "the temporary folder of this machine is full")

    def _with_outputs(self, run: ProgramRun, output_file: Path) -> ProgramRun:
        """Return the record with all that the program has written."""
        written, printed = read_bytes(output_file), read_output(self._files["output"])
        errors = start_and_end(read_output(self._files["errors"]), MAX_SEARCHED_LENGTH)
        texts = (output_as_text(written), printed, errors)
        output, printed, errors = map(self._without_what_varies, texts)
        return run._replace(written=written, output=output, printed=printed, errors=errors)

    def _with_note_on_unread_input(self, run: ProgramRun, reads: str, command: str) -> ProgramRun:
        """Return the run with a note on how the input was given, if the program never read it.

        The program may expect a file name where we use standard input, or the other way round.
        `reads` names the input, such as "puzzle". Before the run we set the file's time of last
        access to 0, so that time tells whether the file has been read since.
        """
        with suppress(OSError):
            if run.outcome != "our fault" and self._files[reads].stat().st_atime == 0:
                is_a_file = reads in placeholders(command)
                way = "as the name of a file" if is_a_file else "on its standard input"
                note = f"it was given the {self._files[reads].stem} {way}"
                return run._replace(complaint=f"{run.complaint}; {note}")
        return run

    def _without_what_varies(self, text: str) -> str:
        """Replace our temporary folder's name, and addresses in memory, by fixed text.

        Marking the same submission twice then gives the very same feedback.
        """
        if self.folder.is_absolute():
            text = text.replace(str(self.folder), ".")
        for file in self._placeholders.values():
            text = text.replace(str(file), self.prefix + file.name)
        text = re.sub(re.escape(str(self.scratch)) + r"([/\\][\w.-]*)*", "$TMPDIR", text)
        return re.sub(r"0x[0-9a-f]{10,16}", "0x...", text)

    def close(self) -> None:
        """On Linux, kill any process that the programs have started and that is still running.

        Most are killed with their process group when a run ends. Those that have left the group are
        found here, by the variable MARKER in their environment.
        """
        marker = os.fsencode(f"{MARKER}={self.scratch}\0")
        for environment in Path("/proc").glob("[0-9]*/environ"):
            with suppress(OSError):
                if marker in environment.read_bytes():
                    os.kill(int(environment.parent.name), signal.SIGKILL)


def check_placeholders(name: str, command: str, allowed: Collection[str]) -> None:
    """Raise InputError for a misspelt placeholder, or one that the program `name` cannot have.

    A word in braces that is unlike any placeholder is left alone, as in awk '{print}'.
    """
    for word in placeholders(command):
        if word not in allowed and get_close_matches(word.lower(), ALL_PLACEHOLDERS, 1, 0.7):
            tip = f"it can have {listed(f'{{{each}}}' for each in allowed)}"
            raise InputError(f"{name} has no placeholder {{{word}}}", tip)


def _size_of(file: Path) -> int:
    """Return the length of the file in bytes, or 0 if there is no such file."""
    try:
        return file.stat().st_size
    except OSError:
        return 0
