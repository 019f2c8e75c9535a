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
from .unrecognised_clauses import THROUGH_HELPERS, Suspects, suspects_by_kind


class Rejection(NamedTuple):
    solution: Model
    suspect: (
        Suspects | None
    )  # the clauses of one kind that may be to blame; None for wide-ranging helpers


def rejected_solutions(case: Case, unanswered: list[str]) -> Iterator[Rejection]:
    """One for each kind of slip. None at all is a proof, unless `unanswered` has been told why not.

    A clause of the rules rejects nothing, so only the others need asking about.
    """
    forbidden, is_complete = forbidden_by_helpers(case)
    suspects = [
        suspect
        for suspect in suspects_by_kind(case)
        if case.is_on_cells(suspect.clauses[0].clause)
        and not case.plainly_follows(suspect.clauses[0].clause)
    ]
    if forbidden:
        suspects.append(Suspects(THROUGH_HELPERS, forbidden))
    found = False
    for suspect in suspects:
        if (
            model := case.solution(list({tuple(each.clause): None for each in suspect.clauses}))
        ) is not None:
            checked_solution(case.var, model, case.solver)
            found = True
            yield Rejection(model, suspect._replace(clauses=_false_first(suspect.clauses, model)))
    if not is_complete and not found and (model := _among_solutions(case, unanswered)) is not None:
        yield Rejection(model, None)


def _false_first(clauses: list[FileClause], model: Model) -> list[FileClause]:
    return sorted(clauses, key=lambda each: not is_false(each.clause, model))


def _among_solutions(case: Case, unanswered: list[str]) -> Model | None:
    """Trying every solution is a proof. Trying only some is not."""
    grids = solutions(case.puzzle, Recipe(), case.solver)
    for grid in islice(grids, case.max_tried):
        true = {x for x, (cell, digit) in case.candidate.items() if grid[cell] == digit}
        units = "".join(dimacs_line([x if x in true else -x]) for x in case.candidate)
        if case.model(units) is None:
            return true
    if next(grids, None):
        accepts = f"it accepts the first {case.max_tried} solutions"
        unanswered.append(
            f"{accepts}, but there are more, and its helper variables "
            "can be tried only with one solution at a time"
        )
    return None
