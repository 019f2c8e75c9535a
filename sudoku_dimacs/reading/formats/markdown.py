"""Markdown's marks around the rows of a grid: line breaks, bold, fences, quotes, list items."""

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
OPENING = re.compile(r"^\s*(>\s*)*([-*+] (?=\S{4})|[0-9]{1,2}\. )?")
BOLD = re.compile(r"(?<![^\s|,])(\*\*|__|\*)([0-9A-Z]{1,3})\1(?![^\s|,])")
MARKS = re.compile(r"\\\s*$|<br\s*/?>|```\w*|`|\\(?=[_*|.-])")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    for is_json, block in _blocks(lines):
        if not is_json:
            yield from read_plain(builder, ((number, _bare(text)) for number, text in block))
            continue
        kept = list(block)
        is_meant = any('"grid"' in text for _, text in kept)  # other JSON may be no puzzle at all
        try:
            found = list(json_files.read(builder, kept))
        except InputError as error:
            found = [(kept[0][0], error)]
        yield from (each for each in found if is_meant or isinstance(each[1], Puzzle))


def _blocks(lines: Iterable[Line]) -> Iterator[tuple[bool, Iterator[Line]]]:
    """Each fenced block of JSON, and the text between them."""
    is_json = is_after_a_fence = False

    def in_json(line: Line) -> bool:
        nonlocal is_json, is_after_a_fence
        if is_after_a_fence and JSON_START.match(line[1]):
            is_json = True
        is_after_a_fence = line[1].lstrip().startswith("```")
        is_json = is_json and not is_after_a_fence
        return is_json

    return groupby(lines, in_json)


def _bare(text: str) -> str:
    return BOLD.sub(r"\2", OPENING.sub("", MARKS.sub("", text.replace("&nbsp;", " "))))
