"""The puzzles that students' programs are tried on, which we call *samples*.

There are four for each size, and each is made to show some common bugs. The same seed gives the
same puzzles. A teacher may add more.
"""

import time
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from ..decoding.grid import first_clash
from ..encoding.formula import Formula
from ..encoding.recipe import Recipe
from ..encoding.reduced_numbering import ReducedNumbering
from ..encoding.variants import violations, with_variants
from ..errors import InputError, OutOfTime
from ..reading import read_entries
from ..sat.solver import Solver
from ..solving.counting import solutions
from ..solving.generating import random_grid
from ..sudoku.board import Board, Box, Cell, Grid, usual_box
from ..sudoku.layouts import MAX_PUZZLE_SIZE, Spelling
from ..sudoku.puzzle import Puzzle
from ..text import Source, listed
from .assignment import Assignment, check_numbering

OTHER_SPELLINGS = "the other layouts and blanks"
NEEDS_BOTH_ENDS = "a puzzle that needs its first and last cell"
NO_SOLUTION = "a puzzle with no solution"
MAX_GRIDS_TRIED = 100  # to find the puzzles of one size
# A usual puzzle has the first of these shares of blank cells that leaves it only one solution.
BLANK_SHARES = (0.65, 0.6, 0.55, 0.5, 0.4, 0.3)
LARGE_BLANK_SHARES = BLANK_SHARES[-2:]  # above 16x16, more blanks make a solver slow


class Sample(NamedTuple):
    """A puzzle that programs are tried on. Samples with the same name make up one test."""

    name: str  # "" for a puzzle that is run for no points
    puzzle: Puzzle
    solution: Grid | None  # one of its solutions, or None if it has none
    other_spelling: Spelling | None = None  # a layout and a blank in place of the usual ones
    has_planted_clash: bool = False  # its only givens are two equal ones in one group

    @property
    def verdict(self) -> str:
        """SAT or UNSAT, whichever a solver says of a correct formula for this puzzle."""
        return "SAT" if self.solution else "UNSAT"

    @property
    def is_empty(self) -> bool:
        """True if the puzzle has no givens."""
        return not any(self.puzzle.givens)

    @property
    def is_solvable_with_givens(self) -> bool:
        """True if the puzzle has a solution, and is not the empty grid."""
        return bool(self.solution) and not self.is_empty


def samples_for(assignment: Assignment, solver: Solver) -> tuple[list[Sample], list[str]]:
    """Return all samples for an assignment, together with any warnings.

    First come our four puzzles for each size, and then the teacher's. The first puzzle is then
    repeated in each further layout and blank that the assignment lists. Last come any empty grids
    that are run for no points.
    """
    theirs, ours, warnings = list(_teachers_samples(assignment, solver)), list[Sample](), []
    for n in dict.fromkeys(assignment.sizes):
        try:
            box = assignment.box or usual_box(n)
            made = make_samples(box, assignment.variants, solver, assignment.seed)
        except (InputError, OutOfTime) as error:
            rules = f" under {listed(assignment.variants)}" if assignment.variants else ""
            cause = f"no {n}x{n} puzzles could be made{rules}: {error}"
            if not theirs:
                tip = "name a file of your own as 'puzzles' in an assignment"
                raise InputError(cause, tip) from None
            warnings.append(cause)
            continue
        size = f", {n}x{n}" if len(assignment.sizes) > 1 else ""
        ours += (sample._replace(name=sample.name + size) for sample in made)
    for part in assignment.parts:
        check_numbering(part.numbering, {sample.puzzle.board.size for sample in theirs})
    samples = ours + theirs
    if len({sample.solution for sample in samples}) == 1:
        warnings.append("the assignment's puzzles have only one answer, so a fixed one passes")
    respelled = [
        samples[0]._replace(name=OTHER_SPELLINGS, other_spelling=spelling)
        for spelling in assignment.other_spellings
    ]
    return [*samples, *respelled, *_missing_empty_grids(samples)], warnings


def _missing_empty_grids(samples: Sequence[Sample]) -> list[Sample]:
    """Return an empty grid, worth no points, for each board that has none among the samples.

    That is a board which only the teacher's puzzles use. We need a puzzle with many solutions to
    see whether a decoder ignores the model and solves the puzzle by itself.
    """
    solved = {sample.puzzle.board: sample.solution for sample in samples if sample.solution}
    covered = {sample.puzzle.board for sample in samples if sample.is_empty}
    return [Sample("", Puzzle.blank(b), grid) for b, grid in solved.items() if b not in covered]


