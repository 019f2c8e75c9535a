"""Say what is wrong with lines that look like the rows of a grid, but make no grid.

Such a line may be a row with a mistake in it, and then the user should get an error that names the
mistake. It may also be a title that is mostly digits, a size, or column labels, which are no error.

A *splitter* is one way to cut a line into cells, such as at its commas. The *width* of a row is its
number of cells. A *ruled line*, such as ------+------, is only drawn, and holds no cells.
"""

import re
from collections import Counter
from collections.abc import Sequence

from ...sudoku.board import MAX_SIZE, MIN_SIZE
from ...text import plural
from .. import samurai
from ..builder import BLANKS_TIP, Builder, PuzzleAtLine, fills_a_grid
from .equal_rows import are_whole_puzzles, look_like_cells
from .labels_and_margins import are_labels
from .row_of_cells import SEPARATORS, SPLITTERS, Row, Splitter

SAMPLE_ROWS = 9  # how many rows decide which splitter was meant
SAMPLE_LINES = 20  # how many lines decide between a broken grid and broken one-line puzzles
UNBROKEN_CELLS = re.compile(r"[0-9.]{13}")  # longer than a date or an id in a title
MAX_TITLE_LENGTH = 30  # characters; a line this long that is mostly digits is a row, words or not
MIN_LONE_ROW_LENGTH = 9  # characters; a shorter line is a size or a number, unless rows follow it
MAX_WIDTH_ERROR = 2  # a short line is a row of the grid below if their widths differ by no more


def diagnose(
    builder: Builder, rows: Sequence[Row], grid_below: bool
) -> tuple[PuzzleAtLine, int] | None:
    """Return the error for the broken puzzle that starts at `rows[0]`, and its number of rows.

    Return None if `rows[0]` was never meant as cells, as a title is not. `grid_below` says whether
    a grid can be read from `rows[1]` on.
    """
    first = rows[0]
    if first.may_be_ruled_line:
        return None
    split, width = _likeliest_splitter(rows)
    if not _is_meant_as_cells(rows, split, width, grid_below):
        return None
    if end := _end_of_samurai(rows, split):
        return builder.error(first.line, samurai.CAUSE, samurai.TIP), end
    stands_alone = len(rows) == 1 or (grid_below and len(split(first.text)) != width)
    if stands_alone or _are_one_to_a_line(builder, rows, split, width):
        own_split, _ = _likeliest_splitter([first])
        cells = plural(len(own_split(first.text)), "cell")
        cause = f"this line has {cells}, so it is neither a whole puzzle nor a row of a grid here"
        return builder.error(first.line, cause, BLANKS_TIP), 1
    end = _end_of_grid(rows, split, width)
    return _error_in_grid(builder, rows[:end], split, width), end


def _error_in_grid(
    builder: Builder, rows: Sequence[Row], split: Splitter, width: int
) -> PuzzleAtLine:
    """Return the error that says why these rows are no grid: their width, or their number."""
    if width > MAX_SIZE:
        cause = f"these rows have {width:,} cells, and the largest grid is {MAX_SIZE}x{MAX_SIZE}"
        return builder.error(rows[0].line, cause)
    grid = [row for row in rows if _counts_as_a_row(row, split, width)]
    for row in grid:
        if (count := len(split(row.text))) != width:
            cause = f"this row has {plural(count, 'cell')}, and the other rows have {width}"
            return builder.error(row.line, cause, BLANKS_TIP)
    cause = f"this grid has {plural(len(grid), 'row')} of {plural(width, 'cell')}"
    return builder.error(rows[0].line, cause, "a grid has as many rows as a row has cells")


def _are_one_to_a_line(builder: Builder, rows: Sequence[Row], split: Splitter, width: int) -> bool:
    """Return True if the lines of this width are each a whole puzzle, and not rows of one grid."""
    is_an_oversized_grid = min(width, len(rows)) > MAX_SIZE
    if is_an_oversized_grid or not fills_a_grid(width, builder.box):
        return False
    table = [cells for row in rows[:SAMPLE_LINES] if len(cells := split(row.text)) == width]
    return bool(table) and are_whole_puzzles(table, builder.box)


