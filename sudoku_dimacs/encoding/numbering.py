"""The variables of one puzzle, sorted in the two ways that the rules need: by cell and by group.

There is one variable for each *candidate*, which is one digit in one cell. `variables.py` has the
plain functions that give a candidate its number. A `Numbering` applies one of them to a puzzle.
It takes a cell as a single index from 0, so the cell 1 is r1c2:

>>> from sudoku_dimacs.encoding.linear_numbering import to_linear
>>> from sudoku_dimacs.sudoku.board import Board
>>> var = Numbering(Puzzle.blank(Board((2, 2))), to_linear("digit", 4))
>>> var(1, 3)  # r1c2=3
34
>>> var.in_cell[1]  # the variable of each digit in r1c2
{1: 2, 2: 18, 3: 34, 4: 50}
>>> group, places = var.in_group[0]
>>> group.name, places[3]  # the variables that would put a 3 in that group
('row 1', [33, 34, 35, 36])
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

from ..sat.at_most_one import Helper
from ..sat.constraints import FALSE, TRUE
from ..sudoku.board import Cell, Digit, Group
from ..sudoku.puzzle import Puzzle
from .linear_numbering import Linear


class Numbering:
    """The variables of a puzzle in which every digit is a candidate in every cell.

    All variables are raised by `offset`, so that several puzzles can share one formula. `groups`
    are the groups that get clauses, which are all of the board's unless --without leaves some out.
    """

    def __init__(
        self, puzzle: Puzzle, linear: Linear, offset: int = 0, groups: Sequence[Group] | None = None
    ) -> None:
        self.puzzle, self.board = puzzle, puzzle.board
        self.groups = self.board.groups if groups is None else groups
        self.linear, self.offset = linear, offset
        self.helpers: list[Helper] = []
        self._named: dict[str, int] = {}

    @cached_property
    def last_candidate(self) -> int:
        """The highest variable that stands for a candidate. Helper variables come after it."""
        return self.offset + self.linear.last(self.board.size)

    def candidate_counts(self) -> list[int]:
        """Return how many candidates each cell has, without making the tables of variables."""
        return [self.board.size] * len(self.board.cells)

    @cached_property
    def in_cell(self) -> dict[Cell, dict[Digit, int]]:
        """`in_cell[cell][digit]` is the variable for that digit in that cell.

        The `reduced` encoding leaves out the given cells, and the digits that the givens rule out.
        """
        variables = (self.offset + each for each in self.linear.variables(self.board.size))
        return {cell: {d: next(variables) for d in self.board.digits} for cell in self.board.cells}

    @cached_property
    def in_group(self) -> list[tuple[Group, dict[Digit, list[int]]]]:
        """A pair (group, places) for each row, column, box and region in `groups`.

        `places[digit]` lists the variables that put that digit into the group. The `reduced`
        encoding leaves out the digits that are given in the group.
        """
        in_cell, found = self.in_cell, []
        for group, digits in zip(self.groups, self._needed(), strict=True):
            places: dict[Digit, list[int]] = {digit: [] for digit in digits}
            for cell in group.cells:
                if cell in in_cell:
                    for digit, variable in in_cell[cell].items():
                        places[digit].append(variable)
            found.append((group, places))
        return found

    def _needed(self) -> list[tuple[Digit, ...]]:
        """Return, for each group, the digits that its clauses must place: here, all digits."""
        return [tuple(self.board.digits)] * len(self.groups)

    def __call__(self, cell: Cell, digit: Digit) -> int:
        """Return the variable for "this cell holds this digit".

        The `reduced` encoding has no variable where the givens decide that statement. Then return
        the constant TRUE or FALSE, which `simplify` removes from a constraint.
        """
        if cell in self.in_cell:
            return self.in_cell[cell].get(digit, FALSE)
        return TRUE if self.puzzle.givens[cell] == digit else FALSE

    def candidates(self) -> Iterator[tuple[int, Cell, Digit]]:
        """Yield (variable, cell, digit) for each candidate."""
        for cell, variables in self.in_cell.items():
            for digit, variable in variables.items():
                yield variable, cell, digit

    @cached_property
    def variables(self) -> list[int]:
        """The variables of all candidates, without any helper variables."""
        return [variable for variable, _, _ in self.candidates()]

    def new_helper(self, helper: Helper) -> int:
        """Return a new *helper variable*: one that a rule needs, and that is no digit in a cell.

        The argument describes what the variable means.
        """
        self.helpers.append(helper)
        return self.last

    def helper(self, helper: Helper) -> int:
        """Return the helper variable that is named `helper.name`. Make it if there is none yet."""
        if helper.name not in self._named:
            self._named[helper.name] = self.new_helper(helper)
        return self._named[helper.name]

    @property
    def last(self) -> int:
        """The highest variable so far, including the helpers."""
        return self.last_candidate + len(self.helpers)
