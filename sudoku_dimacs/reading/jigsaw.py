"""Join a puzzle and the map of its regions into a jigsaw Sudoku.

A jigsaw has regions of any shape in place of boxes. It is often saved as two grids: the givens, and
a *map* that names the region of each cell.

    1 . . 4      A A A B
    . . . .      A B B B
    . 3 . .      C D D D
    . . . .      C C C D

The readers of the file formats know nothing of maps, and yield a map as if it were one more puzzle.
`with_regions` finds the maps among what they yield.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from math import isqrt

from ..errors import InputError
from ..sudoku.board import Board
from ..sudoku.puzzle import Puzzle
from .builder import Builder, NoBoxes, PuzzleAtLine

# A map still counts as one if a region has this many cells too many, so that we can report that.
MAX_EXTRA_CELLS = 2


def is_a_region_map(cells: Sequence[Hashable]) -> bool:
    """Return True if these n*n cells look like a map of regions, and not like a Sudoku.

    A map has n names, each in about n cells, and neighbouring cells often have the same name. In a
    Sudoku, neighbouring cells never hold the same digit.

    >>> is_a_region_map("AAAB" "ABBB" "CDDD" "CCCD"), is_a_region_map("1234" "3412" "2143" "4321")
    (True, False)
    """
    n = isqrt(len(cells))
    if cells[0] not in (cells[1], cells[n]) or cells.count(cells[0]) > n + MAX_EXTRA_CELLS:
        return False  # the first cell alone rules out nearly every puzzle, and does so quickly
    sizes = Counter(cells).values()
    same_as_left = sum(cells[at] == cells[at - 1] for at in range(n * n) if at % n)
    same_as_above = sum(cells[at] == cells[at - n] for at in range(n, n * n))
    has_patches = (
        same_as_left > 0 and same_as_above > 0 and 2 * (same_as_left + same_as_above) >= n * n
    )
    return len(sizes) == n and max(sizes) <= n + MAX_EXTRA_CELLS and has_patches


def with_regions(builder: Builder, found: Iterator[PuzzleAtLine]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles, each joined with its map of regions if it has one.

    A map belongs to the puzzle above it. But if the file starts with a map, then each map belongs
    to all the puzzles between it and the next map.
    """
    waiting: list[PuzzleAtLine] = []  # the last entry, until the next shows whether it has a map
    map_above: PuzzleAtLine | None = None  # the latest map, in a file that starts with one
    try:
        for index, entry in enumerate(found):
            grid = _puzzle_in(entry)
            if not grid or not is_a_region_map(grid.givens):
                yield from (each for each in waiting if each is not map_above)
                waiting = [_jigsaw(builder, entry, map_above) if map_above else entry]
            elif map_above or index == 0:
                yield from waiting
                waiting, map_above = [entry], entry
            else:
                yield _jigsaw(builder, waiting.pop(), entry) if waiting else entry
    except InputError:
        yield from waiting
        raise
    yield from waiting


def _puzzle_in(entry: PuzzleAtLine) -> Puzzle | None:
    """Return the entry's puzzle, or None if the entry is an error.

    A grid that was refused only because its size has no boxes, such as a 7x7, is returned too. A
    jigsaw needs no boxes.
    """
    found = entry[1].puzzle if isinstance(entry[1], NoBoxes) else entry[1]
    return found if isinstance(found, Puzzle) else None


def _jigsaw(builder: Builder, entry: PuzzleAtLine, map_entry: PuzzleAtLine) -> PuzzleAtLine:
    """Return the puzzle as a jigsaw with the map's regions, or an error if they do not fit."""
    puzzle, region_map, line = _puzzle_in(entry), _puzzle_in(map_entry), map_entry[0]
    if not puzzle or not region_map:
        return entry
    board, n = region_map.board, puzzle.board.size
    if board.size != n:
        return builder.error(line, f"this map of regions does not fit the {n}x{n} puzzle beside it")
    regions = tuple(
        tuple(cell for cell in board.cells if region_map.givens[cell] == name)
        for name in dict.fromkeys(region_map.givens)
    )
    for region in regions:
        if len(region) != n:
            place = board.name[region[0]]
            return builder.error(line, f"the region at {place} has {len(region)} cells, not {n}")
    builder.note(line, "read this grid as the map of a jigsaw's regions")
    jigsaw = Board((1, n), puzzle.board.symbols, regions, puzzle.board.rules)
    return entry[0], replace(puzzle, board=jigsaw, is_size_guessed=False)
