"""A samurai is five 9x9 grids that overlap at their corners. It spans 21 rows, and is refused."""

from collections.abc import Sequence

SIDE = 21
CAUSE = "this is a samurai: five 9x9 grids that overlap, and must be solved together"
TIP = "only single grids can be read"

ARMS, MIDDLE = [*range(6), *range(15, SIDE)], range(9, 12)
GAPS = [at for a in ARMS for m in MIDDLE for at in (a * SIDE + m, m * SIDE + a)]


def is_written_as_a_square(cells: Sequence[str]) -> bool:
    """With the four gaps between the grids filled with some mark."""
    if len(cells) != SIDE * SIDE:
        return False
    digits = set("123456789")
    others = set(cells) - digits
    return len(others) <= 3 < len(set(cells)) and digits.isdisjoint(cells[at] for at in GAPS)


def has_row_widths(widths: Sequence[int]) -> bool:
    """With the gaps left out, its rows have 18, 21, 9, 21 and 18 cells."""
    is_ragged = len(widths) >= SIDE and len(set(widths[:SIDE])) > 1
    return is_ragged and set(widths[:SIDE]) <= {9, 15, 18, SIDE} and set(widths[6:9]) == {SIDE}
