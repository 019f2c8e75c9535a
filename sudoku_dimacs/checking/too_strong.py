"""Half of the proof: does the formula reject a solution?

Every solution keeps the rules, so a clause of the rules rejects none. We need only look at the
formula's other clauses. They are of three sorts:

1. A clause on the cells' variables alone. We ask the solver for a solution of the puzzle that makes
   it false. For example, "not r1c1=5 or not r5c5=5" is no rule of Sudoku. If some solution has a 5
   in both cells, the formula is too strong. If the answer is UNSAT, the clause does no harm.

2. Clauses with helper variables that are about one cell, or about one digit in one group. A
   solution gives no values to helpers, so it is rejected only if *no* values make these clauses
   true. `helper_variables` works out when that happens, and says it in clauses of the first sort.

3. Clauses with helper variables that reach further. For those, we list the puzzle's solutions, and
   ask of each whether it can be extended to a model. That is a proof only if there are so few
   solutions that we can try them all. Otherwise the question stays unanswered.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ..encoding.recipe import Recipe
from ..errors import OutOfTime
from ..sat.constraints import is_false
from ..solving.counting import solutions
from ..solving.one_puzzle import checked_solution
from .batches import first_rejected, solutions_by_relabelling
from .case import Case, FileClause, Model
from .helper_variables import forbidden_by_helpers
from .unrecognised_clauses import THROUGH_HELPERS, Suspects, suspects_by_kind


class Rejection(NamedTuple):
    """A solution that is no model of the formula."""

    solution: Model
    # The clauses of one kind, of which the first rejects the solution. None if it is rejected by
    # clauses whose helpers reach across several rules, so that no single one can be blamed.
    suspects: Suspects | None


def rejected_solutions(case: Case, unanswered: list[str]) -> Iterator[Rejection]:
    """Yield solutions that the formula rejects: one for each kind of clause that rejects any.

    The kinds are those into which `unrecognised_clauses` sorts the clauses that are no rules. If
    nothing is yielded, that proves that the formula accepts every solution, unless a message was
    appended to `unanswered`. That happens if there are too many solutions to try them all.
    """
    to_ask_about = [each for each in suspects_by_kind(case) if _may_reject(case, each)]
    forbidden, covers_all_helpers = forbidden_by_helpers(case)
    if forbidden:
        to_ask_about.append(Suspects(THROUGH_HELPERS, forbidden))

    has_found_one = False
    for suspects in to_ask_about:
        clauses = dict.fromkeys(tuple(each.clause) for each in suspects.clauses)
        solution = case.solution(falsifying=list(clauses))
        if solution is not None:
            checked_solution(case.var, solution, case.solver)  # raises an error if it is none
            has_found_one = True
            false_first = _false_first(suspects.clauses, solution)
            yield Rejection(solution, Suspects(suspects.kind, false_first))

    if not covers_all_helpers and not has_found_one:
        solution = _search_among_solutions(case, unanswered)
        if solution is not None:
            yield Rejection(solution, None)


def _may_reject(case: Case, suspects: Suspects) -> bool:
    """Return True if we must ask the solver whether these clauses reject a solution.

    We need not if they follow from the rules in one step, or if they have helper variables, which
    are dealt with elsewhere. Clauses of one kind are alike in both respects, so it is enough to
    look at the first.
    """
    clause = suspects.clauses[0].clause
    return case.is_on_cells(clause) and not case.plainly_follows(clause)


def _false_first(clauses: list[FileClause], solution: Model) -> list[FileClause]:
    """Move the clauses that the solution makes false to the front."""
    return sorted(clauses, key=lambda each: not is_false(each.clause, solution))


def _search_among_solutions(case: Case, unanswered: list[str]) -> Model | None:
    """Try the puzzle's solutions in turn, and return the first that the formula rejects, or None.

    We give up after `case.max_tried` of them. If more are left, None proves nothing, and a message
    that says so is appended to `unanswered`.
    """
    # A 4x4 has at most 288 solutions, and there is a quick way to list them. It serves only for the
    # proof. A counterexample always comes from the plain list below.
    if case.puzzle.board.size == 4 and case.puzzle.board.boxes:
        with suppress(OutOfTime):
            if first_rejected(case, solutions_by_relabelling(case)) is None:
                return None

    grids = solutions(case.puzzle, Recipe(), case.solver)
    rejected = first_rejected(case, map(case.true_variables, islice(grids, case.max_tried)))
    if rejected is not None:
        return rejected
    if next(grids, None):
        unanswered.append(
            f"the formula accepts the first {case.max_tried} solutions, but there are more, and its"
            " helper variables can be tested only by trying each solution"
        )
    return None
