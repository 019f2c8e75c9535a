"""A jigsaw is often saved as two grids: its givens, and a map with each cell's region.

1 . . 4      A A A B
. . . .      A B B B
. 3 . .      C D D D
. . . .      C C C D
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from math import isqrt

from ..errors import InputError
from ..sudoku.board import Board
from ..sudoku.puzzle import Puzzle
from .builder import Builder, NoBoxes, PuzzleAtLine

SLIPS = 2  # cells too many in a region, for a grid that was still meant as a map


def is_a_region_map(cells: Sequence[Hashable]) -> bool:
    """It has n symbols, each about n times and mostly beside itself. In a Sudoku, none ever is."""
    n = isqrt(len(cells))
    if cells[0] not in (cells[1], cells[n]) or cells.count(cells[0]) > n + SLIPS:
        return False
    sizes = Counter(cells).values()
    across = sum(cells[at] == cells[at - 1] for at in range(n * n) if at % n)
    down = sum(cells[at] == cells[at - n] for at in range(n, n * n))
    is_patchy = across > 0 and down > 0 and 2 * (across + down) >= n * n
    return len(sizes) == n and max(sizes) <= n + SLIPS and is_patchy


def with_regions(builder: Builder, found: Iterator[PuzzleAtLine]) -> Iterator[PuzzleAtLine]:
    """A map is for the puzzle above it. If the file starts with one, it is for those below it."""
    waiting: list[PuzzleAtLine] = []  # the last entry, until the next shows whether it has a map
    above: PuzzleAtLine | None = None
    try:
        for count, entry in enumerate(found):
            grid = _grid(entry)
            if not grid or not is_a_region_map(grid.givens):
                yield from (each for each in waiting if each is not above)
                waiting = [_jigsaw(builder, entry, above) if above else entry]
            elif above or not count:
                yield from waiting
                waiting, above = [entry], entry
            else:
                yield _jigsaw(builder, waiting.pop(), entry) if waiting else entry
    except InputError:
        yield from waiting
        raise
    yield from waiting


def _grid(entry: PuzzleAtLine) -> Puzzle | None:
    found = entry[1].puzzle if isinstance(entry[1], NoBoxes) else entry[1]
    return found if isinstance(found, Puzzle) else None


def _jigsaw(builder: Builder, entry: PuzzleAtLine, its_map: PuzzleAtLine) -> PuzzleAtLine:
    puzzle, names, line = _grid(entry), _grid(its_map), its_map[0]
    if not puzzle or not names:
        return entry
    board, n = names.board, puzzle.board.size
    if board.size != n:
        return builder.error(line, f"this map of regions does not fit the {n}x{n} puzzle beside it")
    regions = tuple(
        tuple(cell for cell in board.cells if names.givens[cell] == name)
        for name in dict.fromkeys(names.givens)
    )
    for region in regions:
        if len(region) != n:
            place = board.name[region[0]]
            return builder.error(line, f"the region at {place} has {len(region)} cells, not {n}")
    builder.note(line, "took this grid for the map of a jigsaw's regions")
    jigsaw = Board((1, n), puzzle.board.symbols, regions, puzzle.board.rules)
    return entry[0], replace(puzzle, board=jigsaw, is_size_guessed=False)
