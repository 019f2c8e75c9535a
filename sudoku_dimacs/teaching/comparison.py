"""Run one puzzle under each encoding, and measure the solver's work."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import InputError, OutOfTime
from ..reduction.answer import Status
from ..reduction.decode import answer_for
from ..reduction.families import ENCODINGS
from ..reduction.formula import Formula
from ..reduction.recipe import choose_recipe
from ..sat.at_most_one import Amo
from ..sat.solver import Solver
from ..solving.single import bare_text, checked
from ..sudoku.puzzle import Puzzle


class Trial(NamedTuple):
    """A row of the comparison. The fields are the keys of its JSON."""

    encoding: str
    solver: str
    status: Status
    variables: int | None = None
    clauses: int | None = None
    conflicts: int | None = None
    decisions: int | None = None
    seconds: float | None = None
    message: str | None = None


def compare(
    puzzle: Puzzle, solvers: Sequence[Solver], amo: Amo, without: Sequence[str]
) -> Iterator[Trial]:
    """One run at a time, so that none slows another."""
    choose_recipe(puzzle.board, "extended", amo, without=without)  # a wrong name is no row
    for encoding in ENCODINGS:
        try:
            formula = Formula(puzzle, choose_recipe(puzzle.board, encoding, amo, without=without))
        except InputError as error:
            yield from (Trial(encoding, s.name, "invalid", message=str(error)) for s in solvers)
        else:
            yield from (_trial(formula, solver) for solver in solvers)


def _trial(formula: Formula, solver: Solver) -> Trial:
    recipe = formula.recipe
    row = Trial(recipe.encoding, solver.name, "unknown", formula.variables, formula.clause_count)
    try:
        run = solver.run(bare_text(formula))
    except OutOfTime as error:
        return row._replace(seconds=solver.timeout, message=str(error))
    seconds = round(run.seconds, 4)
    row = row._replace(conflicts=run.conflicts, decisions=run.decisions, seconds=seconds)
    if run.verdict == "UNSAT":
        return row._replace(status="unsolvable")
    if recipe.without:  # then a broken grid is the formula's doing, and not the solver's
        answer = answer_for(formula.var, run.result.model)
    else:
        answer = checked(formula.var, run.result.model, solver)
    return row._replace(status=answer.status, message=answer.message)
