"""Ask both questions of a formula: is it too weak, and is it too strong?"""

from typing import NamedTuple

from ..errors import OutOfTime
from .case import Case, Model
from .coverage import Coverage
from .too_strong import Rejection, rejected_solutions
from .too_weak import accepted_non_solution
from .verdict import Counterexample


class Findings(NamedTuple):
    case: Case
    coverage: Coverage
    accepted: Model | None  # a model that is no solution
    rejected: list[Rejection]  # solutions that are no models
    unanswered: list[str]  # the questions that got no answer, and why

    @property
    def counterexample(self) -> Counterexample | None:
        if self.accepted is not None:
            return Counterexample("accepted", sorted(self.accepted))
        if self.rejected:
            return Counterexample("rejected", sorted(self.rejected[0].solution))
        return None


def prove(case: Case) -> Findings:
    """A time-out in one direction leaves the other to find a counterexample."""
    coverage, model, rejections, unanswered = Coverage(case), None, list[Rejection](), list[str]()
    try:
        rejections += rejected_solutions(case, unanswered)
    except OutOfTime as error:
        unanswered.append(f"asked for a solution that it rejects, {error}")
    try:
        model = accepted_non_solution(case, coverage, unanswered)
    except OutOfTime as error:
        unanswered.append(f"asked for a model that is no solution, {error}")
    return Findings(case, coverage, model, rejections, unanswered)
