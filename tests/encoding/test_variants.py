"""Test the variant rules: their clauses, their checks, and how files with them are read.

A 4x4 has only 288 classic solutions. So the main test can ask that a variant's clauses allow
exactly those of them that obey a separate definition of the rule, from `support/variant_rules.py`.
"""

import json
import re
from dataclasses import replace
from itertools import pairwise, product

import pytest
from support import ENCODINGS, PUZZLES, answers, clauses_in, cli, flat, is_solution
from support.variant_rules import (
    GRIDS,
    RULES,
    SQUARES,
    differ,
    fpuzzle,
    names,
)

from sudoku_dimacs import InputError, decode, encode, read_puzzles, run, solve
from sudoku_dimacs.encoding.recipe import Recipe
from sudoku_dimacs.encoding.variants import variants, violations
from sudoku_dimacs.encoding.variants.state_machine import STATE_MACHINE
from sudoku_dimacs.inference.instance import read_instance
from sudoku_dimacs.sat.dimacs import read_cnf
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.solving.counting import solutions
from sudoku_dimacs.text import Source


def solutions_of(puzzle, recipe):
    """Return all solutions that the solver finds for the puzzle's formula, sorted."""
    return sorted(solutions(puzzle, recipe, find_solver().tuned()))


@pytest.mark.slow
@pytest.mark.parametrize("recipe", [Recipe("reduced"), Recipe("compact", "commander")], ids="rc")
@pytest.mark.parametrize("rule", RULES)
def test_the_clauses_and_the_check_allow_exactly_the_grids_that_obey_the_rule(rule, recipe):
    fields, holds = RULES[rule]
    [puzzle] = read_puzzles(fpuzzle({1: 2}, **fields))
    kept = list(filter(holds, GRIDS))
    assert [grid for grid in GRIDS if not any(violations(puzzle.board, grid))] == kept
    assert solutions_of(puzzle, recipe) == [grid for grid in kept if grid[1] == 2]
    assert rule in ("impossible cage", "anti-king") or 0 < len(kept) < len(GRIDS)


def test_the_examples_cover_every_variant():
    boards = [next(read_puzzles(fpuzzle(**fields))).board for fields, _ in RULES.values()]
    kinds = {rule.kind for board in boards for rule in board.rules}
    tested_below = {"windoku", "percent", "pencil-marks"}
    assert variants().keys() - kinds == tested_below


@pytest.mark.filterwarnings("ignore:there are several")
@pytest.mark.parametrize("rule", RULES)
def test_the_header_carries_the_rule_and_every_clause_and_helper_has_words(rule):
    [puzzle] = read_puzzles(fpuzzle(**RULES[rule][0]))
    instance = read_instance(
        read_cnf(Source.of(encode(replace(puzzle, setter=None))), quietly=True)
    )
    assert instance.puzzle == puzzle
    assert all(
        explained.family is not instance.unknown for explained in instance.explained_clauses()
    )
    helpers = range(65, instance.cnf.variables + 1)
    kinds = [variants()[each.kind] for each in puzzle.board.rules]
    needs_helpers = rule == "killer" or any(kind.formula == STATE_MACHINE for kind in kinds)
    assert bool(helpers) == needs_helpers
    for helper in helpers:
        assert re.match(r"a helper, true if the .*r\dc\d", instance.glossary.meaning(helper))


def test_a_given_overrides_pencil_marks():
    data = json.loads(fpuzzle({1: 2}))
    data["grid"][0][1]["givenPencilMarks"] = data["grid"][3][3]["givenPencilMarks"] = [1, 4]
    [puzzle] = read_puzzles(json.dumps(data))
    assert solutions_of(puzzle, Recipe()) == [g for g in GRIDS if g[1] == 2 and g[15] in (1, 4)]


