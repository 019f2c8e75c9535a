"""Find where the grid is on one sheet of a workbook.

A sheet does not record where a grid starts or ends. It stores only the cells that have a value or
some formatting, such as a border. So an empty cell that is stored is a sign that the grid reaches
that far, and a grid whose first row is empty and unformatted seems to be a row short.

People also write *remarks* around a grid, such as "Level: hard". These have to be left out.
"""

import re
from collections.abc import Iterator

from ...sudoku.board import MIN_SIZE, SIZES
from ..builder import Builder
from ..cells import suggested_size

UNCALCULATED = "\0formula"  # stands for the value of a formula that has none; no XML can hold it
# A remark has three letters in a row, and nothing as long as a one-line puzzle.
REMARK = re.compile(r"(?!.*[0-9A-Za-z._-]{16}).*[^\W\d_]{3}", re.DOTALL)
MAX_CELLS = 1_000_000  # in the table that is made of a sheet, counting its empty cells

Place = tuple[int, int]  # a row and a column, counted from 1
Sheet = dict[Place, str]  # the text of each stored cell, which is "" for an empty one


def rows_of(builder: Builder, sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    """Yield the sheet as a table: the number of each row, and the texts of its cells.

    If the sheet is a grid with remarks around it, only the grid is yielded, after the last text
    above it as its title. Two grids that stand side by side are yielded one after the other.
    """
    sheet = _without_uncalculated_formulas(builder, _without_excess_formatting(sheet))
    cells = _grid_cells(sheet)
    rows, columns = _extent(sheet)
    if len(cells) >= MIN_SIZE and _has_only_remarks_around(cells, sheet):
        rows, columns = _extent_of_grid(builder, cells, sheet.keys() - cells.keys())
        texts_above = [(r, [text]) for (r, _), text in sheet.items() if r < rows[0] and text]
        yield from texts_above[-1:]
    # Of a long gap between stored rows, only two rows at each end are kept.
    stored_rows = {row for row, _ in sheet}
    kept_rows = sorted({row for at in stored_rows for row in range(at - 2, at + 3) if row in rows})
    if len(kept_rows) * len(columns) > MAX_CELLS:
        raise builder.source.error(0, f"a sheet spans over {MAX_CELLS:,} cells", "save it as CSV")
    for part in _columns_of_each_grid(sheet, rows, columns):
        yield from ((row, [sheet.get((row, column), "") for column in part]) for row in kept_rows)
        yield rows[-1], []  # a blank line ends the grid


def _extent(sheet: Sheet) -> tuple[range, range]:
    """Return the rows and the columns of the smallest rectangle that has all these cells."""
    rows, columns = zip(*sheet, strict=True)
    return range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1)


def _grid_cells(sheet: Sheet) -> Sheet:
    """Return the cells that may be part of a grid, which are empty or hold a number below 100.

    A number to the right of a remark, as in `Level | 3`, is left out if it stands apart from the
    columns of the other numbers.
    """
    cells = {place: value for place, value in sheet.items() if re.fullmatch(r"[0-9]{0,2}", value)}
    after_a_remark = {(r, c) for r, c in cells if REMARK.match(sheet.get((r, c - 1), ""))}
    used_columns = {column for _, column in cells.keys() - after_a_remark}
    apart = {(r, c) for r, c in after_a_remark if used_columns.isdisjoint((c - 1, c, c + 1))}
    return {place: value for place, value in cells.items() if place not in apart}


def _measure_givens(sheet: Sheet) -> tuple[list[int], int]:
    """Return [height, width] of the rectangle that the givens span, and the size they suggest.

    That size is the smallest n that has room for their digits. With no givens, all three numbers
    are 0.
    """
    givens = {place: value for place, value in _grid_cells(sheet).items() if value}
    givens |= {place: value for place, value in sheet.items() if re.fullmatch("[A-Za-z]", value)}
    if not givens:
        return [0, 0], 0
    return [len(side) for side in _extent(givens)], suggested_size(givens.values())


