"""Read puzzles from files, in whatever layout people have saved them.

The rest of the program calls `read_entries`. docs/input.md tells users what it accepts.

formats/        chooses the reader for a file, and has one for each format, such as JSON
plain/          reads plain text; a format that holds a table also passes that table here
cells           works out which digit each written cell stands for
builder         makes a `Puzzle` of the cells that a reader has found
jigsaw          joins a puzzle and the map of its regions
samurai         recognises five overlapping grids, so that they can be refused by name
overwriting     looks at what a file holds, before a command writes over it

A *reader* is a function that yields the puzzles in some lines of text. For a puzzle that it cannot
read, it yields an InputError and goes on. It raises the error only to give up on the whole file.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..errors import InputError
from ..sat.recognising import is_formula
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import Symbols
from ..text import Source
from .builder import Builder
from .formats import read_any
from .jigsaw import with_regions

MAX_FAILURES = 100  # a file that starts with this many bad entries is not a puzzle file
MAX_SOLUTION_WARNINGS = 10  # how often we warn, in one file, that a solution follows its puzzle


class Entry(NamedTuple):
    """One puzzle of a file, or the error that stands in its place."""

    source: Source
    line: int  # where the entry starts, or 0 if an error stopped the reading of the file
    number: int  # its position in the file, from 1; entries that are errors count too
    puzzle: Puzzle | InputError
    is_a_solution: bool = False  # True for a full grid that keeps the previous entry's givens
    is_a_formula: bool = False  # True if `source` holds a formula, which is still unread


def read_entries(
    source: Source, box: Box | None = None, symbols: Symbols | None = None
) -> Iterator[Entry]:
    """Yield an entry for each puzzle in the source, reading the source as the entries are used.

    `box` and `symbols` are the user's --box and --symbols. No InputError is raised: an error is
    yielded as an entry. So there is always at least one entry, even for an empty file. A formula
    gives one entry, with an error for the commands that need a puzzle.

    >>> [entry] = read_entries(Source.of("....3..1.....24."))
    >>> entry.puzzle.rows
    [[0, 0, 0, 0], [3, 0, 0, 1], [0, 0, 0, 0], [0, 2, 4, 0]]
    """
    number, solutions, any_read = 0, 0, False
    previous: Puzzle | InputError | None = None
    try:
        holds_a_formula, unread = source.peek(is_formula)
        if holds_a_formula:
            cause, tip = "this is a formula, not a puzzle", "give it to run, solve or count"
            yield Entry(unread, 0, 1, source.error(0, cause, tip), is_a_formula=True)
            return
        builder = Builder(unread, box, symbols)
        for number, (line, puzzle) in enumerate(with_regions(builder, read_any(builder)), 1):
            is_a_solution = _completes(puzzle, previous)
            previous = puzzle
            if is_a_solution:
                solutions += 1
                _warn_of_solution(builder, line, solutions)
            yield Entry(source, line, number, puzzle, is_a_solution)
            any_read = any_read or isinstance(puzzle, Puzzle)
            if number == MAX_FAILURES and not any_read:
                cause = f"stopped here, because none of the first {number} entries could be read"
                raise source.error(line, cause)
        if not number:
            tip = "write a puzzle as 9 rows of 9 cells or one line of 81, with . for a blank"
            raise source.error(0, "there is no puzzle here", tip)
    except InputError as error:
        yield Entry(source, 0, number + 1, error)


def _completes(grid: object, puzzle: object) -> bool:
    """Return True if `grid` is `puzzle` with all its blanks filled. The rules are not checked."""
    if not isinstance(grid, Puzzle) or not isinstance(puzzle, Puzzle) or 0 in grid.givens:
        return False
    if len(grid.givens) != len(puzzle.givens) or 0 not in puzzle.givens:
        return False
    return grid.only_givens_in(puzzle.given_cells).givens == puzzle.givens


def _warn_of_solution(builder: Builder, line: int, count: int) -> None:
    """Warn that the grid on this line is the solution of the puzzle above it.

    `count` is the number of such grids so far, including this one. Only the first few get a
    warning.
    """
    message = "this full grid is the solution of the puzzle above it"
    if count < MAX_SOLUTION_WARNINGS:
        builder.warn(line, message)
    elif count == MAX_SOLUTION_WARNINGS:
        builder.warn(line, f"{message}; further solutions get no warning")
