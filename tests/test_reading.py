"""Puzzle files as people save them."""

import gzip
import json
import re

import pytest
from support import EASY, SMALL, SOLVED, digits, saved

from sudoku_dimacs import InputError, InputWarning, read_puzzles
from sudoku_dimacs.reading import read_entries
from sudoku_dimacs.text import Source

ROWS = [EASY[start : start + 9] for start in range(0, 81, 9)]
ZEROS = EASY.replace(".", "0")
GRID = "\n".join(ROWS) + "\n"
NUMBERS = [digits(row) for row in ROWS]
OTHER = EASY[::-1]


def table(separator=" ", blank=".", before="", after="", rows=ROWS):
    lines = (separator.join(blank if cell == "." else cell for cell in row) for row in rows)
    return "".join(f"{before}{line}{after}\n" for line in lines)


def ruled(layout, rule, top="", bottom="", blank="."):
    rows = [layout.format(*row.replace(".", blank)) for row in ROWS]
    return "\n".join([top, *rows[:3], rule, *rows[3:6], rule, *rows[6:], bottom])


def labelled(separator, columns, rows, blank=""):
    lines = table(separator, blank).splitlines()
    body = (f"{label}{separator}{line}" for label, line in zip(rows, lines, strict=True))
    return "\n".join([separator.join(["", *columns]), *body])


BOXES = "{} {} {} | {} {} {} | {} {} {}"
LAYOUTS = {
    "line": EASY,
    **{f"line with {blank}": EASY.replace(".", blank) for blank in "0_*-+xX"},
    "line with fields": f"17 {EASY} 9.3 tough # found in 2011",
    "line after a hash": f"0a1b2c3d4e5f {EASY} 1.2",
    "line and solution": f"{ZEROS},{SOLVED}",
    "solution first": f"{SOLVED};{EASY}",
    "line and count": f"{EASY}:1",
    "quoted line": f'"{EASY}"',
    "line of spaced cells": " ".join(ZEROS),
    "line of commas": ",".join(ZEROS),
    "line of rows": " ".join(ROWS),
    "line of rows with slashes": "/".join(ROWS),
    "header": f"id,solution,puzzle,clues\n1,{SOLVED},{EASY},26",
    "header with tabs": f"quizzes\tsolutions\n{ZEROS}\t{SOLVED}",
    "bare": GRID,
    "title": "Grid 01\n" + GRID,
    "title of digits and words": "Puzzle 123456789 of 2024-05-17\n" + GRID,
    "date": "2024-05-17\n" + GRID,
    "comments": "# one\n// two\n% three\n" + GRID + "# end",
    "trailing words": GRID + "\nHave fun!\n",
    "size line": "9\n" + table(blank="0"),
    "two size lines": "3 3\n9 9\n" + table(blank="0"),
    "size by size": "9x9\n" + GRID,
    "spaced": table(),
    "indented": table("  ", before="\t", after="  "),
    "non-breaking": table("\u00a0", after="\u00a0"),
    "double spaced": GRID.replace("\n", "\n\n"),
    "minus one": table(blank="-1"),
    "dashes": table("", "-"),
    "commas": table(",", "0"),
    "commas and spaces": table(", ", "0"),
    "empty fields": table(",", ""),
    "empty quoted fields": table('","', "", '"', '"'),
    "trailing commas": table(",", "0", after=","),
    "empty rows below": table(",", "", rows=[*ROWS, *["." * 9] * 5000]),
    "semicolons": table(";", ""),
    "excel separator line": "sep=;\n" + table(";", ""),
    "tabs": table("\t", ""),
    "bars": table("|", " ", "|", "|"),
    "braces": "{\n" + table(",", "0", "{", "},") + "};",
    "c array": "int grid[9][9] = {\n" + table(", ", "0", "  {", "},") + "};",
    "python": "board = " + str(NUMBERS).replace("], ", "],\n    "),
    "python on a line": "board = " + str(NUMBERS),
    "numpy": "[" + table(" ", "0", " [", "]").strip() + "]",
    "floats": table(",", "").translate({ord(d): f"{d}.0" for d in "123456789"}),
    "ascii rules": ruled(BOXES, "------+-------+------"),
    "framed": ruled(f"| {BOXES} |", *["+-------+-------+-------+"] * 3),
    "spaces for blanks": ruled(f"| {BOXES} |", *["+-------+-------+-------+"] * 3, blank=" "),
    "unicode rules": ruled(f"│ {BOXES} │".replace("|", "│"), "├───┼───┤", "╭───╮", "╰───╯", "·"),
    "gaps": ruled(BOXES.replace("|", ""), ""),
    "simple sudoku": ruled("|{}{}{}|{}{}{}|{}{}{}|", "|---+---+---|", *["*-----------*"] * 2),
    "old simple sudoku": ruled("{}{}{}!{}{}{}!{}{}{}", "---!---!---"),
    "markdown": "| | | | | | | | | |\n" + "|---" * 9 + "|\n" + table(" | ", " ", "| ", " |"),
    "letter labels": labelled(",", "ABCDEFGHI", "123456789"),
    "data frame": labelled(",", "012345678", "012345678", "0"),
    "named labels": labelled(
        "\t", [f"c{i}" for i in range(1, 10)], [f"r{i}" for i in range(1, 10)]
    ),
    "spaced labels": labelled(" ", "123456789", "ABCDEFGHI", "."),
    "title, margin and labels": "Monday,,,,,,,,,\n,,,,,,,,,\n"
    + labelled(",", "ABCDEFGHI", "123456789"),
    "column labels": "A,B,C,D,E,F,G,H,I\n" + table(",", ""),
    "sdk": f"#Aauthor\n[Puzzle]\n{GRID}[State]\n{table('', rows=[SOLVED[:9]] * 9)}",
    "opensudoku": f'<?xml version="1.0"?>\n<opensudoku><game data="{ZEROS}"/></opensudoku>',
    "json": json.dumps(NUMBERS),
    "json with null": json.dumps([[d or None for d in row] for row in NUMBERS], indent=2),
    "json of strings": json.dumps([list(row) for row in ROWS]),
    "json of rows": json.dumps(ROWS),
    "flat json": json.dumps(digits(EASY)),
    "json object": json.dumps({"solution": digits(SOLVED), "puzzle": NUMBERS, "level": 3}),
}


