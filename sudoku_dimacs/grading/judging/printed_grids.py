"""Say what is wrong with the grids that a student's program printed, which `finding_grids` finds.

For a puzzle with no solution, a program may print any words. To tell those from a grid, and from
what the program always prints, we look at its output for puzzles that it has solved.
"""

import re
from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from ...encoding.variants import violations
from ...sudoku.board import Grid, rows
from ...sudoku.check import changed_givens
from ...sudoku.puzzle import Puzzle
from ...sudoku.symbols import CHARACTERS
from ...system.program_run import ProgramRun
from ...text import listed, without_colours
from ..marks import Judgement
from ..records import failure, undecided
from ..samples import Sample
from .finding_grids import MAX_SEARCHED_LENGTH, Layout, grids_in, layouts_in

ANOTHER_SOLUTION = "its grid is a solution, but not the one that the model holds"
TOO_LONG = f"it prints over {MAX_SEARCHED_LENGTH:,} characters, too many to search for a grid"

Wording = tuple[str, ...]  # the words of one line, without its numbers and signs


class Habits(NamedTuple):
    """How a program writes when it has a solution."""

    layouts: Set[Layout] = frozenset()
    lines: Set[Wording] = frozenset()


NO_HABITS = Habits()


def habits_in(runs: Iterable[tuple[Sample, ProgramRun]], like: Sample) -> Habits:
    """Return the habits that a program shows on the solvable puzzles of the same size as `like`."""
    layouts, lines = set[Layout](), set[Wording]()
    for sample, run in runs:
        is_alike = sample.solution and sample.puzzle.board == like.puzzle.board
        if is_alike and has_a_full_grid(run, sample.puzzle):
            layouts = layouts or layouts_in(run.output, sample.puzzle)
            lines.update(_wordings(run, sample.puzzle))
    return Habits(layouts, lines)


def fault_in_output(
    run: ProgramRun, sample: Sample, wanted: Grid | None = None, habits: Habits = NO_HABITS
) -> str | None:
    """Return what is wrong with a run that should print the puzzle's solution, or None if nothing.

    If the grid `wanted` is given, no other solution will do. If the puzzle has no solution, the run
    must print no grid.
    """
    if sample.has_planted_clash:  # few handouts say what to do with such a puzzle
        is_filled = any(map(all, grids_in(run.output, sample.puzzle, habits.layouts)))
        clash = sample.puzzle.clashes[0].message
        return f"it prints a full grid, although {clash}" if is_filled else None
    if not run.has_finished:
        return run.complaint
    if not sample.solution:
        return run.stack_trace or fault_of_refusal(run, sample.puzzle, habits)
    fault = fault_of_solution(run.output, sample.puzzle, wanted)
    return fault if run.output.strip() else run.complaint or fault


def grid_failure(run: ProgramRun, fault: str | None) -> Judgement:
    """Return the judgement on a run with this fault. It is undecided if we have not seen it all."""
    if run.has_finished and len(run.output) > MAX_SEARCHED_LENGTH:
        return undecided(run, TOO_LONG)
    return failure(run, fault)


def has_a_grid(run: ProgramRun, puzzle: Puzzle) -> bool:
    """Return True if the run has finished and printed a grid of this size, right or wrong."""
    return run.has_finished and bool(grids_in(run.output, puzzle))


def has_a_full_grid(run: ProgramRun, puzzle: Puzzle) -> bool:
    """Return True if the run has finished and printed a grid with a digit in every cell."""
    return run.has_finished and any(map(all, grids_in(run.output, puzzle)))


def fault_of_solution(output: str, puzzle: Puzzle, wanted: Grid | None = None) -> str | None:
    """Return None if the output has the solution `wanted`, and else say what is wrong.

    If `wanted` is None, any solution of the puzzle will do.
    """
    grids, n = grids_in(output, puzzle), puzzle.board.size
    if sum(not _fault(grid, puzzle.only_givens_in([])) for grid in grids) > n:
        return "it prints many grids"  # one grid that is printed twice can be read as a few more
    if solutions := list(solutions_in(output, puzzle)):
        return None if wanted in (None, *solutions) else ANOTHER_SOLUTION
    if grids == [puzzle.givens] and puzzle.given_cells:
        return f"the only {n}x{n} grid in its output is the puzzle, with its blanks"
    if grids:  # the fullest is the answer, and any other may be the puzzle again
        return _fault(min(reversed(grids), key=lambda grid: grid.count(0)), puzzle)
    return f"we find no {n}x{n} grid in its output" if output.strip() else "its output is empty"


def fault_of_refusal(run: ProgramRun, puzzle: Puzzle, habits: Habits = NO_HABITS) -> str | None:
    """Return None if the output is right for a puzzle with no solution, and else say what is wrong.

    The output must have no grid. It may show the puzzle itself again, but only if it also says
    something that the program does not say when it has a solution.
    """
    grids = grids_in(run.output, puzzle, habits.layouts)
    if any(grid != puzzle.givens for grid in grids):
        return "it prints a grid, although there is no solution"
    if grids and set(_wordings(run, puzzle)) <= habits.lines:
        return "it prints the puzzle again, and no words that it does not print with a solution too"
    return TOO_LONG if len(run.output) > MAX_SEARCHED_LENGTH else None


def _wordings(run: ProgramRun, puzzle: Puzzle) -> Iterator[Wording]:
    """Yield the words of each line that the run wrote anywhere. A grid's letters are no words.

    A sign such as -1 or :( on a line of its own counts as a word. So does a 0 that is the only
    number on its line, as in "solutions found: 0".
    """
    digits = set(CHARACTERS[: puzzle.board.size + 1])
    for text in dict.fromkeys([run.output, run.printed, run.errors]):
        for line in set(without_colours(text).splitlines()):
            words = re.findall(r"[^\W\d_]+", line)
            if wording := tuple(word for word in words if not digits.issuperset(word.upper())):
                yield (*wording, "0") if re.findall(r"\d+", line) == ["0"] else wording
            elif re.fullmatch(r"-1|[^\w\s]{1,3}", line.strip()):
                yield (line.strip(),)


def keeps_the_givens(output: str, puzzle: Puzzle) -> bool:
    """Return True if the output has a full grid with the puzzle's givens, even a wrong one."""
    full = filter(all, grids_in(output, puzzle))
    return any(not any(changed_givens(puzzle.board, puzzle.givens, grid)) for grid in full)


def solutions_in(output: str, puzzle: Puzzle) -> Iterator[Grid]:
    """Yield each solution of the puzzle that can be read from the output."""
    return (grid for grid in grids_in(output, puzzle) if not _fault(grid, puzzle))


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
