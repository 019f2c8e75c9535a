"""Judge a student's own SAT solver: it must agree with our solver, and its models must be real.

A `Problem` is a formula with its right verdict, SAT or UNSAT. A `Solving` is one run of the
student's solver on a problem.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from ...errors import InputError
from ...sat.constraints import dimacs_line, is_false
from ...sat.lenient_result import find_result
from ...sat.no_verdict import EXPECTED_OUTPUT_TIP, its_end
from ...sat.result import Result
from ...system.program_run import ProgramRun
from ..assignment import Part
from ..marks import Judgement, Status
from ..problems import CONTROLS, Problem
from ..records import Solving, failure
from .points import Judgements


def judge_solver(part: Part, runs: Mapping[str, Sequence[Solving]]) -> Judgements:
    """Return the judgement on each test that was run. `runs` are by the test's name.

    A pass is never marked as proved, because we have tried only some formulas.

    Some tests ask for UNSAT alone, which a solver may say by luck. Such a test counts only if the
    solver also passes its *control*: a similar test that has a model.
    """
    judged = {name: _judge_test(part, each) for name, each in runs.items()}
    for name, control in CONTROLS.items():
        has_passed = name in judged and judged[name].status == "passed"
        if has_passed and judged[control].status != "passed":
            status: Status = "undecided" if judged[control].status == "undecided" else "skipped"
            why = f"that may be luck: on {control}, {judged[control].message}"
            judged[name] = Judgement(status, why)
    return judged


def _judge_test(part: Part, runs: Sequence[Solving]) -> Judgement:
    """Judge one test by its runs. A test stops at a wrong answer, so only the last can be wrong."""
    fault = fault_in_answer(part, runs[-1])
    right = runs[:-1] if fault else runs
    answers = frozenset(_answer_to(part, each.problem) for each in right)
    return (failure(runs[-1].run, fault) if fault else Judgement("passed"))._replace(
        answers=answers
    )


def _answer_to(part: Part, problem: Problem) -> Hashable:
    """Return a stand-in for the right answer, so that we can count a solver's different answers.

    That is the verdict, SAT or UNSAT. But where the part asks for a model, each satisfiable formula
    counts as an answer of its own, and its text is returned.
    """
    return problem.text if part.model and problem.verdict == "SAT" else problem.verdict


def solver_warnings(part: Part, oddities: Mapping[str, Solving]) -> Iterator[str]:
    """Yield a warning for each unusual formula that the solver gets wrong."""
    for oddity, solving in oddities.items():
        fault = fault_in_answer(part, solving)
        if fault and failure(solving.run).status == "failed":
            yield f"the solver fails on {oddity}: {fault}"


def fault_in_answer(part: Part, solving: Solving) -> str | None:
    """Say what is wrong with the solver's answer to one formula, or return None if it is right."""
    problem, run = solving
    if not run.has_finished:
        return run.complaint
    try:
        result = _result_of(run)
    except InputError as error:
        return str(error)
    unread = f"{its_end(run.output or run.printed)}; {EXPECTED_OUTPUT_TIP}"
    if not result:
        return run.complaint or run.stack_trace or f"it gave no verdict{unread}"
    if result.verdict != problem.verdict:
        return f"it says {result.verdict}, and the formula is {problem.verdict}"
    false = next((clause for clause in problem.clauses if is_false(clause, result.model)), None)
    if result.verdict == "UNSAT" or not part.model or false is None:
        return None
    if not result.values:
        return f"it says SAT, but gives no model that we can read{unread}"
    return f"its model makes the clause '{dimacs_line(false).strip()}' false"


def has_a_verdict(run: ProgramRun) -> bool:
    """Return True if the run has finished and says SAT or UNSAT, whether or not that is right."""
    try:
        return run.has_finished and _result_of(run) is not None
    except InputError:
        return False


def _result_of(run: ProgramRun) -> Result | None:
    """Return the result in the run's file or on its screen, if that says SAT or UNSAT."""
    result = find_result("its output", *dict.fromkeys([run.output, run.printed]))
    return result if result and result.verdict != "INDET" else None
