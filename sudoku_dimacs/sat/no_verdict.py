"""Word the error for a solver that ended without saying SAT or UNSAT.

A tip such as "it may have run out of memory" is given only where it can be true.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import FormulaRefused, SolverError
from ..system.shell import how_it_ended, last_lines

EXPECTED_OUTPUT_TIP = (
    "we look for a line such as SAT or 'Result: UNSAT', and for the model's literals below it"
)
# How a solver says that it cannot parse its input. PicoSAT only names the file and the line.
PARSE_ERROR = re.compile(r"(?i)parse error|formula\.cnf:\d+: ")


class SolverOutputs(NamedTuple):
    """All that one run of a solver left behind, before anything is read from it."""

    status: int  # its exit status
    seconds: float
    result: str  # the text of its result file
    printed: str  # its standard output
    errors: str  # its standard error


def known_solvers_failure(
    name: str, outputs: SolverOutputs, has_usual_options: bool
) -> SolverError:
    """Return the error for a well-known solver that exited with neither 10 (SAT) nor 20 (UNSAT).

    MiniSat exits with 0 when it runs out of memory, but also after an option such as --help. The
    tip depends on which it was. `has_usual_options` is True if the solver got no options from the
    user, which rules the second case out.
    """
    status, said = outputs.status, outputs.errors.strip() or outputs.printed
    if status < 0:
        return SolverError(f"{name} {how_it_ended(status)}")
    if "INDET" in outputs.result or re.search(r"^[cs] UNKNOWN$|INTERRUPTED", said, re.MULTILINE):
        return SolverError(f"{name} gave up at a limit of its own (INDET)")
    words = [each for each in last_lines(said) if "FPU" not in each][-1:]
    is_as_usual = has_usual_options or "INDETERMINATE" in said
    tip = (
        "it may have run out of memory"
        if is_as_usual
        else "one of its options may tell it not to solve"
    )
    ended = ": ".join([f"{name} {how_it_ended(status)} and no verdict", *words])
    if PARSE_ERROR.search(said):
        return FormulaRefused(ended)
    return SolverError(ended, None if status else tip)


def unknown_solvers_failure(name: str, attempts: Sequence[SolverOutputs]) -> SolverError:
    """Return the error for a solver that we do not know, and that gave no verdict.

    The message quotes the last lines that the solver printed. `attempts` has the outputs of one
    run, or of two: first with the arguments `formula.cnf result`, and then with `formula.cnf`
    alone.
    """
    first, last = _ending(attempts[0]), _ending(attempts[-1])
    also = "" if first == last else f". Given a result file too, it {first}"
    is_refusal = PARSE_ERROR.search(attempts[-1].errors + attempts[-1].printed)
    kind = FormulaRefused if is_refusal else SolverError
    return kind(f"{name} gave no verdict: it {last}{also}", EXPECTED_OUTPUT_TIP)


def its_end(output: str) -> str:
    """Return words that quote the end of an output which we cannot read, or "" if it is empty.

    >>> its_end("SAT\\nx1 is on\\n")
    '; it ends with: SAT | x1 is on'
    """
    lines = last_lines(output, 2)
    return f"; it ends with: {' | '.join(lines)}" if lines else ""


def _ending(outputs: SolverOutputs) -> str:
    """Return how the run ended and what it printed last, in words to follow the subject "it"."""
    lines = last_lines(outputs.errors.strip() or outputs.printed or outputs.result)
    printed = f"its last lines: {' | '.join(lines)}" if lines else "it printed nothing"
    return f"{how_it_ended(outputs.status)}; {printed}"
