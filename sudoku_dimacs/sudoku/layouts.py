"""Write a puzzle as the text that a student's program is given.

A *layout* says where the spaces and the line breaks go. For a 4x4 with the blank ".":

rows     ....      line   ....3..1.....24.      spaced   . . . .
         3..1                                            3 . . 1
         and so on                                       and so on

The layout `loose` puts any whitespace between the cells. Above 9, a digit is written as a letter
from A on, except in the layout `spaced`.
"""

from random import Random
from typing import NamedTuple

from .board import rows
from .puzzle import Puzzle
from .symbols import CHARACTERS

LAYOUTS = ("line", "rows", "spaced", "loose")
DEFAULT_LAYOUT, DEFAULT_BLANK = "rows", "0"
MAX_PUZZLE_SIZE = 35  # the largest size at which each digit has a symbol of one character, 1 to Z
LOOSE_GAPS = ("", "", "", " ", " ", "  ", "\t", " \t", "\n", "\r\n", "\n\n", " \r\n\r\n")
# Further layouts, each like `rows` but with one kind of the whitespace of `loose`. Each has what
# stands between two cells, and what ends a row.
SINGLE_GAPS = {
    "spaces": (" ", " \n"),
    "tabs": ("\t", "\n"),
    "empty lines": ("", "\n\n"),
    "Windows' line ends (CRLF)": ("", "\r\n"),
}


class Spelling(NamedTuple):
    """One way to write a puzzle down: a layout, and a character for the empty cells."""

    layout: str
    blank: str  # the character of an empty cell


def as_text(puzzle: Puzzle, layout: str, blank: str) -> str:
    """Return the puzzle in this layout, with a line break at its end."""
    numbers = map(str, puzzle.board.digits)
    symbol = [blank, *(numbers if layout == "spaced" else CHARACTERS[1:])]
    if layout == "loose":
        return _with_loose_gaps([symbol[digit] for digit in puzzle.givens])
    gaps = {"line": ("", ""), "rows": ("", "\n"), "spaced": (" ", "\n"), **SINGLE_GAPS}
    between, end = gaps[layout]
    lines = [between.join(symbol[digit] for digit in row) for row in rows(puzzle.givens)]
    return end.join(lines) + (end or "\n")


def _with_loose_gaps(cells: list[str]) -> str:
    """Join the cells with every kind of gap, in an order that is jumbled but always the same."""
    gaps = [LOOSE_GAPS[at % len(LOOSE_GAPS)] for at in range(len(cells) - 1)]
    Random(0).shuffle(gaps)
    return "".join(cell + gap for cell, gap in zip(cells, [*gaps, "\n"], strict=True))
