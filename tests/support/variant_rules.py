"""An example of each variant rule on a 4x4, with a definition that uses none of the product's code.

A grid is a tuple of 16 digits, and its cells are numbered like this:

     0  1  2  3
     4  5  6  7
     8  9 10 11
    12 13 14 15
"""

import json
from itertools import combinations, permutations

from support import is_solution


def latin_squares(grid=()):
    """Yield each 4x4 grid that starts with these rows, and has no repeat in a row or a column."""
    if len(grid) == 16:
        yield grid
        return
    for row in permutations((1, 2, 3, 4)):
        if all(digit not in grid[column::4] for column, digit in enumerate(row)):
            yield from latin_squares(grid + row)


SQUARES = list(latin_squares())  # all 576 Latin squares
GRIDS = list(filter(is_solution, SQUARES))  # the 288 of them that are Sudoku solutions


def fpuzzle(givens=(), regions=None, **rules):
    """Return the text of an f-puzzles file for a 4x4.

    `givens` maps cells to digits, and `regions` has the number of each cell's jigsaw region. Any
    other argument becomes a key of the file.
    """
    cells = [{} if regions is None else {"region": int(regions[cell])} for cell in range(16)]
    for cell, digit in dict(givens).items():
        cells[cell] |= {"value": digit, "given": True}
    return json.dumps({"size": 4, "grid": [cells[r : r + 4] for r in (0, 4, 8, 12)], **rules})


def names(*cells):
    """Return the names that f-puzzles has for these cells, such as R1C2."""
    return [f"R{cell // 4 + 1}C{cell % 4 + 1}" for cell in cells]


def differ(grid, *cells):
    """Return True if these cells hold different digits."""
    return len({grid[cell] for cell in cells}) == len(cells)


