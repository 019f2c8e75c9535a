"""Test the programs of one part of an assignment, once they are built.

This module takes turns between `running/`, which starts the programs, and `judging/`. Usually one
round is enough. A further one may be needed to tell a fixed answer from a right one, or to find out
which whitespace a program misreads.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..sudoku.layouts import SINGLE_GAPS, Spelling
from ..text import listed
from .assignment import Part
from .exam import Exam, form_test_name
from .judging.pairs import judge_pair
from .judging.points import Judgements, may_be_a_fixed_answer, tests_of, unless_only_one_answer
from .judging.solver import judge_solver, solver_warnings
from .judging.whole_program import judge_whole_program
from .marks import Program, Test
from .running.commands import with_working_commands
from .running.own_solver import run_oddities, run_solver_tests
from .running.pairs import run_pair
from .running.pipelines import PartRunner
from .samples import OTHER_SPELLINGS


class Round(NamedTuple):
    """The outcome of running and judging each of a part's programs once on its tests."""

    judged: dict[Program, Judgements]
    form: Judgements  # the test of the required encoding and numbering, if there is one
    warnings: list[str]


def tests_of_a_part(exam: Exam, runner: PartRunner, warnings: list[str]) -> list[Test]:
    """Run and judge each of the programs of the runner's part, and return the tests with points.

    New warnings are appended to `warnings`.
    """
    asked, names = runner.part, exam.test_names(runner.part)
    runner, notes, without_a_command = with_working_commands(runner, exam)
    judged, form, its_warnings = _round(exam, runner, asked)
    warnings += notes + its_warnings
    counted: dict[Program, Judgements] = {}
    for program, tests in names.items():
        if program in without_a_command:
            counted[program] = dict.fromkeys(tests, without_a_command[program])
            continue
        judgements = judged[program]
        if exam.asks_for_two_answers(program):
            if asked.skip and may_be_a_fixed_answer(judgements):
                of_all_tests = _round(exam, _with_only(runner, program), asked).judged[program]
                judgements = {**of_all_tests, **judgements}
            judgements = unless_only_one_answer(judgements)
        kept = {name: judgements[name] for name in tests}
        counted[program] = _with_misread_gaps(kept, exam, runner, program)
    return tests_of(runner.part, counted, form)


def _round(exam: Exam, runner: PartRunner, asked: Part) -> Round:
    """Run the programs of the runner's part on the tests that it keeps, and judge them.

    `asked` is that part as the assignment has it, with all of its commands.
    """
    part, this_round = runner.part, Round({}, {}, [])
    if part.encoder or part.decoder:
        pair = judge_pair(run_pair(runner, exam.samples), form_test_name(part))
        this_round = Round(
            {"encoder": pair.encoder, "decoder": pair.decoder}, pair.form, pair.warnings
        )
    if part.own_solver:
        solvings = run_solver_tests(runner, exam.problems[asked])
        this_round.judged["own-solver"] = judge_solver(part, solvings)
        this_round.warnings.extend(solver_warnings(part, run_oddities(runner, solvings)))
    if part.program:
        runs = {s: runner.solve_whole(s) for s in exam.program_samples if part.keeps(s.name)}
        this_round.judged["program"] = judge_whole_program(runs)
    return this_round


def _with_only(runner: PartRunner, program: Program) -> PartRunner:
    """Return a runner for all tests of this program, even those under `skip`, and of no other.

    An encoder and its decoder stay together, since each is needed to judge the other.
    """
    part = runner.part
    alone = Part(part.name, numbering=part.numbering, model=part.model)
    pair: tuple[Program, ...] = ("encoder", "decoder")
    for each in pair if program in pair else (program,):
        alone = alone.with_command(each, *part.commands_of(each))
    runner.workspace.forget_time_outs()
    return replace(runner, part=alone, _last_encoded=None)


def _with_misread_gaps(
    judgements: Judgements, exam: Exam, runner: PartRunner, program: Program
) -> Judgements:
    """Add the whitespace that the program misreads to its failures under the layout `loose`."""
    assignment = exam.assignment
    is_usual = assignment.layout == "loose"
    is_used = is_usual or any(each.layout == "loose" for each in assignment.other_spellings)
    failed = [
        name
        for name, judgement in judgements.items()
        if judgement.status == "failed" and (is_usual or name == OTHER_SPELLINGS)
    ]
    if not (is_used and failed and program in ("encoder", "program")):
        return judgements
    if not (misread := list(_misread_gaps(exam, _with_only(runner, program), program))):
        return judgements
    remark = f"; under the layout 'loose', it misreads {listed(misread)}"
    return {
        name: each._replace(message=f"{each.message}{remark}") if name in failed else each
        for name, each in judgements.items()
    }


def _misread_gaps(exam: Exam, runner: PartRunner, program: Program) -> Iterator[str]:
    """Yield each kind of whitespace that, by itself, makes the program fail on the first puzzle."""
    spellings = [Spelling(layout, exam.assignment.blank) for layout in ("rows", *SINGLE_GAPS)]
    samples = [
        exam.samples[0]._replace(name=each.layout, other_spelling=each) for each in spellings
    ]
    judged = _round(
        exam._replace(samples=samples, program_samples=samples), runner, runner.part
    ).judged[program]
    if judged["rows"].status != "failed":
        yield from (gap for gap in SINGLE_GAPS if judged[gap].status == "failed")
