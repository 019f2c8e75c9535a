"""Cut square grids out of a table of cells, leaving its labels, margins and spacers behind."""

import re
from collections.abc import Sequence

from ...sudoku.board import MIN_SIZE, SIZES, usual_box
from ..cells import suggested_size

Table = Sequence[Sequence[str]]
Crop = tuple[list[int], list[int]]  # the rows and the columns to keep

USUAL = 9
MAX_MARGIN = 16  # the most rows or columns that labels, margins and spacers can take
LABEL = re.compile(r"(?:(?:row|col|column|r|c|v|cell)[ _]?)?0?([0-9]{1,3})(?:\.0)?", re.IGNORECASE)


def are_labels(cells: Sequence[str]) -> bool:
    """Whether these count up: 1 2 3 4, 0 1 2 3, r1 r2 r3 r4 or A B C D."""
    if len(cells) < MIN_SIZE:
        return False
    if all(len(cell) == 1 and cell.isalpha() for cell in cells):
        letters = "".join(cells).upper()
        return "ABCDEFGHIJKLMNOPQRSTUVWXYZ".startswith(letters) or letters == "ABCDEFGHJ"
    numbers = [int(label[1]) if (label := LABEL.fullmatch(cell)) else -1 for cell in cells]
    return numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(cells)))


def crop(table: Table, more_follow: bool) -> Crop | None:
    """The columns of one grid, and the rows of one or more. None if they are not clear.

    If `more_follow`, the table stops in mid-air, and its last rows may be left for later.
    """
    rows, columns = _without_labels(table)
    if not rows:
        return None
    empty_rows = {r for r in rows if all(table[r][c] in ("", "-") for c in columns)}
    empty_columns = {c for c in columns if not any(table[r][c] for r in rows)}
    for n in _sizes(table, rows, columns):
        height, width = usual_box(n)
        across = _fit(columns, empty_columns, n, width)
        down = _fit(rows, empty_rows, n, height) or _several(rows, empty_rows, n, more_follow)
        if across and down:
            return down, across
    return None


def _without_labels(table: Table) -> Crop:
    """Labels are in the first row or column that holds anything, and are one more than fits."""
    rows, columns = list(range(len(table))), list(range(len(table[0])))
    r = next(r for r in rows if any(table[r]))
    c = next(c for c in columns if any(row[c] for row in table))
    top, left = table[r][c:], [row[c] for row in table[r:]]
    top = top[:-1] if not top[-1] else top
    if are_labels(top[1:]) and are_labels(left[1 : len(top)]):
        more_rows_than_columns = len(left) > len(top) and are_labels(left[1 : len(top) + 1])
        return [] if more_rows_than_columns else rows[r + 1 :], columns[c + 1 :]
    if len(left) == len(top) + 1 and not c and are_labels(top) and (not r or top[0] > "9"):
        return rows[r + 1 :], columns
    if len(left) == len(top) - 1 and not r and are_labels(left) and (not c or left[0] > "9"):
        return rows, columns[c + 1 :]
    return rows, columns


def _sizes(table: Table, rows: list[int], columns: list[int]) -> list[int]:
    """The sizes to try. A table that could be a grid as it stands gives way only to a 9x9, or to
    the size of its digits.
    """
    width = len(columns)
    cells = [table[r][c] for r in rows for c in columns]
    if width == USUAL + 1 and all(len(cell) <= 1 and cell < "A" for cell in cells):
        return [USUAL, width]  # no cell holds a tenth digit
    smaller = [n for n in range(width - 1, max(width - MAX_MARGIN, 0), -1) if n in SIZES]
    own = suggested_size(cells) if "" in cells else 0
    first = [own] if own in smaller and own < width - 1 else []
    return [*first, width, *(n for n in smaller if n == USUAL or width not in SIZES)]


def _fit(lines: list[int], empty: set[int], n: int, box: int) -> list[int] | None:
    """The n rows or columns that are left without spacers or margins, if only one choice is."""
    extra = len(lines) - n
    if extra <= 0:
        return None if extra else lines
    for first, count in ((box, n // box - 1), (0, n // box + 1)):
        spacers = set(lines[first :: box + 1])
        if extra == count == len(spacers) and spacers <= empty:
            return [line for line in lines if line not in spacers]
    starts = [s for s in range(extra + 1) if empty.issuperset(lines[:s] + lines[s + n :])]
    return lines[starts[0] : starts[0] + n] if len(starts) == 1 else None


def _several(rows: list[int], empty: set[int], n: int, more_follow: bool) -> list[int] | None:
    """Grids that stand one below the other, with an empty row between them or with none."""
    spacers = set(rows[n :: n + 1])
    if len(rows) > 2 * n and spacers <= empty:
        rows = [row for row in rows if row not in spacers]
    left_over = len(rows) % n
    return rows[: len(rows) - left_over] if more_follow or not left_over else None
