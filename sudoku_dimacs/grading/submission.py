"""Grade one submission: build it, run each part's tests, and share out the points."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..checking import judge
from ..errors import InputError, SolverError
from ..sat.shell import quote
from ..sat.solver import Solver, find_solver
from .assignment import Assignment, Part
from .chain import Programs
from .form import form_name
from .marks import Judgement, Marks, Program, Test
from .pairs import judge_pair
from .points import Judgements, tests_of, unless_one_answer
from .problems import SMALL, TEST_NAMES, Problem, problems_for
from .samples import Sample, samples_for
from .solvers import SolverJudge
from .workspace import Workspace, workspace_for


class Exam(NamedTuple):
    """An assignment with all its puzzles and formulas, which are made once for a class."""

    assignment: Assignment
    solver: Solver | SolverError  # the error, if we cannot grade at all
    samples: list[Sample]
    problems: dict[str, list[Problem]]
    warnings: list[str]


def prepare(assignment: Assignment, solver_name: str, timeout: float | None) -> Exam:
    try:
        solver = maker = find_solver(solver_name, timeout or judge.TIMEOUT).tuned()
        with suppress(SolverError):  # the puzzles should not depend on --solver or --timeout
            maker = find_solver(timeout=judge.TIMEOUT).tuned()
        needs_samples = any(part.encoder or part.decoder for part in assignment.parts)
        samples, warnings = samples_for(assignment, maker) if needs_samples else ([], [])
        needs_problems = any(part.own_solver for part in assignment.parts)
        problems = problems_for(maker, assignment.seed) if needs_problems else {}
        return Exam(assignment, solver, samples, problems, warnings)
    except SolverError as error:
        return Exam(assignment, error, [], {}, [])


def check_folder(folder: Path) -> None:
    if not os.path.isdir(folder):
        raise InputError(f"{folder}: this is no folder", "each submission is a folder of its own")


def grade(exam: Exam, folder: Path | None) -> Marks:
    marks = Marks(str(folder or "."), warnings=list(exam.warnings))
    try:
        if isinstance(exam.solver, SolverError):
            raise exam.solver
        with workspace_for(folder, exam.assignment) as workspace:
            _run_tests(exam, exam.solver, workspace, marks)
    except (SolverError, OSError) as error:  # no fault of the student's
        cause = "; ".join(filter(None, [str(error), getattr(error, "tip", None)]))
        undecided = Judgement("undecided", cause)
        marks.tests = [t for part in exam.assignment.parts for t in _not_run(exam, part, undecided)]
    going_there = f"cd {quote(folder)}" if folder else None
    for test in marks.tests:
        if test.command:
            build = exam.assignment.build if test.program != "build" else None
            test.command = " && ".join(filter(None, [going_there, build, test.command]))
    marks.warnings = list(dict.fromkeys(marks.warnings))
    return marks


def _run_tests(exam: Exam, solver: Solver, workspace: Workspace, marks: Marks) -> None:
    unbuilt = _build(exam.assignment.build, workspace, marks)
    for part in exam.assignment.parts:
        if unbuilt:
            marks.tests += _not_run(exam, part, unbuilt)
        else:
            marks.tests += _test_part(exam, solver, part, workspace, marks.warnings)


def _build(command: str | None, workspace: Workspace, marks: Marks) -> Judgement | None:
    """If it fails, what becomes of the tests that need it."""
    if not command:
        return None
    attempt = workspace.run("build", command, {})
    built = attempt.fails(proved=False) if attempt.complaint else Judgement("passed")
    marks.tests.append(Test.of(None, "build", command, built))
    if built.status == "undecided":
        return Judgement("undecided", built.message)
    return Judgement("skipped", "the build failed") if built.status == "failed" else None


def _test_part(
    exam: Exam, solver: Solver, part: Part, workspace: Workspace, warnings: list[str]
) -> list[Test]:
    workspace.time_outs.clear()
    samples = exam.samples if part.encoder or part.decoder else []
    pair = judge_pair(Programs(exam.assignment, part, workspace, solver), samples)
    warnings += pair.warnings
    judged: dict[Program, Judgements] = {"encoder": pair.encoder, "decoder": pair.decoder}
    if len({sample.solution for sample in samples}) > 1:  # else there is only one answer to give
        judged = {program: unless_one_answer(each) for program, each in judged.items()}
    if part.own_solver:
        own = SolverJudge(part, workspace, solver)
        found = {name: own.judge(name, problems) for name, problems in exam.problems.items()}
        judged["own-solver"] = unless_one_answer(found)
        warnings += own.warnings() if found[SMALL].status == "passed" else ()
    return tests_of(part, judged, pair.form)


def _not_run(exam: Exam, part: Part, why: Judgement) -> list[Test]:
    puzzles = [sample.name for sample in exam.samples] or ["its puzzles"]
    judged: dict[Program, Judgements] = {
        "encoder": dict.fromkeys(puzzles if part.encoder else [], why),
        "decoder": dict.fromkeys(puzzles if part.decoder else [], why),
        "own-solver": dict.fromkeys(TEST_NAMES if part.own_solver else [], why),
    }
    return tests_of(part, judged, dict.fromkeys(filter(None, [form_name(part)]), why))
