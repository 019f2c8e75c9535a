"""Step 3 for a decoder: given a model, does it print that model's grid?

It is tested on its encoder's formulas if it reads those, and else on ours. So a broken encoder
does not cost the decoder's points too.
"""

from collections.abc import Iterator, Sequence, Set
from functools import cache, cached_property
from itertools import product

from ...decoding.grid import answer_for
from ...encoding.formula import Formula, numbering_for
from ...encoding.linear_numbering import named_numberings, to_linear
from ...encoding.recipe import Recipe
from ...inference.shown_givens import digits_shown
from ...inference.symmetry import find_symmetries
from ...sat.result import Result
from ...solving.running import without_comments
from ...sudoku.board import Grid
from ...sudoku.puzzle import Puzzle
from ...system.shell import placeholders
from ...text import listed
from .. import repeating
from ..marks import Judgement
from ..running.endings import stack_trace
from ..running.pipelines import Chain, Handover, Programs, model_handover, own_handover
from ..running.workspace import Attempt
from ..samples import Sample
from .numbering import Settled
from .printed_grids import (
    ANOTHER_SOLUTION,
    fault_of_refusal,
    fault_of_solution,
    keeps_the_givens,
    solutions_in,
)

ITS_OWN = None  # in place of a recipe of ours: the formulas of its encoder
ONE_GRID = "it prints the same grid for different models of the empty grid"


