"""Prove or refute each of an encoder's formulas, with the code of our command `check`.

Most encoders write the same rules for every puzzle, and then a unit clause for each given. If those
rules are right for the empty grid, they are right with any givens. So we prove them only once,
which saves most of the proofs.

An `Instance` is a formula together with its puzzle and the meaning of its variables.
"""

from array import array
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain

from ...checking.judge import judge
from ...checking.verdict import Verdict
from ...inference.instance import Instance
from ...inference.shown_givens import still_open
from ...sat.solver import Solver
from ..samples import Sample

Clauses = frozenset[tuple[int, ...]]


def verdicts_on(instances: Mapping[Sample, Instance], solver: Solver) -> dict[Sample, Verdict]:
    """Return the verdict of `check` on the formula for each puzzle."""
    on_rules: dict[Clauses, Verdict] = {}
    verdicts = {}
    for sample, instance in instances.items():
        rules = _rules_beside_the_givens(instance)
        if rules is not None and rules not in on_rules:
            on_rules[rules] = judge(_for_the_empty_grid(rules, instance), solver)
        if rules is not None and on_rules[rules].status == "correct":
            verdicts[sample] = on_rules[rules]
        else:
            verdicts[sample] = judge(instance, solver)
    return verdicts


def _rules_beside_the_givens(instance: Instance) -> Clauses | None:
    """Return the formula's rules: its clauses without the unit clauses that state the givens.

    Unit clauses against a digit that the givens rule out are removed too. Return None if the
    formula cannot be split in this way: if a given has no unit clause, if a unit clause says
    anything else about a cell, or if the numbering of the variables depends on the givens.
    """
    if instance.recipe.is_listed:
        return None
    puzzle, var = instance.puzzle, instance.var
    cells, clauses = set(var.variables), set(map(tuple, instance.cnf.clauses()))
    units = {clause[0] for clause in clauses if len(clause) == 1 and abs(clause[0]) in cells}
    givens = {var(cell, puzzle.givens[cell]) for cell in puzzle.given_cells}
    possible = givens | still_open(var.linear, puzzle)
    if givens <= units and all(x < 0 and -x not in possible for x in units - givens):
        return frozenset(clauses - {(literal,) for literal in units})
    return None


def _for_the_empty_grid(rules: Clauses, instance: Instance) -> Instance:
    """Return the instance with these clauses in place of its own, and with no givens."""
    literals = array("i", chain.from_iterable((*clause, 0) for clause in rules))
    cnf = replace(instance.cnf, literals=literals, lines=range(len(rules)), faults=())
    return replace(instance, cnf=cnf, puzzle=instance.puzzle.only_givens_in([]))
