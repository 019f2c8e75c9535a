"""Judge a decoder: given a model, it must print that model's grid, and given UNSAT, no grid.

A *numbering* says which variable stands for which digit in which cell. A decoder is first tried on
models in its encoder's numbering. If it fails on those, it is also tried on models of our own
formulas, in other numberings. The numbering under which it passes most puzzles is the one that
counts. So a broken encoder does not cost the decoder its points too.

A `PairRecord` holds all runs of the encoder and the decoder. `Decodings` are the decoder's runs
under one numbering, for each puzzle.
"""

from collections.abc import Sequence

from ...encoding.linear_numbering import named_numberings
from ...encoding.recipe import Recipe
from ...system.program_run import ProgramRun
from ...system.shell import placeholders
from ...text import listed
from ..marks import Judgement
from ..records import DecoderRecord, Decoding, Decodings, PairRecord, failure, undecided
from ..samples import Sample
from .finding_grids import MAX_SEARCHED_LENGTH
from .printed_grids import (
    NO_HABITS,
    Habits,
    fault_in_output,
    grid_failure,
    habits_in,
    has_a_grid,
    keeps_the_givens,
    solutions_in,
)

SAME_GRID = "it prints the same grid for different models of the empty grid"
IGNORES_THE_MODEL = "it solves the puzzle by itself and ignores the model, as the empty grid shows"


def judge_decoder(record: PairRecord, samples: Sequence[Sample]) -> dict[Sample, Judgement]:
    """Return the judgement on the decoder for each of these puzzles."""
    assert record.decoder
    ours = dict(record.decoder.ours)
    if record.numbering.recipe and _are_all_formulas_right(record):
        ours.pop(record.numbering.recipe, None)  # it has had fair results under this numbering
    decodings = max([record.decoder.own, *ours.values()], key=count_passes)
    cheats = ignores_the_model(record.decoder, decodings)
    judged = {}
    for sample in samples:
        judgement = _judge(record, decodings, sample)
        if cheats and sample.solution and judgement.status == "passed":
            cause = SAME_GRID if sample.is_empty else IGNORES_THE_MODEL
            judgement = failure(decodings[sample][0].run, cause, proved=False)
        if record.decoder.works_on and judgement.status in ("failed", "undecided"):
            hint = f'it works if the assignment has result = "{record.decoder.works_on}"'
            judgement = judgement._replace(message=f"{judgement.message}; but {hint}")
        judged[sample] = judgement
    return judged


def _are_all_formulas_right(record: PairRecord) -> bool:
    """Return True if our solver has accepted each formula, and `check` has proved each right."""
    proved = {sample for sample, verdict in record.verdicts.items() if verdict.status == "correct"}
    return all(s in proved and not each.bad_formula for s, each in record.pipelines.items())


def _judge(record: PairRecord, decodings: Decodings, sample: Sample) -> Judgement:
    """Judge the decoder on one puzzle. `decodings` are its runs under its best numbering."""
    assert record.decoder
    is_unknown = decodings is record.decoder.own and not record.numbering.recipe
    every_run = ((other, each.run) for other in decodings for each in decodings[other])
    habits = NO_HABITS if sample.solution else habits_in(every_run, sample)
    if decodings[sample] and not _first_fault(decodings[sample], sample, habits):
        return Judgement.passed(sample.solution, proved=not is_unknown)
    # If the encoder gave it nothing to decode, show how it fails on our first numbering.
    runs = decodings[sample] or next(iter(record.decoder.ours.values()), {}).get(sample)
    if not runs:
        return Judgement("undecided", "its encoder gave it no model to decode")
    run, fault = _first_fault(runs, sample, habits) or (runs[0].run, None)
    never_started = run.lacks_a_file or run.has_a_syntax_error
    is_too_long = len(run.output) > MAX_SEARCHED_LENGTH
    if not sample.solution or never_started or is_too_long or not run.has_ended_by_itself:
        return grid_failure(run, fault)
    if is_unknown and record.part.encoder:
        return _beside_an_unknown_numbering(record, sample, run, fault)
    if is_unknown and not record.part.numbering and not run.complaint:
        tried = listed(named_numberings(sample.puzzle.board.size))
        return failure(run, f"it reads none of the numberings {tried}; under cell, {fault}")
    is_a_valid_grid = any(solutions_in(run.output, sample.puzzle.only_givens_in([])))
    if is_a_valid_grid and not count_passes(decodings) and (doubt := _which_way_up(record)):
        return undecided(run, f"{doubt}, so either program may be at fault")
    return failure(run, fault)


