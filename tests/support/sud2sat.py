"""A student's encoder, which is run as a program: sud2sat.py HABIT,HABIT,... [PUZZLE [CNF]]."""

import sys
from itertools import combinations, product
from math import isqrt


def numbering(n, habits):
    """The variable of each row, column and digit, all from 0."""
    places = list(product(range(n), repeat=3))
    if "shuffled" in habits:
        places.sort(key=lambda place: hash(place) % 10007)
    if "by-column" in habits:
        places.sort(key=lambda place: (place[1], place[0]))
    if "from-the-bottom" in habits:
        places.sort(key=lambda place: -place[0])
    if "last-digit-first" in habits:
        places = [(r, c, (d - 1) % n) for r, c, d in places]
    if "last-digit-apart" in habits:
        places = [place if place[2] < n - 1 else None for place in places] + places[n - 1 :: n]
    if "cyclic" in habits:
        places.sort(key=lambda place: (place[2] - place[1]) % n)
    if "bands-swapped" in habits:
        places = [((r + isqrt(n)) % n, c, d) for r, c, d in places]
    return {place: number for number, place in enumerate(places, 1) if place}


def cells_in(text, habits=""):
    blanks = "." if "few-blanks" in habits else ".*?"
    return [0 if each in blanks else int(each, 36) for each in "".join(text.split())]


def rules(n, var, habits):
    side, grid = isqrt(n), list(product(range(n), repeat=2))
    groups = [[cell for cell in grid if cell[axis] == at] for axis in (0, 1) for at in range(n)]
    boxes = [[(r, c) for r, c in grid if r // side * side + c // side == at] for at in range(n)]
    if "no-boxes" not in habits:
        groups += boxes[:: side + 1] if "some-boxes" in habits else boxes
    if "diagonal" in habits:
        groups += [[(at, at) for at in range(n)], [(at, n - 1 - at) for at in range(n)]]
    in_cells = [[var[r, c, d] for d in range(n)] for r, c in grid]
    in_groups = [[var[r, c, d] for r, c in group] for group in groups for d in range(n)]
    at_least = in_cells + in_groups if "extended" in habits else in_cells
    at_most = in_groups + in_cells if "extended" in habits or "efficient" in habits else in_groups
    if "compact" in habits:
        at_least, at_most = in_groups, in_cells
    return at_least + [[-a, -b] for xs in at_most for a, b in combinations(xs, 2)]


def main(habits, puzzle=0, cnf=1):
    with open(puzzle) as file:
        cells = cells_in(file.read(), habits)
    n = isqrt(len(cells))
    var = numbering(n, habits)
    cells = cells[:-1] if "no-last-cell" in habits else cells
    cells = cells[:n] if "one-line" in habits else cells
    cells = cells[1:] if "shifted" in habits else cells
    cells = [digit % n for digit in cells] if "no-last-given" in habits else cells
    givens = {divmod(at, n): digit - 1 for at, digit in enumerate(cells) if digit}
    if "transposed" in habits:
        givens = {(c, r): d for (r, c), d in givens.items()}
    clauses = rules(n, var, habits)
    if "leaves-out" in habits:
        true = {var[*at, d] * (-1) ** (d != givens[at]) for at in givens for d in range(n)}
        clauses = [[x for x in c if -x not in true] for c in clauses if true.isdisjoint(c)]
    else:
        clauses += [[var[*at, d]] for at, d in givens.items()]
    counts = f"{max(var.values())} {0 if 'p-line' in habits else len(clauses)}"
    with open(cnf, "w") as file:
        file.write("Reading...\n" * ("chatters" in habits))
        file.write(f"c size {n}\n" * ("comments" in habits))
        file.write(f"p cnf {counts}{'.0' * ('float-count' in habits)}\n")
        file.writelines(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)


if __name__ == "__main__":
    main(*sys.argv[1:])
