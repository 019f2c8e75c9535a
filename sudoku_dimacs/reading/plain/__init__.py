"""Read the puzzles in plain text, which includes CSV and other tables.

This module decides what kind of line each line is. It is the first of these that fits:

1. a comment, which is skipped;
2. a blank line, which ends a *paragraph*;
3. the record of a game in progress, which is not read;
4. a *one-line puzzle*, which has all its cells in one unbroken field;
5. a *ruled line*, such as ------+------, which is only drawn;
6. a row of a grid;
7. a *header* such as id,puzzle,solution, or else a *title*, which names the next puzzle.

one_line             reads one-line puzzles and their headers
row_of_cells         recognises a row, and has the ways to split it into cells
grids                collects rows, and makes grids of them with the help of the next three
equal_rows           finds the rows that have the same number of cells
labels_and_margins   cuts away what a spreadsheet has around a grid
broken_grids         says what is wrong with rows that make no grid
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from ...text import Line
from ..builder import Builder, PuzzleAtLine
from .grids import GridReader
from .one_line import OneLineReader
from .row_of_cells import is_ruled_line, looks_like_a_row

MAX_LINE_LENGTH = 1_000_000  # characters; a 256x256 puzzle on one line takes a third of this
MAX_LINES_BEFORE_A_PUZZLE = 10_000  # a file with more text before any puzzle is not a puzzle file
MIN_TABS_IN_A_ROW = 3  # three tabs alone are four empty cells, and not a blank line

# A semicolon starts a comment only before a word, because it also separates cells.
COMMENT_LINE = re.compile(r"\s*\"?(#|//|%|;+\s*[A-Za-z]{3})")
TRAILING_COMMENT = re.compile(r"\s(#|//).*")
SECTION_HEADING = re.compile(r"\s*\[([A-Za-z][A-Za-z ]{3,})\]\s*")  # such as [Puzzle]
SKIPPED_SECTIONS = ("state", "pencilmarks", "colours", "colors", "solution")

# The ASCII character that stands in for each typographic one.
LOOKALIKES = str.maketrans(
    dict.fromkeys(map(chr, range(0x2500, 0x2580)), "=")  # box drawing
    | dict.fromkeys("│┃║┆┇┊┋╎╏¦", "|")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("·•∙⋅□", ".")
    | dict.fromkeys("\u2018\u2019\u201c\u201d", '"')
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")  # invisible
)


def read_plain(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield each puzzle in these lines, or the error that says why it cannot be read.

    Raise InputError if so much text comes before the first puzzle that this is no puzzle file.
    """
    text_lines, any_found = 0, False

    def limited_lines() -> Iterator[Line]:
        nonlocal text_lines
        for number, text in lines:
            if not any_found and text.strip(" \t,;") and not COMMENT_LINE.match(text):
                text_lines += 1
            if text_lines > MAX_LINES_BEFORE_A_PUZZLE:
                cause = f"there is no puzzle in the first {MAX_LINES_BEFORE_A_PUZZLE:,} lines"
                raise builder.source.error(0, cause, "keep only the puzzles")
            yield number, text

    for found in _read_lines(builder, limited_lines()):
        any_found = True
        yield found


def _read_lines(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Pass each line to the reader for its kind of line, and yield what those readers find."""
    grids, one_line = GridReader(builder), OneLineReader(builder)
    for number, written in _in_puzzle_sections(lines):
        if len(written) > MAX_LINE_LENGTH:
            raise builder.source.error(number, f"this line has over {MAX_LINE_LENGTH:,} characters")
        text = as_ascii(written)
        if COMMENT_LINE.match(text):
            if re.search(r"[0-9.]{81}", text):
                builder.warn(number, "skipped a puzzle that is in a comment")
        elif not text.strip() and text.count("\t") < MIN_TABS_IN_A_ROW:
            grids.add_gap()
        elif one_line.is_a_saved_game(text):
            if one_line.last_length:
                builder.warn(number, "skipped the record of a game in progress")
            else:
                cause = "this is HoDoKu's record of a game in progress, with + before placed digits"
                yield builder.error(number, cause, "copy the givens alone")
        elif found := one_line.read(number, text, grids.next_title()):
            yield from grids.finish()
            yield from found
        elif is_ruled_line(text := TRAILING_COMMENT.sub("", text)):
            grids.add_ruled_line()
        elif (
            looks_like_a_row(text, builder.symbols) or grids.fits_the_unfinished_grid(text)
        ) and not one_line.take_header(text):
            yield from grids.add_row(number, text)
        else:
            yield from grids.finish()
            if not one_line.take_header(text):
                grids.add_title(written)
    yield from grids.finish()


def as_ascii(text: str) -> str:
    """Replace typographic spaces, dashes, dots, quotes and lines by their ASCII lookalikes."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text).translate(LOOKALIKES)


def _in_puzzle_sections(lines: Iterable[Line]) -> Iterator[Line]:
    """Yield the lines, but blank out the sections of an .sdk file that hold no puzzle.

    An .sdk file has the givens under [Puzzle], and a player's progress under headings such as
    [State]. An unknown heading above [Puzzle] may be a puzzle's title, so the lines below it are
    kept.
    """
    seen_puzzle_section = skipping = False
    for number, text in lines:
        if "[" in text and (heading := SECTION_HEADING.fullmatch(text)):
            name = heading[1].lower()
            seen_puzzle_section |= name == "puzzle"
            is_a_section = seen_puzzle_section or name in SKIPPED_SECTIONS
            if is_a_section or skipping:
                text = ""
            skipping = is_a_section and name != "puzzle"
        yield number, "" if skipping else text
