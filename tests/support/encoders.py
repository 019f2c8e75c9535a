"""An encoder as a student writes it, with room for a bug. It uses none of the product's code."""

from dataclasses import dataclass, field
from itertools import combinations, count, product

NINE = range(1, 10)
CELLS = list(product(NINE, NINE))
NUMBERINGS = {  # by how check writes them
    "81*(r-1)+9*(c-1)+d": lambda r, c, d: 81 * (r - 1) + 9 * (c - 1) + d,
    "81*(d-1)+9*(r-1)+c": lambda r, c, d: 81 * (d - 1) + 9 * (r - 1) + c,
    "100*r+10*c+d": lambda r, c, d: 100 * r + 10 * c + d,
    "81*r+9*c+d": lambda r, c, d: 81 * r + 9 * c + d,
}


def boxes(first=1):
    starts, steps = range(first, first + 9, 3), list(product(range(3), repeat=2))
    return [[(top + r, left + c) for r, c in steps] for top in starts for left in starts]


def classic_groups():
    rows = [[(r, c) for c in NINE] for r in NINE]
    return {"row": rows, "column": [[cell[::-1] for cell in row] for row in rows], "box": boxes()}


def by_pairs(xs, fresh):
    return [[-x, -y] for x, y in combinations(xs, 2)]


def by_ladder(xs, fresh):
    clauses, before = [], None
    for x in xs:
        rung = next(fresh)
        clauses += [[-x, rung], [-before, rung], [-before, -x]] if before else [[-x, rung]]
        before = rung
    return clauses


def by_squads(xs, fresh):
    """Every clause has a helper in it, so none shows which variables are rivals."""
    heads, clauses = [next(fresh) for _ in xs[::3]], []
    for at, x in enumerate(xs):
        head, later = heads[at // 3], xs[at + 1 : at // 3 * 3 + 3]
        clauses += [[-x, head], *([-head, -x, -y] for y in later)]
    return clauses + by_pairs(heads, fresh)


@dataclass
class Encoder:
    givens: str
    numbering: str = "81*(r-1)+9*(c-1)+d"
    at_most_one: object = by_pairs
    is_minimal: bool = False
    variant: str | None = None
    groups: dict = field(default_factory=classic_groups)
    group_digits: range = NINE
    move_given: object = lambda r, c, d: (r, c, d)

    def clauses(self):
        var, clauses = NUMBERINGS[self.numbering], []
        fresh = count(var(10, 10, 10) + 1)
        for cell in CELLS:
            xs = [var(*cell, d) for d in NINE]
            clauses += [xs] if self.is_minimal else [xs, *self.at_most_one(xs, fresh)]
        groups = [group for some in self.groups.values() for group in some]
        if self.variant == "diagonal":
            groups += [[(i, i) for i in NINE], [(i, 10 - i) for i in NINE]]
        for group, d in product(groups, self.group_digits):
            xs = [x for cell in group if (x := var(*cell, d)) > 0]
            clauses += self.at_most_one(xs, fresh) + ([] if self.is_minimal else [xs])
        if self.variant == "non-consecutive":
            for (a, b), (d, e) in product(combinations(CELLS, 2), product(NINE, NINE)):
                if abs(d - e) == 1 == abs(a[0] - b[0]) + abs(a[1] - b[1]):
                    clauses.append([-var(*a, d), -var(*b, e)])
        givens = [(*cell, int(d)) for cell, d in zip(CELLS, self.givens, strict=True) if d != "."]
        return clauses + [[x] for given in givens if (x := var(*self.move_given(*given))) > 0]
