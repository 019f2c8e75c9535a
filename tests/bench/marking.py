"""Time `check` and `grade`, on formulas and programs of our own. See docs/performance.md.

Usage: make bench-marking
"""

import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import combinations, product
from pathlib import Path
from statistics import median

from sudoku_dimacs import encode, read_puzzles, solve
from sudoku_dimacs.grading.samples import as_text, make_samples
from sudoku_dimacs.sat.solver import find_solver

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "sudoku_dimacs"]


def seconds(command, runs, **options):
    """The median time of a command, which must succeed."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, **options)
        times.append(time.perf_counter() - start)
    return median(times)


def clauses_of(puzzle):
    return [line for line in encode(puzzle, numbering="cell").splitlines() if line[0] not in "cp"]


def non_consecutive(box):
    """The extended encoding, 40% of a grid as givens, and the variant as students write it."""
    n = box * box
    spread = [at * ((n - 1) // 2) % n + 1 for at in range(n)]  # so that no neighbours differ by 1
    grid = [spread[(r % box * box + r // box + c) % n] for r in range(n) for c in range(n)]
    text = " ".join(str(digit) if cell * 7 % 10 < 4 else "." for cell, digit in enumerate(grid))
    assert solve(next(read_puzzles(text, variants=["non-consecutive"]))).status == "solved"
    cells = combinations(range(n * n), 2)
    neighbours = [(a, b) for a, b in cells if b - a == n or (b - a == 1 and b % n)]
    digits = [(d, e) for d, e in product(range(1, n + 1), repeat=2) if abs(d - e) == 1]
    pairs = [f"-{a * n + d} -{b * n + e} 0" for (a, b), (d, e) in product(neighbours, digits)]
    return clauses_of(next(read_puzzles(text))) + pairs


def time_check(folder):
    classic = clauses_of(next(read_puzzles(ROOT / "puzzles" / "hard1.txt")))
    pairs = [line[:-2] for line in classic if line.startswith("-")]
    weaker = [f"{pair} -{(at + k) % 729 + 1} 0" for k in range(9) for at, pair in enumerate(pairs)]
    stated = ["--variant", "non-consecutive"]
    formulas = {
        "classic 9x9": (classic, []),
        "the same, ten times over": (classic * 10, []),
        "the same, with weaker copies": (classic + weaker, []),
        "non-consecutive 9x9": (non_consecutive(3), stated),
        "classic 16x16": (clauses_of(next(read_puzzles(ROOT / "puzzles" / "16x16.txt"))), []),
        "non-consecutive 16x16": (non_consecutive(4), stated),
    }
    for name, (clauses, options) in formulas.items():
        (folder / "f.cnf").write_text("\n".join(clauses) + "\n")
        taken = seconds([*COMMAND, "check", folder / "f.cnf", *options], runs=5)
        print(f"check, {name:30} {len(clauses):8,} clauses {taken:6.2f} s", flush=True)


def time_grade(folder, students=30):
    """A class of right encoders and decoders, beside a shell loop that only encodes and checks."""
    for number in range(students):
        hand_in = folder / "class" / str(number)
        hand_in.mkdir(parents=True)
        for name in ("sud2sat.py", "sat2sud.py"):
            shutil.copy(ROOT / "tests" / "support" / name, hand_in)
        (hand_in / "style").write_text(["minimal", "efficient", "extended"][number % 3])
    for number, sample in enumerate(make_samples(9, (), find_solver().tuned())):
        (folder / f"{number}.txt").write_text(as_text(sample.puzzle, "rows", "0"))
    encoder, decoder = (
        f"{sys.executable} {name}.py $(cat style)" for name in ("sud2sat", "sat2sud")
    )
    one = f"{encoder} < $p > f.cnf && {shlex.join(COMMAND)} check f.cnf --puzzle $p"
    loop = f"set -e; for d in $PWD/class/*; do for p in $PWD/*.txt; do (cd $d; {one}); done; done"
    grade = [*COMMAND, "grade", *folder.glob("class/*"), "--encoder", encoder, "--decoder", decoder]
    commands = {
        "shell loop": ["sh", "-c", loop],
        "grade": grade,
        "grade --jobs 1": [*grade, "--jobs", "1"],
    }
    for name, command in commands.items():
        print(
            f"{students} students, {name:15} {seconds(command, runs=3, cwd=folder):6.1f} s",
            flush=True,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        time_check(Path(name))
        time_grade(Path(name))
