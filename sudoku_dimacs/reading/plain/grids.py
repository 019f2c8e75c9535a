"""Find the grids in a stretch of lines that look like rows.

A *splitter* is one way to cut a line into cells, such as at its commas. A grid is n rows that one
splitter cuts into n cells each.

A grid has to end where a *paragraph* does, which is at a blank line or a title. So a grid with a
row too few or too many is an error, and never borrows rows from the grid below it.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...sudoku.board import MAX_SIZE, MIN_SIZE, Box
from ...sudoku.puzzle import Puzzle
from ..builder import Builder, PuzzleAtLine, fills_a_grid
from .broken_grids import diagnose
from .equal_rows import LOOKAHEAD, EqualRows, are_whole_puzzles, look_like_cells
from .labels_and_margins import MAX_MARGIN, are_labels, crop
from .row_of_cells import SEPARATORS, SPLITTERS, Row, Splitter, without_brackets

# When this much text is waiting, the first half of it is read, so that memory use stays small.
MAX_WAITING_ROWS = 2 * LOOKAHEAD
MAX_WAITING_CHARACTERS = 8_000_000
MAX_CANDIDATES = 9  # a cell's list of candidates, such as 1379, has no more characters than this

# A line that only states the size, such as "9", "3 3", "9x9" or "size: 9".
SIZE_LINE = re.compile(
    r"[^0-9]*size\W*\d+([x ,]+\d+)*\W*|\W*\d{1,3}([x ,\t]+\d{1,3}){0,2}\W*", re.I
)


class RowsRead(NamedTuple):
    """The puzzles or errors that some of the waiting rows gave."""

    found: list[PuzzleAtLine]
    end: int  # the index of the first row that is still unread


class GridReader:
    """Takes the lines of a file one by one, and yields the grids that they make.

    Rows wait here until a line of another kind, or the end of the file, shows that no more follow.
    The caller then calls `finish`.
    """

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.rows: list[Row] = []  # the rows that are waiting
        self.characters = 0  # how many characters those rows have
        self.title: str | None = None  # the name for the next puzzle
        self.empty_rows = 0  # how many of the latest rows held neither a symbol nor a dot
        self.after_gap = self.after_ruled_line = False  # what has come since the last row

    def add_gap(self) -> None:
        """Record that a blank line stands above the next row."""
        self.after_gap = True

    def add_ruled_line(self) -> None:
        """Record that a line such as ------+------ stands above the next row."""
        self.after_ruled_line = True

    def add_title(self, text: str) -> None:
        """Keep this line as the next puzzle's name, unless it is a size, labels or mere marks."""
        if SIZE_LINE.fullmatch(text) or are_labels(re.findall(r"\w+", text)):
            return
        if any(map(str.isalnum, text)):
            self.title = text.strip().strip(',;\t"')

    def add_row(self, line: int, text: str) -> Iterator[PuzzleAtLine]:
        """Add a row to those that wait. If too many wait, yield the grids in their first half."""
        row = Row(line, without_brackets(text), text, self.after_gap, self.after_ruled_line)
        self.empty_rows = self.empty_rows + 1 if row.may_be_ruled_line else 0
        if self.empty_rows > MAX_SIZE + MAX_MARGIN:
            return  # a spreadsheet can end in thousands of empty rows
        self.rows.append(row)
        self.after_gap = self.after_ruled_line = False
        self.characters += len(text)
        if len(self.rows) >= MAX_WAITING_ROWS or self.characters > MAX_WAITING_CHARACTERS:
            yield from self._read(until=len(self.rows) // 2)

    def fits_the_unfinished_grid(self, text: str) -> bool:
        """Return True if this line is as long as the rows just above, which are too few for a grid.

        Such a line is a row with a mistake in it, even if it has so many letters as to look like a
        title. It must have a digit. Only rows with one character for each cell are considered.
        """
        width, height = len(SEPARATORS.sub("", text)), 0
        for row in reversed(self.rows):
            if len(row.text) != len(text) or len(SEPARATORS.sub("", row.text)) != width:
                break
            height += 1
            if row.after_gap:
                break
        has_a_digit = any(map(str.isdecimal, text))
        return has_a_digit and not self.after_gap and 0 < height < width

    def next_title(self) -> str | None:
        """Return the title that a one-line puzzle would get if it came next, or None.

        If the rows of a grid are waiting, the last title belongs to that grid, and None is
        returned.
        """
        return None if any(row.has_symbols for row in self.rows[-MIN_SIZE:]) else self.title

    def finish(self) -> Iterator[PuzzleAtLine]:
        """Yield the puzzles and errors of all the waiting rows, and forget the title."""
        if self.rows:
            yield from self._read(until=len(self.rows))
        self.title = None

    def _read(self, until: int) -> Iterator[PuzzleAtLine]:
        """Yield the puzzles and errors that start before the row `until`, and drop their rows.

        A row that starts neither a grid nor a broken grid is taken for a title.
        """
        start = 0
        while start < until:
            rows_read = self._read_from(start) or self._read_broken_grid(start)
            if rows_read:
                yield from rows_read.found
                self.title, start = None, rows_read.end
            else:
                self.add_title(self.rows[start].written)
                start += 1
        del self.rows[:start]
        self.characters = sum(len(row.text) for row in self.rows)

    def _read_broken_grid(self, start: int) -> RowsRead | None:
        """Return the error for the broken grid that starts at this row, if one does."""
        below = self._read_from(start + 1) if start + 1 < len(self.rows) else None
        grid_below = below is not None and not self._lacks_a_label(start, below)
        diagnosis = diagnose(self.builder, self.rows[start : start + LOOKAHEAD], grid_below)
        if not diagnosis:
            return None
        error, row_count = diagnosis
        return RowsRead([error], start + row_count)

    def _lacks_a_label(self, start: int, below: RowsRead) -> bool:
        """Return True if the row `start` has column labels, but one too few for the grid below.

        With 8 labels over 9 columns, the first column holds the rows' labels. So what was read as a
        9x9 grid is really a grid with a column missing.
        """
        labels = re.findall(r"\w+", self.rows[start].text)
        sizes = [puzzle.board.size for _, puzzle in below.found[:1] if isinstance(puzzle, Puzzle)]
        return are_labels(labels) and sizes == [len(labels) + 1]

    def _read_from(self, start: int) -> RowsRead | None:
        """Return the puzzles that start at the row `start`, by the first splitter that gives any.

        If none does, return the errors of the first splitter that at least gives a square of cells.
        Return None if there is no such splitter either.
        """
        fallback = None
        for split in SPLITTERS:
            rows_read = self._read_with(start, split)
            if rows_read and any(isinstance(puzzle, Puzzle) for _, puzzle in rows_read.found):
                return rows_read
            fallback = fallback or rows_read
        return fallback

    def _read_with(self, start: int, split: Splitter) -> RowsRead | None:
        """Return the puzzles or errors that this splitter finds from the row `start` on, or None.

        We add one paragraph after another, until the rows make a grid or are too many for one.
        """
        run = EqualRows(self.rows, start, split)
        if run.width < MIN_SIZE:
            return None
        if fills_a_grid(run.width, self.builder.box):  # 81 cells may be a whole 9x9 puzzle
            if run.extend(beyond=run.width + 1) and are_whole_puzzles(run.table, self.builder.box):
                return self._as_one_to_a_line(run)
            run = EqualRows(self.rows, start, split)
        while run.width <= MAX_SIZE + MAX_MARGIN and run.extend():
            if rows_read := self._as_grids(run):
                return rows_read
            if len(run.table) > run.width + MAX_MARGIN:
                break
        return None

    def _as_one_to_a_line(self, run: EqualRows) -> RowsRead | None:
        """Read each of these rows as a whole puzzle. Return None if no row can be one."""
        found: list[PuzzleAtLine] = []
        for index, cells in zip(run.indexes, run.table, strict=True):
            row = self.rows[index]
            if not row.may_be_ruled_line and look_like_cells(cells) and not are_labels(cells):
                found.append(self.builder.puzzle(cells, [row.line], None if found else self.title))
        return RowsRead(found, run.indexes[-1] + 1) if found else None

    def _as_grids(self, run: EqualRows) -> RowsRead | None:
        """Read the run as one grid, or several below each other. Return None if it is neither."""
        indexes, table = run.without_ruled_lines()
        kept = crop(table, run.stopped_short) if any(map(any, table)) else None
        if not kept:
            return None
        rows, columns = kept
        n, found = len(columns), []
        for top in range(0, len(rows), n):
            cells = [table[r][c] for r in rows[top : top + n] for c in columns]
            if top == 0 and n > MIN_SIZE and _are_words(cells):
                return None
            if any(cells):
                own_indexes = [indexes[r] for r in rows[top : top + n]]
                lines = [self.rows[index].line for index in own_indexes]
                name = self.title if top == 0 else None
                found.append(self.builder.puzzle(cells, lines, name, self._drawn_box(own_indexes)))
        return RowsRead(found, indexes[rows[-1]] + 1 if run.stopped_short else run.end)

    def _drawn_box(self, indexes: Sequence[int]) -> Box | None:
        """Return the height and width of the boxes that are drawn in these rows, or None.

        Lines such as ---+--- show the height, and the bars | within the rows must agree with it. A
        6x6 grid with such a line after every 3 rows has boxes of 3x2, so its bars must cut each row
        into 3 parts.
        """
        n, rows = len(indexes), [self.rows[index] for index in indexes]
        below_a_line = [
            r for r in range(1, n) if rows[r].after_ruled_line or indexes[r] > indexes[r - 1] + 1
        ]
        height = below_a_line[0] if below_a_line else n
        if not 1 < height < n or n % height or below_a_line != list(range(height, n, height)):
            return None
        if any(len(re.findall(r"[^|]+", row.text.strip())) != height for row in rows):
            return None
        return height, n // height


def _are_words(fields: Sequence[str]) -> bool:
    """Return True if these fields are too long to be cells, or lists of candidates like 1379."""
    return not look_like_cells(fields) and max(map(len, fields)) > MAX_CANDIDATES
