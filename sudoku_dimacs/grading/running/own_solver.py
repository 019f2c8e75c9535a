"""Run a student's own SAT solver on the formulas of each test.

A test stops at the first formula that the solver gets wrong. If that is one of the small formulas,
we then drop clauses for as long as the solver still fails, so that the student gets a tiny example.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from ...errors import SolverError
from ...sat.constraints import Clause
from ...solving.shrinking import shrink
from ..judging.solver import fault_in_answer
from ..problems import CONTROLS, ODDITIES, SMALL, Problem, problem_of
from ..records import Solving
from .pipelines import PartRunner

MAX_SHRINKING_RUNS = 150  # a limit in seconds would make the example depend on the machine


def run_solver_tests(
    runner: PartRunner, problems: Mapping[str, Sequence[Problem]]
) -> dict[str, list[Solving]]:
    """Run the solver on each test's formulas, and return the runs under the test's name.

    A test ends at the first wrong answer, so only its last run can be wrong. Tests that the part
    skips are not run, unless another test needs them as its control: see `problems.CONTROLS`.
    """
    wanted = {name for name in problems if runner.part.keeps(name)}
    wanted |= {CONTROLS[name] for name in wanted if name in CONTROLS}
    runs: dict[str, list[Solving]] = {}
    for name in filter(wanted.__contains__, problems):
        runs[name] = []
        for problem in problems[name]:
            solving = Solving(problem, runner.solve_formula(problem))
            has_a_fault = fault_in_answer(runner.part, solving)
            can_shrink = name == SMALL and solving.run.has_ended_by_itself
            runs[name].append(_shrunk(runner, solving) if has_a_fault and can_shrink else solving)
            if has_a_fault:
                break
    return runs


def run_oddities(runner: PartRunner, runs: Mapping[str, Sequence[Solving]]) -> dict[str, Solving]:
    """Run the solver on legal but unusual formulas, and return each run under the oddity's name.

    One has an empty clause, for example. Return {} unless the earlier `runs` show that the solver
    gets the small formulas right.
    """
    if SMALL not in runs or fault_in_answer(runner.part, runs[SMALL][-1]):
        return {}
    return {name: Solving(each, runner.solve_formula(each)) for name, each in ODDITIES.items()}


def _shrunk(runner: PartRunner, failed: Solving) -> Solving:
    """Drop clauses for as long as the solver still fails, and return its last failed run.

    The shrinking also stops after MAX_SHRINKING_RUNS, or at a run that is cut short by a limit. A
    time-out here is forgotten, so that it does not keep the later tests from being run.
    """
    smallest, runs_left = failed, MAX_SHRINKING_RUNS

    def still_fails(clauses: list[Clause]) -> bool:
        nonlocal smallest, runs_left
        if not clauses or runs_left == 0:
            return False
        problem = problem_of(clauses, runner.solver)
        solving = Solving(problem, runner.solve_formula(problem))
        has_ended = solving.run.has_ended_by_itself
        runs_left = runs_left - 1 if has_ended else 0
        if has_ended and fault_in_answer(runner.part, solving):
            smallest = solving
        return smallest is solving

    clauses = list(failed.problem.clauses)
    with suppress(SolverError):  # if our own solver fails, the example stays as small as it is
        while len(fewer := shrink(clauses, still_fails)) < len(clauses):
            clauses = fewer
    runner.workspace.forget_time_outs()
    return smallest
