"""The cause of a crash or a failed build is the line that helps. No compiler is needed here."""

import os

import pytest
from support import saved
from support.grading import graded

FRAMES = "".join(f"\tat A.step{n}(A.java:{n})\n" for n in range(30))
PYTHON = 'Traceback (most recent call last):\n  File "a.py", line 3, in <module>\n    f()\n'
JAVA = 'Exception in thread "main" '
CPP = "terminate called after throwing an instance of "
WARNINGS, ERRORS = "a.c:1:1: warning: x\n  1 | f(error: 1)\n" * 999, "a.c:3:1: error: later\n" * 999
MESSAGES = {
    "KeyError: 9": f"{PYTHON}IndexError: x\n\nDuring handling:\n\n{PYTHON}KeyError: 9\nbye\n",
    "java.lang.NullPointerException": f"{JAVA}java.lang.NullPointerException\n{FRAMES}",
    "java.io.IOException: x": f"{JAVA}A\n{FRAMES}Caused by: java.io.IOException: x\n{FRAMES}",
    "java.util.NoSuchElementException": f"Reading\njava.util.NoSuchElementException\n{FRAMES}",
    "std::out_of_range: at": f"{CPP}'std::out_of_range'\n  what():  at\n",
    "a.c:2:1: error: first": f"{WARNINGS}a.c:2:1: error: first\n{ERRORS}",
    "a.c: undefined reference to f": "a.c: undefined reference to f\ncollect2: error: ld\n",
    "no x (NameError)": "a.rb:1:in `f': no x (NameError)\n\tfrom a.rb:2:in `<main>'\n",
    "y (Foo::Bar)": "a b.rb:1:in 'Object#f': y (Foo::Bar)\n\nf\n^\n\tfrom a.rb:2:in '<main>'\n",
    "usage: a FILE": "Hello\nusage: a FILE\n",
}


@pytest.mark.parametrize("cause", MESSAGES)
def test_the_cause(cause):
    saved("messages", MESSAGES[cause])
    marks = graded("sizes = [4]\nbuild = 'cat messages >&2; exit 1'", encoder="true")
    assert marks.tests[0].message == f"it ended with exit status 1: {cause}"


def test_a_compiler_may_print_its_errors_on_standard_output():
    marks = graded("sizes = [4]\nbuild = 'echo a.ts: error TS2304: x; exit 2'", encoder="true")
    assert marks.tests[0].message.endswith("status 2: a.ts: error TS2304: x")


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_a_signal_is_said_once(shell):
    saved("run", "cat >&2; sh -c 'kill -SEGV $$'; exit $?")
    message = graded(encoder=f"{shell} run").tests[0].message
    assert message == "it was killed: Segmentation fault"


@pytest.mark.parametrize("command", ["./encode", "sh encode", "encode | cat"])
def test_a_file_in_another_case_is_named(command):
    saved("Encode", "")
    test = graded(encoder=command).tests[0]
    assert (test.status, test.message.endswith("encode, but there is Encode")) == ("failed", True)


def test_make_is_told_of_a_source_in_another_case_but_an_error_comes_first():
    saved("DPLL.c", "")
    cause = graded(build="echo No rule to make dpll >&2; false", encoder=":").tests[0].message
    assert cause == "there is no dpll, but there is DPLL.c"
    cause = graded(build="echo dpll : error: x >&2; false", encoder=":").tests[0].message
    assert cause.endswith("error: x")


@pytest.mark.parametrize("role", ["encoder", "own_solver"])
def test_a_trace_that_is_only_printed_is_the_cause_too(role):
    saved("trace", MESSAGES["java.util.NoSuchElementException"])
    cause = graded(**{role: "cat - trace >&2"}).tests[0].message
    assert cause == "it prints a stack trace: java.util.NoSuchElementException"


def test_a_target_of_make_is_not_called_missing_when_its_source_is():
    said = "No rule to make target a.c, needed by all."
    saved("said", said)
    cause = graded(build="cat said >&2; false all", encoder=":").tests[0].message
    assert cause.endswith(said)


@pytest.mark.parametrize(
    ("command", "ending"),
    [
        ("exit 1", "exit status 1; it was given the puzzle on its standard input"),
        ("false {puzzle}", "exit status 1; it was given the puzzle as the name of a file"),
        ("cat >/dev/null; exit 1", "exit status 1"),
    ],
)
def test_a_crash_before_any_reading_says_how_the_input_was_given(command, ending):
    assert graded(encoder=command).tests[0].message.endswith(ending)


def test_a_script_with_a_suffix_is_named_whatever_the_teachers_own_folder_has():
    saved("sud2sat", "").chmod(0o755)
    os.mkdir("ann")
    saved("ann/sud2sat.py", "")
    cause = graded(folder="ann", encoder="./sud2sat").tests[0].message
    assert cause == "there is no ./sud2sat, but there is sud2sat.py"


@pytest.mark.parametrize(
    ("source", "status"),
    [
        ("def (", "failed"),
        ("import helper", "failed"),
        ("eval(open('empty').read())", "undecided"),  # the encoder should have filled that file
    ],
)
def test_a_decoder_with_a_syntax_error_is_at_fault_whatever_the_encoder_did(source, status):
    saved("dec.py", source), saved("helper.py", "  x = ("), saved("empty", "")
    test = graded(encoder="false", decoder="python3 dec.py").tests[4]
    assert (test.status, "Error" in test.message) == (status, True)
