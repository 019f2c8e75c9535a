"""Sample files for the readers in `reading/formats/`.

`FORMATS` and `WORKBOOKS` hold the puzzle EASY in many formats. `DOUBTS` holds texts that must be
refused, because reading them would take a guess.
"""

import io
import json
import zipfile
from itertools import cycle

from support import EASY, SOLVED, digits
from support.layouts import GRID, NUMBERS, ROWS, ZEROS, ruled, table

# The puzzle as (row, column, digit), as OpenSudoku exports it, as f-puzzles cells, and by box.
GIVENS = [(cell // 9 + 1, cell % 9 + 1, d) for cell, d in enumerate(digits(EASY)) if d]
EXPORT = "".join(f"{d or s}|0|{int(not d)}|" for d, s in zip(digits(EASY), SOLVED, strict=True))
FPUZZLES_GRID = [[{"value": d, "given": True} if d else {} for d in row] for row in NUMBERS]
BOXES = [[row[c : c + 3] for row in ROWS[r : r + 3]] for r in (0, 3, 6) for c in (0, 3, 6)]


def givens_as(form, first=1):
    """Return the givens, each written in this form. Rows and columns count from `first`."""
    return "".join(form.format(r=r - 1 + first, c=c - 1 + first, d=d) for r, c, d in GIVENS)


def markup(row, cell="<td>{}</td>", rows=ROWS, blank=""):
    """Return the rows as markup. `row` and `cell` are templates, with {} for the content."""
    texts = ("".join(cell.format(mark.replace(".", blank)) for mark in marks) for marks in rows)
    return "\n".join(map(row.format, texts))


def solo_cells():
    """Return the cells as a Solo id has them, with a letter for each run of blanks."""
    text = ""
    for mark in EASY:
        if mark != ".":
            text += "_" * text[-1:].isdigit() + mark
        else:
            text = text[:-1] + chr(ord(text[-1]) + 1) if text[-1:].isalpha() else text + "a"
    return text


def nested_tables():
    """Return an HTML table that has a table of its own for each box."""
    boxes = [f"<td><table>{markup('<tr>{}', rows=box)}</table></td>" for box in BOXES]
    return "<table>" + "".join(f"<tr>{''.join(boxes[b : b + 3])}</tr>" for b in (0, 3, 6))


def beside(frame, texts=("Level 3", "", "00:13", "h - hint", "1-9 place a digit", "+ undo")):
    """Return the frame with a text to the right of each line."""
    return "\n".join(f"{line}   {text}" for line, text in zip(frame.splitlines(), cycle(texts)))


BOX_LINE = "  \u251c" + "\u2500" * 35 + "\u2524"
BOX_ROW = "  \u2502" + " {} \u2502" * 9
WALL = "+-------+-------+-------+"
WALLED = ruled("| {} {} {} | {} {} {} | {} {} {} |", WALL, f"{WALL}\n", WALL)

FORMATS = {
    "text beside box lines": beside(ruled(BOX_ROW, BOX_LINE, f"{BOX_LINE}\n", BOX_LINE, " ")),
    "text beside walls": beside(WALLED),
    "text beside dashes": beside(WALLED.replace("+", "-")),
    "text behind a tab": beside(WALLED).replace("   ", "\t"),
    "text beside round corners": beside(WALLED.replace(WALL, WALL.replace("+", "."), 1)),
    "text beside walls and spaces": beside(WALLED.replace(".", " ")),
    "r c d": givens_as("{r} {c} {d}\n"),
    "r,c,d from 0": givens_as("{r},{c},{d}\n", first=0),
    "named columns": "value;col;row\n" + givens_as("{d};{c};{r}\n"),
    "size, count and end mark": f"Week 1\n9\n{len(GIVENS)}\n"
    + givens_as("{r}\t{c}\t{d}\n")
    + "0 0 0",
    "rcd": givens_as("{r}{c}{d}\n"),
    "rcd on one line": givens_as("{r}{c}{d} "),
    "r c d on one line": givens_as("{r} {c} {d}, "),
    "r,c,d on two lines": givens_as("{r},{c},{d} ").replace(" 5,2", "\n5,2"),
    "units": "c mine\n" + givens_as("{r}{c}{d} 0\n"),
    "units under a p line": "p cnf 999 23\n" + givens_as("{r}{c}{d} 0\n"),
    "facts": "% clingo\nn(1..9).\n"
    + givens_as("clue({r},{c},{d}). ")
    + "\nx(R,C,D) :- clue(R,C,D).",
    "tuples": "givens = [" + givens_as("({r}, {c}, {d}),\n") + "]",
    "r1c1=8": givens_as("r{r}c{c}={d}, "),
    "a fact in a comment": "/* old:\nclue(1,2,3). */\n" + givens_as("clue({r},{c},{d}).\n"),
    "rows, columns and count": f"9 9 {len(GIVENS)}\n" + givens_as("{r} {c} {d}\n"),
    "size and box": "9 3 3\n" + givens_as("{r} {c} {d}\n"),
    "size and count": f"9 {len(GIVENS)}\n" + givens_as("{r} {c} {d}\n"),
    "assignments": givens_as("grid[{r}][{c}] = {d};\n", first=0),
    "matlab": "B = [" + givens_as("{r},{c},{d};\n") + "];",
    "haskell": "p = Sudoku [" + table(",Just ", "Nothing", "[Just ", "],").replace("Just N", "N"),
    "strings with spaces": "p = [" + table("", " ", "'", "',") + "]",
    "a cell for each box": "<table>"
    + "".join(
        "<tr>" * (at % 3 == 0) + "<td>" + "<br>".join(map(" ".join, box))
        for at, box in enumerate(BOXES)
    ),
    "xml with entries": "<a>"
    + "".join(f"<cell value='{s}' given='{m != '.'}'/>" for m, s in zip(EASY, SOLVED, strict=True))
    + "</a>",
    "json triples": json.dumps({"givens": GIVENS}),
    "json objects": json.dumps([{"val": d or None} for d in digits(EASY)]),
    "json rows of objects": json.dumps({"grid": [[{"digit": d} for d in row] for row in NUMBERS]}),
    "json objects with entries": json.dumps(
        [{"value": s, "isFixed": m != "."} for m, s in zip(EASY, SOLVED, strict=True)]
    ),
    "json objects with places": json.dumps([{"row": r, "col": c, "v": d} for r, c, d in GIVENS]),
    "bare spaces": table("", " "),
    "trimmed spaces": "".join(row.replace(".", " ").rstrip() + "\n" for row in ROWS[:8]) + " " * 9,
    "spaced spaces": table(" ", " ", before="  "),
    "frame": "+" + "-" * 17 + "+\n" + table(" ", " ", "|", "|") + "+" + "-" * 17 + "+",
    "tight boxes": "Week 3\n" + ruled("|{} {} {}|{} {} {}|{} {} {}|", "+-----+-----+", blank=" "),
    "inner walls": ruled("{} {} {} | {} {} {} | {} {} {}", "------+-------+------", blank=" "),
    "html": f"<table>{markup('<tr>{}</tr>')}</table>",
    "whole page": "<!DOCTYPE html><title>1 2 3</title><script>a = [1,2,3,4]</script><table><tr><td>"
    + f"Menu<td><table>{markup('<tr>{}', '<td><b>{}</b>', blank='&nbsp;')}</table></table>",
    "form": f"<html><table>{markup('<tr>{}</tr>', '<td><input value={!r}></td>')}</table>",
    "tables of boxes": nested_tables(),
    "pre": f"<html><h1>Monday</h1><pre>\n{GRID}</pre>",
    "in a script": f"<html><script>\nconst puzzle = '{EASY}';\n</script>",
    "under a title in tags": f"<h1>Monday</h1>\n{GRID}",
    "in a page's bare text": f"<html><body>\n{GRID}</body>",
    "xml lines": f"<?xml version='1.0'?>\n<a>{markup('<line>{}</line>', '{}', blank='0')}</a>",
    "xml cells": f"<sudoku><grid>{markup('<row>{}</row>', '<cell>{}</cell>')}</grid></sudoku>",
    "xml flat": f"<sudoku>{markup('{}', '<cell value={!r}/>', blank='0')}</sudoku>",
    "xml givens": "<sudoku>" + givens_as("<cell row='{r}' col='{c}'>{d}</cell>\n") + "</sudoku>",
    "xml attribute": f"<set><p solution='{SOLVED}' cells='{EASY}'/></set>",
    "opensudoku export": f'<opensudoku><game data="version: 2&#10;{EXPORT}"/></opensudoku>',
    "opensudoku with notes": '<game data="version: 2&#10;'
    + EXPORT.replace("|0|1|", "|5||1|", 3)
    + '"/>',
    "latex package": "\\begin{sudoku}\n" + table("|", "", "|", "|.") + "\\end{sudoku}",
    "latex tabular": "\\begin{tabular}{|c|c|}\\hline\n" + table(" & ", "", after=" \\\\ \\hline"),
    "latex setrow": table("}{", "", "\\setrow {", "}"),
    "latex logicpuzzle": "".join(
        f"\\setrow{{{9 - r}}}{{{','.join(ROWS[r]).replace('.', '')}}}\n" for r in range(8, -1, -1)
    ),
    "prolog": "problem(1, [" + table(",", "_", "[", "],")[:-2] + "]).\nsolve(X) :- go(X, [1,2]).",
    "java": "int[][] b = {\n" + table(", ", "0", "new int[]{", "}, // row") + "};\nf(1, 2, 3, 4);",
    "minizinc": "n = 9;\nstart = [|" + table(", ", "_", after="|") + "];",
    "flat array": f"run(solve([{', '.join(ZEROS)}]), 9)",
    "lisp": "(define board '(" + table(" ", "0", "(", ")") + "))",
    "box side first": "3 " + " ".join(ZEROS),
    "size first": "9,9," + ",".join(ZEROS),
    "one cell to a line": "9\n" + "\n".join(ZEROS),
    "markdown breaks": table(" ", "0", after="\\"),
    "markdown bold": table(" | ", " ", "| ", " |").replace("8", "**8**"),
    "markdown quote": table(" ", "\\_", "> `", "`<br>"),
    "fenced f-puzzles": "Here it is:\n```json\n"
    + json.dumps({"grid": FPUZZLES_GRID, "solution": digits(SOLVED)}).replace(', "sol', ',\n"sol')
    + "\n```\nHave fun.",
    "fenced grid after other json": f'```\n{{"a": 1}}\n```\n```\n{GRID}```',
    "solo": "3x3:" + solo_cells(),
    "solo link": "https://example.org/solo.html#3x3:" + solo_cells(),
    "link": f"https://example.org/play?bd={ZEROS}&level=3",
    "link with a bare query": f"example.org/?{EASY}",
    "json under a comment": "// week 2\n" + json.dumps({"puzzle": NUMBERS}, indent=1),
}


# The styles of a workbook: style 0 is plain, and style 1 has a border.
STYLES = """<styleSheet>
<borders><border><top/></border><border><top style="thin"/></border></borders>
<cellXfs><xf borderId="0"/><xf borderId="1"/></cellXfs></styleSheet>"""


def within(rows, height, width, top=0, left=0):
    """Return a table of this height and width, with these rows in it and empty cells around."""
    rows = [[]] * top + [[""] * left + row for row in rows] + [[]] * (height - top - len(rows))
    return [row + [""] * (width - len(row)) for row in rows]


def workbook(rows, top=1, left="A", styled=True, stand_in=""):
    """Return the bytes of an .xlsx file with these rows, starting at the cell `left`, `top`.

    The text "|" makes an empty cell with a border. A text such as "=4" makes a formula, whose
    stored value is `stand_in`. Other empty cells are stored only if `styled` is set.
    """
    strings = sorted({cell for row in rows for cell in row if not cell.isdigit()})

    def cell(row, column, text):
        place = f"{chr(ord(left) + column)}{row}"
        if text == "|":
            return f'<c r="{place}" s="1"/>'
        if text.startswith("="):
            return f'<c r="{place}"><f>{text[1:]}</f><v>{stand_in}</v></c>'
        if text.isdigit() or not text:
            return f'<c r="{place}"><v>{text}</v></c>' * bool(text or styled)
        return f'<c r="{place}" t="s"><v>{strings.index(text)}</v></c>'

    sheet = "".join(
        f'<row r="{r}">{"".join(cell(r, c, text) for c, text in enumerate(row))}</row>'
        for r, row in enumerate(rows, top)
    )
    shared = "".join(f"<si><t>{text}</t></si>" for text in strings)
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/worksheets/sheet1.xml", f"<worksheet>{sheet}</worksheet>")
        book.writestr("xl/sharedStrings.xml", f"<sst>{shared}</sst>")
        book.writestr("xl/styles.xml", STYLES)
        book.writestr("xl/workbook.xml", '<workbook><calcPr fullCalcOnLoad="1"/></workbook>')
    return content.getvalue()


# The rows as a spreadsheet has them, with "" for a blank.
FIELDS = [[mark.strip(".") for mark in row] for row in ROWS]
WORKBOOKS = {
    "with borders, at C4": workbook(FIELDS, 4, "C"),
    "with an empty last row": workbook(FIELDS, styled=False),
    "with a title": workbook([["Monday"], [], *([*row] for row in ROWS)]),
    "with a title and a remark": workbook([["Monday"], [], [*FIELDS[0], "remark"], *FIELDS[1:]]),
    "centred to L12": workbook(within(FIELDS, 12, 12)),
    "filled to Z40": workbook(within(FIELDS, 40, 26)),
    "with borders, in a filled range": workbook(
        within([[cell or "|" for cell in row] for row in FIELDS], 16, 16, 2, 2)
    ),
    "with many remarks": workbook([[*row, "", "", "a remark"] for row in FIELDS], styled=False),
    "with a level": workbook([[*FIELDS[0], "", "Level", "3"], *FIELDS[1:]], styled=False),
    "with a check sum": workbook([[*row, "=SUM(A1:I1)"] for row in FIELDS]),
    "with a formula's value": workbook([["=8", *FIELDS[0][1:]], *FIELDS[1:]], stand_in="8"),
    "of givens": workbook([["row", "col", "value"], *([*map(str, given)] for given in GIVENS)]),
    "one to a row": workbook([["id", "puzzle", "solution"], ["1", EASY, SOLVED]]),
}


# Each text, with words that its error must have.
DOUBTS = {
    "1 1 9\n2 3 4\n8 8 1": "count from 0 or from 1",
    "1 1 7\n2 3 4\n7 5 1": "--box 3x3",
    "0 0 0\n2 3 4\n8 5 1": "--symbols 0-8",
    "1 1 9\n2 3 4\n1 1 1\n9 9 1": "line 3: r1c1 is given a second digit",
    "1 1 9\n2 3\n1 2 1\n9 9 1": "line 2: '2 3' is not a given",
    "n/a;2;3\n1;1;9\n1;2;1\n9;9;1": "line 1: 'n/a;2;3' is not a given",
    "a(1,1,4). a(2,2,1). a(4,1,2). a(3,3).": "'a(3,3)' is not a given",
    "a(1,1,4). a(2,2,1). a(4,1,2). b(1,1,1). b(1,2,1). b(2,1,1).": "facts 'a' or 'b'",
    f"<a>{markup('<column>{}</column>', '{}', blank='0')}</a>": "by <column>, and not by rows",
    "3x3k:zzzc,a_b": "this Solo id is a killer",
    "3x3k:zzzc," + "_a" * 50 + ",11_19a": "a killer",
    "9j:a1zzza,a_b": "a jigsaw",
    json.dumps([{"value": d, "sum": 1} for d in digits(EASY)]): "no puzzle in this JSON",
    "3x3#123456": "a seed",
    "https://example.org/puzzle/17": "nothing is fetched",
    f":0000:x:{EASY.replace('1', '+1', 1)}:::": "HoDoKu's record of a game in progress",
    f"<table>{markup('<tr>{}</tr>', rows=ROWS[1:])}</table>": "8 rows of 9 cells",
}
