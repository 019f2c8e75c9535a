"""Count solutions: find one, forbid it with a clause, and ask again."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..errors import Error, InputError
from ..reduction.decode import first_clash
from ..reduction.formula import Formula
from ..reduction.recipe import Recipe
from ..sat.cnf import with_problem_line
from ..sat.constraints import TRUE, Clause, line
from ..sat.solver import Solver
from ..sudoku.board import Grid
from ..sudoku.puzzle import Puzzle
from .single import checked

# The solver starts afresh each time, and has to run into every blocking clause again. So with
# more of them than this, we count the solutions where some variable is true and then the rest.
MOST_BLOCKED = 48


def solutions(
    puzzle: Puzzle, recipe: Recipe, solver: Solver, besides: Grid | None = None
) -> Iterator[Grid]:
    """Each solution once. This ends only when the solver has proved that there is no other."""
    if first_clash(puzzle):
        return
    formula = Formula(puzzle, recipe)
    rules, seen = "".join(formula.text()), {besides}
    # A case is the literals that it assumes, and the blocking clauses of its solutions so far.
    cases: list[tuple[list[int], list[Clause]]] = [
        ([], [_blocking(formula, besides)] if besides else [])
    ]
    while cases:
        assumed, blocked = cases.pop()
        if len(blocked) > MOST_BLOCKED:
            x = -min(set(blocked[0]) - set(blocked[-1]))  # true in one solution, and not in all
            cases.append(([*assumed, x], [clause for clause in blocked if -x in clause]))
            cases.append(([*assumed, -x], [clause for clause in blocked if -x not in clause]))
            continue
        text = rules + "".join(map(line, [*([literal] for literal in assumed), *blocked]))
        run = solver.run(with_problem_line(formula.variables, text))
        if run.verdict == "SAT":
            grid = checked(formula.var, run.result.model, solver).grid
            if not grid or grid in seen:
                raise solver.caught("its model is one that the formula forbids")
            seen.add(grid)
            yield grid
            cases.append((assumed, [*blocked, _blocking(formula, grid)]))


def _blocking(formula: Formula, grid: Grid) -> Clause:
    """Some cell holds another digit. With helper variables in it, one grid could count twice."""
    held = (formula.var(cell, digit) for cell, digit in enumerate(grid))
    return [-variable for variable in held if variable != TRUE]


class Count(NamedTuple):
    grids: list[Grid]
    exact: bool  # it is proved that there are no others
    error: Error | None = None  # what ended the count early


def count(puzzle: Puzzle | InputError, limit: int, recipe: Recipe, solver: Solver) -> Count:
    if isinstance(puzzle, InputError):
        return Count([], False, puzzle)
    grids = []
    try:
        for grid in islice(solutions(puzzle, recipe, solver), limit):
            grids.append(grid)
    except Error as error:
        return Count(grids, False, error)
    return Count(grids, len(grids) < limit)
