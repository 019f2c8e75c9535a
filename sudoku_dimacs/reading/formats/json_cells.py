"""JSON objects that each stand for one cell, such as {"value": 8}."""

import re
from typing import Any

from ...sudoku.board import MIN_SIZE
from .givens import FIELD_NAMES

IS_GIVEN = re.compile(r"(is.?)?(given|fixed|clue|initial|original|locked|read.?only)")
IS_OPEN = re.compile(r"(is.?)?editable")
OF_NO_WEIGHT = re.compile(r"id|index|notes?|candidates|solution|answer")


def plain_cells(items: list[Any]) -> list[Any]:
    """Objects, or rows of them, as digits or as a list of givens. Any other list stays as it is.

    >>> plain_cells([{"val": 8}, {"val": None}, {"val": 2, "given": False}, {}])
    [8, 0, 0, 0]
    >>> plain_cells([{"row": 1, "col": d, "digit": d} for d in (1, 2, 3, 4)])
    [[1, 1, 1], [1, 2, 2], [1, 3, 3], [1, 4, 4]]
    """
    has_rows = all(isinstance(item, list) for item in items)
    rows = items if has_rows else [items]
    objects = [cell for row in rows for cell in row]
    if len(objects) < MIN_SIZE or not all(isinstance(cell, dict) for cell in objects):
        return items
    cells = list(map(_plain, objects))
    if None in cells or not any(objects):
        return items
    if all(isinstance(cell, list) for cell in cells):
        return cells
    return [list(map(_plain, row)) for row in rows] if has_rows else cells


def _plain(cell: dict[str, Any]) -> Any:
    """None if it has a key that we do not know, which may be a rule."""
    found: dict[str, Any] = {}
    is_given = True
    for key, value in cell.items():
        key = key.lower()
        if axis := next(
            (axis for axis, keys in FIELD_NAMES.items() if re.fullmatch(keys, key)), None
        ):
            found[axis] = value
        elif IS_GIVEN.fullmatch(key) or IS_OPEN.fullmatch(key):
            is_given = bool(value) == bool(IS_GIVEN.fullmatch(key))
        elif not OF_NO_WEIGHT.fullmatch(key):
            return None
    digit = found.get("digit") or 0
    if isinstance(digit, list | dict) or (cell and "digit" not in found):
        return None
    digit = digit if is_given else 0
    return [found["row"], found["column"], digit] if len(found) == len(FIELD_NAMES) else digit
