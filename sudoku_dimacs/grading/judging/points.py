"""Turn the judgements on single runs into tests, and share a part's points among those tests."""

from collections.abc import Mapping

from ..assignment import Part
from ..marks import Judgement, Program, Test
from ..samples import Sample

WORST_FIRST = ("failed", "undecided", "skipped", "passed")
ONLY_ONE_ANSWER = "one fixed answer would pass this, and it gave no other answer rightly"
NO_RIGHT_FORMULA = "the form counts only once some formula is right"

Judgements = Mapping[str, Judgement]  # under the names of their tests


def by_test(judged: Mapping[Sample, Judgement]) -> dict[str, Judgement]:
    """Return a judgement for each test, which is the worst of the judgements on its puzzles.

    The puzzles of one test are the samples that have its name. If a puzzle was written in another
    layout or with another character for an empty cell, the message says how.
    """
    tests: dict[str, Judgement] = {}
    for sample, judgement in judged.items():
        if sample.other_spelling and judgement.message:
            layout, blank = sample.other_spelling
            how = f"with the layout '{layout}' and the blank '{blank}'"
            judgement = judgement._replace(message=f"{how}: {judgement.message}")
        tests[sample.name] = worse(tests.get(sample.name, judgement), judgement)
    return tests


def worse(first: Judgement, second: Judgement) -> Judgement:
    """Return the worse of two judgements on one test, or the first if they are equally bad.

    Two passes make a pass that is proved only if both are.
    """
    if first.status == second.status == "passed":
        answers = first.answers | second.answers
        return first._replace(proved=first.proved and second.proved, answers=answers)
    return min(first, second, key=lambda each: WORST_FIRST.index(each.status))


def may_be_a_fixed_answer(judgements: Judgements) -> bool:
    """Return True if a program has passed a test, but not with two different right answers."""
    answers = {answer for each in judgements.values() for answer in each.answers}
    return len(answers) < 2 and any(each.status == "passed" for each in judgements.values())


def unless_only_one_answer(judgements: Judgements) -> Judgements:
    """Withhold every pass if the program has given only one right answer in all.

    A program such as `echo UNSAT` is right now and then, but has done nothing to deserve it.
    """
    if may_be_a_fixed_answer(judgements):
        return _with_passes_withheld(judgements, ONLY_ONE_ANSWER, judgements)
    return judgements


def _with_passes_withheld(judgements: Judgements, why: str, needed: Judgements) -> Judgements:
    """Turn each pass into "skipped", because the tests in `needed` have not passed too.

    If one of those is undecided, the points are not lost yet, so each pass becomes "undecided".
    """
    is_open = any(each.status == "undecided" for each in needed.values())
    instead = Judgement("undecided" if is_open else "skipped", why)
    return {name: instead if each.status == "passed" else each for name, each in judgements.items()}


def tests_of(part: Part, judged: Mapping[Program, Judgements], form: Judgements) -> list[Test]:
    """Return the tests of one part of an assignment, each with its points.

    The part's points are shared equally among its programs, and a program's among its tests.

    `form` holds the test for a required encoding or numbering, or is empty. That test takes half of
    the encoder's points, and can be passed only if the encoder passes some other test.
    """
    tests: list[Test] = []
    programs = {program: judgements for program, judgements in judged.items() if judgements}
    for program, judgements in programs.items():
        shares = [judgements]
        if program == "encoder" and form:
            has_passed = any(each.status == "passed" for each in judgements.values())
            withheld = _with_passes_withheld(form, NO_RIGHT_FORMULA, judgements)
            shares.append(form if has_passed else withheld)
        for share in shares:
            points = part.points / len(programs) / len(shares) / len(share)
            tests += (Test.of(part.name, program, *each, points) for each in share.items())
    return tests
