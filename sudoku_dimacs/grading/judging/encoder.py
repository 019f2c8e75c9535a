"""Step 3 for an encoder: is its formula right? By a proof if we can read it, else by the chain."""

from collections.abc import Iterator, Sequence
from functools import cache

from ...checking.verdict import Verdict
from ...checking.warnings import simplified_away, symmetry_warning
from ...encoding.formula import numbering_for
from ...encoding.recipe import Recipe
from .. import repeating
from ..marks import Judgement
from ..running.pipelines import Chain, Programs, model_handover
from ..running.proofs import Proofs
from ..running.workspace import Attempt
from ..samples import Sample
from .decoder import ITS_OWN, ONE_GRID, DecoderJudge, fault_of
from .numbering import Settled
from .printed_grids import grids_in

UNREAD = "its numbering cannot be read"


class EncoderJudge:
    """For the puzzles of one size."""

    def __init__(self, settled: Settled, programs: Programs, decoder: DecoderJudge | None) -> None:
        self.settled, self.programs, self.decoder = settled, programs, decoder
        self.proofs = Proofs(programs.solver)
        self.verdict = cache(self._verdict)

    def _verdict(self, sample: Sample) -> Verdict | None:
        instance = self.settled.instances.get(sample)
        return self.proofs.verdict(instance) if instance else None

    def judge(self, chain: Chain) -> Judgement:
        if chain.broken:
            return chain.broken
        sample, verdict, encoded = chain.sample, self.verdict(chain.sample), self._checked(chain)
        if verdict and verdict.status == "correct":
            cause = self._mismatch(sample) or _right_by_accident(verdict, sample)
            return encoded.fails(cause) if cause else Judgement.passed(sample.solution, proved=True)
        if verdict and verdict.status == "wrong" and not self._is_acquitted(chain, verdict):
            return encoded.fails(verdict.faults[0].message if verdict.faults else "it is wrong")
        return self._by_the_chain(chain, encoded, verdict.short if verdict else UNREAD)

    def _mismatch(self, sample: Sample) -> str | None:
        """Each program is right, but not under the other's numbering."""
        if not (other := self._its_decoders_numbering()):
            return None
        own = self.settled.instances[sample].numbering
        theirs = numbering_for(sample.puzzle, other).linear
        symmetry = self.settled.symmetry
        slip = "" if symmetry.is_identity else f"it fits the puzzle only with {symmetry.in_words}: "
        return f"{slip}it is numbered {own}, and its decoder reads {theirs}"

    def _its_decoders_numbering(self) -> Recipe | None:
        """If that is neither the encoder's own nor the one that the assignment states."""
        decoder = self.decoder
        return decoder.reads if decoder and decoder.reads != decoder.stated else None

    def _is_acquitted(self, chain: Chain, verdict: Verdict) -> bool:
        """A model that looks wrong to us does not count if the decoder makes a solution of it."""
        example, instance = verdict.counterexample, self.settled.instances[chain.sample]
        if not self.decoder or not example or example.kind != "accepted" or not chain.right_result:
            return False
        model = set(example.true).difference(instance.left_out)
        handover = model_handover(chain, model, instance.cnf.variables)
        fault = fault_of(self.programs.decode(chain.sample, handover), chain.sample)
        return not fault and self.decoder.follows_the_model

    def _by_the_chain(self, chain: Chain, encoded: Attempt, no_proof: str) -> Judgement:
        sample = chain.sample
        if not chain.result:
            return Judgement("undecided", chain.no_result)
        if not chain.right_result:
            model, solution = ("no", "a") if sample.solution else ("a", "no")
            cause = f"its formula has {model} model, and the puzzle has {solution} solution"
            return encoded.fails(cause)
        if not self.decoder:
            return Judgement("undecided", f"{no_proof}, so it can be tested only with its decoder")
        if not sample.solution:
            return Judgement.passed(None, proved=False)
        for decoded in self.decoder.on_many_models(sample):
            if fault := fault_of(decoded, sample):
                if not self.decoder.works and not any(grids_in(decoded.output, sample.puzzle)):
                    return Judgement("undecided", f"{no_proof}, and its decoder prints no grid")
                return decoded.fails(self._through_the_decoder(fault), proved=False)
        if not self.decoder.follows_the_model:
            return encoded.fails(self._through_the_decoder(ONE_GRID), proved=False)
        return Judgement.passed(sample.solution, proved=False)

    def _through_the_decoder(self, fault: str) -> str:
        cause = f"through the solver and the decoder, {fault}"
        if self.decoder and self.decoder.reads is ITS_OWN and not self.decoder.is_faithful:
            return f"{cause}. With no numbering to read, either program may be at fault"
        return cause

    def _checked(self, chain: Chain) -> Attempt:
        """Its run, with a command line that goes on to show the verdict."""
        assert chain.encoded
        linear = self.settled.linear
        stated = str(linear) if linear and not linear.order else None
        checking = repeating.checking(chain.sample.puzzle, stated)
        return chain.encoded._replace(again=f"{chain.encoded.again} && {checking}")

    def warnings(self, chains: Sequence[Chain]) -> Iterator[str]:
        """One of each kind."""
        faults = [f for c in chains if c.cnf and not c.broken for f in c.cnf.faults]
        yield from [fault.message for fault in faults if fault.kind == "p-line"][:1]
        if self.settled.linear and self.settled.is_confirmed and not self._its_decoders_numbering():
            yield from (fault.message for fault in symmetry_warning(self.settled.linear))
        simplified = (each for each in self.settled.instances.values() if each.left_out)
        if not self.decoder and (instance := next(simplified, None)):
            yield simplified_away(instance).message


def _right_by_accident(verdict: Verdict, sample: Sample) -> str | None:
    """Givens in the wrong places leave no model either, and that is to earn nothing."""
    slips = [fault.message for fault in verdict.faults if fault.kind == "misplaced-givens"]
    if slips and not sample.solution:
        return f"it has no model, but for the wrong reason: {slips[0]}"
    return None
