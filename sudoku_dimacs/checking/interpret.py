"""Step 1 of `check`: decide what the formula is taken to mean, and whether that is safe.

`inference/` has already chosen a numbering and a puzzle. Unless the user or our header states
them, both are guesses. With no --puzzle, for example, we take the formula's own unit clauses to be
the givens, and call that a *guessed puzzle*.

`interpret` chooses what is to be proved. Each function `doubt_about_...` then looks for one way in
which a verdict could rest on a bad guess. A `Doubt` makes the verdict "undecided".

    doubt about    arises if                                                   with --puzzle too?
    the grid       there is a second grid                                      yes
                   cells are in no clause, and they could be the givens        no
    the givens     the guessed puzzle has no solution, and no rule is broken   no
                   unit clauses outside the grid may be the real givens        no
    the rules      many unrecognised clauses could be a variant, as in killer  no
    the numbering  all signs are reversed                                      yes
                   unrecognised clauses seem to do the job of classic rules    yes
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..decoding.grid import first_clash
from ..encoding.families import ALL_FOUR
from ..encoding.recipe import Recipe
from ..errors import OutOfTime
from ..inference.infer import NOT_LINEAR_TIP
from ..inference.instance import Instance
from ..inference.shown_givens import digits_shown, givens_shown
from ..inference.symmetry import find_symmetries
from ..sat.fault import Fault
from ..sat.solver import Solver
from ..solving.counting import blocking_on, models, solutions
from ..solving.one_puzzle import solve_one
from .case import SHORT_TIMEOUT, Case
from .coverage import Coverage
from .givens import settled_by_givens
from .other_rules import HAS_OTHER_CLAUSES, STATE_THE_RULE_TIP
from .prove import Findings
from .unrecognised_clauses import EXTRA_GIVEN, SECOND_GIVEN, in_words, suspects_by_kind

UNSOLVABLE_UNITS = "its unit clauses make a puzzle with no solution"


class Interpretation(NamedTuple):
    """A formula, together with the puzzle that it is judged against."""

    instance: Instance
    case: Case  # the whole formula
    no_solution: Fault | None  # why the puzzle has no solution, if we know that it has none

    @property
    def is_of_rules_alone(self) -> bool:
        """True if the givens are set aside, because the guessed puzzle has no solution.

        Any formula with no model is right for such a puzzle, however bad its rules are. So we
        judge the rules instead, against the empty grid.
        """
        return self.instance.is_guessed and self.no_solution is not None

    @property
    def to_prove(self) -> Case:
        """The formula and the puzzle that the proof is about."""
        return self.case.without_givens() if self.is_of_rules_alone else self.case


class Doubt(NamedTuple):
    """A reason to give no verdict."""

    reason: str
    tips: Sequence[str]  # what would remove the doubt, and anything else that the user should know
    faults: Sequence[Fault] = ()  # those that are worth telling in spite of the doubt

    def together_with(self, other: "Doubt") -> "Doubt":
        """Return this doubt with the reason for `other` added, for a formula that raises both."""
        return self._replace(tips=[*self.tips, other.reason])


def interpret(instance: Instance, solver: Solver) -> Interpretation:
    """Prepare the formula for the proof, and find out whether its puzzle has a solution."""
    case = Case.of(instance, solver)
    return Interpretation(instance, case, _why_no_solution(case, instance.is_guessed))


def _why_no_solution(case: Case, is_guessed: bool) -> Fault | None:
    """Return the reason why the puzzle has no solution, or None if we find no such reason.

    `is_guessed` says that the givens were taken from the formula's own unit clauses. Two unit
    clauses for one cell are then a reason too.

    If the solver cannot say within SHORT_TIMEOUT, we go on as if there were a solution. We are
    mainly looking for misnumbered givens, and a solver refutes those quickly.
    """
    if is_guessed:
        for suspects in suspects_by_kind(case, only_units=True):
            if suspects.kind == EXTRA_GIVEN:  # each cell's first unit clause was taken as its given
                return in_words(case, suspects._replace(kind=SECOND_GIVEN))
    if clash := first_clash(case.puzzle):
        return Fault("no-solution", "its givens clash", f" ({clash.message})")
    if is_guessed and not case.puzzle.given_cells:
        return None
    with suppress(OutOfTime):
        answer = solve_one(case.puzzle, Recipe(), case.with_short_timeout().solver)
        if answer.status == "unsolvable":
            return Fault("no-solution", "its givens have no solution")
    return None


def doubt_about_the_grid(instance: Instance) -> Doubt | None:
    """Return a doubt if the grid that we see may not be all that the formula is about.

    That is so if the formula holds a second grid. For a guessed puzzle, it is also so if some cells
    are in no clause, and may be givens that the encoder has left out.
    """
    if instance.inferred and instance.inferred.has_second_grid:
        reason = "the formula holds a second grid, and check judges only one"
        return Doubt(reason, ["check each grid by itself"])
    if instance.is_guessed and _may_have_simplified_givens_away(instance):
        tip = "if they were left out because they hold the givens, give --puzzle"
        return Doubt("some cells are in no clause", [tip])
    return None


def _may_have_simplified_givens_away(instance: Instance) -> bool:
    """Return True if some cells are in no clause, and they could all be givens that were left out.

    An encoder that leaves out the given r1c1=5 also takes the 5 from the other cells of its row and
    column. So each absent cell must have a digit that is missing in this way. The absent cells of
    one row, column or box must also have at least as many such digits between them as there are
    cells.
    """
    var, used = instance.var, instance.cnf.used
    absent = {cell for cell, digits in var.in_cell.items() if used.isdisjoint(digits.values())}
    if not absent:
        return False
    shown = givens_shown(list(instance.cnf.clauses()), var.linear, var.board.size)
    for group in var.board.groups:
        digits = [shown[var(cell, 1)] for cell in absent.intersection(group.cells)]
        if not all(digits) or len(set[int]().union(*digits)) < len(digits):
            return False
    return True


def doubt_about_the_givens(interpretation: Interpretation, findings: Findings) -> Doubt | None:
    """Return a doubt if the guessed puzzle has no solution, unless the rules alone are wrong.

    The puzzle may be unsolvable on purpose, or the encoder may misplace its givens. The formula
    looks the same either way.

    `findings` is the outcome of the proof for the formula without its givens. A counterexample
    there removes the doubt, unless the rules were simplified for these very givens.
    """
    no_solution = interpretation.no_solution
    if not no_solution or not interpretation.is_of_rules_alone:
        return None
    are_built_in = no_solution.kind == "no-solution" and _has_givens_built_in(
        interpretation.case, findings.coverage
    )
    if findings.counterexample and not are_built_in:
        return None
    tip = "only --puzzle can say whether that was meant, or whether the givens are misnumbered"
    return Doubt(UNSOLVABLE_UNITS, [tip, *findings.unanswered], [no_solution])


def doubt_about_a_rejected_solution(interpretation: Interpretation) -> Doubt | None:
    """Return a doubt if the puzzle is guessed, and some unit clauses are not on the grid.

    Those may state the real givens, in a way that we have missed. The formula is then right to
    reject some solutions of the puzzle that we have guessed.
    """
    case = interpretation.case
    if not interpretation.instance.is_guessed or case.is_on_cells(list(case.units)):
        return None
    reason = "it has unit clauses outside the grid, so we may have missed its givens"
    return Doubt(reason, ["say what the puzzle is, with --puzzle"])


def _has_givens_built_in(case: Case, rules: Coverage) -> bool:
    """Return True if the formula's rules seem to have been simplified for this puzzle's givens.

    That is so if some family of clauses, such as "cell-at-least-one", is incomplete, but lacks only
    clauses that the givens make true. It would be unfair to judge such rules against the empty
    grid. `rules` says which clauses the formula lacks when its givens are set aside.
    """
    settled = settled_by_givens(case)
    for family in ALL_FOUR:
        lacking = rules.lacking(half for half in rules.unstated if half.family == family.name)
        if lacking and not any(map(settled.isdisjoint, lacking)):
            return True
    return False


def doubt_about_the_rules(
    interpretation: Interpretation, findings: Findings, causes: Sequence[Fault]
) -> Doubt | None:
    """Return a doubt if the formula may be right for a variant that nobody has told us of.

    That is so if the puzzle is guessed, and the formula has all of the classic rules, many other
    clauses, and a model. Had a bug written that many clauses, it would hardly leave a model.
    """
    has_other_clauses = any(cause.kind == "other-clauses" for cause in causes)
    if not interpretation.instance.is_guessed or not has_other_clauses:
        return None
    with suppress(OutOfTime):
        if interpretation.case.with_short_timeout().model(findings.coverage.lemmas()) is not None:
            tips = [STATE_THE_RULE_TIP, "if the puzzle is a classic one, say so with --puzzle"]
            others = [cause for cause in causes if cause.kind != "other-clauses"]
            return Doubt(HAS_OTHER_CLAUSES, tips, others)
    return None


def doubt_about_the_numbering(instance: Instance, solver: Solver) -> Doubt | None:
    """Return a doubt if a formula that seems wrong may be right under a numbering unknown to us.

    If we have put the variables in the wrong cells, right clauses look like wrong ones that take
    the place of classic rules. The clauses of a jigsaw look like that too.
    """
    inferred = instance.inferred
    if not inferred:
        return None
    if _has_its_signs_reversed(instance):
        return Doubt("a false variable seems to mean that a cell holds a digit", [NOT_LINEAR_TIP])
    # Givens that match the puzzle's remove the doubt, unless the encoder has left variables out.
    # Givens that show only as missing variables are too weak a sign.
    if inferred.confidence.level != "doubtful" or (inferred.is_confirmed and not instance.left_out):
        return None
    with suppress(OutOfTime):
        if has_a_plausible_model_count(instance, solver.with_timeout_at_most(SHORT_TIMEOUT)):
            reason = f"{inferred.confidence.reason}, and yet the formula has a model"
            misread = f"the numbering may not be {instance.numbering}, and {NOT_LINEAR_TIP}"
            return Doubt(reason, [STATE_THE_RULE_TIP, misread])
    return None


def has_a_plausible_model_count(instance: Instance, solver: Solver) -> bool:
    """Return True if the number of the formula's models suggests that the formula is right.

    We count up to two. Wrong clauses hardly ever leave a model, and missing rules hardly ever leave
    just one. So a single model is good evidence of a right formula. If the puzzle is stated and not
    guessed, the count must also equal that of its solutions.

    Two models say less, and count only if some cell variables are in no clause. A formula that uses
    them all, and looks like a right one under another numbering, has already been refused by
    `infer`.
    """
    cnf, variables = instance.cnf, instance.var.variables
    used = cnf.used.intersection(variables)
    its_models = models(cnf.clause_text, cnf.variables, blocking_on(used), solver)
    found = len(list(islice(its_models, 2)))
    wanted = len(list(islice(solutions(instance.puzzle, Recipe(), solver), 2)))
    is_evidence = found == 1 or (found == 2 and len(used) < len(variables))
    return is_evidence and (instance.is_guessed or found == wanted)


def _has_its_signs_reversed(instance: Instance) -> bool:
    """Return True if the formula seems to use a false variable to say that a cell holds a digit.

    All clauses of two literals are then positive, as in "1 2", and all longer ones are negative, as
    in "-1 -2 -3 -4". A usual formula has it the other way round. There must be clauses of both
    sorts.
    """
    rules = [clause for clause in instance.cnf.clauses() if len(clause) > 1]
    has_both = {len(clause) == 2 for clause in rules} == {True, False}
    return has_both and all((x > 0) == (len(clause) == 2) for clause in rules for x in clause)


def alternatives(instance: Instance, solver: Solver) -> Iterator[Instance]:
    """Yield the formula under other numberings that deserve a try before it is called wrong.

    These are the inferred numbering mirrored, transposed, or with its digits permuted. Inference
    chooses among those by finding the puzzle's givens in the clauses, and fails if the givens are
    stated in a roundabout way, such as through helper variables. But the givens still show in a
    model. So we find a model, and yield each numbering under which it has the puzzle's givens.
    """
    cnf, puzzle, n = instance.cnf, instance.puzzle, instance.puzzle.board.size
    if not instance.inferred or instance.inferred.is_confirmed or not puzzle.given_cells:
        return
    linear = instance.var.linear
    if instance.is_guessed or givens_shown(list(cnf.clauses()), linear, n):
        return
    with suppress(OutOfTime):
        model = solver.with_timeout_at_most(SHORT_TIMEOUT).run_checked(cnf).result.model
        shown = digits_shown(model, linear, n)
        for symmetry in find_symmetries(shown, linear, puzzle, match="at least"):
            yield replace(instance, recipe=Recipe.extended(symmetry.applied_to(linear, n), n))
