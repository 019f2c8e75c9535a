"""Reasons why a verdict would rest on a guess. Each comes with what would settle it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from ..encoding.recipe import Recipe
from ..errors import OutOfTime
from ..inference.infer import NOT_LINEAR_TIP
from ..inference.instance import Instance
from ..inference.shown_givens import givens_shown
from ..sat.solver import Solver
from ..solving.counting import blocking_on, models, solutions
from .case import SHORT_TIMEOUT
from .other_rules import STATE_THE_RULE_TIP

Doubt = Sequence[str]


def doubt_of_any_verdict(instance: Instance) -> Doubt | None:
    if instance.inferred and instance.inferred.has_second_grid:
        return "it holds a second grid, and check judges only one", "check each grid by itself"
    if instance.is_guessed and _may_have_simplified_givens_away(instance):
        return "some cells are in no clause", "if those are its givens, give --puzzle"
    return None


def _may_have_simplified_givens_away(instance: Instance) -> bool:
    """Then each group's missing cells have as many digits, which its other cells cannot take."""
    var, used = instance.var, instance.cnf.used
    missing = {cell for cell, digits in var.in_cell.items() if used.isdisjoint(digits.values())}
    if not missing:
        return False
    shown = givens_shown(list(instance.cnf.clauses()), var.linear, var.board.size)
    for group in var.board.groups:
        digits = [shown[var(cell, 1)] for cell in missing.intersection(group.cells)]
        if not all(digits) or len(set[int]().union(*digits)) < len(digits):
            return False
    return True


def doubt_of_wrong(instance: Instance, solver: Solver) -> Doubt | None:
    """Under a numbering that is misread, right clauses look stray.

    But stray clauses hardly ever leave a model, and with rules missing, hardly ever just one.
    Several models say less. They count only where variables are left out, since inference has
    refused any other formula that has the shape of a right one.
    """
    inferred, solver = instance.inferred, solver.with_timeout_at_most(SHORT_TIMEOUT)
    if inferred and _has_its_signs_reversed(instance):
        return "a false variable seems to mean that a cell holds a digit", NOT_LINEAR_TIP
    if not inferred or inferred.confidence.level != "doubtful":
        return None
    if inferred.is_confirmed and not instance.left_out:  # givens in no clause confirm too little
        return None
    used = instance.cnf.used.intersection(instance.var.variables)
    with suppress(OutOfTime):
        cnf = instance.cnf
        its_models = models(cnf.clause_text, cnf.variables, blocking_on(used), solver)
        found = len(list(islice(its_models, 2)))
        wanted = len(list(islice(solutions(instance.puzzle, Recipe(), solver), 2)))
        is_telling = found == 1 or (found == 2 and len(used) < len(instance.var.variables))
        if is_telling and (instance.is_guessed or found == wanted):
            short = f"{inferred.confidence.reason}, and yet the formula has a model"
            misread = f"its numbering may not be {instance.numbering}, and {NOT_LINEAR_TIP}"
            return short, STATE_THE_RULE_TIP, misread
    return None


def _has_its_signs_reversed(instance: Instance) -> bool:
    """Usually the pairs have minus signs, and the long clauses have none."""
    rules = [clause for clause in instance.cnf.clauses() if len(clause) > 1]
    has_both = {len(clause) == 2 for clause in rules} == {True, False}
    return has_both and all((x > 0) == (len(clause) == 2) for clause in rules for x in clause)
