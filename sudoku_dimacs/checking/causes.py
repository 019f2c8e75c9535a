"""Find the likely causes of a counterexample: the bugs that a student should look for.

A counterexample is a grid that the formula wrongly accepts, if it is *too weak*, or wrongly
rejects. It shows that the formula is wrong, but not why. So we compare the formula with our own,
and report wrong givens, missing clauses, and *unrecognised* clauses, which ours does not have.

One bug in a loop can spoil thousands of clauses, in several of those ways at once. We aim to report
one fault for each bug. A difference that does no harm is not reported: see `_needed_clause_finder`.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from ..errors import OutOfTime
from ..sat.constraints import Clause, is_false
from ..sat.fault import Fault
from ..text import listed
from .case import Case, Model
from .coverage import Coverage
from .givens import counting_hint, shift_in_words, unstated_givens, wrong_givens
from .missing_clauses import Needed, gaps, missing_rules, unused_variables
from .prove import Findings
from .unrecognised_clauses import (
    EMPTY,
    EXTRA_GIVEN,
    GIVEN_ON_NO_CELL,
    Suspects,
    in_words,
    suspects_by_kind,
)

# We say that the boxes are shifted if that explains this share of the links that no rule makes.
MIN_SHIFTED_SHARE = 0.9


def causes(found: Findings) -> list[Fault]:
    """Return the faults that explain the counterexamples in `found`, the likeliest first."""
    needed = _needed_clause_finder(found)
    givens, unused = _of_givens(found.case, needed), unused_variables(found.case)
    if unused and unused.kind == "short-loop":  # that explains every missing or short clause
        return [unused, *givens]
    return [*givens, *([unused] if unused else []), *_of_rules(found, givens, needed)]


def _of_givens(case: Case, needed: Needed) -> list[Fault]:
    """Return the faults in the givens.

    Missing givens are not reported if they all follow from the rest of the formula. `needed` tells
    that: it picks a missing clause that does not follow, or returns None.
    """
    is_one_needed = needed([[variable] for variable in unstated_givens(case)])
    return [f for f in wrong_givens(case) if is_one_needed or f.kind != "missing-givens"]


def _of_rules(found: Findings, givens: list[Fault], needed: Needed) -> list[Fault]:
    """Return the faults in the rules: first clauses that should not be there, then missing ones.

    `givens` has the faults already found in the givens, so that they are not reported twice.
    `needed` picks, from some missing clauses, one that does not follow from the formula.
    """
    coverage, missing = found.coverage, list(gaps(found.coverage, needed))
    if shifted := _shifted_boxes(coverage):  # that explains the wrong clauses and the boxes' gaps
        others = [gap for gap in missing if gap.kind != "box"]
        return [shifted, *missing_rules(coverage, others, needed)]
    unrecognised, rules = (
        _of_unrecognised(found, givens),
        list(missing_rules(coverage, missing, needed)),
    )
    if len(rules) == 1 and unrecognised:  # one bug may write wrong clauses for the right ones
        instead = "; and ".join(fault.message for fault in unrecognised)
        details = f"{rules[0].details}. Perhaps in their place, {instead}"
        return [replace(rules[0], details=details, line=unrecognised[0].line)]
    if not rules and found.accepted is not None and (kinds := found.case.unrecognised_variants):
        short = f"clauses may be missing from the rules: {listed(sorted(kinds))}"
        return [*unrecognised, Fault("missing-rule", short)]
    return [*unrecognised, *rules]


def _of_unrecognised(found: Findings, givens: list[Fault]) -> list[Fault]:
    """Return a fault for each kind of unrecognised clause that is to blame.

    Extra givens and empty clauses are left out, because they are reported elsewhere. So are unit
    clauses on a variable of no cell, if `givens`, the faults in the givens, may account for them.
    """
    told = [EXTRA_GIVEN, EMPTY]
    if any(fault.kind != "missing-givens" for fault in givens):
        told.append(GIVEN_ON_NO_CELL)  # a shift pushes the last givens off the grid
    blamed = blamed_suspects(found)
    unrecognised = [in_words(found.case, each) for each in blamed if each.kind not in told]
    if any(rejection.suspects is None for rejection in found.rejected):
        short = "the clauses with helper variables together forbid a solution"
        unrecognised.append(Fault("helpers", short))
    return unrecognised


def blamed_suspects(found: Findings) -> list[Suspects]:
    """Return the unrecognised clauses that we blame, by kind, in the order of the file.

    We blame each kind that rejects a solution. If the formula accepts a grid that is no solution,
    we also blame the other suspect kinds, as they may be failed attempts at the missing rule. Only
    the *shortcuts* are spared then: kinds that a right encoder may write too, such as a unit clause
    that rules out a digit.
    """
    blamed = {suspects.kind: suspects for _, suspects in found.rejected if suspects}
    if found.accepted is not None:
        blamed = {
            s.kind: s for s in suspects_by_kind(found.case) if not s.kind.is_shortcut
        } | blamed
    return sorted(blamed.values(), key=lambda suspects: suspects.clauses[0].line)


def without_blamed_clauses(found: Findings) -> Case:
    """Return the case as it would be if the student deleted the clauses that we blame."""
    dropped = {id(each) for suspects in blamed_suspects(found) for each in suspects.clauses}
    kept = [each for each in found.case.clauses if id(each) not in dropped]
    return replace(found.case, clauses=kept)


def _needed_clause_finder(found: Findings) -> Needed:
    """Return a function that picks, from some missing clauses, one that the formula really needs.

    A clause is needed if some model makes it false. The function returns None if no clause is
    needed, and the first clause if the solver cannot tell. The clauses of `blamed_suspects` are
    dropped before we ask, since they may leave no model at all, and then nothing would seem to be
    needed.
    """
    rest, lemmas = without_blamed_clauses(found).with_short_timeout(), cache(found.coverage.lemmas)

    def first_false(lacking: Sequence[Clause], model: Model | None) -> Clause | None:
        return None if model is None else next((c for c in lacking if is_false(c, model)), None)

    @cache
    def has_a_model() -> bool:
        return found.accepted is not None or rest.model(lemmas()) is not None

    def needed(lacking: Sequence[Clause]) -> Clause | None:
        if not lacking:
            return None
        with suppress(OutOfTime):
            if (clause := first_false(lacking, found.accepted)) is not None:
                return clause
            if has_a_model():
                return first_false(lacking, rest.model(lemmas(), falsifying=lacking))
        return lacking[0]  # the solver cannot say, and counting has not shown that it follows

    return needed


def _unexpected_links(coverage: Coverage) -> set[tuple[int, ...]]:
    """Return the pairs of cell variables that the formula links, although no rule does.

    Two variables are linked if one excludes the other, or both are in one "at least one" clause.
    """
    case = coverage.case
    linked: set[tuple[int, ...]] = {(a, b) for a in case.candidate for b in coverage.excluded[a]}
    for clause in coverage.positive:
        if len(clause) <= case.puzzle.board.size:
            linked.update(combinations(sorted(clause), 2))
    return {(a, b) for a, b in linked if a < b and b in case.candidate and b not in case.rivals[a]}


def _shifted_boxes(coverage: Coverage) -> Fault | None:
    """Return a fault if the formula's boxes are all one row or one column off, or both.

    That happens when the loops over boxes count from 0 and the numbering from 1, or the reverse.
    """
    case, pairs = coverage.case, _unexpected_links(coverage)
    linear = case.var.linear
    box_of = {
        x: choice for choice in case.choices if choice.kind == "box" for x in choice.variables
    }
    lacks_box_rules = any(half.choice.kind == "box" for half in coverage.open)
    if len(pairs) < case.puzzle.board.size or not lacks_box_rules:
        return None
    for steps in product((0, -1, 1), repeat=2):
        shift = linear.shift(*steps)
        # The two defaults differ, so that two variables in no box do not count as sharing one.
        fitting = [(a, b) for a, b in pairs if box_of.get(a - shift, a) is box_of.get(b - shift)]
        if len(fitting) >= MIN_SHIFTED_SHARE * len(pairs):
            cells = listed(case.puzzle.board.name[case.candidate[x][0]] for x in min(fitting))
            short = f"the boxes are all shifted {shift_in_words(steps)}"
            hint = counting_hint("the box loops", steps)
            example = f"The formula has {cells} in one box, for example"
            return Fault("shifted-boxes", short, f": {hint} {example}")
    return None
