"""One variable for each candidate: it is true when that cell holds that digit."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import count

from ..sat.at_most_one import Helper
from ..sat.constraints import FALSE, TRUE
from ..sudoku.board import Board, Cell, Digit, Group
from ..sudoku.puzzle import Puzzle
from .linear_numbering import Linear, named_numberings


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


class ReducedNumbering(Numbering):
    """Only empty cells have candidates: the digits that are not given in any of their groups.

    They are numbered without gaps, in reading order. A set of digits is kept as the bits of an
    integer, with bit d for digit d.
    """

    def __init__(self, puzzle: Puzzle, offset: int = 0) -> None:
        super().__init__(puzzle, named_numberings(puzzle.board.size)["cell"], offset)
        groups_of, every_digit = _groups_of(self.board), (2 << self.board.size) - 2
        self._lacking = lacking = [every_digit] * len(self.board.groups)
        for cell, digit in enumerate(puzzle.givens):
            if digit:
                for group in groups_of[cell]:
                    lacking[group] &= ~(1 << digit)
        self._allowed: dict[Cell, int] = {}
        for cell, digit in enumerate(puzzle.givens):
            if not digit:
                allowed = every_digit
                for group in groups_of[cell]:
                    allowed &= lacking[group]
                self._allowed[cell] = allowed

    @cached_property
    def last_candidate(self) -> int:
        return self.offset + sum(self.candidate_counts())

    def candidate_counts(self) -> list[int]:
        return list(map(int.bit_count, self._allowed.values()))

    @cached_property
    def in_cell(self) -> dict[Cell, dict[Digit, int]]:
        numbers = count(self.offset + 1)
        return {
            cell: dict(zip(_digits(allowed), numbers))  # noqa: B905 (the numbers never end)
            for cell, allowed in self._allowed.items()
        }

    def _needed(self) -> list[tuple[Digit, ...]]:
        return list(map(_digits, self._lacking))


class ListedWithGivens(ReducedNumbering):
    """Some other encoders list a given cell too, with its one digit."""

    def __init__(self, puzzle: Puzzle, offset: int = 0) -> None:
        super().__init__(puzzle, offset)
        self._allowed = {c: self._allowed.get(c, 1 << d) for c, d in enumerate(puzzle.givens)}

    def _needed(self) -> list[tuple[Digit, ...]]:
        return Numbering._needed(self)


@lru_cache(maxsize=4096)
def _digits(bits: int) -> tuple[Digit, ...]:
    digits = []
    while bits:  # a large grid's cell has few digits left, so go from each to the next
        digits.append(bits.bit_length() - 1)
        bits -= 1 << digits[-1]
    return tuple(reversed(digits))


@lru_cache(maxsize=16)
def _groups_of(board: Board) -> list[list[int]]:
    """For each cell, the positions of its groups in `board.groups`."""
    found: list[list[int]] = [[] for _ in board.cells]
    for position, group in enumerate(board.groups):
        for cell in group.cells:
            found[cell].append(position)
    return found
