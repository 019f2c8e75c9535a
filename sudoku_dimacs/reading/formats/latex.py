"""LaTeX: the `sudoku` package's bars, a `tabular`, or rows given with \\setrow."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from . import read_table

LAYOUT = re.compile(
    r"\\(begin|end|cline|color|cellcolor|textcolor|[hv]space|phantom|Xhline)(\{[^{}]*\})+"
)
MARKUP = re.compile(r"\\[a-zA-Z]+|\\[ ,;]|[{}$~]")
NUMBERED_ROW = re.compile(r"\\setrow\s*\{([0-9]+)\}\s*\{([^{}]*,[^{}]*)\}\s*$")


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    rows = (
        (number, row) for number, text in lines for row in _rows(text.partition("%")[0].strip())
    )
    for is_grid, run in groupby(rows, lambda row: len(row[1]) > MIN_SIZE):
        if is_grid:  # the logicpuzzle package numbers its rows from the bottom
            ordered = sorted(run, key=lambda row: -int(row[1][0] or 0))
            yield from read_table(builder, ((number, row[1:]) for number, row in ordered))


def _rows(text: str) -> Iterator[list[str]]:
    """Each row is its number, if it has one, and its cells. An empty one ends a grid."""
    if "\\begin" in text:
        yield []
    if numbered := NUMBERED_ROW.match(text):
        yield [numbered[1][:3], *MARKUP.sub("", numbered[2]).split(",")]
    elif text.startswith("\\setrow"):
        yield ["", *",".join(re.findall(r"\{([^{}]*)\}", text)).split(",")]
    elif bars := re.fullmatch(r"\|(.*)\|\s*\.", LAYOUT.sub("", text).strip()):
        yield ["", *MARKUP.sub("", bars[1]).split("|")]
    else:
        for row in re.split(r"\\\\(?:\[[^\]]{0,20}\])?", LAYOUT.sub("", text)):
            if "&" in row:
                yield ["", *MARKUP.sub("", row).split("&")]
    if "\\end" in text:
        yield []
