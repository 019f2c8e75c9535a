"""Run one submission's programs under the assignment's limits.

`system/workspace.py` runs a command. This module adds what only `grade` needs: a command line with
which the student can repeat the run, and an end to trying a program that keeps running out of time.
"""

import os
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ...system.program_run import ProgramRun
from ...system.workspace import Workspace
from ..assignment import Assignment
from ..marks import Program
from ..repeating import FILES, PREFIX, STREAMS, running

BUILD_FACTOR = 6  # a build gets this many times each limit
MAX_TIME_OUTS = 2  # after this many in a row, a command is not run again


class GradingWorkspace(Workspace):
    """The place where one submission's programs run."""

    prefix = PREFIX

    def __init__(self, folder: Path, scratch: Path, assignment: Assignment) -> None:
        super().__init__(folder, scratch, FILES, assignment.timeout, assignment.memory)
        self._time_outs = Counter[str]()  # for each command, how many it has had in a row

    def run_program(
        self, program: Program, command: str, inputs: Mapping[str, bytes], making_them: str = ""
    ) -> ProgramRun:
        """Run a command, and return the record of that run.

        `program` says what the command is for, such as "encoder". `inputs` has the content of each
        input file, under the name of its placeholder. `making_them` is a command line that writes
        those files, with which a student can repeat the run.
        """
        if self._time_outs[command] == MAX_TIME_OUTS:
            return ProgramRun("not run", None, "", "it has run out of time twice in a row")
        factor = BUILD_FACTOR if program == "build" else 1
        before = self._times_of_files()
        run = self.run(command, inputs, *STREAMS[program], factor)
        new_files = sorted(name for name, _ in self._times_of_files() - before)
        self._time_outs[command] = self._time_outs[command] + 1 if run.outcome == "timed out" else 0
        again = " && ".join(filter(None, [making_them, running(program, command)]))
        return run._replace(command=again, new_files=tuple(new_files))

    def _times_of_files(self) -> set[tuple[str, int]]:
        """Return the name of each entry of the programs' folder, and when it was written."""
        with suppress(OSError), os.scandir(self.folder) as entries:
            shown = (each for each in entries if each.name != "__pycache__")
            return {(each.name, each.stat(follow_symlinks=False).st_mtime_ns) for each in shown}
        return set()

    def forget_time_outs(self) -> None:
        """Reset the counts of time-outs, so that a command that had too many is run again."""
        self._time_outs.clear()