def _without_excess_formatting(sheet: Sheet) -> Sheet:
    """Return the sheet without its empty cells, if they reach well beyond the grid.

    That happens when somebody centres or colours a large range. The empty cells then say nothing of
    where the grid ends. They are dropped only if the givens alone span nearly a whole grid.
    """
    given_sides, n = _measure_givens(sheet)
    stored_sides = map(len, _extent(_grid_cells(sheet) or sheet))
    reaches_beyond = any(
        given <= n + 1 < stored for given, stored in zip(given_sides, stored_sides, strict=True)
    )
    if reaches_beyond and min(given_sides) >= max(n - 2, MIN_SIZE - 1):
        return {place: value for place, value in sheet.items() if value}
    return sheet


def _without_uncalculated_formulas(builder: Builder, sheet: Sheet) -> Sheet:
    """Return the sheet without the formulas that have no value, such as sums beside the grid.

    Raise InputError if such a formula may be a cell of the grid. We can drop a formula only if it
    lies outside a grid that is complete without it.
    """
    formulas = [place for place, value in sheet.items() if value == UNCALCULATED]
    if not formulas:
        return sheet
    rest = {place: value for place, value in sheet.items() if value != UNCALCULATED}
    _, n = _measure_givens(rest)
    cells = _grid_cells(rest)
    rows, columns = _extent(cells) if cells else (range(0), range(0))
    inside = [(r, c) for r, c in formulas if r in rows and c in columns]
    is_complete = len(rows) == len(columns) and len(rows) in SIZES & {n, n + 1}
    if inside or not is_complete:
        row, column = (inside or formulas)[0]
        cause = f"the formula in column {column} was never calculated, so it has no value"
        raise builder.source.error(row, cause, "open the file in a spreadsheet, and save it")
    return rest


def _has_only_remarks_around(cells: Sheet, sheet: Sheet) -> bool:
    """Return True if the sheet is one grid, made of `cells`, with little but remarks around it.

    Nothing else may lie within the grid's rectangle. A few texts that are no remarks are allowed
    outside it. A sheet with many of them has labels, a header or letters for digits, and the reader
    of plain text deals with those.
    """
    rows, columns = _extent(cells)
    others = sheet.keys() - cells.keys()
    just_above = {(rows[0] - 1, column) for column in columns}
    remarks = {place for place in others - just_above if REMARK.match(sheet[place])}
    return (
        len(columns) >= MIN_SIZE - 1
        and len(others - remarks) < min(len(columns), MIN_SIZE)
        and all(r not in rows or c not in columns for r, c in others)
    )


def _extent_of_grid(builder: Builder, cells: Sheet, others: set[Place]) -> tuple[range, range]:
    """Return the rows and the columns of the grid, with any empty ones at its edge.

    If `cells` are one or two rows or columns short of a grid, we assume that the grid starts at A1.
    Raise InputError if a grid at A1 would miss one of the cells, or would cover one of the
    `others`, which are the places of the remarks.
    """
    rows, columns = _extent(cells)
    highest = max(int(value or 0) for value in cells.values())
    n = min((size for size in SIZES if size >= max(highest, len(rows), len(columns))), default=0)
    is_a_little_short = min(len(rows), len(columns)) in (n - 1, n - 2)
    if not is_a_little_short or n > highest + 1:
        return rows, columns
    if max(rows[-1], columns[-1]) > n or any(max(place) <= n for place in others):
        cause = "an empty row or column at the edge leaves it in doubt where this grid starts"
        raise builder.source.error(rows[0], cause, "put a 0 in each of its empty corners")
    builder.note(0, f"assumed that the {n}x{n} grid starts at A1")
    return range(1, n + 1), range(1, n + 1)


def _columns_of_each_grid(sheet: Sheet, rows: range, columns: range) -> list[range]:
    """Return the columns as one range, or as two if two grids stand side by side with a gap."""
    n = len(rows)
    gap = columns[n:-n] if n in SIZES else range(0)
    is_a_pair = 0 < len(gap) < n and not any(sheet.get((r, c)) for r in rows for c in gap)
    return [columns[:n], columns[-n:]] if is_a_pair else [columns]
