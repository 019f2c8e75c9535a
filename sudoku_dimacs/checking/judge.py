"""Is this formula right? It is if, on the cells' variables, its models are the puzzle's solutions.

`findings` puts that to the solver as two questions, and `causes` explains a counterexample. Both
take the reading of the formula for granted. Here it is decided whether a verdict can rest on it.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ..decoding.grid import first_clash
from ..encoding.families import ALL_FOUR
from ..encoding.recipe import Recipe
from ..errors import Error, OutOfTime
from ..inference.instance import Instance, read_instance
from ..inference.shown_givens import digits_shown, givens_shown
from ..inference.symmetry import find_symmetries
from ..sat.dimacs import read_cnf
from ..sat.fault import Fault, FaultKind
from ..sat.solver import Solver
from ..solving.one_puzzle import solve_one
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source
from .case import SHORT_TIMEOUT, Case
from .coverage import Coverage
from .doubts import doubt_of_any_verdict, doubt_of_wrong
from .givens import settled_by_givens
from .other_rules import (
    HAS_OTHER_CLAUSES,
    STATE_THE_RULE_TIP,
    causes_and_other_clauses,
    causes_beside_variants,
    has_an_unknown_variant,
    unstated_variants,
)
from .prove import Findings, prove
from .textbook import contents, exact_encoding
from .unrecognised_clauses import EXTRA_GIVEN, SECOND_GIVEN, in_words, suspects_by_kind
from .verdict import Counterexample, Verdict
from .warnings import hidden_by_the_givens, simplified_away, symmetry_warning, unusual_givens

TIMEOUT = 30.0  # short, because some proofs never finish
MAX_CHECKED_CLAUSES = 1_500_000  # clauses
TOLD_FIRST: list[FaultKind] = ["no-zero", "misplaced-givens", "extra-givens", "empty-clause"]


def check(
    formula: Source,
    solver: Solver,
    puzzle: Puzzle | None = None,
    numbering: str | None = None,
    box: Box | None = None,
    variants: Sequence[str] = (),
) -> Verdict:
    unread = Verdict(formula.name, "undecided")
    try:
        cnf = read_cnf(formula, quietly=True)
        unread.faults = list(cnf.faults)
        if cnf.clause_count > MAX_CHECKED_CLAUSES:
            raise cnf.source.error(
                0, f"check takes formulas of up to {MAX_CHECKED_CLAUSES:,} clauses"
            )
        instance = read_instance(cnf, numbering, box, puzzle, variants, quietly=True)
    except Error as error:
        return unread.stopped_by(error)
    verdict = judge(instance, solver)
    if puzzle and numbering is None and not instance.is_ours and verdict.var:
        verdict.faults += symmetry_warning(verdict.var.linear)
    return verdict


def judge(instance: Instance, solver: Solver) -> Verdict:
    try:
        if doubt := doubt_of_any_verdict(instance):
            return Verdict.about(instance).saying("undecided", *doubt)
        verdict = _as_read(instance, solver)
        if verdict.status != "wrong":
            return verdict
        if doubt := doubt_of_wrong(instance, solver):
            return Verdict.about(instance).saying("undecided", *doubt)
        others = (_as_read(turned, solver) for turned in _turned_by_a_model(instance, solver))
        return next((other for other in others if other.status == "correct"), verdict)
    except Error as error:
        return Verdict.about(instance).stopped_by(error)


def _turned_by_a_model(instance: Instance, solver: Solver) -> Iterator[Instance]:
    """Givens that are no unit clauses hide the turn from inference. A model still shows it."""
    if not instance.inferred or instance.inferred.is_confirmed or not instance.puzzle.given_cells:
        return
    cnf, puzzle, linear = instance.cnf, instance.puzzle, instance.var.linear
    if instance.is_guessed or givens_shown(list(cnf.clauses()), linear, puzzle.board.size):
        return
    with suppress(OutOfTime):
        model = solver.with_timeout_at_most(SHORT_TIMEOUT).run_checked(cnf).result.model
        shown = digits_shown(model, linear, puzzle.board.size)
        for symmetry in find_symmetries(shown, linear, puzzle, match="at least"):
            turned = symmetry.applied_to(linear, puzzle.board.size)
            yield replace(instance, recipe=Recipe.extended(turned, puzzle.board.size))


def _as_read(instance: Instance, solver: Solver) -> Verdict:
    case, verdict = Case.of(instance, solver), Verdict.about(instance)
    no_solution = _no_solution(case, instance.is_guessed)
    if no_solution and instance.is_guessed:
        return _judge_rules_alone(case, verdict, no_solution)
    found = prove(case)
    if found.counterexample:
        return _wrong(verdict, case, found, causes_beside_variants(instance, found))
    if found.unanswered:
        return verdict.saying("undecided", *found.unanswered)
    return _correct(verdict, instance, found, no_solution)


def _correct(
    verdict: Verdict, instance: Instance, found: Findings, no_solution: Fault | None
) -> Verdict:
    """With what it holds, and warnings of what may go wrong with the next puzzle."""
    case, warnings = found.case, list(unstated_variants(instance))
    warnings += [simplified_away(instance)] if instance.left_out else unusual_givens(case)
    if no_solution:
        short = "it has no model, which is right for this puzzle alone"
        warnings.append(Fault("depends-on-givens", short, f": {no_solution.message}"))
    if not (instance.unstated_variants or instance.left_out or case.recipe.is_listed):
        rules = case.without_givens().with_short_timeout()
        is_the_same = not case.puzzle.given_cells and len(rules.clauses) == len(case.clauses)
        alone = found if is_the_same else prove(rules)
        warnings += hidden_by_the_givens(alone)
        verdict.encoding = exact_encoding(alone.coverage)
    said = list(contents(found.coverage))
    if instance.is_guessed and case.puzzle.given_cells:
        said.append("its givens were not compared with anything, as there is no --puzzle")
    return replace(verdict, faults=warnings + verdict.faults).saying("correct", *said)


def _wrong(verdict: Verdict, case: Case, found: Findings, causes: list[Fault]) -> Verdict:
    """The counterexample counts, unless it is to a puzzle that we may only have made up."""
    if verdict.givens_are_its_own and has_an_unknown_variant(case, found, causes):
        others = [fault for fault in causes if fault.kind != "other-clauses"]
        classic = "if the puzzle is a classic one, say so with --puzzle"
        verdict = replace(verdict, faults=others + verdict.faults)
        return verdict.saying("undecided", HAS_OTHER_CLAUSES, STATE_THE_RULE_TIP, classic)
    faults = _likeliest_first([*causes, *verdict.faults], case)
    return replace(verdict, status="wrong", faults=faults, counterexample=found.counterexample)


def _likeliest_first(faults: list[Fault], case: Case) -> list[Fault]:
    """A bad p line changes no status, so it stays last. A 0 too few or too many does."""
    zero = [fault for fault in faults if fault.kind == "variable-0"]
    if zero and sum(not each.clause for each in case.clauses) > 1:
        return zero  # it cuts clauses in two, and all else comes of that
    first = (fault for kind in TOLD_FIRST for fault in faults if fault.kind == kind)
    return list(dict.fromkeys([*first, *faults]))


def _no_solution(case: Case, units_are_the_givens: bool) -> Fault | None:
    """Why the puzzle has none. A search that takes long does not come of misnumbered givens."""
    for suspect in suspects_by_kind(case, only_units=True) if units_are_the_givens else ():
        if suspect.kind == EXTRA_GIVEN:  # the first digit of each cell was taken as its given
            return in_words(case, suspect._replace(kind=SECOND_GIVEN))
    if clash := first_clash(case.puzzle):
        return Fault("no-solution", "its givens clash", f" ({clash.message})")
    if units_are_the_givens and not case.puzzle.given_cells:
        return None
    with suppress(OutOfTime):
        if (
            solve_one(case.puzzle, Recipe(), case.with_short_timeout().solver).status
            == "unsolvable"
        ):
            return Fault("no-solution", "its givens have no solution")
    return None


def _judge_rules_alone(case: Case, verdict: Verdict, no_solution: Fault) -> Verdict:
    """With such givens, any rules at all would be right in having no model."""
    verdict.faults.insert(0, no_solution)
    short = "its unit clauses make a puzzle with no solution"
    ask = "only --puzzle can say whether that was meant, or whether the givens are misnumbered"
    found = prove(case.without_givens())
    is_built_in = no_solution.kind == "no-solution" and _has_givens_built_in(case, found.coverage)
    if is_built_in or not found.counterexample:
        return verdict.saying("undecided", short, ask, *found.unanswered)
    verdict = _wrong(verdict, case, found, causes_and_other_clauses(found))
    if verdict.status != "wrong":
        return verdict
    with suppress(OutOfTime):  # a model of the whole file is better evidence still
        if (model := case.with_short_timeout().model(found.coverage.lemmas())) is not None:
            return replace(verdict, counterexample=Counterexample("accepted", sorted(model)))
    return replace(verdict, var=found.case.var, message=f"{short}, so its rules were judged alone")


def _has_givens_built_in(case: Case, rules: Coverage) -> bool:
    """Whether a family lacks just clauses that the givens make true. Then no rules stand alone."""
    settled = settled_by_givens(case)
    for family in ALL_FOUR:
        lacking = rules.lacking(half for half in rules.unstated if half.family == family.name)
        if lacking and not any(map(settled.isdisjoint, lacking)):
            return True
    return False
