"""Links that hold their puzzle: packed by f-puzzles or SudokuPad, or as bare cells.

Nothing is ever fetched.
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

LINK = re.compile(r"(https?://|www\.|\b[a-z-]{4,40}\.(app|com|net|org)/).*")
PACKED = re.compile(r"(?:[?&]load=|(?:/|puzzleid=)(?:fpuzzles|fpuz))([A-Za-z0-9+/ ]{8,})")
DRAWN = re.compile(r"(sudokupad|crackingthecryptic)[^?]*?(/|\?puzzleid=)(scl|ctc|scf)[\w+/ ]{20}")
TIP = "use a long link from f-puzzles (?load=...), its JSON, or the cells themselves"


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    links = ((n, LINK.search(text)) for n, text in lines if not COMMENT_LINE.match(text))
    found = [_entry(builder, line, unquote(link[0].strip())) for line, link in links if link]
    if found and isinstance(error := found[0][1], InputError) and not found[1:]:
        raise error
    return iter(found)


def _entry(builder: Builder, line: int, link: str) -> PuzzleAtLine:
    if packed := PACKED.search(link):
        try:
            text = unpack(packed[1].replace(" ", "+"))
        except InputError as error:
            return builder.error(line, str(error), error.tip)
        if not text.lstrip().startswith("{"):
            return builder.error(line, "this link is damaged", "copy all of it again")
        return next(json_files.read(builder, [(line, text.replace("\n", " "))]))
    if DRAWN.search(link):
        return builder.error(
            line, "in SudokuPad's own format, this link's rules are mere drawings", TIP
        )
    for part in re.split(r"[/?&=#;]", link):
        for _, puzzle in read_plain(builder, [(line, part)]):
            return line, replace(puzzle, setter=Setter()) if isinstance(puzzle, Puzzle) else puzzle
    return builder.error(line, "this link only names its puzzle, and nothing is fetched", TIP)
