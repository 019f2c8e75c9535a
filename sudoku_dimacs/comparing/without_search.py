"""Find out whether a formula can be solved without any search: `compare --propagation`.

This is the classic experiment on Sudoku's encodings. They all have the same models, but they differ
in how much a solver can deduce before it has to guess. We try two kinds of deduction:

- *Unit propagation*: if all literals of a clause but one are false, the last one is true.
- The *failed-literal rule*: if supposing a literal and propagating makes some clause false, which
  is a *conflict*, then that literal is false.
"""

from functools import lru_cache
from typing import NamedTuple

from ..encoding.families import ENCODINGS, GIVEN
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..sat.at_most_one import AT_MOST_ONE
from ..sat.failed_literals import eliminate_failed_literals
from ..sat.propagation import Trail
from ..sudoku.board import Board
from ..sudoku.puzzle import Puzzle

MAX_SIZE_OF_KEPT_RULES = 16  # the rules of a larger grid would take too much memory


class SolvedBy(NamedTuple):
    """Which kinds of deduction give every cell a digit."""

    propagation: bool  # unit propagation alone
    failed_literals: bool  # unit propagation together with the failed-literal rule


def trail_of(formula: Formula) -> Trail:
    """Return a trail with the clauses of one of our own formulas.

    Under every encoding but `reduced`, the puzzles on one board differ only in the clauses of their
    givens. So we load the other clauses once, and copy them for each puzzle.
    """
    board, recipe = formula.puzzle.board, formula.recipe
    if recipe.is_listed or board.size > MAX_SIZE_OF_KEPT_RULES:
        return Trail(formula.clauses())
    trail = _trail_of_the_rules(board, recipe).copy()
    for given in formula.families.get(GIVEN, ()):
        trail.add(given.literals)
    return trail


@lru_cache(maxsize=len(ENCODINGS) * len(AT_MOST_ONE))
def _trail_of_the_rules(board: Board, recipe: Recipe) -> Trail:
    return Trail(Formula(Puzzle.blank(board), recipe).clauses())


def solved_without_search(trail: Trail, var: Numbering) -> SolvedBy:
    """Return which deductions make a digit true in every cell, without reaching a conflict."""

    def has_a_digit_in_every_cell() -> bool:
        return all(any(x in trail.reason for x in cell.values()) for cell in var.in_cell.values())

    if trail.propagate():
        return SolvedBy(False, False)
    if has_a_digit_in_every_cell():
        return SolvedBy(True, True)
    conflict = eliminate_failed_literals(trail, sorted(trail.variables))
    return SolvedBy(False, not conflict and has_a_digit_in_every_cell())
