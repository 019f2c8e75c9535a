"""One finished run of a solver: its result, its time, and the statistics that it printed."""

import re
from typing import NamedTuple

from .result import Result

FACTORS = {"": 1, "K": 1000, "M": 1_000_000}  # CryptoMiniSat prints 564,000 as 564K


class Run(NamedTuple):
    """What a solver found. The verdict is SAT or UNSAT: any other end raises SolverError."""

    result: Result
    text: str  # the result as the solver wrote it
    seconds: float
    log: str  # what the solver printed
    proof: str = ""  # the DRAT text, not yet checked, if the solver was asked for one

    @property
    def verdict(self) -> str:
        return self.result.verdict

    @property
    def conflicts(self) -> int | None:
        """How often the solver's guesses made a clause false, or None if it did not say."""
        return self._statistic("conflicts")

    @property
    def decisions(self) -> int | None:
        """How many guesses the solver made, or None if it did not say."""
        return self._statistic("decisions")

    @property
    def propagations(self) -> int | None:
        """How many literals the solver propagated, or None if it did not say."""
        return self._statistic("propagations")

    def _statistic(self, name: str) -> int | None:
        """Find a count in the log, such as "conflicts : 83" or "c 83 conflicts"."""
        after_its_name, before = rf"^(?:c )?{name} *: *(\d+)([KM]?)(?!\S)", rf"^c (\d+)() {name}$"
        found = re.findall(after_its_name, self.log, re.M) or re.findall(before, self.log, re.M)
        return int(found[-1][0]) * FACTORS[found[-1][1]] if found else None
