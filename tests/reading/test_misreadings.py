"""Files that are easy to misread give the right puzzle, or an error that names the true cause."""

import json

import pytest
from support import EASY, SMALL, answers, cli, digits, saved
from support.formats import FIELDS, within, workbook
from support.layouts import NUMBERS, entries, table

from sudoku_dimacs import InputError, InputWarning, read_puzzles
from sudoku_dimacs.errors import Note


@pytest.mark.parametrize("blank", ["e", "B", "o"])
def test_an_unusual_blank_is_named(blank):
    [error] = entries(table(" ", blank))
    assert f"'{blank}' stands in" in error


def test_digits_that_are_too_high_are_not_taken_for_candidates():
    [error] = entries("1 5 . .\n. . 6 .\n. 7 . .\n. . . 2")
    assert "r1c2 holds '5', which is not a digit from 1 to 4" in error


@pytest.mark.parametrize(("size", "between"), [("12,3,4;", ","), ("12 3 4", " "), ("12x12", "")])
def test_a_size_line_above_an_empty_grid(size, between):
    assert entries(size + ("\n" + between.join("-" * 12)) * 12) == [[0] * 144]


def test_whole_numbers_may_have_a_point():
    grid = [[{"value": float(d), "given": bool(d)} for d in row] for row in NUMBERS]
    cage = {"cells": ["R1C1", "R1C2"], "value": 15.0}
    [puzzle] = read_puzzles(json.dumps({"size": 9.0, "grid": grid, "killercage": [cage]}))
    assert (list(puzzle.givens), puzzle.board.rules[0].total) == (digits(EASY), 15)


def samurai(gap, between=""):
    """Return a samurai Sudoku, with `gap` in the cells that belong to none of its five grids."""
    rows = [[gap] * 21 for _ in range(21)]
    for top, left in [(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)]:
        for r, row in enumerate(table("", "0").split()):
            rows[top + r][left : left + 9] = row
    return "".join(between.join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("gap", "between"), [(".", ""), ("0", " "), ("", ","), ("x", ""), ("", ""), (" ", " ")]
)
def test_a_samurai_is_refused_by_name(gap, between):
    error, puzzle = entries(f"{samurai(gap, between)}\n{SMALL}")
    assert "this is a samurai" in error
    assert puzzle == digits(SMALL)


def test_a_solo_id_is_not_taken_for_a_line_of_cells():
    text = "_".join(["1"] * 128) + "a"  # 256 characters, as a 16x16 has cells
    [error] = entries(f"4x4:{text}")
    assert "Solo id" in error


PUZZLE, MAP = "1..4\n....\n.3..\n....\n", "1112\n1222\n3444\n3334\n"
REGIONS = ((0, 1, 2, 4), (3, 5, 6, 7), (8, 12, 13, 14), (9, 10, 11, 15))


@pytest.mark.parametrize("names", ["1234", "0123", "ABCD", "dcba"])
@pytest.mark.parametrize("form", ["{p}\n{m}", "{m}\n{p}", "{p}Regions:\n{m}", "{p}{m}", "{line}"])
def test_a_map_of_regions_makes_a_jigsaw(form, names):
    regions = MAP.translate(str.maketrans("1234", names))
    line = f"{PUZZLE},{regions}".replace("\n", "")
    with pytest.warns(Note, match="map of a jigsaw's regions"):
        puzzles = list(read_puzzles("\n".join([form.format(p=PUZZLE, m=regions, line=line)] * 2)))
    assert [(each.givens[:4], each.board.regions) for each in puzzles] == [
        ((1, 0, 0, 4), REGIONS)
    ] * 2


def test_a_jigsaw_may_have_a_size_with_no_boxes():
    five = "1....\n.....\n..2..\n.....\n.....\n"
    [answer] = answers("solve", stdin=f"{five}\n11122\n11222\n33344\n33444\n55555\n")
    assert sorted(answer["solution"][0][:3] + answer["solution"][1][:2]) == [1, 2, 3, 4, 5]
    assert "--box 1x5" in cli("count", "--jobs", 2, stdin=f"{five}\n{five}").stderr


def test_a_map_with_a_mistake_is_an_error():
    [error] = entries(f"{PUZZLE}\n{MAP.replace('1112', '1111')}")
    assert "line 6: the region at r1c1 has 5 cells, not 4" in error


@pytest.mark.parametrize("grid", ["1111\n" * 4, "1111\n2222\n3333\n4444\n", "1234\n" * 4])
def test_a_grid_that_merely_breaks_the_rules_is_not_a_map(grid):
    assert len(entries(f"{PUZZLE}\n{grid}")) == 2


@pytest.mark.parametrize("stand_in", ["", "0"])
@pytest.mark.parametrize("columns", [[2], [0], range(9)])
def test_a_formula_with_no_value_is_not_a_blank(columns, stand_in):
    rows = [["=1" if at in columns else cell for at, cell in enumerate(row)] for row in FIELDS]
    with pytest.raises(InputError, match=r"formula in column \d was never calculated") as refusal:
        list(read_puzzles(saved("p.xlsx", workbook(rows, stand_in=stand_in))))
    assert "save" in refusal.value.tip


def test_an_export_of_a_formatted_range_is_cut_to_its_grid():
    rows = within([*FIELDS[:8], ["9", *[""] * 8]], 12, 12)
    assert entries("\n".join(map(",".join, rows))) == [digits(EASY[:72] + "9" + "." * 8)]


@pytest.mark.parametrize("command", ["solve", "count", "explain"])
def test_no_solution_says_which_size_was_guessed(command):
    text = "11" + "." * 34
    assert "read as a 6x6 grid with boxes of 2x3" in cli(command, stdin=text).stderr
    assert "read as" not in cli(command, "--box", "2x3", stdin=text).stderr


def test_many_clashes_suggest_a_misreading():
    assert "may have been misread" in cli("solve", EASY.replace(".", "1")).stderr
    assert "read" not in cli("solve", EASY.replace(".", "1", 1)).stderr


def test_a_large_grid_with_small_digits_gets_a_warning():
    rows = [row + "..." for row in table("").split()] + ["." * 12] * 3
    with pytest.warns(InputWarning, match="12x12 grid, although no given is above 9"):
        entries("\n".join(rows))


def test_two_givens_that_share_a_row_and_a_box_are_one_clashing_pair():
    assert "pairs of givens" not in cli("solve", "11..22..33......").stderr
    assert "5 pairs of givens clash" in cli("solve", "1122334422......").stderr
