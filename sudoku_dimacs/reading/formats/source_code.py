"""Arrays inside a program. All that is no array of cells is left out."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from math import isqrt

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine, fills_a_grid
from . import read_table

CELL = r"""["']?(?:-?[0-9]{1,3}|[._*?A-Zx -])?["']?"""
ARRAY = re.compile(r"[\[{(]([^\[\]{}()]*)[\]})]")  # an innermost one
COMMENT = re.compile(r"(//|#|%|--\s).*|/\*.{0,200}?\*/")
NOTHING = re.compile(r"\b(None|Nothing|null|nil)\b")
BETWEEN_ROWS = re.compile(r"[\s,;]*(?:(?:new )?[\w.!]{1,20}\s*)?")  # as in new int[], vec!

Row = tuple[int, list[str]]


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    numbered = [(number, NOTHING.sub(".", COMMENT.sub("", text))) for number, text in lines]
    text = builder.whole_text(numbered, "program").replace("[]", "").replace("Just ", "")
    for _, run in groupby(_arrays(text, numbered[0][0]), lambda array: array[0]):
        rows = [row for _, row in run]
        if len(rows) >= MIN_SIZE:
            yield from read_table(builder, rows)
        for line, cells in rows if len(rows) < MIN_SIZE else ():
            if fills_a_grid(len(cells)) and len(set(cells)) <= isqrt(len(cells)) + 1:
                yield builder.puzzle(cells, [line], None)


def _arrays(text: str, line: int) -> Iterator[tuple[int, Row]]:
    """Each with a number that the rows of one grid share."""
    grid = end = 0
    for array in ARRAY.finditer(text):
        between, line = text[end : array.start()], line + text.count("\n", end, array.start())
        grid, end = grid + (not BETWEEN_ROWS.fullmatch(between)), array.end()
        cells = _cells(array[1])
        if len(cells) >= MIN_SIZE and all(re.fullmatch(CELL, cell) for cell in cells):
            yield grid, (line, [cell.strip("\"' ") for cell in cells])
        line += array[1].count("\n")


def _cells(text: str) -> list[str]:
    """MiniZinc parts its rows with bars, and MATLAB with semicolons. Strings may be whole rows."""
    if (rows := re.findall(r"""["']([\w.* ]{4,})["']""", text)) and len(set(map(len, rows))) == 1:
        return list("".join(rows).replace(" ", "."))
    return re.findall(r"""["'].?["']|[^\s,;|]+""", text)
