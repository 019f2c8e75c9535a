"""Read a framed grid that has other text to its right, as when it was copied from a terminal.

    +---+---+     Level: easy
    | 1 |   |     q - quit

The frame's top line shows where the grid ends. We drop what stands further to the right, and read
the rest as any other text.
"""

import re
from collections.abc import Iterable, Iterator

from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import as_ascii
from . import HINTS, read_text

# `as_ascii` has turned the lines of box drawing into = and |.
RULED_LINE = re.compile(r" *[.']?[-+=|:]{3}[-+=|:.']{2,}")
CELLS = re.compile(r".*\|.*|(?:[0-9._][ |,]*){4,}")  # more of the frame, or a row of another grid


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles that are left once the text beside each frame is dropped."""
    other_formats = [name for name in HINTS if name != "frames"]
    return read_text(builder, _without_side_text(lines), other_formats)


def _without_side_text(lines: Iterable[Line]) -> Iterator[Line]:
    """Yield each line up to the right edge of its frame, unless another grid may stand there."""
    edge = 0
    for number, written in lines:
        text = as_ascii(written)
        if ruled := RULED_LINE.match(text):
            edge = ruled.end()
        inside, beside = text[:edge], text[edge:].strip()
        is_framed = (ruled or inside.endswith("|")) and text[edge : edge + 1].isspace()
        has_cells = bool(CELLS.fullmatch(beside))
        yield number, inside if is_framed and not has_cells else written
