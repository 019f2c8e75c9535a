"""Shrink a list until no item can be dropped without losing some property.

`generate` uses this to drop givens while the solution stays unique. `explain` uses it to drop
givens while the puzzle stays unsolvable, which leaves the givens that are to blame.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..decoding.grid import first_clash
from ..encoding.recipe import Recipe
from ..sat.solver import Solver
from ..sudoku.board import Cell
from ..sudoku.puzzle import Puzzle
from .one_puzzle import solve_one

Item = TypeVar("Item")


def shrink(items: Sequence[Item], enough: Callable[[list[Item]], bool]) -> list[Item]:
    """Return a part of the items for which `enough` is True, and from which none can be dropped.

    `enough` must be True of the whole list, and adding items must never turn it False. After
    several items in a row could be dropped, we try to drop several at once, which saves calls of
    `enough`.

    >>> shrink([1, 2, 3, 4, 5], lambda some: 2 in some and 4 in some)
    [2, 4]
    """
    needed: list[Item] = []
    untried, streak = list(items), len(items)
    while untried:
        step = min(max(streak // 3, 1), len(untried))
        if enough(needed + untried[step:]):
            del untried[:step]
            streak += step
        elif step > 1:
            streak = step
        else:
            needed.append(untried.pop(0))
            streak = 0
    return needed


def conflicting_givens(puzzle: Puzzle, solver: Solver) -> list[Cell]:
    """Return the cells of some givens that cannot all be right, for a puzzle with no solution.

    These givens have no solution together, but leave out any one of them, and the others have one.
    """

    def conflict(cells: list[Cell]) -> bool:
        return solve_one(puzzle.only_givens_in(cells), Recipe(), solver).status == "unsolvable"

    clash = first_clash(puzzle)
    if clash and not puzzle.board.rules and not puzzle.board.regions:
        return sorted(clash.cells)  # under the classic rules, either of the two alone is solvable
    return sorted(shrink(clash.cells if clash else puzzle.given_cells, conflict))
