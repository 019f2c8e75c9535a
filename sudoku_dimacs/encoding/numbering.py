"""One variable for each candidate: it is true when that cell holds that digit."""

from collections.abc import Iterator
from functools import cached_property

from ..sat.at_most_one import Helper
from ..sat.constraints import FALSE, TRUE
from ..sudoku.board import Cell, Digit, Group
from ..sudoku.puzzle import Puzzle
from .linear_numbering import Linear


class Numbering:
    """A linear numbering: every digit is a candidate in every cell.

    Variables start after `offset`, so that several puzzles can share a file.
    """

    def __init__(self, puzzle: Puzzle, linear: Linear, offset: int = 0) -> None:
        self.puzzle, self.board = puzzle, puzzle.board
        self.linear, self.offset = linear, offset
        self.helpers: list[Helper] = []
        self._named: dict[str, int] = {}

    @cached_property
    def last_candidate(self) -> int:
        return self.offset + self.linear.last(self.board.size)

    def candidate_counts(self) -> list[int]:
        """How many candidates each cell has. This is known before a variable is made."""
        return [self.board.size] * len(self.board.cells)

    @cached_property
    def in_cell(self) -> dict[Cell, dict[Digit, int]]:
        """For each cell, the variable of each digit that it may hold."""
        variables = (self.offset + each for each in self.linear.variables(self.board.size))
        return {cell: {d: next(variables) for d in self.board.digits} for cell in self.board.cells}

    @cached_property
    def in_group(self) -> list[tuple[Group, dict[Digit, list[int]]]]:
        """For each group and each digit that it needs, the variables that would put it there."""
        in_cell, found = self.in_cell, []
        for group, digits in zip(self.board.groups, self._needed(), strict=True):
            places: dict[Digit, list[int]] = {digit: [] for digit in digits}
            for cell in group.cells:
                if cell in in_cell:
                    for digit, variable in in_cell[cell].items():
                        places[digit].append(variable)
            found.append((group, places))
        return found

    def _needed(self) -> list[tuple[Digit, ...]]:
        return [tuple(self.board.digits)] * len(self.board.groups)

    def __call__(self, cell: Cell, digit: Digit) -> int:
        """The variable for "this cell holds this digit", or TRUE or FALSE if that is settled."""
        if cell in self.in_cell:
            return self.in_cell[cell].get(digit, FALSE)
        return TRUE if self.puzzle.givens[cell] == digit else FALSE

    def candidates(self) -> Iterator[tuple[int, Cell, Digit]]:
        for cell, variables in self.in_cell.items():
            for digit, variable in variables.items():
                yield variable, cell, digit

    @cached_property
    def variables(self) -> list[int]:
        """Those of the cells."""
        return [variable for variable, _, _ in self.candidates()]

    def new_helper(self, helper: Helper) -> int:
        """A variable that stands for no candidate. It comes after all that do."""
        self.helpers.append(helper)
        return self.last

    def helper(self, helper: Helper) -> int:
        """The helper of this name, which is new only the first time."""
        if helper.name not in self._named:
            self._named[helper.name] = self.new_helper(helper)
        return self._named[helper.name]

    @property
    def last(self) -> int:
        return self.last_candidate + len(self.helpers)
