"""Write a formula as the DIMACS file that the command `encode` prints."""

from collections.abc import Iterator
from itertools import islice

from ..sat.cnf import problem_line
from ..sat.constraints import dimacs_line
from .formula import Formula
from .glossary import Glossary
from .header import write_header


def dimacs(formula: Formula, annotate: bool = False) -> Iterator[str]:
    """Yield the text of the file in pieces: the header, the `p` line, and then the clauses.

    With `annotate`, a comment above each clause says the clause in words.
    """
    yield write_header(formula)
    yield problem_line(formula.variables, formula.clause_count)
    yield from _annotated(formula) if annotate else formula.text(comments=True)


def _annotated(formula: Formula) -> Iterator[str]:
    """Yield the clauses, each below a comment such as "c r2c1=3: r2c1 is given as 3"."""
    glossary = Glossary(formula)
    explained_clauses = glossary.explained_clauses()
    for family, clauses in formula.clause_counts.items():
        yield formula.opening(family)
        for explained in islice(explained_clauses, clauses):
            yield f"c {glossary.logic(explained.clause)}: {explained.words}\n"
            yield dimacs_line(explained.clause)
