"""Get a proof of UNSAT from the solver, or else from our own search, and check it."""

import re
import time
from contextlib import suppress
from itertools import takewhile
from pathlib import Path

from ..errors import InputError, OutOfTime, SolverError
from ..text import Source
from .cnf import Cnf
from .constraints import Clause
from .literals import MAX_LINE_LENGTH, read_literals
from .proof import first_gap
from .run import Run
from .search import search
from .solver import Solver


def checked_proof(cnf: Cnf, run: Run, solver: Solver) -> list[Clause]:
    """For a run that said UNSAT. It ends on the empty clause."""
    deadline = time.monotonic() + solver.timeout
    try:
        if solver.writes_proofs:
            lemmas = read_lemmas(Source(f"{solver.name}'s proof", run.proof.encode()))
        else:
            lemmas = _learned(cnf, solver, deadline)
        lemmas = [*takewhile(bool, lemmas), []]
        gap = first_gap(cnf.clauses(), lemmas, deadline)
    except InputError as error:
        raise SolverError(str(error)) from None
    except TimeoutError:
        tip = (
            "raise --timeout"
            if solver.writes_proofs
            else "raise --timeout, or use --solver cadical"
        )
        cause = f"{solver.name} said UNSAT, but no proof was ready after {solver.timeout:g} s"
        raise OutOfTime(cause, tip) from None
    if gap:
        cause = f"lemma {gap:,} of its proof does not follow"
        raise SolverError(
            f"{solver.name} said UNSAT, but {cause if run.proof else 'wrote no proof'}"
        )
    return lemmas


def _learned(cnf: Cnf, solver: Solver, deadline: float) -> list[Clause]:
    """MiniSat writes no proof. In a Sudoku, the clauses with no minus sign are the choices."""
    choices = [clause for clause in cnf.clauses() if min(clause, default=0) > 0]
    ours = search(cnf.clauses(), choices, deadline=deadline)
    if ours.outcome == "stopped":
        raise TimeoutError
    if ours.outcome == "solved":
        raise SolverError(f"{solver.name} said UNSAT, but our own search finds a model")
    return [conflict.learned for conflict in ours.conflicts]


def read_lemmas(source: Source) -> list[Clause]:
    """A line that starts with d lets a checker forget a clause. We keep them all."""
    lemmas: list[Clause] = []
    for number, text in source.lines(MAX_LINE_LENGTH):
        if text.strip() and not re.match(r"\s*[cd](\s|$)", text):
            *lemma, last = read_literals(source, number, text)
            if last != 0 or 0 in lemma:
                raise source.error(number, "a lemma must be one clause, which ends in 0")
            lemmas.append(lemma)
    return lemmas


def is_proof(path: Path) -> bool:
    """A proof ends on a lone 0. A formula that does so has a p line, or else the name of one."""
    with suppress(InputError):
        return path.suffix.lower() != ".cnf" and read_lemmas(Source.of(path))[-1:] == [[]]
    return False
