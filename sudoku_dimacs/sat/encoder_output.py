"""Find the formula in what a student's encoder wrote, for `grade` and for `compare`."""

import re
from contextlib import suppress

from ..errors import InputError
from ..system.program_run import ProgramRun
from ..text import Source
from .cnf import Cnf
from .dimacs import read_cnf

CLAUSE_LINE = re.compile(r"^[ \t]*(?:-?[0-9]+[ \t]+)+0[ \t]*$", re.MULTILINE)


def formula_in(encoded: ProgramRun) -> tuple[Cnf | None, str | None]:
    """Return the clauses that an encoder wrote, and the reason why a solver cannot take its output.

    The clauses are None if we find none, and the reason is None if the output is fine. There may be
    both, as when the encoder prints a greeting above its formula.
    """
    if not encoded.has_finished or not encoded.output.strip():
        return None, encoded.complaint or "it wrote no formula"
    try:
        cnf = _read(encoded.output)
    except InputError as error:
        cause = encoded.complaint or f"its output is not DIMACS: {error.short}"
        with suppress(InputError):
            return _read("\n".join(CLAUSE_LINE.findall(encoded.output))), cause
        return None, cause
    return cnf, next((f.message for f in cnf.faults if f.kind == "unread-p-line"), None)


def _read(text: str) -> Cnf:
    return read_cnf(Source("its formula", text.encode()), quietly=True)
