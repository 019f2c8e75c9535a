"""Cut square grids out of a table of cells that has more in it, as a spreadsheet often does.

labels   a first row or column that counts up, such as A B C D or 1 2 3 4
margin   empty rows or columns around the grid
spacer   an empty row or column between two boxes, or between two grids

Rows and columns are passed around as lists of their indexes in the table.
"""

import re
from collections.abc import Sequence

from ...sudoku.board import MIN_SIZE, SIZES, usual_box
from ..cells import suggested_size

Table = Sequence[Sequence[str]]
Crop = tuple[list[int], list[int]]  # the rows and the columns to keep

USUAL_SIZE = 9  # a table is sooner taken for a grid of this size than of any other
MAX_MARGIN = 16  # the most rows or columns that labels, margins and spacers can take together
# A label that has a number in it, such as 3, 03, r3 or "column 3".
LABEL = re.compile(r"(?:(?:row|col|column|r|c|v|cell)[ _]?)?0?([0-9]{1,3})(?:\.0)?", re.IGNORECASE)


def are_labels(cells: Sequence[str]) -> bool:
    """Return True if these cells count up, as 1 2 3 4, 0 1 2 3, r1 r2 r3 r4 and A B C D do."""
    if len(cells) < MIN_SIZE:
        return False
    if all(len(cell) == 1 and cell.isalpha() for cell in cells):
        letters = "".join(cells).upper()  # some people skip the I, because it looks like a 1
        return "ABCDEFGHIJKLMNOPQRSTUVWXYZ".startswith(letters) or letters == "ABCDEFGHJ"
    numbers = [int(label[1]) if (label := LABEL.fullmatch(cell)) else -1 for cell in cells]
    return numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(cells)))


def crop(table: Table, more_follow: bool) -> Crop | None:
    """Return the rows and the columns that hold the table's grids, or None if that is not clear.

    For grids of n by n, the result has n columns, and n rows for each grid. `more_follow` says that
    the file goes on right after the table, with no blank line. Then the table's last rows may be
    left over, for the caller to read next.

    >>> crop([["", "A", "B", "C", "D"], *([label, *"1..4"] for label in "1234")], False)
    ([1, 2, 3, 4], [1, 2, 3, 4])
    """
    rows, columns = _without_labels(table)
    if not rows:
        return None
    empty_rows = {r for r in rows if all(table[r][c] in ("", "-") for c in columns)}
    empty_columns = {c for c in columns if not any(table[r][c] for r in rows)}
    for n in _sizes_to_try(table, rows, columns):
        box_height, box_width = usual_box(n)
        kept_columns = _trim(columns, empty_columns, n, box_width)
        rows_of_one_grid = _trim(rows, empty_rows, n, box_height)
        kept_rows = rows_of_one_grid or _rows_of_several_grids(rows, empty_rows, n, more_follow)
        if kept_columns and kept_rows:
            return kept_rows, kept_columns
    return None


def _without_labels(table: Table) -> Crop:
    """Return the rows and the columns that are left when the table's labels are taken away.

    Labels are looked for in the first row and the first column that hold anything. If there are
    more labelled rows than labelled columns, the table is no grid, and no rows are returned.
    """
    rows, columns = list(range(len(table))), list(range(len(table[0])))
    r = next(r for r in rows if any(table[r]))
    c = next(c for c in columns if any(row[c] for row in table))
    top, left = table[r][c:], [row[c] for row in table[r:]]
    if not top[-1]:  # the line ends in a separator
        top = top[:-1]
    if are_labels(top[1:]) and are_labels(left[1 : len(top)]):
        if len(left) > len(top) and are_labels(left[1 : len(top) + 1]):
            return [], columns[c + 1 :]
        return rows[r + 1 :], columns[c + 1 :]
    # A row 1 2 3 4 may as well be givens. So labels on one side alone must be one line more than a
    # square has. Behind a margin they must also start with a letter, which sorts after "9".
    if len(left) == len(top) + 1 and c == 0 and are_labels(top) and (r == 0 or top[0] > "9"):
        return rows[r + 1 :], columns
    if len(left) == len(top) - 1 and r == 0 and are_labels(left) and (c == 0 or left[0] > "9"):
        return rows, columns[c + 1 :]
    return rows, columns


def _sizes_to_try(table: Table, rows: list[int], columns: list[int]) -> list[int]:
    """Return the sizes that the grid in these rows and columns may have, the likeliest first.

    The size is the number of columns, or less if some are margins or spacers. If that number is
    itself a size that has boxes, such as 12, then the only smaller sizes to try are 9 and the size
    that the digits suggest.
    """
    width = len(columns)
    cells = [table[r][c] for r in rows for c in columns]
    if width == USUAL_SIZE + 1 and all(len(cell) <= 1 and cell < "A" for cell in cells):
        return [USUAL_SIZE, width]  # no cell holds a tenth digit, such as 10 or A
    smaller = [n for n in range(width - 1, max(width - MAX_MARGIN, 0), -1) if n in SIZES]
    suggested = suggested_size(cells) if "" in cells else 0
    first = [suggested] if suggested in smaller and suggested < width - 1 else []
    return [*first, width, *(n for n in smaller if n == USUAL_SIZE or width not in SIZES)]


def _trim(lines: list[int], empty: set[int], n: int, box_side: int) -> list[int] | None:
    """Return the n rows, or columns, that are left when spacers or a margin are taken away.

    `lines` has the indexes of the rows or of the columns, and `empty` those of the empty ones. A
    box spans `box_side` of them. Return None if n cannot be left, or if the margin could be taken
    away in several ways.

    >>> _trim([0, 1, 2, 3, 4], empty={2}, n=4, box_side=2)
    [0, 1, 3, 4]
    """
    extra = len(lines) - n
    if extra <= 0:
        return None if extra else lines
    boxes = n // box_side
    # There may be spacers only between the boxes, or before the first and after the last box too.
    for first, count in ((box_side, boxes - 1), (0, boxes + 1)):
        spacers = set(lines[first :: box_side + 1])
        if extra == count == len(spacers) and spacers <= empty:
            return [line for line in lines if line not in spacers]
    starts = [s for s in range(extra + 1) if empty.issuperset(lines[:s] + lines[s + n :])]
    return lines[starts[0] : starts[0] + n] if len(starts) == 1 else None


def _rows_of_several_grids(
    rows: list[int], empty: set[int], n: int, more_follow: bool
) -> list[int] | None:
    """Return the rows of n by n grids that stand below each other, leaving out any spacers.

    `empty` has the rows that hold nothing. If the last rows make no whole grid, return None. But if
    `more_follow`, the rest of that grid may be still to come, so just leave those rows out.
    """
    spacers = set(rows[n :: n + 1])
    if len(rows) > 2 * n and spacers <= empty:
        rows = [row for row in rows if row not in spacers]
    left_over = len(rows) % n
    return rows[: len(rows) - left_over] if more_follow or not left_over else None