def entries(text):
    """Each entry's givens, or its error."""
    found = [entry.puzzle for entry in read_entries(Source("p.txt", text.encode()))]
    return [f"{p} ({p.tip})" if isinstance(p, InputError) else list(p.givens) for p in found]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(layout):
    assert entries(LAYOUTS[layout]) == [digits(EASY)]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, end):
    text = ("Café 12\n" + table("\u00a0")).replace("\n", end)
    [puzzle] = read_puzzles(saved("p.txt", text.encode(encoding)))
    assert (puzzle.name, puzzle.rows) == ("Café 12", NUMBERS)


def test_gzip():
    [puzzle] = read_puzzles(saved("p.gz", gzip.compress(GRID.encode())))
    assert puzzle.rows == NUMBERS


def test_titles_name_their_own_puzzles():
    text = f"Grid 01\n{GRID}Grid 02\n{GRID}\n{GRID}\nLast\n{EASY}\n{EASY}"
    assert [p.name for p in read_puzzles(text)] == ["Grid 01", "Grid 02", None, "Last", None]


def test_grids_with_nothing_between_them():
    assert entries(GRID * 3) == [digits(EASY)] * 3


def test_a_header_decides_even_where_the_solution_has_blanks():
    assert entries(f"solution,puzzle\n{OTHER},{EASY}\n{SOLVED},{SOLVED}") == [
        digits(EASY),
        digits(SOLVED),
    ]


def test_sixteen_small_puzzles_are_no_large_one():
    assert entries(f"{SMALL}\n" * 16) == [digits(SMALL)] * 16


REFUSALS = {
    "short row": (GRID.replace(ROWS[3], ROWS[3][:8]), "line 4: this row has 8 cells"),
    "short first row": (GRID[1:], "line 1: this row has 8 cells"),
    "long row": (table().replace("\n", " 5\n", 1), "line 1: this row has 10 cells"),
    "missing row": (GRID[10:], "8 rows of 9 cells"),
    "extra row": (GRID + ROWS[0], "10 rows of 9 cells"),
    "missing column": (re.sub(r",\w?$", "", LAYOUTS["letter labels"], flags=re.M), "10 rows"),
    "digit out of range": ("1 2 3 4\n. . . .\n. 5 . .\n. . . .", "line 3: r3c2 holds '5'"),
    "ten": (table(",", "0").replace("0", "10", 1), "holds '10'"),
    "letter": (EASY.replace(".", "o", 1), "holds 'o'"),
    "doubtful blank": ("123456789ABCDE*G" + ("\n" + "." * 16) * 15, "a blank or a symbol"),
    "short line": (EASY[:80], "line 1: this puzzle has 80 cells"),
    "spreadsheet": (f"puzzle,solution\n4.30021E+78,{SOLVED}", "a spreadsheet has turned"),
    "candidates": (table(blank="1379"), "grid of candidates"),
    "pencil marks": ("123456789" * 81, "grid of candidates"),
    "binary": ("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary file"),
    "empty": ("", "no puzzle"),
    "prose": ("Dear class,\nhere is no puzzle.", "no puzzle"),
    "prime size": (". 1 . . .\n" * 5, "--box 1x5"),
    "formula": ("p cnf 1 1\n1 0\n", "give it to run"),
    "result": ("SAT\n1 -2 3 0\n", "give it to decode"),
    "json row": (json.dumps([*NUMBERS[:8], [1, 2]]), "row 9 has 2 cells"),
    "json syntax": ('{"puzzle":\n [1, 2', "line 2: this is not valid JSON"),
    "xml syntax": ("<opensudoku>\n<game", "not valid XML"),
    "xml entity": ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "x">]><a/>', "entities"),
}


