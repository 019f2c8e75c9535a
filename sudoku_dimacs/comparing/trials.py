"""Make one run for `compare`, and record how much work the solver did.

A `Task` says what to run, and a `Trial` is the record of that run. The solver counts its own work:
a decision is a guess of a variable's value, a propagation is a value that a clause forces, and a
conflict is a dead end at which some clause has become false.
"""

from itertools import chain
from typing import Literal, NamedTuple

from ..decoding.answer import Status
from ..decoding.grid import answer_for
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..errors import InputError, OutOfTime, SolverError, WrongAnswer
from ..inference.instance import read_instance
from ..inference.running import run_cnf
from ..sat.dimacs import read_cnf
from ..sat.propagation import Trail
from ..sat.solver import Solver
from ..solving.running import run_formula
from ..sudoku.puzzle import Puzzle
from ..text import Source
from .without_search import solved_without_search, trail_of


class Trial(NamedTuple):
    """The record of one run. The fields are the keys of its JSON, and the columns of its CSV.

    A field that is not known is None.
    """

    index: int  # type: ignore[assignment]
    name: str | None  # the puzzle's title, or the formula's file
    encoding: str | None
    amo: str | None  # how "at most one" is written
    solver: str
    status: Status | Literal["wrong"] = "invalid"  # "wrong" if the solver's answer is false
    variables: int | None = None
    clauses: int | None = None
    conflicts: int | None = None
    decisions: int | None = None
    propagations: int | None = None
    seconds: float | None = None
    message: str | None = None
    solved_by_propagation: bool | None = None  # these two are measured only with --propagation
    solved_by_failed_literals: bool | None = None

    @property
    def outcome(self) -> str:
        """The status, but with "out of time" or "failed" in place of "unknown".

        `seconds` tells the two apart: it is recorded for a time-out, and not for a failed solver.
        """
        if self.status != "unknown":
            return self.status
        return "failed" if self.seconds is None else "out of time"


class Task(NamedTuple):
    """One run that is still to be made."""

    trial: Trial  # with the fields that are known before the run
    subject: Puzzle | Source | InputError  # a puzzle, a formula's file, or an unreadable puzzle
    recipe: Recipe  # how to encode the subject, if it is a puzzle
    solver: Solver


def measure(task: Task, with_propagation: bool = False) -> Trial:
    """Run the solver on the task's formula, check its answer, and return the measurements.

    A failure is recorded in the trial and not raised, so that the other runs can go on.
    `with_propagation` also finds out whether the formula can be solved without search.
    """
    trial, subject, recipe, solver = task
    instance = None
    try:
        if isinstance(subject, InputError):
            raise subject
        if isinstance(subject, Puzzle):
            formula = Formula(subject, recipe.checked_for(subject.board))
            trial = trial._replace(variables=formula.variables, clauses=formula.clause_count)
            if with_propagation:
                trial = _with_deductions(trial, trail_of(formula), formula.var)
            var, run = formula.var, run_formula(formula, solver)
        else:
            instance = read_instance(read_cnf(subject, quietly=True), quietly=True)
            trial = trial._replace(
                variables=instance.cnf.variables, clauses=instance.cnf.clause_count
            )
            if instance.is_ours:
                trial = trial._replace(encoding=instance.recipe.encoding, amo=instance.recipe.amo)
            if with_propagation:
                clauses = chain(instance.cnf.clauses(), ([x] for x in instance.left_out))
                trial = _with_deductions(trial, Trail(clauses), instance.var)
            var, run = instance.var, run_cnf(instance.cnf, solver)
    except OutOfTime as error:
        return trial._replace(status="unknown", seconds=solver.timeout, message=str(error))
    except WrongAnswer as error:
        return trial._replace(status="wrong", message=str(error))
    except SolverError as error:
        return trial._replace(status="unknown", message=str(error))
    except InputError as error:
        return trial._replace(message=str(error))
    trial = trial._replace(conflicts=run.conflicts, decisions=run.decisions)
    trial = trial._replace(propagations=run.propagations, seconds=round(run.seconds, 4))
    if run.verdict == "UNSAT":
        return trial._replace(status="unsolvable")
    answer = answer_for(var, instance.completed(run.result.model) if instance else run.result.model)
    if answer.status != "solved" and isinstance(subject, Puzzle) and not recipe.without:
        # The formula has all of the rules, so a grid that breaks one is the solver's fault.
        return trial._replace(
            status="wrong", message=str(solver.wrong_model_error(answer.message or ""))
        )
    return trial._replace(status=answer.status, message=answer.message)


def _with_deductions(trial: Trial, trail: Trail, var: Numbering) -> Trial:
    """Return the trial with `solved_by_propagation` and `solved_by_failed_literals` filled in."""
    solved_by = solved_without_search(trail, var)
    return trial._replace(
        solved_by_propagation=solved_by.propagation,
        solved_by_failed_literals=solved_by.failed_literals,
    )
