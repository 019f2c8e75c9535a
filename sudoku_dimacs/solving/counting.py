"""Count solutions: find one, forbid it with a clause, and ask the solver again.

The clause that forbids a model is called a *blocking clause*. If the model has r1c1=2, r1c2=1 and
so on, the clause is "not r1c1=2 or not r1c2=1 or ...". Once the solver says UNSAT, it is proved
that no solution is left.
"""

from collections.abc import Callable, Collection, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import islice

from ..decoding.answer import Answer
from ..decoding.grid import first_clash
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
from .one_puzzle import checked_solution, solve_one
from .running import false_clause_in_words

# The solver starts afresh for each model, and each blocking clause slows it down. So once there are
# more than this, we split the count into two cases: one variable is true, or it is false. Each case
# needs only the blocking clauses of its own models.
MAX_BLOCKING_CLAUSES = 48


def models(
    clauses: str,
    variables: int,
    blocking: Callable[[Set[int]], Clause],
    solver: Solver,
    known: Sequence[Clause] = (),
) -> Iterator[Set[int]]:
    """Yield models of the clauses until it is proved that there is no other.

    `clauses` is DIMACS text without a `p` line, and `variables` is its highest variable. `blocking`
    takes a model and returns its *blocking clause*, which forbids that model from then on. Models
    with the same blocking clause count as one. `known` has the blocking clauses of models to skip.
    """
    seen = set(map(tuple, known))
    # Each case has the literals that it assumes, and the blocking clauses of its models so far.
    cases: list[tuple[list[int], list[Clause]]] = [([], list(known))]
    while cases:
        assumed, blocked = cases.pop()
        if len(blocked) > MAX_BLOCKING_CLAUSES:
            x = -min(set(blocked[0]) - set(blocked[-1]))  # a literal on which two models differ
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
    """Yield each solution of the puzzle once, after checking it. The grid `besides` is skipped.

    The clause that blocks a solution names only the variables of its digits. If it named helper
    variables too, the same grid could come again with other values for those.
    """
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
    """Return the answer with `unique` set, by asking the solver for a second solution.

    If the solver runs out of time, `unique` stays None.
    """
    if answer.status != "solved" or not answer.puzzle:
        return answer
    try:
        other = next(solutions(answer.puzzle, Recipe(), solver, besides=answer.grid), None)
    except OutOfTime:
        return answer
    return answer._replace(unique=other is None)


def solve_and_ask_if_unique(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """Solve a puzzle. If it comes from an editor, also find out whether its solution is unique."""
    answer = solve_one(puzzle, recipe, solver)
    return with_uniqueness(answer, solver) if puzzle.setter else answer


def models_on_cells(
    clauses: str, variables: int, var: Numbering, solver: Solver
) -> Iterator[Set[int]]:
    """Yield models of the DIMACS clauses, but only one for each way to set the cells' variables.

    `var` says which variables those are, and `variables` is the highest of all. Unlike `solutions`,
    this suits a formula that lacks a rule, where a model may leave a cell empty or give it two
    digits.
    """
    return models(clauses, variables, blocking_on(var.variables), solver)


def blocking_on(variables: Collection[int]) -> Callable[[Set[int]], Clause]:
    """Return a function that makes a model's blocking clause: "one of these variables differs".

    >>> blocking_on([1, 2, 3])({1, 3, 7})
    [-1, 2, -3]
    """
    return lambda model: [-variable if variable in model else variable for variable in variables]


@dataclass(frozen=True)
class Count:
    """The grids that counting has found, and whether those are all."""

    grids: list[Grid]  # the solutions
    broken: list[Grid]  # grids that break a rule, which a formula without that rule allows
    exact: bool  # True if it is proved that there are no others
    error: Error | None = None  # the error that ended the count early, if one did

    def __repr__(self) -> str:
        return f"Count(count={self.count}, exact={self.exact})"

    @property
    def count(self) -> int:
        """The number of grids found, including those that break a rule."""
        return len(self.grids) + len(self.broken)


def count(puzzle: Puzzle | InputError, limit: int, recipe: Recipe, solver: Solver) -> Count:
    """Count the puzzle's solutions, and stop at the limit.

    The recipe must leave out no clauses and add none. `count_formula` is for such edited formulas.

    An error is not raised, but returned as `Count.error`, together with the grids found until then.
    For a puzzle that could not be read, `puzzle` is such an error already.
    """
    if isinstance(puzzle, InputError):
        return Count([], [], False, puzzle)
    return count_grids(((grid, []) for grid in solutions(puzzle, recipe, solver)), limit)


def count_grids(grids: Iterator[tuple[Grid, list[Violation]]], limit: int) -> Count:
    """Take up to `limit` grids, each with the rules that it breaks, and sort them into a Count."""
    found = Count([], [], False)
    try:
        for grid, broken_rules in islice(grids, limit):
            (found.broken if broken_rules else found.grids).append(grid)
    except Error as error:
        return replace(found, error=error)
    return replace(found, exact=found.count < limit)
