"""A student's decoder, run as a program: sat2sud.py HABITS [RESULT [GRID [PUZZLE CNF]]]."""

import sys
from math import isqrt

from sud2sat import cells_in, numbering


def read(path):
    with open(path) as file:
        return file.read()


def main(habits, result=0, grid=1, puzzle=None, cnf=None):
    lines = read(result).splitlines()
    if "v-lines" in habits:
        lines = [line[2:] for line in lines if line.startswith(("s ", "v "))]
    verdict, *words = " ".join(lines).split()
    if verdict.startswith("UNSAT") and "ignores-unsat" not in habits and "trips" not in habits:
        print("Error: no solution", file=sys.stderr)
        sys.exit(255 if "exit-255" in habits else 1)
    cells = cells_in(read(puzzle)) if puzzle else []
    if "comments" in habits:
        n = int(read(cnf).split("c size ")[1].split()[0])
    elif cells or "ignores-unsat" in habits:
        n = isqrt(len(cells) or 81)
    else:
        n = round((len(words) - 1 + int(words[-1])) ** (1 / 3))
    true, rows = {int(word) for word in words}, [[0] * n for _ in range(n)]
    true -= {1} if "no-variable-1" in habits else {n**3} if "no-last-variable" in habits else set()
    for (r, c, d), variable in numbering(n, habits).items():
        if variable in true and not ("no-last-digit" in habits and r == c == n - 1):
            rows[r][c] = d + 1
    for at, digit in enumerate(cells if "leaves-out" in habits else []):
        rows[at // n][at % n] = digit or rows[at // n][at % n]
    with open(grid, "w") as file:
        lines = [" ".join(map(str, row)) for row in rows]
        print(f"Solution ({n}x{n}):", *lines, sep="\n", file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
