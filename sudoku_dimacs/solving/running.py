"""The second of the three stages encode, run and decode: give one of our formulas to the solver.

A student's own solver may answer with a model that makes a clause false. `Solver` catches that,
but knows the clause only as numbers. This module adds what the clause says about the grid.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain

from ..encoding.formula import Formula
from ..encoding.glossary import ExplainedClause, Glossary, abridged
from ..errors import WrongAnswer
from ..sat.cnf import problem_line
from ..sat.run import Run
from ..sat.solver import Solver

MAX_SHOWN_LITERALS = 3  # of the false clause, in an error message


def run_formula(formula: Formula, solver: Solver) -> Run:
    """Run the solver on the formula. A run that ends without a verdict raises SolverError."""
    with false_clause_in_words(formula):
        return solver.run(without_comments(formula))


def without_comments(formula: Formula) -> Iterator[str]:
    """Return the formula's `p` line and its clauses, as pieces of DIMACS text."""
    return chain([problem_line(formula.variables, formula.clause_count)], formula.text())


@contextmanager
def false_clause_in_words(formula: Formula) -> Iterator[None]:
    """Catch a WrongAnswer from the `with` block, and raise it again with its clause in words.

    That error says that the solver's model makes some clause of this formula false.
    """
    try:
        yield
    except WrongAnswer as error:
        glossary = Glossary(formula)
        raise with_clause_in_words(error, glossary.explained_clauses(), glossary) from None


def with_clause_in_words(
    error: WrongAnswer, clauses: Iterable[ExplainedClause], glossary: Glossary
) -> WrongAnswer:
    """Return the error with the meaning of the clause that the solver's model makes false added.

    `clauses` are the formula's clauses, in order. The added text reads like "r1c1=1 or r1c1=2 or
    ... or r1c1=9 (r1c1 holds some digit)". An error that names none of the clauses is returned
    unchanged.
    """
    for number, explained in enumerate(clauses, 1):
        if number == error.clause:
            logic = abridged(list(map(glossary.literal, explained.clause)), MAX_SHOWN_LITERALS)
            return WrongAnswer(f"{error}: {logic} ({explained.words})")
    return error
