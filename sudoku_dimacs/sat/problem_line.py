"""Find what is wrong with a file's `p cnf` line, and say what MiniSat would make of it.

We read the clauses whatever that line says. MiniSat does not always, so each fault comes with its
effect on MiniSat. In this module, `found` is every line of the file that starts with a p.
"""

import re
from collections.abc import Iterator, Sequence

from ..text import Line, on_lines, plural, quoted
from .cnf import MAX_VARIABLES, Cnf, problem_line
from .fault import Fault, FaultKind

WELL_FORMED = re.compile(r"p cnf\s+([0-9]{1,18})\s+([0-9]{1,18})(\s+c.*)?")
READS_ON = "MiniSat reads on, but other solvers do not"


def declared_variables(found: Sequence[Line]) -> int:
    """Return the number of variables in the first well-formed `p` line, or 0 if there is none."""
    counts = (int(match[1]) for _, text in found if (match := WELL_FORMED.fullmatch(text)))
    return min(next(counts, 0), MAX_VARIABLES)


def promised_clauses(found: Sequence[Line]) -> int | None:
    """Return the number of clauses in the first well-formed `p` line, or None if there is none."""
    return next(
        (int(match[2]) for _, text in found if (match := WELL_FORMED.fullmatch(text))), None
    )


def problem_line_faults(found: Sequence[Line], cnf: Cnf) -> Iterator[Fault]:
    """Yield a fault if the `p` line is missing, malformed, wrong, misplaced or repeated."""
    right = problem_line(cnf.variables, cnf.clause_count).strip()
    if not found:
        missing = f"; '{right}' belongs above line {cnf.lines[0]}"
        effect = "MiniSat reads on without it, but other solvers do not"
        yield Fault("p-line", "there is no p line", f"{missing}. {effect}")
        return
    number, text = found[0]
    if not (counts := WELL_FORMED.fullmatch(text)):
        malformed = f"line {number}, {quoted(text)}, should be '{right}'"
        yield Fault(_kind([text]), malformed, f": {_effect(text)}", number)
    elif int(counts[1]) < cnf.variables or int(counts[2]) != cnf.clause_count:
        says = f"the header says 'p cnf {counts[1]} {counts[2]}' on line {number}"
        has = f"{plural(cnf.variables, 'variable')} and {plural(cnf.clause_count, 'clause')}"
        effect = ". MiniSat goes by the file, as we do"
        yield Fault("p-line", f"{says}, but the file has {has}", effect, number)
    elif cnf.lines and number > cnf.lines[0]:
        late = f"the p line, line {number}, belongs above the first clause"
        yield Fault("p-line", late, ". MiniSat takes it anywhere, but other solvers do not", number)
    if again := found[1:]:
        bad = [text for _, text in again if not WELL_FORMED.fullmatch(text)]
        effect = _effect(bad[0]) if bad else READS_ON
        lines = [number for number, _ in again]
        yield Fault(
            _kind(bad), f"the p line comes again, {on_lines(lines)}", f": {effect}", lines[0]
        )


def _kind(malformed: Sequence[str]) -> FaultKind:
    """Return the kind of fault that these malformed `p` lines make.

    That is "p-line" if MiniSat still reads the right clauses, and "unread-p-line" if it may not.
    """
    return "p-line" if all(_effect(text) == READS_ON for text in malformed) else "unread-p-line"


def _effect(text: str) -> str:
    """Say what MiniSat does with this malformed `p` line.

    MiniSat wants exactly the letters "p cnf", and then takes the next two integers wherever they
    are.
    """
    if not re.fullmatch(r"p cnf[-+0-9\s]*", text):
        return "MiniSat stops here with a parse error"
    numbers = len(text[len("p cnf") :].split())
    if numbers < 2:
        return "MiniSat takes what is missing from the first clause, which can turn SAT into UNSAT"
    if numbers > 2:
        return "MiniSat reads the extra numbers as a clause, which can turn SAT into UNSAT"
    return READS_ON
