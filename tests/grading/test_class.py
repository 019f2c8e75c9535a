"""A class of submissions: the four formats, bad assignments, and programs that misbehave."""

import csv
import json
import os
import signal
import subprocess
from pathlib import Path

import pytest
from support import COMMAND, ROOT, answers, cli, program, saved
from support.processes import as_on_a_terminal, has_ended

from sudoku_dimacs import InputError, grade
from sudoku_dimacs.grading.assignment import Part, read_assignment
from sudoku_dimacs.text import Source

GOOD = program("sud2sat.py", "none")
ASSIGNMENT = "sizes = [4]\ntimeout = 2\n[[part]]\nname = 'one'\nencoder = 'sh enc.sh'\npoints = 4\n"
OPTIONS = ["--assignment", "a.toml"]


@pytest.fixture(autouse=True)
def _assignment(_own_folder):
    saved("a.toml", ASSIGNMENT)


def submission(name, script):
    """Make a submission's folder, with this shell script as its encoder."""
    os.mkdir(name)
    saved(f"{name}/enc.sh", script)
    return name


def test_one_submission_tells_its_bug_once():
    done = cli("grade", submission("a", "echo 'Enter a puzzle:'"), *OPTIONS)
    assert (done.returncode, done.stdout.count("failed     encoder")) == (1, 4)
    for part in (
        "It was given:\n    ",
        "It wrote:\n    Enter a puzzle:",
        "not DIMACS",
        "cd a && printf",
    ):
        assert done.stdout.count(part) == 1


def test_a_class_in_each_format():
    folders = [submission("=a\x1b[2J $(touch ran)", r"printf '=<b>\033[2J'"), submission("b", GOOD)]
    bad, good = answers("grade", *folders, *OPTIONS)
    assert list(good) == ["submission", "status", "score", "max_score", "warnings", "tests"]
    assert [(each["status"], each["score"]) for each in (bad, good)] == [
        ("failed", 0),
        ("passed", 4),
    ]
    assert {"part": "one", "program": "encoder", "proved": True}.items() <= bad["tests"][0].items()
    table = cli("grade", *folders, *OPTIONS).stdout
    assert table.endswith("passed        4 of 4\n\n1 passed, 1 failed\n")
    rows = list(
        csv.DictReader(cli("grade", *folders, *OPTIONS, "--format", "csv").stdout.splitlines())
    )
    assert [(row["submission"][:3], row["one"]) for row in rows] == [("'=a", "0"), ("b", "4.0")]
    results = json.loads(cli("grade", folders[0], *OPTIONS, "--format", "gradescope").stdout)
    assert (results["score"], results["output_format"]) == (0, "text")
    assert {"score": 0, "max_score": 1, "status": "failed"}.items() <= results["tests"][0].items()
    assert (
        "\x1b"
        not in table + results["tests"][0]["output"] + cli("grade", folders[0], *OPTIONS).stdout
    )
    assert not os.path.exists("ran")
    assert cli("grade", *folders, *OPTIONS, "--format", "gradescope").returncode == 2


def test_a_failed_build_skips_the_rest():
    marks = grade(
        submission("a", GOOD), assignment="build = 'echo no rule >&2; exit 2'\n" + ASSIGNMENT
    )
    assert [test.status for test in marks.tests] == ["failed"] + ["skipped"] * 4
    assert (marks.tests[0].message, marks.max_score) == ("it ended with exit status 2: no rule", 4)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("kill -SEGV $$", "was killed"),
        ("yes", "50 MB, the limit"),
        ("cat >/dev/null; read more", "exit status 1"),
    ],
    ids=range(3),
)
def test_a_program_that_misbehaves_once_loses_one_test(script, cause):
    folder = submission("a", f"if [ -e once ]; then {GOOD}; else touch once; {script}; fi")
    marks = grade(folder, assignment=ASSIGNMENT)
    assert [test.status for test in marks.tests] == ["failed"] + ["passed"] * 3
    assert cause in marks.tests[0].message
    assert os.listdir(folder) == ["enc.sh"]


