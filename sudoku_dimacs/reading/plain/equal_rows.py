"""A run of lines that split into the same number of cells."""

from collections.abc import Sequence
from math import isqrt

from ...sudoku.board import MAX_SIZE, Box
from ...sudoku.symbols import MAX_LETTERED_SIZE
from ..cells import BLANK
from .row_of_cells import Row, Splitter

LOOKAHEAD = 1000  # rows
MAX_CELL_LENGTH = 4  # characters, as in None or 12.0
FEW = 0.25  # the share of fields or rows that can be put down to slips
FEWEST_GIVENS = 3  # a line with fewer is a sparse row, and hardly a puzzle
SAMPLE = 100  # rows


class EqualRows:
    """The rows from `start` on that a splitter cuts to the same width, a paragraph at a time."""

    def __init__(self, rows: list[Row], start: int, split: Splitter) -> None:
        self.rows, self.split, self.end = rows, split, start
        self.indexes: list[int] = []
        self.table: list[list[str]] = []
        self.stopped_short = False  # in the middle of a paragraph
        ahead = rows[start : start + MAX_SIZE]
        self.width = len(split(next((r for r in ahead if not r.may_be_ruled_line), ahead[0]).text))

    def extend(self, to: int = 0) -> bool:
        """Take the next paragraph, and more of them up to `to` rows. False if it adds no row."""
        before = len(self.table)
        while self.end < len(self.rows):
            row = self.rows[self.end]
            starts_anew = row.after_gap or (row.has_words and len(self.table) % self.width == 0)
            if starts_anew and len(self.table) > max(before, to):
                break
            cells = self.split(row.text)
            if row.may_be_ruled_line:
                fits = len(cells) == self.width and all(map(BLANK.fullmatch, cells))
            elif not (fits := len(cells) == self.width) or len(self.table) == LOOKAHEAD:
                self.stopped_short = not row.after_gap
                break
            if fits:
                self.indexes.append(self.end)
                self.table.append(cells)
            self.end += 1
        return len(self.table) > before

    def without_rules(self) -> tuple[list[int], list[list[str]]]:
        """A line of marks is a row only if the other rows write their blanks that way."""
        pairs = list(zip(self.indexes, self.table, strict=True))
        used = {
            c for index, cells in pairs if not self.rows[index].may_be_ruled_line for c in cells
        }
        kept = [(index, cells) for index, cells in pairs if not used or used | {""} >= set(cells)]
        return [index for index, _ in kept], [cells for _, cells in kept]


def look_like_cells(fields: Sequence[str]) -> bool:
    """Whether most of these are short enough to be one cell each."""
    return sum(len(field) > MAX_CELL_LENGTH for field in fields) < FEW * len(fields)


def are_whole_puzzles(table: Sequence[Sequence[str]], box: Box | None) -> bool:
    """Whether lines of 16 cells are 4x4 puzzles or rows of a 16x16, and so for any n*n cells.

    Rows have digits above n, and hardly ever the same digit twice.
    """
    width = len(table[0])
    n = isqrt(width)
    if box:
        return box[0] * box[1] == n
    sample = table[: min(width, SAMPLE)]
    lines = [[cell.upper() for cell in row if not BLANK.fullmatch(cell.upper())] for row in sample]
    lines = [[cell.lstrip("0") for cell in line if cell.lstrip("0")] for line in lines]

    def is_above(cell: str) -> bool:
        if cell.isdecimal():
            return len(cell) >= MAX_CELL_LENGTH or int(cell) > n
        return width <= MAX_LETTERED_SIZE and cell > chr(ord("A") + n - 1)

    above = sum(any(map(is_above, line)) for line in lines)
    if 2 * above > sum(map(bool, lines)):
        return False
    repeating = sum(len(set(line)) < len(line) for line in lines)
    could_be_unique = not above and min(map(len, lines)) >= FEWEST_GIVENS
    return len(table) < width or repeating > FEW * len(lines) or could_be_unique
