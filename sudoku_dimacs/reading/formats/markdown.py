"""Markdown's marks around the rows of a grid: line breaks, bold, code, quotes and list items."""

import re
from collections.abc import Iterable, Iterator

from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import read_plain

OPENING = re.compile(r"^\s*(>\s*)*([-*+] (?=\S{4})|[0-9]{1,2}\. )?")
BOLD = re.compile(r"(?<![^\s|,])(\*\*|__|\*)([0-9A-Z]{1,3})\1(?![^\s|,])")
MARKS = re.compile(r"\\\s*$|<br\s*/?>|```\w*|`|\\(?=[_*|.-])")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    return read_plain(builder, ((number, _bare(text)) for number, text in lines))


def _bare(text: str) -> str:
    return BOLD.sub(r"\2", OPENING.sub("", MARKS.sub("", text.replace("&nbsp;", " "))))
