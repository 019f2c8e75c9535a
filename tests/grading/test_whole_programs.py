"""`program` marks a program that goes from a puzzle to its solution in one piece."""

import subprocess

import pytest
from support import answers
from support.grading import GOOD_DECODER, GOOD_ENCODER, encoder, graded

from sudoku_dimacs import grade

pytestmark = pytest.mark.slow


def whole(encode=GOOD_ENCODER, decode=GOOD_DECODER):
    """Return a command that reads a puzzle from standard input, and prints its solution."""
    return f"{encode} > f; minisat f r; {decode} r"


@pytest.mark.parametrize("files", ["", "< {puzzle}", "> {grid}"])
def test_a_right_program_passes_but_is_never_proved(files):
    marks = graded(program=f"({whole()}) {files}")
    assert (marks.status, marks.score) == ("passed", 1)
    assert {(test.program, test.proved) for test in marks.tests} == {("program", False)}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("losing", "end"), [("sed '1s/^./0/'", "first"), ("sed '$s/.$/0/'", "last")]
)
def test_a_lost_given_never_passes_by_luck(losing, end, seed):
    marks = graded(f"sizes = [4]\nseed = {seed}", program=whole(f"{losing} | {GOOD_ENCODER}"))
    failed = [test.name for test in marks.tests if test.status == "failed"]
    assert f"two puzzles that differ only in their {end} cell" in failed


def test_a_grid_for_a_puzzle_with_no_solution_fails():
    marks = graded(program=f"{whole()} || echo 1234 3412 2143 4321")
    assert [test.name for test in marks.tests if test.status != "passed"] == [
        "a puzzle with no solution"
    ]


@pytest.mark.parametrize("cheat", ["true", "cat", "echo 1234 3412 2143 4321", "echo No solution"])
def test_nothing_earns_nothing(cheat):
    marks = graded(program=cheat)
    assert (marks.status, marks.score) == ("failed", 0)


def test_the_command_repeats_the_failure():
    test = graded(program=f"{encoder('no-boxes')} > f; minisat f r >log 2>&1; {GOOD_DECODER} r")
    failure = next(each for each in test.tests if each.status == "failed")
    again = subprocess.run(failure.command, shell=True, capture_output=True, text=True)
    assert again.stdout == failure.output


def test_the_program_and_the_box_are_options_and_arguments_too():
    latin = whole(encoder("no-boxes"))
    [printed] = answers("grade", "--program", latin, "--box", "1x4")
    assert (printed["score"], printed["tests"][0]["program"]) == (1, "program")
    assert grade(program=latin, box="1x4").score == 1
    assert grade(program=latin, box="2x2").status == "failed"
