"""Find the grid in what a decoder printed, and say what is wrong with it."""

import re
import warnings
from collections.abc import Iterator
from itertools import chain, islice

from ...encoding.variants import violations
from ...reading import read_entries
from ...sudoku.board import Grid, rows
from ...sudoku.check import changed_givens
from ...sudoku.puzzle import Puzzle
from ...sudoku.symbols import CHARACTERS
from ...text import Source, listed, without_colours

LONGEST_SEARCHED = 50_000  # characters, at the end of the output
ANOTHER_SOLUTION = "its grid is a solution, but not the one that the model holds"
SAYS_UNSAT = re.compile(
    r"unsat|unsolv|(no|not|n't|without) (\w+ ){0,2}(sol[uv]|sat)|impossible|infeasible",
    re.I,
)


def fault_of_solution(output: str, puzzle: Puzzle, wanted: Grid | None = None) -> str | None:
    """None if the output has the solution that is wanted or, if none is, any solution."""
    if len(set(solutions_in(output, puzzle.only_givens_in([])))) > puzzle.board.size:
        return "it prints many grids"  # a few more can be read from one that is printed twice
    if any(wanted in (None, grid) for grid in solutions_in(output, puzzle)):
        return None
    if any(solutions_in(output, puzzle)):
        return ANOTHER_SOLUTION
    if faults := [_fault(grid, puzzle) for grid in grids_in(output, puzzle)]:
        return faults[-1]
    n = puzzle.board.size
    return f"there is no {n}x{n} grid in its output" if output.strip() else "its output is empty"


def fault_of_refusal(output: str, puzzle: Puzzle) -> str | None:
    """For the result UNSAT. It may show the puzzle again, if it says that there is no solution."""
    allowed = [puzzle.givens] if SAYS_UNSAT.search(_searched(output)) else []
    if any(grid not in allowed for grid in grids_in(output, puzzle)):
        return "it prints a grid, although the result is UNSAT"
    return None


def keeps_the_givens(output: str, puzzle: Puzzle) -> bool:
    """Whether it has a full grid with the puzzle's givens, be that a solution or not."""
    full = filter(all, chain(solutions_in(output, puzzle), grids_in(output, puzzle)))
    return any(not any(changed_givens(puzzle.board, puzzle.givens, grid)) for grid in full)


def solutions_in(output: str, puzzle: Puzzle) -> Iterator[Grid]:
    """In any usual layout, and among any other text."""
    grids = chain(_runs_of_digits(_searched(output), puzzle.board.size), grids_in(output, puzzle))
    return (grid for grid in grids if not _fault(grid, puzzle))


def grids_in(output: str, puzzle: Puzzle) -> Iterator[Grid]:
    """Right or wrong, and whole or not."""
    with warnings.catch_warnings(action="ignore"):
        entries = list(islice(read_entries(Source.of(_searched(output)), puzzle.board.box), 50))
    yield from (entry.puzzle.givens for entry in entries if isinstance(entry.puzzle, Puzzle))


def _searched(output: str) -> str:
    return without_colours(output[-LONGEST_SEARCHED:])


def _runs_of_digits(text: str, n: int) -> Iterator[Grid]:
    """Whatever stands between them, n*n digits in a row are no solution by chance."""
    for digits in _ways_to_read(text, n):
        for start in range(len(digits) - n * n + 1):
            starts_with_a_row = set(digits[start : start + n]) == set(range(1, n + 1))
            if starts_with_a_row and max(digits[start : start + n * n]) == n:
                yield tuple(digits[start : start + n * n])


def _ways_to_read(text: str, n: int) -> Iterator[list[int]]:
    """As characters or as numbers. A row may have a label, or another grid's row, beside it.

    Or each digit has its place before it: one number as in 'A1: 5', or two as in '(1, 1) = 5'.
    """
    digit = {symbol: number for number, symbol in enumerate(CHARACTERS[: n + 1])}
    lines = text.upper().splitlines()
    characters = [[digit[each] for each in line if each in digit] for line in lines]
    numbers = [[int(each) for each in re.findall(r"[0-9]{1,3}", line)] for line in lines]
    for in_lines in (characters, numbers):
        yield list(chain.from_iterable(in_lines))
        for end in (slice(-n, None), slice(n)):
            yield [each for digits in in_lines if len(digits) >= n for each in digits[end]]
    in_order = list(chain.from_iterable(numbers))
    yield from (in_order[start::step] for step in (2, 3) for start in range(step))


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
