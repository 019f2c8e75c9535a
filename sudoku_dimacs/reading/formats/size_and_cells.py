"""The size, and then all the cells: on one line, or one to a line."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from math import isqrt

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine, fills_a_grid

WORDS = re.compile(r"[^\s,;:]+")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    rows = ((number, WORDS.findall(text)) for number, text in lines if text.strip()[:1] not in "#%")
    for is_a_column, run in groupby(rows, lambda row: len(row[1]) == 1 and len(row[1][0]) <= 2):
        block = list(run)
        joined = [(block[0][0], [word for _, words in block for word in words])]
        for line, words in joined if is_a_column else block:
            if len(words) >= MIN_SIZE**2 and (is_a_column or not fills_a_grid(len(words))):
                yield _puzzle(builder, line, words)


def _puzzle(builder: Builder, line: int, words: list[str]) -> PuzzleAtLine:
    n = isqrt(len(words))
    size, cells = words[: len(words) - n * n], words[-n * n :]
    numbers = [int(word) if word.isdecimal() and len(word) < 4 else 0 for word in size[:3]]
    is_a_box = numbers and numbers[0] * numbers[-1] == n
    if not fills_a_grid(n * n) or len(size) > 2 or not (is_a_box or set(numbers) <= {n}):
        return builder.error(line, f"these {len(words):,} numbers are no size and a grid of it")
    if size:
        builder.note(line, f"took '{' '.join(size)}' for the size of a {n}x{n} grid")
    return builder.puzzle(cells, [line], None)
