"""One run of a solver: its result, and the statistics that it printed."""

import re
from typing import NamedTuple

from .result import Result


class Run(NamedTuple):
    """What a solver found. The verdict is SAT or UNSAT: all else is a SolverError."""

    result: Result
    text: str  # the result as the solver wrote it
    seconds: float
    log: str

    @property
    def verdict(self) -> str:
        return self.result.verdict

    @property
    def conflicts(self) -> int | None:
        return self._statistic("conflicts")

    @property
    def decisions(self) -> int | None:
        return self._statistic("decisions")

    @property
    def propagations(self) -> int | None:
        return self._statistic("propagations")

    def _statistic(self, name: str) -> int | None:
        found = re.findall(rf"(?m)^(?:c )?{name} *: *(\d+)(?!\S)|^c (\d+) {name}$", self.log)
        return int("".join(found[-1])) if found else None
