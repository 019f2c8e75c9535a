"""A puzzle's formula: its families of constraints, their size, and their text."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count

from ..errors import InputError
from ..sat.at_most_one import AT_MOST_ONE, NewVariable, cost
from ..sat.cnf import MAX_CLAUSES, MAX_VARIABLES
from ..sat.constraints import AtMostOne, Clause, Constraint, dimacs_line
from ..sat.fast_writing import dimacs_lines
from ..sudoku.puzzle import Puzzle
from .families import Family
from .linear_numbering import to_linear
from .numbering import Numbering
from .recipe import LISTED, Recipe
from .reduced_numbering import ListedWithGivens, ReducedNumbering

CONSTRAINTS_PER_PIECE = 256  # a large formula is written piece by piece


def numbering_for(puzzle: Puzzle, recipe: Recipe, offset: int = 0) -> Numbering:
    if recipe.encoding == "reduced":
        return ReducedNumbering(puzzle, offset)
    if recipe.numbering == LISTED:
        return ListedWithGivens(puzzle, offset)
    numbering = to_linear(recipe.numbering, puzzle.board.size)
    return Numbering(puzzle, numbering._replace(order=recipe.digit_order), offset)


class Formula:
    """Constraints are cheap and are kept. Clauses are many, and are made when asked for."""

    def __init__(self, puzzle: Puzzle, recipe: Recipe, offset: int = 0) -> None:
        self.puzzle, self.recipe = puzzle, recipe
        self.var = numbering_for(puzzle, recipe, offset)
        families = recipe.families(puzzle.board)
        # A constraint has fewer than n*n clauses, so a usual puzzle need not be measured.
        large = puzzle.board.size > 16 or puzzle.board.rules
        if large:
            self._refuse_early(families)
        left_out = recipe.left_out(puzzle.board)  # a constraint's "why" starts with its subject
        self.families = {
            family: [each for each in family.constraints(self.var) if each.why[0] not in left_out]
            for family in families
        }
        if large:
            self._refuse_above_limits(self.variables - offset, self.clause_count)

    def _refuse_early(self, families: list[Family]) -> None:
        """The cells' clauses alone can show that the variables are not worth numbering."""
        choices = self.var.candidate_counts()
        limited = any(family.name.endswith("at-most-one") for family in families)
        clauses = sum(cost(self.recipe.amo, size)[0] for size in choices) if limited else 0
        self._refuse_above_limits(sum(choices), clauses)

    def _refuse_above_limits(self, variables: int, clauses: int) -> None:
        if clauses > MAX_CLAUSES:
            excess = f"at least {clauses:,} clauses; the limit is {MAX_CLAUSES:,}"
        elif variables > MAX_VARIABLES:
            excess = f"at least {variables:,} variables; the limit is {MAX_VARIABLES:,}"
        else:
            return
        n, encoding = self.puzzle.board.size, self.recipe.encoding
        smaller = "more givens" if encoding == "reduced" else "--encoding reduced"
        raise InputError(
            f"the {encoding} formula of this {n}x{n} puzzle would have {excess}",
            f"try {smaller}" + (", or --amo commander" if self.recipe.amo == "pairwise" else ""),
        )

    @cached_property
    def variables(self) -> int:
        """The highest variable. The helpers of at-most-one constraints come last."""
        if self.recipe.amo == "pairwise":
            return self.var.last
        constraints = (each for family in self.families.values() for each in family)
        return self.var.last + sum(self._cost(constraint)[1] for constraint in constraints)

    @cached_property
    def clause_counts(self) -> dict[Family, int]:
        return {
            family: sum(self._cost(constraint)[0] for constraint in constraints)
            for family, constraints in self.families.items()
        }

    @property
    def clause_count(self) -> int:
        return sum(self.clause_counts.values())

    def _cost(self, constraint: Constraint) -> tuple[int, int]:
        if isinstance(constraint, AtMostOne):
            return cost(self.recipe.amo, len(constraint.literals))
        return 1, 0

    def clauses_of(self, constraint: Constraint, new: NewVariable) -> Iterable[Clause]:
        if isinstance(constraint, AtMostOne):
            return AT_MOST_ONE[self.recipe.amo](constraint.literals, new)
        return [constraint.literals]

    def text(self, comments: bool = False) -> Iterator[str]:
        """The clauses as DIMACS lines, in pieces. With `comments`, one opens each family."""
        helpers = count(self.var.last + 1)
        for family, constraints in self.families.items():
            if comments:
                yield self.opening(family)
            for start in range(0, len(constraints), CONSTRAINTS_PER_PIECE):
                piece = constraints[start : start + CONSTRAINTS_PER_PIECE]
                if self.recipe.amo == "pairwise":
                    yield dimacs_lines(piece)
                else:
                    for each in piece:
                        yield "".join(
                            map(dimacs_line, self.clauses_of(each, lambda _: next(helpers)))
                        )

    def opening(self, family: Family) -> str:
        return f"c {family.name}: {family.meaning} ({self.clause_counts[family]} clauses)\n"
