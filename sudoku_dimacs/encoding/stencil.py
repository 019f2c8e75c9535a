"""The reduced formulas of many puzzles on one board, written several times as fast.

The families list the empty board's constraints once. A puzzle's clauses are those constraints
with its givens worked out: one with a given drops out, as do the variables that they rule out.

Here only r1c1 and r1c2 are empty, and each has one candidate, variables 1 and 2. Of the board's 64
sets, eight have no given: the two cells, and the digits 1 and 2 in their row, columns and box.

>>> from sudoku_dimacs.encoding.reduced_numbering import ReducedNumbering
>>> puzzle = Puzzle(Board((2, 2)), (0, 0, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1))
>>> Stencil(puzzle.board).text(ReducedNumbering(puzzle)).splitlines()
['1 0', '2 0', '1 0', '2 0', '1 0', '2 0', '1 0', '2 0']
"""

from collections import defaultdict
from functools import cache, lru_cache
from itertools import chain, combinations
from operator import getitem

from ..sudoku.board import Board
from ..sudoku.puzzle import Puzzle
from .families import ALL_FOUR
from .linear_numbering import named_numberings
from .numbering import Numbering

MAX_STENCIL_SIZE = 16  # above this, listing all the variables costs more than it saves
MARKS = b"- 0\n"


class Stencil:
    def __init__(self, board: Board) -> None:
        var = Numbering(Puzzle.blank(board), named_numberings(board.size)["cell"])
        # The families come in twos, which say "at least one" and "at most one" of the same sets.
        sets = list(dict.fromkeys(tuple(c.literals) for f in ALL_FOUR for c in f.constraints(var)))
        having = defaultdict(list)
        for index, variables in enumerate(sets):
            for variable in variables:
                having[variable].append(index)
        self.indexes = range(len(sets))
        self.sets_with = [
            [[], *map(having.__getitem__, var.in_cell[cell].values())] for cell in board.cells
        ]

    def text(self, var: Numbering) -> str:
        """The clauses of `Formula.text` for this reduced numbering, if no givens clash."""
        width = len(str(var.last))
        sets, form = [MARKS] * len(self.indexes), b"%%-%dd" % width
        for cell, variables in var.in_cell.items():
            sets_with = self.sets_with[cell]
            for digit, variable in variables.items():
                spelled = form % variable
                for index in sets_with[digit]:
                    sets[index] += spelled
        settled = set(chain.from_iterable(map(getitem, self.sets_with, var.puzzle.givens)))
        unsettled = (sets[index] for index in self.indexes if index not in settled)
        forms = _forms(width)
        return b"".join(
            [forms[len(each)].translate(each.ljust(256)) for each in unsettled]
        ).decode()


@lru_cache(maxsize=16)
def stencil_of(board: Board) -> Stencil:
    return Stencil(board)


@cache
def _forms(width: int) -> dict[int, bytes]:
    """The ready-made text of "exactly one" for each length of a set.

    A set is written as MARKS and then its variables, each so wide. A form says which of those
    characters goes where, so that one `translate` writes all of the set's clauses.

    >>> written = MARKS + b"789"
    >>> _forms(width=1)[len(written)].translate(written.ljust(256)).decode().splitlines()
    ['7 8 9 0', '-7 -8 0', '-7 -9 0', '-8 -9 0']
    """
    minus, space, zero, newline = range(len(MARKS))
    forms = {}
    for size in range(MAX_STENCIL_SIZE + 1):
        end = len(MARKS) + size * width
        xs = [[*range(start, start + width), space] for start in range(len(MARKS), end, width)]
        clauses = [chain(*xs), *([minus, *a, minus, *b] for a, b in combinations(xs, 2))]
        forms[end] = b"".join(bytes([*clause, zero, newline]) for clause in clauses)
    return forms
