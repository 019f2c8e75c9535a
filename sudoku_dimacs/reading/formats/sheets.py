"""Where on a workbook's sheet its grid is."""

import re
from collections.abc import Iterator

from ...sudoku.board import SIZES, SMALLEST
from ..builder import Builder

MOST_CELLS = 1_000_000  # the empty ones between the others too

Sheet = dict[tuple[int, int], str]  # by row and column, from 1


def rows_of(builder: Builder, sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    """A title above a grid is kept, and remarks around it are dropped."""
    cells = {place: value for place, value in sheet.items() if re.fullmatch(r"[0-9]{0,2}", value)}
    rows, columns = _extent(sheet)
    if len(cells) >= SMALLEST and _has_only_words_around(cells, sheet):
        rows, columns = _whole_grid(builder, cells, is_alone=len(cells) == len(sheet))
        above = [(r, [text]) for (r, c), text in sheet.items() if r < rows[0] and text]
        yield from above[-1:]
    filled = {row for row, _ in sheet}  # a long gap between them says no more than a short one
    near = sorted({row for at in filled for row in range(at - 2, at + 3) if row in rows})
    if len(near) * len(columns) > MOST_CELLS:
        raise builder.source.error(0, f"a sheet spans over {MOST_CELLS:,} cells", "save it as CSV")
    for part in _side_by_side(sheet, rows, columns):
        yield from ((row, [sheet.get((row, column), "") for column in part]) for row in near)
        yield rows[-1], []


def _extent(sheet: Sheet) -> tuple[range, range]:
    rows, columns = (range(min(axis), max(axis) + 1) for axis in zip(*sheet, strict=True))
    return rows, columns


def _has_only_words_around(cells: Sheet, sheet: Sheet) -> bool:
    """Labels, letters for digits and the names of columns are left to the reader of tables."""
    (rows, columns), others = _extent(cells), sheet.keys() - cells.keys()
    return (
        len(columns) >= SMALLEST - 1
        and len(others) < min(len(columns), SMALLEST)
        and all(r not in rows or c not in columns for r, c in others)
    )


def _whole_grid(builder: Builder, cells: Sheet, is_alone: bool) -> tuple[range, range]:
    """An empty row or column at a grid's edge leaves no trace, unless it has borders."""
    rows, columns = _extent(cells)
    top = max(int(value or 0) for value in cells.values())
    n = min((n for n in SIZES if n >= max(top, len(rows), len(columns))), default=0)
    if min(len(rows), len(columns)) not in (n - 1, n - 2) or n > top + 1:
        return rows, columns
    if not is_alone or max(rows[-1], columns[-1]) > n:
        cause = "an empty row or column at the edge leaves it in doubt where this grid starts"
        raise builder.source.error(rows[0], cause, "put a 0 in each of its empty corners")
    builder.note(0, f"took the {n}x{n} grid to start at A1")
    return range(1, n + 1), range(1, n + 1)


def _side_by_side(sheet: Sheet, rows: range, columns: range) -> list[range]:
    """Such as a puzzle and its solution, with empty columns between them."""
    n = len(rows)
    gap = columns[n:-n] if n in SIZES else range(0)
    is_a_pair = 0 < len(gap) < n and not any(sheet.get((r, c)) for r in rows for c in gap)
    return [columns[:n], columns[-n:]] if is_a_pair else [columns]
