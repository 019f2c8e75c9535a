"""Find out whether a formula can be solved without any search: `compare --propagation`.

This is the classic experiment on Sudoku's encodings. They all have the same models, but they differ
in how much a solver can deduce before it has to guess. We try two kinds of deduction:

- *Unit propagation*: if all literals of a clause but one are false, the last one is true.
- The *failed-literal rule*: if supposing a literal and propagating makes some clause false, which
  is a *conflict*, then that literal is false.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ..encoding.numbering import Numbering
from ..sat.constraints import Clause
from ..sat.failed_literals import eliminate_failed_literals
from ..sat.propagation import Trail


class SolvedBy(NamedTuple):
    """Which kinds of deduction give every cell a digit."""

    propagation: bool  # unit propagation alone
    failed_literals: bool  # unit propagation together with the failed-literal rule


def solved_without_search(clauses: Iterable[Clause], var: Numbering) -> SolvedBy:
    """Return which deductions make a digit true in every cell, without reaching a conflict."""
    trail = Trail(clauses)

    def has_a_digit_in_every_cell() -> bool:
        return all(any(x in trail.reason for x in cell.values()) for cell in var.in_cell.values())

    if trail.propagate():
        return SolvedBy(False, False)
    if has_a_digit_in_every_cell():
        return SolvedBy(True, True)
    variables = sorted({abs(literal) for clause in trail.clauses for literal in clause})
    conflict = eliminate_failed_literals(trail, variables)
    return SolvedBy(False, not conflict and has_a_digit_in_every_cell())
