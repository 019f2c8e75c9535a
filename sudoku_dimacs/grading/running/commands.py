"""Choose among the commands that an assignment lists for one program.

A handout may allow a compiled `./sud2sat` or a `sud2sat.py`, and a puzzle on standard input or in a
file. So an assignment can list several commands. We try them on the first input, and use the first
that gives the right kind of output. Whether that output is correct does not matter yet.
"""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ...encoding.recipe import Recipe
from ...sat.encoder_output import formula_in
from ...system.endings import words_of
from ...system.program_run import ProgramRun
from ..exam import Exam
from ..judging.printed_grids import has_a_grid
from ..judging.solver import has_a_verdict
from ..marks import Program
from ..problems import FIRST_PROBLEM
from ..samples import Sample
from .pairs import our_input
from .pipelines import PartRunner

# A trial runs a program once. It returns the run, and True if the output is of the right kind.
Trial = Callable[[PartRunner, Exam], tuple[ProgramRun, bool]]


def with_working_commands(runner: PartRunner, exam: Exam) -> tuple[PartRunner, list[str]]:
    """Return a runner that has only the chosen command for each program, and notes for the student.

    There is a note for each program that had several commands, which says which one we used.
    """
    notes = []
    for program, trial in TRIALS.items():
        if len(commands := runner.part.commands_of(program)) < 2:
            continue
        failures: dict[str, ProgramRun] = {}
        for command in commands:
            run, works = trial(_using(runner, program, command), exam)
            if works:
                break
            failures[command] = run
        else:
            command = _likeliest(failures, runner.workspace.folder)
        runner = _using(runner, program, command)
        notes.append(f"of the commands allowed for the {program}, we used: {command}")
    runner.workspace.forget_time_outs()
    return runner, notes


def _using(runner: PartRunner, program: Program, command: str) -> PartRunner:
    return replace(runner, part=runner.part.with_command(program, command), _last_encoded=None)


def _likeliest(failures: Mapping[str, ProgramRun], folder: Path) -> str:
    """Return the command that the student most likely meant, when all of them have failed.

    We prefer a command that did not fail for lack of a file, then one that names a file in the
    submission's `folder`, and then the earlier one. Its failure is the one worth showing.
    """

    def rank(command: str) -> tuple[bool, bool]:
        paths = (folder / word for word in words_of(command) if not Path(word).is_absolute())
        return failures[command].lacks_a_file, not any(map(os.path.isfile, paths))

    return min(failures, key=rank)


def _first_solvable(samples: Sequence[Sample]) -> Sample:
    return next((sample for sample in samples if sample.solution), samples[0])


def _try_encoder(runner: PartRunner, exam: Exam) -> tuple[ProgramRun, bool]:
    run = runner.encode(_first_solvable(exam.samples))
    return run, formula_in(run)[0] is not None


def _try_decoder(runner: PartRunner, exam: Exam) -> tuple[ProgramRun, bool]:
    """Try the decoder, and return its run and whether it printed a grid.

    The decoder gets the result for its encoder's formula. If that gives no grid, it is tried again
    with the result for a formula of our own.
    """
    sample = _first_solvable(exam.samples)
    run = runner.pipeline(sample).decoded
    if not run or not has_a_grid(run, sample.puzzle):
        recipe = Recipe("extended", numbering=runner.part.numbering or "cell")
        run = runner.decode(sample, our_input(sample, recipe))
    return run, has_a_grid(run, sample.puzzle)


def _try_solver(runner: PartRunner, exam: Exam) -> tuple[ProgramRun, bool]:
    run = runner.solve_formula(FIRST_PROBLEM)
    return run, has_a_verdict(run)


def _try_whole_program(runner: PartRunner, exam: Exam) -> tuple[ProgramRun, bool]:
    sample = _first_solvable(exam.program_samples)
    run = runner.solve_whole(sample)
    return run, has_a_grid(run, sample.puzzle)


# The encoder comes before the decoder, whose trial needs it.
TRIALS: dict[Program, Trial] = {
    "encoder": _try_encoder,
    "decoder": _try_decoder,
    "own-solver": _try_solver,
    "program": _try_whole_program,
}
