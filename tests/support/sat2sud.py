"""A student's decoder, which is run as a program: sat2sud.py BUG [RESULT [GRID]]."""

import sys

from sud2sat import numbering


def main(bug, result=0, grid=1):
    with open(result) as file:
        verdict, *words = file.read().split()
    if verdict == "UNSAT" and bug not in ("ignores-unsat", "trips-on-unsat"):
        print("no solution")
        sys.exit(1)
    true = {int(word) for word in words}
    n = 9 if bug == "ignores-unsat" else round((len(words) - 1 + int(words[-1])) ** (1 / 3))
    rows = [[0] * n for _ in range(n)]
    for (r, c, d), variable in numbering(n, bug).items():
        if variable in true and not (bug == "no-last-cell" and r == c == n - 1):
            rows[r][c] = d + 1
    with open(grid, "w") as file:
        print(
            f"Solution ({n}x{n}):", *(" ".join(map(str, row)) for row in rows), sep="\n", file=file
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