def _which_way_up(record: PairRecord) -> str | None:
    """Return a reason to blame the encoder for a mirrored or transposed grid, or None if none.

    The decoder has printed a valid grid, but not the wanted one. That may be the encoder's doing,
    if it has put the givens in other cells than the puzzle has them in.
    """
    numbering = record.numbering
    if numbering.recipe and not numbering.is_confirmed:
        return "its encoder misplaces the givens, which hides which way up it numbers the grid"
    if not numbering.symmetry.is_identity:
        symmetry = numbering.symmetry.in_words
        return f"its encoder fits the puzzle only with {symmetry}, and it does not undo that"
    return None


def _beside_an_unknown_numbering(
    record: PairRecord, sample: Sample, run: ProgramRun, fault: str | None
) -> Judgement:
    """Judge a decoder that printed no solution, when its encoder's numbering is unknown.

    We then cannot tell which grid the model holds, so either program may be at fault. The decoder
    passes if it has got the puzzle's givens out of the model. It fails if the assignment states a
    numbering, or if it never prints a grid although every formula has the right verdict. Otherwise
    the test is undecided. `fault` says what is wrong with the output of `run`.
    """
    assert record.decoder
    real = record.pipelines[sample].decoded
    sees_the_puzzle = "puzzle" in placeholders(record.part.decoder[0])
    finds_the_givens = real and real.has_finished and keeps_the_givens(real.output, sample.puzzle)
    if finds_the_givens and not sees_the_puzzle and prints_the_givens(record):
        return Judgement.passed(sample.solution, proved=False)
    all_runs = [record.decoder.own, *record.decoder.ours.values()]
    prints_a_grid = any(
        has_a_grid(each.run, other.puzzle)
        for decodings in all_runs
        for other in decodings
        if other.solution
        for each in decodings[other]
    )
    has_fair_results = all(each.has_the_right_verdict for each in record.pipelines.values())
    if record.part.numbering or (has_fair_results and not prints_a_grid):
        return failure(run, fault, proved=False)
    why = "its encoder's numbering is unknown, so either program may be at fault"
    return undecided(run, f"{why}: {fault or 'the encoder gave it no model to decode'}")


def _first_fault(
    runs: Sequence[Decoding], sample: Sample, habits: Habits = NO_HABITS
) -> tuple[ProgramRun, str] | None:
    """Return the first of these runs whose output is wrong, and what is wrong with it."""
    faults = ((run, fault_in_output(run, sample, wanted, habits)) for run, wanted in runs)
    return next(((run, fault) for run, fault in faults if fault), None)


def _passes(runs: Sequence[Decoding], sample: Sample) -> bool:
    return bool(runs) and not _first_fault(runs, sample)


def count_passes(decodings: Decodings) -> int:
    """Return for how many of the solvable puzzles the decoder prints the right grid."""
    return sum(_passes(runs, sample) for sample, runs in decodings.items() if sample.solution)


def decodes_all(decodings: Decodings) -> bool:
    """Return True if the decoder prints the right grid for every puzzle that has a solution."""
    return count_passes(decodings) == sum(bool(sample.solution) for sample in decodings)


def ignores_the_model(decoder: DecoderRecord, decodings: Decodings) -> bool:
    """Return True if the decoder's solution of the empty grid does not come from its model.

    The empty grid has many solutions. A decoder that solves the puzzle by itself gives itself away
    in one of three ways: it prints a solution that is not the model's, it prints the same one for
    different models, or it prints one even if every variable is true.
    """
    for sample in (each for each in decodings if each.is_empty):
        for run, wanted in decodings[sample]:
            printed = set(solutions_in(run.output, sample.puzzle))
            if wanted and printed and wanted not in printed:
                return True
        if decodings is not decoder.own:
            continue
        if decoder.on_all_true and any(solutions_in(decoder.on_all_true.output, sample.puzzle)):
            return True
        runs = decoder.on_many_models.get(sample, ())
        grids = [next(solutions_in(run.output, sample.puzzle), None) for run in runs]
        if len(grids) > 1 and all(grids) and len(set(grids)) == 1:
            return True
    return False


def prints_the_givens(record: PairRecord) -> bool:
    """Return True if the decoder has printed a full grid that keeps the givens of some puzzle.

    Only solvable puzzles with givens count, and only the runs on their encoder's real results.
    """
    return any(
        each.decoded and keeps_the_givens(each.decoded.output, sample.puzzle)
        for sample, each in record.pipelines.items()
        if sample.is_solvable_with_givens
    )


def other_numbering(record: PairRecord) -> Recipe | None:
    """Return a numbering other than the encoder's under which the decoder is always right, or None.

    The two programs then disagree about what the variables mean. If the assignment states a
    numbering, return None, because `form.py` tests the encoder against that one.
    """
    if not record.decoder or record.part.numbering:
        return None
    right = (recipe for recipe, each in record.decoder.ours.items() if decodes_all(each))
    return next((recipe for recipe in right if recipe != record.numbering.recipe), None)