def test_a_time_out_is_waited_for_twice_and_no_child_is_left():
    os.mkfifo("alive")
    here = Path("alive").absolute()
    folder = submission("a", f"sleep 60 >{here} & setsid sleep 60 >{here} & sleep 60")
    with open(os.open("alive", os.O_RDONLY | os.O_NONBLOCK)) as alive:
        marks = grade(folder, assignment=ASSIGNMENT, timeout=0.2)
        assert has_ended(alive)
    assert [test.status for test in marks.tests] == ["failed"] * 2 + ["skipped"] * 2
    assert marks.tests[1].message == "it ran out of time after 0.2 s"
    assert not marks.tests[1].proved


def test_no_link_leads_back_into_the_submission():
    folder = submission("a", f"echo changed > link; {GOOD}")
    os.symlink(saved("a/notes", "mine").absolute(), "a/link")
    assert grade(folder, assignment=ASSIGNMENT).status == "passed"
    assert Path("a/notes").read_text() == "mine"


def test_ctrl_c_keeps_the_marks_that_are_finished():
    """With two jobs, d starts only when c is marked. The marks of c are still waiting for b's."""
    os.mkfifo("alive")
    last = submission("d", f"echo >{Path('alive').absolute()}; sleep 60")
    folders = [submission("a", GOOD), submission("b", "sleep 60"), submission("c", GOOD), last]
    options = [*OPTIONS, "--timeout", "60", "--format", "csv", "--jobs", "2", "--feedback", "f"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [*COMMAND, "grade", *folders, *options]
    with subprocess.Popen(command, preexec_fn=as_on_a_terminal, **pipes) as process:
        Path("alive").read_text()
        os.killpg(process.pid, signal.SIGINT)
        table, errors = process.communicate()
    assert [row[:12] for row in table.splitlines()[1:]] == ["a,passed,4.0", "c,passed,4.0"]
    assert (errors, process.returncode) == ("stopped, and not marked: b and d\n", 130)
    assert sorted(os.listdir("f")) == ["a.txt", "c.txt"]


def test_each_submission_gets_a_file_of_feedback():
    for name in ("mon", "tue", "f"):
        os.mkdir(name)
    mine = saved("f/mon-A.txt", "my own notes")
    folders = [
        submission("mon/A", GOOD),
        submission("tue/a", r"printf '\033[2J'"),
        submission("tue/A", ""),
    ]
    for _ in "12":
        cli("grade", *folders, *OPTIONS, "--feedback", "f")
    assert sorted(os.listdir("f")) == ["mon-A-2.txt", "mon-A.txt", "tue-A-2.txt", "tue-a.txt"]
    assert Path("f/tue-a.txt").read_text() == cli("grade", "tue/a", *OPTIONS).stdout
    assert mine.read_text() == "my own notes"
    assert cli("grade", *folders, *OPTIONS, "--feedback", mine).returncode == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["gone"], "gone: there is no"), (["--seed", "x"], "'--seed'"), (["--layout=line"], "layout")],
)
def test_gradescope_gets_results_even_after_an_error(options, cause):
    done = cli("grade", *options, *OPTIONS, "--format", "gradescope")
    results = json.loads(done.stdout)
    assert (done.returncode, results["score"], cause in results["output"]) == (2, 0, True)


def test_the_csv_says_whether_a_mark_is_proved_and_how_much_is_undecided():
    folders = [submission("a", GOOD), submission("b", program("sud2sat.py", "shuffled"))]
    table = cli("grade", *folders, *OPTIONS, "--format", "csv").stdout.splitlines()
    assert [row.split(",")[-2:] for row in table] == [
        ["proved", "undecided"],
        ["true", "0"],
        ["false", "4.0"],
    ]


