"""An assignment file can state what real course handouts ask for."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from support import ROOT, program, saved
from support.grading import GOOD_DECODER, GOOD_ENCODER, decoder, encoder, graded, pair

from sudoku_dimacs import InputError, run

pytestmark = pytest.mark.slow

SPELLINGS = "sizes = [4]\nlayout = ['rows', 'line', 'spaced']\nblank = ['0', '.', '*']"


@pytest.mark.parametrize("numbering", ["plain", "shuffled"])
def test_every_spelling_that_the_handout_allows_is_one_more_test(numbering):
    marks = pair(numbering, SPELLINGS)
    assert (marks.score, marks.tests[4].name) == (1, "the other layouts and blanks")
    assert [test.program for test in marks.tests] == ["encoder"] * 5 + ["decoder"] * 4


@pytest.mark.parametrize(
    ("command", "given"),
    [(encoder("few-blanks"), "*"), (f"tr ' ' 0 | {GOOD_ENCODER}", " ")],
    ids=["a blank", "a layout"],
)
def test_one_spelling_that_is_misread_fails_it(command, given):
    marks = graded(SPELLINGS, encoder=command)
    assert (marks.score, given in marks.tests[4].input) == (0.8, True)


@pytest.mark.parametrize("program_name", ["encoder", "decoder"])
def test_a_test_is_worth_the_same_if_it_is_not_run(program_name):
    part = {program_name: "true", "numbering": "cell"}
    run, unbuilt = (graded(SPELLINGS, build=build, **part).tests[1:] for build in ("true", "false"))
    assert [(t.name, t.points) for t in run] == [(t.name, t.points) for t in unbuilt]


def test_a_decoder_may_read_s_and_v_lines():
    top = "sizes = [4]\nresult = 'competition'"
    assert pair("v-lines", top).score == graded(top, decoder=decoder("v-lines")).score == 1
    failure = graded(top, encoder=GOOD_ENCODER, decoder=GOOD_DECODER).tests[4]
    assert failure.input.startswith("s SATISFIABLE\nv ")
    subprocess.run(failure.command, shell=True, capture_output=True)
    with open("grade-result.txt") as result:
        assert result.read() == failure.input


def test_each_of_the_teachers_formulas_is_a_test():
    os.mkdir("hidden")
    saved("hidden/guess.cnf", "c mine\r\np cnf 2 3\r\n1 2 0\r\n-1 2 0\r\n-1 -2 0\r\n")
    saved("hidden/satlib.dimacs", "p cnf 1 2\n1 0\n-1 0\n%\n0\n")
    saved("hidden/guess.cnf.out", "SAT\n-1 2 0\n")
    saved("hidden/README", "Not for students.")
    solver = program("dpll.py", "list", "never-backtracks")
    guess, satlib = graded(own_solver=solver, formulas="hidden").tests[5:]
    assert (guess.name, guess.status, satlib.status) == ("guess.cnf", "failed", "passed")
    assert guess.input.startswith("c mine\np cnf 2 3\n")
    again = subprocess.run(guess.command, shell=True, capture_output=True, text=True)
    assert again.stdout == guess.output
    saved("hidden/bad.cnf", "p cnf 1 1\n1 x 0\n")
    with pytest.raises(InputError, match=r"bad\.cnf, line 2"):
        graded(own_solver=solver, formulas="hidden")


RECIPES = (ROOT / "docs" / "grading.md").read_text().replace("\\|", "|")


def test_the_docs_recipe_for_fixed_file_names():
    [recipe] = re.findall(r"`(rm -f out.cnf .*?)`", RECIPES)
    saved("encode", f"echo Reading...; {GOOD_ENCODER} in.txt out.cnf").chmod(0o755)
    assert graded(encoder=recipe).score == 1
    saved("encode", "echo Reading...")
    assert "out.cnf" in graded(encoder=recipe).tests[0].message


@pytest.mark.parametrize(
    ("row", "printed"),
    [
        (0, "Yes\n1 -2 3"),
        (1, "SAT\nx1 = True\nx2 = False\nx3 = True"),
        (2, "branch result: UNSAT\nSAT\n1 3"),
    ],
)
def test_the_docs_pipes_for_other_forms_of_a_result(row, printed):
    saved("dpll", f"echo '{printed}'").chmod(0o755)
    pipe = re.findall(r"`(\./dpll \{cnf\} \| .*?)`", RECIPES)[row]
    assert run("p cnf 3 3\n1 0\n-2 0\n3 0\n", solver=pipe).text == "SAT\n1 -2 3 0\n"


def test_the_layout_loose_has_every_kind_of_whitespace():
    top = "sizes = [4]\nlayout = ['rows', 'loose']"
    assert graded(top, encoder=GOOD_ENCODER).score == 1
    for gap, name in ((" ", "spaces"), ("\\t", "tabs"), ("\\r", "Windows' line ends (CRLF)")):
        test = graded(top, encoder=f"tr '{gap}' 0 | {GOOD_ENCODER}").tests[4]
        assert (test.status, test.message.endswith(f"it misreads {name}")) == ("failed", True)
    stops = graded("sizes = [4]\nlayout = 'loose'", program=f"sed '/^$/q' | {WORKING['program']}")
    assert stops.tests[0].message.endswith("it misreads empty lines")


def test_a_box_of_one_row_asks_for_a_latin_square():
    assert pair("no-boxes", "box = '1x4'").score == 1
    assert pair("no-boxes", "box = '1x5'").score == 1
    assert graded("box = '1x4'", encoder=GOOD_ENCODER).status == "failed"


def test_a_skipped_test_is_not_run_and_the_others_share_its_points():
    marks = graded(encoder=f"tee -a seen | {GOOD_ENCODER}", skip=["empty", "last cell"])
    assert [(test.name, test.points) for test in marks.tests] == [
        ("a usual puzzle", 0.5),
        ("a puzzle with no solution", 0.5),
    ]
    assert len(Path("seen").read_text().split()) == 2 * 4


WORKING = {
    "encoder": GOOD_ENCODER,
    "decoder": GOOD_DECODER,
    "own_solver": program("dpll.py", "list", "none"),
    "program": f"{GOOD_ENCODER} > f; minisat f r; {GOOD_DECODER} r",
}


@pytest.mark.parametrize("kind", WORKING)
def test_of_several_commands_the_first_that_gives_the_right_kind_of_output_is_used(kind):
    commands = ["./absent", "echo usage: give me a file", WORKING[kind], "touch ran"]
    skip = {"skip": ["small", "search", "no solution"]} if kind == "own_solver" else {}
    marks = graded(**{kind: commands}, **skip)
    assert (marks.score, os.path.exists("ran")) == (1, False)
    assert marks.warnings[0].endswith(f"we used: {WORKING[kind]}")


@pytest.mark.parametrize("habits", ["plain", "shuffled"])
def test_a_command_that_passes_wins_over_one_that_falls_back_on_its_own_puzzle(habits):
    ignores_its_input = f"echo ....3..1.....24. | {encoder(habits)}"
    marks = graded(encoder=[ignores_its_input, encoder(habits)], decoder=decoder(habits))
    assert marks.score == 1


@pytest.mark.parametrize("kind", ["decoder", "program"])
def test_a_usage_message_with_a_grid_does_not_win(kind):
    assert graded(**{kind: ["echo usage: 1234 3412 2143 4321", WORKING[kind]]}).score == 1


def test_if_no_command_passes_the_first_of_the_right_kind_is_used():
    marks = graded(encoder=["echo Hello", encoder("one-line"), encoder("shifted")])
    assert marks.warnings[0].endswith(f"we used: {encoder('one-line')}")


def test_if_no_command_works_each_whose_files_exist_has_a_line():
    saved("enc.sh", '[ "$1" ] || { echo give a file >&2; exit 2; }; echo 1 0 > p.cnf')
    commands = ["./enc", "ruby0 enc.rb", "sh enc.sh", "sh enc.sh {puzzle}"]
    marks = graded(encoder=commands, decoder=GOOD_DECODER)
    assert (marks.score, marks.warnings, marks.tests[0].status) == (0.5, [], "failed")
    _, first, second = marks.tests[0].message.splitlines()
    assert first.startswith("sh enc.sh: it ended with exit status 2: give a file")
    assert second == "sh enc.sh {puzzle}: it ended normally, and printed nothing; it wrote p.cnf"
    assert graded(encoder=["sh enc.sh", "sh0 enc.sh"]).status == "undecided"
    assert graded(encoder=["ruby0 enc.rb", "./enc2"]).tests[0].message == "there is no ./enc2"


@pytest.mark.parametrize(
    ("kind", "fixed"),
    [
        ("program", "echo 1234 3412 2143 4321"),
        ("encoder", "echo 1 0 -1 0"),
        ("decoder", "true"),
    ],
)
def test_skip_does_not_make_a_fixed_answer_pay(kind, fixed):
    skip = (
        ["usual", "last cell", "first cell", "no solution"]
        if kind == "program"
        else ["usual", "last cell", "empty"]
    )
    assert graded(**{kind: fixed}, skip=skip).score == 0
    assert graded(**{kind: WORKING[kind]}, skip=skip).score == 1
