"""An .xlsx workbook: a zip file with the XML of each sheet, and of the strings that they share."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator

from ...sudoku.board import LARGEST
from ...text import LARGEST_ARCHIVE, IsAZipFileError
from ..builder import LONGEST_DOCUMENT, Builder, PuzzleAtLine
from . import as_lines, read_text
from .sheets import Sheet, rows_of
from .xml_tree import Element, parse_xml

SHEET = re.compile(r"xl/worksheets/sheet([0-9]{1,6})\.xml")
WIDEST = 2 * LARGEST  # columns
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
)


def read(builder: Builder, zip_file: IsAZipFileError) -> Iterator[PuzzleAtLine]:
    parts = _parts(builder, zip_file)
    shared = parse_xml(builder, parts.pop("xl/sharedStrings.xml", b"<none/>"))
    strings = {str(number): _string(item) for number, item in enumerate(shared.find("si"))}
    for name in sorted(parts, key=lambda name: (len(name), name)):
        if sheet := _sheet(builder, parse_xml(builder, parts[name]), strings):
            yield from read_text(builder, as_lines(rows_of(builder, sheet)))


def _parts(builder: Builder, zip_file: IsAZipFileError) -> dict[str, bytes]:
    error = builder.source.error
    if len(zip_file.content) > LARGEST_ARCHIVE:
        raise error(0, f"this workbook has over {LARGEST_ARCHIVE:,} bytes", "save it as CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(zip_file.content)) as book:
            parts = [each for each in book.infolist() if SHEET.fullmatch(each.filename)]
            if not parts:
                raise error(0, "this binary file is no .xlsx workbook", "save it as .xlsx or CSV")
            parts += [each for each in book.infolist() if each.filename == "xl/sharedStrings.xml"]
            if sum(each.file_size for each in parts) > LONGEST_DOCUMENT:
                cause = f"this workbook unpacks to over {LONGEST_DOCUMENT:,} bytes"
                raise error(0, cause, "save it as CSV")
            return {each.filename: book.open(each).read(each.file_size) for each in parts}
    except DAMAGE:
        raise error(0, "this workbook is damaged or locked", "save it as CSV") from None


def _string(item: Element) -> str:
    return "".join(text.text for text in item.find("t", "rph") if text.tag == "t")


def _sheet(builder: Builder, root: Element, strings: dict[str, str]) -> Sheet:
    """A cell that is empty but has a border is in the file too, and shows where the grid ends."""
    sheet, row = {}, 0
    for element in root.find("row"):
        number = element.attributes.get("r", "")
        row, column = int(number) if re.fullmatch(r"[0-9]{1,7}", number) else row + 1, 0
        for cell in element.find("c"):
            column = _column(cell.attributes.get("r", "")) or column + 1
            value = "".join(each.text for each in cell.find("v")) or _string(cell)
            value = strings.get(value, "?!") if cell.attributes.get("t") == "s" else value
            if column <= WIDEST:
                sheet[row, column] = value.strip()
            elif value:
                raise builder.source.error(row, f"this sheet has over {WIDEST} columns")
    return sheet if any(sheet.values()) else {}


def _column(reference: str) -> int:
    letters = reference.rstrip("0123456789")[:3]
    return sum(26**place * (ord(letter) - ord("@")) for place, letter in enumerate(letters[::-1]))
