"""Read the puzzles in an Excel workbook, which is an .xlsx file.

A workbook is a zip file. Its *parts* are XML files: one for each sheet, and a few with what the
sheets share, such as their strings and styles. A sheet looks like this:

    <row r="1"> <c r="A1"><v>5</v></c> <c r="B1" t="s"><v>0</v></c> <c r="C1" s="2"/> </row>

Here A1 holds 5, B1 holds shared string number 0, and C1 is empty but has style number 2.
This module gets the text of each cell, and `sheets` finds the grid among them.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError
from ...sudoku.board import MAX_SIZE
from ...text import MAX_ARCHIVE_BYTES, IsAZipFileError
from ..builder import MAX_DOCUMENT_LENGTH, Builder, PuzzleAtLine
from . import as_lines, read_text
from .sheets import UNCALCULATED, Sheet, rows_of
from .xml_tree import Element, parse_xml

# The names of the parts that we read.
SHEET_PART = re.compile(r"xl/worksheets/sheet([0-9]{1,6})\.xml")
SHARED_PARTS = ("xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml")
MAX_COLUMNS = 2 * MAX_SIZE  # a value further to the right is an error
MISSING_STRING = "?!"  # stands for a shared string that is not there, and cannot pass for a blank


class Shared(NamedTuple):
    """What all the sheets of a workbook share."""

    strings: dict[str, str]  # the text of each shared string, by its number
    bordered_styles: set[str]  # the numbers of the styles that draw a border
    # True if the file asks to be calculated when it is opened. Scripts write such files, and store
    # 0 as the value of each formula.
    awaits_calculation: bool


def read(builder: Builder, zip_file: IsAZipFileError) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles of each sheet in turn. `zip_file` carries the bytes of the workbook."""
    parts = _unzip(builder, zip_file)
    strings, styles, book = (
        parse_xml(builder, parts.pop(name, b"<none/>")) for name in SHARED_PARTS
    )
    shared = Shared(
        {str(number): _string(item) for number, item in enumerate(strings.find("si"))},
        _bordered_styles(styles),
        any(each.attributes.get("fullcalconload") in ("1", "true") for each in book.find("calcpr")),
    )
    for name in sorted(parts, key=lambda name: (len(name), name)):  # sheet2 comes before sheet10
        if sheet := _sheet(builder, parse_xml(builder, parts[name]), shared):
            yield from read_text(builder, as_lines(rows_of(builder, sheet)))


def _unzip(builder: Builder, zip_file: IsAZipFileError) -> dict[str, bytes]:
    """Return the parts that we need, by name. Raise InputError if this is no usable workbook."""
    error = builder.source.error
    if len(zip_file.content) > MAX_ARCHIVE_BYTES:
        raise error(0, f"this workbook has over {MAX_ARCHIVE_BYTES:,} bytes", "save it as CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(zip_file.content)) as book:
            parts = [each for each in book.infolist() if SHEET_PART.fullmatch(each.filename)]
            if not parts:
                cause = "this binary file is not an .xlsx workbook"
                raise error(0, cause, "save it as .xlsx or CSV")
            parts += [each for each in book.infolist() if each.filename in SHARED_PARTS]
            if sum(each.file_size for each in parts) > MAX_DOCUMENT_LENGTH:
                cause = f"this workbook unpacks to over {MAX_DOCUMENT_LENGTH:,} bytes"
                raise error(0, cause, "save it as CSV")
            return {each.filename: book.open(each).read(each.file_size) for each in parts}
    except InputError:
        raise
    except Exception:  # zipfile, and the modules that decompress for it, raise a dozen kinds
        raise error(0, "this workbook is damaged or locked", "save it as CSV") from None


def _string(item: Element) -> str:
    """Return the text in an element's <t> tags, except for the pronunciation guides in <rPh>."""
    return "".join(text.text for text in item.find("t", "rph") if text.tag == "t")


def _bordered_styles(styles: Element) -> set[str]:
    """Return the numbers of the cell styles that draw a line on at least one side of the cell."""
    borders = (border for each in styles.find("borders") for border in each.children)
    visible_borders = {
        str(number)
        for number, border in enumerate(borders)
        if any(side.attributes.get("style", "none") != "none" for side in border.children)
    }
    cell_styles = (style for each in styles.find("cellxfs") for style in each.children)
    return {
        str(number)
        for number, style in enumerate(cell_styles)
        if style.attributes.get("borderid") in visible_borders
    }


def _sheet(builder: Builder, root: Element, shared: Shared) -> Sheet:
    """Return the text of each cell that the sheet stores, or {} if all of them are empty.

    An empty cell is stored if it has any formatting, and it helps to show where the grid ends.
    Borders show that best. So if some empty cells have a border, the other empty ones are left out.
    """
    sheet, bordered, row = {}, set(), 0
    for element in root.find("row"):
        # A row or a cell that does not state its place comes right after the previous one.
        number = element.attributes.get("r", "")
        row = int(number) if re.fullmatch(r"[0-9]{1,7}", number) else row + 1
        column = 0
        for cell in element.find("c"):
            column = _column_number(cell.attributes.get("r", "")) or column + 1
            value = _value(cell, shared)
            if column <= MAX_COLUMNS:
                sheet[row, column] = value
                if not value and cell.attributes.get("s") in shared.bordered_styles:
                    bordered.add((row, column))
            elif value:
                raise builder.source.error(row, f"this sheet has over {MAX_COLUMNS} columns")
    if bordered:
        sheet = {place: value for place, value in sheet.items() if value or place in bordered}
    return sheet if any(sheet.values()) else {}


def _value(cell: Element, shared: Shared) -> str:
    """Return the text of a cell, or UNCALCULATED for a formula whose value the file lacks."""
    value, kind = "".join(each.text for each in cell.find("v")), cell.attributes.get("t")
    # A formula of the kind "str" gives a text, and that text may truly be empty.
    is_missing = (not value and kind != "str") or (value == "0" and shared.awaits_calculation)
    if is_missing and any(cell.find("f")):
        return UNCALCULATED
    if kind == "s":
        return shared.strings.get(value, MISSING_STRING).strip()
    return (value or _string(cell)).strip()


def _column_number(reference: str) -> int:
    """Return the column of a cell such as C7, counted from 1. Without letters, return 0.

    >>> _column_number("C7"), _column_number("AA1")
    (3, 27)
    """
    number = 0
    for letter in reference.rstrip("0123456789")[:3]:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
