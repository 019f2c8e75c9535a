"""Run each solver on one formula for `compare`, and record how much work it did.

A `Task` says which formula that is, and each run gives a `Trial`. A failure is recorded in the
trial and not raised, so that the other runs can go on.
"""

from collections.abc import Mapping
from random import Random
from typing import NamedTuple

from ..encoding.formula import Formula
from ..encoding.recipe import Recipe
from ..encoding.size import TooLarge
from ..errors import InputError, OutOfTime, SolverError, WrongAnswer
from ..sat.dimacs import read_cnf
from ..sat.encoder_output import formula_in
from ..sat.shuffling import Shuffler
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..system.program_run import ProgramRun
from ..text import Source
from .formulas import GivenFormula, OwnFormula, Stated
from .trials import Trial


class Task(NamedTuple):
    """A formula that is still to be measured."""

    trial: Trial  # with the fields that are known in advance
    puzzle: Puzzle | None  # None for a file
    # The formula comes from our own recipe, a file, or a run of the user's encoder. In its place
    # there may be the reason why the puzzle could not be read.
    origin: Recipe | Source | ProgramRun | InputError


class Plan(NamedTuple):
    """How every formula is to be measured."""

    solvers: Mapping[str, Solver]  # by the names that the records give them
    referee: Solver  # finds out the truth about a puzzle; its work is not measured
    stated: Stated
    shuffles: int | None
    seed: int
    with_propagation: bool

    @property
    def runs(self) -> list[tuple[str, int | None]]:
        """The name of the solver and the number of the shuffle, for each run on one formula."""
        shuffles = range(1, self.shuffles + 1) if self.shuffles else [None]
        return [(solver, shuffle) for solver in self.solvers for shuffle in shuffles]


def measure(task: Task, plan: Plan) -> list[Trial]:
    """Return a trial for each of the plan's runs on the task's formula, even if there is none."""
    trial, formula = _prepared(task, plan)
    trials = [trial._replace(solver=solver, shuffle=shuffle) for solver, shuffle in plan.runs]
    if not formula:
        return trials
    shuffler = Shuffler(formula.clauses()) if plan.shuffles else None
    trials = [_after_the_run(each, formula, shuffler, plan) for each in trials]
    is_decoded = all(each.outcome != "satisfiable" for each in trials)
    if plan.with_propagation and is_decoded and (solved_by := formula.solved_without_search()):
        alone, with_the_rule = solved_by
        return [
            each._replace(solved_by_propagation=alone, solved_by_failed_literals=with_the_rule)
            for each in trials
        ]
    return trials


def _prepared(task: Task, plan: Plan) -> tuple[Trial, OwnFormula | GivenFormula | None]:
    """Return the trial with the formula's size, and the formula. If there is none, say why."""
    trial, puzzle, origin = task
    formula: OwnFormula | GivenFormula
    try:
        if isinstance(origin, InputError):
            raise origin
        if isinstance(origin, Source):
            formula = GivenFormula(read_cnf(origin, quietly=True), plan.stated, plan.referee)
            if (instance := formula.instance) and instance.is_ours:
                trial = trial._replace(encoding=instance.recipe.encoding, amo=instance.recipe.amo)
        elif isinstance(origin, ProgramRun):
            cnf, cause = formula_in(origin)
            if cause or not cnf:
                return trial._replace(outcome="no formula", message=cause), None
            formula = GivenFormula(cnf, plan.stated._replace(puzzle=puzzle), plan.referee)
        else:
            assert puzzle
            formula = OwnFormula(Formula(puzzle, origin.checked_for(puzzle.board)), plan.referee)
    except TooLarge as error:
        if error.size.is_exact:
            trial = trial._replace(variables=error.size.variables, clauses=error.size.clauses)
        return trial._replace(outcome="too large", message=str(error)), None
    except InputError as error:
        return trial._replace(
            outcome="invalid" if puzzle else "unreadable", message=str(error)
        ), None
    variables, clauses = formula.size
    return trial._replace(variables=variables, clauses=clauses), formula


def _after_the_run(
    trial: Trial, formula: OwnFormula | GivenFormula, shuffler: Shuffler | None, plan: Plan
) -> Trial:
    """Run the trial's solver on the formula, and return the trial with its figures and outcome."""
    solver = plan.solvers[trial.solver]
    try:
        if shuffler:
            # Each run has random numbers of its own, so it does not matter which runs came before.
            run = shuffler.run(solver, Random(f"{plan.seed} {trial.index} {trial.shuffle}"))
        else:
            run = formula.run(solver)
        trial = trial._replace(conflicts=run.conflicts, decisions=run.decisions)
        trial = trial._replace(propagations=run.propagations, seconds=round(run.seconds, 4))
        outcome, message = formula.meaning(run.result, solver)
    except OutOfTime as error:
        return trial._replace(outcome="out of time", seconds=solver.timeout, message=str(error))
    except WrongAnswer as error:
        outcome, message = "wrong", str(error)
    except SolverError as error:
        outcome, message = "failed", str(error)
    except InputError as error:
        outcome, message = "invalid", str(error)
    return trial._replace(outcome=outcome, message=message)