def apart(grid, *distances):
    """Return True if cells differ whenever they are one of these (rows, columns) apart."""
    pairs = combinations(range(16), 2)
    moved = [(a, b) for a, b in pairs if (b // 4 - a // 4, abs(a % 4 - b % 4)) in distances]
    return all(grid[a] != grid[b] for a, b in moved)


def line(*path, **more):
    """Return the f-puzzles entry for one line through these cells."""
    return [{"lines": [names(*path)], **more}]


def marks(pairs, **more):
    """Return the f-puzzles entries for a mark, such as a dot, between each pair of cells."""
    return [{"cells": names(*pair), **more} for pair in pairs]


def where(grid, holds):
    """Return the pairs of cells that share an edge, and whose two digits satisfy `holds`."""
    pairs = [(a, b) for a, b in combinations(range(16), 2) if b - a == 4 or (b - a == 1 and b % 4)]
    return [(a, b) for a, b in pairs if holds(grid[a], grid[b])]


# A rule about neighbours that have no mark leaves few grids. So that it leaves at least one, its
# example has the marks that are true of this grid.
SAMPLE = (1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1)
CONSECUTIVE = where(SAMPLE, lambda a, b: abs(a - b) == 1)[1:]
THREEFOLD = where(SAMPLE, lambda a, b: {a, b} == {1, 3})
FIVES = where(SAMPLE, lambda a, b: a + b == 5)

# Each example has the keys of its f-puzzles file, and a function that tells if a grid obeys it.
RULES = {
    "diagonal-": ({"diagonal-": True}, lambda g: differ(g, 0, 5, 10, 15)),
    "diagonal+": ({"diagonal+": True}, lambda g: differ(g, 3, 6, 9, 12)),
    "anti-knight": ({"antiknight": True}, lambda g: apart(g, (1, 2), (2, 1))),
    "anti-king": ({"antiking": True}, lambda g: apart(g, (1, 1))),
    "extra region": (
        {"extraregion": [{"cells": names(0, 3, 12, 15)}, {"cells": names(1, 6)}]},
        lambda g: differ(g, 0, 3, 12, 15) and differ(g, 1, 6),
    ),
    "killer": (
        {
            "killercage": [
                {"cells": names(1, 2, 6), "value": "7"},
                {"cells": names(8, 9), "value": 5},
            ]
        },
        lambda g: differ(g, 1, 2, 6) and g[1] + g[2] + g[6] == 7 and g[8] + g[9] == 5,
    ),
    "cage with no sum": ({"killercage": [{"cells": names(1, 2, 6)}]}, lambda g: differ(g, 1, 2, 6)),
    "impossible cage": ({"killercage": [{"cells": names(0, 1), "value": "8"}]}, lambda g: False),
    "thermometer": (
        {"thermometer": [{"lines": [names(1, 6, 10), names(1, 4)]}]},
        lambda g: g[1] < g[6] < g[10] and g[1] < g[4],
    ),
    "disjoint groups": (
        {"disjointgroups": True},
        lambda g: all(differ(g, c, c + 2, c + 8, c + 10) for c in (0, 1, 4, 5)),
    ),
    "even and odd": (
        {"even": [{"cell": "R3C1"}], "odd": [{"cell": "R4C4"}]},
        lambda g: g[8] in (2, 4) and g[15] in (1, 3),
    ),
    "minimum": (
        {"minimum": [{"cell": "R1C2"}, {"cell": "R2C2"}]},
        lambda g: g[1] < min(g[0], g[2]) and g[5] < min(g[4], g[6], g[9]),
    ),
    "maximum": ({"maximum": [{"cell": "R4C4"}]}, lambda g: g[15] > max(g[11], g[14])),
    "quadruple": (
        {"quadruple": [{"cells": names(5, 6, 9, 10), "values": [1, 1, 3]}, {"values": []}]},
        lambda g: (four := [g[5], g[6], g[9], g[10]]).count(1) == 2 and 3 in four,
    ),
    "clone": (
        {"clone": [{"cells": names(0, 4, 5), "cloneCells": names(10, 14, 5)}]},
        lambda g: g[0] == g[10] and g[4] == g[14],
    ),
    "difference": (
        {"difference": [{"cells": names(2, 6)}, {"cells": names(8, 9), "value": "2"}]},
        lambda g: abs(g[2] - g[6]) == 1 and abs(g[8] - g[9]) == 2,
    ),
    "ratio": (
        {"ratio": [{"cells": names(2, 6)}, {"cells": names(8, 9), "value": "3"}]},
        lambda g: {g[2], g[6]} in ({1, 2}, {2, 4}) and {g[8], g[9]} == {1, 3},
    ),
    "xv": ({"xv": [{"cells": names(5, 6), "value": "v"}]}, lambda g: g[5] + g[6] == 5),
    "non-consecutive": (
        {"nonconsecutive": True, "difference": marks(CONSECUTIVE), "ratio": marks([(0, 1)])},
        lambda g: (
            where(g, lambda a, b: abs(a - b) == 1) == [(0, 1), *CONSECUTIVE] and g[0] + g[1] == 3
        ),
    ),
    "negative ratio": (
        {"negative": ["ratio"], "ratio": marks(THREEFOLD, value="3")},
        lambda g: where(g, lambda a, b: {a, b} == {1, 3}) == THREEFOLD,
    ),
    "negative xv": (
        {"negative": ["xv"], "xv": marks(FIVES, value="V") + marks([(0, 1)])},
        lambda g: where(g, lambda a, b: a + b == 5) == FIVES,
    ),
    "slow thermometer": ({"slowthermometer": line(1, 6, 9)}, lambda g: g[1] <= g[6] <= g[9]),
    "palindrome": ({"palindrome": line(5, 9, 10)}, lambda g: g[5] == g[10]),
    "whispers in a loop": (
        {"whispers": line(5, 6, 10, 9, 5)},
        lambda g: all(abs(g[a] - g[b]) >= 2 for a, b in [(5, 6), (6, 10), (10, 9), (9, 5)]),
    ),
    "whispers with a value": ({"whispers": line(5, 6, value="3")}, lambda g: abs(g[5] - g[6]) == 3),
    "renban": (
        {"renban": line(5, 6, 11)},
        lambda g: sorted([g[5], g[6], g[11]]) in ([1, 2, 3], [2, 3, 4]),
    ),
    "nabner": ({"nabner": line(5, 10)}, lambda g: abs(g[5] - g[10]) > 1),
    "entropic line": (
        {"entropicline": line(4, 9, 10)},
        lambda g: sorted([g[4], g[9], g[10]]) in ([1, 2, 4], [1, 3, 4]),
    ),
    "modular line": (
        {"modularline": line(4, 9, 10)},
        lambda g: len({g[c] % 3 for c in (4, 9, 10)}) == 3,
    ),
    "between line": (
        {"betweenline": line(4, 9, 10, 7) + line(0, 1)},
        lambda g: all(g[4] < g[c] < g[7] or g[7] < g[c] < g[4] for c in (9, 10)),
    ),
    "lockout": (
        {"lockout": line(4, 9, 10)},
        lambda g: (*sorted([g[4], g[10]]), g[9]) in [(1, 3, 4), (2, 4, 1)],
    ),
    "arrow": (
        {"arrow": [{"cells": names(5), "lines": [names(5, 6, 11), names(5)]}]},
        lambda g: g[5] == g[6] + g[11],
    ),
    "arrow with a long bulb": (
        {"arrow": [{"cells": names(0, 1), "lines": [names(1, 2, 6, 10, 9, 8)]}]},
        lambda g: 10 * g[0] + g[1] == g[2] + g[6] + g[10] + g[9] + g[8],
    ),
    "max arrow": (
        {"maxarrow": line(5, 10, 11, cells=names(5))},
        lambda g: g[5] == max(g[10], g[11]),
    ),
    "product arrow": (
        {"productarrow": line(5, 6, 9, cells=names(5))},
        lambda g: g[5] == g[6] * g[9],
    ),
    "double arrow": ({"doublearrow": line(4, 9, 10, 11)}, lambda g: g[4] + g[11] == g[9] + g[10]),
    "region sum line that comes back": (
        {"regionsumline": line(0, 1, 6, 7, 4)},
        lambda g: g[0] + g[1] == g[6] + g[7] == g[4],
    ),
    "zipper line": (
        {"zipperline": line(4, 9, 10) + line(3, 7, 11, 14)},
        lambda g: g[4] + g[10] == g[9] and g[3] + g[14] == g[7] + g[11],
    ),
    "little killer": (
        {"littlekillersum": [{"cell": "R5C1", "direction": "UR", "value": "7"}, {"value": ""}]},
        lambda g: g[13] + g[10] + g[7] == 7,
    ),
    "sandwich": (
        {"sandwichsum": [{"cell": "R3C5", "value": "0"}, {"cell": "R0C1", "value": "3"}]},
        lambda g: (
            abs(g[8:12].index(1) - g[8:12].index(4)) == 1
            and any(three in "".join(map(str, g[::4])) for three in ("134", "431"))
        ),
    ),
    "x-sum": ({"xsum": [{"cell": "R5C3", "value": "6"}]}, lambda g: sum(g[14::-4][: g[14]]) == 6),
    "skyscraper": (
        {"skyscraper": [{"cell": "R2C0", "value": "2"}]},
        lambda g: sum(g[c] == max(g[4 : c + 1]) for c in range(4, 8)) == 2,
    ),
    "row indexer": ({"rowindexer": [{"cells": names(6)}]}, lambda g: g[4 * g[6] - 2] == 2),
    "column indexer": ({"columnindexer": [{"cells": names(6)}]}, lambda g: g[3 + g[6]] == 3),
    "box indexer": (
        {"boxindexer": [{"cells": names(11)}]},
        lambda g: g[[10, 11, 14, 15][g[11] - 1]] == 2,
    ),
}
