"""Infer how an encoder numbers its variables, once, from all of its formulas of one size.

A *numbering* says which variable stands for which digit in which cell, as 100*r + 10*c + d does. A
formula *has its givens* under a numbering if, read in that way, it states the givens of its puzzle.

Each formula of a puzzle with givens suggests a numbering. We take the one under which most formulas
have their givens. The formula of the empty grid has no givens to confirm a numbering, so what it
suggests by itself is only a guess.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache

from ...encoding.formula import numbering_for
from ...encoding.linear_numbering import Linear
from ...errors import InputError
from ...inference.infer import MAX_INFERRED_CLAUSES, Inferred, infer
from ...inference.instance import instance_under
from ...inference.shown_givens import givens_shown, shows_the_givens
from ...sat.cnf import Cnf
from ...system.shell import placeholders
from ..assignment import Part
from ..records import EncoderNumbering, Pipeline
from ..samples import Sample
from .printed_grids import keeps_the_givens, solutions_in


def infer_numbering(part: Part, pipelines: Mapping[Sample, Pipeline]) -> EncoderNumbering:
    """Return the encoder's numbering, and each formula that we can interpret under it."""
    formulas = {
        sample: each.cnf
        for sample, each in pipelines.items()
        if each.cnf and each.cnf.clause_count <= MAX_INFERRED_CLAUSES
    }
    # A puzzle that has every digit shows most about the numbering, so it is asked first.
    with_givens = sorted(
        (sample for sample in formulas if not sample.is_empty),
        key=lambda sample: -len(set(sample.puzzle.givens)),
    )

    @cache
    def suggested_by(sample: Sample, stated: str | None = None) -> Inferred | None:
        with suppress(InputError):
            return infer(formulas[sample], stated, None, sample.puzzle)
        return None

    def has_its_givens(sample: Sample, found: Inferred) -> bool:
        if found.recipe.is_listed and not sample.is_empty:
            return (own := suggested_by(sample)) is not None and own.recipe == found.recipe
        return _shows_its_givens(formulas[sample], sample, _linear(found, sample))

    def suggestions() -> Iterator[Inferred]:
        yield from filter(None, map(suggested_by, with_givens))
        for sample in with_givens if part.numbering else ():  # it may be too odd to be inferred
            if (found := suggested_by(sample, part.numbering)) and has_its_givens(sample, found):
                yield found

    best, fitting = _best_of(suggestions(), with_givens, has_its_givens)
    is_doubtful = not fitting or (
        best and best.confidence.level == "doubtful" and not best.is_confirmed
    )
    if not best or (is_doubtful and _decoder_finds_the_givens(part, pipelines)):
        guesses = {
            sample: instance_under(guess, formulas[sample], sample.puzzle)
            for sample in formulas
            if sample.is_empty and (guess := suggested_by(sample))
        }
        return EncoderNumbering(None, None, False, guesses)
    instances = {
        sample: instance_under(best, cnf, sample.puzzle)
        for sample, cnf in formulas.items()
        if sample in fitting
        or (sample.is_empty and has_its_givens(sample, best))
        or _use_the_same_variables(suggested_by(sample), best, sample)
    }
    linear = None if best.recipe.is_listed else _linear(best, with_givens[0])
    return EncoderNumbering(best.recipe, linear, bool(fitting), instances)


def _best_of(
    suggestions: Iterator[Inferred],
    samples: list[Sample],
    has_its_givens: Callable[[Sample, Inferred], bool],
) -> tuple[Inferred | None, list[Sample]]:
    """Return the numbering under which most formulas have their givens, and their samples.

    Of equally good suggestions, the first wins. If there is no suggestion, return (None, []).
    """
    best, best_fitting = None, list[Sample]()
    for found in suggestions:
        fitting = [sample for sample in samples if has_its_givens(sample, found)]
        if not best or len(fitting) > len(best_fitting):
            best, best_fitting = found, fitting
        if len(fitting) == len(samples):  # no other can do better, and inference takes time
            break
    return best, best_fitting


def _shows_its_givens(cnf: Cnf, sample: Sample, numbering: Linear) -> bool:
    shown = givens_shown(list(cnf.clauses()), numbering, sample.puzzle.board.size)
    return shows_the_givens(shown, numbering, sample.puzzle)


def _use_the_same_variables(own: Inferred | None, best: Inferred, sample: Sample) -> bool:
    """Return True if two numberings use the same set of variables for the sample's grid.

    `own` is what this sample's formula suggests, and `best` is what we chose for all formulas. We
    then take them to differ only by a symmetry, such as a transposed grid. So the formula's rules
    are numbered as in the other formulas, and only its givens are wrong.
    """
    if not own or own.recipe.is_listed or best.recipe.is_listed:
        return False
    n = sample.puzzle.board.size
    return set(_linear(own, sample).variables(n)) == set(_linear(best, sample).variables(n))


def _decoder_finds_the_givens(part: Part, pipelines: Mapping[Sample, Pipeline]) -> bool:
    """Return True if the decoder gets the givens out of the encoder's models.

    The givens are then in the formulas, and if we cannot see them there, we have misunderstood the
    numbering. A decoder that is also given the puzzle could just copy the givens, so for such a
    decoder we require a solution of every solvable puzzle with givens.
    """
    solvable = [each for s, each in pipelines.items() if s.is_solvable_with_givens]
    ends = [(each.decoded, each.sample.puzzle) for each in solvable]
    if ends and part.decoder and "puzzle" in placeholders(part.decoder[0]):
        return all(run and any(solutions_in(run.output, puzzle)) for run, puzzle in ends)
    return any(run and keeps_the_givens(run.output, puzzle) for run, puzzle in ends)


def _linear(found: Inferred, sample: Sample) -> Linear:
    return numbering_for(sample.puzzle, found.recipe).linear