PART = "\n[[part]]\nencoder = 'touch ran'\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("timout = 3" + PART, "no key 'timout' here; is 'timeout' meant?"),
        (PART + "timeout = 3", "it belongs above the first [[part]]"),
        (
            PART + PART + "own_solver = 'x'",
            "part 2: there is no key 'own_solver' here; is 'own-solver'",
        ),
        ("sizes = 9" + PART, "'sizes' must be a list of sizes"),
        ("sizes = [7]" + PART, "not '[7]'"),
        ("variants = ['x']" + PART, "'variants' must be"),
        ("timeout = true" + PART, "'timeout' must be a number"),
        ("blank = 0" + PART, "'blank' must be one character"),
        ("blank = []" + PART, "or a list of such, not '[]'"),
        ("layout = ['rows', 'x']" + PART, "'layout' must be"),
        ("memory = 0" + PART, "'memory' must be"),
        ("seed = 'a'" + PART, "'seed' must be"),
        (PART + "formulas = '.'", "'formulas' does nothing"),
        (PART + "own-solver = 'a'\nformulas = 'gone'", "'formulas': gone: this is no folder"),
        ("puzzles = 'gone.txt'" + PART, "'puzzles': gone.txt"),
        (PART + "points = -1", "'points' must be"),
        (PART + "numbering = 'r+c'", "'numbering': in a 9x9 grid"),
        (PART + "model = false", "'model' does nothing"),
        (PART + "decoder = 'x {reslut}'", "'decoder' has no placeholder {reslut}"),
        (PART + "name = 'a'" + PART + "name = 'a'", "'a' is taken"),
        ("[part]\nencoder = 'x'", "[[part]]"),
        ("[[part]]\nname = 'a'", "it needs an 'encoder'"),
        ("box = '1x9'\nsizes = [4]" + PART, "'box' makes a 9x9 grid, but 'sizes' is [4]"),
        ("box = 'wide'" + PART, "'box': "),
        ("layout = 'loose'\nblank = ' '" + PART, "a space cannot be the 'blank'"),
        (PART + "decoder = []", "'decoder' must be a command in quotes, or a list"),
        (PART + "decoder = ['a', '']", "'decoder' must be a command in quotes, or a list"),
        (PART + "program = 'a {result}'", "'program' has no placeholder {result}"),
        (PART + "skip = ['pigeons']", "no test of part 1 has 'pigeons' in its name"),
        (PART + "skip = ['e']", "'skip' leaves no test"),
        ("layout = rows", "not valid TOML: Invalid value (at line 1"),
    ],
)
def test_a_bad_assignment_is_refused_before_anything_runs(text, cause):
    with pytest.raises(InputError) as refusal:
        grade(assignment=text)
    assert cause in f"{refusal.value}; {refusal.value.tip}"
    assert not os.path.exists("ran")


def test_an_assignment_of_the_first_release_keeps_its_meaning():
    found = read_assignment(Source.of(ROOT / "tests/data/assignment-1" / "every-key.toml"))
    assert found[1:7] == ("spaced", ".", [4, 9], ["diagonal"], "make", 2.5)
    assert found.puzzles == ROOT / "tests/data/assignment-1" / "hidden.txt"
    assert found.parts == [
        Part(
            "minimal",
            encoder=("./enc {puzzle} {cnf}",),
            decoder=("./dec {result} {grid}",),
            encoding="minimal",
            numbering="cell",
            points=4,
        ),
        Part("part 2", own_solver=("./dpll {cnf}",), model=False),
    ]


def test_an_assignment_of_the_second_release_keeps_its_meaning():
    folder = ROOT / "tests/data/assignment-2"
    found = read_assignment(Source.of(folder / "new-keys.toml"))
    assert (found.seed, found.memory, found.result) == (7, 512, "competition")
    spellings = [found.spelling, *found.other_spellings]
    assert spellings == [("line", "."), ("line", "*"), ("rows", "."), ("rows", "*")]
    solver = Part("solver", own_solver=("./dpll {cnf}",), build="make dpll")
    assert found.parts == [solver._replace(formulas=folder / "formulas")]


@pytest.mark.parametrize("option", ["--encoder", "--decoder", "--own-solver", "--program"])
def test_an_empty_command_is_an_error(option):
    done = cli("grade", "--encoder", GOOD, option, "")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"'{option[2:]}' must be a command" in done.stderr
