"""A student's encoder, which is run as a program: sud2sat.py BUG [PUZZLE [CNF]]."""

import sys
from itertools import combinations, product
from math import isqrt
from random import Random


def numbering(n, style):
    """The variable of each row, column and digit, all from 0."""
    places = list(product(range(n), repeat=3))
    if "shuffled" in style:
        Random(1).shuffle(places)
    if "by-column" in style:
        places.sort(key=lambda place: (place[1], place[0]))
    return {place: number for number, place in enumerate(places, 1)}


def main(bug, puzzle=0, cnf=1):
    with open(puzzle) as file:
        cells = [int(each, 36) for each in "".join(file.read().split()).replace(".", "0")]
    n = isqrt(len(cells))
    side, var = isqrt(n), numbering(n, bug)
    grid = list(product(range(n), repeat=2))
    groups = [[cell for cell in grid if cell[axis] == at] for axis in (0, 1) for at in range(n)]
    boxes = [[(r, c) for r, c in grid if r // side * side + c // side == at] for at in range(n)]
    groups += boxes[:: side + 1] if "some-boxes" in bug else boxes
    if "diagonal" in bug:
        groups += [[(at, at) for at in range(n)], [(at, n - 1 - at) for at in range(n)]]
    in_cells = [[var[r, c, d] for d in range(n)] for r, c in grid]
    in_groups = [[var[r, c, d] for r, c in group] for group in groups for d in range(n)]
    at_least = in_cells + in_groups if "extended" in bug else in_cells
    at_most = in_groups + in_cells if "extended" in bug or "efficient" in bug else in_groups
    clauses = at_least + [[-a, -b] for xs in at_most for a, b in combinations(xs, 2)]
    read = {"no-last-cell": cells[:-1], "one-line": cells[:n], "shifted": cells[1:]}.get(bug, cells)
    for (r, c), digit in zip(grid, read, strict=False):
        if digit:
            clauses.append([var[c, r, digit - 1] if bug == "transposed" else var[r, c, digit - 1]])
    with open(cnf, "w") as file:
        file.write(f"p cnf {n**3} {0 if bug == 'p-line' else len(clauses)}\n")
        file.writelines(" ".join(map(str, clause)) + " 0\n" for clause in clauses)


if __name__ == "__main__":
    main(*sys.argv[1:])
