"""Does the formula accept a grid that is no solution?"""

from itertools import islice

from ..decoding.grid import read_grid
from ..encoding.families import ALL_FOUR
from ..errors import OutOfTime
from ..solving.counting import fillings
from .case import Case, Model
from .coverage import Coverage
from .givens import unsaid_givens


def accepted(case: Case, coverage: Coverage, tried: list[str]) -> Model | None:
    """Such a model. None proves that there is none, unless `tried` has been told why not."""
    # What the file nearly says is the likeliest slip. Once it is proved, counting may do more.
    for family in sorted((each.name for each in ALL_FOUR), key=coverage.share_said, reverse=True):
        if halves := coverage.open_in(family):
            lacking = [clause for half in halves for clause in coverage.unsaid[half]]
            try:
                if (model := case.model(coverage.lemmas(), falsifying=lacking)) is not None:
                    return model
                coverage.accept(halves)
            except OutOfTime as error:
                tried.append(f"asked for a model that breaks {family}, {error}")
    givens = [[variable] for variable in unsaid_givens(case)]
    if givens and (model := case.model(coverage.lemmas(), falsifying=givens)) is not None:
        return model
    is_settled = case.has_variants and not (
        case.recipe.encoding == "reduced" and case.puzzle.clashes
    )
    return None if is_settled else _among_models(case, coverage, tried)


def _among_models(case: Case, coverage: Coverage, tried: list[str]) -> Model | None:
    """A rule whose clauses we cannot recognise is checked on each model in turn."""
    models = fillings(case.text + coverage.lemmas(), case.highest, case.var, case.solver)
    for model in islice(models, case.most_tried):
        if read_grid(case.var, model)[1]:
            return model
    if next(models, None) is not None:
        tried.append(
            f"the first {case.most_tried} models keep the variant's rules, but there are more"
        )
    return None