class DecoderJudge:
    """For the puzzles of one size."""

    def __init__(self, chains: Sequence[Chain], settled: Settled, programs: Programs) -> None:
        self.settled, self.programs = settled, programs
        self.n, stated = chains[0].sample.puzzle.board.size, programs.part.numbering
        self.stated = Recipe.extended(to_linear(stated, self.n), self.n) if stated else None
        self.solvable = [c for c in chains if c.sample.solution and not c.sample.other_spelling]
        self.empty = [c.sample for c in self.solvable if not c.sample.puzzle.given_cells][:1]
        self.placeholders = placeholders(programs.part.decoder or "")
        self.on_many_models = cache(lambda sample: list(programs.decode_many(sample)))

    def judge(self, chain: Chain) -> Judgement:
        judgement = self._under(self.reads, chain)
        if judgement.status == "passed" and chain.sample.solution and self._solves_by_itself():
            return Judgement("skipped", "it solves {puzzle} by itself, as the empty grid shows")
        is_a_guess = self.reads is not ITS_OWN and not self.stated and not self.works
        if judgement.status != "failed" or not chain.sample.solution or not is_a_guess:
            return judgement
        assert self.reads
        if self._on_ours(chain.sample, self.reads).complaint:
            return judgement
        tried = f"it reads none of the numberings {listed(named_numberings(self.n))}"
        if self.programs.part.encoder:
            return Judgement("skipped", f"its encoder shows no numbering, and {tried}")
        return judgement._replace(message=f"{tried}; under cell, {judgement.message}")

    @cached_property
    def reads(self) -> Recipe | None:
        """The formulas that it decodes most of. Among equals, the likelier ones."""
        passes: dict[Recipe | None, int] = {}
        for recipe in self._likeliest_first():
            passes[recipe] = sum(self._under(recipe, c).status == "passed" for c in self.solvable)
            if passes[recipe] == len(self.solvable):
                break
        return max(passes, key=passes.__getitem__)

    @cached_property
    def works(self) -> bool:
        """Whether it decodes anything at all."""
        return any(self._under(self.reads, chain).status == "passed" for chain in self.solvable)

    @cached_property
    def follows_the_model(self) -> bool:
        """A decoder that solves the puzzle by itself has one answer for the empty grid."""
        for sample in self.empty:
            outputs = [decoded.output for decoded in self.on_many_models(sample)]
            grids = [next(solutions_in(output, sample.puzzle), None) for output in outputs]
            if all(grids) and len(set(grids)) == 1:
                return False
        return True

    @cached_property
    def is_faithful(self) -> bool:
        """It finds the givens in the model alone, so a rule that is broken is not its slip."""
        return "puzzle" not in self.placeholders and self.programs.carry_the_givens(self.solvable)

    def _solves_by_itself(self) -> bool:
        if "puzzle" not in self.placeholders:
            return False
        on_empty = (self._under(self.reads, c) for c in self.solvable if c.sample in self.empty)
        return any(judgement.message in (ANOTHER_SOLUTION, ONE_GRID) for judgement in on_empty)

    def _likeliest_first(self) -> Iterator[Recipe | None]:
        if self.settled.recipe or any(chain.right_result for chain in self.solvable):
            yield ITS_OWN
        usual = [Recipe("extended", numbering=name) for name in ("cell", *named_numberings(self.n))]
        ours = [self.stated] if self.stated else [*self._turns_that_it_shows(usual), *usual]
        yield from (recipe for recipe in ours if recipe != self.settled.recipe)

    def _turns_that_it_shows(self, usual: list[Recipe]) -> Iterator[Recipe]:
        """Alone, or beside an encoder that is plainly not turned, a turned grid is its slip."""
        recipe, numbering = self.settled.recipe, self.settled.linear
        is_plain = self.settled.is_confirmed and self.settled.symmetry.is_identity
        if is_plain or not self.programs.part.encoder:
            return
        for each, sample in product([recipe] if recipe and numbering else usual, self.empty):
            plain = numbering_for(sample.puzzle, each).linear._replace(order=())
            shown = digits_shown(_model_of(sample, each), plain, self.n)
            for grid in solutions_in(self._on_ours(sample, each).output, sample.puzzle):
                for symmetry in find_symmetries(shown, plain, Puzzle(sample.puzzle.board, grid)):
                    yield Recipe.extended(symmetry.applied_to(plain, self.n), self.n)

    def _under(self, recipe: Recipe | None, chain: Chain) -> Judgement:
        if recipe is not ITS_OWN:
            return _judged(self._on_ours(chain.sample, recipe), chain.sample, chain.sample.solution)
        judgement = self._at_the_chains_end(chain)
        # A solver's first model of the empty grid is easy to guess, so that gets a second one.
        needs_another = chain.sample in self.empty and chain.sample in self.settled.instances
        if not judgement or (judgement.status == "passed" and needs_another):
            return self._on_a_mended_result(chain)
        return judgement

    def _at_the_chains_end(self, chain: Chain) -> Judgement | None:
        """None if it is the encoder that has spoiled the real result."""
        sample, instance = chain.sample, self.settled.instances.get(chain.sample)
        if not chain.result or not (decoded := self.programs.decoded(chain)):
            return None
        if instance and sample.solution:
            held = answer_for(instance.var, instance.completed(chain.result.model))
            return _judged(decoded, sample, held.grid) if held.status == "solved" else None
        judgement = _judged(decoded, sample, None)
        if instance:
            return judgement
        has_a_grid = not decoded.is_void and keeps_the_givens(decoded.output, sample.puzzle)
        if sample.solution and has_a_grid and self.is_faithful:
            judgement = Judgement.passed(sample.solution, proved=False)
        if judgement.status == "failed" and self.settled.recipe:
            return None
        if judgement.status == "passed" and sample.solution and not self.follows_the_model:
            return decoded.fails(ONE_GRID, proved=False)
        return judgement._replace(proved=False)

    def _on_a_mended_result(self, chain: Chain) -> Judgement:
        """On the result that a right encoder would lead to.

        Its own file stands beside that, as it may read the comments. Or else ours, as it may
        test the model against the clauses.
        """
        sample, instance = chain.sample, self.settled.instances.get(chain.sample)
        if chain.cnf and (instance or not sample.solution):
            handover = own_handover(chain, Result("UNSAT"))
            if instance and sample.solution:
                model = _model_of(sample, instance.recipe) - set(instance.left_out)
                last = max(chain.cnf.variables, instance.var.last_candidate)
                handover = model_handover(chain, model, last)
            judgement = _judged(self.programs.decode(sample, handover), sample, sample.solution)
            if judgement.status == "passed" or "cnf" not in self.placeholders:
                return judgement
        if self.settled.recipe or not sample.solution:
            return self._under(self.settled.recipe or Recipe("extended"), chain)
        return Judgement("skipped", "its encoder gave it no model to decode")

    def _on_ours(self, sample: Sample, recipe: Recipe) -> Attempt:
        """Beside a turned encoder, it may need that one's comments to show which way it reads."""
        formula, result = Formula(sample.puzzle, recipe), Result("UNSAT")
        if sample.solution:
            result = Result("SAT", frozenset(_model_of(sample, recipe)), formula.variables)
        own = next((c for c in self.solvable if c.sample == sample and c.cnf), None)
        if own and not self.settled.symmetry.is_identity:
            decoded = self.programs.decode(sample, own_handover(own, result))
            if any(solutions_in(decoded.output, sample.puzzle)):
                return decoded
        again = repeating.encoding(sample.puzzle, recipe)
        cnf = "".join(without_comments(formula)).encode()
        return self.programs.decode(sample, Handover(result, cnf, again, is_its_own=False))


def _model_of(sample: Sample, recipe: Recipe) -> Set[int]:
    solution, var = sample.solution or (), numbering_for(sample.puzzle, recipe)
    return {variable for variable, cell, digit in var.candidates() if solution[cell] == digit}


def fault_of(decoded: Attempt, sample: Sample, wanted: Grid | None = None) -> str | None:
    if decoded.is_void:
        return decoded.complaint
    if not sample.solution:
        return stack_trace(decoded.errors) or fault_of_refusal(decoded.output, sample.puzzle)
    fault = fault_of_solution(decoded.output, sample.puzzle, wanted)
    return fault if decoded.output.strip() else decoded.complaint or fault


def _judged(decoded: Attempt, sample: Sample, wanted: Grid | None) -> Judgement:
    fault = fault_of(decoded, sample, wanted)
    return decoded.fails(fault) if fault else Judgement.passed(sample.solution, proved=True)
