"""Read web links that have a whole puzzle in them. Nothing is ever fetched from the network.

https://f-puzzles.com/?load=N4Ig...        the JSON of f-puzzles, compressed with lz-string
https://sudokupad.app/fpuzzlesN4Ig...      the same, for the SudokuPad site
https://example.org/play?bd=530070000...   the cells themselves
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from urllib.parse import unquote

from ...errors import InputError
from ...sudoku.puzzle import Puzzle, Setter
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import COMMENT_LINE, read_plain
from . import json_files
from .lz_string import unpack

LINK = re.compile(r"(https?://|www\.|\b[a-z-]{4,40}\.(app|com|net|org)/).*")  # to the line's end
# The compressed JSON in a link. It is base64, in which a + may have been turned into a space.
PACKED_JSON = re.compile(r"(?:[?&]load=|(?:/|puzzleid=)(?:fpuzzles|fpuz))([A-Za-z0-9+/ ]{8,})")
# A link in SudokuPad's own format, which says how a puzzle looks, but not what its rules mean.
SUDOKUPAD_FORMAT = re.compile(
    r"(sudokupad|crackingthecryptic)[^?]*?(/|\?puzzleid=)(scl|ctc|scf)[\w+/ ]{20}"
)
TIP = "use a long link from f-puzzles (?load=...), its JSON, or the cells themselves"


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Return a puzzle or an error for each line that has a link.

    If there is just one link and it cannot be read, its error is raised. Formats are tried in turn,
    and a raised error tells the caller that this one has recognised the file. So the user sees this
    error, and not "there is no puzzle here".
    """
    links = ((n, LINK.search(text)) for n, text in lines if not COMMENT_LINE.match(text))
    found = [_read_link(builder, line, unquote(link[0].strip())) for line, link in links if link]
    if len(found) == 1 and isinstance(error := found[0][1], InputError):
        raise error
    return iter(found)


def _read_link(builder: Builder, line: int, link: str) -> PuzzleAtLine:
    """Return the puzzle in one link, or the error that says why it has none."""
    if packed := PACKED_JSON.search(link):
        try:
            text = unpack(packed[1].replace(" ", "+"))
        except InputError as error:
            return builder.error(line, str(error), error.tip)
        if not text.lstrip().startswith("{"):
            return builder.error(line, "this link is damaged", "copy all of it again")
        return next(json_files.read(builder, [(line, text.replace("\n", " "))]))
    if SUDOKUPAD_FORMAT.search(link):
        cause = "this link is in SudokuPad's own format, where the rules are only drawings"
        return builder.error(line, cause, TIP)
    for part in re.split(r"[/?&=#;]", link):
        for _, puzzle in read_plain(builder, [(line, part)]):
            # The web page may state more rules. A Setter makes us check for a second solution,
            # which would be a sign of that.
            return line, replace(puzzle, setter=Setter()) if isinstance(puzzle, Puzzle) else puzzle
    return builder.error(line, "this link only names its puzzle, and nothing is fetched", TIP)
