"""Make all of the runs that are needed to judge a *pair*: a student's encoder and its decoder.

1. Every puzzle goes through the pipeline: the encoder, our solver, and the decoder.
2. We infer the encoder's *numbering*, which says which variable stands for which digit in which
   cell. Our command `check` then proves each formula right, or finds a counterexample.
3. The decoder is run on further results, where the first runs leave something open.

For a right pair, the only further run is on a second model of the empty grid.

A *result* is what a SAT solver answers: a model, or UNSAT. A `Sample` is a test puzzle with one of
its solutions. A `Recipe` says how we write a formula of our own, and so includes a numbering.
"""

from collections.abc import Iterator, Mapping, Sequence, Set

from ...checking.verdict import Verdict
from ...decoding.grid import answer_for
from ...encoding.formula import Formula, numbering_for
from ...encoding.linear_numbering import named_numberings, to_linear
from ...encoding.recipe import Recipe
from ...errors import SolverError
from ...sat.cnf import Cnf, with_problem_line
from ...sat.constraints import dimacs_line
from ...sat.result import Result
from ...sat.solver import Solver
from ...solving.running import without_comments
from ...system.program_run import ProgramRun
from .. import repeating
from ..judging.decoder import count_passes, decodes_all
from ..judging.encoder import accepted_model, is_settled_by_check
from ..judging.numbering import infer_numbering
from ..judging.printed_grids import fault_in_output
from ..records import (
    DecoderRecord,
    Decoding,
    Decodings,
    EncoderNumbering,
    PairRecord,
    Pipeline,
)
from ..samples import Sample
from .pipelines import DecoderInput, PartRunner, with_its_encoders_formula
from .proofs import verdicts_on

MAX_MODELS = 24  # how many models the decoder gets of a formula that `check` could not decide
OTHER_FORM = {"minisat": "competition", "competition": "minisat"}  # of a solver's result


def run_pair(runner: PartRunner, samples: Sequence[Sample]) -> list[PairRecord]:
    """Run the part's encoder and decoder on the puzzles, and return a record for each size."""
    part, needed = runner.part, [sample for sample in samples if _is_needed(sample, runner)]
    # The decoder gets a second model of the empty grid. If that grid comes last, the encoder need
    # not run on it again first.
    empty_last = sorted(needed, key=lambda sample: sample.is_empty)
    done = {sample: runner.pipeline(sample) for sample in empty_last}
    records = []
    for board in dict.fromkeys(sample.puzzle.board for sample in needed):
        pipelines = {sample: done[sample] for sample in needed if sample.puzzle.board == board}
        numbering = infer_numbering(part, pipelines)
        record = PairRecord(
            part, pipelines, numbering, verdicts_on(numbering.instances, runner.solver), None
        )
        records.append(
            record._replace(decoder=_run_decoder(runner, record)) if part.decoder else record
        )
    return records


def _is_needed(sample: Sample, runner: PartRunner) -> bool:
    """Return True if the part has a test on this puzzle, or needs the puzzle for another reason.

    The empty grid shows whether a decoder ignores the model and solves puzzles by itself, and which
    encoding an encoder uses. So it is run for those reasons even where it earns no points.
    """
    part = runner.part
    if sample.other_spelling and not part.encoder:
        return False
    has_a_test = bool(sample.name) and part.keeps(sample.name)
    return has_a_test or (sample.is_empty and bool(part.decoder or part.encoding))