def samples_for_a_whole_program(samples: Sequence[Sample], solver: Solver) -> list[Sample]:
    """Return the samples for a program that goes from a puzzle to its solution in one piece.

    The sample that needs its first and last cell is replaced by two pairs of puzzles. One pair
    differs only in the first cell, and the other only in the last. A program that loses that given
    prints the same grid for both puzzles of the pair. So it cannot be right by luck, as it could be
    on a single puzzle.

    The test with no solution also gets the puzzles of `_with_a_clash`. They come last, because a
    right program may run out of time on them. The samples that are worth no points are left out.
    """
    found = []
    for sample in filter(lambda each: each.name, samples):
        if not sample.name.startswith(NEEDS_BOTH_ENDS):
            found.append(sample)
            continue
        size = sample.name.removeprefix(NEEDS_BOTH_ENDS)
        for end, cell in (("first", 0), ("last", sample.puzzle.board.cells[-1])):
            name = f"two puzzles that differ only in their {end} cell{size}"
            other = _with_another_given(sample.puzzle, cell, solver)
            assert other  # the puzzle was made so that there is one
            found += [sample._replace(name=name), Sample(name, *other)]
    unsolvable = [sample for sample in found if sample.name.startswith(NO_SOLUTION)]
    return found + [each for sample in unsolvable for each in _with_a_clash(sample)]


def _with_a_clash(sample: Sample) -> Iterator[Sample]:
    """Yield a puzzle for the last row, column and box, with a 1 in its first and its last cell.

    A program whose loop over a group's cells stops short fills such a puzzle. On a usual puzzle,
    the same program is often right by luck.
    """
    board = sample.puzzle.board
    for group in {group.kind: group for group in board.groups}.values():
        puzzle = Puzzle.blank(board).with_given(group.cells[0], 1).with_given(group.cells[-1], 1)
        yield sample._replace(puzzle=puzzle, has_planted_clash=True)


def _teachers_samples(assignment: Assignment, solver: Solver) -> Iterator[Sample]:
    """Yield the puzzles in the file that the key `puzzles` names, each with a solution if any."""
    if not assignment.puzzles:
        return
    for entry in read_entries(Source.of(assignment.puzzles), assignment.box):
        if isinstance(entry.puzzle, InputError):
            raise InputError(f"'puzzles': {entry.puzzle}", entry.puzzle.tip)
        board = entry.puzzle.board
        if board.rules or board.regions or board.size > MAX_PUZZLE_SIZE:
            largest = f"{MAX_PUZZLE_SIZE}x{MAX_PUZZLE_SIZE}"
            cause = f"a program can be given only the givens of a grid up to {largest}"
            raise InputError(f"'puzzles': {entry.source.place(entry.line)}: {cause}")
        if not entry.is_a_solution:
            classic = Puzzle(Board(board.box), entry.puzzle.givens)
            puzzle = with_variants(classic, assignment.variants)
            solution = next(solutions(puzzle, Recipe(), solver), None)
            yield Sample(f"the teacher's puzzle {entry.number}", puzzle, solution)


def make_samples(box: Box, variants: Sequence[str], solver: Solver, seed: int = 0) -> list[Sample]:
    """Return our four puzzles for a board with boxes of this shape.

    In this order, they are a usual puzzle, one whose first and last cell are needed, the empty
    grid, and a puzzle with no solution. The solutions that we keep for the first three differ, so
    that a program cannot pass with one fixed output.
    """
    blank = with_variants(Puzzle.blank(Board(box)), variants)
    random = Random(f"{seed} {blank.board.size}")
    grids = _grids_to_try(blank.board, random, solver)
    usual = unsolvable = with_both_ends = None
    while not usual or not unsolvable:
        usual = _usual_puzzle(first := next(grids), random, solver)
        unsolvable = usual and _with_a_wrong_given(usual, first.givens, random)
    while not with_both_ends:
        second = next(grid for grid in grids if grid != first)
        with_both_ends = _needing_both_ends(second, random, solver)
    third = next(g for g in map(_from_1_to_n, grids) if g and g not in (first, second))
    return [
        Sample("a usual puzzle", usual, first.givens),
        Sample(NEEDS_BOTH_ENDS, with_both_ends, second.givens),
        Sample("the empty grid", blank, third.givens),
        Sample(NO_SOLUTION, unsolvable, None),
    ]


def _grids_to_try(board: Board, random: Random, solver: Solver) -> Iterator[Puzzle]:
    """Yield random full grids. Raise an error once too many were needed, or it took too long."""
    deadline = time.monotonic() + solver.timeout
    for _ in range(MAX_GRIDS_TRIED):
        if time.monotonic() > deadline:
            raise OutOfTime(f"it took over {solver.timeout:g} s")
        yield Puzzle(board, _full_grid(board, random, solver))
    raise InputError("the rules may be so strict that a few givens decide the whole grid")


