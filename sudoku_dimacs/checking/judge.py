"""Decide whether a formula is right for its puzzle. This is the heart of the command `check`.

A formula is *correct* if its models, looked at on the cells' variables alone, are exactly the
puzzle's solutions. Judging takes three steps, and each has a module of its own:

1. `interpret` decides what the formula is taken to mean. All guessing is done there, and so is
   all doubting of those guesses.
2. `prove` takes that meaning for granted. It proves the formula correct, or finds a
   counterexample.
3. `explain` puts the outcome into words, and looks for the bug behind a counterexample.

A proof about a misunderstood file is worth nothing. So wherever `interpret` has a doubt, the
verdict is "undecided", with a tip on what would remove the doubt.
"""

from collections.abc import Sequence

from ..errors import Error
from ..inference.instance import Instance, on_the_fallback_grid, read_instance
from ..sat.dimacs import read_cnf
from ..sat.solver import Solver
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import Source
from . import explain, interpret
from .prove import prove
from .verdict import Verdict
from .warnings import symmetry_warning

TIMEOUT = 30.0  # seconds for one run of the solver; this is short, as some proofs never finish
MAX_CHECKED_CLAUSES = 1_500_000  # an extended 25x25 has half as many


def check(
    formula: Source,
    solver: Solver,
    puzzle: Puzzle | None = None,
    numbering: str | None = None,
    box: Box | None = None,
    variants: Sequence[str] = (),
) -> Verdict:
    """Read a DIMACS file, and judge it. A file that we cannot understand is "invalid".

    The optional arguments are what the user states about the formula. The rest is inferred.
    """
    unread = Verdict(formula.name, "undecided")
    try:
        cnf = read_cnf(formula, quietly=True)
        unread.faults = list(cnf.faults)
        if cnf.clause_count > MAX_CHECKED_CLAUSES:
            cause = f"check takes formulas of up to {MAX_CHECKED_CLAUSES:,} clauses"
            raise cnf.source.error(0, cause)
        instance = read_instance(cnf, numbering, box, puzzle, variants, quietly=True)
    except Error as error:
        return unread.stopped_by(error)
    verdict = judge(instance, solver)
    is_numbering_inferred = numbering is None and not instance.is_ours
    if puzzle and is_numbering_inferred and verdict.var:
        verdict.faults += symmetry_warning(verdict.var.linear)
    return verdict


def judge(instance: Instance, solver: Solver) -> Verdict:
    """Return the verdict on a formula that has been read. If the solver fails, it is "undecided".

    Before a formula is called wrong, we try the other interpretations that it may have, such as a
    mirrored numbering.
    """
    try:
        if doubt := interpret.doubt_about_the_grid(instance):
            return explain.undecided(instance, doubt)
        verdict = _judge_as_interpreted(instance, solver)
        if verdict.status != "wrong":
            return verdict

        # Before we call a formula wrong, we ask whether we may have misunderstood it.
        if doubt := interpret.doubt_about_the_numbering(instance, solver):
            return explain.undecided(instance, doubt)
        if fallback := on_the_fallback_grid(instance):
            second_verdict = _judge_as_interpreted(fallback, solver)
            if second_verdict.status != "wrong":
                return second_verdict
        for alternative in interpret.alternatives(instance, solver):
            second_verdict = _judge_as_interpreted(alternative, solver)
            if second_verdict.status == "correct":
                return second_verdict
        return verdict
    except Error as error:
        return Verdict.about(instance).stopped_by(error)


def _judge_as_interpreted(instance: Instance, solver: Solver) -> Verdict:
    """Interpret, prove and explain, under this instance's numbering and no other."""
    interpretation = interpret.interpret(instance, solver)

    findings = prove(interpretation.to_prove)
    missed_givens = interpret.doubt_about_a_rejected_solution(interpretation)
    if missed_givens and findings.accepted is not None:
        findings = findings._replace(rejected=[])  # only the accepted grid is evidence
    if doubt := interpret.doubt_about_the_givens(interpretation, findings):
        return explain.undecided(instance, doubt)
    if not findings.counterexample and findings.unanswered:
        return explain.unproved(instance, findings)
    if not findings.counterexample:
        return explain.correct(interpretation, findings)

    causes = explain.causes_of(interpretation, findings)
    doubt = interpret.doubt_about_the_rules(interpretation, findings, causes)
    if missed_givens and findings.rejected:
        # Both doubts can hold at once. A killer Sudoku has unit clauses on its helper variables.
        doubt = doubt.together_with(missed_givens) if doubt else missed_givens
    if doubt:
        return explain.undecided(instance, doubt)
    return explain.wrong(interpretation, findings, causes)
