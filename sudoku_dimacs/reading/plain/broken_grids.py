"""Say what is wrong with rows that make no grid, or that they were never meant as one."""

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

SAMPLE = 9  # rows, which decide how a broken grid was meant to be split
SAMPLE_OF_LINES = 20  # which decide between a broken grid and broken one-line puzzles
UNBROKEN_CELLS = re.compile(r"[0-9.]{13}")  # longer than a date or an id in a title
LONGEST_TITLE = 30  # characters; with more, and mostly digits, it is a row with a slip
SHORTEST_LONE_ROW = 9  # characters; less is a size or a number, unless rows stand around it
NEAR = 2  # cells too few or too many, for a row of this grid


def diagnose(
    builder: Builder, rows: Sequence[Row], grid_below: bool
) -> tuple[PuzzleAtLine, int] | None:
    """The error that starts at the first row, and how many rows it covers. None for a title."""
    if rows[0].may_be_ruled_line:
        return None
    split, width = _likeliest(rows)
    own = split(rows[0].text)
    if not _meant_as_cells(rows, split, width, grid_below):
        return None
    if end := _end_of_samurai(rows, split):
        return builder.error(rows[0].line, samurai.CAUSE, samurai.TIP), end
    alike = [cells for row in rows[:SAMPLE_OF_LINES] if len(cells := split(row.text)) == width]
    lone = len(rows) == 1 or (grid_below and len(own) != width)
    huge = min(width, len(rows)) > MAX_SIZE
    if lone or (
        not huge and fills_a_grid(width) and alike and are_whole_puzzles(alike, builder.box)
    ):
        count = len(_likeliest(rows[:1])[0](rows[0].text))
        cause = f"this line has {plural(count, 'cell')}, which is no whole puzzle and fits no grid"
        return builder.error(rows[0].line, cause, BLANKS_TIP), 1
    end = _end_of_grid(rows, split, width)
    grid = [row for row in rows[:end] if _counts(row, split, width)]
    if width > MAX_SIZE:
        cause = f"these rows have {width:,} cells, and the largest grid is {MAX_SIZE}x{MAX_SIZE}"
        return builder.error(rows[0].line, cause), end
    for row in grid:
        if (count := len(split(row.text))) != width:
            cause = f"this row has {plural(count, 'cell')}, and the other rows have {width}"
            return builder.error(row.line, cause, BLANKS_TIP), end
    cause = f"this grid has {plural(len(grid), 'row')} of {plural(width, 'cell')}"
    return builder.error(rows[0].line, cause, "a grid has as many rows as a row has cells"), end


def _end_of_samurai(rows: Sequence[Row], split: Splitter) -> int | None:
    ends = [end for end, row in enumerate(rows[: 2 * samurai.SIDE], 1) if not row.may_be_ruled_line]
    widths = [len(split(rows[end - 1].text)) for end in ends]
    return ends[samurai.SIDE - 1] if samurai.has_row_widths(widths) else None


def _likeliest(rows: Sequence[Row]) -> tuple[Splitter, int]:
    """The splitter under which most of the first rows agree, and the width that they agree on."""
    sample = [row.text for row in rows[: 2 * SAMPLE] if not row.may_be_ruled_line][:SAMPLE]

    def agreement(split: Splitter) -> tuple[int, int]:
        tables = map(split, sample)
        widths = Counter(
            len(cells) for cells in tables if len(cells) >= MIN_SIZE and look_like_cells(cells)
        )
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    best = max(SPLITTERS, key=lambda split: agreement(split)[0])
    return best, agreement(best)[1] or len(best(sample[0]))


def _meant_as_cells(rows: Sequence[Row], split: Splitter, width: int, grid_below: bool) -> bool:
    """Tell a broken row from a size line, column labels, or a title that is mostly digits."""
    row, own = rows[0], split(rows[0].text)
    cells = SEPARATORS.sub("", row.text)
    if UNBROKEN_CELLS.search(row.text):
        return True
    if row.has_words and len(cells) < LONGEST_TITLE:
        return False
    if grid_below and are_labels(re.findall(r"\w+", row.text)):
        return False
    if len(cells) >= SHORTEST_LONE_ROW or cells.count(".") >= MIN_SIZE - 1:
        return True
    height = sum(_counts(each, split, width) for each in rows[: 2 * SAMPLE])
    is_nearly_a_grid = min(height, len(own), width - 1) >= MIN_SIZE - 1
    among_rows = is_nearly_a_grid and abs(len(own) - width) <= NEAR
    return among_rows and (len(own) == width or not grid_below)


def _counts(row: Row, split: Splitter, width: int) -> bool:
    return not row.may_be_ruled_line or (
        len(split(row.text)) == width and not set("-") >= set(row.text)
    )


def _end_of_grid(rows: Sequence[Row], split: Splitter, width: int) -> int:
    """Where a broken grid ends: with the paragraph that brings it nearest to being square."""
    counted, ends = 0, []
    for index, row in enumerate(rows):
        if index and (row.after_gap or (row.has_words and counted >= width - 1)):
            ends.append((counted, index))
            if counted >= width:
                break
        counted += _counts(row, split, width)
        if counted == width:
            square = index + 1
    else:
        ends.append((counted, len(rows)))
    count, end = min(ends, key=lambda end: abs(end[0] - width))
    return square if count > width > 0 and count % width == 0 else end
