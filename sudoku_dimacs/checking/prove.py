"""Step 2 of `check`: prove that the formula's models are the puzzle's solutions, or refute it.

Two sets are equal if each contains the other. So a formula can be wrong in just two ways:

- It is *too weak* if it accepts a grid that is no solution. `too_weak` looks for such a grid.
- It is *too strong* if it rejects a solution. `too_strong` looks for such a solution.

Either grid is a *counterexample*. If there is neither, the formula is correct.

We cannot try every grid, but a SAT solver can, in effect. Call the student's formula F, and our own
formula for the puzzle R. The models of R are the solutions. Both searches rest on one fact:

    A clause follows from a formula exactly if the formula, together with "this clause is false",
    is unsatisfiable.

F is not too weak if each clause of R follows from F. It is not too strong if each clause of F
follows from R. Most clauses are in both formulas, and need no proof at all.

For an example, take a puzzle of one cell, which must hold exactly one of the digits 1, 2 and 3:

    R:  (1 or 2 or 3), (not 1 or not 2), (not 1 or not 3), (not 2 or not 3)
    F:  (1 or 2),      (not 1 or not 2), (not 1 or not 3)

Is F too weak? It lacks (not 2 or not 3). That clause is false if 2 and 3 are both true, so we ask
the solver for a model of F in which they are. There is one, so F accepts a cell with two digits.

Is F too strong? R does not have (1 or 2). That clause is false if 1 and 2 are both false, so we ask
for a model of R in which they are. There is one, so F rejects the solution 3.

>>> from sudoku_dimacs.checking.case import find_model
>>> from sudoku_dimacs.sat.finding import find_solver
>>> R, F = "1 2 3 0\\n-1 -2 0\\n-1 -3 0\\n-2 -3 0\\n", "1 2 0\\n-1 -2 0\\n-1 -3 0\\n"
>>> sorted(find_model(F, 3, find_solver(), falsifying=[[-2, -3]]))
[2, 3]
>>> sorted(find_model(R, 3, find_solver(), falsifying=[[1, 2]]))
[3]

F also lacks (1 or 2 or 3), but that does no harm. No model of F makes it false, so it follows:

>>> print(find_model(F, 3, find_solver(), falsifying=[[1, 2, 3]]))
None

So a missing clause alone does not make a formula wrong, and nor does an extra one.
"""

from typing import NamedTuple

from ..errors import OutOfTime
from .case import Case, Model
from .coverage import Coverage
from .too_strong import Rejection, rejected_solutions
from .too_weak import accepted_non_solution
from .verdict import Counterexample


class Findings(NamedTuple):
    """What both searches found. With no counterexample and nothing unanswered, it is a proof."""

    case: Case
    coverage: Coverage  # which clauses of the rules the formula has, and which follow by counting
    accepted: Model | None  # a model that is no solution
    rejected: list[Rejection]  # solutions that are no models
    unanswered: list[str]  # a message for each gap in the proof, such as a time-out

    @property
    def counterexample(self) -> Counterexample | None:
        """The grid to show. If there are both kinds, it is the one that is wrongly accepted."""
        if self.accepted is not None:
            return Counterexample("accepted", sorted(self.accepted))
        if self.rejected:
            return Counterexample("rejected", sorted(self.rejected[0].solution))
        return None


def prove(case: Case) -> Findings:
    """Ask whether the formula is too strong, and whether it is too weak.

    If one search runs out of time, the other still runs, since it may find a counterexample.
    """
    coverage = Coverage(case)
    accepted: Model | None = None
    rejected: list[Rejection] = []
    unanswered: list[str] = []
    try:
        rejected += rejected_solutions(case, unanswered)  # this keeps those found before a time-out
    except OutOfTime as error:
        unanswered.append(f"when asked for a solution that the formula rejects, {error}")
    try:
        accepted = accepted_non_solution(case, coverage, unanswered)
    except OutOfTime as error:
        unanswered.append(f"when asked for a model that is no solution, {error}")
    return Findings(case, coverage, accepted, rejected, unanswered)
