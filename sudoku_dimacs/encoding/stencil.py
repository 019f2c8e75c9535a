"""A speed trick: write the reduced formulas of many puzzles on one board several times as fast.

You can skip this module. `Stencil(board).text(var)` has the same clauses as the plain
`Formula(puzzle, Recipe("reduced")).text()`, in another order, and a test holds it to that.

All classic rules say "exactly one" of some *set* of variables, such as the digits of a cell. A
stencil lists the empty board's sets once. For each puzzle, it drops the sets that a given already
satisfies, and writes the others with only the variables that are left.

Here only r1c1 and r1c2 are empty. Each has one candidate, and these are the variables 1 and 2. Of
the board's 64 sets, eight have no given: the two cells, and the digits 1 and 2 in their row, their
column and their box.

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
MARKS = b"- 0\n"  # the characters of a clause, apart from its variables


class Stencil:
    """An empty board's "exactly one" sets of variables, from which each puzzle's clauses are made.

    The sets are numbered, and `sets_with[cell][digit]` lists the numbers of those that have the
    variable for that digit in that cell.
    """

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
        """Return the DIMACS clauses of the puzzle that has this reduced numbering.

        The puzzle's givens must not clash, because no empty clause is written for that.
        """
        width = len(str(var.last))
        sets, form = [MARKS] * len(self.indexes), b"%%-%dd" % width
        for cell, variables in var.in_cell.items():
            sets_with = self.sets_with[cell]
            for digit, variable in variables.items():
                spelled = form % variable
                for index in sets_with[digit]:
                    sets[index] += spelled
        satisfied = set(chain.from_iterable(map(getitem, self.sets_with, var.puzzle.givens)))
        remaining = (sets[index] for index in self.indexes if index not in satisfied)
        templates = _templates(width)
        return b"".join(
            [templates[len(each)].translate(each.ljust(256)) for each in remaining]
        ).decode()


@lru_cache(maxsize=16)
def stencil_of(board: Board) -> Stencil:
    """Return the board's stencil, which is made only once."""
    return Stencil(board)


@cache
def _templates(width: int) -> dict[int, bytes]:
    """Return a template for the clauses of "exactly one", for each length that a set can have.

    A set is stored as MARKS followed by its variables, each `width` characters wide. Each byte of a
    template is a position in that string. So `bytes.translate`, which replaces each byte by the
    character at that position, writes all clauses of the set in one call:

    >>> written = MARKS + b"789"
    >>> _templates(width=1)[len(written)].translate(written.ljust(256)).decode().splitlines()
    ['7 8 9 0', '-7 -8 0', '-7 -9 0', '-8 -9 0']
    """
    minus, space, zero, newline = range(len(MARKS))
    templates = {}
    for size in range(MAX_STENCIL_SIZE + 1):
        end = len(MARKS) + size * width
        xs = [[*range(start, start + width), space] for start in range(len(MARKS), end, width)]
        clauses = [chain(*xs), *([minus, *a, minus, *b] for a, b in combinations(xs, 2))]
        templates[end] = b"".join(bytes([*clause, zero, newline]) for clause in clauses)
    return templates
