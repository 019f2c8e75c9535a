"""Reading a solver's result: MiniSat's file, or the `s` and `v` lines of the competition format."""

import re
from array import array
from contextlib import suppress
from operator import neg
from pathlib import Path
from typing import Literal, NamedTuple

from ..errors import InputError
from ..files import check_writable, would_be_replaced
from ..text import Source, quoted
from .cnf import MOST_VARIABLES
from .literals import LONGEST_LINE, read_literals

Verdict = Literal["SAT", "UNSAT", "INDET"]

VERDICTS: dict[str, Verdict] = {
    "SAT": "SAT",
    "UNSAT": "UNSAT",
    "INDET": "INDET",
    "s SATISFIABLE": "SAT",
    "s UNSATISFIABLE": "UNSAT",
    "s UNKNOWN": "INDET",
    "s INDETERMINATE": "INDET",
}
BARE_MODEL = re.compile(r"-?1 (-?2 (-?3 |0$)|0$)")  # Glucose writes no SAT above its literals


class Result(NamedTuple):
    verdict: Verdict
    model: frozenset[int] = frozenset()  # the variables that are true
    variables: int = 0  # the highest variable that has a value


def read_result(source: Source) -> Result:
    verdict: Verdict | None = None
    literals = array("i")
    number = 0
    for number, text in source.lines(LONGEST_LINE):
        text = text.strip()
        if not text or text.startswith("c"):
            continue
        if not verdict and BARE_MODEL.match(text):
            verdict = "SAT"
        if not verdict:
            verdict = VERDICTS.get(text)
            if not verdict:
                cause = f"a result starts with SAT or UNSAT, not {quoted(text)}"
                raise source.error(number, cause, _tip(text))
        elif verdict != "SAT":
            raise source.error(number, f"{quoted(text)} follows the verdict {verdict}")
        else:
            literals += read_literals(source, number, text.removeprefix("v"))
            if len(literals) > MOST_VARIABLES + 1:
                raise source.error(number, f"this model has over {MOST_VARIABLES:,} values")
    if not verdict:
        raise source.error(0, "this result is empty", "the solver did not finish: run it again")
    if verdict != "SAT":
        return Result(verdict)
    if not literals or literals.pop() != 0:
        raise source.error(number, "the model is cut off before its 0", "run the solver again")
    model = frozenset([literal for literal in literals if literal > 0])
    if not all(literals):
        raise source.error(number, "the model goes on after its closing 0")
    if both := model.intersection(map(neg, literals)):
        raise source.error(number, f"variable {min(both)} is both true and false")
    return Result("SAT", model, max(max(model, default=0), -min(literals, default=0)))


def _tip(first_line: str) -> str:
    if first_line.startswith("p cnf"):
        return "this is a formula: give it to run, and decode the result"
    if first_line.startswith(("WARNING", "=====")):
        return "this is what MiniSat prints; its result is the file 'out' of: minisat p.cnf out"
    return "if this is a puzzle, use solve, or encode and run before decode"


def is_result(path: Path) -> bool:
    with suppress(InputError):
        lines = (text.strip() for _, text in Source.of(path).lines(LONGEST_LINE))
        said = (text for text in lines if text and not text.startswith("c"))
        first = next(said, "")
        return first in VERDICTS or bool(BARE_MODEL.match(first) and not next(said, ""))
    return False


def forget_result(path: Path) -> None:
    """Remove an old result before a run, so that it cannot pass for the new one if that fails."""
    check_writable(path)
    with suppress(OSError):
        if would_be_replaced(path) and is_result(path):
            path.resolve().unlink()
