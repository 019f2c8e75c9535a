"""Sample files for the reader of plain text.

`LAYOUTS` holds the puzzle EASY in many layouts. `REFUSALS` holds texts that must be refused.
"""

import json
import re

from sudoku_dimacs import InputError
from sudoku_dimacs.reading import read_entries
from sudoku_dimacs.text import Source
from support import EASY, SOLVED, digits

ROWS = [EASY[start : start + 9] for start in range(0, 81, 9)]
ZEROS = EASY.replace(".", "0")
GRID = "\n".join(ROWS) + "\n"
NUMBERS = [digits(row) for row in ROWS]
OTHER = EASY[::-1]  # a second puzzle


def table(separator=" ", blank=".", before="", after="", rows=ROWS):
    """Return the puzzle with one row on each line, between `before` and `after`."""
    lines = (separator.join(blank if cell == "." else cell for cell in row) for row in rows)
    return "".join(f"{before}{line}{after}\n" for line in lines)


def ruled(layout, ruled_line, top="", bottom="", blank="."):
    """Return the puzzle with a ruled line between its boxes. `layout` is the template of a row."""
    rows = [layout.format(*row.replace(".", blank)) for row in ROWS]
    return "\n".join([top, *rows[:3], ruled_line, *rows[3:6], ruled_line, *rows[6:], bottom])


def labelled(separator, columns, rows, blank=""):
    """Return the puzzle as a table with these labels for its columns and its rows."""
    lines = table(separator, blank).splitlines()
    body = (f"{label}{separator}{line}" for label, line in zip(rows, lines, strict=True))
    return "\n".join([separator.join(["", *columns]), *body])


ROW_WITH_BARS = "{} {} {} | {} {} {} | {} {} {}"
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
    "ascii rules": ruled(ROW_WITH_BARS, "------+-------+------"),
    "framed": ruled(f"| {ROW_WITH_BARS} |", *["+-------+-------+-------+"] * 3),
    "spaces for blanks": ruled(
        f"| {ROW_WITH_BARS} |", *["+-------+-------+-------+"] * 3, blank=" "
    ),
    "unicode rules": ruled(
        f"│ {ROW_WITH_BARS} │".replace("|", "│"), "├───┼───┤", "╭───╮", "╰───╯", "·"
    ),
    "gaps": ruled(ROW_WITH_BARS.replace("|", ""), ""),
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
    """Read the text, and return for each entry its givens, or its error and tip as a string."""
    found = [entry.puzzle for entry in read_entries(Source("p.txt", text.encode()))]
    return [f"{p} ({p.tip})" if isinstance(p, InputError) else list(p.givens) for p in found]


# For each mistake: a text that has it, and words that the error must have.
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
