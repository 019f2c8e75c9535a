"""Read grids in which a blank is written as a space.

    1     4
      3
    2
        1

Only a digit's position on its line tells which cell it is in. So we look for a *spacing*: the n
positions at which the cells of every row stand. They are evenly spread, except that there may be
more room between two boxes. This works up to 9x9, where each digit is one character.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...sudoku.board import MIN_SIZE, usual_box
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import as_ascii
from ..plain.row_of_cells import is_ruled_line

ROW = re.compile(r"[1-9 |]*")  # all that a row of such a grid can have
SIZES_TO_TRY = (9, 6, 4, 8)  # the commonest first
CELL_WIDTHS = (1, 2, 3, 4)  # how many characters one cell may take
MAX_INDENT = 40  # how many characters may stand before the first cell

FoundGrid = tuple[list[Line], list[str]]  # the lines of a grid, and its cells


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in each block of rows, or an error if the block's digits do not line up."""
    texts = ((number, as_ascii(text)) for number, text in lines)
    kept = ((n, text) for n, text in texts if ROW.fullmatch(text) or not is_ruled_line(text))
    title = None
    for are_rows, run in groupby(kept, lambda line: bool(ROW.fullmatch(line[1]))):
        block = list(run)
        if not are_rows:
            _, last_text = block[-1]
            title = last_text if last_text[:1].isalpha() else None
        elif filled_lines := sum(bool(text.strip()) for _, text in block):
            grids = _grids(block)
            for rows, cells in grids:
                yield builder.puzzle(cells, [number for number, _ in rows], title)
                title = None
            if not grids and filled_lines >= MIN_SIZE:
                cause = "if the spaces here are blanks, then the digits do not line up in columns"
                yield builder.error(block[0][0], cause, "write an empty cell as . or 0")


def _grids(block: list[Line]) -> list[FoundGrid]:
    """Cut a block of lines into grids of one size, and return the lines and the cells of each.

    Return [] if that cannot be done. A blank line may be a gap between rows, or a row with no
    givens. We take the first of these guesses that makes whole grids:

    1. No blank line is a row.
    2. A blank line is a row if it has several spaces.
    3. Every blank line between two other rows is a row.
    """
    filled = [index for index, (_, text) in enumerate(block) if text.strip()]
    digits = (int(digit) for _, text in block for digit in re.findall("[1-9]", text))
    highest = max(digits, default=0)
    for rows in (
        [row for row in block if row[1].strip()],
        [row for row in block if row[1].strip() or len(row[1]) >= MIN_SIZE],
        block[filled[0] : filled[-1] + 1],
    ):
        for n in SIZES_TO_TRY:
            if len(rows) % n == 0 and n - 2 <= highest <= n:
                grids = [rows[start : start + n] for start in range(0, len(rows), n)]
                found = [(grid, _cells([text for _, text in grid], n)) for grid in grids]
                if all(cells.count(".") >= n for _, cells in found):
                    return found
    return []


def _cells(rows: list[str], n: int) -> list[str]:
    """Return the cells of these n rows, or [] if no spacing fits or those that fit disagree."""
    digits_at = {at for row in rows for at, mark in enumerate(row) if mark.isdigit()}
    bars_at = {at for row in rows for at, mark in enumerate(row) if mark == "|"}
    if all(row[at : at + 1].isdigit() for row in rows for at in digits_at):
        return []  # these are columns of numbers with no gap in them, such as a list of givens
    interpretations = {
        "".join(row[at : at + 1].strip() or "." for row in rows for at in spacing)
        for spacing in _spacings(n, max_indent=min([*digits_at, MAX_INDENT]))
        if digits_at.issubset(spacing) and _fits_the_bars(spacing, bars_at)
    }
    return list(interpretations.pop()) if len(interpretations) == 1 else []


def _spacings(n: int, max_indent: int) -> Iterator[list[int]]:
    """Yield each spacing that a row of n cells may have, as its positions from left to right."""
    _, box_width = usual_box(n)
    for cell_width in CELL_WIDTHS:
        for wall in range(cell_width + 2):  # the extra characters between two boxes
            offsets = [cell_width * c + wall * (c // box_width) for c in range(n)]
            for indent in range(max_indent + 1):
                yield [indent + offset for offset in offsets]


def _fits_the_bars(spacing: list[int], bars_at: set[int]) -> bool:
    """Return True if cells at the positions in `spacing` fit the bars | at those in `bars_at`.

    No cell may be on a bar. If the rows are framed by bars, there must be as much room before the
    first cell as after the last.
    """
    if not bars_at.isdisjoint(spacing):
        return False
    is_framed = bool(bars_at) and min(bars_at) < spacing[0]
    return not is_framed or spacing[0] - min(bars_at) == max(bars_at) - spacing[-1]
