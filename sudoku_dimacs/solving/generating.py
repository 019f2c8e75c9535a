"""Generate puzzles: fill a grid, then drop givens for as long as the solution stays unique."""

from collections.abc import Generator
from contextlib import closing
from functools import partial
from itertools import count
from random import Random

from ..decoding.grid import first_clash
from ..encoding.recipe import Recipe
from ..errors import InputError
from ..sat.solver import Solver
from ..sudoku.board import Board, Cell, Grid
from ..sudoku.puzzle import Puzzle
from ..system.workers import ordered_map
from .counting import solutions
from .shrinking import shrink

MAX_GENERATED_SIZE = 16  # proving that a solution is unique gets much harder with the size
MAX_REPEATS = 100  # after so many known puzzles in a row, we take it that no new one is left


def generate(board: Board, seed: str, solver: Solver) -> tuple[Puzzle, Grid]:
    """Return a random puzzle and its only solution.

    The puzzle is minimal: leave out any one of its givens, and it has several solutions.
    """
    random = Random(seed)
    grid = random_grid(board, random, solver)
    full = Puzzle(board, grid)

    def unique(cells: list[Cell]) -> bool:
        others = solutions(full.only_givens_in(cells), Recipe(), solver, besides=grid)
        return next(others, None) is None

    return full.only_givens_in(shrink(random.sample(board.cells, len(grid)), unique)), grid


def random_grid(board: Board, random: Random, solver: Solver) -> Grid:
    """Return a full grid, made by scattering random digits and letting the solver fill the rest.

    If the scattered digits have no solution, try again with one fewer.
    """
    for scattered in range(2 * board.size, -1, -1):
        givens = [0] * len(board.cells)
        for cell in random.sample(board.cells, scattered):
            givens[cell] = random.choice(board.digits)
            if first_clash(Puzzle(board, tuple(givens))):
                givens[cell] = 0
        for grid in solutions(Puzzle(board, tuple(givens)), Recipe(), solver):
            return grid
    raise InputError(f"no {board.size}x{board.size} grid keeps all of these rules")


def generate_many(
    board: Board, wanted: int, seed: int, solver: Solver, jobs: int
) -> Generator[tuple[Puzzle, Grid], None, None]:
    """Yield `wanted` different puzzles, each with its solution.

    Each puzzle is made from a seed of its own, so the puzzles do not depend on `jobs`.
    """
    seen: set[Grid] = set()
    seeds, repeats = (f"{seed}/{number}" for number in count()), 0
    work = partial(generate, board, solver=solver)
    with closing(ordered_map(work, seeds, min(jobs, wanted))) as made:
        while len(seen) < wanted:
            puzzle, grid = next(made)
            repeats = repeats + 1 if puzzle.givens in seen else 0
            if repeats > MAX_REPEATS:
                raise InputError(f"only {len(seen):,} different puzzles were found")
            if not repeats:
                seen.add(puzzle.givens)
                yield puzzle, grid
