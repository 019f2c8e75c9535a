"""Test a student's own solver against MiniSat, and shrink the formula that it fails on."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from ...errors import InputError
from ...sat.constraints import Clause, dimacs_line, is_false
from ...sat.lenient_result import find_result
from ...sat.no_verdict import EXPECTED_OUTPUT_TIP
from ...sat.solver import Solver
from ...solving.shrinking import shrink
from .. import repeating
from ..assignment import Part
from ..marks import Judgement
from ..problems import ODDITIES, SMALL, Problem, problem_of
from ..running.endings import stack_trace
from ..running.workspace import Attempt, Workspace

MOST_SHRINKING = 150  # runs. A limit in seconds would let the machine choose the formula


class SolverJudge(NamedTuple):
    part: Part
    workspace: Workspace
    solver: Solver

    def judge(self, name: str, problems: Sequence[Problem]) -> Judgement:
        """Passing samples proves nothing. With no model to print, all SATs are one answer."""
        answers = set[Hashable]()
        for problem in problems:
            attempt, fault = self._attempt(problem)
            has_answered = attempt.if_it_fails == "failed" and not attempt.is_late
            if fault and has_answered and problem.control:
                return Judgement("skipped", f"that may be luck: on {problem.control}, {fault}")
            if fault and has_answered and name == SMALL:
                attempt, fault = self._shrunk(problem, attempt, fault)
            if fault:
                return attempt.fails(fault)._replace(answers=frozenset(answers))
            has_a_model = self.part.model and problem.verdict == "SAT"
            answers.add(problem.text if has_a_model else problem.verdict)
        return Judgement("passed", answers=frozenset(answers))

    def warnings(self) -> Iterator[str]:
        for oddity, problem in ODDITIES.items():
            attempt, fault = self._attempt(problem)
            if fault and attempt.if_it_fails == "failed":
                yield f"the solver fails on {oddity}: {fault}"

    def _attempt(self, problem: Problem) -> tuple[Attempt, str | None]:
        command, text = self.part.own_solver or "", problem.text
        writing = problem.command or repeating.writing("cnf", text)
        attempt = self.workspace.run("own-solver", command, {"cnf": text.encode()}, writing)
        return attempt, attempt.complaint if attempt.is_void else self._fault(attempt, problem)

    def _fault(self, attempt: Attempt, problem: Problem) -> str | None:
        try:
            result = find_result("its output", *dict.fromkeys([attempt.output, attempt.printed]))
        except InputError as error:
            return str(error)
        if not result or result.verdict == "INDET":
            crash = attempt.complaint or stack_trace(attempt.errors)
            return crash or f"it gave no verdict; {EXPECTED_OUTPUT_TIP}"
        if result.verdict != problem.verdict:
            return f"it says {result.verdict}, and the formula is {problem.verdict}"
        false = next((clause for clause in problem.clauses if is_false(clause, result.model)), None)
        if result.verdict == "UNSAT" or not self.part.model or false is None:
            return None
        if not result.values:
            return f"it says SAT, but gives no model that we can read; {EXPECTED_OUTPUT_TIP}"
        return f"its model makes the clause '{dimacs_line(false).strip()}' false"

    def _shrunk(self, problem: Problem, attempt: Attempt, fault: str) -> tuple[Attempt, str]:
        """Drop clauses until none can go. A run that hangs ends that, and costs no other test."""
        smallest, runs_left = (attempt, fault), MOST_SHRINKING

        def still_fails(clauses: list[Clause]) -> bool:
            nonlocal smallest, runs_left
            if not clauses or runs_left == 0:
                return False
            attempt, fault = self._attempt(problem_of(clauses, self.solver))
            runs_left = 0 if attempt.is_late else runs_left - 1
            if fault and not attempt.is_late:
                smallest = attempt, fault
            return smallest[0] is attempt

        clauses = list(problem.clauses)
        while len(fewer := shrink(clauses, still_fails)) < len(clauses):
            clauses = fewer
        self.workspace.time_outs.clear()
        return smallest
