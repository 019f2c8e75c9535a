"""Judge a program that goes from a puzzle to its solution in one piece.

It must print a solution where there is one, and no grid where there is none. We see only its input
and its output, so a pass is never a proof, and we cannot tell whether the program uses SAT at all.
"""

from collections.abc import Mapping

from ...system.program_run import ProgramRun
from ..marks import Judgement
from ..records import failure
from ..samples import Sample
from .points import Judgements, by_test, unless_only_one_answer
from .printed_grids import fault_in_output


def judge_whole_program(runs: Mapping[Sample, ProgramRun]) -> Judgements:
    """Return the judgement on each test, from the program's run on each puzzle.

    The passes count only if the program gives two different right answers, so that one fixed output
    earns nothing. Any full grid solves the empty puzzle, so that is not counted as one of the two.
    """
    judged = {}
    for sample, run in runs.items():
        if fault := fault_in_output(run, sample):
            judged[sample] = failure(run, fault)
        elif sample.is_empty:
            judged[sample] = Judgement("passed")
        else:
            judged[sample] = Judgement.passed(sample.solution, proved=False)
    possible = {sample.solution for sample in runs if not sample.is_empty}
    return unless_only_one_answer(by_test(judged), possible)
