"""The JSON that variant setters exchange, as the f-puzzles editor writes it.

Ignoring a rule would answer another puzzle, so every key is either understood or refused.
"""

import re
from collections.abc import Iterator
from itertools import islice

from ...errors import InputError
from ...sudoku.board import SIZES, Board, Cell, Digit, Grid, Rule, box_for
from ...sudoku.puzzle import Puzzle, Setter
from ...sudoku.symbols import check_symbol_count
from ...text import listed, plural, quoted
from ..builder import Builder, PuzzleAtLine, short_name
from .fpuzzles_rules import RULES, Json, digits_in, flag, list_of

NO_RULES = {
    *("size", "grid", "title", "author", "ruleset", "solution", "url", "id", "successMessage"),
    *("disabledlogic", "truecandidatesoptions", "highlightConflicts", "activeConstraints"),
    *("fogofwar", "foglight"),
}
DRAWINGS = ("line", "circle", "rectangle", "text", "cage")
OF_A_RULE = ("fromConstraint", "isNewConstraint", "isLLConstraint")  # marks of such a drawing
IN_CELLS = {
    "colours": ("c", "cArray", "highlight"),
    "pencil marks": ("centerPencilMarks", "cornerPencilMarks"),
}
OTHER_WORDS = ("v", "val", "digit", "num", "number")
MOST_RULES = 2000


def is_fpuzzle(value: Json) -> bool:
    """Its grid is rows of objects, which have no other word for a digit than `value`."""
    grid = value.get("grid")
    rows = grid if isinstance(grid, list) else []
    cells = [
        cell for row in rows if isinstance(row, list) for cell in row if isinstance(cell, dict)
    ]
    return bool(cells) and not any(key in cell for cell in cells for key in OTHER_WORDS)


def read_fpuzzle(builder: Builder, line: int, data: Json) -> PuzzleAtLine:
    try:
        data = _with_negatives(data)
        known = {*RULES, *NO_RULES, *DRAWINGS}
        if unknown := [quoted(key) for key in data if data[key] and key not in known]:
            tip = "docs/rules.md lists those that are"
            raise InputError(
                f"this puzzle has a rule that is not supported: {listed(unknown)}", tip
            )
        cells = _cells(data)
        board = _board(builder, len(data["grid"]), cells)
        check_symbol_count(builder.symbols, board.size)
        givens = tuple(_given(board, cell, cells[cell]) for cell in board.cells)
        rules = [*islice(_rules(data, board), MOST_RULES + 1), *_pencil_marks(board, cells, givens)]
        if len(rules) > MOST_RULES:
            raise InputError(f"this puzzle has over {MOST_RULES:,} cages, lines and marks")
    except InputError as error:
        return builder.error(line, str(error), error.tip)
    if not any(givens) and any(cell.get("value") for cell in cells):
        builder.warn(line, "no cell is marked 'given', so the values count as a player's entries")
    board = Board(board.box, builder.symbols or (), board.regions, tuple(dict.fromkeys(rules)))
    setter = Setter(tuple(_unread(data, cells)), _solution(data, len(cells)))
    return line, Puzzle(board, givens, short_name(data.get("title")), setter)


def _with_negatives(data: Json) -> Json:
    """Each entry of `negative` is a rule of its own."""
    names = list_of(data.get("negative") or [], str, "negative")
    return data | {"negative": None} | {f"negative {name}": True for name in names}


def _cells(data: Json) -> list[Json]:
    rows = data["grid"]
    if str(data.get("size") or len(rows)) != str(len(rows)):
        raise InputError(f"the size is {quoted(str(data['size']))}, and there are {len(rows)} rows")
    for number, row in enumerate(rows, 1):
        if len(list_of(row, dict, f"row {number}")) != len(rows):
            raise InputError(f"row {number} has {len(row)} cells in a grid of {len(rows)} rows")
    return [cell for row in rows for cell in row]


def _board(builder: Builder, n: int, cells: list[Json]) -> Board:
    """A cell with no `region` is in its ordinary box, and one whose region is null is in none."""
    plain = Board(box_for(n, builder.box or (None if n in SIZES else (1, n))))
    usual = plain.areas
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
    value = fields.get("value") if fields.get("given") else None
    try:
        return 0 if value is None else board.digit_named(str(value))
    except InputError as error:
        raise InputError(f"{board.name[cell]}: {error}") from None


def _rules(data: Json, board: Board) -> Iterator[Rule]:
    for key, (kind, read) in RULES.items():
        try:
            items, is_a_flag = data.get(key) or [], read is flag or kind == "diagonal"
            for item in [items] if items and is_a_flag else list_of(items, dict, "it"):
                yield from read(board, kind, item)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None


def _pencil_marks(board: Board, cells: list[Json], givens: Grid) -> Iterator[Rule]:
    """A given overrides them."""
    for cell, fields in enumerate(cells):
        if (marks := fields.get("givenPencilMarks")) and not givens[cell]:
            try:
                yield Rule("pencil-marks", (cell,), values=digits_in(board, marks))
            except InputError as error:
                raise InputError(f"givenPencilMarks of {board.name[cell]}: {error}") from None


def _unread(data: Json, cells: list[Json]) -> Iterator[str]:
    """What is only drawn, and may stand for a rule."""
    for key in DRAWINGS:
        items = data[key] if isinstance(data.get(key), list) else []
        if count := sum(isinstance(i, dict) and not any(map(i.get, OF_A_RULE)) for i in items):
            yield plural(count, f"'{key}' drawing")
    for name, keys in IN_CELLS.items():
        if any(cell.get(key) not in (None, "", [], "#FFFFFF") for cell in cells for key in keys):
            yield name


def _solution(data: Json, cells: int) -> Grid:
    """With 0 for a cell that is meant to stay empty."""
    digits = data.get("solution")
    if not isinstance(digits, list) or len(digits) != cells:
        return ()
    return tuple(int(each) if re.fullmatch(r"[0-9]{1,3}", str(each)) else 0 for each in digits)
