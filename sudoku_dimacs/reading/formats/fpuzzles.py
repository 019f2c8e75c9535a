"""Read the JSON of the f-puzzles editor, in which the authors of variant puzzles exchange them.

    {"size": 9,
     "grid": [[{"value": 5, "given": true}, {}, ...], ...],
     "killercage": [{"cells": ["R1C1", "R1C2"], "value": "8"}]}

Each kind of rule has a key of its own, and `fpuzzles_rules` reads those. If we ignored a rule, we
would solve a different puzzle. So a key that we do not know is an error, unless its value is empty.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from ...errors import InputError
from ...sudoku.board import MAX_SIZE, MIN_SIZE, SIZES, Board, Cell, Digit, Grid, Rule, box_for
from ...sudoku.puzzle import Puzzle, Setter
from ...sudoku.symbols import check_symbol_count
from ...text import listed, plural, quoted
from ..builder import Builder, PuzzleAtLine, short_name
from .fpuzzles_rules import ITEM_KEYS, RULES, Json, arrow, digits_in, list_of

# The keys that add no rule for the solver.
KEYS_WITHOUT_RULES = {
    *("size", "grid", "title", "author", "ruleset", "solution", "url", "id", "successMessage"),
    *("disabledlogic", "truecandidatesoptions", "highlightConflicts", "activeConstraints"),
    *("fogofwar", "foglight"),
}
# The keys of shapes that are only drawn. A shape may stand for a rule that we cannot read.
DRAWING_KEYS = ("line", "circle", "rectangle", "text", "cage")
# A drawing with one of these keys only pictures a rule that the file also states.
KEYS_OF_A_PICTURED_RULE = ("fromConstraint", "isNewConstraint", "isLLConstraint")
# The keys that only name an item, or say how it looks.
KEYS_OF_A_STYLE = ("id", "name", "outlineC", "fontC", "baseC", "width", "height", "angle")
# The keys of what is drawn inside a cell, by the name that messages use for it.
CELL_DRAWING_KEYS = {
    "colours": ("c", "cArray", "highlight"),
    "pencil marks": ("centerPencilMarks", "cornerPencilMarks"),
}
# Other programs keep a cell's digit under these keys. In f-puzzles it is always under "value".
OTHER_DIGIT_KEYS = ("v", "val", "digit", "num", "number")
MAX_RULES = 2000  # cages, lines and marks in one puzzle


def is_fpuzzle(value: Json) -> bool:
    """Return True if this JSON object is in the f-puzzles format.

    Its "grid" must have rows of objects, and none of those may use another program's key for a
    digit, such as "val". An object without "grid" counts if it has a size and a rule, and no key
    that we do not know.
    """
    if "grid" not in value:
        known = {*RULES, *KEYS_WITHOUT_RULES, "negative"}
        has_a_rule = not KEYS_WITHOUT_RULES.issuperset(value)
        return "size" in value and has_a_rule and known.issuperset(value)
    grid = value.get("grid")
    rows = grid if isinstance(grid, list) else []
    cells = [
        cell for row in rows if isinstance(row, list) for cell in row if isinstance(cell, dict)
    ]
    return bool(cells) and not any(key in cell for cell in cells for key in OTHER_DIGIT_KEYS)


def read_fpuzzle(builder: Builder, line: int, data: Json) -> PuzzleAtLine:
    """Return the puzzle that this f-puzzles object describes, or the error that refuses it."""
    try:
        is_only_rules = "grid" not in data
        data = _with_negative_keys(_with_an_empty_grid(data) if is_only_rules else data)
        _refuse_unknown_keys(data)
        cells = _cell_objects(data)
        board = _board(builder, len(data["grid"]), cells)
        check_symbol_count(builder.symbols, board.size)
        givens = tuple(_given(board, cell, cells[cell]) for cell in board.cells)
        stated = _rules(data, board, partial(builder.warn, line))
        rules = [*islice(stated, MAX_RULES + 1), *_pencil_marks(board, cells, givens)]
        if len(rules) > MAX_RULES:
            raise InputError(f"this puzzle has over {MAX_RULES:,} cages, lines and marks")
    except InputError as error:
        return builder.error(line, str(error), error.tip)
    if not any(givens) and any(cell.get("value") for cell in cells):
        builder.warn(line, "no cell is marked 'given', so the values count as a player's entries")
    distinct_rules = tuple(dict.fromkeys(rules))
    board = Board(board.box, builder.symbols or (), board.regions, distinct_rules)
    setter = Setter(tuple(_unread_drawings(data, cells)), _stated_solution(data, len(cells)))
    # A file of rules alone was written by hand, and is not meant to have just one solution.
    title = short_name(data.get("title"))
    return line, Puzzle(board, givens, title, None if is_only_rules else setter)


def _with_an_empty_grid(data: Json) -> Json:
    """Return a copy of an object that has no "grid", with an empty grid of its "size" added."""
    size = str(data["size"])
    if not re.fullmatch(r"[0-9]{1,3}", size) or not MIN_SIZE <= int(size) <= MAX_SIZE:
        raise InputError(f"the size is {quoted(size)}; sizes go from {MIN_SIZE} to {MAX_SIZE}")
    return data | {"grid": [[{}] * int(size)] * int(size)}


def _with_negative_keys(data: Json) -> Json:
    """Return the object with "negative": ["xv"] rewritten as the key "negative xv": True.

    A *negative* rule says that where a kind of mark is not drawn, its condition is false. For
    example, an X between two cells says that they add up to 10. Under "negative xv", neighbours
    with no mark between them must not. With a key of its own, such a rule can be looked up like any
    other.
    """
    names = list_of(data.get("negative") or [], str, "negative")
    return data | {"negative": None} | {f"negative {name}": True for name in names}


def _refuse_unknown_keys(data: Json) -> None:
    """Raise InputError if a key that we do not know has a value, because it may be a rule."""
    known = {*RULES, *KEYS_WITHOUT_RULES, *DRAWING_KEYS}
    if unknown := [quoted(key) for key in data if data[key] and key not in known]:
        raise InputError(
            f"this puzzle has a rule that is not supported: {listed(unknown)}",
            "docs/rules.md lists the supported rules",
        )


def _cell_objects(data: Json) -> list[Json]:
    """Return the object of each cell in reading order. Raise InputError if they are no square."""
    rows = data["grid"]
    if str(data.get("size") or len(rows)) != str(len(rows)):
        raise InputError(f"the size is {quoted(str(data['size']))}, but there are {len(rows)} rows")
    for number, row in enumerate(rows, 1):
        if len(list_of(row, dict, f"row {number}")) != len(rows):
            raise InputError(f"row {number} has {len(row)} cells in a grid of {len(rows)} rows")
    return [cell for row in rows for cell in row]


def _board(builder: Builder, n: int, cells: list[Json]) -> Board:
    """Return the board without its rules: one with boxes, or a jigsaw if the cells say so.

    A cell without the key "region" is in its ordinary box. A cell whose region is null is in none.
    """
    plain = Board(box_for(n, builder.box or (None if n in SIZES else (1, n))))
    members: dict[str, list[Cell]] = {}
    usual_regions = plain.areas
    for number, box in enumerate(usual_regions):
        for cell in box:
            if (region := cells[cell].get("region", number)) is not None:
                members.setdefault(str(region), []).append(cell)
    regions = tuple(sorted(tuple(sorted(region)) for region in members.values()))
    for region in regions:
        if len(region) != n:
            place = plain.name[region[0]]
            raise InputError(f"the region at {place} has {len(region)} cells, and needs {n}")
    return plain if regions == tuple(usual_regions) else Board((1, n), (), regions)


def _given(board: Board, cell: Cell, fields: Json) -> Digit:
    """Return the cell's given, or 0. A value that is not marked "given" is a player's entry."""
    value = fields.get("value") if fields.get("given") else None
    try:
        return 0 if value is None else board.digit_named(str(value))
    except InputError as error:
        raise InputError(f"{board.name[cell]}: {error}") from None


def _rules(data: Json, board: Board, warn: Callable[[str], None]) -> Iterator[Rule]:
    """Yield the rules under all the keys of `RULES`. A message starts with the key."""
    for key, (kind, read) in RULES.items():
        if not (value := data.get(key)):
            continue
        if read not in ITEM_KEYS:  # its value is true, and not a list
            yield from read(board, kind, value)
            continue
        mistake = None
        try:
            for number, item in enumerate(list_of(value, dict, "the value"), 1):
                mistake = _misnamed_key(item, ITEM_KEYS[read], has_rules=False)
                rules = list(islice(read(board, kind, item), MAX_RULES + 1))
                has_rules = bool(rules) and (kind != "killer" or rules[0].total is not None)
                mistake = _misnamed_key(item, ITEM_KEYS[read], has_rules)
                if read is arrow and rules and not mistake:
                    mistake = _start_outside_the_bulb(board, item)
                if mistake:
                    warn(f"{key}, item {number}: {mistake}")
                yield from rules
        except InputError as error:
            raise InputError(f"{key}: {error}", mistake) from None


def _start_outside_the_bulb(board: Board, item: Json) -> str | None:
    """Return a message if a line of this arrow does not start in its bulb, as the format wants."""
    bulb = board.cells_named(item["cells"])
    starts = (board.cell_named(line[0]) for line in item["lines"] if line)
    if outside := [board.name[cell] for cell in starts if cell not in bulb]:
        return f"a line must start in the bulb, so {listed(outside)} is not counted"
    return None


def _misnamed_key(item: Json, keys: Sequence[str], has_rules: bool) -> str | None:
    """Return a message if the item lacks one of these keys, and has another key in its place.

    If the item `has_rules` all the same, it lacks only a value that has a default, as a dot does.
    Then only a key with a number can have been meant as that value.

    >>> _misnamed_key({"cells": ["R1C1"], "sum": 3}, ["cells", "value"], has_rules=False)
    "we ignore the key 'sum', and this item lacks 'value'"
    """
    filled = [key for key in item if item[key] not in (None, "", [])]
    lacking = [quoted(key) for key in keys if key not in filled]
    ignored = [
        quoted(key)
        for key in filled
        if key not in (*keys, *KEYS_OF_A_STYLE, *KEYS_OF_A_PICTURED_RULE)
        and (key != "cells" or "direction" not in item)  # the editor lists a little killer's cells
        and (not has_rules or str(item[key]).isdecimal())
    ]
    if lacking and ignored:
        return f"we ignore the key {listed(ignored)}, and this item lacks {listed(lacking)}"
    return None


def _pencil_marks(board: Board, cells: list[Json], givens: Grid) -> Iterator[Rule]:
    """Yield a rule for each empty cell that the puzzle's author has limited to a few digits."""
    for cell, fields in enumerate(cells):
        if (marks := fields.get("givenPencilMarks")) and not givens[cell]:
            try:
                yield Rule("pencil-marks", (cell,), values=digits_in(board, marks))
            except InputError as error:
                raise InputError(f"givenPencilMarks of {board.name[cell]}: {error}") from None


def _unread_drawings(data: Json, cells: list[Json]) -> Iterator[str]:
    """Yield words such as "2 'line' drawings" for the shapes, colours and marks that we ignore.

    They are only drawn, but the author may have meant a rule by them.
    """
    for key in DRAWING_KEYS:
        items = data[key] if isinstance(data.get(key), list) else []
        drawings = [item for item in items if isinstance(item, dict)]
        if count := sum(not any(map(each.get, KEYS_OF_A_PICTURED_RULE)) for each in drawings):
            yield plural(count, f"'{key}' drawing")
    for name, keys in CELL_DRAWING_KEYS.items():
        if any(cell.get(key) not in (None, "", [], "#FFFFFF") for cell in cells for key in keys):
            yield name


def _stated_solution(data: Json, cell_count: int) -> Grid:
    """Return the solution that the file states, or (). A cell that has no digit there gets 0."""
    digits = data.get("solution")
    if not isinstance(digits, list) or len(digits) != cell_count:
        return ()
    return tuple(int(each) if re.fullmatch(r"[0-9]{1,3}", str(each)) else 0 for each in digits)
