"""Simplify JSON in which each cell is an object, such as {"value": 8}, to plain digits."""

import re
from typing import Any

from ...sudoku.board import MIN_SIZE
from .givens import FIELD_NAMES

# The keys that a cell's object may have besides its row, column and digit, in lower case.
GIVEN_KEY = re.compile(r"(is.?)?(given|fixed|clue|initial|original|locked|read.?only)")
EDITABLE_KEY = re.compile(r"(is.?)?editable")  # true for a player's entry, and false for a given
IGNORED_KEY = re.compile(r"id|index|notes?|candidates|solution|answer")


def plain_cells(items: list[Any]) -> list[Any]:
    """Return a list of cell objects, or of rows of them, with a digit in place of each object.

    If the objects name their rows and columns, the result is a list of [row, column, digit]. A list
    of anything else is returned as it is.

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
    cells = list(map(_plain_cell, objects))
    if None in cells or not any(objects):
        return items
    if all(isinstance(cell, list) for cell in cells):
        return cells
    return [list(map(_plain_cell, row)) for row in rows] if has_rows else cells


def _plain_cell(cell: dict[str, Any]) -> Any:
    """Return the object's digit, or [row, column, digit] if it also states its place.

    A digit that a player has entered is no given, so it is returned as 0, for an empty cell.

    Return None if the object is not just a cell. A key that we do not know may state a rule.
    """
    found: dict[str, Any] = {}
    is_given = True
    for key, value in cell.items():
        key = key.lower()
        if field := next((f for f, names in FIELD_NAMES.items() if re.fullmatch(names, key)), None):
            found[field] = value
        elif GIVEN_KEY.fullmatch(key):
            is_given = bool(value)
        elif EDITABLE_KEY.fullmatch(key):
            is_given = not value
        elif not IGNORED_KEY.fullmatch(key):
            return None
    digit = found.get("digit") or 0
    if isinstance(digit, list | dict) or (cell and "digit" not in found):
        return None
    digit = digit if is_given else 0
    return [found["row"], found["column"], digit] if len(found) == len(FIELD_NAMES) else digit
