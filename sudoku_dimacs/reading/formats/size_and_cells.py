"""Read a puzzle that is written as its size and then all its cells, with no rows.

The numbers may be on one line, or each on a line of its own. A 9x9 may state its size as "9" or
"9 9", or by its box, as "3" or "3 3". With one cell to a line, the size may be left out.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from math import isqrt

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine, fills_a_grid

WORD = re.compile(r"[^\s,;:]+")  # a cell, or a number of the size


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield a puzzle or an error for each long line, and for each long column of single cells.

    A line that is a whole grid without a size is skipped, because that is plain text.
    """
    rows = ((number, WORD.findall(text)) for number, text in lines if not _is_skipped(text))
    for is_a_column, run in groupby(rows, lambda row: _is_one_cell(row[1])):
        block = list(run)
        if is_a_column:
            if len(block) >= MIN_SIZE**2:
                yield _puzzle(builder, block[0][0], [words[0] for _, words in block])
        else:
            for line, words in block:
                if len(words) >= MIN_SIZE**2 and not fills_a_grid(len(words)):
                    yield _puzzle(builder, line, words)


def _is_skipped(text: str) -> bool:
    """Return True for a blank line or a comment."""
    return text.strip()[:1] in ("", "#", "%")


def _is_one_cell(words: list[str]) -> bool:
    return len(words) == 1 and len(words[0]) <= 2


def _puzzle(builder: Builder, line: int, words: list[str]) -> PuzzleAtLine:
    """Return the puzzle in the last n*n words, or an error if the words before are not its size."""
    n = isqrt(len(words))
    size, cells = words[: len(words) - n * n], words[-n * n :]
    numbers = [int(word) if word.isdecimal() and len(word) < 4 else 0 for word in size[:3]]
    states_the_box = numbers and numbers[0] * numbers[-1] == n
    states_the_side = all(number == n for number in numbers)
    if not fills_a_grid(n * n) or len(size) > 2 or not (states_the_box or states_the_side):
        cause = f"these {len(words):,} numbers are not a size followed by a grid of that size"
        return builder.error(line, cause)
    if size:
        builder.note(line, f"read '{' '.join(size)}' as the size of a {n}x{n} grid")
    return builder.puzzle(cells, [line], None)
