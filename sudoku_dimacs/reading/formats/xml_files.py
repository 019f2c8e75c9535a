"""Read the puzzles in an XML file, whatever its tags are called.

There is no standard for Sudoku in XML, so we search the whole document for elements whose children
have one of these shapes:

    <cell row="1" col="6">8</cell> ...                 cells that name their row and column
    <row n="1"><cell col="6">8</cell> ...</row> ...    numbered rows of such cells
    <row><cell>5</cell><cell/> ...</row> ...           rows that have all their cells
    <cell>5</cell><cell/> ...                          all the cells, with no rows
    <row>53..7....</row> ...                           rows as text

The text and the attributes of any other element are read as plain text.
"""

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

# The names under which an element may state each of these, as an attribute or as a child.
ROW, COLUMN, DIGIT = (names.split("|") for names in FIELD_NAMES.values())
IS_GIVEN = ["given", "fixed", "clue", "initial"]
INDEX = ["index", "id"]
# A grid that is listed by these tags would be misread as rows, so it is refused.
TAGS_OF_OTHER_GROUPS = ("col", "column", "box", "block", "region", "square")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Return the puzzles of the document.

    A file that is not valid XML, and does not claim to be, is read as text. It may be a plain grid
    under a title in tags.
    """
    rest = iter(lines)
    first_line, _ = first = next(rest)
    text = builder.whole_text(chain([first], rest), "XML").lstrip()
    try:
        return _in_element(builder, parse_xml(builder, text, first_line))
    except Malformed:
        if text.startswith("<?xml"):
            raise
        return read_text(builder, enumerate(text.split("\n"), first_line))


def _in_element(builder: Builder, element: Element) -> Iterator[PuzzleAtLine]:
    """Yield the puzzle that this element is, or else the puzzles inside it. Skip a solution."""
    if SOLUTION_COLUMN.search(element.tag):
        return
    parts = _children_with_commonest_tag(element)
    if len(parts) < MIN_SIZE:
        yield from _in_text_and_children(builder, element)
    elif parts[0].tag in TAGS_OF_OTHER_GROUPS and not _are_cells(parts):
        cause = f"this grid is listed by <{parts[0].tag}>, and not by rows"
        raise builder.source.error(parts[0].line, cause, "list its rows, or its givens")
    elif all(_field(cell, ROW) and _field(cell, COLUMN) for cell in parts):
        yield from_givens(builder, [_given(builder, cell) for cell in parts], None)
    elif cells := _cells_of_numbered_rows(parts):
        yield from_givens(builder, [_given(builder, cell) for cell in cells], None)
    elif all(len(row.children) >= MIN_SIZE and _are_cells(row.children) for row in parts):
        yield from read_table(builder, ((r.line, list(map(_value, r.children))) for r in parts))
    elif fills_a_grid(len(parts)) and _are_cells(parts):
        yield builder.puzzle(list(map(_value, parts)), [element.line], None)
    elif all(not row.children and row.text.strip() for row in parts):
        yield from read_plain(builder, ((row.line, row.text.strip()) for row in parts))
    else:
        yield from _in_text_and_children(builder, element)


def _children_with_commonest_tag(element: Element) -> list[Element]:
    """Return the children that may be a grid's rows or cells, leaving out a title or the like."""
    commonest = dict(Counter(child.tag for child in element.children).most_common(1))
    return [child for child in element.children if child.tag in commonest]


def _in_text_and_children(builder: Builder, element: Element) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in the element's attributes, in its own text, and in its children."""
    values = [value for key, value in element.attributes.items() if not SOLUTION_COLUMN.search(key)]
    for text in [*values, "".join(element.pieces)]:
        if len(text.strip()) >= MIN_SIZE**2:
            yield from read_plain(builder, enumerate(text.split("\n"), element.line))
    for child in element.children:
        yield from _in_element(builder, child)


def _field(element: Element, names: list[str]) -> str | None:
    """Return the value of the element's attribute that has one of these names, or None.

    A child with such a tag serves too: <cell row="1"/> and <cell><row>1</row></cell> both give "1".
    """
    for name in names:
        if name in element.attributes:
            return element.attributes[name]
    return next((child.text.strip() for child in element.children if child.tag in names), None)


def _value(cell: Element) -> str:
    """Return the text of a cell, or "" if the cell is marked as not being a given."""
    if (_field(cell, IS_GIVEN) or "").lower() in ("false", "no", "0"):
        return ""
    return (_field(cell, DIGIT) or "".join(cell.pieces)).strip()


def _are_cells(elements: list[Element]) -> bool:
    """Return True if each element has no children, and a value that is short enough for a cell."""
    return all(not each.children and len(_value(each)) <= MAX_CELL_LENGTH for each in elements)


def _cells_of_numbered_rows(rows: list[Element]) -> list[Element]:
    """Return the <cell> elements of numbered rows that list only their givens, or [].

    Each row must state its number, and each cell its column. Both are copied into the cell, as the
    attributes r and c. Return [] if one is not stated, or if every row has all of its cells.
    """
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
    """Return the row, the column and the digit that a cell states. A blank has the digit 0."""
    numbers = [_field(cell, ROW) or "", _field(cell, COLUMN) or "", _value(cell).strip(".") or "0"]
    if not all(number.isdecimal() and len(number) < MAX_CELL_LENGTH for number in numbers):
        raise builder.source.error(cell.line, "a cell's row, column and digit must be numbers")
    return Given(cell.line, *map(int, numbers))
