"""One run of a solver: its result, and the statistics that it printed."""

import re
from typing import NamedTuple

from .result import Result

FACTORS = {"": 1, "K": 1000, "M": 1_000_000}


class Run(NamedTuple):
    """What a solver found. The verdict is SAT or UNSAT: all else is a SolverError."""

    result: Result
    text: str  # the result as the solver wrote it
    seconds: float
    log: str
    proof: str = ""  # unchecked, from a solver that was asked for one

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
        """As in "conflicts : 83", "c propagations : 564K" or "c 83 conflicts"."""
        after_its_name, before = rf"^(?:c )?{name} *: *(\d+)([KM]?)(?!\S)", rf"^c (\d+)() {name}$"
        found = re.findall(after_its_name, self.log, re.M) or re.findall(before, self.log, re.M)
        return int(found[-1][0]) * FACTORS[found[-1][1]] if found else None
