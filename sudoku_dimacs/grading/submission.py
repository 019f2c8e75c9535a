"""Grade one submission: copy it, build it, test each part, and share out the points.

A *submission* is one student's folder or archive. An `Exam` is the teacher's assignment with its
test cases, and a *part* is one task of that assignment. A *build* is a command, such as `make`,
that is run before the tests.

Whatever goes wrong on our side makes the tests that it affects "undecided". It never stops the rest
of the class, and never loses the marks of a part that is finished.
"""

import shutil
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from ..errors import Error, SolverError
from ..sat.solver import Solver
from ..system.process import scratch_folder
from . import repeating
from .arrival import Copy, copy_of, run_bits_that_were_missing
from .assignment import Part
from .exam import Exam, form_test_name
from .judging.points import tests_of
from .marks import Judgement, Marks, Test
from .records import failure
from .running.pipelines import PartRunner
from .running.workspace import GradingWorkspace
from .testing import tests_of_a_part


def grade(exam: Exam, submission: Path | None) -> Marks:
    """Return the marks of a folder or an archive, whose programs are run in a copy of it.

    With no submission, the programs are run in the current folder.
    """
    try:
        if isinstance(exam.solver, SolverError):
            raise exam.solver
        with scratch_folder() as scratch:
            if submission:
                marks = _grade_a_copy(exam, exam.solver, copy_of(submission, scratch), scratch)
            else:
                marks = _grade_in(exam, exam.solver, Path(), scratch, None)
    except Exception as error:  # whatever this is, it is no verdict, and the class must go on
        return undecided(exam, submission, in_words(error))
    warnings = list(dict.fromkeys([*exam.warnings, *marks.warnings]))
    return Marks(str(submission or "."), marks.tests, warnings)


def undecided(exam: Exam, submission: Path | None, why: str) -> Marks:
    """Return marks in which every test is undecided, for this reason."""
    judgement = Judgement("undecided", why)
    tests = [test for part in exam.assignment.parts for test in _not_run(exam, part, judgement)]
    return Marks(str(submission or "."), tests, list(exam.warnings))


def in_words(error: Exception) -> str:
    """Return any exception as one line for a teacher to read."""
    if isinstance(error, Error):
        return "; ".join(filter(None, [str(error), error.tip]))
    if isinstance(error, OSError):
        return f"{Path(error.filename or 'a file').name}: {error.strerror}"
    return f"an error of ours: {error!r}"


def _grade_a_copy(exam: Exam, solver: Solver, copy: Copy, scratch: Path) -> Marks:
    """Grade the copy in its innermost folder. If that earns nothing, try the folders above it.

    A submission that holds only `src/` may need `python3 enc.py` inside that folder, or
    `python3 src/enc.py` above it. To try both is simpler than to guess from the commands.
    """
    attempts = []
    for folder in reversed(copy.folders):
        marks = _grade_in(exam, solver, folder, scratch, copy)
        attempts.append((marks, folder))
        if marks.score:
            break

    def progress(attempt: tuple[Marks, Path]) -> tuple[float, int]:
        return attempt[0].score, -sum(test.lacks_a_file for test in attempt[0].tests)

    marks, folder = max(attempts, key=progress)
    started = run_bits_that_were_missing(copy, folder, exam.assignment.commands)
    marks.warnings[:0] = [
        *(f"{name} had no run bit, which was set in our copy" for name in started),
        *copy.warnings,
    ]
    _start_commands_with(marks.tests, repeating.entering(copy.original_of(folder), started))
    return marks


def _grade_in(exam: Exam, solver: Solver, folder: Path, scratch: Path, copy: Copy | None) -> Marks:
    """Run the builds and the tests in this folder, and return the marks.

    A failed build stops only the tests that need it. `copy` is the copy of the submission that the
    folder is in, or None if we are grading the current folder.
    """
    marks, shared_build = Marks(""), exam.assignment.build
    with closing(GradingWorkspace(folder, scratch, exam.assignment)) as workspace:
        builds = _build(None, shared_build, workspace)
        marks.tests += builds
        for part in exam.assignment.parts:
            try:
                if copy and not folder.exists():  # a program of an earlier part has deleted it
                    _copy_again(copy, scratch)
                    builds = _build(None, shared_build, workspace)
                tests = list(_grade_part(exam, solver, part, workspace, builds, marks.warnings))
            except Exception as error:
                tests = _not_run(exam, part, Judgement("undecided", in_words(error)))
            _start_commands_with(tests, repeating.building(shared_build))
            marks.tests += tests
    return marks


def _copy_again(copy: Copy, scratch: Path) -> None:
    shutil.rmtree(copy.folders[0], ignore_errors=True)
    copy_of(copy.submission, scratch)


def _grade_part(
    exam: Exam,
    solver: Solver,
    part: Part,
    workspace: GradingWorkspace,
    shared_builds: list[Test],
    warnings: list[str],
) -> Iterator[Test]:
    """Yield a test for the part's own build, if it has one, and then the tests of its programs.

    `shared_builds` has the test of the build that all parts share, if there is one. New warnings
    are appended to `warnings`.
    """
    builds = [] if _after_failed(shared_builds) else _build(part.name, part.build, workspace)
    yield from builds
    if judgement := _after_failed([*shared_builds, *builds]):
        yield from _not_run(exam, part, judgement)
    else:
        workspace.forget_time_outs()
        tests = tests_of_a_part(
            exam, PartRunner(exam.assignment, part, workspace, solver), warnings
        )
        _start_commands_with(tests, repeating.building(part.build))
        yield from tests


def _build(part: str | None, command: str | None, workspace: GradingWorkspace) -> list[Test]:
    """Run a build, and return it as a test that is worth no points. Return [] if there is none."""
    if not command:
        return []
    run = workspace.run_program("build", command, {})
    built = failure(run, proved=False) if run.complaint else Judgement("passed")
    return [Test.of(part, "build", command, built)]


def _after_failed(builds: list[Test]) -> Judgement | None:
    """Return None if these builds all passed, and else the judgement for the tests that need them.

    That judgement is "skipped", or "undecided" if the build has failed through our fault.
    """
    for build in builds:
        if build.status == "undecided":
            return Judgement("undecided", build.message)
        if build.status != "passed":
            return Judgement("skipped", "the build failed", lacks_a_file=build.lacks_a_file)
    return None


def _not_run(exam: Exam, part: Part, judgement: Judgement) -> list[Test]:
    """Return all tests of the part with the same judgement, and with their usual points."""
    names = exam.test_names(part)
    judged = {program: dict.fromkeys(each, judgement) for program, each in names.items()}
    return tests_of(part, judged, dict.fromkeys(filter(None, [form_test_name(part)]), judgement))


def _start_commands_with(tests: list[Test], step: str) -> None:
    """Put one more step before the command that repeats each failed test."""
    for test in tests:
        if step and test.command:
            test.command = f"{step} && {test.command}"
