"""Several puzzles in one run of the solver, because starting it costs more than a search does.

The puzzles of a pack have separate variables, so a model of the pack is a model of each.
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
from .one_puzzle import checked_solution
from .setter_warnings import solve_and_ask_if_unique

# A full pack has about this many clauses. In a larger one, each conflict undoes too much of the
# other puzzles' work.
PACK_CLAUSES = 60_000
FEW = 20  # puzzles: a run for each costs no more than reading their clauses again and again


def expected_clauses(puzzle: Puzzle, recipe: Recipe) -> float:
    """A quick estimate: a wrong digit stays a candidate if it is blank in all three groups."""
    if puzzle.setter:  # it is asked a second question, so it needs a pack of its own
        return PACK_CLAUSES
    cells = len(puzzle.givens)
    empty = puzzle.givens.count(0) if recipe.encoding == "reduced" else cells
    candidates = 1 + (puzzle.board.size - 1) * (empty / cells) ** 3
    return cells + 2 * empty * candidates**2


def solve_pack(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer]:
    """Each puzzle's own answer. What is learnt of a pack as a whole is never put on a puzzle."""
    pack = [puzzle for puzzle in puzzles if not puzzle.clashes]
    found: Iterator[Answer] = (_alone(puzzle, recipe, solver) for puzzle in pack)
    if len(pack) > 1 and solver.kind:  # a student's solver would choke on a pack
        with suppress(Error):  # such as a time-out, which halving would wait for again and again
            found = iter(_together(pack, recipe, solver) or _halved(pack, recipe, solver))
    return [unsolvable(puzzle) if puzzle.clashes else next(found) for puzzle in puzzles]


def _halved(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer]:
    """Some puzzle has no solution. Halving finds it, and pays only while such puzzles are rare."""
    if len(puzzles) > FEW:
        halves = puzzles[: len(puzzles) // 2], puzzles[len(puzzles) // 2 :]
        first, second = (_together(half, recipe, solver) for half in halves)
        if first or second:
            first = first or _halved(halves[0], recipe, solver)
            return first + (second or _halved(halves[1], recipe, solver))
    return [(_together([each], recipe, solver) or [unsolvable(each)])[0] for each in puzzles]


def _alone(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    try:
        return solve_and_ask_if_unique(puzzle, recipe, solver)
    except Error as error:
        return Answer.failed(puzzle, error)


def _together(puzzles: Sequence[Puzzle], recipe: Recipe, solver: Solver) -> list[Answer] | None:
    """All of the solutions, or None if some puzzle has none."""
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
    """A puzzle's numbering, its clauses, and its last variable."""
    if recipe == Recipe() and puzzle.board.size <= MAX_STENCIL_SIZE and not puzzle.board.rules:
        var = ReducedNumbering(puzzle, offset)
        return var, stencil_of(puzzle.board).text(var), var.last
    formula = Formula(puzzle, recipe, offset)
    return formula.var, "".join(formula.text()), formula.variables
