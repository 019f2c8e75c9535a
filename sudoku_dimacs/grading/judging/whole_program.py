"""Judge a program that goes from a puzzle to its solution in one piece.

It must print a solution where there is one, and no grid where there is none. We see only its input
and its output, so a pass is never a proof, and we cannot tell whether the program uses SAT at all.
"""

from collections.abc import Mapping

from ...system.program_run import ProgramRun
from ..marks import Judgement
from ..samples import Sample
from .points import Judgements, by_test
from .printed_grids import NO_HABITS, fault_in_output, grid_failure, habits_in


def judge_whole_program(runs: Mapping[Sample, ProgramRun]) -> Judgements:
    """Return the judgement on each test, from the program's run on each puzzle.

    Any full grid solves the empty puzzle, and any silence suits a planted clash. So neither counts
    as one of the two different answers that a program must give: see `points.py`.
    """
    judged = {}
    for sample, run in runs.items():
        habits = NO_HABITS if sample.solution else habits_in(runs.items(), sample)
        if fault := fault_in_output(run, sample, habits=habits):
            judged[sample] = grid_failure(run, fault)
        elif sample.is_empty or sample.has_planted_clash:
            judged[sample] = Judgement("passed")
        else:
            judged[sample] = Judgement.passed(sample.solution, proved=False)
    return by_test(judged)
