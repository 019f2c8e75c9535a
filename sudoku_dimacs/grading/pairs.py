"""Test a part's encoder and decoder, in three steps. No test depends on an earlier one.

1. `chain` runs them on every puzzle.
2. `numbering` settles how the variables are numbered.
3. `encoders`, `form` and `decoders` judge each test, from what was run and that numbering.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..errors import SolverError
from ..sudoku.board import Board
from .judging.decoder import DecoderJudge
from .judging.encoder import EncoderJudge
from .judging.form import form_name, judge_form
from .judging.numbering import settle
from .marks import Judgement
from .running.pipelines import Chain, Programs
from .samples import Sample

WORST_FIRST = ("failed", "undecided", "skipped", "passed")


class PairFindings(NamedTuple):
    """The judgements are under the names of their tests."""

    encoder: dict[str, Judgement]
    form: dict[str, Judgement]
    decoder: dict[str, Judgement]
    warnings: list[str]


def judge_pair(programs: Programs, samples: Sequence[Sample]) -> PairFindings:
    part, found = programs.part, PairFindings({}, {}, {}, [])
    samples = [sample for sample in samples if part.encoder or not sample.other_spelling]
    # The empty grid gets a second model. If it is last, its encoder need not run again for that.
    empty_last = sorted(samples, key=lambda sample: not sample.puzzle.given_cells)
    chain_of = {sample: programs.run(sample) for sample in empty_last}
    of_size: dict[Board, list[Chain]] = defaultdict(list)
    for sample in samples:
        of_size[sample.puzzle.board].append(chain_of[sample])

    for chains in of_size.values():
        settled = settle(chains, programs)
        decoder = DecoderJudge(chains, settled, programs) if part.decoder else None
        encoder = EncoderJudge(settled, programs, decoder)
        for chain in chains:
            if part.encoder:
                _enter(found.encoder, chain.sample.name, _or_undecided(encoder.judge, chain))
            if decoder and not chain.sample.other_spelling:
                _enter(found.decoder, chain.sample.name, _or_undecided(decoder.judge, chain))
        if name := form_name(part):
            _enter(found.form, name, judge_form(part, chains, encoder))
        found.warnings.extend(encoder.warnings(chains))
    return found


def _enter(judgements: dict[str, Judgement], name: str, new: Judgement) -> None:
    """A test of several formulas ends as its worst one does."""
    both = judgements.get(name, new), new
    judgements[name] = min(both, key=lambda each: (WORST_FIRST.index(each.status), each.proved))


def _or_undecided(judge: Callable[[Chain], Judgement], chain: Chain) -> Judgement:
    try:
        return judge(chain)
    except SolverError as error:  # ours, and no fault of the student's
        return Judgement("undecided", str(error))
