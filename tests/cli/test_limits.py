"""An input that is too large is refused with a short message, and without using much memory."""

import json
import subprocess

import pytest
from support import COMMAND, on_terminal, saved
from support.formats import workbook


def empty_grid(n):
    return (". " * n + "\n") * n


# For each case: the command, a function that makes its input, and words that the error must have.
TOO_MUCH = {
    "long line": ("solve", lambda: "1" * 17_000_000, "this line has over"),
    "large grid": ("solve", lambda: empty_grid(900), "256"),
    "large bare grid": ("solve", lambda: empty_grid(900).replace(" ", ""), "256"),
    "closing brackets": ("solve", lambda: "x" + "] " * 200_000 + "x", "no puzzle"),
    "brackets": ("solve", lambda: "[" * 200_000, "nested"),
    "objects": ("solve", lambda: '{"a":' * 200_000, "nested"),
    "tags": ("solve", lambda: "<opensudoku>" + "<a>" * 200_000, "nested"),
    "endless number": ("solve", lambda: json.dumps([[1]]).replace("1", "1" * 9999), "number"),
    "prose": ("solve", lambda: "No puzzle is on page 3.\n" * 200_000, "the first 10,000 lines"),
    "empty lines": ("solve", lambda: "....3..1.....24." + "\n" * 20_000_000, "1,000,000 empty"),
    "comments": ("solve", lambda: "#\n" * 20_000_000, "1,000,000 empty"),
    "comments in a result": ("decode", lambda: "c\n" * 20_000_000, "5,000,000 empty"),
    "page": ("solve", lambda: "<html>" + "<a " * 700_000, "this page has over"),
    "nested tables": ("solve", lambda: "<table><tr><td>" * 999, "nested"),
    "many tags": ("solve", lambda: "<a>" + "<b/>" * 500_001 + "</a>", "over 500,000 tags"),
    "givens": ("solve", lambda: "123 0\n" * 140_000, "10,000 lines"),
    "workbook": ("solve", lambda: workbook([["x" * 17_000_000]]), "unpacks to over"),
    "sheet": (
        "solve",
        lambda: workbook([["a", *[""] * 24, "b"]] * 40_000, styled=False),
        "spans over",
    ),
    "formula": ("run", lambda: "p cnf 1 1\n" + "1 0\n" * 21_000_000, "over 20,000,000 clauses"),
    "somebody's formula": ("check", lambda: "-1 -2 0\n" * 1_500_001, "up to 1,500,000 clauses"),
    "variable": ("decode", lambda: "SAT\n999999999999 0\n", "the limit"),
    "clauses": ("encode --encoding extended", lambda: empty_grid(64), "--encoding reduced"),
    "reduced clauses": ("solve", lambda: empty_grid(225), "more givens"),
    "helpers": ("encode --amo binary", lambda: empty_grid(256), "the limit"),
    **{
        f"picture to {c}": (c, lambda: "GIF89a\1\0\1\0", "binary")
        for c in ("solve", "run", "decode")
    },
}


@pytest.mark.slow
@pytest.mark.parametrize("case", TOO_MUCH)
def test_an_input_past_a_limit_is_refused_within_1_gb_of_memory(case):
    command, content, cause = TOO_MUCH[case]
    limited = ["sh", "-c", 'ulimit -v 1048576; exec "$@"', "sh", *COMMAND, *command.split()]
    done = subprocess.run([*limited, saved("in", content())], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert len(done.stderr) < 300


@pytest.mark.slow
@pytest.mark.parametrize("command", ["encode", "run", "decode", "solve", "inspect", "count"])
def test_a_folder_and_no_input_get_a_tip(command):
    for arguments in ([command, "."], [command]):
        status, screen = on_terminal(*arguments)
        assert status == 2
        assert "tip:" in screen
