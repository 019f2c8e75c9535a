"""Any XML: cells that name their row and column, rows of cells, or puzzles as text."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine, fills_a_grid
from ..plain import read_plain
from ..plain.equal_rows import MAX_CELL_LENGTH
from ..plain.one_line import SOLUTION_COLUMN
from . import read_table, read_text
from .givens import FIELD_NAMES, Given, from_givens
from .xml_tree import Element, Malformed, parse_xml

ROW, COLUMN, DIGIT = (names.split("|") for names in FIELD_NAMES.values())
NO_ROWS = ("col", "column", "box", "block", "region", "square")
GIVEN = ["given", "fixed", "clue", "initial"]
INDEX = ["index", "id"]


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    rest = iter(lines)
    first = next(rest)
    text = builder.whole_text(chain([first], rest), "XML").lstrip()
    try:
        return _walk(builder, parse_xml(builder, text, first[0]))
    except Malformed:
        if text.startswith("<?xml"):
            raise
        return read_text(builder, enumerate(text.split("\n"), first[0]))  # a title in tags, say


def _walk(builder: Builder, element: Element) -> Iterator[PuzzleAtLine]:
    """The parts of a grid are the children that have the commonest tag."""
    tags = dict(Counter(child.tag for child in element.children).most_common(1))
    parts = [child for child in element.children if child.tag in tags]
    is_many = len(parts) >= MIN_SIZE
    if SOLUTION_COLUMN.search(element.tag):
        return
    if is_many and parts[0].tag in NO_ROWS and not _are_cells(parts):
        cause = f"this grid is listed by <{parts[0].tag}>, and not by rows"
        raise builder.source.error(parts[0].line, cause, "list its rows, or its givens")
    if is_many and all(_field(cell, ROW) and _field(cell, COLUMN) for cell in parts):
        yield from_givens(builder, [_given(builder, cell) for cell in parts], None)
    elif is_many and (cells := _in_numbered_rows(parts)):
        yield from_givens(builder, [_given(builder, cell) for cell in cells], None)
    elif is_many and all(
        len(row.children) >= MIN_SIZE and _are_cells(row.children) for row in parts
    ):
        yield from read_table(builder, ((r.line, list(map(_value, r.children))) for r in parts))
    elif fills_a_grid(len(parts)) and _are_cells(parts):
        yield builder.puzzle(list(map(_value, parts)), [element.line], None)
    elif is_many and all(not row.children and row.text.strip() for row in parts):
        yield from read_plain(builder, ((row.line, row.text.strip()) for row in parts))
    else:
        values = [
            each for key, each in element.attributes.items() if not SOLUTION_COLUMN.search(key)
        ]
        for text in [*values, "".join(element.pieces)]:
            if len(text.strip()) >= MIN_SIZE**2:
                yield from read_plain(builder, enumerate(text.split("\n"), element.line))
        for child in element.children:
            yield from _walk(builder, child)


def _field(element: Element, names: list[str]) -> str | None:
    """An attribute of one of these names, or a child."""
    children = (child.text.strip() for child in element.children if child.tag in names)
    return next(
        (element.attributes[n] for n in names if n in element.attributes), next(children, None)
    )


def _value(cell: Element) -> str:
    """What is marked as no given is a player's entry, or the solution."""
    if (_field(cell, GIVEN) or "").lower() in ("false", "no", "0"):
        return ""
    return (_field(cell, DIGIT) or "".join(cell.pieces)).strip()


def _are_cells(elements: list[Element]) -> bool:
    return all(not each.children and len(_value(each)) <= MAX_CELL_LENGTH for each in elements)


def _in_numbered_rows(rows: list[Element]) -> list[Element]:
    """Cells that name their column, so that empty ones may be left out. They get their row too."""
    numbers = [_field(row, [*ROW, *INDEX, "n", "number"]) for row in rows]
    cells = [
        (number, cell) for number, row in zip(numbers, rows, strict=True) for cell in row.children
    ]
    is_full = all(len(row.children) == len(rows) for row in rows)
    if is_full or not all(number and _field(cell, COLUMN + INDEX) for number, cell in cells):
        return []
    for number, cell in cells:
        cell.attributes |= {"r": number or "", "c": _field(cell, COLUMN + INDEX) or ""}
    return [cell for _, cell in cells]


def _given(builder: Builder, cell: Element) -> Given:
    numbers = [_field(cell, ROW) or "", _field(cell, COLUMN) or "", _value(cell).strip(".") or "0"]
    if not all(number.isdecimal() and len(number) < MAX_CELL_LENGTH for number in numbers):
        raise builder.source.error(cell.line, "a cell's row, column and digit must be numbers")
    return Given(cell.line, *map(int, numbers))
