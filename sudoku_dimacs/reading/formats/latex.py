r"""Read the grids in a LaTeX document. A row may be written in any of these ways:

|5|3| | |.             the sudoku package
5 & 3 & & \\           a tabular
\setrow{5}{3}{}{}      a macro with an argument for each cell
\setrow{4}{5,3,,}      the logicpuzzle package, which numbers its rows from the bottom
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ...sudoku.board import MIN_SIZE
from ...text import Line
from ..builder import Builder, PuzzleAtLine
from . import read_table

# Commands that are dropped together with their arguments, such as \cline{1-3}.
LAYOUT = re.compile(
    r"\\(begin|end|cline|color|cellcolor|textcolor|[hv]space|phantom|Xhline)(\{[^{}]*\})+"
)
MARKUP = re.compile(r"\\[a-zA-Z]+|\\[ ,;]|[{}$~]")  # without this, \textbf{5} is just 5
NUMBERED_ROW = re.compile(r"\\setrow\s*\{([0-9]+)\}\s*\{([^{}]*,[^{}]*)\}\s*$")
END_OF_ROW = re.compile(r"\\\\(?:\[[^\]]{0,20}\])?")  # \\ or \\[2pt]


class Row(NamedTuple):
    """One row of a grid. A row with no cells separates two grids."""

    line: int
    cells: list[str]
    number: int = 0  # its number from the bottom, if the document gives one


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles of the document. All that is not a row of a grid is ignored."""
    rows = (row for line, text in lines for row in _rows(line, text.partition("%")[0].strip()))
    for is_grid, run in groupby(rows, lambda row: len(row.cells) >= MIN_SIZE):
        if is_grid:
            from_the_top = sorted(run, key=lambda row: -row.number)
            yield from read_table(builder, ((row.line, row.cells) for row in from_the_top))


def _rows(line: int, text: str) -> Iterator[Row]:
    """Yield the rows on one line, and an empty row where an environment begins or ends."""
    if "\\begin" in text:
        yield Row(line, [])
    if numbered := NUMBERED_ROW.match(text):
        yield Row(line, MARKUP.sub("", numbered[2]).split(","), int(numbered[1][:3]))
    elif text.startswith("\\setrow"):
        arguments = re.findall(r"\{([^{}]*)\}", text)
        yield Row(line, ",".join(arguments).split(","))
    elif bars := re.fullmatch(r"\|(.*)\|\s*\.", LAYOUT.sub("", text).strip()):
        yield Row(line, MARKUP.sub("", bars[1]).split("|"))
    else:
        for row in END_OF_ROW.split(LAYOUT.sub("", text)):
            if "&" in row:
                yield Row(line, MARKUP.sub("", row).split("&"))
    if "\\end" in text:
        yield Row(line, [])
