"""Plain text: sort its lines into comments, titles, one-line puzzles and the rows of grids."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from ...text import Line
from ..builder import Builder, PuzzleAtLine
from .grids import GridReader
from .one_line import OneLineReader
from .row_of_cells import is_ruled_line, looks_like_a_row

MAX_LINE_LENGTH = 1_000_000  # a 256x256 puzzle on one line takes a third of this
MAX_LINES_BEFORE_A_PUZZLE = 10_000  # lines of text; after more, this is some other kind of file

COMMENT_LINE = re.compile(r"\s*\"?(#|//|%|;+\s*[A-Za-z]{3})")
TRAILING_COMMENT = re.compile(r"\s(#|//).*")
SECTION = re.compile(r"\s*\[([A-Za-z][A-Za-z ]{3,})\]\s*")
NOT_THE_PUZZLE = ("state", "pencilmarks", "colours", "colors", "solution")

LOOKALIKES = str.maketrans(
    dict.fromkeys(map(chr, range(0x2500, 0x2580)), "=")  # box drawing
    | dict.fromkeys("│┃║┆┇┊┋╎╏¦", "|")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("·•∙⋅□", ".")
    | dict.fromkeys("\u2018\u2019\u201c\u201d", '"')
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")  # invisible
)


def read_plain(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    others, any_found = 0, False

    def counted() -> Iterator[Line]:
        nonlocal others
        for number, text in lines:
            others += not any_found and bool(text.strip(" \t,;")) and not COMMENT_LINE.match(text)
            if others > MAX_LINES_BEFORE_A_PUZZLE:
                cause = f"there is no puzzle in the first {MAX_LINES_BEFORE_A_PUZZLE:,} lines"
                raise builder.source.error(0, cause, "keep only the puzzles")
            yield number, text

    for found in _sorted_out(builder, counted()):
        any_found = True
        yield found


def _sorted_out(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    grids, one_liners = GridReader(builder), OneLineReader(builder)
    for number, written in _in_puzzle_sections(lines):
        if len(written) > MAX_LINE_LENGTH:
            raise builder.source.error(number, f"this line has over {MAX_LINE_LENGTH:,} characters")
        text = as_ascii(written)
        if COMMENT_LINE.match(text):
            if re.search(r"[0-9.]{81}", text):
                builder.warn(number, "skipped a puzzle that is in a comment")
        elif not text.strip() and text.count("\t") < 3:
            grids.add_gap()
        elif one_liners.is_a_saved_game(text):
            if one_liners.length:
                builder.warn(number, "skipped the record of a game in progress")
            else:
                cause = "this is HoDoKu's record of a game in progress, with + before placed digits"
                yield builder.error(number, cause, "copy the givens alone")
        elif found := one_liners.read(number, text, grids.next_title()):
            yield from grids.finish()
            yield from found
        elif is_ruled_line(text := TRAILING_COMMENT.sub("", text)):
            grids.add_ruled_line()
        elif looks_like_a_row(text, builder.symbols) and not one_liners.note_header(text):
            yield from grids.add_row(number, text)
        else:
            yield from grids.finish()
            if not one_liners.note_header(text):
                grids.add_title(written)
    yield from grids.finish()


def as_ascii(text: str) -> str:
    """Typographic spaces, dashes, dots and lines become the plain ones that they look like."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text).translate(LOOKALIKES)


def _in_puzzle_sections(lines: Iterable[Line]) -> Iterator[Line]:
    """An .sdk file keeps a player's progress in other sections than [Puzzle]."""
    sectioned = skipping = False
    for number, text in lines:
        if "[" in text and (section := SECTION.fullmatch(text)):
            name = section[1].lower()
            sectioned |= name == "puzzle"
            if sectioned or name in NOT_THE_PUZZLE or skipping:
                skipping = name != "puzzle" and (sectioned or name in NOT_THE_PUZZLE)
                text = ""
        yield number, "" if skipping else text
