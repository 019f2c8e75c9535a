"""Recognise a samurai Sudoku, so that it is refused by name and not misread as a 21x21 puzzle.

A samurai is five 9x9 grids. The one in the middle shares each of its corner boxes with one of the
others. In this picture, each # is a 3x3 box:

    ### ###
    ### ###
    #######
      ###
    #######
    ### ###
    ### ###
"""

from collections.abc import Sequence

SIDE = 21  # the number of rows, and of columns, that a samurai spans
CAUSE = "this is a samurai: five 9x9 grids that overlap, and must be solved together"
TIP = "only single grids can be read"

# The four gaps lie where the outer rows cross the middle columns, and the other way round.
OUTER, MIDDLE = [*range(6), *range(15, SIDE)], range(9, 12)
GAP_CELLS = [cell for o in OUTER for m in MIDDLE for cell in (o * SIDE + m, m * SIDE + o)]


def is_written_as_a_square(cells: Sequence[str]) -> bool:
    """Return True if these cells are a samurai whose gaps are filled in to make a 21x21 square.

    Such a square has no digit in its gaps, and at most three kinds of mark besides 1 to 9.
    """
    if len(cells) != SIDE * SIDE:
        return False
    digits = set("123456789")
    marks = set(cells) - digits
    has_empty_gaps = digits.isdisjoint(cells[cell] for cell in GAP_CELLS)
    return len(marks) <= 3 and len(set(cells)) > 3 and has_empty_gaps


def has_row_widths(widths: Sequence[int]) -> bool:
    """Return True if rows with these numbers of cells are a samurai whose gaps are left out.

    From the top, its rows have 18, 21, 9, 21 and 18 cells. The middle rows have 15 if only the gap
    on their right is left out.
    """
    is_ragged = len(widths) >= SIDE and len(set(widths[:SIDE])) > 1
    return is_ragged and set(widths[:SIDE]) <= {9, 15, 18, SIDE} and set(widths[6:9]) == {SIDE}
