"""Judge all tests of a part's encoder and decoder, from the records of their runs."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from ..marks import Judgement
from ..records import PairRecord
from ..samples import Sample
from .decoder import judge_decoder
from .encoder import encoder_warnings, judge_encoder
from .form import judge_form
from .points import Judgements, by_test, worse


class PairJudgements(NamedTuple):
    """The judgements on an encoder and a decoder, under the names of their tests."""

    encoder: Judgements
    decoder: Judgements
    form: dict[str, Judgement]  # the test of the required encoding and numbering, if there is one
    warnings: list[str]


def judge_pair(records: Sequence[PairRecord], form_name: str) -> PairJudgements:
    """Return the judgements on all tests of an encoder and its decoder.

    There is a record of their runs for each size of puzzle. `form_name` is the name of the test for
    a required encoding or numbering, or "" if there is no such test.
    """
    encoder: dict[Sample, Judgement] = {}
    decoder: dict[Sample, Judgement] = {}
    for record in records:
        tested = [each for each in record.pipelines if each.name and record.part.keeps(each.name)]
        if record.part.encoder:
            encoder |= judge_encoder(record, tested)
        if record.decoder:
            decoder |= judge_decoder(record, [each for each in tested if not each.other_spelling])
    return PairJudgements(
        by_test(encoder),
        by_test(decoder),
        {form_name: reduce(worse, map(judge_form, records))} if form_name else {},
        [warning for record in records for warning in encoder_warnings(record)],
    )
