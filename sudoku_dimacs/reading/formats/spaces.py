"""Grids in which a blank is a space, so that only a digit's column tells its cell."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...sudoku.board import MIN_SIZE, usual_box
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import as_ascii
from ..plain.row_of_cells import is_ruled_line

ROW = re.compile(r"[1-9 |]*")
USUAL_FIRST = (9, 6, 4, 8)  # the sizes with digits of one figure
MOST_INDENT = 40
PITCHES = (1, 2, 3, 4)  # characters for each cell


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    texts = ((number, as_ascii(text)) for number, text in lines)
    rows = (row for row in texts if ROW.fullmatch(row[1]) or not is_ruled_line(row[1]))
    title = None
    for is_picture, run in groupby(rows, lambda row: bool(ROW.fullmatch(row[1]))):
        block = list(run)
        if not is_picture:
            title = block[-1][1] if block[-1][1][:1].isalpha() else None
        elif any(text.strip() for _, text in block):
            grids = _grids(block)
            for grid, cells in grids:
                yield builder.puzzle(cells, [number for number, _ in grid], title)
                title = None
            if not grids and sum(bool(text.strip()) for _, text in block) >= MIN_SIZE:
                cause = "if spaces are blanks here, the digits are not in line"
                yield builder.error(block[0][0], cause, "write an empty cell as . or 0")


def _grids(block: list[Line]) -> list[tuple[list[Line], list[str]]]:
    """An empty line is a gap or else an empty row, whichever makes whole grids."""
    filled = [index for index, (_, text) in enumerate(block) if text.strip()]
    top = max((int(digit) for _, text in block for digit in re.findall("[1-9]", text)), default=0)
    for rows in (
        [row for row in block if row[1].strip()],
        [row for row in block if row[1].strip() or len(row[1]) >= MIN_SIZE],
        block[filled[0] : filled[-1] + 1],
    ):
        for n in (n for n in USUAL_FIRST if len(rows) % n == 0 and top in range(n - 2, n + 1)):
            grids = [rows[start : start + n] for start in range(0, len(rows), n)]
            found = [(grid, _cells([text for _, text in grid], n)) for grid in grids]
            if all(cells.count(".") >= n for _, cells in found):
                return found
    return []


def _cells(rows: list[str], n: int) -> list[str]:
    """Those of the one even spacing that has a place for every digit. None if that is in doubt."""
    used = {at for row in rows for at, mark in enumerate(row) if mark.isdigit()}
    bars = {at for row in rows for at, mark in enumerate(row) if mark == "|"}
    if all(row[at : at + 1].isdigit() for row in rows for at in used):
        return []  # columns of numbers with no gap in them, such as a list of givens
    width, spacings = usual_box(n)[1], []
    for pitch in PITCHES:
        for gap in range(pitch + 2):  # what a box's wall adds
            places = [pitch * c + gap * (c // width) for c in range(n)]
            for left in range(min([*used, MOST_INDENT]) + 1):
                if used <= (spacing := {left + at for at in places}) and _fits(spacing, bars, left):
                    spacings.append(sorted(spacing))
    readings = {
        "".join(row[at : at + 1].strip() or "." for row in rows for at in each) for each in spacings
    }
    return list(readings.pop()) if len(readings) == 1 else []


def _fits(spacing: set[int], bars: set[int], left: int) -> bool:
    """No cell is on a bar, and a frame is as far from the last cell as from the first."""
    is_framed = bool(bars) and min(bars) < left
    margins = (left - min(bars), max(bars) - max(spacing)) if is_framed else (0, 0)
    return spacing.isdisjoint(bars) and margins[0] == margins[1]
