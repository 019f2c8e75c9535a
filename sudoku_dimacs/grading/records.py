"""What happened when a student's programs were run, as plain data.

`running/` makes these records, and `judging/` reads them. A `ProgramRun` is one run of one program.
The other records collect such runs, together with what our own solver found.

A `Sample` is a puzzle that the programs are tried on. A *numbering* says which variable stands for
which digit in which cell, and a `Recipe` says how we write a formula of our own. `check` is our
command that proves a formula right for its puzzle, or finds a counterexample.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..checking.verdict import Verdict
from ..encoding.linear_numbering import Linear
from ..encoding.recipe import Recipe
from ..inference.instance import Instance
from ..inference.symmetry import Symmetry
from ..sat.cnf import Cnf
from ..sat.result import Result
from ..sudoku.board import Grid
from ..system.program_run import MAX_KEPT_LENGTH, ProgramRun, start_and_end
from .assignment import Part
from .marks import Judgement
from .problems import Problem
from .samples import Sample


def failure(run: ProgramRun, cause: str | None = None, proved: bool = True) -> Judgement:
    """Return the judgement on a test that this run has not passed, with the run as evidence.

    The status is "failed", but "skipped" if the program was not run, and "undecided" if the fault
    is ours. The message is `cause`, or else says how the run ended. Pass `proved=False` if the run
    only suggests that the program is wrong. A time-out never counts as a proof.
    """
    if run.outcome == "not run":
        return Judgement("skipped", run.complaint)
    is_our_fault = run.outcome == "our fault"
    output = (run.output or run.printed)[:MAX_KEPT_LENGTH]
    return Judgement(
        "undecided" if is_our_fault else "failed",
        run.complaint if is_our_fault else cause or run.complaint,
        proved and run.outcome not in ("our fault", "timed out"),
        run.given and run.given[:MAX_KEPT_LENGTH],
        output + start_and_end(run.errors, MAX_KEPT_LENGTH),
        run.command,
        run.lacks_a_file,
    )


def undecided(run: ProgramRun, why: str) -> Judgement:
    """Return the judgement on a test that this run has neither passed nor clearly failed."""
    return failure(run, why, proved=False)._replace(status="undecided")


class Pipeline(NamedTuple):
    """One puzzle's way through the student's encoder, our solver, and the student's decoder."""

    sample: Sample
    encoded: ProgramRun | None = None  # None if the part has no encoder
    cnf: Cnf | None = None  # the clauses that it wrote, even if they stand among other text
    bad_formula: str | None = None  # why its output cannot be given to a solver, if that is so
    result: Result | None = None  # what our solver says of the clauses
    no_result: str | None = None  # why our solver gave no result, if it gave none
    has_solver_failed: bool = False  # True if our solver broke down, and did not just time out
    decoded: ProgramRun | None = None  # the decoder's run, if the result has the right verdict

    @property
    def has_the_right_verdict(self) -> bool:
        """True if our solver says SAT for a puzzle with a solution, or UNSAT for one without."""
        return self.result is not None and self.result.verdict == self.sample.verdict


class EncoderNumbering(NamedTuple):
    """How an encoder numbers its variables, as far as we can tell from its formulas."""

    recipe: Recipe | None  # gives our own formulas on the same variables; None if it is unknown
    linear: Linear | None  # the numbering as arithmetic; None if unknown or dependent on givens
    is_confirmed: bool  # True if some formula has its puzzle's givens under this numbering
    # The formulas that we can interpret. If the numbering is unknown, that is at most the one for
    # the empty grid, under a numbering that is only a guess.
    instances: Mapping[Sample, Instance]

    @property
    def symmetry(self) -> Symmetry:
        """How the encoder mirrors or transposes the grid, or permutes its digits, if at all."""
        return Symmetry.of(self.linear) if self.linear else Symmetry()


class Decoding(NamedTuple):
    """One run of a decoder, with the grid that it should have printed."""

    run: ProgramRun
    wanted: Grid | None  # the grid of the model that it was given; None if we do not know that


# A decoder's runs for each puzzle, all on results that are numbered in the same way.
Decodings = Mapping[Sample, Sequence[Decoding]]


class DecoderRecord(NamedTuple):
    """All of the runs of a decoder, for the puzzles of one size."""

    own: Decodings  # on results that are numbered as its encoder numbers them
    ours: Mapping[Recipe, Decodings]  # on our own formulas; tried only if it fails on `own`
    on_counterexample: Mapping[Sample, ProgramRun]  # on a model that `check` calls no solution
    on_many_models: Mapping[Sample, Sequence[ProgramRun]]  # where `check` could not decide
    on_all_true: ProgramRun | None  # on the empty grid, with every variable true, which is no grid
    works_on: str | None  # the format of result that it reads, if that is not the assignment's


class PairRecord(NamedTuple):
    """All that is known of a part's encoder and decoder, for the puzzles of one size."""

    part: Part
    pipelines: Mapping[Sample, Pipeline]
    numbering: EncoderNumbering
    verdicts: Mapping[Sample, Verdict]  # of `check`, on each formula that we can interpret
    decoder: DecoderRecord | None  # None if the part has no decoder


class Solving(NamedTuple):
    """One run of a student's SAT solver."""

    problem: Problem
    run: ProgramRun
