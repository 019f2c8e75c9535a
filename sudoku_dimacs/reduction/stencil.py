"""The reduced formulas of many puzzles on one board, written several times as fast.

The families list the empty board's constraints once. A puzzle's clauses are those constraints
with its givens worked out: one with a given drops out, as do the variables that they rule out.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain, combinations, filterfalse
from operator import getitem, itemgetter

from ..sudoku.board import Board
from ..sudoku.puzzle import Puzzle
from .families import ALL_FOUR
from .linear import textbook
from .numbering import Numbering

LARGEST_STENCIL = 16  # above this, listing all the variables costs more than it saves


class Stencil:
    def __init__(self, board: Board) -> None:
        var = Numbering(Puzzle.blank(board), textbook(board.size)["cell"])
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
        self.pairs = [_pairs(size) for size in range(board.size + 1)]

    def text(self, var: Numbering) -> str:
        """The clauses of `Formula.text` for this reduced numbering, if no givens clash."""
        sets: list[list[str]] = [[] for _ in self.indexes]
        for cell, variables in var.in_cell.items():
            sets_with = self.sets_with[cell]
            for digit, variable in variables.items():
                halves = f"-{variable} ", f"-{variable} 0\n"  # of "not a or not b"
                for index in sets_with[digit]:
                    sets[index] += halves
        settled = set(chain.from_iterable(map(getitem, self.sets_with, var.puzzle.givens)))
        at_least_one, at_most_one = list[str](), list[str]()
        for index in filterfalse(settled.__contains__, self.indexes):
            pieces = sets[index]
            at_least_one += pieces[::2]
            at_least_one.append("0\n")
            at_most_one += self.pairs[len(pieces) // 2](pieces)
        return "".join(at_least_one).replace("-", "") + "".join(at_most_one)


@lru_cache(maxsize=16)
def stencil_of(board: Board) -> Stencil:
    return Stencil(board)


def _pairs(size: int) -> Callable[[list[str]], Iterable[str]]:
    """From the two halves of so many variables, this picks "not a or not b" for each pair."""
    places = [place for a, b in combinations(range(size), 2) for place in (2 * a, 2 * b + 1)]
    return itemgetter(*places) if places else itemgetter(slice(0))
