"""Reading puzzles as people save them. The rules are in docs/input.md.

formats/   a module for each format that has a signature, such as JSON or a workbook
plain/     the guessing that plain text needs; a format that holds a table hands it over
cells      which digit each written cell stands for
builder    from cells to a puzzle
jigsaw     a puzzle and a map of regions become one; samurai is what must not become one

A reader yields each puzzle that it finds, and an error for each that it cannot read, and goes on.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..errors import InputError
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import Symbols
from ..text import Source
from .builder import Builder
from .formats import read_any
from .jigsaw import with_regions

MAX_FAILURES = 100  # before the first puzzle; after more, this is some other kind of file
MAX_SOLUTION_WARNINGS = 10  # of one kind, for one file


class Entry(NamedTuple):
    source: Source
    line: int
    number: int  # from 1, counting the bad entries too
    puzzle: Puzzle | InputError
    is_a_solution: bool = False  # of the entry before it


def read_entries(
    source: Source, box: Box | None = None, symbols: Symbols | None = None
) -> Iterator[Entry]:
    """The file's puzzles, as a stream. There is always an entry, if only to say what is wrong."""
    builder, number, solutions, any_read = Builder(source, box, symbols), 0, 0, False
    before: Puzzle | InputError | None = None
    try:
        for number, (line, puzzle) in enumerate(with_regions(builder, read_any(builder)), 1):
            is_a_solution = _fills(puzzle, before)
            solutions, before = solutions + is_a_solution, puzzle
            if is_a_solution and solutions <= MAX_SOLUTION_WARNINGS:
                more = "; no more of these are named" if solutions == MAX_SOLUTION_WARNINGS else ""
                builder.warn(line, f"this full grid is the solution of the puzzle above it{more}")
            yield Entry(source, line, number, puzzle, is_a_solution)
            any_read = any_read or isinstance(puzzle, Puzzle)
            if number == MAX_FAILURES and not any_read:
                raise source.error(line, f"stopped, as none of the first {number} entries was read")
        if not number:
            tip = "write a puzzle as 9 rows of 9 cells or one line of 81, with . for a blank"
            raise source.error(0, "there is no puzzle here", tip)
    except InputError as error:
        yield Entry(source, 0, number + 1, error)


def _fills(grid: object, puzzle: object) -> bool:
    if not isinstance(grid, Puzzle) or not isinstance(puzzle, Puzzle) or 0 in grid.givens:
        return False
    is_open = len(grid.givens) == len(puzzle.givens) and 0 in puzzle.givens
    return is_open and grid.only_givens_in(puzzle.given_cells).givens == puzzle.givens
