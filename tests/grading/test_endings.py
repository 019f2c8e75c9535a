"""The cause of a crash or a failed build is the line that helps. No compiler is needed here."""

import pytest
from support import saved
from support.grading import graded

FRAMES = "".join(f"\tat A.step{n}(A.java:{n})\n" for n in range(30))
PYTHON = 'Traceback (most recent call last):\n  File "a.py", line 3, in <module>\n    f()\n'
JAVA = 'Exception in thread "main" '
CPP = "terminate called after throwing an instance of "
WARNINGS, ERRORS = "a.c:1:1: warning: error is unused\n" * 999, "a.c:3:1: error: later\n" * 999
MESSAGES = {
    "KeyError: 9": f"{PYTHON}IndexError: x\n\nDuring handling:\n\n{PYTHON}KeyError: 9\nbye\n",
    "java.lang.NullPointerException": f"{JAVA}java.lang.NullPointerException\n{FRAMES}",
    "java.io.IOException: x": f"{JAVA}A\n{FRAMES}Caused by: java.io.IOException: x\n{FRAMES}",
    "java.util.NoSuchElementException": f"Reading\njava.util.NoSuchElementException\n{FRAMES}",
    "std::out_of_range: at": f"{CPP}'std::out_of_range'\n  what():  at\n",
    "a.c:2:1: error: first": f"{WARNINGS}a.c:2:1: error: first\n{ERRORS}",
    "a.c: undefined reference to f": "a.c: undefined reference to f\ncollect2: error: ld\n",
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
    saved("run", "sh -c 'kill -SEGV $$'; exit $?")
    message = graded(encoder=f"{shell} run").tests[0].message
    assert message == "it was killed: Segmentation fault (its memory limit is 2048 MB)"


@pytest.mark.parametrize("command", ["./encode", "sh encode", "encode | cat"])
def test_a_file_in_another_case_is_named(command):
    saved("Encode", "")
    test = graded(encoder=command).tests[0]
    assert (test.status, test.message.endswith("encode, but there is Encode")) == ("failed", True)
