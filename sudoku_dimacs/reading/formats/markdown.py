"""Read the puzzles in Markdown, such as a post that was copied from a forum.

Markdown's own marks are removed, and what is left is read as plain text. A *fenced* block, between
two lines of ```, is read as JSON if it starts as JSON does.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...errors import InputError
from ...sudoku.puzzle import Puzzle
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import read_plain
from . import json_files

JSON_START = re.compile(r'\s*(\[\s*)?\{\s*("|$)|\s*\[\s*$')
LINE_PREFIX = re.compile(r"^\s*(>\s*)*([-*+] (?=\S{4})|[0-9]{1,2}\. )?")  # of a quote or a list
EMPHASISED_CELL = re.compile(r"(?<![^\s|,])(\*\*|__|\*)([0-9A-Z]{1,3})\1(?![^\s|,])")  # **5**
# Line breaks, fences, backticks, and the backslash of an escape such as \_.
OTHER_MARKS = re.compile(r"\\\s*$|<br\s*/?>|```\w*|`|\\(?=[_*|.-])")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in the text and in its blocks of JSON, in the order of the file."""
    for is_json, block in _blocks(lines):
        if is_json:
            yield from _read_json(builder, list(block))
        else:
            yield from read_plain(builder, ((n, _without_marks(text)) for n, text in block))


def _read_json(builder: Builder, block: list[Line]) -> list[PuzzleAtLine]:
    """Return the puzzles in a block of JSON.

    The block may be about something else, so its errors are kept only if it has the key "grid".
    """
    try:
        found = list(json_files.read(builder, block))
    except InputError as error:
        found = [(block[0][0], error)]
    if any('"grid"' in text for _, text in block):
        return found
    return [entry for entry in found if isinstance(entry[1], Puzzle)]


def _blocks(lines: Iterable[Line]) -> Iterator[tuple[bool, Iterator[Line]]]:
    """Group the lines into blocks: (True, lines) for fenced JSON, and (False, lines) for text."""
    is_json = is_after_a_fence = False

    def in_json(line: Line) -> bool:
        nonlocal is_json, is_after_a_fence
        _, text = line
        is_a_fence = text.lstrip().startswith("```")
        if is_a_fence:
            is_json = False
        elif is_after_a_fence and JSON_START.match(text):
            is_json = True
        is_after_a_fence = is_a_fence
        return is_json

    return groupby(lines, in_json)


def _without_marks(text: str) -> str:
    """Return a line without Markdown's marks.

    >>> _without_marks("> **5** 3 . .<br>")
    '5 3 . .'
    """
    text = OTHER_MARKS.sub("", text.replace("&nbsp;", " "))
    text = LINE_PREFIX.sub("", text)
    return EMPHASISED_CELL.sub(r"\2", text)
