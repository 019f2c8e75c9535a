"""Which tests earn their points, and how many those are."""

from collections.abc import Mapping

from ..assignment import Part
from ..marks import Judgement, Program, Test

ONE_ANSWER = "one fixed answer would pass this, and it gave no other answer rightly"
NOTHING_RIGHT = "the form counts only once some formula is right"

Judgements = Mapping[str, Judgement]  # by the names of their tests


def unless_one_answer(judgements: Judgements) -> Judgements:
    """`echo UNSAT` is right now and then, and has done nothing to deserve it."""
    if len({answer for each in judgements.values() for answer in each.answers}) > 1:
        return judgements
    return _skipping_passes(judgements, ONE_ANSWER)


def _skipping_passes(judgements: Judgements, why: str) -> Judgements:
    skipped = Judgement("skipped", why)
    return {name: skipped if each.status == "passed" else each for name, each in judgements.items()}


def tests_of(part: Part, judged: Mapping[Program, Judgements], form: Judgements) -> list[Test]:
    """A part's points are shared equally among its programs, and a program's among its tests.

    The test of the form, if there is one, takes half of the encoder's.
    """
    tests: list[Test] = []
    programs = {program: judgements for program, judgements in judged.items() if judgements}
    for program, judgements in programs.items():
        shares = [judgements]
        if program == "encoder" and form:
            has_passed = any(each.status == "passed" for each in judgements.values())
            shares.append(form if has_passed else _skipping_passes(form, NOTHING_RIGHT))
        for share in shares:
            points = part.points / len(programs) / len(shares) / len(share)
            tests += (Test.of(part.name, program, *each, points) for each in share.items())
    return tests
