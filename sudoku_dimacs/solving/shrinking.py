"""Find givens that are enough for something, and of which none can be dropped."""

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
    """Try dropping each item, and several at a time while that goes well.

    With givens, more are never less, so one that was needed once is still needed at the end.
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
    """For a puzzle with no solution: givens that have none together, but do without any one."""

    def conflict(cells: list[Cell]) -> bool:
        return solve_one(puzzle.only_givens_in(cells), Recipe(), solver).status == "unsolvable"

    clash = first_clash(puzzle)
    if clash and not puzzle.board.rules and not puzzle.board.regions:
        return sorted(clash.cells)  # two cells, and one given alone is never too many
    return sorted(shrink(clash.cells if clash else puzzle.given_cells, conflict))
