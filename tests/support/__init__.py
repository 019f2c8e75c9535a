"""What the tests share. The checks here use none of the product's code."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from math import isqrt
from pathlib import Path

import pytest

from . import forking

ROOT = Path(__file__).parents[2]
PUZZLES = ROOT / "puzzles"
COMMAND = [sys.executable, "-m", "sudoku_dimacs"]
TEXTBOOK = ["compact", "minimal", "efficient", "extended"]
ENCODINGS = [*TEXTBOOK, "reduced", "triad"]
AMOS = ["pairwise", "sequential", "binary", "commander"]

EASY = "8.6..14...5.....3....7...12....8.2...3..1..4.....4.85.4....3...521.....6........."
SOLVED = "876231495152496738394758612745389261638512947219647853487163529521974386963825174"
CLASHING = "5.....5.." + "." * 72
UNSOLVABLE = "12345678." + "........9" + "." * 63  # nothing is left for r1c9
SMALL = "....3..1.....24."


def cli(*arguments, stdin="", **options):
    """Run the command as a user does. No input may ever cause a traceback.

    With `options` for subprocess.run, it gets a new interpreter.
    """
    words = list(map(str, arguments))
    if sys.platform == "linux" and not options:
        done = forking.run(words, stdin)
    else:
        command = [*COMMAND, *words]
        done = subprocess.run(command, input=stdin, capture_output=True, text=True, **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def answers(*arguments, **options):
    done = cli(*arguments, "--format", "json", **options)
    return [json.loads(line) for line in done.stdout.splitlines()]


def on_terminal(*arguments, **variables):
    """The exit status, and all that the command writes to a terminal of 80 columns."""
    needs_posix()
    ours, theirs = os.openpty()
    env = os.environ | {"TERM": "xterm", "COLUMNS": "80", "PYTHONUTF8": "1"}
    env.pop("NO_COLOR", None)
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    process = subprocess.Popen([*COMMAND, *map(str, arguments)], env=env | variables, **streams)
    os.close(theirs)
    screen = b""
    with suppress(OSError), open(ours, "rb", 0) as terminal:
        while piece := terminal.read(65536):
            screen += piece
    return process.wait(), screen.decode()


def minisat(cnf, result, *options):
    """MiniSat, run by hand."""
    return subprocess.run(["minisat", *options, cnf, result], capture_output=True).returncode


def saved(name, content):
    path = Path(name)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def fake_solver(script, name="broken-minisat"):
    """A solver that misbehaves. In the script, $cnf is its input and $out its result file."""
    needs_posix()
    path = saved(name, f"#!/bin/sh\nfor a; do cnf=$out; out=$a; done\n{script}\n")
    path.chmod(0o755)
    return path.absolute()


def needs_posix():
    if os.name != "posix":
        pytest.skip("this test needs sh, named pipes or signals")


def needs(*names):
    """The path of a program that a user may lack. CI must have it."""
    for name in names:
        if path := shutil.which(name):
            return path
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")


def digits(line):
    return [0 if cell == "." else int(cell) for cell in line]


def flat(rows):
    return [digit for row in rows for digit in row]


def clauses_in(text):
    lines = [line for line in text.splitlines() if line[0] not in "cp"]
    return [[int(word) for word in line.split()[:-1]] for line in lines]


def is_solution(grid, givens=(), box=None):
    """Whether a flat grid keeps the classic rules and the givens."""
    n = isqrt(len(grid))
    height, width = box or (isqrt(n), isqrt(n))
    places = set()
    for cell, digit in enumerate(grid):
        row, column = divmod(cell, n)
        places |= {("row", row, digit), ("column", column, digit)}
        places.add(("box", row // height, column // width, digit))
    kept = all(given in (0, digit) for given, digit in zip(givens, grid, strict=False))
    return kept and set(grid) == set(range(1, n + 1)) and len(places) == 3 * n * n


def random_solution(random, box):
    """A full grid from a shifted pattern, with its digits shuffled."""
    (height, width), n = box, box[0] * box[1]
    names = random.sample(range(1, n + 1), n)
    return [names[(r % height * width + r // height + c) % n] for r in range(n) for c in range(n)]


def blanked(random, grid, share):
    return [0 if random.random() < share else digit for digit in grid]


def dimacs(clauses):
    """A file as another encoder would write it, with no comments."""
    lines = [" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses]
    return f"p cnf {max(map(abs, flat(clauses)))} {len(lines)}\n" + "".join(lines)


def program(name, *arguments):
    """The command line of one of the students' programs in this folder."""
    return " ".join([f'"{sys.executable}" -S', f'"{Path(__file__).with_name(name)}"', *arguments])


def closure(clauses, true):
    """All that unit propagation makes true, or None after a conflict."""
    true, size = set(true), -1
    while size < len(true):
        size = len(true)
        for clause in clauses:
            left = {x for x in clause if -x not in true}
            if not left:
                return None
            true |= left if len(left) == 1 else set()
    return true


def pigeons(holes):
    """One pigeon more than holes: small, and far too hard."""
    birds = [[bird * holes + hole + 1 for hole in range(holes)] for bird in range(holes + 1)]
    clauses = birds + [[-a[h], -b[h]] for a in birds for b in birds if a < b for h in range(holes)]
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join([f"p cnf {birds[-1][-1]} {len(lines)}", *lines])
