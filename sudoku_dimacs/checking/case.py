"""A formula under examination, and the two questions that the solver is asked about it."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..decoding.instance import Instance
from ..encoding.formula import Formula, numbering_for
from ..encoding.glossary import ExplainedClause
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..encoding.variants import variants
from ..sat.cnf import with_problem_line
from ..sat.constraints import Clause, is_false, line
from ..sat.solver import Solver
from ..sudoku.board import Cell, Digit
from ..sudoku.puzzle import Puzzle

MOST_TRIED = 300  # grids, where they must be tried one by one; an empty 4x4 has 288
MOST_TRIED_LARGE = 30

Model = Set[int]


class FileClause(NamedTuple):
    """A clause of the file."""

    line: int
    clause: Clause
    family: str | None  # None if it is no clause of the rules


class Choice(NamedTuple):
    """In a solution, exactly one of these variables is true. All of Sudoku's rules say that."""

    kind: str  # cell, row, column, box or region
    subject: str  # such as "r1c1" or "row 1"
    digit: Digit  # 0 for a cell
    variables: frozenset[int]


@dataclass
class Case:
    puzzle: Puzzle
    recipe: Recipe  # of our own formula on the same variables
    clauses: list[FileClause]
    has_variants: bool  # all their clauses, if the puzzle has any
    highest: int  # variable
    solver: Solver

    @classmethod
    def of(cls, instance: Instance, solver: Solver) -> "Case":
        missing: list[ExplainedClause] = []
        clauses = [
            FileClause(number, r.clause, None if r.family is instance.unknown else r.family.name)
            for r, number in zip(
                instance.explained_clauses(missing), instance.cnf.lines, strict=True
            )
        ]
        lacking = {*instance.recipe.without, *(explained.family.name for explained in missing)}
        recipe = Recipe("reduced" if instance.recipe.encoding == "reduced" else "extended")
        recipe = recipe._replace(numbering=instance.recipe.numbering)
        highest = max(instance.cnf.variables, instance.var.last_candidate)
        return cls(
            instance.puzzle, recipe, clauses, lacking.isdisjoint(variants()), highest, solver
        )

    def without_givens(self) -> "Case":
        rules = [each for each in self.clauses if each.family != "given"]
        return replace(self, puzzle=self.puzzle.only_givens_in([]), clauses=rules)

    @cached_property
    def var(self) -> Numbering:
        return numbering_for(self.puzzle, self.recipe)

    @cached_property
    def candidate(self) -> dict[int, tuple[Cell, Digit]]:
        return {variable: (cell, digit) for variable, cell, digit in self.var.candidates()}

    @cached_property
    def choices(self) -> list[Choice]:
        name, cells = self.puzzle.board.name, self.var.in_cell.items()
        return [Choice("cell", name[c], 0, frozenset(digits.values())) for c, digits in cells] + [
            Choice(group.kind, group.name, digit, frozenset(variables))
            for group, places in self.var.in_group
            for digit, variables in places.items()
        ]

    @cached_property
    def _choices_of(self) -> dict[int, list[Choice]]:
        found: dict[int, list[Choice]] = {variable: [] for variable in self.candidate}
        for choice in self.choices:
            for variable in choice.variables:
                found[variable].append(choice)
        return found

    def choices_with(self, variables: Set[int]) -> list[Choice]:
        """Those that have all of these variables."""
        near = self._choices_of.get(min(variables, default=0), [])
        return [choice for choice in near if variables <= choice.variables]

    def is_on_cells(self, clause: Clause) -> bool:
        return all(abs(literal) in self.candidate for literal in clause)

    @property
    def most_tried(self) -> int:
        return MOST_TRIED if self.puzzle.board.size == 4 else MOST_TRIED_LARGE

    @cached_property
    def text(self) -> str:
        return "".join([line(each.clause) for each in self.clauses])

    @cached_property
    def _rules(self) -> tuple[str, int]:
        formula = Formula(self.puzzle, self.recipe)
        return "".join(formula.text()), formula.variables

    def model(self, also: str = "", falsifying: Sequence[Clause] = ()) -> Model | None:
        """A model of the file and `also`. It makes one of these clauses false, if any."""
        model = self.ask(self.text + also, self.highest, falsifying)
        if model is not None and any(is_false(each.clause, model) for each in self.clauses):
            raise self.solver.caught("its model makes a clause false")
        return model

    def solution(self, falsifying: Sequence[Clause]) -> Model | None:
        """A solution of the puzzle that makes one of these clauses false."""
        model = self.ask(*self._rules, falsifying)
        return None if model is None else model & self.candidate.keys()

    def ask(self, text: str, variables: int, falsifying: Sequence[Clause] = ()) -> Model | None:
        """A new variable for each clause says that it is false, and one of those must be true."""
        selectors = range(variables + 1, variables + 1 + len(falsifying))
        for selector, clause in zip(selectors, falsifying, strict=True):
            text += "".join([f"-{selector} {-literal} 0\n" for literal in clause])
        text += line(selectors) if selectors else ""
        run = self.solver.run(with_problem_line(variables + len(selectors), text))
        if run.verdict != "SAT":
            return None
        if falsifying and not any(is_false(clause, run.result.model) for clause in falsifying):
            raise self.solver.caught("its model is one that the formula forbids")
        return run.result.model.difference(selectors)
