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
from .chain import Chain, Programs
from .decoders import DecoderJudge
from .encoders import EncoderJudge
from .form import form_name, judge_form
from .marks import Judgement
from .numbering import settle
from .samples import Sample

WORST_FIRST = ("failed", "undecided", "skipped", "passed")


class PairFindings(NamedTuple):
    """The judgements are under the names of their tests."""

    encoder: dict[str, Judgement]
    form: dict[str, Judgement]
    decoder: dict[str, Judgement]
    warnings: list[str]


def judge_pair(programs: Programs, samples: Sequence[Sample]) -> PairFindings:
    part, found, forms = programs.part, PairFindings({}, {}, {}, []), []
    of_size: dict[Board, list[Chain]] = defaultdict(list)
    for sample in samples:
        of_size[sample.puzzle.board].append(programs.run(sample))

    for chains in of_size.values():
        settled = settle(chains, programs)
        decoder = DecoderJudge(chains, settled, programs) if part.decoder else None
        encoder = EncoderJudge(settled, programs, decoder)
        for chain in chains:
            if part.encoder:
                found.encoder[chain.sample.name] = _or_undecided(encoder.judge, chain)
            if decoder:
                found.decoder[chain.sample.name] = _or_undecided(decoder.judge, chain)
        if part.encoder and form_name(part):
            forms.append(judge_form(part, chains, encoder))
        found.warnings.extend(encoder.warnings(chains))
    if forms:
        found.form[form_name(part) or ""] = _worst(forms)
    return found


def _worst(judgements: Sequence[Judgement]) -> Judgement:
    return min(judgements, key=lambda each: (WORST_FIRST.index(each.status), each.proved))


def _or_undecided(judge: Callable[[Chain], Judgement], chain: Chain) -> Judgement:
    try:
        return judge(chain)
    except SolverError as error:  # ours, and no fault of the student's
        return Judgement("undecided", str(error))
