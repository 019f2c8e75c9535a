"""Find the grids in a stretch of lines that look like rows.

A grid is n rows that one splitter cuts into n cells each. It ends where a paragraph does, so that
a row too few or too many is an error and never shifts the grids after it.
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
from .row_of_cells import SPLITTERS, Row, Splitter, without_brackets

MOST_ROWS, MOST_CHARACTERS = 2 * LOOKAHEAD, 8_000_000  # with more waiting, half are read
CANDIDATES = 9  # characters; longer fields are words, and not even a grid of pencil marks

SIZE_LINE = re.compile(
    r"[^0-9]*size\W*\d+([x ,]+\d+)*\W*|\W*\d{1,3}([x ,\t]+\d{1,3}){0,2}\W*", re.I
)


class RowsRead(NamedTuple):
    found: list[PuzzleAtLine]
    end: int  # the first row that it leaves unread


class GridReader:
    """Rows wait here until a line of another kind, or the end, shows that they are complete."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.rows: list[Row] = []
        self.title: str | None = None
        self.waiting = 0  # characters in the rows
        self.empty = 0  # rows in a row with no symbol
        self.gap = self.rule = False

    def add_gap(self) -> None:
        self.gap = True

    def add_ruled_line(self) -> None:
        self.rule = True

    def add_title(self, text: str) -> None:
        if not SIZE_LINE.fullmatch(text) and not are_labels(re.findall(r"\w+", text)):
            self.title = text.strip().strip(',;\t"') if any(map(str.isalnum, text)) else self.title

    def add_row(self, line: int, text: str) -> Iterator[PuzzleAtLine]:
        row = Row(line, without_brackets(text), text, self.gap, self.rule)
        self.empty = self.empty + 1 if row.may_be_ruled_line else 0
        if self.empty > MAX_SIZE + MAX_MARGIN:  # a spreadsheet can end in thousands of empty rows
            return
        self.rows.append(row)
        self.gap = self.rule = False
        self.waiting += len(text)
        if len(self.rows) >= MOST_ROWS or self.waiting > MOST_CHARACTERS:
            yield from self._read(until=len(self.rows) // 2)

    def next_title(self) -> str | None:
        """The title of a puzzle that would come next."""
        return None if any(row.has_symbols for row in self.rows[-MIN_SIZE:]) else self.title

    def finish(self) -> Iterator[PuzzleAtLine]:
        if self.rows:
            yield from self._read(until=len(self.rows))
        self.title = None

    def _read(self, until: int) -> Iterator[PuzzleAtLine]:
        start = 0
        while start < until:
            rows_read = self._read_from(start) or self._fault(start)
            if rows_read:
                yield from rows_read.found
                self.title, start = None, rows_read.end
            else:
                self.add_title(self.rows[start].written)
                start += 1
        del self.rows[:start]
        self.waiting = sum(len(row.text) for row in self.rows)

    def _fault(self, start: int) -> RowsRead | None:
        below = self._read_from(start + 1) if start + 1 < len(self.rows) else None
        grid_below = below is not None and not self._lacks_a_label(start, below)
        found = diagnose(self.builder, self.rows[start : start + LOOKAHEAD], grid_below)
        return RowsRead([found[0]], start + found[1]) if found else None

    def _lacks_a_label(self, start: int, below: RowsRead) -> bool:
        """With 8 labels over 9 columns, one of the columns is the rows' labels, and is no cell."""
        labels = re.findall(r"\w+", self.rows[start].text)
        sizes = [puzzle.board.size for _, puzzle in below.found[:1] if isinstance(puzzle, Puzzle)]
        return are_labels(labels) and sizes == [len(labels) + 1]

    def _read_from(self, start: int) -> RowsRead | None:
        """What is read with the first splitter that gives a puzzle or, failing that, a grid."""
        first = None
        for split in SPLITTERS:
            rows_read = self._split(start, split)
            if rows_read and any(isinstance(puzzle, Puzzle) for _, puzzle in rows_read.found):
                return rows_read
            first = first or rows_read
        return first

    def _split(self, start: int, split: Splitter) -> RowsRead | None:
        run = EqualRows(self.rows, start, split)
        if run.width < MIN_SIZE:
            return None
        if fills_a_grid(run.width):
            if run.extend(to=run.width + 1) and are_whole_puzzles(run.table, self.builder.box):
                return self._one_to_a_line(run)
            run = EqualRows(self.rows, start, split)
        while run.width <= MAX_SIZE + MAX_MARGIN and run.extend():
            if rows_read := self._grids(run):
                return rows_read
            if len(run.table) > run.width + MAX_MARGIN:
                break
        return None

    def _one_to_a_line(self, run: EqualRows) -> RowsRead | None:
        found: list[PuzzleAtLine] = []
        for index, cells in zip(run.indexes, run.table, strict=True):
            row = self.rows[index]
            if not row.may_be_ruled_line and look_like_cells(cells) and not are_labels(cells):
                found.append(self.builder.puzzle(cells, [row.line], None if found else self.title))
        return RowsRead(found, run.indexes[-1] + 1) if found else None

    def _grids(self, run: EqualRows) -> RowsRead | None:
        indexes, table = run.without_rules()
        kept = crop(table, run.stopped_short) if table and any(map(any, table)) else None
        if not kept:
            return None
        down, across = kept
        n, found = len(across), []
        for top in range(0, len(down), n):
            cells = [table[r][c] for r in down[top : top + n] for c in across]
            rows = [indexes[r] for r in down[top : top + n]]
            if (
                not top
                and n > MIN_SIZE
                and not look_like_cells(cells)
                and max(map(len, cells)) > CANDIDATES
            ):
                return None
            lines = [self.rows[index].line for index in rows]
            name = None if top else self.title
            if any(cells):
                found.append(self.builder.puzzle(cells, lines, name, self._drawn_box(rows)))
        return RowsRead(found, indexes[down[-1]] + 1 if run.stopped_short else run.end)

    def _drawn_box(self, indexes: Sequence[int]) -> Box | None:
        """The box that the grid's lines draw, if those across and those down agree."""
        n, rows = len(indexes), [self.rows[index] for index in indexes]
        ruled = [
            r for r in range(1, n) if rows[r].after_ruled_line or indexes[r] > indexes[r - 1] + 1
        ]
        height = ruled[0] if ruled else n
        if not 1 < height < n or n % height or ruled != list(range(height, n, height)):
            return None
        if any(len(re.findall(r"[^|]+", row.text.strip())) != height for row in rows):
            return None
        return height, n // height
