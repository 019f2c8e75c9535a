"""Does the formula accept a grid that is no solution?"""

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
    """Such a model. None proves that there is none, unless `unanswered` has been told why not."""
    coverage = copy(coverage)  # what is proved here may hold only for want of any model

    def breaking(rule: str, lacking: Sequence[Clause]) -> Model | None:
        try:
            return case.model(coverage.lemmas(), falsifying=lacking) if lacking else None
        except OutOfTime as error:
            unanswered.append(f"asked for a model that breaks {rule}, {error}")
            return None

    # What the file nearly says is the likeliest slip. Once it is proved, counting may do more.
    families = dict.fromkeys(half.family for half in coverage.unstated)
    for family in sorted(families, key=coverage.share_stated, reverse=True):
        halves, time_outs = coverage.open_in(family), len(unanswered)
        if (model := breaking(family, coverage.lacking(halves))) is not None:
            return model
        if len(unanswered) == time_outs:
            coverage.accept(halves)
    givens: list[Clause] = [[variable] for variable in unstated_givens(case)]
    for rule, lacking in {"a given": givens, **coverage.unstated_of_variants}.items():
        if (model := breaking(rule, lacking)) is not None:
            return model
    if case.unrecognised_variants:
        return _among_models(case, coverage, unanswered)
    return None


def _among_models(case: Case, coverage: Coverage, unanswered: list[str]) -> Model | None:
    """A rule whose clauses we cannot recognise is checked on each model in turn."""
    models = models_on_cells(case.text + coverage.lemmas(), case.highest, case.var, case.solver)
    for model in islice(models, case.max_tried):
        if read_grid(case.var, model)[1]:
            return model
    if next(models, None) is not None:
        unanswered.append(
            f"the first {case.max_tried} models keep the variant's rules, but there are more"
        )
    return None