def _full_grid(board: Board, random: Random, solver: Solver) -> Grid:
    """Return a random solution of the empty board.

    A solver is slow to fill a large grid. So for a large classic one, we shuffle a fixed pattern.
    """
    if board.size <= 9 or board.rules:
        return random_grid(board, random, solver)
    (height, width), n = board.box, board.size

    def shuffled(bands: int, size: int) -> list[int]:
        starts = random.sample(range(0, bands * size, size), bands)
        return [start + at for start in starts for at in random.sample(range(size), size)]

    digits = random.sample(board.digits, n)
    down, across = shuffled(width, height), shuffled(height, width)
    return tuple(digits[(r % height * width + r // height + c) % n] for r in down for c in across)


def _from_1_to_n(full: Puzzle) -> Puzzle | None:
    """Return the full grid with its digits renamed, so that it starts with 1 and ends with n.

    Its model then has the first and the last variable true, which a decoder's loop may miss.

    No renaming works if the first and the last cell hold the same digit. For a classic board we
    then return None, so that another grid is tried. Under a variant, a grid that cannot be renamed
    within the rules is returned unchanged.
    """
    first, last = full.givens[0], full.givens[-1]
    if first == last:
        return full if full.board.rules else None
    order = [first, *(digit for digit in full.board.digits if digit not in (first, last)), last]
    renamed = tuple(order.index(digit) + 1 for digit in full.givens)
    return full if any(violations(full.board, renamed)) else Puzzle(full.board, renamed)


def _has_another_solution(puzzle: Puzzle, full: Puzzle, solver: Solver) -> bool:
    return next(solutions(puzzle, Recipe(), solver, besides=full.givens), None) is not None


def _is_symmetric(puzzle: Puzzle) -> bool:
    """Return True if swapping rows and columns leaves the puzzle as it is."""
    return puzzle.rows == [list(column) for column in zip(*puzzle.rows, strict=True)]


def _usual_puzzle(full: Puzzle, random: Random, solver: Solver) -> Puzzle | None:
    """Return a puzzle whose only solution is the grid `full`, or None if we find none.

    The puzzle's first and last cell are blank, because another sample tests those.
    """
    inner = full.board.cells[1:-1]
    cells = random.sample(inner, len(inner))
    for share in BLANK_SHARES if full.board.size <= 16 else LARGE_BLANK_SHARES:
        puzzle = full.only_givens_in(cells[int(share * len(cells)) :])
        if not _has_another_solution(puzzle, full, solver):
            return puzzle
    return None


def _with_a_wrong_given(unique: Puzzle, solution: Grid, random: Random) -> Puzzle | None:
    """Return the puzzle with one more given, which leaves it no solution, or None if we find none.

    `solution` is the only solution of the puzzle `unique`. The mistake is not obvious: no givens
    clash, each cell still has a possible digit, and each digit has a possible cell in every group.
    """
    wrong = [(c, d) for _, c, d in ReducedNumbering(unique).candidates() if d != solution[c]]
    for cell, digit in random.sample(wrong, len(wrong)):
        puzzle = unique.with_given(cell, digit)
        if not first_clash(puzzle) and not _has_an_empty_clause(puzzle):
            return puzzle
    return None


def _has_an_empty_clause(puzzle: Puzzle) -> bool:
    """Return True if the givens alone rule out every literal of some clause."""
    return "0" in "".join(Formula(puzzle, Recipe()).text()).splitlines()


def _needing_both_ends(full: Puzzle, random: Random, solver: Solver) -> Puzzle | None:
    """Return a puzzle that shows whether a program reads all of its input, or None if we find none.

    The givens are taken from the grid `full`. The first and the last cell are given, and neither
    follows from the other givens. The puzzle changes if rows and columns are swapped. It has every
    digit, unless a variant is too strict for that.
    """
    board, ends = full.board, (0, len(full.givens) - 1)
    cells = random.sample(board.cells, len(full.givens))
    kept = {full.givens[cell]: cell for cell in [*cells, *ends]}.values()

    choices = [[*kept, *cells[tenths * len(cells) // 10 :]] for tenths in range(4, 11)]
    if board.rules:  # under a strict rule, one of each digit may decide the whole grid
        choices += [cells[:count] for count in (3, 2, 1)]
    for chosen in choices:
        puzzle = full.only_givens_in([*ends, *chosen])
        if not _is_symmetric(puzzle) and all(
            _with_another_given(puzzle, end, solver) for end in ends
        ):
            return puzzle
    return None


def _with_another_given(puzzle: Puzzle, cell: Cell, solver: Solver) -> tuple[Puzzle, Grid] | None:
    """Return the puzzle with another digit given in this cell, and a solution of that new puzzle.

    Return None if no other digit leaves a solution.
    """
    for digit in puzzle.board.digits:
        other = puzzle.with_given(cell, digit)
        if other != puzzle and (solution := next(solutions(other, Recipe(), solver), None)):
            return other, solution
    return None
