"""Test a student's own solver against MiniSat, and shrink the formula that it fails on."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from random import Random
from typing import NamedTuple

from ..decoding.instance import Instance
from ..encoding.formula import Formula
from ..encoding.recipe import Recipe
from ..errors import InputError
from ..sat.cnf import with_problem_line
from ..sat.constraints import Clause, is_false, line
from ..sat.result import LOOKS_FOR, find_result
from ..sat.solver import Solver
from ..solving.shrinking import shrink
from . import repeating
from .assignment import Part
from .marks import Test
from .samples import make_samples
from .workspace import Hangs, Workspace

SMALL_FORMULAS = 100
LENGTHS = {1: 1, 2: 4, 3: 8, 4: 2}  # of their clauses, with their weights
HOLES = 4
SHRINKING = 10.0  # seconds, at least
SMALL, PIGEONHOLE = f"{SMALL_FORMULAS} small formulas", f"{HOLES + 1} pigeons in {HOLES} holes"
TEST_NAMES = (SMALL, PIGEONHOLE, "an easy Sudoku", "a Sudoku with no solution")


class Problem(NamedTuple):
    clauses: Sequence[Clause]
    verdict: str  # MiniSat's
    command: str = ""  # that writes it, where it is too long to be typed
    comment: str = ""

    @property
    def text(self) -> str:
        variables = max((abs(x) for clause in self.clauses for x in clause), default=0)
        return self.comment + "".join(with_problem_line(variables, *map(line, self.clauses)))


# Legal DIMACS that courses seldom ask for, so that failing on it is only a warning.
ODDITIES = {
    "an empty clause": Problem([[1, 2], [], [-1]], "UNSAT"),
    "a comment": Problem([[1, 2], [-1]], "SAT", comment="c a comment\n"),
    "a repeated literal": Problem([[1, 1], [-1, 2, 2], [-2, -2, 3]], "SAT"),
    "a clause with a variable and its negation": Problem(
        [[1, -1], [-1, 2, -2], [-2], [1, 2]], "SAT"
    ),
}


def problems_for(solver: Solver) -> dict[str, list[Problem]]:
    """Those of each test."""
    small = [_problem(clauses, solver) for clauses in _small_formulas()]
    birds = [range(bird * HOLES + 1, (bird + 1) * HOLES + 1) for bird in range(HOLES + 1)]
    apart = [
        [-a, -b] for one, other in combinations(birds, 2) for a, b in zip(one, other, strict=True)
    ]
    found = [small, [_problem([*birds, *apart], solver)]]
    usual, *_, unsolvable = make_samples(9, (), solver)
    for _, puzzle, _ in (usual, unsolvable):
        clauses = list(Instance.of(Formula(puzzle, Recipe())).cnf.clauses())
        command = repeating.encoding(puzzle, "--encoding reduced")
        found.append([_problem(clauses, solver)._replace(command=command)])
    return dict(zip(TEST_NAMES, found, strict=True))


def _small_formulas() -> Iterator[list[Clause]]:
    """They grow from 3 variables to 12, and about half of them have a model."""
    for seed in range(SMALL_FORMULAS):
        random, variables = Random(seed), range(1, 4 + seed * 10 // SMALL_FORMULAS)
        lengths = random.choices(list(LENGTHS), list(LENGTHS.values()), k=3 * len(variables))
        chosen = (random.sample(variables, min(length, len(variables))) for length in lengths)
        yield [[random.choice([x, -x]) for x in each] for each in chosen]


def _problem(clauses: Sequence[Clause], solver: Solver) -> Problem:
    """With its variables numbered without gaps, as a simple solver may take for granted."""
    used = sorted({abs(x) for clause in clauses for x in clause})
    number = {sign * x: sign * at for at, x in enumerate(used, 1) for sign in (1, -1)}
    problem = Problem([[number[x] for x in clause] for clause in clauses], "")
    return problem._replace(verdict=solver.run([problem.text]).verdict)


class OwnSolver(NamedTuple):
    part: Part
    workspace: Workspace
    solver: Solver

    def test(self, test: Test, problems: list[Problem]) -> None:
        for problem in problems:
            if fault := self._fault(test, problem):
                if test.name == SMALL:
                    fault = self._shrink(test, problem, fault)
                test.ends("failed", fault)
                return
        test.ends("passed")

    def warnings(self) -> Iterator[str]:
        for oddity, problem in ODDITIES.items():
            try:
                fault = self._fault(Test(None, "own-solver", oddity), problem)
            except Hangs:
                fault = "it does not end"
            if fault:
                yield f"the solver fails on {oddity}: {fault}"

    def _fault(self, test: Test, problem: Problem) -> str | None:
        command, text = self.part.own_solver or "", problem.text
        writing = problem.command or repeating.writing("cnf", text)
        test.command = f"{writing} && {repeating.running('own-solver', command)}"
        outcome = self.workspace.run(test, command, {"cnf": text})
        if outcome.has_crashed:
            return outcome.complaint
        try:
            result = find_result("its output", *dict.fromkeys([outcome.output, outcome.printed]))
        except InputError as error:
            return str(error)
        if not result or result.verdict == "INDET":
            return outcome.complaint or f"it gave no verdict; {LOOKS_FOR}"
        if result.verdict != problem.verdict:
            return f"it says {result.verdict}, and the formula is {problem.verdict}"
        false = next((clause for clause in problem.clauses if is_false(clause, result.model)), None)
        if result.verdict == "UNSAT" or not self.part.model or false is None:
            return None
        if not result.values:
            return f"it says SAT, but gives no model; {LOOKS_FOR}"
        return f"its model makes the clause '{line(false).strip()}' false"

    def _shrink(self, test: Test, problem: Problem, fault: str) -> str:
        """Drop clauses until none can go. The test keeps the smallest run that still fails."""
        deadline = time.monotonic() + max(self.workspace.timeout, SHRINKING)

        def still_fails(clauses: list[Clause]) -> bool:
            nonlocal fault
            if not clauses or time.monotonic() > deadline:
                return False
            trial, smaller = replace(test), _problem(clauses, self.solver)
            try:
                found = self._fault(trial, smaller)
            except Hangs:
                found = fault
            if found:
                fault = found
                test.input, test.output, test.command = trial.input, trial.output, trial.command
            return bool(found)

        clauses = list(problem.clauses)
        has_ever_ended = self.part.own_solver in self.workspace.slowest
        while has_ever_ended and len(fewer := shrink(clauses, still_fails)) < len(clauses):
            clauses = fewer
        return fault
