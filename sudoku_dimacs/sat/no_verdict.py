"""What to say when a solver ends without a verdict. A tip is given only where it can be true."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import SolverError
from ..system.shell import how_it_ended, last_lines

EXPECTED_OUTPUT_TIP = (
    "we look for a line such as SAT or 'Result: UNSAT', and for the model's literals below it"
)


class SolverOutputs(NamedTuple):
    status: int
    seconds: float
    result: str  # the file
    printed: str
    errors: str


def known_solvers_failure(
    name: str, outputs: SolverOutputs, has_usual_options: bool
) -> SolverError:
    status, said = outputs.status, outputs.errors.strip() or outputs.printed
    if status < 0:
        return SolverError(f"{name} {how_it_ended(status)}")
    if "INDET" in outputs.result or re.search(r"^[cs] UNKNOWN$|INTERRUPTED", said, re.MULTILINE):
        return SolverError(f"{name} gave up at a limit of its own (INDET)")
    words = [each for each in last_lines(said) if "FPU" not in each][-1:]
    is_as_usual = has_usual_options or "INDETERMINATE" in said
    tip = "it may have run out of memory" if is_as_usual else "its options may ask for none"
    ended = ": ".join([f"{name} {how_it_ended(status)} and no verdict", *words])
    return SolverError(ended, None if status else tip)


def unknown_solvers_failure(name: str, attempts: Sequence[SolverOutputs]) -> SolverError:
    """If there are two attempts, the first had a result file as a second argument."""
    first, last = _ending(attempts[0]), _ending(attempts[-1])
    also = "" if first == last else f". Given a result file too, it {first}"
    return SolverError(f"{name} gave no verdict: it {last}{also}", EXPECTED_OUTPUT_TIP)


def _ending(outputs: SolverOutputs) -> str:
    lines = last_lines(outputs.errors.strip() or outputs.printed or outputs.result)
    printed = f"its last lines: {' | '.join(lines)}" if lines else "it printed nothing"
    return f"{how_it_ended(outputs.status)}; {printed}"
