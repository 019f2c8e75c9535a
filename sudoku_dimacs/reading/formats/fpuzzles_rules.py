"""Turn the rules of an f-puzzles file into `Rule` values.

Each kind of rule has a key in the file. Most keys hold a list of *items*, such as one for each
cage:

    "killercage": [{"cells": ["R1C1", "R1C2"], "value": "8"}]

The table `RULES`, at the end of this module, gives each key its *kind* and its *item reader*. The
kind is our name for the variant, whose meaning is defined in `encoding/variants/`. The item reader
takes the board, the kind and one item, and yields that item's rules.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any

from ...errors import InputError
from ...sudoku.board import Board, Cell, Rule
from ...text import quoted

Json = dict[str, Any]
ItemReader = Callable[[Board, str, Any], Iterator[Rule]]

# The change of row and of column along each diagonal direction: UL is up and left, and so on.
STEPS = {"UL": (-1, -1), "UR": (-1, 1), "DL": (1, -1), "DR": (1, 1)}


# The keys that each item reader looks at. A reader that is not here takes `true`, and no items.
ITEM_KEYS: dict[ItemReader, tuple[str, ...]] = {}


def reads(*keys: str) -> Callable[[ItemReader], ItemReader]:
    """Return a decorator that records in `ITEM_KEYS` which keys an item reader looks at."""

    def record(reader: ItemReader) -> ItemReader:
        ITEM_KEYS[reader] = keys
        return reader

    return record


def list_of(value: Any, item_type: type, what: str) -> list[Any]:
    """Return the value if it is a list of this type, or else raise an error that names `what`."""
    if not isinstance(value, list) or not all(isinstance(item, item_type) for item in value):
        items = {"dict": "objects", "list": "lists", "str": "names"}[item_type.__name__]
        raise InputError(f"{what} must be a list of {items}")
    return value


def _named_cells(board: Board, names: Any) -> tuple[Cell, ...]:
    """Return the cells with these names. A name may be repeated, since a line may cross itself."""
    if len(list_of(names or [], str, "an item's cells")) > 2 * len(board.cells):
        raise InputError("an item has over twice as many cells as the grid")
    return tuple(map(board.cell_named, names or []))


def _distinct_cells(board: Board, item: Json) -> tuple[Cell, ...]:
    """Return the item's "cells". Raise InputError if it names a cell twice."""
    return board.cells_named(list_of(item.get("cells") or [], str, "an item's cells"))


def _two_cells(board: Board, item: Json) -> tuple[Cell, ...]:
    """Return the item's "cells". Raise InputError unless there are exactly two."""
    if len(cells := _distinct_cells(board, item)) != 2:
        raise InputError("each item must have two cells")
    return cells


def _lines_of(board: Board, item: Json) -> list[tuple[Cell, ...]]:
    """Return the cells along each of the item's "lines"."""
    named_lines = list_of(item.get("lines") or [], list, "an item's lines")
    return [_named_cells(board, names) for names in named_lines]


def _value(item: Json) -> int | None:
    """Return the item's "value" as a number, or None if it is missing or empty."""
    text = "" if item.get("value") is None else str(item["value"]).strip()
    if text and not re.fullmatch(r"[0-9]{1,8}", text):
        raise InputError(f"the value {quoted(text)} is not a number from 0 to 99,999,999")
    return int(text) if text else None


def digits_in(board: Board, values: Any) -> tuple[int, ...]:
    """Return a JSON list as digits. Raise InputError if any of them is not a digit of the board."""
    if not isinstance(values, list) or not all(str(v) in map(str, board.digits) for v in values):
        raise InputError(f"the values must be a list of digits from 1 to {board.size}")
    return tuple(map(int, values))


def flag(board: Board, kind: str, item: Any) -> Iterator[Rule]:
    """Read a rule that applies to the whole grid, such as "antiknight": true."""
    yield Rule(kind)


def diagonal(which: int) -> ItemReader:
    """Return the reader for one diagonal: 0 starts at the top left, and 1 is the other one."""

    def read(board: Board, kind: str, item: Any) -> Iterator[Rule]:
        yield Rule(kind, board.diagonals[which])

    return read


