"""Count solutions: find one, forbid it with a clause, and ask again."""

from collections.abc import Callable, Collection, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import islice

from ..decoding.answer import Answer
from ..decoding.grid import first_clash, read_grid
from ..encoding.formula import Formula
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..errors import Error, InputError, OutOfTime
from ..sat.cnf import with_problem_line
from ..sat.constraints import Clause, dimacs_line
from ..sat.solver import Solver
from ..sudoku.board import Grid
from ..sudoku.check import Violation
from ..sudoku.puzzle import Puzzle
from .one_puzzle import checked_solution
from .running import false_clause_in_words

# The solver starts afresh each time, and has to run into every blocking clause again. So with
# more of them than this, we count the solutions where some variable is true and then the rest.
MAX_BLOCKING_CLAUSES = 48


def models(
    clauses: str,
    variables: int,
    blocking: Callable[[Set[int]], Clause],
    solver: Solver,
    known: Sequence[Clause] = (),
) -> Iterator[Set[int]]:
    """A model for each blocking clause. This ends only when it is proved that there is no other."""
    seen = set(map(tuple, known))
    # A case is the literals that it assumes, and the blocking clauses of its models so far.
    cases: list[tuple[list[int], list[Clause]]] = [([], list(known))]
    while cases:
        assumed, blocked = cases.pop()
        if len(blocked) > MAX_BLOCKING_CLAUSES:
            x = -min(set(blocked[0]) - set(blocked[-1]))  # true in one model, and not in all
            cases.append(([*assumed, x], [clause for clause in blocked if -x in clause]))
            cases.append(([*assumed, -x], [clause for clause in blocked if -x not in clause]))
            continue
        text = clauses + "".join(map(dimacs_line, [*([literal] for literal in assumed), *blocked]))
        run = solver.run(with_problem_line(variables, text))
        if run.verdict == "SAT":
            clause = tuple(blocking(run.result.model))
            if clause in seen:
                raise solver.wrong_model_error(
                    "it gave a model again, although a clause forbids that"
                )
            seen.add(clause)
            yield run.result.model
            cases.append((assumed, [*blocked, clause]))


def solutions(
    puzzle: Puzzle, recipe: Recipe, solver: Solver, besides: Grid | None = None
) -> Iterator[Grid]:
    """Each solution once, checked. Helper variables are not blocked, or one could count twice."""
    if first_clash(puzzle):
        return
    formula = Formula(puzzle, recipe)
    var, cells = formula.var, formula.var.variables

    def some_cell_differs(model: Set[int]) -> Clause:
        return [-variable for variable in cells if variable in model]

    known = [some_cell_differs(set(map(var, var.board.cells, besides)))] if besides else []
    text = "".join(formula.text())
    with false_clause_in_words(formula):
        for model in models(text, formula.variables, some_cell_differs, solver, known):
            yield checked_solution(var, model, solver).grid or ()


def with_uniqueness(answer: Answer, solver: Solver) -> Answer:
    """Ask for a second solution. A time-out leaves the question open."""
    if answer.status != "solved" or not answer.puzzle:
        return answer
    try:
        other = next(solutions(answer.puzzle, Recipe(), solver, besides=answer.grid), None)
    except OutOfTime:
        return answer
    return answer._replace(unique=other is None)


def models_on_cells(
    clauses: str, variables: int, var: Numbering, solver: Solver
) -> Iterator[Set[int]]:
    """The models of a formula that may lack a rule, so that a cell can be empty or overfull."""
    return models(clauses, variables, blocking_on(var.variables), solver)


def blocking_on(variables: Collection[int]) -> Callable[[Set[int]], Clause]:
    """For a model, the clause that says that one of these variables is otherwise."""
    return lambda model: [-variable if variable in model else variable for variable in variables]


@dataclass(frozen=True)
class Count:
    grids: list[Grid]  # the solutions
    broken: list[Grid]  # the other models, of a formula that leaves a rule out
    exact: bool  # it is proved that there are no others
    error: Error | None = None  # what ended the count early

    def __repr__(self) -> str:
        return f"Count(count={self.count}, exact={self.exact})"

    @property
    def count(self) -> int:
        return len(self.grids) + len(self.broken)


def count(puzzle: Puzzle | InputError, limit: int, recipe: Recipe, solver: Solver) -> Count:
    found = Count([], [], False)
    if isinstance(puzzle, InputError):
        return replace(found, error=puzzle)
    try:
        for grid, faults in islice(_grids(puzzle, recipe, solver), limit):
            (found.broken if faults else found.grids).append(grid)
    except Error as error:
        return replace(found, error=error)
    return replace(found, exact=found.count < limit)


def _grids(
    puzzle: Puzzle, recipe: Recipe, solver: Solver
) -> Iterator[tuple[Grid, list[Violation]]]:
    if not recipe.without:
        return ((grid, []) for grid in solutions(puzzle, recipe, solver))
    formula = Formula(puzzle, recipe.checked_for(puzzle.board))
    found = models_on_cells("".join(formula.text()), formula.variables, formula.var, solver)
    return (read_grid(formula.var, model) for model in found)
