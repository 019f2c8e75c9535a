"""The geometry of a Sudoku, as data. These words mean the same everywhere in the source:

word       meaning                                                   example in a 9x9
cell       one square, numbered from 0 in reading order              10, which is shown as r2c2
digit      what a cell holds: 1 to n, whatever symbols are written   5
candidate  one digit in one cell                                     r2c2=5
group      n cells that must hold every digit: a row, a column,      row 1 is the cells 0 to 8
           a box or a jigsaw region
grid       a digit for each cell in reading order, 0 for a blank     (5, 3, 0, 0, 7, ...)
given      a digit that the puzzle puts in a cell                    the 5 and the 3 above
board      everything about a puzzle except its givens               Board(box=(3, 3))
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import isqrt
from operator import itemgetter
from typing import Any, NamedTuple

from ..errors import InputError
from ..text import quoted

Cell = int
Digit = int
Grid = tuple[Digit, ...]
Box = tuple[int, int]  # height, width

MIN_SIZE, MAX_SIZE = 4, 256


class Group(NamedTuple):
    """A row, a column, a box or a jigsaw region: cells that must hold each digit exactly once."""

    kind: str  # row, column, box or region
    name: str  # such as "row 1"
    cells: tuple[Cell, ...]
    digits_in: Callable[[Grid], tuple[Digit, ...]]  # picks the digits of these cells from a grid


class Rule(NamedTuple):
    """One rule beyond the classic ones, such as one cage: Rule("killer", cells=(0, 1), total=3).

    What the cells and numbers mean is defined by the variant named `kind`, in `encoding/variants/`.
    """

    kind: str
    cells: tuple[Cell, ...] = ()
    total: int | None = None
    values: tuple[int, ...] = ()  # any other numbers that it has, such as a ratio


@dataclass(frozen=True)
class Board:
    """Everything about a puzzle except its givens: its boxes, symbols, regions and extra rules.

    A box that is one cell high or wide would only repeat a row or a column. So Board(box=(1, 5))
    has no boxes, and is a 5x5 Latin square.
    """

    box: Box
    symbols: tuple[str, ...] = ()  # how the user writes the digits, if not as numbers
    regions: tuple[tuple[Cell, ...], ...] = ()  # the cells of each region of a jigsaw
    rules: tuple[Rule, ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        """Tell `pickle` to send only the fields to a worker process, and not the cached tables."""
        return shared_board, (self.box, self.symbols, self.regions, self.rules)

    @cached_property
    def size(self) -> int:
        """The number n of rows, which is also the number of columns and of digits."""
        return self.box[0] * self.box[1]

    @cached_property
    def digits(self) -> range:
        return range(1, self.size + 1)

    @cached_property
    def cells(self) -> range:
        return range(self.size**2)

    @cached_property
    def symbol(self) -> tuple[str, ...]:
        """`symbol[digit]` is that digit as the user writes it, and `symbol[0]` is a blank."""
        return (".", *(self.symbols or map(str, self.digits)))

    @cached_property
    def name(self) -> tuple[str, ...]:
        """`name[cell]` is that cell as people read it, such as r1c2."""
        return tuple(f"r{row}c{column}" for row in self.digits for column in self.digits)

    @cached_property
    def boxes(self) -> list[tuple[Cell, ...]]:
        """The cells of each box, from the top left box to the bottom right one."""
        (height, width), n = self.box, self.size
        if 1 in self.box:
            return []
        corners = [(top, left) for top in range(0, n, height) for left in range(0, n, width)]
        return [self.box_at(top, left) for top, left in corners]

    def box_at(self, top: int, left: int) -> tuple[Cell, ...]:
        """Return the cells of a box-shaped area with this top row and left column, from 0."""
        (height, width), n = self.box, self.size
        return tuple((top + r) * n + left + c for r in range(height) for c in range(width))

    @cached_property
    def groups(self) -> list[Group]:
        """All groups: first the rows, then the columns, the boxes and the jigsaw regions."""
        n = self.size
        kinds: dict[str, Sequence[Sequence[Cell]]] = {
            "row": [self.cells[row * n : (row + 1) * n] for row in range(n)],
            "column": [self.cells[column::n] for column in range(n)],
            "box": self.boxes,
            "region": self.regions,
        }
        return [
            Group(kind, f"{kind} {number}", tuple(cells), itemgetter(*cells))
            for kind, groups in kinds.items()
            for number, cells in enumerate(groups, 1)
        ]

    @cached_property
    def areas(self) -> Sequence[tuple[Cell, ...]]:
        """The parts that the grid is cut into, each as its cells.

        These are the jigsaw regions if the board has any, or else its boxes, or else its rows.
        """
        return self.regions or self.boxes or [group.cells for group in self.groups[: self.size]]

    @cached_property
    def neighbours(self) -> list[tuple[Cell, Cell]]:
        """The pairs of cells that share an edge."""
        n = self.size
        beside = [(cell, cell + 1) for cell in self.cells if (cell + 1) % n]
        return beside + [(cell, cell + n) for cell in self.cells[:-n]]

    @cached_property
    def diagonals(self) -> tuple[tuple[Cell, ...], tuple[Cell, ...]]:
        """The diagonal from the top left corner, and the one from the top right."""
        n = self.size
        return tuple(self.cells[:: n + 1]), tuple(self.cells[n - 1 : -1 : n - 1])

    def peers(self, cell: Cell) -> list[Cell]:
        """Return the cells of each group that this cell is in, such as its row, column and box.

        The list includes the cell itself, and has a cell once for each group that they share.
        """
        return [peer for group in self.groups if cell in group.cells for peer in group.cells]

    def candidate_name(self, cell: Cell, digit: Digit) -> str:
        """Return the name of this digit in this cell, such as "r1c2=5"."""
        return f"{self.name[cell]}={self.symbol[digit]}"

    def candidate_named(self, name: str) -> tuple[Cell, Digit]:
        """Return the cell and the digit of a name such as "r1c2=5", or raise InputError."""
        cell, equals, digit = name.partition("=")
        if not equals:
            raise InputError(f"{quoted(name)} is not a digit in a cell", "write it as r1c3=2")
        return self.cell_named(cell.strip()), self.digit_named(digit.strip())

    def cell_named(self, name: str) -> Cell:
        """Return the cell of a name such as "r1c2", or raise InputError."""
        match = re.fullmatch(r"[rR]([0-9]{1,3})[cC]([0-9]{1,3})", name)
        if not match or not all(int(part) in self.digits for part in match.groups()):
            raise InputError(f"{quoted(name)} is not a cell from r1c1 to {self.name[-1]}")
        return (int(match[1]) - 1) * self.size + int(match[2]) - 1

    def cells_named(self, names: Sequence[str]) -> tuple[Cell, ...]:
        """Return the cells of these names. A cell that is named twice raises InputError."""
        cells = tuple(map(self.cell_named, names))
        if len(set(cells)) < len(cells):
            raise InputError(f"{quoted(' '.join(names))} names a cell twice")
        return cells

    def digit_named(self, symbol: str) -> Digit:
        """Return the digit that a symbol such as "5" or "a" stands for, or raise InputError."""
        for digit in self.digits:
            if self.symbol[digit].upper() == symbol.upper():
                return digit
        first, last = self.symbol[1], self.symbol[-1]
        raise InputError(f"{quoted(symbol)} is not a digit from {first} to {last}")


@lru_cache(maxsize=16)
def shared_board(*fields: Any) -> Board:
    """Return Board(*fields), and the very same object when it is asked for again.

    That way, the thousands of puzzles in a collection share one set of cached tables.
    """
    return Board(*fields)


def rows(grid: Grid) -> list[list[Digit]]:
    """Cut a grid into its rows."""
    n = isqrt(len(grid))
    return [list(grid[start : start + n]) for start in range(0, n * n, n)]


def usual_box(size: int) -> Box:
    """Return the squarest box that is no higher than wide: 2x3 for size 6, and 1x7 for size 7."""
    height = max(h for h in range(1, isqrt(size) + 1) if size % h == 0)
    return height, size // height


def box_shapes(size: int) -> list[Box]:
    """Return the (height, width) of every box that can tile a grid of this size, squarest first.

    >>> box_shapes(6), box_shapes(7)
    ([(2, 3), (3, 2)], [])
    """
    shapes = [(height, size // height) for height in range(2, size) if size % height == 0]
    return sorted(shapes, key=lambda box: (abs(box[0] - box[1]), box))


# The sizes that can be cut into boxes, which are those that are not prime.
SIZES = frozenset(n for n in range(MIN_SIZE, MAX_SIZE + 1) if usual_box(n)[0] > 1)


def box_for(size: int, box: Box | None) -> Box:
    """Return the box that the user asked for, or else the usual one for this size.

    Raise InputError if the size is out of range, or if the box does not fit it.
    """
    if not MIN_SIZE <= size <= MAX_SIZE:
        raise InputError(f"this grid is {size}x{size}; sizes go from {MIN_SIZE} to {MAX_SIZE}")
    if box and box[0] * box[1] != size:
        raise InputError(f"boxes of {box[0]}x{box[1]} do not fit a {size}x{size} grid")
    if not box and size not in SIZES:
        raise InputError(
            f"a {size}x{size} grid cannot be cut into boxes",
            f"for rows and columns alone, use --box 1x{size}",
        )
    return box or usual_box(size)


def parse_box(text: str) -> Box:
    """Return the height and the width in a text such as "2x3", or raise InputError."""
    match = re.fullmatch(r"([0-9]{1,3})[xX]([0-9]{1,3})", text)
    if not match or not MIN_SIZE <= int(match[1]) * int(match[2]) <= MAX_SIZE:
        raise InputError(
            f"{quoted(text)} is not a box of {MIN_SIZE} to {MAX_SIZE} cells",
            "give its height and width, such as 2x3",
        )
    return int(match[1]), int(match[2])
