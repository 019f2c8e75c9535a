"""Read the game ids of Solo, which is the Sudoku in Simon Tatham's collection of puzzles.

In the id 3x3:a2_3b8..., the box comes before the colon, and the cells come after it. A number is a
given, and _ separates two numbers. A letter is a run of blanks, from a for 1 to z for 26.

Letters after the box are options. The option x adds the rule that each diagonal holds every digit.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from string import ascii_lowercase

from ...sudoku.board import MAX_SIZE, Box, Rule
from ...sudoku.puzzle import Puzzle
from ...text import Line
from ..builder import Builder, PuzzleAtLine

# This captures the box's height and width, the options, the separator and the cells.
GAME_ID = re.compile(
    r"(?:^|#|\s)([0-9]{1,2})(?:x([0-9]{1,2})|(?=j))([a-z0-9]{0,9})(:|%3A|#)([\w,%]+)\s*$"
)
# The kinds of id that we cannot read, by the separator or the option that shows the kind.
UNSUPPORTED = {"#": "a seed, and not a puzzle", "j": "a jigsaw", "k": "a killer"}


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzle of each line that ends in a game id. An unsupported id raises InputError."""
    for line, text in lines:
        if game := GAME_ID.search(text):
            height, width, options, separator, cells = game.groups()
            options = re.sub(r"d.", "", options)  # d and the letter after it are the difficulty
            for mark in separator + options:
                if mark in UNSUPPORTED:
                    tip = "only classic and X puzzles are read: copy the id from Game > Specific"
                    raise builder.source.error(line, f"this Solo id is {UNSUPPORTED[mark]}", tip)
            yield _puzzle(builder, line, (int(height), int(width)), cells, "x" in options)


def _puzzle(builder: Builder, line: int, box: Box, text: str, has_diagonals: bool) -> PuzzleAtLine:
    """Return the puzzle whose cells `text` describes, or an error if they do not fit the box."""
    cells: list[str] = []
    for piece in re.findall(r"[0-9]+|[a-z]", text[: 4 * MAX_SIZE**2]):  # no true id is longer
        cells += [piece] if piece.isdigit() else ["."] * (ascii_lowercase.index(piece) + 1)
    if len(cells) != (wanted := (box[0] * box[1]) ** 2):
        return builder.error(line, f"this Solo id has {len(cells):,} cells, and needs {wanted}")
    _, puzzle = builder.puzzle(cells, [line], None, box)
    if has_diagonals and isinstance(puzzle, Puzzle):
        rules = tuple(Rule("diagonal", diagonal) for diagonal in puzzle.board.diagonals)
        puzzle = replace(puzzle, board=replace(puzzle.board, rules=rules))
    return line, puzzle
