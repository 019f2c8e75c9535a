"""The puzzles that programs are tried on. The same seed gives the same ones."""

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
from ..sudoku.board import Board, Cell, Grid, rows, usual_box
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import CHARACTERS
from ..text import Source, listed
from .assignment import LARGEST, Assignment, Spelling, check_numbering

SPELLINGS = "the other layouts and blanks"
ATTEMPTS = 100  # grids, for one size
# The blanks of a usual puzzle: the first share that leaves it one solution.
BLANK_SHARES = (0.65, 0.6, 0.55, 0.5, 0.4, 0.3)
LARGE_BLANK_SHARES = BLANK_SHARES[-2:]  # above 16x16, more blanks make a solver slow


class Sample(NamedTuple):
    name: str
    puzzle: Puzzle
    solution: Grid | None  # one of them
    other_spelling: Spelling | None = None  # such a sample tests only the encoder

    @property
    def verdict(self) -> str:
        return "SAT" if self.solution else "UNSAT"


def as_text(puzzle: Puzzle, layout: str, blank: str) -> str:
    """As a program is given it. Above 9, a digit is a letter unless there are spaces."""
    numbers = map(str, puzzle.board.digits)
    symbol = [blank, *(numbers if layout == "spaced" else CHARACTERS[1:])]
    between = " " if layout == "spaced" else ""
    lines = [between.join(symbol[digit] for digit in row) for row in rows(puzzle.givens)]
    return ("" if layout == "line" else "\n").join(lines) + "\n"


def samples_for(assignment: Assignment, solver: Solver) -> tuple[list[Sample], list[str]]:
    """Ours for each size and then the teacher's, and a warning for each size that has none."""
    theirs, ours, warnings = list(_teachers(assignment, solver)), list[Sample](), []
    for n in dict.fromkeys(assignment.sizes):
        try:
            made = make_samples(n, assignment.variants, solver, assignment.seed)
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
    samples, others = ours + theirs, assignment.other_spellings
    if len({sample.solution for sample in samples}) == 1:
        warnings.append("the assignment's puzzles have only one answer, so a fixed one passes")
    respelled = (s._replace(name=SPELLINGS, other_spelling=o) for s in samples[:1] for o in others)
    return [*samples, *respelled], warnings


def _teachers(assignment: Assignment, solver: Solver) -> Iterator[Sample]:
    for entry in read_entries(Source.of(assignment.puzzles)) if assignment.puzzles else ():
        if isinstance(entry.puzzle, InputError):
            raise InputError(f"'puzzles': {entry.puzzle}", entry.puzzle.tip)
        board = entry.puzzle.board
        if board.rules or board.regions or board.size > LARGEST:
            cause = f"a program can be given only the givens of a grid up to {LARGEST}x{LARGEST}"
            raise InputError(f"'puzzles': {entry.source.place(entry.line)}: {cause}")
        if not entry.is_a_solution:
            classic = Puzzle(Board(board.box), entry.puzzle.givens)
            puzzle = with_variants(classic, assignment.variants)
            solution = next(solutions(puzzle, Recipe(), solver), None)
            yield Sample(f"the teacher's puzzle {entry.number}", puzzle, solution)


def make_samples(n: int, variants: Sequence[str], solver: Solver, seed: int = 0) -> list[Sample]:
    """Their solutions differ, so that no fixed answer fits two of them."""
    blank = with_variants(Puzzle.blank(Board(usual_box(n))), variants)
    random = Random(f"{seed} {n}")
    grids = _grids_to_try(blank.board, random, solver)
    usual = unsolvable = revealing = None
    while not usual or not unsolvable:
        usual = _usual(first := next(grids), random, solver)
        unsolvable = usual and _with_a_wrong_given(usual, first.givens, random)
    while not revealing:
        second = next(grid for grid in grids if grid != first)
        revealing = _revealing(second, random, solver)
    third = next(g for g in map(_from_1_to_n, grids) if g and g not in (first, second))
    return [
        Sample("a usual puzzle", usual, first.givens),
        Sample("a puzzle that needs its first and last cell", revealing, second.givens),
        Sample("the empty grid", blank, third.givens),
        Sample("a puzzle with no solution", unsolvable, None),
    ]