def _run_decoder(runner: PartRunner, record: PairRecord) -> DecoderRecord:
    """Run the decoder on further results (step 3 above), and return the record of all its runs."""
    pipelines, numbering = record.pipelines, record.numbering
    on_counterexample = _on_counterexamples(runner, pipelines, numbering, record.verdicts)
    on_many_models = {
        sample: list(_on_many_models(runner, sample))
        for sample, pipeline in pipelines.items()
        if sample.solution and pipeline.decoded
        if not is_settled_by_check(record, sample, on_counterexample.get(sample))
        or (sample.is_empty and not numbering.recipe)
    }
    samples = [sample for sample in pipelines if not sample.other_spelling]
    own = {sample: list(_on_its_own(runner, pipelines[sample], numbering)) for sample in samples}
    ours: dict[Recipe, Decodings] = {}
    recipes = _numberings_to_try(runner, record) if samples else []
    # Under an unknown numbering, a solution of the empty grid may come from a misread model.
    if count_passes({s: own[s] for s in own if numbering.recipe or not s.is_empty}):
        recipes = [numbering.recipe] if numbering.recipe else []  # it has its encoder's numbering
    for recipe in recipes:
        if any(map(decodes_all, [own, *ours.values()])):
            break
        ours[recipe] = {sample: [_on_ours(runner, sample, recipe)] for sample in samples}
    decodes_anything = any(map(count_passes, [own, *ours.values()]))
    works_on = None if decodes_anything else _other_form_if_it_works(runner, record, samples)
    on_all_true = (
        None if numbering.recipe or not count_passes(own) else _on_all_true(runner, pipelines)
    )
    return DecoderRecord(own, ours, on_counterexample, on_many_models, on_all_true, works_on)


def _on_all_true(runner: PartRunner, pipelines: Mapping[Sample, Pipeline]) -> ProgramRun | None:
    """Run the decoder on the empty grid, with a result in which every variable is true.

    That stands for no solution under any numbering. So a decoder that prints one has not read it.
    """
    for sample, pipeline in pipelines.items():
        if sample.is_empty:
            last = max(pipeline.cnf.variables if pipeline.cnf else 0, sample.puzzle.board.size**3)
            result = Result("SAT", frozenset(range(1, last + 1)), last)
            return runner.decode(sample, with_its_encoders_formula(pipeline, result))
    return None


def _on_its_own(
    runner: PartRunner, pipeline: Pipeline, numbering: EncoderNumbering
) -> Iterator[Decoding]:
    """Yield the decoder's runs for one puzzle, on results in its own encoder's numbering.

    Usually that is just the run that the pipeline has made. If a bug in the encoder made that
    result wrong, the decoder gets the result that a right encoder would have led to. For a puzzle
    with a solution, that is possible only if we know the numbering.
    """
    sample, decoded, recipe = pipeline.sample, pipeline.decoded, numbering.recipe
    instance = numbering.instances.get(sample) if recipe else None
    if instance and sample.solution:
        model = instance.completed(pipeline.result.model) if pipeline.result else set()
        real = answer_for(instance.var, model)
        if decoded and real.status == "solved":
            yield Decoding(decoded, real.grid)
        # A solver's first model of the empty grid is easy to guess, so there is always a second.
        if not decoded or real.status != "solved" or sample.is_empty:
            true = _model_of(sample, instance.recipe) - set(instance.left_out)
            last = max(instance.cnf.variables, instance.var.last_candidate)
            given = with_its_encoders_formula(pipeline, Result("SAT", frozenset(true), last))
            yield Decoding(runner.decode(sample, given), sample.solution)
    elif decoded and not (recipe and sample.solution and fault_in_output(decoded, sample)):
        yield Decoding(decoded, None)
    elif pipeline.cnf and not sample.solution:
        given = with_its_encoders_formula(pipeline, Result("UNSAT"))
        yield Decoding(runner.decode(sample, given), None)
    elif recipe or not sample.solution:
        yield _on_ours(runner, sample, recipe or Recipe("extended"))


def _numberings_to_try(runner: PartRunner, record: PairRecord) -> list[Recipe]:
    """Return the numberings to try on a decoder that fails with its encoder's formulas.

    We write formulas of our own under each. The first is the encoder's numbering, if it is known,
    since the decoder may only have tripped over a faulty formula. Then comes the numbering that the
    assignment states, or else the usual ones.
    """
    n = next(iter(record.pipelines)).puzzle.board.size
    names = [runner.part.numbering] if runner.part.numbering else ["cell", *named_numberings(n)]
    usual = [Recipe.extended(to_linear(name, n), n) for name in names]
    return list(dict.fromkeys(filter(None, [record.numbering.recipe, *usual])))


def _on_ours(runner: PartRunner, sample: Sample, recipe: Recipe) -> Decoding:
    """Run the decoder on the result for our own formula, which is numbered as the recipe says."""
    return Decoding(runner.decode(sample, our_input(sample, recipe)), sample.solution)


