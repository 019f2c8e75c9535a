"""Find the grid in what a student's program printed, and say what is wrong with it.

The program may print its grid in any usual layout, and among any other text. So we search for a
solution in many ways, and read the output as a puzzle file only to describe a wrong grid.
"""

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
from ...system.program_run import ProgramRun
from ...text import Source, listed, without_colours
from ..samples import Sample

MAX_SEARCHED_LENGTH = 50_000  # characters at the end of an output that are searched for a grid
ANOTHER_SOLUTION = "its grid is a solution, but not the one that the model holds"
# The words with which programs say that a puzzle has no solution.
SAYS_UNSAT = re.compile(
    r"unsat|unsolv|(no|not|n't|without) (\w+ ){0,2}(sol[uv]|sat)|impossible|infeasible",
    re.I,
)


def fault_in_output(run: ProgramRun, sample: Sample, wanted: Grid | None = None) -> str | None:
    """Return what is wrong with a run that should print the puzzle's solution, or None if nothing.

    If the grid `wanted` is given, no other solution will do. If the puzzle has no solution, the run
    must print no grid.
    """
    if not run.has_finished:
        return run.complaint
    if not sample.solution:
        return run.stack_trace or fault_of_refusal(run.output, sample.puzzle)
    fault = fault_of_solution(run.output, sample.puzzle, wanted)
    return fault if run.output.strip() else run.complaint or fault


def has_a_grid(run: ProgramRun, puzzle: Puzzle) -> bool:
    """Return True if the run has finished and printed a grid of this size, right or wrong."""
    grids = chain(solutions_in(run.output, puzzle), grids_in(run.output, puzzle))
    return run.has_finished and any(grids)


def has_a_full_grid(run: ProgramRun, puzzle: Puzzle) -> bool:
    """Return True if the run has finished and printed a grid with a digit in every cell."""
    return run.has_finished and keeps_the_givens(run.output, puzzle.only_givens_in([]))


def fault_of_solution(output: str, puzzle: Puzzle, wanted: Grid | None = None) -> str | None:
    """Return None if the output has the solution `wanted`, and else say what is wrong.

    If `wanted` is None, any solution of the puzzle will do.
    """
    if len(set(solutions_in(output, puzzle.only_givens_in([])))) > puzzle.board.size:
        return "it prints many grids"  # one grid that is printed twice can be read as a few more
    if any(wanted in (None, grid) for grid in solutions_in(output, puzzle)):
        return None
    if any(solutions_in(output, puzzle)):
        return ANOTHER_SOLUTION
    if faults := [_fault(grid, puzzle) for grid in grids_in(output, puzzle)]:
        return faults[-1]
    n = puzzle.board.size
    return f"there is no {n}x{n} grid in its output" if output.strip() else "its output is empty"


def fault_of_refusal(output: str, puzzle: Puzzle) -> str | None:
    """Return None if the output is right for a puzzle with no solution, and else say what is wrong.

    The output must have no grid. It may show the puzzle itself again, but only if it also says that
    there is no solution.
    """
    allowed = [puzzle.givens] if SAYS_UNSAT.search(_searched(output)) else []
    if any(grid not in allowed for grid in grids_in(output, puzzle)):
        return "it prints a grid, although there is no solution"
    return None


def keeps_the_givens(output: str, puzzle: Puzzle) -> bool:
    """Return True if the output has a full grid with the puzzle's givens, even a wrong one."""
    full = filter(all, chain(solutions_in(output, puzzle), grids_in(output, puzzle)))
    return any(not any(changed_givens(puzzle.board, puzzle.givens, grid)) for grid in full)


def solutions_in(output: str, puzzle: Puzzle) -> Iterator[Grid]:
    """Yield each solution of the puzzle that can be read from the output."""
    grids = chain(_runs_of_digits(_searched(output), puzzle.board.size), grids_in(output, puzzle))
    return (grid for grid in grids if not _fault(grid, puzzle))


def grids_in(output: str, puzzle: Puzzle) -> Iterator[Grid]:
    """Yield the grids that the reader of puzzle files finds in the output, even wrong ones."""
    with warnings.catch_warnings(action="ignore"):
        entries = list(islice(read_entries(Source.of(_searched(output)), puzzle.board.box), 50))
    yield from (entry.puzzle.givens for entry in entries if isinstance(entry.puzzle, Puzzle))


def _searched(output: str) -> str:
    """Return the part of the output in which we look for a grid: its end, without colour codes."""
    return without_colours(output[-MAX_SEARCHED_LENGTH:])


def _runs_of_digits(text: str, n: int) -> Iterator[Grid]:
    """Yield as a grid each n*n consecutive digits of the text that start with a valid row.

    We ignore whatever stands between the digits. That is safe, because so many digits will not form
    a solution by chance.
    """
    for digits in _ways_to_read(text, n):
        for start in range(len(digits) - n * n + 1):
            starts_with_a_row = set(digits[start : start + n]) == set(range(1, n + 1))
            if starts_with_a_row and max(digits[start : start + n * n]) == n:
                yield tuple(digits[start : start + n * n])


def _ways_to_read(text: str, n: int) -> Iterator[list[int]]:
    """Yield the text's digits as a list, once for each way in which a grid may have been printed.

    A digit of the grid may be a single character, or a whole number such as 12. A row may have a
    label, or the row of another grid, before or after it. Or each digit may follow the name of its
    cell, as in "A1: 5" or "(1, 1) = 5".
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
    """Say why the grid is no solution of the puzzle, or return None if it is one."""
    board = puzzle.board
    if blanks := [board.name[cell] for cell in board.cells if not grid[cell]]:
        return f"its grid leaves {listed(blanks, 3)} blank"
    if not (broken := _broken_rule(grid, puzzle)):
        return None
    transposed = tuple(digit for column in zip(*rows(grid), strict=True) for digit in column)
    if not _broken_rule(transposed, puzzle):
        return "its grid is the solution with rows and columns swapped"
    return f"in its grid, {broken}"


def _broken_rule(grid: Grid, puzzle: Puzzle) -> str | None:
    """Return the message for the first rule or given that the grid breaks, or None."""
    broken = (*violations(puzzle.board, grid), *changed_givens(puzzle.board, puzzle.givens, grid))
    return broken[0].message if broken else None
