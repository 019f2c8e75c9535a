"""Does the formula reject a solution?"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..encoding.recipe import Recipe
from ..sat.constraints import dimacs_line, is_false
from ..solving.counting import solutions
from ..solving.one_puzzle import checked_solution
from .case import Case, FileClause, Model
from .helper_variables import forbidden_by_helpers
from .unrecognised_clauses import THROUGH_HELPERS, Slip, slips


class Rejection(NamedTuple):
    solution: Model
    slip: Slip | None  # the clauses of one kind that may be to blame; None for wide-ranging helpers


def rejected(case: Case, unanswered: list[str]) -> Iterator[Rejection]:
    """One for each kind of slip. None at all is a proof, unless `unanswered` has been told why not.

    A clause of the rules rejects nothing, so only the others need asking about.
    """
    forbidden, is_whole = forbidden_by_helpers(case)
    suspects = [
        slip
        for slip in slips(case)
        if case.is_on_cells(slip.clauses[0].clause)
        and not case.plainly_follows(slip.clauses[0].clause)
    ]
    if forbidden:
        suspects.append(Slip(THROUGH_HELPERS, forbidden))
    found = False
    for slip in suspects:
        if (
            model := case.solution(list({tuple(each.clause): None for each in slip.clauses}))
        ) is not None:
            checked_solution(case.var, model, case.solver)
            found = True
            yield Rejection(model, slip._replace(clauses=_guilty_first(slip.clauses, model)))
    if not is_whole and not found and (model := _among_solutions(case, unanswered)) is not None:
        yield Rejection(model, None)


def _guilty_first(clauses: list[FileClause], model: Model) -> list[FileClause]:
    return sorted(clauses, key=lambda each: not is_false(each.clause, model))


def _among_solutions(case: Case, unanswered: list[str]) -> Model | None:
    """Trying every solution is a proof. Trying only some is not."""
    grids = solutions(case.puzzle, Recipe(), case.solver)
    for grid in islice(grids, case.most_tried):
        true = {x for x, (cell, digit) in case.candidate.items() if grid[cell] == digit}
        units = "".join(dimacs_line([x if x in true else -x]) for x in case.candidate)
        if case.model(units) is None:
            return true
    if next(grids, None):
        accepts = f"it accepts the first {case.most_tried} solutions"
        unanswered.append(
            f"{accepts}, but there are more, and its helper variables "
            "can be tried only with one solution at a time"
        )
    return None