def our_input(sample: Sample, recipe: Recipe) -> DecoderInput:
    """Return input for a decoder that does not depend on the student's encoder.

    That is our own formula for the puzzle, and a result whose model is the sample's solution. If
    the puzzle has no solution, the result is UNSAT.
    """
    formula, result = Formula(sample.puzzle, recipe), Result("UNSAT")
    if sample.solution:
        result = Result("SAT", frozenset(_model_of(sample, recipe)), formula.variables)
    cnf = "".join(without_comments(formula)).encode()
    return DecoderInput(result, cnf, repeating.encoding(sample.puzzle, recipe), False)


def _model_of(sample: Sample, recipe: Recipe) -> Set[int]:
    """Return the variables that are true in the sample's solution, under this numbering."""
    solution, var = sample.solution or (), numbering_for(sample.puzzle, recipe)
    return {variable for variable, cell, digit in var.candidates() if solution[cell] == digit}


def _on_counterexamples(
    runner: PartRunner,
    pipelines: Mapping[Sample, Pipeline],
    numbering: EncoderNumbering,
    verdicts: Mapping[Sample, Verdict],
) -> dict[Sample, ProgramRun]:
    """Run the decoder on each model that `check` has found to be no solution, and return the runs.

    The decoder may still print a solution, for example by putting the givens back. The model is
    then not held against the encoder.
    """
    runs = {}
    for sample, verdict in verdicts.items():
        pipeline, instance = pipelines[sample], numbering.instances[sample]
        if (model := accepted_model(verdict)) is not None and pipeline.decoded:
            result = Result(
                "SAT", frozenset(model - set(instance.left_out)), instance.cnf.variables
            )
            runs[sample] = runner.decode(sample, with_its_encoders_formula(pipeline, result))
    return runs


def _on_many_models(runner: PartRunner, sample: Sample) -> Iterator[ProgramRun]:
    """Yield the decoder's runs on different models of the encoder's formula, until one is wrong.

    The pipeline is run anew, because an encoder may number its variables at random each time. If
    our solver fails in the search for another model, the last run has the outcome "our fault".
    """
    pipeline = runner.pipeline(sample)
    if not (pipeline.cnf and pipeline.result and (run := pipeline.decoded)):
        return
    yield run
    try:
        for model in _other_models(pipeline.cnf, pipeline.result.model, runner.solver):
            if fault_in_output(run, sample):
                break
            result = Result("SAT", frozenset(model), pipeline.cnf.variables)
            yield (run := runner.decode(sample, with_its_encoders_formula(pipeline, result)))
    except SolverError as error:
        yield ProgramRun("our fault", None, "", complaint=str(error))


def _other_models(cnf: Cnf, first: Set[int], solver: Solver) -> Iterator[Set[int]]:
    """Yield models of the formula other than `first`, which is given as its true variables.

    In each, some variable is false that was true in all earlier models. So if the encoder has
    forgotten a given, one of these models soon has another digit in that cell.
    """
    always_true, clauses = set(first), cnf.clause_text
    for _ in range(MAX_MODELS - 1):
        one_is_false = dimacs_line([-variable for variable in sorted(always_true)])
        result = solver.run(with_problem_line(cnf.variables, clauses, one_is_false)).result
        if result.verdict != "SAT":
            return
        yield result.model
        always_true &= result.model


def _other_form_if_it_works(
    runner: PartRunner, record: PairRecord, samples: Sequence[Sample]
) -> str | None:
    """Return the format of a result that the assignment does not use, if the decoder works with it.

    The two formats are "minisat" and "competition", which has `s` and `v` lines. Return None if the
    decoder fails with the other format too.
    """
    sample = next((each for each in samples if each.solution), None)
    if not sample:
        return None
    pipeline, form = record.pipelines[sample], OTHER_FORM[runner.assignment.result]
    given = our_input(sample, _numberings_to_try(runner, record)[0])
    if pipeline.result and pipeline.decoded:
        given = with_its_encoders_formula(pipeline, pipeline.result)
    return None if fault_in_output(runner.decode(sample, given, form), sample) else form