@pytest.mark.parametrize("fault", REFUSALS)
def test_refusal(fault):
    text, cause = REFUSALS[fault]
    [error] = entries(text)
    assert error.startswith("p.txt")
    assert cause in error


@pytest.mark.parametrize("bad", [EASY[:80], EASY + "1", EASY[:40], EASY.replace(".", "#", 1)])
def test_a_bad_line_keeps_its_place(bad):
    first, error, last = entries(f"{EASY}\n{bad}\n{OTHER}")
    assert (first, last) == (digits(EASY), digits(OTHER))
    assert "line 2" in error


@pytest.mark.parametrize("between", ["\n", "Next\n"])
@pytest.mark.parametrize("bad", [GRID[10:], GRID + ROWS[0] + "\n", GRID[:25] + GRID[26:]])
def test_a_bad_grid_does_not_shift_the_next(bad, between):
    first, error, last = entries(between.join([GRID, bad, GRID]))
    assert first == last == digits(EASY)
    assert isinstance(error, str)


@pytest.mark.parametrize("skipped", [f"# {OTHER}", f":1:{OTHER.replace('1', '+1')}:"])
def test_what_is_skipped_gets_a_warning(skipped):
    with pytest.warns(InputWarning, match="line 2: skipped"):
        assert entries(f"{EASY}\n{skipped}") == [digits(EASY)]


def test_a_file_of_something_else_is_given_up():
    assert len(entries(f"{EASY[1:]}\n" * 500)) == 101
    assert len(entries(EASY + f"\n{EASY[1:]}" * 500)) == 501


def test_a_line_of_marks_that_splits_into_sixteen_is_no_puzzle():
    assert "no puzzle" in entries("----," * 15 + "----")[0]


def test_rules_in_other_json_get_a_warning():
    text = json.dumps({"given": NUMBERS, "cages": [[[0, 0], [0, 1]]], "antiknight": False})
    with pytest.warns(InputWarning, match="ignored 'cages':"):
        assert entries(text) == [digits(EASY)]


def test_numbers_padded_with_dots():
    [puzzle] = read_puzzles(".1 12 .7" + " .." * 9 + ("\n.." + " .." * 11) * 11)
    assert puzzle.givens[:4] == (1, 12, 7, 0)


def sixteen(first_row, blank="."):
    return "\n".join([first_row, *[blank * 16] * 15])


@pytest.mark.parametrize(
    ("row", "blank", "symbols"),
    [
        ("123456789ABCDEFG", ".", "123456789ABCDEFG"),
        ("123456789ABCDEFG", "0", "123456789ABCDEFG"),
        ("0123456789abcdef", ".", "0123456789abcdef"),
        ("ABCDEFGHIJKLMNOP", ".", "ABCDEFGHIJKLMNOP"),
    ],
)
def test_symbols_are_inferred(row, blank, symbols):
    [puzzle] = read_puzzles(sixteen(row, blank))
    assert puzzle.rows[0] == list(range(1, 17))
    assert "".join(puzzle.board.symbols) == symbols


def test_unclear_symbols_are_asked_for():
    text = sixteen("123456789ABCDEF.")
    assert "--symbols" in entries(text)[0]
    assert next(read_puzzles(text, symbols="0-F")).givens[0] == 2
    assert next(read_puzzles(text, symbols="1-9A-G")).givens[0] == 1


@pytest.mark.parametrize(("n", "box"), [(6, (2, 3)), (8, (2, 4)), (12, (3, 4)), (256, (16, 16))])
def test_usual_boxes(n, box):
    [puzzle] = read_puzzles(f"{n} " + "0 " * (n - 1) + "\n" + ("0 " * n + "\n") * (n - 1))
    assert puzzle.board.box == box


def test_damage_far_down_a_file_is_not_lost_with_the_trial_reading():
    puzzle, error = entries("# a comment\n" * 1500 + f"{EASY}\n\0\n{EASY}")
    assert (puzzle, "binary" in error) == (digits(EASY), True)
