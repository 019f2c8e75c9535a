"""Get a proof that a formula has no model, and check it. This is `run --proof`.

CaDiCaL, Glucose and Kissat can write a proof. MiniSat cannot, so with MiniSat our own `search`
runs on the formula, and the clauses that it learns are the proof. `proof` checks both kinds.
"""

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
from .proof import first_bad_lemma
from .recognising import FORMULA_NAME
from .run import Run
from .search import search
from .solver import Solver


def checked_proof(cnf: Cnf, run: Run, solver: Solver) -> list[Clause]:
    """Return a checked proof that the formula has no model, for a run that said UNSAT.

    The proof is a list of *lemmas*: clauses that may be added to the formula one by one, ending
    with the empty clause. Raise SolverError if the proof is wrong, or is not ready within the
    solver's time limit.
    """
    deadline = time.monotonic() + solver.timeout
    try:
        if solver.writes_proofs:
            lemmas = read_lemmas(Source(f"{solver.name}'s proof", run.proof.encode()))
        else:
            lemmas = _learned(cnf, solver, deadline)
        lemmas = [*takewhile(bool, lemmas), []]
        bad_lemma = first_bad_lemma(cnf.clauses(), lemmas, deadline)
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
    if bad_lemma:
        cause = f"lemma {bad_lemma:,} of its proof does not follow"
        raise SolverError(
            f"{solver.name} said UNSAT, but {cause if run.proof else 'wrote no proof'}"
        )
    return lemmas


def _learned(cnf: Cnf, solver: Solver, deadline: float) -> list[Clause]:
    """Run our own search on the formula, and return the clauses that it learns.

    The search takes its guesses from the clauses with no minus sign. In a Sudoku, those say "at
    least one". Raise TimeoutError at the deadline, and SolverError if the search finds a model.
    """
    choices = [clause for clause in cnf.clauses() if min(clause, default=0) > 0]
    ours = search(cnf.clauses(), choices, deadline=deadline)
    if ours.outcome == "stopped":
        raise TimeoutError
    if ours.outcome == "solved":
        raise SolverError(f"{solver.name} said UNSAT, but our own search finds a model")
    return [conflict.learned for conflict in ours.conflicts]


def read_lemmas(source: Source) -> list[Clause]:
    """Return the lemmas of a proof in the DRAT format, which has one clause on each line.

    A line that starts with d allows a checker to delete a clause. We skip those lines, and so keep
    every clause.
    """
    lemmas: list[Clause] = []
    for number, text in source.lines(MAX_LINE_LENGTH):
        if text.strip() and not re.match(r"\s*[cd](\s|$)", text):
            *lemma, last = read_literals(source, number, text)
            if last != 0 or 0 in lemma:
                raise source.error(number, "a lemma must be one clause, which ends in 0")
            lemmas.append(lemma)
    return lemmas


def is_proof(path: Path) -> bool:
    """Return True if the file is a proof of UNSAT, and so is safe to overwrite with a new proof.

    A proof ends with the empty clause. A formula may too, but it has a `p` line or is named .cnf.
    """
    with suppress(InputError):
        return not FORMULA_NAME.search(path.name) and read_lemmas(Source.of(path))[-1:] == [[]]
    return False
