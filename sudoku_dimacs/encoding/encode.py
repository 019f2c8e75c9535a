"""Write a formula as the DIMACS file that the command `encode` prints."""

from collections.abc import Iterator
from itertools import islice

from ..sat.cnf import ADDED_FAMILY, problem_line
from ..sat.constraints import Clause, dimacs_line
from .added_clauses import added_lines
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

    def comment(clause: Clause, why: tuple[str, ...]) -> str:
        return f"c {glossary.logic(clause)}: {' '.join(why)}\n"

    for family, count in formula.clause_counts.items():
        yield formula.opening(family)
        if family.name == ADDED_FAMILY:
            added = formula.recipe.added
            yield from added_lines(
                added, formula.var, lambda each: comment(each.literals, each.why)
            )
        else:
            for clause, _, why in islice(explained_clauses, count):
                yield comment(clause, why) + dimacs_line(clause)
