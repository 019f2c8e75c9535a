"""A speed trick: solve many puzzles in one run of the solver.

You can skip this module. `solve_pack` gives each puzzle the verdict that `solve_one` would give it,
and a test holds it to that.

Starting the solver takes longer than solving a Sudoku does. So we join the formulas of several
puzzles into a *pack*, in which each puzzle has variables of its own. A model of the pack is then a
model of each puzzle. If the pack is UNSAT, at least one puzzle has no solution, and we look for it.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..decoding.answer import Answer
from ..decoding.grid import unsolvable
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..encoding.reduced_numbering import ReducedNumbering
from ..encoding.stencil import MAX_STENCIL_SIZE, stencil_of
from ..errors import Error
from ..sat.cnf import with_problem_line
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from .counting import solve_and_ask_if_unique
from .one_puzzle import checked_solution

# A full pack has about this many clauses. A larger one gains on easy puzzles and loses on hard
# ones, because each conflict undoes work on the other puzzles too.
PACK_CLAUSES = 60_000
MIN_PUZZLES_TO_HALVE = 20  # up to this many, a run for each puzzle is as fast as halving


def expected_clauses(puzzle: Puzzle, recipe: Recipe) -> float:
    """Estimate how many clauses the puzzle's formula has, without making the formula.

    The `reduced` encoding has a variable for a wrong digit only if that digit is not given in the
    cell's row, column or box. The chance of that is about the share of empty cells, cubed.

    A puzzle from an editor such as f-puzzles counts as a full pack, so that it is solved alone.
    """
    if puzzle.setter:  # we also ask if its solution is unique, so it fills a pack alone
        return PACK_CLAUSES
    cells = len(puzzle.givens)
    empty = puzzle.givens.count(0) if recipe.encoding == "reduced" else cells
    candidates = 1 + (puzzle.board.size - 1) * (empty / cells) ** 3
    return cells + 2 * empty * candidates**2


def solve_pack(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer]:
    """Return an answer for each puzzle, in order, from one run of the solver if that is possible.

    If that run fails or runs out of time, each puzzle gets a run of its own. So a puzzle's answer
    is never "unknown" because of another puzzle.
    """
    pack = [puzzle for puzzle in puzzles if not puzzle.clashes]
    found: Iterator[Answer] = (_solve_alone(puzzle, recipe, solver) for puzzle in pack)
    # A student's own solver has no `kind`, and a pack would be too large for it.
    if len(pack) > 1 and solver.kind:
        # After an error we fall back on `found`. After a time-out, halving would only wait again.
        with suppress(Error):
            found = iter(
                _solve_together(pack, recipe, solver) or _solve_by_halving(pack, recipe, solver)
            )
    return [unsolvable(puzzle) if puzzle.clashes else next(found) for puzzle in puzzles]


def _solve_by_halving(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer]:
    """Return the answers for a pack that is UNSAT, by solving each half of it.

    Halving pays only while few puzzles lack a solution. So if both halves are UNSAT, or the pack is
    small, each puzzle gets a run of its own.
    """
    if len(puzzles) > MIN_PUZZLES_TO_HALVE:
        halves = puzzles[: len(puzzles) // 2], puzzles[len(puzzles) // 2 :]
        first, second = (_solve_together(half, recipe, solver) for half in halves)
        if first or second:
            first = first or _solve_by_halving(halves[0], recipe, solver)
            return first + (second or _solve_by_halving(halves[1], recipe, solver))
    return [(_solve_together([each], recipe, solver) or [unsolvable(each)])[0] for each in puzzles]


def _solve_alone(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """Solve one puzzle in a run of its own. An error becomes the puzzle's answer."""
    try:
        return solve_and_ask_if_unique(puzzle, recipe, solver)
    except Error as error:
        return Answer.failed(puzzle, error)


def _solve_together(
    puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver
) -> list[Answer] | None:
    """Return the solutions of all the puzzles from one run, or None if some puzzle has none."""
    numberings, texts, variables = [], [], 0
    for puzzle in puzzles:
        var, text, variables = part_of_a_pack(puzzle, recipe, offset=variables)
        numberings.append(var)
        texts.append(text)
    run = solver.run(with_problem_line(variables, *texts))
    if run.verdict == "UNSAT":
        return None
    return [checked_solution(var, run.result.model, solver) for var in numberings]


def part_of_a_pack(puzzle: Puzzle, recipe: Recipe, offset: int) -> tuple[Numbering, str, int]:
    """Encode a puzzle on the variables after `offset`.

    Return its numbering, its clauses as DIMACS text, and its highest variable.
    """
    if recipe == Recipe() and puzzle.board.size <= MAX_STENCIL_SIZE and not puzzle.board.rules:
        var = ReducedNumbering(puzzle, offset)
        return var, stencil_of(puzzle.board).text(var), var.last
    formula = Formula(puzzle, recipe, offset)
    return formula.var, "".join(formula.text()), formula.variables
