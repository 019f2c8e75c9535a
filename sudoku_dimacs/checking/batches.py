"""Test many solutions against a formula, with few runs of the solver.

This module is only for speed. `first_rejected` gives the same answer as the plain loop

    for solution in solutions:
        if not case.accepts(solution):
            return solution

and `solutions_by_relabelling` gives the same solutions as `solving.counting.solutions`, in another
order. Each of those plain ways starts the solver once for each solution, and an empty 4x4 has 288.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import permutations

from ..decoding.grid import read_grid
from ..errors import OutOfTime
from ..sat.constraints import dimacs_line, is_false
from ..solving.one_puzzle import checked_solution
from .case import Case, Model
from .side_by_side import Template, are_all_satisfiable

MAX_BATCH_CLAUSES = 50_000  # in one run of the solver; larger batches would save little time


def first_rejected(case: Case, solutions: Iterable[Model]) -> Model | None:
    """Return the first of these solutions that the formula rejects, or None if it accepts all.

    A whole batch of solutions is tested in one run. Each solution gets its own copy of the clauses
    that have helpers, which are the variables that stand for no digit in a cell. If the batch does
    not pass, we test each half of it in the same way.
    """
    on_cells = [each.clause for each in case.clauses if case.is_on_cells(each.clause)]
    with_helpers = [each.clause for each in case.clauses if not case.is_on_cells(each.clause)]
    cells = sorted({abs(x) for clause in with_helpers for x in clause} & case.candidate.keys())
    template, quick_solver = Template.of(with_helpers, cells), case.with_short_timeout().solver

    def surely_accepts_all(batch: list[Model]) -> bool:
        if any(is_false(clause, solution) for solution in batch for clause in on_cells):
            return False
        with suppress(OutOfTime):  # smaller batches may still be answered in time
            return are_all_satisfiable(
                list(dict.fromkeys(map(template.trial, batch))), quick_solver
            )
        return False

    def search(batch: list[Model]) -> Model | None:
        if len(batch) == 1:
            return None if case.accepts(batch[0]) else batch[0]
        if surely_accepts_all(batch):
            return None
        middle = len(batch) // 2
        rejected = search(batch[:middle])
        return search(batch[middle:]) if rejected is None else rejected

    clauses_per_copy = max(len(with_helpers) + len(cells), 1)
    for batch in _growing_batches(solutions, max(MAX_BATCH_CLAUSES // clauses_per_copy, 1)):
        if (rejected := search(batch)) is not None:
            return rejected
    return None


def _growing_batches(solutions: Iterable[Model], max_size: int) -> Iterator[list[Model]]:
    """Yield the solutions in batches of 1, 2, 4 and so on, up to `max_size`.

    The first batches are small because it takes time to find each solution, and a wrong formula
    usually rejects one of the first. If the search for a solution runs out of time, the unfinished
    batch is yielded before OutOfTime is passed on.
    """
    batch: list[Model] = []
    size = 1
    try:
        for solution in solutions:
            batch.append(solution)
            if len(batch) == size:
                yield batch
                batch, size = [], min(2 * size, max_size)
    except OutOfTime:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def solutions_by_relabelling(case: Case) -> Iterator[Model]:
    """Yield every solution of a 4x4 puzzle, with few runs of the solver.

    Each solution that the solver finds suggests 23 more, with the digits permuted. We keep those
    that pass the check of the rules and the givens, forbid them all, and ask the solver again. So
    it is still the solver's UNSAT that proves the list complete. A larger grid has too many
    permutations for this.
    """
    found: set[Model] = set()
    blocking_clauses = ""
    while (solution := case.solution(also=blocking_clauses)) is not None:
        checked_solution(case.var, solution, case.solver)  # raises an error if it is none
        if frozenset(solution) in found:
            raise case.solver.wrong_model_error("it gave a model that a clause forbids")
        filled = [case.candidate[variable] for variable in solution]
        for labels in permutations(case.puzzle.board.digits):
            relabelled = frozenset(case.var(cell, labels[digit - 1]) for cell, digit in filled)
            _, violations = read_grid(case.var, relabelled)
            if not violations and relabelled not in found:
                found.add(relabelled)
                blocking_clauses += dimacs_line([-variable for variable in sorted(relabelled)])
                yield relabelled
