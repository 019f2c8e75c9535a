"""Collect consecutive rows that have the same number of cells, and judge what they are.

A *splitter* is one way to cut a line into cells, such as at its commas. The *width* of a row is its
number of cells. A *paragraph* is the rows up to the next blank line or title. A *ruled line*, such
as ------+------, is only drawn, and holds no cells.
"""

from collections.abc import Sequence
from math import isqrt

from ...sudoku.board import MAX_SIZE, Box
from ...sudoku.symbols import MAX_LETTERED_SIZE
from ..cells import BLANK
from .row_of_cells import Row, Splitter

LOOKAHEAD = 1000  # the most rows that are looked at together
MAX_CELL_LENGTH = 4  # characters, as in None or 12.0
MAX_SHARE_OF_MISTAKES = 0.25  # up to this share of odd fields or rows may be typing mistakes
MIN_GIVENS = 3  # a line with fewer givens is more likely a sparse row than a whole puzzle
SAMPLE_ROWS = 100  # how many lines decide between whole puzzles and the rows of one large grid


class EqualRows:
    """A run of rows, from `rows[start]` on, that one splitter cuts to the same width.

    The run starts empty, and `extend` makes it longer by a paragraph at a time.
    """

    def __init__(self, rows: list[Row], start: int, split: Splitter) -> None:
        self.rows, self.split = rows, split
        self.end = start  # the index of the first row after the run
        self.table: list[list[str]] = []  # the cells of each row in the run
        self.indexes: list[int] = []  # for each row of the table, its index in `rows`
        self.stopped_short = False  # True if the run had to end in the middle of a paragraph
        ahead = rows[start : start + MAX_SIZE]
        first = next((row for row in ahead if not row.may_be_ruled_line), ahead[0])
        self.width = len(split(first.text))

    def extend(self, beyond: int = 0) -> bool:
        """Add the next paragraph to the run, and return True if that added any row.

        Further paragraphs are added until the run has more than `beyond` rows. A row of another
        width ends the run, but a ruled line is passed over.
        """
        before = len(self.table)
        while self.end < len(self.rows):
            row = self.rows[self.end]
            starts_a_paragraph = row.after_gap or (
                row.has_words and len(self.table) % self.width == 0
            )
            if starts_a_paragraph and len(self.table) > max(before, beyond):
                break
            cells = self.split(row.text)
            fits = len(cells) == self.width
            if row.may_be_ruled_line:
                fits = fits and all(map(BLANK.fullmatch, cells))
            elif not fits or len(self.table) == LOOKAHEAD:
                self.stopped_short = not row.after_gap
                break
            if fits:
                self.indexes.append(self.end)
                self.table.append(cells)
            self.end += 1
        return len(self.table) > before

    def without_ruled_lines(self) -> tuple[list[int], list[list[str]]]:
        """Return the run's rows without ruled lines: their indexes in `rows`, and their cells.

        A line such as --------- may happen to have the right width. It is kept, as a row of blanks,
        only if the other rows use - for a blank too.
        """
        pairs = list(zip(self.indexes, self.table, strict=True))
        sure_rows = (cells for index, cells in pairs if not self.rows[index].may_be_ruled_line)
        used = {cell for cells in sure_rows for cell in cells}
        if used:
            used.add("")
            pairs = [(index, cells) for index, cells in pairs if used.issuperset(cells)]
        return [index for index, _ in pairs], [cells for _, cells in pairs]


def look_like_cells(fields: Sequence[str]) -> bool:
    """Return True if most of these fields are short enough to be one cell each."""
    too_long = sum(len(field) > MAX_CELL_LENGTH for field in fields)
    return too_long < MAX_SHARE_OF_MISTAKES * len(fields)


def are_whole_puzzles(table: Sequence[Sequence[str]], box: Box | None) -> bool:
    """Return True if each line of n*n cells is an n by n puzzle, and not a row of one large grid.

    For example, lines of 16 cells may be 4x4 puzzles or the rows of a 16x16. The user's `box`
    decides, if there is one. Otherwise the digits do: the rows of a 16x16 have digits above 4, and
    do not repeat a digit.
    """
    width = len(table[0])
    n = isqrt(width)
    if box:
        return box[0] * box[1] == n

    def is_above_n(given: str) -> bool:
        if given.isdecimal():
            return len(given) >= MAX_CELL_LENGTH or int(given) > n
        return width <= MAX_LETTERED_SIZE and given > chr(ord("A") + n - 1)

    lines = [_givens_in(cells) for cells in table[: min(width, SAMPLE_ROWS)]]
    with_givens = sum(map(bool, lines))
    with_high_digits = sum(any(map(is_above_n, line)) for line in lines)
    if 2 * with_high_digits > with_givens:
        return False
    with_repeats = sum(len(set(line)) < len(line) for line in lines)
    are_too_few_for_a_grid = len(table) < width
    often_repeat_a_digit = with_repeats > MAX_SHARE_OF_MISTAKES * len(lines)
    could_all_be_puzzles = not with_high_digits and min(map(len, lines)) >= MIN_GIVENS
    return are_too_few_for_a_grid or often_repeat_a_digit or could_all_be_puzzles


def _givens_in(cells: Sequence[str]) -> list[str]:
    """Return the cells that are not blank, in upper case and without leading zeros."""
    filled = (cell for cell in map(str.upper, cells) if not BLANK.fullmatch(cell))
    return [given for cell in filled if (given := cell.lstrip("0"))]
