"""Judge an encoder: for each puzzle, its formula's models must be the puzzle's solutions.

The encoder's *numbering* says which variable stands for which digit in which cell. If we know it,
our command `check` has proved each formula right or found a counterexample, and a `Verdict` says
which. If we do not, only the student's own decoder can say what a model means. Then we go by what
that decoder prints for several models, which is evidence but no proof.

A `PairRecord` holds all runs of the encoder and the decoder, and those verdicts.
"""

from collections.abc import Iterator, Sequence

from ...checking.verdict import Verdict
from ...checking.warnings import simplified_away, symmetry_warning
from ...encoding.formula import numbering_for
from ...system.program_run import ProgramRun
from .. import repeating
from ..marks import Judgement
from ..records import PairRecord, failure
from ..samples import Sample
from .decoder import ignores_the_model, other_numbering, prints_the_givens
from .printed_grids import fault_in_output, has_a_full_grid

UNKNOWN_NUMBERING = "its numbering cannot be inferred"


def judge_encoder(record: PairRecord, samples: Sequence[Sample]) -> dict[Sample, Judgement]:
    """Return the judgement on the encoder for each of these puzzles."""
    return {sample: _judge(record, sample) for sample in samples}


def _judge(record: PairRecord, sample: Sample) -> Judgement:
    pipeline, verdict = record.pipelines[sample], record.verdicts.get(sample)
    assert pipeline.encoded
    if pipeline.bad_formula:
        return failure(pipeline.encoded, pipeline.bad_formula)
    encoded = _with_the_command_to_check(record, sample, pipeline.encoded)
    if verdict and _is_refuted(record, sample, verdict):
        return failure(encoded, verdict.faults[0].message if verdict.faults else "it is wrong")
    if pipeline.has_solver_failed:  # so we do not know whether a solver accepts the file
        return Judgement("undecided", pipeline.no_result)
    if not verdict or verdict.status != "correct":
        is_undecided = verdict and verdict.status == "undecided"
        no_proof = verdict.short if verdict and is_undecided else UNKNOWN_NUMBERING
        return _judge_by_the_decoder(record, sample, encoded, no_proof)
    if cause := _mismatch(record, sample) or _right_by_accident(verdict, sample):
        return failure(encoded, cause)
    return Judgement.passed(sample.solution, proved=True)


def accepted_model(verdict: Verdict) -> set[int] | None:
    """Return the true variables of a model that is no solution, if `check` has found one."""
    example = verdict.counterexample
    return set(example.true) if example and example.kind == "accepted" else None


def is_settled_by_check(record: PairRecord, sample: Sample, decoded: ProgramRun | None) -> bool:
    """Return True if `check` has proved the puzzle's formula right, or has really refuted it.

    `decoded` is the decoder's run on the counterexample, if there was such a run. A counterexample
    does not count if the decoder turns it into a solution, or if the numbering is only a guess.
    """
    verdict = record.verdicts.get(sample)
    if not verdict or verdict.status != "wrong":
        return verdict is not None and verdict.status == "correct"
    is_repaired = decoded is not None and not fault_in_output(decoded, sample)
    return is_numbering_borne_out(record) and not is_repaired


def is_numbering_borne_out(record: PairRecord) -> bool:
    """Return True if the inferred numbering is more than a guess.

    That is so if `check` could decide the formula of some solvable puzzle with givens. The empty
    grid is not enough: it has no givens to confirm a numbering, and under a mistaken numbering a
    right formula looks wrong.
    """
    verdicts = (each for s, each in record.verdicts.items() if s.is_solvable_with_givens)
    return any(verdict.status != "undecided" for verdict in verdicts)


def _is_refuted(record: PairRecord, sample: Sample, verdict: Verdict) -> bool:
    """Return True if `check` has found a counterexample that counts against the encoder.

    Usually one does not count if the decoder turns it into a solution. But it still does if that
    decoder ignores the model and solves the puzzle by itself.
    """
    decoder = record.decoder
    is_honest = decoder and not ignores_the_model(decoder, decoder.own)
    decoded = decoder.on_counterexample.get(sample) if decoder and is_honest else None
    return verdict.status == "wrong" and is_settled_by_check(record, sample, decoded)


