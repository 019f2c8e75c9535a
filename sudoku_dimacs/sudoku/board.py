"""The geometry of a Sudoku, as data. These words mean the same everywhere:

cell    one square, numbered from 0 in reading order and shown as r1c2
digit   what a cell holds: 1 to n, whatever symbols the user writes for them
group   n cells that must hold every digit: a row, a column, or a box or jigsaw region
grid    a digit for each cell, in reading order, with 0 for a blank
given   a digit that the puzzle puts in a cell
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
    kind: str  # row, column, box or region
    name: str
    cells: tuple[Cell, ...]
    digits_in: Callable[[Grid], tuple[Digit, ...]]  # what a grid holds in these cells


class Rule(NamedTuple):
    """One rule beyond the classic ones. The variant that `kind` names gives it its meaning."""

    kind: str
    cells: tuple[Cell, ...] = ()
    total: int | None = None
    values: tuple[int, ...] = ()  # any other numbers that it has, such as a ratio


@dataclass(frozen=True)
class Board:
    """All of a puzzle but its givens. Boxes one cell high would be the rows, and count as none."""

    box: Box
    symbols: tuple[str, ...] = ()  # how the user writes the digits, if not as numbers
    regions: tuple[tuple[Cell, ...], ...] = ()
    rules: tuple[Rule, ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        """Between processes, send the fields alone and share the tables below."""
        return shared_board, (self.box, self.symbols, self.regions, self.rules)

    @cached_property
    def size(self) -> int:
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
        (height, width), n = self.box, self.size
        if 1 in self.box:
            return []
        corners = [(top, left) for top in range(0, n, height) for left in range(0, n, width)]
        return [self.box_at(top, left) for top, left in corners]

    def box_at(self, top: int, left: int) -> tuple[Cell, ...]:
        (height, width), n = self.box, self.size
        return tuple((top + r) * n + left + c for r in range(height) for c in range(width))

    @cached_property
    def groups(self) -> list[Group]:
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
        """The jigsaw regions, or else the boxes, or else the rows."""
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

    def candidate_name(self, cell: Cell, digit: Digit) -> str:
        """This digit in this cell, as people read it, such as r1c2=5."""
        return f"{self.name[cell]}={self.symbol[digit]}"

    def candidate_named(self, name: str) -> tuple[Cell, Digit]:
        cell, equals, digit = name.partition("=")
        if not equals:
            raise InputError(f"{quoted(name)} is not a digit in a cell", "write it as r1c3=2")
        return self.cell_named(cell.strip()), self.digit_named(digit.strip())

    def cell_named(self, name: str) -> Cell:
        match = re.fullmatch(r"[rR]([0-9]{1,3})[cC]([0-9]{1,3})", name)
        if not match or not all(int(part) in self.digits for part in match.groups()):
            raise InputError(f"{quoted(name)} is not a cell from r1c1 to {self.name[-1]}")
        return (int(match[1]) - 1) * self.size + int(match[2]) - 1

    def cells_named(self, names: Sequence[str]) -> tuple[Cell, ...]:
        cells = tuple(map(self.cell_named, names))
        if len(set(cells)) < len(cells):
            raise InputError(f"{quoted(' '.join(names))} names a cell twice")
        return cells

    def digit_named(self, symbol: str) -> Digit:
        for digit in self.digits:
            if self.symbol[digit].upper() == symbol.upper():
                return digit
        first, last = self.symbol[1], self.symbol[-1]
        raise InputError(f"{quoted(symbol)} is not a digit from {first} to {last}")


@lru_cache(maxsize=16)
def shared_board(*fields: Any) -> Board:
    """A collection's puzzles need only one board, and one set of its tables, between them."""
    return Board(*fields)


def rows(grid: Grid) -> list[list[Digit]]:
    n = isqrt(len(grid))
    return [list(grid[start : start + n]) for start in range(0, n * n, n)]


def usual_box(size: int) -> Box:
    """The squarest box that is no higher than wide: 2x3 for 6, and 1x7 for a prime such as 7."""
    height = max(h for h in range(1, isqrt(size) + 1) if size % h == 0)
    return height, size // height


def box_shapes(size: int) -> list[Box]:
    """Every box that can tile a grid of this size, from the squarest on."""
    shapes = [(height, size // height) for height in range(2, size) if size % height == 0]
    return sorted(shapes, key=lambda box: (abs(box[0] - box[1]), box))


SIZES = frozenset(n for n in range(MIN_SIZE, MAX_SIZE + 1) if usual_box(n)[0] > 1)


def box_for(size: int, box: Box | None) -> Box:
    """The box of a grid of this size: the one asked for, or else the usual one."""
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
    match = re.fullmatch(r"([0-9]{1,3})[xX]([0-9]{1,3})", text)
    if not match or not MIN_SIZE <= int(match[1]) * int(match[2]) <= MAX_SIZE:
        raise InputError(
            f"{quoted(text)} is not a box of {MIN_SIZE} to {MAX_SIZE} cells",
            "give its height and width, such as 2x3",
        )
    return int(match[1]), int(match[2])
