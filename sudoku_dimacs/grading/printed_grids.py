"""Find the grid in what a decoder printed, and say what is wrong with it."""

import re
import warnings
from collections.abc import Iterator
from itertools import islice

from ..encoding.variants import violations
from ..reading import read_entries
from ..sudoku.board import Grid, rows
from ..sudoku.check import changed_givens
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import CHARACTERS
from ..text import Source, listed

LONGEST_SEARCHED = 50_000  # characters, at the end of the output
COLOUR = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
SAYS_UNSAT = re.compile(r"unsat|unsolv|no solution|not (be )?solv", re.IGNORECASE)


def fault_of_solution(output: str, puzzle: Puzzle) -> str | None:
    """None if the output has a whole solution, in any usual layout and among any other text."""
    text = COLOUR.sub("", output[-LONGEST_SEARCHED:])
    if any(not _fault(grid, puzzle) for grid in _runs_of_digits(text, puzzle.board.size)):
        return None
    faults = [_fault(grid, puzzle) for grid in _grids(text, puzzle)]
    if faults:
        return faults[-1] if all(faults) else None
    n = puzzle.board.size
    return f"there is no {n}x{n} grid in its output" if text.strip() else "its output is empty"


def fault_of_refusal(output: str, puzzle: Puzzle) -> str | None:
    """For the result UNSAT. It may show the puzzle again, if it says that there is no solution."""
    text = COLOUR.sub("", output[-LONGEST_SEARCHED:])
    if any(grid != puzzle.givens or not SAYS_UNSAT.search(text) for grid in _grids(text, puzzle)):
        return "it prints a grid, although the result is UNSAT"
    return None


def _grids(text: str, puzzle: Puzzle) -> list[Grid]:
    with warnings.catch_warnings(action="ignore"):
        entries = list(islice(read_entries(Source.of(text), puzzle.board.box), 50))
    return [entry.puzzle.givens for entry in entries if isinstance(entry.puzzle, Puzzle)]


def _runs_of_digits(text: str, n: int) -> Iterator[Grid]:
    """Whatever stands between them, n*n digits in a row are no solution by chance."""
    digit = {symbol: number for number, symbol in enumerate(CHARACTERS[: n + 1])}
    characters = [digit[each] for each in text.upper() if each in digit]
    numbers = [int(each) for each in re.findall(r"[0-9]{1,3}", text)]
    for digits in (characters, numbers):
        for start in range(len(digits) - n * n + 1):
            starts_with_a_row = set(digits[start : start + n]) == set(range(1, n + 1))
            if starts_with_a_row and max(digits[start : start + n * n]) == n:
                yield tuple(digits[start : start + n * n])


def _fault(grid: Grid, puzzle: Puzzle) -> str | None:
    board = puzzle.board
    if blanks := [board.name[cell] for cell in board.cells if not grid[cell]]:
        return f"its grid leaves {listed(blanks, 3)} blank"
    if not (broken := _broken_rule(grid, puzzle)):
        return None
    turned = tuple(digit for column in zip(*rows(grid), strict=True) for digit in column)
    if not _broken_rule(turned, puzzle):
        return "its grid is the solution with rows and columns swapped"
    return f"in its grid, {broken}"


def _broken_rule(grid: Grid, puzzle: Puzzle) -> str | None:
    broken = (*violations(puzzle.board, grid), *changed_givens(puzzle.board, puzzle.givens, grid))
    return broken[0].message if broken else None
