"""Is this formula right? It is if, on the cells' variables, its models are the puzzle's solutions.

`findings` puts that to the solver as two questions, and `causes` explains a counterexample. Both
take the reading of the formula for granted. Here it is decided whether a verdict can rest on it.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..decoding.grid import first_clash
from ..decoding.instance import Instance, read_instance
from ..encoding.families import ALL_FOUR
from ..encoding.recipe import Recipe
from ..errors import Error, OutOfTime
from ..sat.cnf import Cnf
from ..sat.dimacs import read_cnf
from ..sat.fault import Fault
from ..sat.solver import Solver
from ..solving.one_puzzle import solve_one
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source
from .case import Case
from .coverage import Coverage
from .findings import Findings, examine
from .givens import settled_by_givens
from .other_rules import (
    STATE_THE_RULE,
    causes_and_other_clauses,
    causes_beside_variants,
    unknown_variant,
    unstated_variants,
)
from .stray_clauses import EXTRA_GIVEN, SECOND_GIVEN, in_words, slips
from .textbook import contents, exact_encoding
from .verdict import Counterexample, Verdict
from .warnings import hidden_by_the_givens, unusual_givens

TIMEOUT = 30.0  # short, because some proofs never finish
MOST_CHECKED = 1_500_000  # clauses
SWAPPED = Fault(
    "swapped",
    "it fits the puzzle only with rows and columns swapped",
    ": that is fine if it numbers column by column, and its decoder does too",
)


def check(
    formula: Source | Cnf,
    solver: Solver,
    puzzle: Puzzle | None = None,
    numbering: str | None = None,
    box: Box | None = None,
    variants: Sequence[str] = (),
) -> Verdict:
    verdict = Verdict((formula.source if isinstance(formula, Cnf) else formula).name, "undecided")
    try:
        cnf = formula if isinstance(formula, Cnf) else read_cnf(formula, quietly=True)
        verdict.faults = list(cnf.faults)
        if cnf.clause_count > MOST_CHECKED:
            raise cnf.source.error(0, f"check takes formulas of up to {MOST_CHECKED:,} clauses")
        instance = read_instance(cnf, numbering, box, puzzle, variants, quietly=True)
        verdict.size, verdict.puzzle = instance.puzzle.board.size, instance.puzzle.rows
        verdict.numbering, verdict.variants = instance.numbering, instance.variants
        verdict.var, verdict.description = instance.var, instance.description
        verdict.givens_are_its_own = not puzzle and not instance.is_ours
        if not puzzle or numbering is not None or instance.is_ours:
            return _judge(instance, solver, verdict)
        return _judge_either_way(instance, solver, verdict)
    except Error as error:
        return verdict.stopped_by(error)


def _judge_either_way(instance: Instance, solver: Solver, verdict: Verdict) -> Verdict:
    """Only the givens tell rows from columns, and inference sees those that are unit clauses.

    Where both ways fit, it prefers 100*r+10*c+d to 100*c+10*r+d.
    """
    linear = instance.var.linear
    if linear.row < linear.column:
        return _judge(instance, solver, replace(verdict, faults=[*verdict.faults, SWAPPED]))
    verdict = _judge(instance, solver, verdict)
    if any(fault.kind == "missing-givens" for fault in verdict.faults):
        other = check(instance.cnf, solver, instance.puzzle, str(linear.swapped()))
        if other.status == "correct":
            return replace(other, faults=[*other.faults, SWAPPED])
    return verdict


def _judge(instance: Instance, solver: Solver, verdict: Verdict) -> Verdict:
    case = Case.of(instance, solver)
    no_solution = _no_solution(case, verdict.givens_are_its_own)
    if no_solution and verdict.givens_are_its_own:
        return _judge_rules_alone(case, verdict, no_solution)

    found = examine(case)
    if found.counterexample:
        return _wrong(verdict, case, found, causes_beside_variants(instance, found))
    if found.unanswered:
        return verdict.saying("undecided", *found.unanswered)

    warnings = [*unstated_variants(instance), *unusual_givens(case)]
    if no_solution:
        short = "it has no model, which is right for this puzzle alone"
        warnings.append(Fault("depends-on-givens", short, f": {no_solution.message}"))
    if not instance.unstated_variants and case.recipe.encoding != "reduced":
        rules = case.without_givens().in_a_hurry()
        is_the_same = not case.puzzle.given_cells and len(rules.clauses) == len(case.clauses)
        alone = found if is_the_same else examine(rules)
        warnings += hidden_by_the_givens(alone)
        verdict.rules_are_right = not alone.counterexample and not alone.unanswered
        verdict.encoding = exact_encoding(alone.coverage)
    said = list(contents(found.coverage))
    if verdict.givens_are_its_own and case.puzzle.given_cells:
        said.append("its givens were not compared with anything, as there is no --puzzle")
    return replace(verdict, faults=warnings + verdict.faults).saying("correct", *said)


def _wrong(verdict: Verdict, case: Case, found: Findings, faults: list[Fault]) -> Verdict:
    """The counterexample counts, unless it is to a puzzle that we may only have made up."""
    if verdict.givens_are_its_own and (why := unknown_variant(case, found, faults)):
        others = [fault for fault in faults if fault.kind != "other-clauses"]
        classic = "if the puzzle is a classic one, say so with --puzzle"
        verdict = replace(verdict, faults=others + verdict.faults)
        return verdict.saying("undecided", why, STATE_THE_RULE, classic)
    # A bad p line changes no status, so it stays last. An empty clause does.
    empty = [fault for fault in verdict.faults if fault.kind == "empty-clause"]
    givens = [fault for fault in faults if fault.kind == "givens"]
    no_zero = [fault for fault in verdict.faults if fault.kind == "no-zero"]
    ordered = dict.fromkeys([*no_zero, *givens, *empty, *faults, *verdict.faults])
    zero = [fault for fault in verdict.faults if fault.kind == "variable-0"]
    if zero and sum(not each.clause for each in case.clauses) > 1:
        ordered = dict.fromkeys(zero)  # it cuts clauses in two, and all else comes of that
    return replace(
        verdict, status="wrong", faults=list(ordered), counterexample=found.counterexample
    )


def _no_solution(case: Case, units_are_the_givens: bool) -> Fault | None:
    """Why the puzzle has none. A search that takes long does not come of misnumbered givens."""
    for slip in slips(case, only_units=True) if units_are_the_givens else ():
        if slip.kind == EXTRA_GIVEN:  # the first digit of each cell was taken as its given
            return in_words(case, slip._replace(kind=SECOND_GIVEN))
    if clash := first_clash(case.puzzle):
        return Fault("no-solution", "its givens clash", f" ({clash.message})")
    if units_are_the_givens and not case.puzzle.given_cells:
        return None
    with suppress(OutOfTime):
        if solve_one(case.puzzle, Recipe(), case.in_a_hurry().solver).status == "unsolvable":
            return Fault("no-solution", "its givens have no solution")
    return None


def _judge_rules_alone(case: Case, verdict: Verdict, no_solution: Fault) -> Verdict:
    """With such givens, any rules at all would be right in having no model."""
    verdict.faults.insert(0, no_solution)
    short = "its unit clauses make a puzzle with no solution"
    ask = "only --puzzle can say whether that was meant, or whether the givens are misnumbered"
    found = examine(case.without_givens())
    is_built_in = no_solution.kind == "no-solution" and _has_givens_built_in(case, found.coverage)
    if is_built_in or not found.counterexample:
        return verdict.saying("undecided", short, ask, *found.unanswered)
    verdict = _wrong(verdict, case, found, causes_and_other_clauses(found))
    if verdict.status != "wrong":
        return verdict
    with suppress(OutOfTime):  # a model of the whole file is better evidence still
        if (model := case.in_a_hurry().model(found.coverage.lemmas())) is not None:
            return replace(verdict, counterexample=Counterexample("accepted", sorted(model)))
    return replace(verdict, var=found.case.var, message=f"{short}, so its rules were judged alone")


def _has_givens_built_in(case: Case, rules: Coverage) -> bool:
    """Whether a family lacks just clauses that the givens make true. Then no rules stand alone."""
    settled = settled_by_givens(case)
    for family in ALL_FOUR:
        lacking = rules.lacking(half for half in rules.unsaid if half.family == family.name)
        if lacking and not any(map(settled.isdisjoint, lacking)):
            return True
    return False
