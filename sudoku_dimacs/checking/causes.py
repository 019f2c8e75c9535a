"""From a counterexample to its causes: one for each slip, and the likeliest first."""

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

MIN_SHIFTED_SHARE = 0.9  # of the stray pairs, for a shift of the boxes to explain them


def causes(found: Findings) -> list[Fault]:
    needed = _needed_clause_finder(found)
    givens, unused = _of_givens(found.case, needed), unused_variables(found.case)
    if unused and unused.kind == "short-loop":  # all that is missing or cut short comes of that
        return [unused, *givens]
    return [*givens, *([unused] if unused else []), *_of_rules(found, givens, needed)]


def _of_givens(case: Case, needed: Needed) -> list[Fault]:
    """A given that is left out is no cause if it follows from the others."""
    is_one_needed = needed([[variable] for variable in unstated_givens(case)])
    return [f for f in wrong_givens(case) if is_one_needed or f.kind != "missing-givens"]


def _of_rules(found: Findings, givens: list[Fault], needed: Needed) -> list[Fault]:
    """The clauses that should not be there, and then those that should."""
    coverage, missing = found.coverage, list(gaps(found.coverage, needed))
    if shifted := _shifted_boxes(coverage):  # that explains the strays and the gaps in the boxes
        others = [gap for gap in missing if gap.kind != "box"]
        return [shifted, *missing_rules(coverage, others, needed)]
    unrecognised, rules = (
        _of_unrecognised(found, givens),
        list(missing_rules(coverage, missing, needed)),
    )
    if (
        len(rules) == 1 and unrecognised
    ):  # one slip in a loop writes wrong clauses for the right ones
        instead = "; and ".join(fault.message for fault in unrecognised)
        details = f"{rules[0].details}. Perhaps in their place, {instead}"
        return [replace(rules[0], details=details, line=unrecognised[0].line)]
    if not rules and found.accepted is not None and (kinds := found.case.unrecognised_variants):
        short = f"clauses may be missing from the rules: {listed(sorted(kinds))}"
        return [*unrecognised, Fault("missing-rule", short)]
    return [*unrecognised, *rules]


def _of_unrecognised(found: Findings, givens: list[Fault]) -> list[Fault]:
    """Without those that are told as a fault of the givens, or of the file's form."""
    told = [EXTRA_GIVEN, EMPTY]
    if any(fault.kind != "missing-givens" for fault in givens):
        told.append(GIVEN_ON_NO_CELL)  # a shift pushes the last givens off the grid
    unrecognised = [
        in_words(found.case, suspect)
        for suspect in blamed_suspects(found)
        if suspect.kind not in told
    ]
    if any(rejection.suspects is None for rejection in found.rejected):
        short = "the clauses with helper variables together forbid a solution"
        unrecognised.append(Fault("helpers", short))
    return unrecognised


def blamed_suspects(found: Findings) -> list[Suspects]:
    """Those that reject a solution. If the formula is too weak, any strange clause is suspect."""
    blamed = {suspect.kind: suspect for _, suspect in found.rejected if suspect}
    if found.accepted is not None:
        blamed = {
            s.kind: s for s in suspects_by_kind(found.case) if not s.kind.is_shortcut
        } | blamed
    return sorted(blamed.values(), key=lambda suspect: suspect.clauses[0].line)


def without_blamed_clauses(found: Findings) -> Case:
    dropped = {id(each) for suspect in blamed_suspects(found) for each in suspect.clauses}
    kept = [each for each in found.case.clauses if id(each) not in dropped]
    return replace(found.case, clauses=kept)


def _needed_clause_finder(found: Findings) -> Needed:
    """A clause is missing only if the file, without its guilty clauses, has a model against it."""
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
    """The candidates that the formula ties together, and no rule does."""
    case = coverage.case
    linked: set[tuple[int, ...]] = {(a, b) for a in case.candidate for b in coverage.excluded[a]}
    linked.update(
        p
        for c in coverage.positive
        if len(c) <= case.puzzle.board.size
        for p in combinations(sorted(c), 2)
    )
    return {(a, b) for a, b in linked if a < b and b in case.candidate and b not in case.rivals[a]}


def _shifted_boxes(coverage: Coverage) -> Fault | None:
    case, pairs = coverage.case, _unexpected_links(coverage)
    linear = case.var.linear
    box_of = {
        x: choice for choice in case.choices if choice.kind == "box" for x in choice.variables
    }
    if len(pairs) < case.puzzle.board.size or not any(
        h.choice.kind == "box" for h in coverage.open
    ):
        return None
    for steps in product((0, -1, 1), repeat=2):
        shift = linear.shift(*steps)
        fitting = [(a, b) for a, b in pairs if box_of.get(a - shift, a) is box_of.get(b - shift)]
        if len(fitting) >= MIN_SHIFTED_SHARE * len(pairs):
            cells = listed(case.puzzle.board.name[case.candidate[x][0]] for x in min(fitting))
            details = (
                f": {counting_hint('the box loops', steps)} It has {cells} in one box, for example"
            )
            return Fault(
                "shifted-boxes", f"the boxes are all shifted {shift_in_words(steps)}", details
            )
    return None
