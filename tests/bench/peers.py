"""Two usual ways to solve Sudoku by SAT in Python, for the benchmark to time.

Usage: peers.py baseline|pysat RULES SYMBOLS < puzzles. RULES has the clauses of an empty grid.
"""

import subprocess
import sys
import tempfile
from pathlib import Path


def baseline(rules, variables, puzzles):
    """One minisat process for each puzzle, with default options."""
    clauses = rules.count("\n")
    with tempfile.TemporaryDirectory() as folder:
        cnf, out = Path(folder, "p.cnf"), Path(folder, "out")
        for givens in puzzles:
            units = "".join(f"{given} 0\n" for given in givens)
            cnf.write_text(f"p cnf {variables} {clauses + len(givens)}\n{rules}{units}")
            subprocess.run(["minisat", cnf, out], capture_output=True)
            yield map(int, out.read_text().split()[1:])
            cnf.unlink()  # overwriting a file would make some file systems wait for the disk
            out.unlink()


def pysat(rules, variables, puzzles):
    """One MiniSat inside this process for the whole set, with the givens as assumptions."""
    from pysat.solvers import Minisat22

    clauses = [list(map(int, line.split()[:-1])) for line in rules.splitlines()]
    with Minisat22(bootstrap_with=clauses) as solver:
        for givens in puzzles:
            yield solver.get_model() if solver.solve(assumptions=givens) else []


def main(method, rules, symbols):
    area = (len(symbols) - 1) ** 2
    first = {symbol: (digit - 1) * area + 1 for digit, symbol in enumerate(symbols) if digit}
    lines = (line.split() if " " in line else line.strip() for line in sys.stdin)
    puzzles = ([first[s] + cell for cell, s in enumerate(line) if s != "."] for line in lines)
    for model in method(rules, area * len(first), puzzles):
        grid = [""] * area
        for variable in [literal for literal in model if literal > 0]:
            digit, cell = divmod(variable - 1, area)
            grid[cell] = symbols[digit + 1]
        print(" ".join(grid) if grid[0] else "unsolvable")


if __name__ == "__main__":
    name, path, listed = sys.argv[1:]
    main({"baseline": baseline, "pysat": pysat}[name], Path(path).read_text(), listed.split())
