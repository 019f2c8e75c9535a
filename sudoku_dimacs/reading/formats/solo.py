"""Game ids of Simon Tatham's Solo, as in 3x3:a2_3b8. A letter is a run of 1 to 26 blanks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from string import ascii_lowercase

from ...sudoku.board import MAX_SIZE, Rule
from ...sudoku.puzzle import Puzzle
from ...text import Line
from ..builder import Builder, PuzzleAtLine

GAME = re.compile(
    r"(?:^|#|\s)([0-9]{1,2})(?:x([0-9]{1,2})|(?=j))([a-z0-9]{0,9})(:|%3A|#)([\w,%]+)\s*$"
)
UNREAD = {"#": "a seed, and not a puzzle", "j": "a jigsaw", "k": "a killer"}


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    for line, text in lines:
        if game := GAME.search(text):
            height, width, options, mark, cells = game.groups()
            options = re.sub(r"d.", "", options)  # the difficulty
            if kind := next((UNREAD[each] for each in mark + options if each in UNREAD), None):
                tip = "Solo's classic and X puzzles are read, by the id under Game > Specific"
                raise builder.source.error(line, f"this Solo id is {kind}", tip)
            yield _puzzle(builder, line, (int(height), int(width)), cells, "x" in options)


def _puzzle(
    builder: Builder, line: int, box: tuple[int, int], text: str, is_x: bool
) -> PuzzleAtLine:
    cells: list[str] = []
    for piece in re.findall(r"[0-9]+|[a-z]", text[: 4 * MAX_SIZE**2]):
        cells += [piece] if piece.isdigit() else "." * (ascii_lowercase.index(piece) + 1)
    if len(cells) != (wanted := (box[0] * box[1]) ** 2):
        return builder.error(line, f"this Solo id has {len(cells):,} cells, and needs {wanted}")
    _, puzzle = builder.puzzle(cells, [line], None, box)
    if is_x and isinstance(puzzle, Puzzle):
        rules = tuple(Rule("diagonal", diagonal) for diagonal in puzzle.board.diagonals)
        puzzle = replace(puzzle, board=replace(puzzle.board, rules=rules))
    return line, puzzle
