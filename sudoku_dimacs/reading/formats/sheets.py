"""Where on a workbook's sheet its grid is."""

import re
from collections.abc import Iterator

from ...sudoku.board import MIN_SIZE, SIZES
from ..builder import Builder
from ..cells import suggested_size

UNCALCULATED = "\0formula"  # stands for the value of a formula that has none; no XML can hold it
PROSE = re.compile(r"(?!.*[0-9A-Za-z._-]{16}).*[^\W\d_]{3}", re.DOTALL)  # words, and no puzzle
MOST_CELLS = 1_000_000  # the empty ones between the others too

Place = tuple[int, int]  # the row and the column, from 1
Sheet = dict[Place, str]


def rows_of(builder: Builder, sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    """A title above a grid is kept, and remarks around it are dropped."""
    sheet = _without_formulas(builder, _without_idle_formatting(sheet))
    cells = _numbers(sheet)
    rows, columns = _extent(sheet)
    if len(cells) >= MIN_SIZE and _has_only_words_around(cells, sheet):
        rows, columns = _whole_grid(builder, cells, sheet.keys() - cells.keys())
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


def _numbers(sheet: Sheet) -> Sheet:
    """The empty cells too, but not a number that belongs to a remark, as in `Level | 3`."""
    cells = {place: value for place, value in sheet.items() if re.fullmatch(r"[0-9]{0,2}", value)}
    remarks = {(r, c) for r, c in cells if PROSE.match(sheet.get((r, c - 1), ""))}
    used = {column for _, column in cells.keys() - remarks}
    apart = {(r, c) for r, c in remarks if used.isdisjoint((c - 1, c, c + 1))}
    return {place: value for place, value in cells.items() if place not in apart}


def _givens(sheet: Sheet) -> tuple[list[int], int]:
    """The height and the width that the digits take up, and the size that they suggest."""
    digits = {place: value for place, value in _numbers(sheet).items() if value}
    digits |= {place: value for place, value in sheet.items() if re.fullmatch("[A-Za-z]", value)}
    if not digits:
        return [0, 0], 0
    return [len(side) for side in _extent(digits)], suggested_size(digits.values())


def _without_idle_formatting(sheet: Sheet) -> Sheet:
    """Empty cells show where a grid ends, unless they reach well beyond a grid of its digits."""
    sides, n = _givens(sheet)
    pairs = zip(sides, map(len, _extent(_numbers(sheet) or sheet)), strict=True)
    is_overrun = any(own <= n + 1 < formatted for own, formatted in pairs)
    if is_overrun and min(sides) >= max(n - 2, MIN_SIZE - 1):
        return {place: value for place, value in sheet.items() if value}
    return sheet


def _without_formulas(builder: Builder, sheet: Sheet) -> Sheet:
    """One with no value does no harm only beside a grid that is whole without it."""
    formulas = [place for place, value in sheet.items() if value == UNCALCULATED]
    if not formulas:
        return sheet
    rest = {place: value for place, value in sheet.items() if value != UNCALCULATED}
    _, n = _givens(rest)
    rows, columns = _extent(_numbers(rest)) if _numbers(rest) else (range(0), range(0))
    inside = [(r, c) for r, c in formulas if r in rows and c in columns]
    is_whole = len(rows) == len(columns) in SIZES & {n, n + 1}
    if inside or not is_whole:
        row, column = (inside or formulas)[0]
        cause = f"the formula in column {column} was never calculated, so it has no value"
        raise builder.source.error(row, cause, "open the file in a spreadsheet, and save it")
    return rest


def _has_only_words_around(cells: Sheet, sheet: Sheet) -> bool:
    """Labels, letters for digits and the names of columns are left to the reader of tables."""
    (rows, columns), others = _extent(cells), sheet.keys() - cells.keys()
    headings = {(rows[0] - 1, column) for column in columns}
    remarks = {place for place in others - headings if PROSE.match(sheet[place])}
    return (
        len(columns) >= MIN_SIZE - 1
        and len(others - remarks) < min(len(columns), MIN_SIZE)
        and all(r not in rows or c not in columns for r, c in others)
    )


def _whole_grid(builder: Builder, cells: Sheet, others: set[Place]) -> tuple[range, range]:
    """An empty row or column at a grid's edge leaves no trace, unless it has borders."""
    rows, columns = _extent(cells)
    top = max(int(value or 0) for value in cells.values())
    n = min((n for n in SIZES if n >= max(top, len(rows), len(columns))), default=0)
    if min(len(rows), len(columns)) not in (n - 1, n - 2) or n > top + 1:
        return rows, columns
    if max(rows[-1], columns[-1]) > n or any(max(place) <= n for place in others):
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
