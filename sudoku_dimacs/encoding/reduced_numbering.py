"""The numbering of the `reduced` encoding: only the candidates that the givens leave are variables.

If r1c1 is given as 5, then r1c1 needs no variables, and neither does the digit 5 anywhere else in
its row, column or box. `open_candidates` says this plainly. `ReducedNumbering` finds the same
candidates faster, by keeping each set of digits in the bits of an integer, and numbers them.
"""

from functools import cached_property, lru_cache
from itertools import count

from ..sudoku.board import Board, Cell, Digit
from ..sudoku.puzzle import Puzzle
from .linear_numbering import named_numberings
from .numbering import Numbering


def open_candidates(puzzle: Puzzle) -> dict[Cell, list[Digit]]:
    """Return, for each empty cell, the digits that are not given in any of the cell's groups."""
    board, givens = puzzle.board, puzzle.givens
    candidates = {}
    for cell in board.cells:
        if not givens[cell]:
            groups = [group for group in board.groups if cell in group.cells]
            taken = {givens[other] for group in groups for other in group.cells}
            candidates[cell] = [digit for digit in board.digits if digit not in taken]
    return candidates


class ReducedNumbering(Numbering):
    """Numbers the `open_candidates` of a puzzle from 1 without gaps, cell by cell in reading order.

    A set of digits is an integer here, in which bit d stands for digit d: {1, 3} is 0b1010.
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
        """Return, for each group, the digits that none of its givens supplies."""
        return list(map(_digits, self._lacking))


class ListedWithGivens(ReducedNumbering):
    """Like `ReducedNumbering`, but each given has a variable too, as some other encoders do it."""

    def __init__(self, puzzle: Puzzle, offset: int = 0) -> None:
        super().__init__(puzzle, offset)
        self._allowed = {c: self._allowed.get(c, 1 << d) for c, d in enumerate(puzzle.givens)}

    def _needed(self) -> list[tuple[Digit, ...]]:
        return Numbering._needed(self)


@lru_cache(maxsize=4096)
def _digits(bits: int) -> tuple[Digit, ...]:
    """Return the digits whose bits are set, from the lowest up: 0b1010 gives (1, 3)."""
    digits = []
    while bits:  # a large grid's cell has few digits left, so go from each to the next
        digits.append(bits.bit_length() - 1)
        bits -= 1 << digits[-1]
    return tuple(reversed(digits))


@lru_cache(maxsize=16)
def _groups_of(board: Board) -> list[list[int]]:
    """Return, for each cell, the positions of the cell's groups in `board.groups`."""
    found: list[list[int]] = [[] for _ in board.cells]
    for position, group in enumerate(board.groups):
        for cell in group.cells:
            found[cell].append(position)
    return found
