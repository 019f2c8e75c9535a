"""The whole idea on one page: solve a 9x9 Sudoku by turning it into a SAT problem.

    python3 docs/one_page.py puzzles/hard1.txt

A variable says "this cell holds this digit". A clause is a list of variables of which at least one
must be true, where -v means "not v". The formula is the clauses of sigma, phi and psi together.
"""

import subprocess
import sys
import tempfile
from itertools import combinations, product
from pathlib import Path

DIGITS = range(1, 10)  # rows and columns also count from 1 to 9
CELLS = list(product(DIGITS, DIGITS))  # (1, 1), (1, 2), ..., (9, 9)
ROWS = [[(r, c) for c in DIGITS] for r in DIGITS]
COLUMNS = [[(r, c) for r in DIGITS] for c in DIGITS]
THIRDS = [(1, 2, 3), (4, 5, 6), (7, 8, 9)]
BOXES = [list(product(rows, columns)) for rows in THIRDS for columns in THIRDS]


def var(row: int, column: int, digit: int) -> int:
    """Return the number, from 1 to 729, of the variable "this cell holds this digit"."""
    return (digit - 1) * 81 + (row - 1) * 9 + column


def sigma() -> list[list[int]]:
    """Every cell holds exactly one digit: at least one, and of any two digits, not both."""
    at_least_one = [[var(r, c, d) for d in DIGITS] for r, c in CELLS]
    pairs = list(combinations(DIGITS, 2))
    not_both = [[-var(r, c, d), -var(r, c, e)] for r, c in CELLS for d, e in pairs]
    return at_least_one + not_both


def phi() -> list[list[int]]:
    """Every row, column and box holds every digit in at least one of its cells."""
    return [[var(r, c, d) for r, c in group] for group in ROWS + COLUMNS + BOXES for d in DIGITS]


def psi(givens: dict[tuple[int, int], int]) -> list[list[int]]:
    """Every given stands in its cell. That is a clause with a single variable."""
    return [[var(r, c, d)] for (r, c), d in givens.items()]


def read_givens(text: str) -> dict[tuple[int, int], int]:
    """Return the digit of each given cell. A blank is . or 0, and # starts a comment."""
    cells = [x for line in text.splitlines() for x in line.split("#")[0] if x in ".0123456789"]
    if len(cells) != 81:
        sys.exit(f"error: a 9x9 puzzle has 81 cells, and this file has {len(cells)}")
    return {cell: int(x) for cell, x in zip(CELLS, cells, strict=True) if x not in ".0"}


def dimacs(clauses: list[list[int]]) -> str:
    """Write the formula as solvers read it: two counts, then the clauses, each ended by 0."""
    lines = [" ".join(map(str, clause)) + " 0\n" for clause in clauses]
    return f"p cnf 729 {len(clauses)}\n" + "".join(lines)


def minisat(formula: str) -> set[int] | None:
    """Return the variables that MiniSat makes true, or None if no values satisfy the formula."""
    with tempfile.TemporaryDirectory() as folder:
        cnf, out = Path(folder, "p.cnf"), Path(folder, "out")
        cnf.write_text(formula)
        status = subprocess.run(["minisat", cnf, out], capture_output=True).returncode
        if status not in (10, 20):  # MiniSat exits with 10 for SAT, and with 20 for UNSAT
            sys.exit(f"error: minisat gave no verdict, and exited with status {status}")
        verdict, *values = out.read_text().split()  # such as: SAT -1 2 -3 ... 0
    return None if verdict == "UNSAT" else {int(v) for v in values if int(v) > 0}


def decode(model: set[int]) -> str:
    """Return the grid in which each cell shows the digit whose variable is true."""
    rows = [[str(d) for r, c in row for d in DIGITS if var(r, c, d) in model] for row in ROWS]
    return "\n".join(" ".join(row) for row in rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python3 one_page.py PUZZLE")
    try:
        givens = read_givens(Path(sys.argv[1]).read_text("utf-8", errors="replace"))
        model = minisat(dimacs(sigma() + phi() + psi(givens)))
    except OSError as error:  # the puzzle's file is missing, or minisat is not installed
        sys.exit(f"error: {error.filename}: {error.strerror}")
    print("This puzzle has no solution." if model is None else decode(model))
