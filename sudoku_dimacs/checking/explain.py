"""Step 3 of `check`: turn the outcome of the proof into a `Verdict` that a student can act on.

A wrong formula gets its counterexample and the likely causes. A correct one gets a summary of its
clauses, and warnings of what may go wrong with the next puzzle.

The functions take the results of the first two steps. An `Interpretation` says which puzzle the
formula was judged against, and `Findings` are the counterexamples that the proof found, if any.

Some of this asks the solver further questions, but their answers never make a formula correct or
wrong. That is for `prove` alone.
"""

from contextlib import suppress
from dataclasses import replace

from ..encoding.families import ALL_FOUR
from ..errors import OutOfTime
from ..inference.instance import Instance
from ..sat.fault import Fault, FaultKind
from .case import Case
from .coverage import Coverage
from .interpret import UNSOLVABLE_UNITS, Doubt, Interpretation
from .other_rules import causes_and_other_clauses, causes_beside_variants, unstated_variants
from .prove import Findings, prove
from .textbook import contents
from .verdict import Counterexample, Verdict
from .warnings import hidden_by_the_givens, simplified_away, unusual_givens

# Faults of these kinds often cause the others, so they are listed first, in this order.
LISTED_FIRST: list[FaultKind] = ["no-zero", "misplaced-givens", "extra-givens", "empty-clause"]


def undecided(instance: Instance, doubt: Doubt) -> Verdict:
    """Return the verdict "undecided", with the reason why we may have misunderstood the formula."""
    verdict = Verdict.about(instance).saying("undecided", doubt.reason, *doubt.tips)
    return replace(verdict, faults=[*doubt.faults, *verdict.faults])


def unproved(instance: Instance, findings: Findings) -> Verdict:
    """Return the verdict "undecided" for a formula with no counterexample, but no whole proof."""
    return Verdict.about(instance).saying("undecided", *findings.unanswered)


def correct(interpretation: Interpretation, findings: Findings) -> Verdict:
    """Return the verdict on a formula that is proved correct, with its summary and warnings."""
    instance, case, no_solution = interpretation
    verdict, warnings = Verdict.about(instance), list(unstated_variants(instance))
    warnings += [simplified_away(instance)] if instance.left_out else unusual_givens(case)
    if no_solution:
        short = "it has no model, which is right for this puzzle alone"
        warnings.append(Fault("depends-on-givens", short, f": {no_solution.message}"))

    # Rules that were simplified for these givens, or that have an extra variant, are not meant to
    # be right for the empty grid.
    if case.recipe.is_listed:
        of_the_rules = None
    elif instance.unstated_variants or instance.left_out:
        of_the_rules = Coverage(case.without_givens())
    else:
        rules = _findings_without_givens(findings)
        of_the_rules = rules.coverage
        warnings += hidden_by_the_givens(rules)
        verdict.family_shares = {f.name: rules.coverage.share_stated(f.name) for f in ALL_FOUR}

    summary = list(contents(findings.coverage, of_the_rules))
    if instance.is_guessed and case.puzzle.given_cells:
        summary.append("its givens were not compared with anything, as there is no --puzzle")
    return replace(verdict, faults=warnings + verdict.faults).saying("correct", *summary)


def _findings_without_givens(findings: Findings) -> Findings:
    """Repeat the proof for the formula's rules alone, against the empty grid."""
    case = findings.case
    rules = case.without_givens().with_short_timeout()
    is_the_same = not case.puzzle.given_cells and len(rules.clauses) == len(case.clauses)
    return findings if is_the_same else prove(rules)


def causes_of(interpretation: Interpretation, findings: Findings) -> list[Fault]:
    """Return the faults that are likely to have caused the counterexample."""
    if interpretation.no_solution and interpretation.is_of_rules_alone:
        return [*causes_and_other_clauses(findings), interpretation.no_solution]
    return causes_beside_variants(interpretation.instance, findings)


def wrong(interpretation: Interpretation, findings: Findings, causes: list[Fault]) -> Verdict:
    """Return the verdict on a formula that has a counterexample."""
    case, verdict = interpretation.case, Verdict.about(interpretation.instance)
    faults = _likeliest_first([*causes, *verdict.faults], case)
    verdict = replace(
        verdict, status="wrong", faults=faults, counterexample=findings.counterexample
    )
    if not interpretation.is_of_rules_alone:
        return verdict

    # That counterexample is to the rules alone. But the puzzle has no solution, so any model of the
    # whole formula is a counterexample too, and one that is easier to believe.
    with suppress(OutOfTime):
        if (model := case.with_short_timeout().model(findings.coverage.lemmas())) is not None:
            return replace(verdict, counterexample=Counterexample("accepted", sorted(model)))
    message = f"{UNSOLVABLE_UNITS}, so its rules were judged alone"
    return replace(verdict, var=findings.case.var, message=message)


def _likeliest_first(faults: list[Fault], case: Case) -> list[Fault]:
    """Return the faults without repeats, and with those that often cause others at the front.

    If the file uses 0 as a variable in several places, only that fault is returned. In DIMACS a 0
    ends a clause, so each such 0 cuts a clause in two, and all of the other faults come from that.
    """
    zero = [fault for fault in faults if fault.kind == "variable-0"]
    if zero and sum(not each.clause for each in case.clauses) > 1:
        return zero
    first = (fault for kind in LISTED_FIRST for fault in faults if fault.kind == kind)
    return list(dict.fromkeys([*first, *faults]))
