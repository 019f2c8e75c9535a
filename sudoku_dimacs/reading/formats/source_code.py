"""Read the puzzles that are written as arrays in a program, in almost any language.

    int[][] board = {new int[]{5, 3, 0, ...}, new int[]{6, 0, 0, ...}, ...};

The program is not parsed. We look for the innermost pairs of brackets, and keep those that hold
nothing but cells. Such an *array* is one row of a grid, or else a whole puzzle.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from math import isqrt

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine, fills_a_grid
from . import read_table

CELL = re.compile(r"""["']?(?:-?[0-9]{1,3}|[._*?A-Zx -])?["']?""")  # such as 5, -1, _ or '.'
INNERMOST_BRACKETS = re.compile(r"[\[{(]([^\[\]{}()]*)[\]})]")
COMMENT = re.compile(r"(//|#|%|--\s).*|/\*.{0,200}?\*/")
NULL = re.compile(r"\b(None|Nothing|null|nil)\b")  # what languages call an empty cell
# What may stand between two rows of one grid: a comma, and a word such as "new int" or "vec!".
BETWEEN_ROWS = re.compile(r"[\s,;]*(?:(?:new )?[\w.!]{1,20}\s*)?")

Array = tuple[int, list[str]]  # the line on which it starts, and its cells


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in a program. All that is not an array of cells is ignored."""
    code = [(number, NULL.sub(".", COMMENT.sub("", text))) for number, text in lines]
    # Java's int[] is not an array of cells, and Haskell writes the digit 5 as Just 5.
    text = builder.whole_text(code, "program").replace("[]", "").replace("Just ", "")
    for _, run in groupby(_arrays(text, code[0][0]), lambda pair: pair[0]):
        arrays = [array for _, array in run]
        if len(arrays) >= MIN_SIZE:
            yield from read_table(builder, arrays)
        else:
            for line, cells in arrays:
                if _is_a_whole_puzzle(cells):
                    yield builder.puzzle(cells, [line], None)


def _is_a_whole_puzzle(cells: list[str]) -> bool:
    """Return True for n*n cells that have no more different values than n digits and a blank."""
    return fills_a_grid(len(cells)) and len(set(cells)) <= isqrt(len(cells)) + 1


def _arrays(text: str, line: int) -> Iterator[tuple[int, Array]]:
    """Yield (group number, array) for each array in the text. `line` is the text's first line.

    Arrays that follow one another, as the rows of a grid do, get the same group number.
    """
    group = end = 0
    for brackets in INNERMOST_BRACKETS.finditer(text):
        between, end = text[end : brackets.start()], brackets.end()
        line += between.count("\n")
        if not BETWEEN_ROWS.fullmatch(between):
            group += 1
        cells = _split_array(brackets[1])
        if len(cells) >= MIN_SIZE and all(map(CELL.fullmatch, cells)):
            yield group, (line, [cell.strip("\"' ") for cell in cells])
        line += brackets[1].count("\n")


def _split_array(text: str) -> list[str]:
    """Split the text between two brackets into cells.

    Strings of equal length are whole rows, with a character for each cell. Bars and semicolons
    separate cells as commas do, because MiniZinc and MATLAB end their rows with them.
    """
    if (rows := re.findall(r"""["']([\w.* ]{4,})["']""", text)) and len(set(map(len, rows))) == 1:
        return list("".join(rows).replace(" ", "."))
    return re.findall(r"""["'].?["']|[^\s,;|]+""", text)