def _end_of_samurai(rows: Sequence[Row], split: Splitter) -> int | None:
    """Return how many of these rows a samurai Sudoku takes up, or None if they start with none.

    A samurai is five 9x9 grids that overlap.
    """
    ends = [end for end, row in enumerate(rows[: 2 * samurai.SIDE], 1) if not row.may_be_ruled_line]
    widths = [len(split(rows[end - 1].text)) for end in ends]
    return ends[samurai.SIDE - 1] if samurai.has_row_widths(widths) else None


def _likeliest_splitter(rows: Sequence[Row]) -> tuple[Splitter, int]:
    """Return the splitter that gives most of the first rows the same width, and that width."""
    texts = [row.text for row in rows[: 2 * SAMPLE_ROWS] if not row.may_be_ruled_line]
    sample = texts[:SAMPLE_ROWS]

    def agreement(split: Splitter) -> tuple[int, int]:
        """Return how many rows have the commonest width, and that width."""
        table = map(split, sample)
        widths = Counter(
            len(cells) for cells in table if len(cells) >= MIN_SIZE and look_like_cells(cells)
        )
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    best = max(SPLITTERS, key=lambda split: agreement(split)[0])
    return best, agreement(best)[1] or len(best(sample[0]))


def _is_meant_as_cells(rows: Sequence[Row], split: Splitter, width: int, grid_below: bool) -> bool:
    """Return True if the first row is a broken row, and False for a size, labels or a title.

    `split` cuts most of the rows into `width` cells. `grid_below` says whether a grid can be read
    from the second row on.
    """
    row = rows[0]
    characters = SEPARATORS.sub("", row.text)
    if UNBROKEN_CELLS.search(row.text):
        return True
    if row.has_words and len(characters) < MAX_TITLE_LENGTH:
        return False
    if grid_below and are_labels(re.findall(r"\w+", row.text)):
        return False
    if len(characters) >= MIN_LONE_ROW_LENGTH or characters.count(".") >= MIN_SIZE - 1:
        return True
    # The line is short, so it is a row only if it nearly makes a grid with the lines below it.
    own_width = len(split(row.text))
    height = sum(_counts_as_a_row(each, split, width) for each in rows[: 2 * SAMPLE_ROWS])
    is_nearly_a_grid = width >= MIN_SIZE and min(height, own_width) >= MIN_SIZE - 1
    is_among_rows = is_nearly_a_grid and abs(own_width - width) <= MAX_WIDTH_ERROR
    return is_among_rows and (own_width == width or not grid_below)


def _counts_as_a_row(row: Row, split: Splitter, width: int) -> bool:
    """Return False for a ruled line, and True for any other row.

    A line of marks is taken for a row of blanks if it has the right width, unless it is all dashes.
    """
    if not row.may_be_ruled_line:
        return True
    return len(split(row.text)) == width and bool(row.text.strip("-"))


def _end_of_grid(rows: Sequence[Row], split: Splitter, width: int) -> int:
    """Return how many of these rows belong to the broken grid that starts at the first of them.

    The grid ends at the blank line or title that brings it nearest to being square. If that leaves
    it with the rows of several whole grids, only the first of those is taken.
    """
    height = 0
    possible_ends = []  # each is the grid's height if it ends there, and the index of the next row
    for index, row in enumerate(rows):
        if index and (row.after_gap or (row.has_words and height >= width - 1)):
            possible_ends.append((height, index))
            if height >= width:
                break
        height += _counts_as_a_row(row, split, width)
        if height == width:
            end_of_square = index + 1
    else:
        possible_ends.append((height, len(rows)))
    height, end = min(possible_ends, key=lambda possible: abs(possible[0] - width))
    is_several_grids = height > width > 0 and height % width == 0
    return end_of_square if is_several_grids else end
