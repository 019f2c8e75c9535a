"""Time `sudoku-dimacs solve` beside other ways to solve the same puzzles. See docs/performance.md.

Usage: make bench FILES="a.txt b.csv" [AGAINST=COMMIT] [SPOILED=1]
"""

import argparse
import compileall
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from math import isqrt
from pathlib import Path
from statistics import median

import sudoku_dimacs
from sudoku_dimacs.sudoku.writing import as_line

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PRODUCT = "sudoku-dimacs"


def timed(command, stdin):
    with stdin.open() as file:
        start = time.perf_counter()
        done = subprocess.run(command, stdin=file, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode > 1 or "Traceback" in done.stderr:
        sys.exit(f"{command[0]} failed: {done.stderr}")
    return seconds, done.stdout


def grids_in(output, board):
    """A grid for each line of output, or None where the line says that there is no solution."""
    digit = {symbol: digit for digit, symbol in enumerate(board.symbol)}
    for line in output.splitlines():
        cells = line.split() if " " in line else line
        if "not possible" in line or not line:  # qqwing says this, and then "has no solution"
            continue
        yield tuple(digit.get(cell, 0) for cell in cells) if len(cells) == board.size**2 else None


def solves(grid, puzzle):
    n, (height, width) = isqrt(len(grid)), puzzle.board.box
    places = set()
    for cell, digit in enumerate(grid):
        row, column = divmod(cell, n)
        box = row // height, column // width
        places |= {("row", row, digit), ("column", column, digit), ("box", box, digit)}
    kept = all(given in (0, digit) for given, digit in zip(puzzle.givens, grid, strict=True))
    return kept and 0 not in grid and len(places) == 3 * n * n


def check(name, output, puzzles, verdicts):
    """Every grid must solve its puzzle, and all contestants must agree on which have none."""
    grids = list(grids_in(output, puzzles[0].board))
    if len(grids) != len(puzzles):
        sys.exit(f"{name} gave {len(grids)} answers for {len(puzzles)} puzzles")
    for number, (grid, puzzle) in enumerate(zip(grids, puzzles, strict=True), 1):
        agrees = verdicts.setdefault(puzzle.givens, bool(grid)) == bool(grid)
        if not agrees or (grid and not solves(grid, puzzle)):
            sys.exit(f"{name} is wrong about puzzle {number}, or the others are")


def release(commit, folder):
    """The command as it was at this commit, or as it is now. Both are started in the same way."""
    if commit:
        archive = subprocess.check_output(["git", "archive", commit, "sudoku_dimacs"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    root = folder if commit else ROOT
    compileall.compile_dir(root / "sudoku_dimacs", quiet=1)
    start = f"sys.path.insert(0, {str(root)!r}); from sudoku_dimacs.cli.app import main; main()"
    return [sys.executable, "-c", f"import sys; {start}"]


def spoiled(puzzle):
    """With one more given, which is wrong but clashes with none. The puzzle must be unique."""
    for cell, right in enumerate(sudoku_dimacs.solve(puzzle).grid):
        for digit in () if puzzle.givens[cell] else puzzle.board.digits:
            wrong = replace(
                puzzle, givens=(*puzzle.givens[:cell], digit, *puzzle.givens[cell + 1 :])
            )
            if digit != right and not wrong.clashes:
                return wrong
    return puzzle


def contestants(folder, puzzles, against):
    """Each one's command. All read the puzzles on standard input, one to a line."""
    board = puzzles[0].board
    text = sudoku_dimacs.encode(puzzles[0].only_givens_in([]), encoding="extended")
    rules = folder / "rules.txt"
    rules.write_text("".join(line for line in text.splitlines(True) if line[0] not in "cp"))
    peer = [str(rules), " ".join(board.symbol)]
    shape = ["--box", "{}x{}".format(*board.box)]
    shape += ["--symbols", "".join(board.symbols)] if board.symbols else []
    options = ["solve", "--format", "line", *shape]
    solve = [*release(None, folder), *options]
    if against:
        return {"baseline": [*release(against, folder), *options], PRODUCT: solve}
    found = {
        "baseline": [sys.executable, str(HERE / "peers.py"), "baseline", *peer],
        PRODUCT: solve,
        "  with --jobs 1": [*solve, "--jobs", "1"],
        "PySAT": [sys.executable, str(HERE / "peers.py"), "pysat", *peer],
    }
    if board.box == (3, 3) and not board.symbols and shutil.which("qqwing"):
        found["qqwing"] = ["qqwing", "--solve", "--one-line"]
    return found


def bench(path, folder, arguments):
    puzzles = list(sudoku_dimacs.read_puzzles(path))[: arguments.first]
    if arguments.spoiled:
        puzzles[1::2] = map(spoiled, puzzles[1::2])
    board = puzzles[0].board
    if board.rules or board.regions or any(puzzle.board != board for puzzle in puzzles):
        sys.exit(f"{path}: the other solvers need classic puzzles of one size")
    lines = folder / "puzzles.txt"
    commands, verdicts = contestants(folder, puzzles, arguments.against), {}
    times = {name: [] for name in commands}
    for turn in range(arguments.runs):  # taking turns spreads a machine's moods over all
        for name, command in commands.items():
            is_long = len(puzzles) > 50 * arguments.runs
            is_slow = name == "baseline" and is_long and not arguments.against
            share = puzzles[turn :: arguments.runs] if is_slow else puzzles
            lines.write_text("".join(as_line(board, puzzle.givens) + "\n" for puzzle in share))
            seconds, output = timed(command, lines)
            check(name, output, share, verdicts)
            times[name].append(1000 * seconds / len(share))
    print(f"\n{path.name}: {len(puzzles):,} puzzles, all answers checked")
    print(f"{'':16} ms per puzzle  (least, most)     against {arguments.against or 'the baseline'}")
    for name, each in times.items():
        spread = f"({min(each):.3f}, {max(each):.3f})"
        factor = median(times["baseline"]) / median(each)
        print(f"{name:16} {median(each):13.3f}  {spread:17} {factor:6.2f}x", flush=True)


def start_up(folder, against, runs=60):
    """One 9x9 puzzle into a pipe, beside that commit or a Typer program that does nothing."""
    puzzle = ROOT / "puzzles" / "hard1.txt"
    bare = folder / "bare.py"
    bare.write_text("import typer\n\ntyper.run(lambda: None)\n")
    other = [*release(against, folder), "solve"] if against else [sys.executable, str(bare)]
    commands = [*release(None, folder), "solve"], other
    pairs = [[timed(command, puzzle)[0] for command in commands] for _ in range(runs)]
    ours, theirs = (1000 * median(times) for times in zip(*pairs, strict=True))
    name = against or "bare Typer"
    print(f"one 9x9: {ours:.0f} ms; {name}: {theirs:.0f} ms; ratio {ours / theirs:.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--first", type=int, default=5000, help="puzzles to take from each file")
    parser.add_argument("--runs", type=int, default=5, help="turns for each contestant")
    parser.add_argument("--against", metavar="COMMIT", help="time this commit, and no other solver")
    parser.add_argument("--spoiled", action="store_true", help="make every second one unsolvable")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        start_up(Path(folder), arguments.against)
        for path in arguments.files:
            try:
                bench(path, Path(folder), arguments)
            except sudoku_dimacs.Error as error:
                sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
