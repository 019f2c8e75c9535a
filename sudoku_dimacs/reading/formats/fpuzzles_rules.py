"""The rules of the f-puzzles format: for each key, its variant and how its items are read."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from ...errors import InputError
from ...sudoku.board import Board, Cell, Rule
from ...text import quoted

Json = dict[str, Any]
Reader = Callable[[Board, str, Any], Iterator[Rule]]  # a variant's name, and one item

STEPS = {"UL": (-1, -1), "UR": (-1, 1), "DL": (1, -1), "DR": (1, 1)}


def list_of(value: Any, kind: type, what: str) -> list[Any]:
    if not isinstance(value, list) or not all(isinstance(item, kind) for item in value):
        items = {"dict": "objects", "list": "lists", "str": "names"}[kind.__name__]
        raise InputError(f"{what} must be a list of {items}")
    return value


def _cells(board: Board, names: Any) -> tuple[Cell, ...]:
    """On a line, a cell may come twice."""
    if len(list_of(names or [], str, "its cells")) > 2 * len(board.cells):
        raise InputError("it has over twice as many cells as the grid")
    return tuple(map(board.cell_named, names or []))


def _set(board: Board, item: Json) -> tuple[Cell, ...]:
    return board.cells_named(list_of(item.get("cells") or [], str, "its cells"))


def _lines(board: Board, item: Json) -> list[tuple[Cell, ...]]:
    return [_cells(board, names) for names in list_of(item.get("lines") or [], list, "its lines")]


def _value(item: Json) -> int | None:
    text = "" if item.get("value") is None else str(item["value"]).strip()
    if text and not re.fullmatch(r"[0-9]{1,8}", text):
        raise InputError(f"its value {quoted(text)} is no sum of digits")
    return int(text) if text else None


def digits_in(board: Board, values: Any) -> tuple[int, ...]:
    if not isinstance(values, list) or not all(str(v) in map(str, board.digits) for v in values):
        raise InputError(f"its values must be a list of digits from 1 to {board.size}")
    return tuple(map(int, values))


def flag(board: Board, kind: str, item: Any) -> Iterator[Rule]:
    yield Rule(kind)


def diagonal(which: int) -> Reader:
    return lambda board, kind, item: iter([Rule(kind, board.diagonals[which])])


def cell(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    yield Rule(kind, _cells(board, [item.get("cell")]))


def each_cell(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    return (Rule(kind, (each,)) for each in _cells(board, item.get("cells")))


def region(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    if cells := _set(board, item):
        yield Rule(kind, cells, (_value(item) or None) if kind == "killer" else None)


def dot(usual: int) -> Reader:
    def read(board: Board, kind: str, item: Json) -> Iterator[Rule]:
        value = _value(item)
        yield Rule(kind, _pair(board, item), values=(usual if value is None else value,))

    return read


def roman(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    if letter := str(item.get("value") or "").strip().upper():
        if letter not in ("X", "V"):
            raise InputError(f"its value {quoted(letter)} is neither X nor V")
        yield Rule(kind, _pair(board, item), 10 if letter == "X" else 5)


def _pair(board: Board, item: Json) -> tuple[Cell, ...]:
    if len(cells := _set(board, item)) != 2:
        raise InputError("it must have two cells")
    return cells


def quadruple(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    if values := digits_in(board, item.get("values") or []):
        if not 1 <= len(cells := _set(board, item)) <= 4:
            raise InputError("it must have up to four cells")
        yield Rule(kind, cells, values=values)


def clone(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    cells, clones = _cells(board, item.get("cells")), _cells(board, item.get("cloneCells"))
    if len(cells) != len(clones):
        raise InputError("its two shapes must have as many cells")
    return (Rule(kind, (a, b)) for a, b in zip(cells, clones, strict=True) if a != b)


def lines(shortest: int = 1) -> Reader:
    def read(board: Board, kind: str, item: Json) -> Iterator[Rule]:
        return (Rule(kind, cells) for cells in _lines(board, item) if len(cells) >= shortest)

    return read


def whispers(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    gap = (board.size + 1) // 2 if (value := _value(item)) is None else value
    return (Rule(kind, cells, values=(gap,)) for cells in _lines(board, item) if cells)


def arrow(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    bulb = _set(board, item)
    for line in (line for line in _lines(board, item) if len(line) > 1):
        if not bulb:
            raise InputError("it has no bulb")
        yield Rule(kind, bulb + line[1:], values=(len(bulb),))


def little_killer(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    if total := _value(item):
        if str(item.get("direction")) not in STEPS:
            raise InputError(f"its direction must be one of {', '.join(STEPS)}")
        yield Rule(kind, _ray(board, item, STEPS[item["direction"]]), total)


def margin(board: Board, kind: str, item: Json) -> Iterator[Rule]:
    """For a sandwich, 0 is a clue."""
    if (value := _value(item)) or (value == 0 and kind == "sandwich"):
        cells = _ray(board, item, None)
        yield (
            Rule(kind, cells, values=(value,)) if kind == "skyscraper" else Rule(kind, cells, value)
        )


def _ray(board: Board, item: Json, step: tuple[int, int] | None) -> tuple[Cell, ...]:
    """The cells that a clue in the margin looks at. With no step, it looks straight in."""
    n, name = board.size, str(item.get("cell"))
    match = re.fullmatch(r"[rR]([0-9]{1,3})[cC]([0-9]{1,3})", name)
    row, column = map(int, match.groups()) if match else (1, 1)
    inwards = (row == 0) - (row == n + 1), (column == 0) - (column == n + 1)
    down, across = step or inwards
    places = [(row + k * down, column + k * across) for k in range(1, n + 1)]
    inside = [(r - 1) * n + c - 1 for r, c in places if r in board.digits and c in board.digits]
    if not any(inwards) or not inside or (all(inwards) and not step):
        raise InputError(f"{quoted(name)} is no place in the margin that looks into the grid")
    return tuple(inside)


RULES: dict[str, tuple[str, Reader]] = {
    "diagonal-": ("diagonal", diagonal(0)),
    "diagonal+": ("diagonal", diagonal(1)),
    "antiknight": ("anti-knight", flag),
    "antiking": ("anti-king", flag),
    "extraregion": ("extra-region", region),
    "killercage": ("killer", region),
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
    "xv": ("xv", roman),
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
    "betweenline": ("between-line", lines(shortest=3)),
    "lockout": ("lockout", lines(shortest=2)),
    "arrow": ("arrow", arrow),
    "maxarrow": ("max-arrow", arrow),
    "productarrow": ("product-arrow", arrow),
    "doublearrow": ("double-arrow", lines(shortest=3)),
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
