"""The text that `grade` prints tells a student what each test was worth, and what to do next."""

import os
import subprocess

from support import cli, saved
from support.grading import GOOD_DECODER, GOOD_ENCODER, decoder, encoder, graded


def feedback(*parts, top=""):
    """Return the lines that `grade` prints for parts that are given as dictionaries."""
    keys = ("".join(f"{key} = '''{value}'''\n" for key, value in part.items()) for part in parts)
    saved("a.toml", f"sizes = [4]\n{top}\n" + "".join(f"[[part]]\n{each}" for each in keys))
    return cli("grade", "--assignment", "a.toml").stdout.splitlines()


def test_it_opens_and_closes_with_the_score_and_each_test_shows_its_points():
    lines = feedback({"encoder": GOOD_ENCODER, "decoder": decoder("no-last-digit")})
    assert lines[0] == "Score: 0.5 of 1 points"
    assert lines[2] == "passed     encoder: a usual puzzle [0.125 of 0.125]"
    assert lines[6] == "failed     decoder: a usual puzzle [0 of 0.125]"
    assert lines[-1] == "4 tests passed, 3 failed and 1 skipped, with 0.5 of 1 points"


def test_every_undecided_test_shows_its_reason_beside_a_failed_one():
    lines = feedback({"encoder": f"grep -q '[1-9]' {{puzzle}} && {encoder('shuffled')} {{puzzle}}"})
    undecided = [line for line in lines if line.startswith("undecided")]
    assert any(line.startswith("failed") for line in lines)
    assert len(undecided) == 3
    assert all("can be tested only with its decoder" in line for line in undecided)


def test_a_part_that_was_not_handed_in_takes_one_line():
    lines = feedback({"encoder": GOOD_ENCODER}, {"encoder": "./enc2", "decoder": "./dec2"})
    assert [line for line in lines if "part 2" in line] == [
        "failed     part 2, encoder and decoder: not handed in [0 of 1] (there is no ./enc2)"
    ]


def test_a_failure_in_the_test_of_layouts_names_the_layout_and_the_blank():
    marks = graded("sizes = [4]\nblank = ['0', '.', '*']", encoder=encoder("few-blanks"))
    assert marks.tests[4].message.startswith("with the layout 'rows' and the blank '*': ")


def test_a_decoder_of_s_and_v_lines_is_pointed_to_the_key_for_those():
    message = graded(encoder=GOOD_ENCODER, decoder=decoder("v-lines")).tests[4].message
    assert message.endswith('it works if the assignment has result = "competition"')
    assert "competition" not in graded(encoder=GOOD_ENCODER, decoder="false").tests[4].message


def test_the_command_runs_as_printed_after_a_build_of_several_lines():
    build = 'build = """\n# make the script\necho "echo Hello" > enc\nchmod +x enc\n"""'
    lines = feedback({"encoder": "./enc", "decoder": GOOD_DECODER}, top=build)
    os.remove("enc")
    subprocess.run(lines[lines.index("To repeat it:") + 1], shell=True, check=True)
    with open("grade-formula.cnf") as formula:
        assert formula.read() == "Hello\n"


def test_each_different_cause_is_told():
    lines = feedback({"decoder": f"grep -q UNSAT {{result}} && echo {'0' * 16} || echo done"})
    causes = [line for line in lines if line.startswith("Cause")]
    assert len(causes) == 2
    assert "although there is no solution" in causes[1]


def test_the_commands_that_were_tried_are_lines_of_the_feedback_and_one_field_of_the_csv():
    saved("a.toml", "sizes = [4]\n[[part]]\nencoder = ['true', 'false']")
    assert "\n    false: it ended with exit status 1" in cli("grade", "--assignment=a.toml").stdout
    _, row = cli("grade", "--assignment=a.toml", "--format=csv").stdout.splitlines()
    assert "printed nothing | false: it ended" in row
