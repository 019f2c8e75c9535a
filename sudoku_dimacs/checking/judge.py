"""Is this formula right? It is if, on the cells' variables, its models are the puzzle's solutions.

That is two questions, `too_weak` and `too_strong`, and the solver answers both. Then
`missing_clauses` and `stray_clauses` find the cause of a counterexample.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..decoding.grid import first_clash
from ..decoding.instance import read_instance
from ..encoding.recipe import Recipe
from ..errors import Error, OutOfTime
from ..sat.dimacs import read_cnf
from ..sat.fault import Fault
from ..sat.solver import Solver
from ..solving.one_puzzle import solve_one
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source, listed
from .case import Case, Model
from .coverage import Coverage
from .givens import wrong_givens
from .missing_clauses import missing_rules, unused_variables
from .stray_clauses import BAD_PAIRS, EMPTY, EXTRA_GIVEN, RULED_OUT, SECOND_GIVEN, in_words, slips
from .textbook import contents
from .too_strong import Rejection, rejected
from .too_weak import accepted
from .verdict import Counterexample, Verdict

TIMEOUT = 30.0  # short, because some proofs never finish
MOST_CHECKED = 1_500_000  # clauses
MOST_HIDDEN_CAUSES = 3  # causes that are named, of a formula that its givens make right


def check(
    source: Source, puzzle: Puzzle | None, numbering: str | None, box: Box | None, solver: Solver
) -> Verdict:
    verdict = Verdict(source.name, "undecided")
    try:
        cnf = read_cnf(source, quietly=True)
        verdict.faults = list(cnf.faults)
        if cnf.clause_count > MOST_CHECKED:
            raise source.error(0, f"check takes formulas of up to {MOST_CHECKED:,} clauses")
        instance = read_instance(cnf, numbering, box, puzzle, quietly=True)
        verdict.size, verdict.puzzle = instance.puzzle.board.size, instance.puzzle.rows
        verdict.numbering, verdict.description = instance.numbering, instance.description
        case = Case.of(instance, solver)
        verdict.var = case.var
        doubled = [] if puzzle or instance.is_ours else _doubled_givens(case)
        return _decide(case, verdict, doubled)
    except Error as error:
        return verdict.stopped_by(error)


def _decide(case: Case, verdict: Verdict, doubled: list[Fault]) -> Verdict:
    coverage, tried = Coverage(case), list[str]()
    model, rejections = _examine(case, coverage, tried, has_no_solution=bool(doubled))
    if model is not None or rejections:
        causes = doubled or list(wrong_givens(case))
        causes += [*unused_variables(case), *_causes(case, coverage, model, rejections)]
        faults = causes + verdict.faults
        example = (
            Counterexample("rejected", sorted(rejections[0][0]))
            if model is None
            else Counterexample("accepted", sorted(model))
        )
        return replace(verdict, status="wrong", faults=faults, counterexample=example)
    if tried:
        return verdict.saying("undecided", tried[0], "; ".join(tried[1:]))
    warnings = doubled or list(wrong_givens(case))
    faults = [*warnings, *_hidden_by_the_givens(case), *verdict.faults]
    return replace(verdict, faults=faults).saying("correct", *contents(case, coverage))


def _examine(
    case: Case, coverage: Coverage, tried: list[str], has_no_solution: bool = False
) -> tuple[Model | None, list[Rejection]]:
    """A time-out in one direction leaves the other to find a counterexample."""
    model, rejections = None, list[Rejection]()
    try:
        rejections += () if has_no_solution else rejected(case, tried)
    except OutOfTime as error:
        tried.append(f"asked for a solution that it rejects, {error}")
    try:
        model = accepted(case, coverage, tried)
    except OutOfTime as error:
        tried.append(f"asked for a model that is no solution, {error}")
    return model, rejections


def _causes(
    case: Case, coverage: Coverage, model: Model | None, rejections: list[Rejection]
) -> list[Fault]:
    """A strange clause often stands where a right one should, so then both are named."""
    guilty = {slip.kind: slip for _, slip in rejections if slip}
    if model is not None:
        guilty = {slip.kind: slip for slip in slips(case) if not slip.kind.is_shortcut} | guilty
    told_elsewhere = (EXTRA_GIVEN, EMPTY)
    faults = [in_words(case, s) for kind, s in guilty.items() if kind not in told_elsewhere]
    faults.sort(key=lambda fault: fault.line or 0)
    if any(slip is None for _, slip in rejections):
        faults.append(
            Fault("helpers", "the clauses with helper variables together forbid a solution")
        )
    if any(kind in BAD_PAIRS for kind in guilty):
        faults += missing_rules(case, coverage, list(coverage.unsaid))
    elif model is not None:
        faults += missing_rules(case, coverage, [h for h in coverage.unsaid if h in coverage.open])
    if model is not None and not case.has_variants:
        kinds = dict.fromkeys(rule.kind for rule in case.puzzle.board.rules)
        faults.append(
            Fault("missing-rule", f"clauses may be missing from the rules: {listed(kinds)}")
        )
    return faults


def _doubled_givens(case: Case) -> list[Fault]:
    """Where the unit clauses are the puzzle, one that is not among its givens is a second digit."""
    extra = (slip for slip in slips(case) if slip.kind == EXTRA_GIVEN)
    return [in_words(case, slip._replace(kind=SECOND_GIVEN)) for slip in extra]


def _hidden_by_the_givens(case: Case) -> Iterator[Fault]:
    """Warnings for a correct formula that might not be so for another puzzle."""
    with suppress(OutOfTime):
        if solve_one(case.puzzle, Recipe(), case.solver).status == "unsolvable":
            clash = first_clash(case.puzzle)
            why = f"its givens clash ({clash.message})" if clash else "its puzzle has no solution"
            ask = "if the givens may be misnumbered, compare them with --puzzle"
            yield Fault(
                "depends-on-givens", "it is right only in having no model", f": {why}; {ask}"
            )
    if case.puzzle.given_cells and case.recipe.encoding != "reduced":
        bare = case.without_givens()
        coverage = Coverage(bare)
        model, rejections = _examine(bare, coverage, [])
        causes = _causes(bare, coverage, model, rejections)[:MOST_HIDDEN_CAUSES]
        if any(slip and slip.kind == RULED_OUT for _, slip in rejections):
            causes = [Fault("built-in", "it has what they rule out built in")]
        for cause in causes:
            short = "it is right only thanks to this puzzle's givens"
            yield Fault("depends-on-givens", short, f": {cause.message}", cause.line)