@reads("cell")
def cell(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read a mark in one cell, such as the mark for an even digit."""
    yield Rule(kind, _named_cells(board, [item.get("cell")]))


@reads("cells")
def each_cell(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read an item that puts the same mark in several cells. Each cell gets a rule of its own."""
    return (Rule(kind, (each,)) for each in _named_cells(board, item.get("cells")))


@reads("cells")
def region(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read an extra region."""
    if cells := _distinct_cells(board, item):
        yield Rule(kind, cells)


@reads("cells", "value")
def cage(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read a killer cage. A cage whose value is 0 or missing has no total."""
    if cells := _distinct_cells(board, item):
        yield Rule(kind, cells, _value(item) or None)


def dot(default: int) -> ItemReader:
    """Return the reader for a dot between two cells, whose value is their difference or ratio.

    `default` is the value of a dot that states none.
    """

    @reads("cells", "value")
    def read(board: Board, kind: str, item: Json) -> Iterator[Rule]:
        value = _value(item)
        yield Rule(kind, _two_cells(board, item), values=(default if value is None else value,))

    return read


@reads("cells", "value")
def x_or_v(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read the Roman numeral X or V between two cells, which is their sum."""
    if letter := str(item.get("value") or "").strip().upper():
        if letter not in ("X", "V"):
            raise InputError(f"the value {quoted(letter)} is neither X nor V")
        yield Rule(kind, _two_cells(board, item), 10 if letter == "X" else 5)


@reads("cells", "values")
def quadruple(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read a circle on a corner, which lists digits that the cells around it must hold."""
    if values := digits_in(board, item.get("values") or []):
        if not 1 <= len(cells := _distinct_cells(board, item)) <= 4:
            raise InputError("each item must have from one to four cells")
        yield Rule(kind, cells, values=values)


@reads("cells", "cloneCells")
def clone(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read two shapes that must hold the same digits. Each pair of matching cells is one rule."""
    cells = _named_cells(board, item.get("cells"))
    clones = _named_cells(board, item.get("cloneCells"))
    if len(cells) != len(clones):
        raise InputError("the two shapes must have the same number of cells")
    return (Rule(kind, (a, b)) for a, b in zip(cells, clones, strict=True) if a != b)


def lines(min_length: int = 1) -> ItemReader:
    """Return the reader that makes a rule of each line with at least `min_length` cells."""

    @reads("lines")
    def read(board: Board, kind: str, item: Json) -> Iterator[Rule]:
        return (Rule(kind, cells) for cells in _lines_of(board, item) if len(cells) >= min_length)

    return read


@reads("lines", "value")
def whispers(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read lines on which neighbouring digits must differ by at least the item's value.

    Without a value, the least difference is half the size, rounded up: 5 in a 9x9.
    """
    value = _value(item)
    gap = (board.size + 1) // 2 if value is None else value
    return (Rule(kind, cells, values=(gap,)) for cells in _lines_of(board, item) if cells)


@reads("cells", "lines")
def arrow(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read the arrows that start in one *bulb*, which is the circle around the item's "cells".

    Each arrow gives one rule. The rule lists the bulb's cells and then the arrow's, and its
    `values` has the number of cells in the bulb. In the file, each arrow's line starts with a cell
    of the bulb, which is not listed again.
    """
    bulb = _distinct_cells(board, item)
    for line in _lines_of(board, item):
        if len(line) > 1:
            if not bulb:
                raise InputError("an arrow has no bulb to start from")
            yield Rule(kind, bulb + line[1:], values=(len(bulb),))


@reads("cell", "direction", "value")
def little_killer(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read a clue outside the grid that gives the sum of the diagonal that it points along."""
    if total := _value(item):
        if str(item.get("direction")) not in STEPS:
            raise InputError(f"the direction must be one of {', '.join(STEPS)}")
        yield Rule(kind, _cells_seen_from_margin(board, item, STEPS[item["direction"]]), total)


@reads("cell", "value")
def margin(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """Read a clue outside the grid, about its row or column.

    A clue of 0 is ignored, except in a sandwich. There it is the sum of the digits between the
    lowest and the highest, and 0 says that those two are neighbours.
    """
    if (value := _value(item)) or (value == 0 and kind == "sandwich"):
        cells = _cells_seen_from_margin(board, item, None)
        if kind == "skyscraper":  # this clue is a count, and the others are sums
            yield Rule(kind, cells, values=(value,))
        else:
            yield Rule(kind, cells, value)


def _cells_seen_from_margin(
    board: Board, item: Json, step: tuple[int, int] | None
) -> tuple[Cell, ...]:
    """Return the cells that a clue outside the grid points at, the nearest first.

    The clue stands in the *margin*: in row or column 0 or n+1, such as R0C3. `step` is its
    direction. Without one, the clue points straight into the grid, which it cannot do from a
    corner.
    """
    n, name = board.size, str(item.get("cell"))
    match = re.fullmatch(r"[rR]([0-9]{1,3})[cC]([0-9]{1,3})", name)
    row, column = map(int, match.groups()) if match else (1, 1)  # r1c1 is refused below
    step_from_edge = {0: 1, n + 1: -1}
    inwards = step_from_edge.get(row, 0), step_from_edge.get(column, 0)
    is_in_margin, is_in_corner = any(inwards), all(inwards)
    down, across = step or inwards
    places = [(row + k * down, column + k * across) for k in range(1, n + 1)]
    cells = [(r - 1) * n + c - 1 for r, c in places if 1 <= r <= n and 1 <= c <= n]
    if not is_in_margin or not cells or (is_in_corner and not step):
        raise InputError(f"{quoted(name)} is not a place in the margin that points into the grid")
    return tuple(cells)


# For each key of the f-puzzles format: the kind of rule that it states, and its item reader.
RULES: dict[str, tuple[str, ItemReader]] = {
    "diagonal-": ("diagonal", diagonal(0)),
    "diagonal+": ("diagonal", diagonal(1)),
    "antiknight": ("anti-knight", flag),
    "antiking": ("anti-king", flag),
    "extraregion": ("extra-region", region),
    "killercage": ("killer", cage),
    "thermometer": ("thermometer", lines()),
    "disjointgroups": ("disjoint-groups", flag),
    "even": ("even", cell),
    "odd": ("odd", cell),
    "minimum": ("minimum", cell),
    "maximum": ("maximum", cell),
    "quadruple": ("quadruple", quadruple),
    "clone": ("clone", clone),
    "difference": ("difference", dot(1)),
    "ratio": ("ratio", dot(2)),
    "xv": ("xv", x_or_v),
    "nonconsecutive": ("non-consecutive", flag),
    "negative ratio": ("no-ratio", flag),
    "negative xv": ("no-xv", flag),
    "slowthermometer": ("slow-thermometer", lines()),
    "palindrome": ("palindrome", lines()),
    "whispers": ("whispers", whispers),
    "renban": ("renban", lines()),
    "nabner": ("nabner", lines()),
    "entropicline": ("entropic-line", lines()),
    "modularline": ("modular-line", lines()),
    "betweenline": ("between-line", lines(min_length=3)),
    "lockout": ("lockout", lines(min_length=2)),
    "arrow": ("arrow", arrow),
    "maxarrow": ("max-arrow", arrow),
    "productarrow": ("product-arrow", arrow),
    "doublearrow": ("double-arrow", lines(min_length=3)),
    "regionsumline": ("region-sum-line", lines()),
    "zipperline": ("zipper-line", lines()),
    "littlekillersum": ("little-killer", little_killer),
    "sandwichsum": ("sandwich", margin),
    "xsum": ("x-sum", margin),
    "skyscraper": ("skyscraper", margin),
    "rowindexer": ("row-indexer", each_cell),
    "columnindexer": ("column-indexer", each_cell),
    "boxindexer": ("box-indexer", each_cell),
}
