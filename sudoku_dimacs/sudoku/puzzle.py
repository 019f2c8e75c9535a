"""A puzzle: a board and its givens."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from .board import Board, Box, Cell, Digit, Grid, rows
from .check import Violation, repeats
from .writing import as_grid, as_html

USUAL_SIZE = 9
MANY_CLASHES = 5  # one wrong given makes at most three


class Setter(NamedTuple):
    """What else a setter's file has. Such a file may hold rules that no program can read."""

    unread: tuple[str, ...] = ()  # drawings and the like, by name
    solution: Grid = ()


@dataclass(frozen=True)
class Puzzle:
    board: Board
    givens: Grid
    name: str | None = None
    setter: Setter | None = field(default=None, compare=False)
    is_size_guessed: bool = field(default=False, compare=False, repr=False)  # from its cells

    def __str__(self) -> str:
        return as_grid(self.board, self.givens)

    def _repr_html_(self) -> str:
        return as_html(self.board, self.givens, self.givens, self.name)

    @classmethod
    def blank(cls, board: Board) -> "Puzzle":
        return cls(board, (0,) * len(board.cells))

    @property
    def rows(self) -> list[list[Digit]]:
        """The givens, row by row, with 0 for a blank."""
        return rows(self.givens)

    @property
    def given_cells(self) -> list[Cell]:
        return [cell for cell, digit in enumerate(self.givens) if digit]

    @cached_property
    def clashes(self) -> list[Violation]:
        """The pairs of givens that put a digit in a group twice."""
        return list(repeats(self.board, self.givens))

    def transposed_box(self) -> Box | None:
        """The box with height and width swapped, if the givens clash now and would not then."""
        height, width = self.board.box
        turned = replace(self, board=replace(self.board, box=(width, height)))
        return (width, height) if self.clashes and not turned.clashes else None

    def misreading_hint(self) -> str | None:
        """Why it may have no solution only because its file was misread."""
        n, (height, width) = self.board.size, self.board.box
        reading = f"it was read as a {n}x{n} grid with boxes of {height}x{width}"
        if self.is_size_guessed and len(self.clashes) >= MANY_CLASHES and not self.transposed_box():
            pairs = f"{len(self.clashes):,} pairs of givens clash"
            return f"{reading}, in which {pairs}, so the file may have been misread"
        return reading if self.is_size_guessed and n != USUAL_SIZE else None

    def with_given(self, cell: Cell, digit: Digit) -> "Puzzle":
        return replace(self, givens=(*self.givens[:cell], digit, *self.givens[cell + 1 :]))

    def only_givens_in(self, cells: Iterable[Cell]) -> "Puzzle":
        """This puzzle with only these cells' givens."""
        kept = set(cells)
        givens = tuple(digit if cell in kept else 0 for cell, digit in enumerate(self.givens))
        return replace(self, givens=givens)