def _mismatch(record: PairRecord, sample: Sample) -> str | None:
    """Return a message if the decoder works only under another numbering, and else None."""
    instance, other = record.numbering.instances[sample], other_numbering(record)
    if not other or other == instance.recipe:
        return None
    theirs, symmetry = numbering_for(sample.puzzle, other).linear, record.numbering.symmetry
    why = "" if symmetry.is_identity else f"it fits the puzzle only with {symmetry.in_words}: "
    return f"{why}it is numbered {instance.numbering}, and its decoder reads {theirs}"


def _right_by_accident(verdict: Verdict, sample: Sample) -> str | None:
    """Return a message if a formula is rightly UNSAT but has misplaced givens, and else None."""
    misplaced = [fault.message for fault in verdict.faults if fault.kind == "misplaced-givens"]
    if misplaced and not sample.solution:
        return f"it has no model, but for the wrong reason: {misplaced[0]}"
    return None


def _judge_by_the_decoder(
    record: PairRecord, sample: Sample, encoded: ProgramRun, no_proof: str
) -> Judgement:
    """Judge a formula that `check` could not decide, by what the decoder prints for its models.

    `encoded` is the encoder's run, and `no_proof` says in words why we could neither prove nor
    refute the formula.
    """
    pipeline, decoder = record.pipelines[sample], record.decoder
    if not pipeline.result:
        return Judgement("undecided", pipeline.no_result)
    if not pipeline.has_the_right_verdict:
        model, solution = ("no", "a") if sample.solution else ("a", "no")
        return failure(
            encoded, f"its formula has {model} model, and the puzzle has {solution} solution"
        )
    if not decoder:
        return Judgement("undecided", f"{no_proof}, so it can be tested only with its decoder")
    if not sample.solution:
        return Judgement.passed(None, proved=False)
    if not (runs := decoder.on_many_models.get(sample)):
        return Judgement("undecided", f"{no_proof}, and a second run of it gave no model")
    if fault := fault_in_output(runs[-1], sample):
        return _after_a_wrong_output(record, sample, runs[-1], fault, no_proof)
    if sample.is_empty and len(runs) == 1:
        return failure(encoded, "its formula for the empty grid has only one model", proved=False)
    if ignores_the_model(decoder, decoder.own):
        return Judgement("undecided", f"{no_proof}, and its decoder ignores the model")
    return Judgement.passed(sample.solution, proved=False)


def _after_a_wrong_output(
    record: PairRecord, sample: Sample, decoded: ProgramRun, fault: str, no_proof: str
) -> Judgement:
    """Judge the encoder, after the decoder has printed no solution for one of the formula's models.

    The encoder fails if the decoder is known to work: if the decoder is right on our own formulas,
    or if it prints full grids, and one of those has kept its puzzle's givens. Otherwise the test is
    undecided.

    `fault` says what is wrong with the run `decoded`, and `no_proof` why `check` could not decide.
    """
    prints_grids = has_a_full_grid(decoded, sample.puzzle) and prints_the_givens(record)
    if decoded.has_ended_by_itself and (other_numbering(record) or prints_grids):
        return failure(decoded, f"through the solver and the decoder, {fault}", proved=False)
    return Judgement("undecided", f"{no_proof}, and its decoder prints no solution: {fault}")


def _with_the_command_to_check(
    record: PairRecord, sample: Sample, encoded: ProgramRun
) -> ProgramRun:
    """Return the encoder's run, with `sudoku-dimacs check` added to the command that repeats it."""
    linear = record.numbering.linear
    stated = str(linear) if linear and not linear.order else None
    checking = repeating.checking(sample.puzzle, stated)
    return encoded._replace(command=f"{encoded.command} && {checking}")


def encoder_warnings(record: PairRecord) -> Iterator[str]:
    """Yield warnings about what costs no points, but may not be what the student meant."""
    numbering, pipelines = record.numbering, record.pipelines.values()
    faults = [f for each in pipelines if each.cnf and not each.bad_formula for f in each.cnf.faults]
    yield from [fault.message for fault in faults if fault.kind == "p-line"][:1]
    if numbering.linear and numbering.is_confirmed and not other_numbering(record):
        yield from (fault.message for fault in symmetry_warning(numbering.linear))
    simplified = (each for each in numbering.instances.values() if each.left_out)
    if numbering.recipe and not record.decoder and (instance := next(simplified, None)):
        yield simplified_away(instance).message
