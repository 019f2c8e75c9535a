"""Judge one encoder's formulas as `check` does. Rules that they share are proved only once."""

from array import array
from dataclasses import replace
from itertools import chain

from ...checking.judge import judge
from ...checking.verdict import Verdict
from ...inference.instance import Instance
from ...inference.shown_givens import still_open
from ...sat.solver import Solver

Clauses = frozenset[tuple[int, ...]]


class Proofs:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self._of_rules: dict[Clauses, Verdict] = {}

    def verdict(self, instance: Instance) -> Verdict:
        """Right rules, together with just the puzzle's givens, are a right formula."""
        cells, clauses = set(instance.var.variables), set(map(tuple, instance.cnf.clauses()))
        units = {clause for clause in clauses if len(clause) == 1 and abs(clause[0]) in cells}
        if not instance.recipe.is_listed and _are_the_givens({x for (x,) in units}, instance):
            rules = frozenset(clauses - units)
            if rules not in self._of_rules:
                self._of_rules[rules] = judge(_with_only(rules, instance), self.solver)
            if self._of_rules[rules].status == "correct":
                return self._of_rules[rules]
        return judge(instance, self.solver)


def _are_the_givens(units: set[int], instance: Instance) -> bool:
    """All of them, and nothing else but what they rule out."""
    puzzle, var = instance.puzzle, instance.var
    givens = {var(cell, puzzle.givens[cell]) for cell in puzzle.given_cells}
    left = still_open(var.linear, puzzle)
    return givens <= units and all(x < 0 and -x not in givens | left for x in units - givens)


def _with_only(rules: Clauses, instance: Instance) -> Instance:
    literals = array("i", chain.from_iterable((*clause, 0) for clause in rules))
    cnf = replace(instance.cnf, literals=literals, lines=range(len(rules)), faults=())
    return replace(instance, cnf=cnf, puzzle=instance.puzzle.only_givens_in([]))
