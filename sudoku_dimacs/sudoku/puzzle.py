"""A puzzle, which is a board together with its givens."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from .board import Board, Box, Cell, Digit, Grid, rows
from .check import Violation, repeats
from .writing import as_grid, as_html

USUAL_SIZE = 9
CLASHES_OF_A_MISREAD_FILE = 5  # one mistyped given makes at most three clashes


class Setter(NamedTuple):
    """What a file from a puzzle editor such as f-puzzles holds besides the givens and the rules.

    A *setter* is the author of a puzzle. Setters may only draw a rule, or state it in words, and we
    cannot read such a rule. So when we solve a puzzle that has a `Setter`, we also look for a
    second solution, which is the usual sign of a missing rule.
    """

    unread: tuple[str, ...] = ()  # the names of the parts that we could not read, such as drawings
    solution: Grid = ()  # the solution that the file states, if it does


@dataclass(frozen=True)
class Puzzle:
    """A Sudoku to solve. `givens` has a digit for each cell, and 0 where the cell is empty."""

    board: Board
    givens: Grid
    name: str | None = None
    setter: Setter | None = field(default=None, compare=False)
    # True if the file did not state the size, so that we went by the number of its cells.
    is_size_guessed: bool = field(default=False, compare=False, repr=False)

    def __str__(self) -> str:
        return as_grid(self.board, self.givens)

    def _repr_html_(self) -> str:
        """Return the table that a Jupyter notebook shows for this puzzle."""
        return as_html(self.board, self.givens, self.givens, self.name)

    @classmethod
    def blank(cls, board: Board) -> "Puzzle":
        """Return the puzzle on this board that has no givens."""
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
        """A violation for each given that repeats an earlier given in a group, such as a row.

        Two equal givens that share both a row and a box make two clashes, one for each group.
        """
        return list(repeats(self.board, self.givens))

    def transposed_box(self) -> Box | None:
        """Return the box with height and width swapped, if that ends all clashes, or else None.

        Givens *clash* if they repeat a digit in a group. A 6x6 puzzle that was made for boxes of
        3x2 has clashes when we read it with boxes of 2x3.
        """
        height, width = self.board.box
        transposed = replace(self, board=replace(self.board, box=(width, height)))
        return (width, height) if self.clashes and not transposed.clashes else None

    def misreading_hint(self) -> str | None:
        """Return a hint such as "it was read as a 6x6 grid with boxes of 2x3", or None.

        The hint goes into the message for a puzzle with no solution. There is one only if we may
        have misread the file: we guessed the size, and either that size is not 9 or many givens
        clash.
        """
        n, (height, width) = self.board.size, self.board.box
        how = f"it was read as a {n}x{n} grid with boxes of {height}x{width}"
        count = len({frozenset(clash.cells) for clash in self.clashes})  # each pair only once
        are_many = count >= CLASHES_OF_A_MISREAD_FILE
        if self.is_size_guessed and are_many and not self.transposed_box():
            pairs = f"{count:,} pairs of givens clash"
            return f"{how}, in which {pairs}, so the file may have been misread"
        return how if self.is_size_guessed and n != USUAL_SIZE else None

    def with_given(self, cell: Cell, digit: Digit) -> "Puzzle":
        """Return a copy of this puzzle in which this cell is given as this digit."""
        return replace(self, givens=(*self.givens[:cell], digit, *self.givens[cell + 1 :]))

    def only_givens_in(self, cells: Iterable[Cell]) -> "Puzzle":
        """Return a copy of this puzzle that keeps only the givens in these cells."""
        kept = set(cells)
        givens = tuple(digit if cell in kept else 0 for cell, digit in enumerate(self.givens))
        return replace(self, givens=givens)
