"""Read 9x9 puzzles that are one line of 81 characters each, with a space for a blank.

We write a dot for each such space, and read the file as plain text. So the file may also have
titles, and puzzles in any other plain layout.
"""

import re
from collections.abc import Iterable, Iterator

from ...text import Line
from ..builder import Builder, PuzzleAtLine
from ..plain import read_plain

# A line that has lost its last few spaces matches too, so that its error gives the true length.
# With 64 characters, it would be read as an 8x8.
PUZZLE_LINE = re.compile(r"[1-9 ]{65,81}")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in these lines."""
    return read_plain(builder, ((number, _with_dots(text)) for number, text in lines))


def _with_dots(text: str) -> str:
    """Return a puzzle's line with dots for its blanks. A row that is only padded stays as it is."""
    return text.replace(" ", ".") if PUZZLE_LINE.fullmatch(text) and text[54:].strip() else text
