"""Step 2: settle, once and from all of its formulas, how an encoder numbers its variables."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ...checking.judge import MAX_CHECKED_CLAUSES
from ...encoding.formula import numbering_for
from ...encoding.linear_numbering import Linear
from ...encoding.recipe import Recipe
from ...errors import InputError
from ...inference.infer import Inferred, infer
from ...inference.instance import Instance, instance_under
from ...inference.shown_givens import givens_shown, shows_the_givens
from ...inference.symmetry import Symmetry
from ...sat.cnf import Cnf
from ..running.pipelines import Chain, Programs
from ..samples import Sample


class Settled(NamedTuple):
    recipe: Recipe | None  # of our own formulas on the same variables; None if it cannot be read
    linear: Linear | None  # None also if it lists the candidates that the givens leave
    is_confirmed: bool  # by the givens of some formula
    instances: dict[Sample, Instance]  # the formulas that are numbered so

    @property
    def symmetry(self) -> Symmetry:
        """How the numbering differs from the usual one. It is the identity if there is none."""
        return Symmetry.of(self.linear) if self.linear else Symmetry()


def settle(chains: Sequence[Chain], programs: Programs) -> Settled:
    """The reading under which most formulas have their puzzle's givens."""
    most_digits_first = sorted(chains, key=lambda chain: -len(set(chain.sample.puzzle.givens)))
    formulas = {
        chain.sample: chain.cnf
        for chain in most_digits_first
        if chain.cnf and chain.cnf.clause_count <= MAX_CHECKED_CLAUSES
    }
    readings = _Readings(formulas, programs.part.numbering)
    with_givens = [sample for sample in formulas if sample.puzzle.given_cells]
    best, most = None, -1
    for found in readings.all():
        fitting = sum(readings.fits(found, sample) for sample in with_givens)
        if fitting > most:
            best, most = found, fitting
        if most == len(with_givens):
            break
    is_shaky = not most or (best and best.confidence.level == "doubtful" and not best.is_confirmed)
    if not best or (is_shaky and programs.carry_the_givens(chains)):
        return Settled(None, None, False, {})  # if only we miss the givens, we have misread it
    instances = {
        sample: instance_under(best, cnf, sample.puzzle)
        for sample, cnf in formulas.items()
        if readings.fits(best, sample) or readings.has_the_rules_of(best, sample)
    }
    linear = None if best.recipe.is_listed else _linear(best, chains[0].sample)
    return Settled(best.recipe, linear, most > 0, instances)


class _Readings:
    """What inference makes of each formula by itself. It is asked only when that is needed."""

    def __init__(self, formulas: dict[Sample, Cnf], stated: str | None) -> None:
        self.formulas, self.stated = formulas, stated
        self.of, self._shows = cache(self._infer), cache(self._shows_the_givens)

    def all(self) -> Iterator[Inferred]:
        """The numbering that the assignment states may be too odd to be inferred."""
        yield from filter(None, map(self.of, self.formulas))
        for sample in self.formulas if self.stated else ():
            found = self._infer(sample, self.stated)
            if found and sample.puzzle.given_cells and self.fits(found, sample):
                yield found

    def _infer(self, sample: Sample, numbering: str | None = None) -> Inferred | None:
        with suppress(InputError):
            return infer(self.formulas[sample], numbering, None, sample.puzzle)
        return None

    def fits(self, found: Inferred, sample: Sample) -> bool:
        """Whether the formula has its puzzle's givens under that reading."""
        if found.recipe.is_listed and sample.puzzle.given_cells:
            return (own := self.of(sample)) is not None and own.recipe == found.recipe
        return self._shows(_linear(found, sample), sample)

    def _shows_the_givens(self, numbering: Linear, sample: Sample) -> bool:
        clauses, n = list(self.formulas[sample].clauses()), sample.puzzle.board.size
        return shows_the_givens(givens_shown(clauses, numbering, n), numbering, sample.puzzle)

    def has_the_rules_of(self, found: Inferred, sample: Sample) -> bool:
        """Whether it is numbered so but for a turn, which then is a slip in its givens."""
        own, n = self.of(sample), sample.puzzle.board.size
        if not own or own.recipe.is_listed or found.recipe.is_listed:
            return False
        return set(_linear(own, sample).variables(n)) == set(_linear(found, sample).variables(n))


def _linear(found: Inferred, sample: Sample) -> Linear:
    return numbering_for(sample.puzzle, found.recipe).linear
