"""Judge the formulas of one encoder for one size. Its rules need proving only once."""

import warnings
from dataclasses import replace

from ..checking.judge import check
from ..checking.verdict import Verdict
from ..decoding.instance import Key
from ..encoding.linear_numbering import Linear
from ..encoding.numbering import Numbering, ReducedNumbering
from ..sat.cnf import Cnf
from ..sat.fault import Fault
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle


class FormulaJudge:
    def __init__(self, required: Linear | None, solver: Solver) -> None:
        self.numbering = required  # or else that of the first right formula
        self.source = "the assignment asks for" if required else "its first formula is numbered"
        self.solver = solver
        self.proved: tuple[set[Key], Verdict] | None = None  # rules that are right for any givens

    def verdict(self, cnf: Cnf, puzzle: Puzzle) -> Verdict:
        if self.numbering and self.proved:
            rules, units = _split(cnf, self.numbering, puzzle)
            var = Numbering(puzzle, self.numbering)
            if rules == self.proved[0] and _are_the_givens(units, var):
                return replace(self.proved[1], faults=list(cnf.faults), var=var)
        verdict = self._check(cnf, puzzle, self.numbering)
        if self.numbering and (verdict.status != "correct" or linear_of(verdict) != self.numbering):
            return self._unless_numbered_otherwise(verdict, cnf, puzzle, self.numbering)
        if verdict.status == "correct" and puzzle.given_cells and (found := linear_of(verdict)):
            self.numbering = found
            if verdict.rules_are_right:
                self.proved = _split(cnf, found, puzzle)[0], verdict
        return verdict

    def _unless_numbered_otherwise(
        self, verdict: Verdict, cnf: Cnf, puzzle: Puzzle, wanted: Linear
    ) -> Verdict:
        """Under the wrong numbering, the causes would be nonsense. Swapped axes are a slip."""
        free, n = self._check(cnf, puzzle, None), puzzle.board.size
        if not free.var or (
            unturned(free.var.linear, n) == unturned(wanted, n) and verdict.status != "correct"
        ):
            return verdict
        cause = f"it is numbered {free.numbering}, and {self.source} {wanted}"
        return replace(free, status="wrong", faults=[Fault("numbering", cause)])

    def _check(self, cnf: Cnf, puzzle: Puzzle, numbering: Linear | None) -> Verdict:
        numbering = None if numbering and numbering.order else numbering
        with warnings.catch_warnings(action="ignore"):
            return check(
                cnf,
                self.solver,
                puzzle,
                numbering and str(numbering),
            )


def unturned(numbering: Linear, n: int) -> Linear:
    column, row = sorted([abs(numbering.row), abs(numbering.column)])
    return Linear(numbering.lowest(n), row, column, abs(numbering.digit))


def linear_of(verdict: Verdict) -> Linear | None:
    """None if it has no numbering, or lists the candidates that the givens leave."""
    var = verdict.var
    return var.linear if var and not isinstance(var, ReducedNumbering) else None


def _split(cnf: Cnf, numbering: Linear, puzzle: Puzzle) -> tuple[set[Key], set[int]]:
    """Its rules, and its unit clauses on cells."""
    cells, clauses = set(numbering.variables(puzzle.board.size)), set(map(tuple, cnf.clauses()))
    units = {clause for clause in clauses if len(clause) == 1 and abs(clause[0]) in cells}
    return clauses - units, {literal for (literal,) in units}


def _are_the_givens(units: set[int], var: Numbering) -> bool:
    """All of them, and nothing else but what they rule out."""
    puzzle = var.puzzle
    givens = {var(cell, puzzle.givens[cell]) for cell in puzzle.given_cells}
    left = {var(cell, digit) for _, cell, digit in ReducedNumbering(puzzle).candidates()}
    return givens <= units and all(x < 0 and -x not in givens | left for x in units - givens)
