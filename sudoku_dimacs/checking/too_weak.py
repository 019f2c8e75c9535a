"""Half of the proof: does the formula accept a grid that is no solution?

Such a grid breaks a rule, so it makes some clause of our own formula false. That cannot be a clause
which the student's formula has too. So we need only look at the clauses that it lacks, and ask the
solver for a model that makes one of them false:

- If there is such a model, it is a counterexample.
- If the answer is UNSAT, those clauses follow from the formula, and it does not need them.

For example, say that the formula lacks "not r1c1=5 or not r2c2=5", from the rule for box 1. A model
with a 5 in both cells shows that the formula is too weak. But if r1c1=8 is given, there may be no
such model, and then the missing clause does no harm in this puzzle.

The questions are asked in this order:

1. `coverage` first works out what follows by counting, since that is very slow for a solver.
2. The solver is asked about each family of clauses that is still open.
3. It is asked about the givens, and about the clauses of each variant.
4. A variant whose clauses we cannot compare with ours is tested on one model after another.

A variable that is in no clause may be true or false in a model. So it makes the formula too weak,
unless the givens settle it: see `Instance.left_out`.
"""

from collections.abc import Sequence
from copy import copy
from itertools import islice

from ..decoding.grid import read_grid
from ..errors import OutOfTime
from ..sat.constraints import Clause
from ..solving.counting import models_on_cells
from .case import Case, Model
from .coverage import Coverage
from .givens import unstated_givens


def accepted_non_solution(case: Case, coverage: Coverage, unanswered: list[str]) -> Model | None:
    """Return a model of the formula that is no solution of the puzzle, or None.

    None proves that there is no such model, unless a message was appended to `unanswered`. That
    happens if the solver runs out of time, or if there are too many models to try them all.
    `coverage` says which clauses of the rules the formula lacks.
    """
    # Anything follows from a formula that has no model. So what is proved here would mislead the
    # later search for causes, and goes into a copy.
    coverage = copy(coverage)

    def model_that_breaks(rule: str, lacking: Sequence[Clause]) -> Model | None:
        try:
            return case.model(coverage.lemmas(), falsifying=lacking) if lacking else None
        except OutOfTime as error:
            unanswered.append(f"when asked for a model that breaks {rule}, {error}")
            return None

    # The family that is most nearly complete comes first, as its gaps are most likely to be a bug.
    families = dict.fromkeys(half.family for half in coverage.unstated)
    for family in sorted(families, key=coverage.share_stated, reverse=True):
        halves, time_outs = coverage.open_in(family), len(unanswered)
        if (model := model_that_breaks(family, coverage.lacking(halves))) is not None:
            return model
        if len(unanswered) == time_outs:  # the family is proved, so counting may now prove more
            coverage.accept(halves)

    givens: list[Clause] = [[variable] for variable in unstated_givens(case)]
    for rule, lacking in {"a given": givens, **coverage.unstated_of_variants}.items():
        if (model := model_that_breaks(rule, lacking)) is not None:
            return model
    if case.unrecognised_variants:
        return _search_among_models(case, coverage, unanswered)
    return None


def _search_among_models(case: Case, coverage: Coverage, unanswered: list[str]) -> Model | None:
    """Try the formula's models in turn, and return the first whose grid breaks a rule, or None.

    We give up after `case.max_tried` of them. If more are left, None proves nothing, and a message
    that says so is appended to `unanswered`.
    """
    models = models_on_cells(case.text + coverage.lemmas(), case.highest, case.var, case.solver)
    for model in islice(models, case.max_tried):
        _, violations = read_grid(case.var, model)
        if violations:
            return model
    if next(models, None) is not None:
        unanswered.append(
            f"the first {case.max_tried} models keep the variant's rules, but there are more"
        )
    return None