def test_a_state_machine_with_too_many_states_is_refused():
    cells = [f"R{r}C{c}" for r in range(1, 10) for c in range(1, 10)]
    arrow = {"cells": cells[:9], "lines": [cells[8:]]}
    done = cli("solve", stdin=json.dumps({"grid": [[{}] * 9] * 9, "productarrow": [arrow]}))
    assert done.returncode == 2
    assert "over 20,000 states" in done.stderr


def test_rules_that_need_no_cells_can_be_named():
    options = ["--variant", "non-consecutive", "--variant", "disjoint-groups"]
    rows = answers("solve", "." * 81, *options)[0]["solution"]
    assert all(
        abs(a - b) > 1 for each in [*rows, *zip(*rows, strict=True)] for a, b in pairwise(each)
    )
    assert differ(flat(rows), *(27 * r + 3 * c for r, c in product(range(3), repeat=2)))


def test_jigsaw():
    regions = "0001201122312333"
    [puzzle] = read_puzzles(fpuzzle(regions=regions))
    areas = [[cell for cell in range(16) if regions[cell] == region] for region in "0123"]
    expected = [grid for grid in SQUARES if all(differ(grid, *area) for area in areas)]
    assert solutions_of(puzzle, Recipe()) == expected != []


def test_percent():
    text = cli("encode", "." * 81, "--variant", "percent").stdout
    assert text.startswith("c sudoku-dimacs format 3\n")
    parts = [
        range(8, 73, 8),
        *([at + 9 * r + c for r in range(3) for c in range(3)] for at in (10, 50)),
    ]
    somewhere = [clause for clause in clauses_in(text)[11_988:] if clause[0] > 0]
    assert somewhere == [[81 * d + c + 1 for c in part] for part in parts for d in range(9)]
    grid = flat(decode(run(text).text, cnf=text).solution)
    assert [differ(grid, *part) for part in parts] == [True] * 3


def test_named_variants_can_be_combined():
    [answer] = answers("solve", "." * 81, "--variant", "windoku", "--variant", "diagonal")
    grid = flat(answer["solution"])
    assert is_solution(grid)
    assert differ(grid, *range(0, 81, 10))
    assert differ(grid, *range(8, 73, 8))
    for corner in (10, 14, 46, 50):
        assert differ(grid, *(corner + 9 * r + c for r, c in product(range(3), repeat=2)))


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ENCODINGS[1:])
@pytest.mark.parametrize("name", ["diagonal", "jigsaw", "killer", "arrow"])
def test_the_header_carries_the_rules(name, encoding):
    [puzzle] = read_puzzles(PUZZLES / f"{name}.json")
    text = encode(puzzle, encoding=encoding, annotate=True)
    answer = decode(run(text).text, cnf=text)
    assert (answer.puzzle, answer.solution) == (puzzle, solve(puzzle).solution)


def test_the_other_commands_name_a_variants_rules():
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
        ({"chaos": [{"cells": names(0)}]}, "not supported: 'chaos'"),
        ({"negative": ["fog"]}, "not supported: 'negative fog'"),
        ({"ratio": [{"cells": names(0)}]}, "ratio: each item must have two cells"),
        ({"xv": [{"cells": names(0, 1), "value": "L"}]}, "neither X nor V"),
        ({"xsum": [{"cell": "R0C0", "value": "5"}]}, "not a place in the margin"),
        ({"sandwichsum": [{"cell": "R2C2", "value": "5"}]}, "not a place in the margin"),
        ({"quadruple": [{"cells": names(0, 1), "values": [5]}]}, "digits from 1 to 4"),
        ({"killercage": [{"cells": names(0, 1), "value": "<5"}]}, "is not a number"),
        ({"killercage": [{"cells": ["R5C1"]}]}, "'R5C1' is not a cell"),
        ({"thermometer": "up"}, "must be a list"),
        ({"regions": "0000001122223333"}, "has 6 cells"),
        ({"givens": {3: 5}}, "r1c4: '5' is not a digit"),
    ],
)
def test_a_file_that_is_not_understood_is_refused(fields, cause):
    with pytest.raises(InputError, match=cause):
        list(read_puzzles(fpuzzle(**fields)))
