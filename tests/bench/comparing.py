"""Measure what `compare` costs, and how often luck fools it. See docs/performance.md.

Usage: make bench-compare [FILES=17-clue.txt] [AGAINST=COMMIT]
"""

import argparse
import os
import subprocess
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path
from statistics import median

from bench import ROOT, release

import sudoku_dimacs
from sudoku_dimacs.sudoku.writing import as_line

HARD = ROOT / "puzzles" / "hard1.txt"
EXTENDED = ["--encoding", "extended", "--jobs", "1"]
# Runs a command in this process, and then says how much CPU it and its children have used.
WITH_ITS_CPU = """import os, sys
from sudoku_dimacs.cli.app import main
try: main()
finally: print(sum(os.times()[:2]), sum(os.times()[2:4]), file=sys.stderr)"""


def usage(command):
    """The command's seconds of CPU with its children, and the MiB of its largest process."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        sys.exit(f"{command[-6:]} failed")
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def file_of(puzzles, count, folder):
    path = folder / f"{count}.txt"
    path.write_text(
        "".join(as_line(p.board, p.givens) + "\n" for p in islice(cycle(puzzles), count))
    )
    return path


def propagation(puzzles, folder, against, count=300, runs=5):
    commands = {"now": release(None, folder)} | (
        {against: release(against, folder)} if against else {}
    )
    added = {name: [] for name in commands}
    for _ in range(runs):
        for name, command in commands.items():
            plain = [*command, "compare", file_of(puzzles, count, folder), *EXTENDED]
            seconds = usage([*plain, "--propagation"])[0] - usage(plain)[0]
            added[name].append(1000 * seconds / count)
    for name, each in added.items():
        spread = f"({min(each):.1f} to {max(each):.1f})"
        print(f"--propagation adds {median(each):.1f} ms of CPU for each puzzle {spread}: {name}")


def shuffling(count=500):
    command = [
        sys.executable,
        "-c",
        WITH_ITS_CPU,
        "compare",
        HARD,
        *EXTENDED,
        f"--shuffles={count}",
    ]
    said = subprocess.run(command, capture_output=True, text=True).stderr
    ours, minisat = (1000 * float(each) / count for each in said.split())
    print(f"a shuffled run takes {ours:.1f} ms of our CPU, and {minisat:.1f} ms of MiniSat's")


def memory(puzzles, folder):
    for count, shuffles in ((100, 1), (10_000, 1), (1, 10_000)):
        options = [file_of(puzzles, count, folder), "--encoding=reduced", f"--shuffles={shuffles}"]
        _, size = usage([*release(None, folder), "compare", *options])
        print(f"{count:,} puzzles with {shuffles:,} shuffles each take {size:.0f} MiB")


def luck(folder, seeds=200):
    """Two formulas that differ only in their numbering should not be called different."""
    files = [folder / f"{numbering}.cnf" for numbering in ("digit", "decimal")]
    for file in files:
        file.write_text(sudoku_dimacs.encode(HARD, encoding="minimal", numbering=file.stem))
    for shuffles in (5, 10):
        command = [*release(None, folder), "compare", *files, f"--shuffles={shuffles}"]
        outputs = (subprocess.check_output([*command, f"--seed={s}"]) for s in range(seeds))
        fooled = sum(b"no clear difference" not in output for output in outputs)
        print(f"with {shuffles} shuffles, luck names a winner at {fooled} of {seeds} seeds")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--against", metavar="COMMIT", help="time this commit too")
    arguments = parser.parse_args()
    puzzles = [p for file in arguments.files for p in islice(sudoku_dimacs.read_puzzles(file), 300)]
    with tempfile.TemporaryDirectory() as folder:
        propagation(puzzles, Path(folder), arguments.against)
        shuffling()
        memory(puzzles, Path(folder))
        luck(Path(folder))


if __name__ == "__main__":
    main()
