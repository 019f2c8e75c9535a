"""A puzzle's formula: the constraints that state its rules, and the clauses that say those.

A *constraint* says "at least one" or "at most one" of some literals. A *family* is all the
constraints of one rule, such as "each cell holds some digit". A *recipe* is the user's options: it
chooses the families, the numbers of the variables, and how "at most one" becomes clauses.

>>> from sudoku_dimacs import read_puzzles
>>> [puzzle] = read_puzzles("....3..1.....24.")
>>> formula = Formula(puzzle, Recipe("compact"))
>>> formula.variables, formula.clause_count
(64, 164)
>>> next(formula.clauses())  # r1c1 holds 1, 2, 3 or 4
[1, 17, 33, 49]
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count

from ..sat.at_most_one import AT_MOST_ONE, NewVariable, cost
from ..sat.cnf import ADDED_FAMILY
from ..sat.constraints import AtMostOne, Clause, Constraint, dimacs_line
from ..sat.fast_writing import dimacs_lines
from ..sudoku.puzzle import Puzzle
from .added_clauses import added_lines
from .families import Family
from .linear_numbering import to_linear
from .numbering import Numbering
from .recipe import LISTED, Recipe
from .reduced_numbering import ListedWithGivens, ReducedNumbering
from .size import Size, refuse_above_limits, size_in_advance

CONSTRAINTS_PER_PIECE = 256  # a large formula is written piece by piece


def numbering_for(puzzle: Puzzle, recipe: Recipe, offset: int = 0) -> Numbering:
    """Return the recipe's numbering for this puzzle, with `offset` added to each variable."""
    if recipe.encoding == "reduced":
        return ReducedNumbering(puzzle, offset)
    if recipe.numbering == LISTED:
        return ListedWithGivens(puzzle, offset)
    linear = to_linear(recipe.numbering, puzzle.board.size)._replace(order=recipe.digit_order)
    return Numbering(puzzle, linear, offset, recipe.groups(puzzle.board))


class Formula:
    """The formula that a recipe makes of a puzzle.

    `var(cell, digit)` is a variable, and `families` maps each family to its constraints. The
    constraints are few, so we keep them. The clauses can be millions, so we make them on demand.
    `offset` is added to each variable, so that several puzzles can share one run of the solver.
    """

    def __init__(self, puzzle: Puzzle, recipe: Recipe, offset: int = 0) -> None:
        self.puzzle, self.recipe = puzzle, recipe
        self.var = numbering_for(puzzle, recipe, offset)
        families = recipe.families(puzzle.board)
        # A classic puzzle up to 16x16 is always within the limits, so we need not measure it.
        large = puzzle.board.size > 16 or puzzle.board.rules
        if large:
            refuse_above_limits(size_in_advance(self.var, recipe), recipe, puzzle.board.size)
        self.families = {family: list(family.constraints(self.var)) for family in families}
        if large:
            size = Size(self.variables - offset, self.clause_count)
            refuse_above_limits(size, recipe, puzzle.board.size)

    def clauses_of(self, constraint: Constraint, new: NewVariable) -> Iterable[Clause]:
        """Return the constraint's clauses. `new` supplies helper variables, if --amo needs them."""
        if isinstance(constraint, AtMostOne):
            return AT_MOST_ONE[self.recipe.amo](constraint.literals, new)
        return [constraint.literals]

    def clauses(self) -> Iterator[Clause]:
        """Yield every clause, family by family."""
        helpers = count(self.var.last + 1)
        for constraints in self.families.values():
            for constraint in constraints:
                yield from self.clauses_of(constraint, lambda _: next(helpers))

    def text(self, comments: bool = False) -> Iterator[str]:
        """Yield the `clauses` as DIMACS lines, many lines at a time.

        With `comments`, a comment line stands above each family, and above each added statement.
        """
        helpers = count(self.var.last + 1)
        for family, constraints in self.families.items():
            if comments:
                yield self.opening(family)
            if comments and family.name == ADDED_FAMILY:
                yield from added_lines(self.recipe.added, self.var)
                continue
            for start in range(0, len(constraints), CONSTRAINTS_PER_PIECE):
                piece = constraints[start : start + CONSTRAINTS_PER_PIECE]
                if self.recipe.amo == "pairwise":
                    yield dimacs_lines(piece)  # the same as below, but faster
                else:
                    for constraint in piece:
                        clauses = self.clauses_of(constraint, lambda _: next(helpers))
                        yield "".join(map(dimacs_line, clauses))

    @cached_property
    def variables(self) -> int:
        """The highest variable, counting the helpers that an --amo method adds at the end."""
        if self.recipe.amo == "pairwise":
            return self.var.last
        constraints = (each for family in self.families.values() for each in family)
        return self.var.last + sum(self._cost(constraint)[1] for constraint in constraints)

    @cached_property
    def clause_counts(self) -> dict[Family, int]:
        """The number of clauses in each family."""
        return {
            family: sum(self._cost(constraint)[0] for constraint in constraints)
            for family, constraints in self.families.items()
        }

    @property
    def clause_count(self) -> int:
        return sum(self.clause_counts.values())

    def _cost(self, constraint: Constraint) -> tuple[int, int]:
        """Return how many clauses and how many helper variables the constraint needs."""
        if isinstance(constraint, AtMostOne):
            return cost(self.recipe.amo, len(constraint.literals))
        return 1, 0

    def opening(self, family: Family) -> str:
        """Return the comment line that stands above a family's clauses in the file."""
        clauses = self.clause_counts[family]
        noun = "clause" if clauses == 1 else "clauses"
        return f"c {family.name}: {family.meaning} ({clauses} {noun})\n"
