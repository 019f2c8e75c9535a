"""The JSON that variant setters exchange, as the f-puzzles editor writes it.

Ignoring a rule would answer another puzzle, so every key is either understood or refused.
"""

from collections.abc import Iterator
from typing import Any

from ....errors import InputError
from ....text import quoted
from ...board import SIZES, Board, Cell, Digit, Rule, box_for
from ...puzzle import Puzzle
from ...symbols import check_count
from ..builder import Builder, Found, short_name

RULES = {
    "diagonal+",
    "diagonal-",
    "antiknight",
    "antiking",
    "extraregion",
    "killercage",
    "thermometer",
}
NO_RULES = {
    *("size", "grid", "title", "author", "ruleset", "solution", "url", "id", "successMessage"),
    *("disabledlogic", "truecandidatesoptions", "highlightConflicts", "activeConstraints"),
    *("fogofwar", "foglight"),
}
DRAWINGS = {"line", "circle", "rectangle", "text", "cage"}
MOST_RULES = 1000

Json = dict[str, Any]


def is_fpuzzle(value: Json) -> bool:
    """Its grid is rows of objects."""
    grid = value.get("grid")
    rows = grid if isinstance(grid, list) else []
    return any(isinstance(row, list) and any(isinstance(c, dict) for c in row) for row in rows)


def read_fpuzzle(builder: Builder, line: int, data: Json) -> Found:
    try:
        unknown = [key for key in data if data[key] and key not in RULES | NO_RULES | DRAWINGS]
        if unknown:
            names = ", ".join(map(quoted, unknown[:9]))
            raise InputError(
                f"this puzzle has a rule that is not supported: {names}",
                f"the supported ones are {', '.join(sorted(RULES))} and jigsaw regions",
            )
        cells = _cells(data)
        board = _board(builder, len(data["grid"]), cells)
        check_count(builder.symbols, board.size)
        rules = tuple(dict.fromkeys(_rules(data, board)))
        if len(rules) > MOST_RULES:
            raise InputError(f"this puzzle has over {MOST_RULES:,} cages, lines and regions")
        givens = tuple(_given(board, cell, cells[cell]) for cell in board.cells)
    except InputError as error:
        return builder.error(line, str(error), error.tip)
    if not any(givens) and any(cell.get("value") for cell in cells):
        builder.warn(line, "no cell is marked 'given', so the values count as a player's entries")
    drawn = sorted(key for key in DRAWINGS if data.get(key))
    drawn += ["colour"] * _has_loose_colours(cells, rules)
    if drawn:
        builder.warn(line, f"ignored drawings that may stand for a rule: {', '.join(drawn)}")
    board = Board(board.box, builder.symbols or (), board.regions, rules)
    return line, Puzzle(board, givens, short_name(data.get("title")))


def _cells(data: Json) -> list[Json]:
    rows = data["grid"]
    if str(data.get("size") or len(rows)) != str(len(rows)):
        raise InputError(f"the size is {quoted(str(data['size']))}, and there are {len(rows)} rows")
    for number, row in enumerate(rows, 1):
        if len(_list(row, dict, f"row {number}")) != len(rows):
            raise InputError(f"row {number} has {len(row)} cells in a grid of {len(rows)} rows")
    return [cell for row in rows for cell in row]


def _list(value: Any, kind: type, what: str) -> list[Any]:
    if not isinstance(value, list) or not all(isinstance(item, kind) for item in value):
        items = {"dict": "objects", "list": "lists", "str": "cell names"}[kind.__name__]
        raise InputError(f"{what} must be a list of {items}")
    return value


def _board(builder: Builder, n: int, cells: list[Json]) -> Board:
    """A cell with no `region` is in its ordinary box, and one whose region is null is in none."""
    plain = Board(box_for(n, builder.box or (None if n in SIZES else (1, n))))
    usual = plain.boxes or [group.cells for group in plain.groups[:n]]
    members: dict[str, list[Cell]] = {}
    for number, box in enumerate(usual):
        for cell in box:
            if (region := cells[cell].get("region", number)) is not None:
                members.setdefault(str(region), []).append(cell)
    regions = tuple(sorted(tuple(sorted(region)) for region in members.values()))
    for region in regions:
        if len(region) != n:
            place = plain.name[region[0]]
            raise InputError(f"the region at {place} has {len(region)} cells, and needs {n}")
    return plain if regions == tuple(usual) else Board((1, n), (), regions)


def _given(board: Board, cell: Cell, fields: Json) -> Digit:
    if fields.get("givenPencilMarks"):
        raise InputError(f"{board.name[cell]} has 'givenPencilMarks', a rule that is not supported")
    value = fields.get("value") if fields.get("given") else None
    try:
        return 0 if value is None else board.digit_named(str(value))
    except InputError as error:
        raise InputError(f"{board.name[cell]}: {error}") from None


def _rules(data: Json, board: Board) -> Iterator[Rule]:
    def each(key: str) -> list[Json]:
        return _list(data.get(key) or [], dict, key)

    def cells(names: Any, key: str) -> tuple[Cell, ...]:
        if not names:
            raise InputError(f"a {key} has no cells")
        return board.cells_named(_list(names, str, f"a {key}"))

    for key, diagonal in zip(("diagonal-", "diagonal+"), board.diagonals, strict=True):
        if data.get(key):
            yield Rule("diagonal", diagonal)
    for piece in ("knight", "king"):
        if data.get(f"anti{piece}"):
            yield Rule(f"anti-{piece}")
    for region in each("extraregion"):
        yield Rule("extra-region", cells(region.get("cells"), "extraregion"))
    for cage in each("killercage"):
        yield Rule("killer", cells(cage.get("cells"), "killercage"), _total(cage.get("value")))
    for thermometer in each("thermometer"):
        for names in _list(thermometer.get("lines"), list, "a thermometer's lines"):
            yield Rule("thermometer", cells(names, "thermometer"))


def _total(value: Any) -> int | None:
    text = "" if value is None else str(value).strip()
    if text and not (text.isascii() and text.isdigit() and len(text) < 9 and int(text)):
        raise InputError(f"a killercage has the total {quoted(text)}, which is no sum of digits")
    return int(text) if text else None


def _has_loose_colours(cells: list[Json], rules: tuple[Rule, ...]) -> bool:
    """Setters shade the cells of a rule that is in the file, but also of one that is not."""
    ruled = {cell for rule in rules for cell in rule.cells}
    coloured = (
        cell for cell, fields in enumerate(cells) if fields.get("c") not in (None, "#FFFFFF")
    )
    return not ruled.issuperset(coloured)