def _grids_to_try(board: Board, random: Random, solver: Solver) -> Iterator[Puzzle]:
    deadline = time.monotonic() + solver.timeout
    for _ in range(ATTEMPTS):
        if time.monotonic() > deadline:
            raise OutOfTime(f"it took over {solver.timeout:g} s")
        yield Puzzle(board, _full_grid(board, random, solver))
    raise InputError("the rules may be so strict that a few givens settle the grid")


def _full_grid(board: Board, random: Random, solver: Solver) -> Grid:
    """To fill a large grid takes a solver long. A classic one can be had by shuffling a pattern."""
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
    """With the first and the last variable true, which a decoder's loop is apt to lose.

    The digits are renamed so that it starts with 1 and ends with n, unless a variant forbids that.
    """
    first, last = full.givens[0], full.givens[-1]
    if first == last:
        return full if full.board.rules else None
    order = [first, *(digit for digit in full.board.digits if digit not in (first, last)), last]
    renamed = tuple(order.index(digit) + 1 for digit in full.givens)
    return full if any(violations(full.board, renamed)) else Puzzle(full.board, renamed)


def _has_another(puzzle: Puzzle, full: Puzzle, solver: Solver) -> bool:
    return next(solutions(puzzle, Recipe(), solver, besides=full.givens), None) is not None


def _is_symmetric(puzzle: Puzzle) -> bool:
    return puzzle.rows == [list(column) for column in zip(*puzzle.rows, strict=True)]


def _usual(full: Puzzle, random: Random, solver: Solver) -> Puzzle | None:
    """It has one solution. Its first and its last cell are blank, as another puzzle tests those."""
    inner = full.board.cells[1:-1]
    cells = random.sample(inner, len(inner))
    for share in BLANK_SHARES if full.board.size <= 16 else LARGE_BLANK_SHARES:
        puzzle = full.only_givens_in(cells[int(share * len(cells)) :])
        if not _has_another(puzzle, full, solver):
            return puzzle
    return None


def _with_a_wrong_given(unique: Puzzle, solution: Grid, random: Random) -> Puzzle | None:
    """It clashes with no other, and leaves each cell a digit and each digit a place."""
    wrong = [(c, d) for _, c, d in ReducedNumbering(unique).candidates() if d != solution[c]]
    for cell, digit in random.sample(wrong, len(wrong)):
        puzzle = unique.with_given(cell, digit)
        if not first_clash(puzzle) and not _has_an_empty_clause(puzzle):
            return puzzle
    return None


def _has_an_empty_clause(puzzle: Puzzle) -> bool:
    return "0" in "".join(Formula(puzzle, Recipe()).text()).splitlines()


def _revealing(full: Puzzle, random: Random, solver: Solver) -> Puzzle | None:
    """It has every digit and no symmetry, and without its first or last given, more solutions."""
    board, ends = full.board, (0, len(full.givens) - 1)
    cells = random.sample(board.cells, len(full.givens))
    kept = {full.givens[cell]: cell for cell in [*cells, *ends]}.values()

    def needs(puzzle: Puzzle, end: Cell) -> bool:
        others = (puzzle.with_given(end, d) for d in board.digits if d != full.givens[end])
        return any(next(solutions(other, Recipe(), solver), None) for other in others)

    choices = [[*kept, *cells[tenths * len(cells) // 10 :]] for tenths in range(4, 11)]
    if board.rules:  # under a strict rule, one of each digit may settle the whole grid
        choices += [cells[:count] for count in (3, 2, 1)]
    for chosen in choices:
        puzzle = full.only_givens_in([*ends, *chosen])
        if not _is_symmetric(puzzle) and all(needs(puzzle, end) for end in ends):
            return puzzle
    return None
