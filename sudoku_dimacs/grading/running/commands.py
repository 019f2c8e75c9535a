"""Choose among the commands that an assignment lists for one program.

A handout may allow a compiled `./sud2sat` or a `sud2sat.py`, and a puzzle on standard input or in a
file. So an assignment can list several commands. We use the first that passes the first test. If
none does, we use the first whose output is of the right kind: a formula, a grid or a verdict.
"""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...system.endings import words_of
from ...system.program_run import ProgramRun
from ...text import listed, printable
from ..exam import Exam
from ..judging.decoder import judge_decoder
from ..judging.encoder import judge_encoder
from ..judging.printed_grids import fault_in_output, has_a_grid
from ..judging.solver import fault_in_answer, has_a_verdict
from ..marks import Judgement, Program
from ..problems import FIRST_PROBLEM
from ..records import Solving, failure
from ..samples import Sample
from .pairs import run_pair
from .pipelines import PartRunner


class Attempt(NamedTuple):
    """How one command did on the first test.

    We rank the commands by these three flags, of which an earlier one counts more than a later one.
    """

    run: ProgramRun
    passes: bool
    is_of_the_right_kind: bool
    is_in_doubt: bool = False  # its encoder may be the reason why a decoder prints no grid


def with_working_commands(
    runner: PartRunner, exam: Exam
) -> tuple[PartRunner, list[str], dict[Program, Judgement]]:
    """Return a runner that has only the chosen command for each program, and what to tell of that.

    The notes say which command we used. If no command of a program gives output of the right kind,
    the dictionary has the judgement for all of its tests.
    """
    notes, without_a_command = [], {}
    for program, (attempt, kind) in FIRST_TESTS.items():
        if len(commands := runner.part.commands_of(program)) < 2:
            continue
        attempts: dict[str, Attempt] = {}
        for command in commands:
            attempts[command] = attempt(_using(runner, program, command), exam)
            if attempts[command].passes:
                break
        command = max(attempts, key=lambda each: attempts[each][1:])
        if any(attempts[command][1:]):
            notes.append(f"of the commands allowed for the {program}, we used: {command}")
        else:
            runs = _of_files_that_exist(attempts, runner.workspace.folder)
            command, without_a_command[program] = next(iter(runs)), _failure_of_all(runs, kind)
        runner = _using(runner, program, command)
    runner.workspace.forget_time_outs()
    return runner, notes, without_a_command


def _using(runner: PartRunner, program: Program, command: str) -> PartRunner:
    return replace(runner, part=runner.part.with_command(program, command), _last_encoded=None)


def _of_files_that_exist(attempts: Mapping[str, Attempt], folder: Path) -> dict[str, ProgramRun]:
    """Return the runs of the commands whose files are in the submission, or else of all commands.

    If this machine lacks a command's interpreter, the run does not show whether its file exists.
    """

    def exists(command: str, run: ProgramRun) -> bool:
        paths = (folder / word for word in words_of(command) if not Path(word).is_absolute())
        return (
            any(map(os.path.isfile, paths)) if run.outcome == "our fault" else not run.lacks_a_file
        )

    runs = {command: attempt.run for command, attempt in attempts.items()}
    missing = {command: run for command, run in runs.items() if run.lacks_a_file}
    return {c: run for c, run in runs.items() if exists(c, run)} or missing or runs


def _failure_of_all(runs: Mapping[str, ProgramRun], kind: str) -> Judgement:
    """Return the judgement on a program whose commands all fail to give a `kind`, such as a grid.

    It is undecided if this machine could not run one of them.
    """
    shown = max(runs.values(), key=lambda run: run.outcome == "our fault")
    if shown.lacks_a_file:
        return failure(shown)
    lines = [f"none of the allowed commands gives a {kind}:"]
    for command, run in runs.items():
        printed = "something else" if run.printed.strip() else "nothing"
        ending = run.complaint or f"it ended normally, and printed {printed}"
        files = f"; it wrote {listed(run.new_files)}" if run.new_files else ""
        lines.append(printable(f"{command}: {ending}{files}"))
    return failure(shown)._replace(message="\n".join(lines))


def _first_solvable(samples: Sequence[Sample]) -> Sample:
    return next((sample for sample in samples if sample.solution), samples[0])


def _try_encoder(runner: PartRunner, exam: Exam) -> Attempt:
    """Try the encoder, without its decoder, whose command may not be chosen yet.

    If we cannot tell what its variables mean, it passes here if its formulas have a model just for
    the puzzles that have a solution. One that ignores its input does not manage that.
    """
    sample = _first_solvable(exam.samples)
    alone = replace(runner, part=runner.part._replace(decoder=(), skip=()))
    [record] = run_pair(alone, [sample])
    pipeline, status = record.pipelines[sample], judge_encoder(record, [sample])[sample].status
    assert pipeline.encoded
    passes = status == "passed" or (
        status == "undecided"
        and pipeline.has_the_right_verdict
        and all(
            alone.encode_and_solve(s).has_the_right_verdict for s in exam.samples if not s.solution
        )
    )
    return Attempt(pipeline.encoded, passes, pipeline.cnf is not None)


def _try_decoder(runner: PartRunner, exam: Exam) -> Attempt:
    """Try the decoder on its encoder's result, and if it fails on that, on results of our own."""
    sample = _first_solvable(exam.samples)
    [record] = run_pair(replace(runner, part=runner.part._replace(skip=())), [sample])
    assert record.decoder
    runs = [
        each.run for d in (record.decoder.own, *record.decoder.ours.values()) for each in d[sample]
    ]
    status = judge_decoder(record, [sample])[sample].status
    is_in_doubt = status == "undecided" and runs[0].outcome != "our fault"
    prints_a_grid = any(has_a_grid(run, sample.puzzle) for run in runs)
    return Attempt(runs[0], status == "passed", prints_a_grid, is_in_doubt)


def _try_solver(runner: PartRunner, exam: Exam) -> Attempt:
    run = runner.solve_formula(FIRST_PROBLEM)
    passes = not fault_in_answer(runner.part, Solving(FIRST_PROBLEM, run))
    return Attempt(run, passes, has_a_verdict(run))


def _try_whole_program(runner: PartRunner, exam: Exam) -> Attempt:
    sample = _first_solvable(exam.program_samples)
    run = runner.solve_whole(sample)
    return Attempt(run, not fault_in_output(run, sample), has_a_grid(run, sample.puzzle))


# For each program, its first test and the kind of output that it should give. The encoder comes
# before the decoder, whose test needs it.
FIRST_TESTS: dict[Program, tuple[Callable[[PartRunner, Exam], Attempt], str]] = {
    "encoder": (_try_encoder, "formula"),
    "decoder": (_try_decoder, "grid"),
    "own-solver": (_try_solver, "verdict"),
    "program": (_try_whole_program, "grid"),
}
