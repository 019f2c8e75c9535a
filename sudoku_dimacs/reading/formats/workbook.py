"""An .xlsx workbook: a zip file with the XML of each sheet, and of the strings that they share."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from ...sudoku.board import MAX_SIZE
from ...text import MAX_ARCHIVE_BYTES, IsAZipFileError
from ..builder import MAX_DOCUMENT_LENGTH, Builder, PuzzleAtLine
from . import as_lines, read_text
from .sheets import UNCALCULATED, Sheet, rows_of
from .xml_tree import Element, parse_xml

SHEET = re.compile(r"xl/worksheets/sheet([0-9]{1,6})\.xml")
COMMON = ("xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml")
WIDEST = 2 * MAX_SIZE  # columns
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
)


class Common(NamedTuple):
    """What the sheets share."""

    strings: dict[str, str]
    bordered: set[str]  # the numbers of the styles that draw a border
    awaits_calculation: bool  # then a script wrote it, and a formula's 0 is only a stand-in


def read(builder: Builder, zip_file: IsAZipFileError) -> Iterator[PuzzleAtLine]:
    parts = _parts(builder, zip_file)
    shared, styles, book = (parse_xml(builder, parts.pop(name, b"<none/>")) for name in COMMON)
    common = Common(
        {str(number): _string(item) for number, item in enumerate(shared.find("si"))},
        _styles_with_a_border(styles),
        any(each.attributes.get("fullcalconload") in ("1", "true") for each in book.find("calcpr")),
    )
    for name in sorted(parts, key=lambda name: (len(name), name)):
        if sheet := _sheet(builder, parse_xml(builder, parts[name]), common):
            yield from read_text(builder, as_lines(rows_of(builder, sheet)))


def _parts(builder: Builder, zip_file: IsAZipFileError) -> dict[str, bytes]:
    error = builder.source.error
    if len(zip_file.content) > MAX_ARCHIVE_BYTES:
        raise error(0, f"this workbook has over {MAX_ARCHIVE_BYTES:,} bytes", "save it as CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(zip_file.content)) as book:
            parts = [each for each in book.infolist() if SHEET.fullmatch(each.filename)]
            if not parts:
                raise error(0, "this binary file is no .xlsx workbook", "save it as .xlsx or CSV")
            parts += [each for each in book.infolist() if each.filename in COMMON]
            if sum(each.file_size for each in parts) > MAX_DOCUMENT_LENGTH:
                cause = f"this workbook unpacks to over {MAX_DOCUMENT_LENGTH:,} bytes"
                raise error(0, cause, "save it as CSV")
            return {each.filename: book.open(each).read(each.file_size) for each in parts}
    except DAMAGE:
        raise error(0, "this workbook is damaged or locked", "save it as CSV") from None


def _string(item: Element) -> str:
    return "".join(text.text for text in item.find("t", "rph") if text.tag == "t")


def _styles_with_a_border(styles: Element) -> set[str]:
    drawn = {
        str(number)
        for number, border in enumerate(b for each in styles.find("borders") for b in each.children)
        if any(side.attributes.get("style", "none") != "none" for side in border.children)
    }
    formats = enumerate(style for each in styles.find("cellxfs") for style in each.children)
    return {str(number) for number, style in formats if style.attributes.get("borderid") in drawn}


def _sheet(builder: Builder, root: Element, common: Common) -> Sheet:
    """An empty cell is in the file if it is formatted. Where some have borders, only they count."""
    sheet, bordered, row = {}, set(), 0
    for element in root.find("row"):
        number = element.attributes.get("r", "")
        row, column = int(number) if re.fullmatch(r"[0-9]{1,7}", number) else row + 1, 0
        for cell in element.find("c"):
            column = _column(cell.attributes.get("r", "")) or column + 1
            value = _value(cell, common)
            if column <= WIDEST:
                sheet[row, column] = value
                if not value and cell.attributes.get("s") in common.bordered:
                    bordered.add((row, column))
            elif value:
                raise builder.source.error(row, f"this sheet has over {WIDEST} columns")
    if bordered:
        sheet = {place: value for place, value in sheet.items() if value or place in bordered}
    return sheet if any(sheet.values()) else {}


def _value(cell: Element, common: Common) -> str:
    value, kind = "".join(each.text for each in cell.find("v")), cell.attributes.get("t")
    is_missing = (not value and kind != "str") or (value == "0" and common.awaits_calculation)
    if is_missing and any(cell.find("f")):
        return UNCALCULATED
    return (common.strings.get(value, "?!") if kind == "s" else value or _string(cell)).strip()


def _column(reference: str) -> int:
    letters = reference.rstrip("0123456789")[:3]
    return sum(26**place * (ord(letter) - ord("@")) for place, letter in enumerate(letters[::-1]))
