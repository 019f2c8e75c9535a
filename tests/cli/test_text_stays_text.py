"""A puzzle's title or a file's name is only ever treated as text.

The title and the name below would do harm if they were taken for a clause, a terminal's escape
sequence, Rich's markup, a path or a shell command. Each test follows them to one such place.
"""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from support import ROOT, SMALL, clauses_in, cli, dimacs, on_terminal, saved

from sudoku_dimacs import decode, encode, read_puzzles, run

TITLE = "a\n1 0\rc size: 9\u2028[bold red]b[/x] \x1b[2J\x9b1m :smile: ../../c %d {0} $(touch ran)"
NAME = "-x $(touch ran) [red]\x1b[2J\n'..\".json"
TITLED = json.dumps({"name": TITLE, "puzzle": SMALL})


def test_in_a_formula():
    [titled], [plain] = read_puzzles(TITLED), read_puzzles(SMALL)
    text = encode(titled)
    assert text.isascii()
    assert clauses_in(text) == clauses_in(encode(plain))
    assert decode(run(text).text, cnf=text).puzzle.name == TITLE


@pytest.mark.parametrize("command", ["solve", "count", "inspect"])
def test_on_a_screen(command):
    if command == "inspect":
        saved(NAME, cli("encode", stdin=TITLED).stdout + "1 0\n")
    else:
        saved(NAME, f"{TITLED}\n{{")
    _, screen = on_terminal(command, "--", NAME)
    assert "\x1b[2J" not in screen
    assert "\x9b" not in screen
    text = re.sub(r"\x1b\[[\d;?]*\w", "", screen)
    assert r"[bold red]b[/x] \x1b[2J\x9b1m :smile:" in text
    assert r"[red]\x1b[2J\n" in text


@pytest.mark.parametrize(
    ("command", "times"), [("check", 1), ("check", 2), ("explain", 1), ("compare", 1)]
)
def test_the_name_of_a_formula(command, times):
    saved(NAME, dimacs(clauses_in(cli("encode", SMALL).stdout)))
    done = cli(command, "--", *[NAME] * times)
    assert r"[red]\x1b[2J\n" in done.stdout
    assert "\x1b" not in done.stdout + done.stderr


def test_in_piped_output():
    printed = cli("solve", stdin=TITLED).stdout
    assert printed.startswith(r"# a\n1 0\rc size: 9\u2028[bold red]b[/x] \x1b[2J\x9b1m")
    [puzzle] = read_puzzles(printed)
    assert 0 not in puzzle.givens


def test_in_kept_paths():
    assert cli("solve", "--keep", "kept", "--", saved(NAME, TITLED)).returncode == 0
    assert sorted(os.listdir()) == [NAME, "kept"]
    assert sorted(os.listdir("kept")) == ["x_touch_ran_red_2J.cnf", "x_touch_ran_red_2J.out"]


def test_in_a_solvers_command():
    saved(NAME, cli("encode", SMALL).stdout)
    assert cli("run", f"./{NAME}", "./-out").returncode == 0
    assert sorted(os.listdir()) == ["-out", NAME]


def test_in_make():
    shutil.copy(ROOT / "Makefile", ".")
    shutil.copytree(ROOT / ".make", ".make")
    os.symlink(sys.prefix, ".venv")
    command = ["make", "--old-file=install", "solve", f"PUZZLE={saved(NAME, TITLED)}"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0
    assert len(os.listdir("build")) == 2
    assert not os.path.exists("ran")
    assert "\x1b" not in done.stdout + done.stderr
