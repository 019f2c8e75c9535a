"""Time `check` and `grade`, on formulas and programs of our own. See docs/performance.md.

Usage: make bench-marking, or marking.py with some of: check large grade solver growth
"""

import os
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
from sudoku_dimacs.grading.samples import make_samples
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.sudoku.layouts import as_text

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "sudoku_dimacs"]
ENCODER, DECODER = (f"{sys.executable} {name}.py $(cat style)" for name in ("sud2sat", "sat2sud"))
PAIR = ["--encoder", ENCODER, "--decoder", DECODER]


def seconds(command, runs, **options):
    """The median time of a command, which must succeed."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, **options)
        times.append(time.perf_counter() - start)
    return median(times)


def seconds_and_mib(command):
    """The time of one run of a command, and the peak memory of its largest process."""
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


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


def time_large(folder):
    """The extended formula of an empty 25x25, which is about memory as much as time."""
    clauses = clauses_of(next(read_puzzles(". " * 625)))
    (folder / "f.cnf").write_text("\n".join(clauses) + "\n")
    count = len(clauses)
    del clauses  # a child's peak includes what we hold when we start it
    taken, mib = seconds_and_mib([*COMMAND, "check", folder / "f.cnf"])
    print(f"check, empty 25x25, {count:,} clauses {taken:6.1f} s {mib:4.0f} MiB", flush=True)


def make_class(folder, students):
    """Right encoders and decoders, of three encodings in turn."""
    for number in range(students):
        (folder / str(number)).mkdir(parents=True)
        for name in ("sud2sat.py", "sat2sud.py"):
            shutil.copy(ROOT / "tests" / "support" / name, folder / str(number))
        (folder / str(number) / "style").write_text(
            ["minimal", "efficient", "extended"][number % 3]
        )
    return sorted(folder.iterdir())


def time_grade(folder, students=30):
    """Beside a shell loop that only encodes and checks."""
    submissions = make_class(folder / "class", students)
    for number, sample in enumerate(make_samples((3, 3), (), find_solver().tuned())):
        (folder / f"{number}.txt").write_text(as_text(sample.puzzle, "rows", "0"))
    one = f"{ENCODER} < $p > f.cnf && {shlex.join(COMMAND)} check f.cnf --puzzle $p"
    loop = f"set -e; for d in $PWD/class/*; do for p in $PWD/*.txt; do (cd $d; {one}); done; done"
    grade = [*COMMAND, "grade", *submissions, *PAIR]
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


def time_solver(folder):
    dpll = f"{sys.executable} {ROOT / 'tests' / 'support' / 'dpll.py'} list none {{cnf}}"
    taken = seconds([*COMMAND, "grade", "--own-solver", dpll], runs=3, cwd=folder)
    print(f"a first DPLL in Python, on all tests {taken:6.1f} s", flush=True)


def time_growth(folder):
    """Archives in, and a table and feedback out. The memory is that of the largest process."""
    archives = [shutil.make_archive(each, "zip", each) for each in make_class(folder / "zips", 300)]
    for students in (30, 300):
        options = [*PAIR, "--format", "csv", "--feedback", folder / "feedback"]
        taken, mib = seconds_and_mib([*COMMAND, "grade", *archives[:students], *options])
        print(f"{students:3} archives {taken:6.1f} s {mib:4.0f} MiB", flush=True)


if __name__ == "__main__":
    parts = sys.argv[1:] or ["check", "large", "grade", "solver", "growth"]
    if len(parts) == 1:
        with tempfile.TemporaryDirectory() as name:
            globals()[f"time_{parts[0]}"](Path(name))
    else:
        # Each part gets a process of its own. A child's peak memory includes what its parent held
        # when it was started, so one part would raise the figures of the next.
        for part in parts:
            subprocess.run([sys.executable, __file__, part], check=True)
