"""Grade one submission: build it, run each part's tests, and share out the points."""

from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from ..checking import judge
from ..errors import Error, SolverError
from ..sat.finding import find_solver
from ..sat.solver import Solver
from ..system.process import scratch_folder
from ..system.shell import quote
from .arrival import Copy, copy_of
from .assignment import Assignment, Part
from .judging.form import form_name
from .judging.points import Judgements, tests_of, unless_one_answer
from .judging.solver import SolverJudge
from .marks import Judgement, Marks, Program, Test
from .pairs import judge_pair
from .problems import SMALL, TEST_NAMES, Problem, problems_for, teachers_problems
from .running.pipelines import Programs
from .running.workspace import Workspace
from .samples import SPELLINGS, Sample, samples_for

HERE = Copy(Path(), None, [])


class Exam(NamedTuple):
    """An assignment with all its puzzles and formulas, which are made once for a class."""

    assignment: Assignment
    solver: Solver | SolverError  # the error, if we cannot grade at all
    samples: list[Sample]
    problems: dict[Part, dict[str, list[Problem]]]  # of each test of a part's solver
    warnings: list[str]


def prepare(assignment: Assignment, solver_name: str, timeout: float | None) -> Exam:
    try:
        solver = maker = find_solver(solver_name, timeout or judge.TIMEOUT).tuned()
        with suppress(SolverError):  # the puzzles should not depend on --solver or --timeout
            maker = find_solver(timeout=judge.TIMEOUT).tuned()
        needs_samples = any(part.encoder or part.decoder for part in assignment.parts)
        samples, warnings = samples_for(assignment, maker) if needs_samples else ([], [])
        with_solvers = [part for part in assignment.parts if part.own_solver]
        ours = problems_for(maker, assignment.seed) if with_solvers else {}
        problems = {
            part: ours | (teachers_problems(part.formulas, maker) if part.formulas else {})
            for part in with_solvers
        }
        return Exam(assignment, solver, samples, problems, warnings)
    except SolverError as error:
        return Exam(assignment, error, [], {}, [])


def grade(exam: Exam, hand_in: Path | None) -> Marks:
    """In a copy of the hand-in or, if there is none, where the user stands."""
    marks, assignment = Marks(str(hand_in or "."), warnings=list(exam.warnings)), exam.assignment
    try:
        if isinstance(exam.solver, SolverError):
            raise exam.solver
        with scratch_folder() as scratch:
            copy = copy_of(hand_in, scratch, assignment.commands) if hand_in else HERE
            marks.warnings += copy.warnings
            with closing(Workspace(copy.folder, scratch, assignment)) as workspace:
                _run_tests(exam, exam.solver, workspace, marks)
        if copy.original:
            _start_commands_with(marks.tests, f"cd {quote(copy.original)}")
    except Exception as error:  # whatever this is, it is no verdict, and the class must go on
        undecided = Judgement("undecided", in_words(error))
        marks.tests = [t for part in assignment.parts for t in _not_run(exam, part, undecided)]
    marks.warnings = list(dict.fromkeys(marks.warnings))
    return marks


def in_words(error: Exception) -> str:
    if isinstance(error, Error):
        return "; ".join(filter(None, [str(error), error.tip]))
    if isinstance(error, OSError):
        return f"{Path(error.filename or 'a file').name}: {error.strerror}"
    return f"an error of ours: {error!r}"


def _start_commands_with(tests: list[Test], step: str | None) -> None:
    for test in tests:
        if step and test.command:
            test.command = f"{step} && {test.command}"


def _run_tests(exam: Exam, solver: Solver, workspace: Workspace, marks: Marks) -> None:
    """A build that fails stops only the tests that need it."""
    common, for_all = exam.assignment.build, _build(None, exam.assignment.build, workspace)
    marks.tests += for_all
    for part in exam.assignment.parts:
        tests = [] if _unbuilt(for_all) else _build(part.name, part.build, workspace)
        if why := _unbuilt([*for_all, *tests]):
            tests += _not_run(exam, part, why)
        else:
            of_programs = _test_part(exam, solver, part, workspace, marks.warnings)
            _start_commands_with(of_programs, part.build)
            tests += of_programs
        _start_commands_with(tests, common)
        marks.tests += tests


def _build(part: str | None, command: str | None, workspace: Workspace) -> list[Test]:
    if not command:
        return []
    attempt = workspace.run("build", command, {})
    built = attempt.fails(proved=False) if attempt.complaint else Judgement("passed")
    return [Test.of(part, "build", command, built)]


def _unbuilt(builds: list[Test]) -> Judgement | None:
    """What becomes of the tests that need these builds, unless all of them have passed."""
    for build in builds:
        if build.status == "undecided":
            return Judgement("undecided", build.message)
        if build.status != "passed":
            return Judgement("skipped", "the build failed")
    return None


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
        found = {name: own.judge(name, each) for name, each in exam.problems[part].items()}
        judged["own-solver"] = unless_one_answer(found)
        warnings += own.warnings() if found[SMALL].status == "passed" else ()
    return tests_of(part, judged, pair.form)


def _not_run(exam: Exam, part: Part, why: Judgement) -> list[Test]:
    puzzles = [sample.name for sample in exam.samples] or ["its puzzles"]
    decoded = [name for name in puzzles if name != SPELLINGS]
    formulas = exam.problems.get(part, TEST_NAMES)
    judged: dict[Program, Judgements] = {
        "encoder": dict.fromkeys(puzzles if part.encoder else [], why),
        "decoder": dict.fromkeys(decoded if part.decoder else [], why),
        "own-solver": dict.fromkeys(formulas if part.own_solver else [], why),
    }
    return tests_of(part, judged, dict.fromkeys(filter(None, [form_name(part)]), why))
