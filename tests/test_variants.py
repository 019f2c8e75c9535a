"""Each variant's clauses must pick, from all 4x4 grids, just those that keep its rule."""

import json
from itertools import combinations, permutations, product

import pytest
from support import ENCODINGS, PUZZLES, answers, cli, flat, is_solution

from sudoku_dimacs import InputError, InputWarning, decode, encode, read_puzzles, run, solve
from sudoku_dimacs.reduction.recipe import Recipe
from sudoku_dimacs.reduction.variants import violations
from sudoku_dimacs.sat.solver import find_solver
from sudoku_dimacs.solving.counting import solutions


def latin_squares(grid=()):
    if len(grid) == 16:
        yield grid
        return
    for row in permutations((1, 2, 3, 4)):
        if all(digit not in grid[column::4] for column, digit in enumerate(row)):
            yield from latin_squares(grid + row)


SQUARES = list(latin_squares())
GRIDS = list(filter(is_solution, SQUARES))


def fpuzzle(givens=(), regions=None, **rules):
    cells = [{} if regions is None else {"region": int(regions[cell])} for cell in range(16)]
    for cell, digit in dict(givens).items():
        cells[cell] |= {"value": digit, "given": True}
    return json.dumps({"size": 4, "grid": [cells[r : r + 4] for r in (0, 4, 8, 12)], **rules})


def names(*cells):
    return [f"R{cell // 4 + 1}C{cell % 4 + 1}" for cell in cells]


def differ(grid, *cells):
    return len({grid[cell] for cell in cells}) == len(cells)


def apart(grid, *distances):
    pairs = combinations(range(16), 2)
    moved = [(a, b) for a, b in pairs if (b // 4 - a // 4, abs(a % 4 - b % 4)) in distances]
    return all(grid[a] != grid[b] for a, b in moved)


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
}


def solutions_of(puzzle, recipe):
    return sorted(solutions(puzzle, recipe, find_solver().tuned()))


@pytest.mark.parametrize("recipe", [Recipe("reduced"), Recipe("compact", "commander")], ids="rc")
@pytest.mark.parametrize("rule", RULES)
def test_the_clauses_and_the_check(rule, recipe):
    fields, holds = RULES[rule]
    [puzzle] = read_puzzles(fpuzzle({1: 2}, **fields))
    kept = list(filter(holds, GRIDS))
    assert [grid for grid in GRIDS if not any(violations(puzzle.board, grid))] == kept
    assert solutions_of(puzzle, recipe) == [grid for grid in kept if grid[1] == 2]


def test_jigsaw():
    regions = "0001201122312333"
    [puzzle] = read_puzzles(fpuzzle(regions=regions))
    areas = [[cell for cell in range(16) if regions[cell] == region] for region in "0123"]
    expected = [grid for grid in SQUARES if all(differ(grid, *area) for area in areas)]
    assert solutions_of(puzzle, Recipe()) == expected != []


def test_named_variants_add_up():
    [answer] = answers("solve", "." * 81, "--variant", "windoku", "--variant", "diagonal")
    grid = flat(answer["solution"])
    assert is_solution(grid)
    assert differ(grid, *range(0, 81, 10))
    assert differ(grid, *range(8, 73, 8))
    for corner in (10, 14, 46, 50):
        assert differ(grid, *(corner + 9 * r + c for r, c in product(range(3), repeat=2)))


@pytest.mark.parametrize("encoding", ENCODINGS[1:])
@pytest.mark.parametrize("name", ["diagonal", "jigsaw", "killer"])
def test_the_header_carries_the_rules(name, encoding):
    [puzzle] = read_puzzles(PUZZLES / f"{name}.json")
    text = encode(puzzle, encoding=encoding, annotate=True)
    answer = decode(run(text).text, cnf=text)
    assert (answer.puzzle, answer.solution) == (puzzle, solve(puzzle).solution)


def test_the_other_commands_speak_of_a_variant():
    text = cli("encode", PUZZLES / "killer.json").stdout
    assert "the cage at r1c1 adds up to" in cli("inspect", "--family", "killer", stdin=text).stdout
    steps = cli("explain", stdin=fpuzzle({1: 4, 8: 4}, **{"diagonal-": True})).stdout
    assert "for 4 in the diagonal from r1c1" in steps
    text = cli("encode", PUZZLES / "killer.json", "--without", "killer").stdout
    assert "the cage at" in decode(run(text).text, cnf=text).message


def test_givens_that_break_a_variant_are_named():
    done = cli("solve", "1" + "." * 10 + "1" + "." * 69, "--variant", "anti-knight", "--box", "1x9")
    assert done.returncode == 1
    assert "r1c1 and r2c3 both hold 1 a knight's move apart" in done.stderr


def test_only_what_is_marked_given_is_a_given():
    data = json.loads(fpuzzle({0: 1}, title="Mine", solution=list(GRIDS[0]), arrow=[]))
    data["grid"][0][1] = {"value": 2}
    [puzzle] = read_puzzles(json.dumps({"data": data, "url": "x"}))
    assert (puzzle.name, puzzle.given_cells) == ("Mine", [0])


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"arrow": [{"cells": names(0)}]}, "not supported: 'arrow'"),
        ({"nonconsecutive": True}, "not supported: 'nonconsecutive'"),
        ({"killercage": [{"cells": names(0, 1), "value": "<5"}]}, "no sum of digits"),
        ({"killercage": [{"cells": ["R5C1"]}]}, "'R5C1' is not a cell"),
        ({"thermometer": "up"}, "must be a list"),
        ({"regions": "0000001122223333"}, "has 6 cells"),
        ({"givens": {3: 5}}, "r1c4: '5' is not a digit"),
    ],
)
def test_a_file_that_is_not_understood_is_refused(fields, cause):
    with pytest.raises(InputError, match=cause):
        list(read_puzzles(fpuzzle(**fields)))


def test_drawings_get_a_warning():
    with pytest.warns(InputWarning, match="circle, line"):
        assert len(list(read_puzzles(fpuzzle(line=[{"lines": []}], circle=[{"cells": []}])))) == 1
