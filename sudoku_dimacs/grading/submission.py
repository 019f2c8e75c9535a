"""Grade one submission: build it, run each part's tests, and share out the points."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ..checking import judge
from ..errors import InputError, SolverError
from ..sat.shell import quote
from ..sat.solver import Solver, find_solver
from . import solvers
from .assignment import Assignment, Part
from .encoder_and_decoder import EncoderAndDecoder
from .marks import Marks, Program, Test
from .samples import Sample, samples_for
from .workspace import Hangs, Workspace, workspace_for


class Exam(NamedTuple):
    """An assignment with all its puzzles and formulas, which are made once for a class."""

    assignment: Assignment
    solver: Solver | SolverError  # the error, if we cannot grade at all
    samples: list[Sample]
    problems: dict[str, list[solvers.Problem]]
    warnings: list[str]


def prepare(assignment: Assignment, solver_name: str, timeout: float | None) -> Exam:
    try:
        solver = maker = find_solver(solver_name, timeout or judge.TIMEOUT).tuned()
        with suppress(SolverError):  # the puzzles should not depend on --solver or --timeout
            maker = find_solver(timeout=judge.TIMEOUT).tuned()
        needs_samples = any(part.encoder or part.decoder for part in assignment.parts)
        samples, warnings = samples_for(assignment, maker) if needs_samples else ([], [])
        needs_problems = any(part.own_solver for part in assignment.parts)
        problems = solvers.problems_for(maker) if needs_problems else {}
        return Exam(assignment, solver, samples, problems, warnings)
    except SolverError as error:
        return Exam(assignment, error, [], {}, [])


def check_folder(folder: Path) -> None:
    if not os.path.isdir(folder):
        raise InputError(f"{folder}: this is no folder", "each submission is a folder of its own")


def grade(exam: Exam, folder: Path | None) -> Marks:
    assignment, marks = exam.assignment, Marks(str(folder or "."), warnings=list(exam.warnings))
    tests = {part: _tests_of(part, exam) for part in assignment.parts}
    marks.tests = [test for some in tests.values() for test in some]
    try:
        if isinstance(exam.solver, SolverError):
            raise exam.solver
        with workspace_for(folder, assignment.timeout) as workspace:
            if not assignment.build or _builds(assignment.build, workspace, marks):
                for part, some in tests.items():
                    marks.warnings += _test_part(exam, exam.solver, part, some, workspace)
    except (SolverError, OSError) as error:  # no fault of the student's
        cause = "; ".join(filter(None, [str(error), getattr(error, "tip", None)]))
        for test in marks.tests:
            if test.status == "skipped":
                test.ends("undecided", cause)
    going_there = f"cd {quote(folder)}" if folder else None
    for test in marks.tests:
        if test.command:
            build = assignment.build if test.program != "build" else None
            test.command = " && ".join(filter(None, [going_there, build, test.command]))
    marks.warnings = list(dict.fromkeys(marks.warnings))
    return marks


def _tests_of(part: Part, exam: Exam) -> list[Test]:
    """All of them count as skipped until they have run."""
    puzzles = [sample.name for sample in exam.samples] or ["its puzzles"]
    programs: dict[Program, tuple[str | None, Sequence[str]]] = {
        "encoder": (part.encoder, puzzles),
        "decoder": (part.decoder, puzzles),
        "own-solver": (part.own_solver, solvers.TEST_NAMES),
    }
    named = [
        (program, name)
        for program, (command, names) in programs.items()
        if command
        for name in names
    ]
    return [
        Test(part.name, program, name, points=part.points / len(named)) for program, name in named
    ]


def _builds(command: str, workspace: Workspace, marks: Marks) -> bool:
    build = Test(None, "build", command, command=command)
    if complaint := workspace.run(build, command, {}).complaint:
        for test in marks.tests:
            test.ends("skipped", "the build failed")
    marks.tests.insert(0, build.ends("failed" if complaint else "passed", complaint))
    return not complaint


def _test_part(
    exam: Exam, solver: Solver, part: Part, tests: list[Test], workspace: Workspace
) -> Iterator[str]:
    """Yields the warnings. A decoder runs just after its encoder, which may have left it a file."""
    named = {(test.program, test.name): test for test in tests}
    for n, samples in groupby(exam.samples, lambda sample: sample.puzzle.board.size):
        pair = EncoderAndDecoder(exam.assignment, part, n, workspace, solver)
        for sample in samples:
            encoder = named.get(("encoder", sample.name))
            decoder = named.get(("decoder", sample.name))
            _test_sample(pair, sample, encoder, decoder)
        yield from pair.warnings[:1]
    if part.own_solver:
        own = solvers.OwnSolver(part, workspace, solver)
        for name, problems in exam.problems.items():
            with _ending_early(named["own-solver", name]):
                own.test(named["own-solver", name], problems)
        if named["own-solver", solvers.SMALL].status == "passed":
            yield from own.warnings()


def _test_sample(
    pair: EncoderAndDecoder, sample: Sample, encoder: Test | None, decoder: Test | None
) -> None:
    own = None
    if encoder:
        with _ending_early(encoder):
            own = pair.test_encoder(sample, encoder)
    if encoder and own and own[1].status != "correct":
        with _ending_early(encoder, decoder):
            pair.test_together(sample, own[0], encoder, decoder)
    elif decoder:
        with _ending_early(decoder):
            pair.test_decoder(sample, decoder, encoder, own)


@contextmanager
def _ending_early(*tests: Test | None) -> Iterator[None]:
    try:
        yield
    except (Hangs, SolverError) as error:
        for test in filter(None, tests):
            test.ends("skipped" if isinstance(error, Hangs) else "undecided", str(error))
