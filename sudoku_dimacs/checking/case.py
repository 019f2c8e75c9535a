"""A `Case` is a student's formula together with the puzzle that it is judged against.

It offers the two questions from which the proof is built. `Case.model` asks for a model of the
student's formula, and `Case.solution` asks for a solution of the puzzle. Either can be given a list
of clauses, and then asks for an answer that makes at least one of them false.

It also describes the rules in the terms that all of `checking/` uses:

word           meaning                                            example in a 9x9
candidate      a digit in a cell                                  r1c1=5
group          cells that must hold each digit once               row 1
cell variable  the variable of a candidate                        the one for r1c1=5
helper         any other variable                                 "an earlier digit was true"
choice         cell variables of which a solution has just one    the nine places for a 5 in row 1
rivals         two cell variables that no solution has together   r1c1=5 and r1c2=5
family         the clauses of one kind in our own formula         cell-at-least-one
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

from ..encoding.formula import Formula, numbering_for
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..encoding.variants import constraints_in_pairs
from ..inference.instance import Instance, NormalForm, normal_form
from ..sat.cnf import with_problem_line
from ..sat.constraints import (
    AtLeastOne,
    AtMostOne,
    Clause,
    Constraint,
    dimacs_line,
    forbidden_pairs,
    is_false,
)
from ..sat.solver import Solver
from ..sudoku.board import Cell, Digit, Grid
from ..sudoku.puzzle import Puzzle

# Some proofs must try every solution or every model. With more than this many, they give up, and
# the formula is "undecided".
MAX_TRIED = 30
MAX_TRIED_4X4 = 300  # enough for the empty 4x4, which has 288 solutions

SHORT_TIMEOUT = 3.0  # seconds, for a question to the solver that we can do without

Model = Set[int]  # the variables that are true


class FileClause(NamedTuple):
    """A clause of the student's formula, with its line in the file and its family.

    Some encoders leave out a variable whose value the givens decide. For each such variable we add
    a unit clause with that value, and it is a `FileClause` too.
    """

    line: int  # 0 for a clause that we add
    clause: Clause
    form: NormalForm  # sorted and without repeats, so that equal clauses compare as equal
    family: str | None  # such as "cell-at-least-one"; None if the clause is unrecognised
    was_added: bool = False  # `encode` wrote it for --add, so it is no typing mistake


class Choice(NamedTuple):
    """A set of variables of which exactly one is true in a solution.

    Every classic rule is a choice: among the digits of a cell, or the places for a digit in a
    group.
    """

    kind: str  # cell, row, column, box, region, or a variant such as diagonal
    subject: str  # such as "r1c1" or "row 1"
    digit: Digit  # 0 for a cell
    variables: frozenset[int]


def _with_shared_literals(clauses: Iterable[Clause]) -> list[Clause]:
    """Return the clauses as tuples, in which equal literals are one and the same object.

    Python would otherwise make an object for each of the millions of literals in a large formula.
    """
    literals: dict[int, int] = {}
    return [tuple(map(literals.setdefault, clause, clause)) for clause in clauses]


def _as_meant(clause: Clause) -> Clause:
    """Return the clause "5 5" as the unit clause "5", and any other clause as it is.

    "-5 -5" is not shortened, because it shows a bug: a loop has paired a variable with itself.
    """
    return clause[:1] if clause and clause[0] > 0 and len(set(clause)) == 1 else clause


@dataclass
class Case:
    """A formula, the puzzle that it is judged against, and the solver to ask about them."""

    puzzle: Puzzle
    recipe: Recipe  # gives our own formula on the same variables
    clauses: list[FileClause]
    variants_written_otherwise: Set[str]  # the variants of which the file lacks a clause of ours
    highest: int  # the highest variable, of the file or of a cell
    solver: Solver

    @classmethod
    def of(cls, instance: Instance, solver: Solver) -> "Case":
        """Return the case for a formula that has been read, with each clause's family looked up.

        Our own formula, against which it is judged, has all of the puzzle's rules. That is so
        whichever encoding the file uses, and even if it was written with `encode --without`.
        """
        written = _with_shared_literals(instance.cnf.clauses())
        forms = list(map(normal_form, written))
        family, lacking = instance.families_of(forms)
        clauses = [
            FileClause(line, _as_meant(clause), form, family[form], instance.cnf.was_added(line))
            for line, clause, form in zip(instance.cnf.lines, written, forms, strict=True)
        ]
        clauses += (FileClause(0, (literal,), (literal,), "given") for literal in instance.left_out)
        lacking.update(instance.recipe.without)
        recipe = instance.recipe._replace(amo="pairwise", without=())
        if recipe.encoding != "reduced":
            recipe = recipe._replace(encoding="extended")
        highest = max(instance.cnf.variables, instance.var.last_candidate)
        written_otherwise = lacking & set(instance.variants)
        return cls(instance.puzzle, recipe, clauses, written_otherwise, highest, solver)

    def without_givens(self) -> "Case":
        """Return the case of the rules alone, against the empty grid.

        The unit clauses that give a digit or rule one out are dropped.
        """
        rules = [
            each
            for each in self.clauses
            if len(each.clause) != 1
            or each.family not in ("given", None)
            or not self.is_on_cells(each.clause)
        ]
        return replace(self, puzzle=self.puzzle.only_givens_in([]), clauses=rules)

    def with_short_timeout(self) -> "Case":
        """Return a copy whose solver stops by SHORT_TIMEOUT, for a question we can do without."""
        return replace(self, solver=self.solver.with_timeout_at_most(SHORT_TIMEOUT))

    @cached_property
    def var(self) -> Numbering:
        """The numbering: `var(cell, digit)` is the variable of that candidate."""
        return numbering_for(self.puzzle, self.recipe)

    @cached_property
    def candidate(self) -> dict[int, tuple[Cell, Digit]]:
        """The cell and the digit of each cell variable."""
        return {variable: (cell, digit) for variable, cell, digit in self.var.candidates()}

    @cached_property
    def units(self) -> set[int]:
        """The literals of the formula's unit clauses."""
        return {each.clause[0] for each in self.clauses if len(each.clause) == 1}

    @cached_property
    def variant_rules(self) -> dict[str, list[Constraint]]:
        """The constraints of each of the puzzle's variants, on cell variables alone.

        A variant for which we need helpers, such as killer, is left out.
        """
        found = defaultdict(list)
        for kind, constraint in constraints_in_pairs(numbering_for(self.puzzle, self.recipe)):
            found[kind].append(constraint)
        return {
            k: each for k, each in found.items() if all(self.is_on_cells(c.literals) for c in each)
        }

    @property
    def unrecognised_variants(self) -> Set[str]:
        """The names of the variants, such as killer, whose clauses we cannot compare with ours.

        That is so if the file lacks some of our clauses for a variant, and ours use helpers. The
        file may say the same with helpers of its own, which mean something else.
        """
        return self.variants_written_otherwise - self.variant_rules.keys()

    @cached_property
    def choices(self) -> list[Choice]:
        """The choices of all cells and groups, including those of variants such as diagonal."""
        name, cells = self.puzzle.board.name, self.var.in_cell.items()
        found = [Choice("cell", name[c], 0, frozenset(digits.values())) for c, digits in cells]
        for group, places in self.var.in_group:
            found += (Choice(group.kind, group.name, d, frozenset(places[d])) for d in places)
        for kind, constraints in self.variant_rules.items():
            # "At least one" and then "at most one" of the same variables make a choice.
            for a, b in pairwise(constraints):
                if (type(a), type(b)) == (AtLeastOne, AtMostOne) and a.literals == b.literals != []:
                    _, digit = self.candidate[a.literals[0]]
                    found.append(Choice(kind, a.why[0], digit, frozenset(a.literals)))
        return found

    @cached_property
    def rivals(self) -> dict[int, set[int]]:
        """For each cell variable, those that a single rule forbids together with it."""
        found = {
            variable: set[int]().union(*(choice.variables for choice in choices)) - {variable}
            for variable, choices in self._choices_of.items()
        }
        for constraint in chain(*self.variant_rules.values()):
            for a, b in forbidden_pairs(constraint):
                found[a].add(b)
                found[b].add(a)
        return found

    def ruled_out_by(self, variables: Iterable[int]) -> set[int]:
        """Return each cell variable that is a rival of at least one of these variables."""
        return set[int]().union(*(self.rivals[variable] for variable in variables))

    def plainly_follows(self, clause: Clause) -> bool:
        """Return True if this clause, which has no helpers, follows from the rules in one step.

        Suppose that the clause is false, and that the rivals of each variable which that makes true
        are false too. This is impossible if two rivals are both true, or if a choice has no true
        variable left. For example, "not r1c1=5 or not r1c2=5" is false only if two rivals are true.

        False does not mean that the clause is wrong. It may follow in more steps.
        """
        true = [-x for x in clause if x < 0]
        for variable in true:
            if not self.rivals[variable].isdisjoint(true):
                return True
        positive = [x for x in clause if x > 0]
        false = self.ruled_out_by(true).union(positive) if positive else set()
        return any(choice.variables <= false for x in positive for choice in self._choices_of[x])

    @cached_property
    def _choices_of(self) -> dict[int, list[Choice]]:
        """For each cell variable, the choices that it is in."""
        found: dict[int, list[Choice]] = {variable: [] for variable in self.candidate}
        for choice in self.choices:
            for variable in choice.variables:
                found[variable].append(choice)
        return found

    def choices_with(self, variables: Set[int]) -> list[Choice]:
        """Return the choices that contain all of these variables. The empty set gives none."""
        near = self._choices_of.get(min(variables, default=0), [])
        return [choice for choice in near if variables <= choice.variables]

    def true_variables(self, grid: Grid) -> Model:
        """Return the cells' variables that are true in a full grid."""
        return {x for x, (cell, digit) in self.candidate.items() if grid[cell] == digit}

    def is_on_cells(self, clause: Clause) -> bool:
        """Return True if the clause has no helper variable."""
        return self._literals.issuperset(clause)

    @cached_property
    def _literals(self) -> set[int]:
        """The literals of all cell variables."""
        return {sign * variable for variable in self.candidate for sign in (1, -1)}

    @property
    def max_tried(self) -> int:
        """The most grids that we try one by one, where no quicker proof exists."""
        return MAX_TRIED_4X4 if self.puzzle.board.size == 4 else MAX_TRIED

    @cached_property
    def text(self) -> str:
        """The student's clauses as DIMACS lines."""
        return "".join([dimacs_line(each.clause) for each in self.clauses])

    @cached_property
    def _rules(self) -> tuple[str, int]:
        """Our own formula for the puzzle as DIMACS lines, and the number of its variables."""
        formula = Formula(self.puzzle, self.recipe)
        return "".join(formula.text()), formula.variables

    def model(self, also: str = "", falsifying: Sequence[Clause] = ()) -> Model | None:
        """Return a model of the student's formula, or None if there is none.

        The model must also satisfy the DIMACS lines in `also`. If `falsifying` has clauses, it must
        make one of them false. We check the model against the formula, and do not just trust the
        solver.
        """
        model = find_model(self.text + also, self.highest, self.solver, falsifying)
        if model is not None and any(is_false(each.clause, model) for each in self.clauses):
            raise self.solver.wrong_model_error("its model makes a clause false")
        return model

    def accepts(self, true: Model) -> bool:
        """Return True if the formula has a model whose true cell variables are exactly `true`.

        The helpers may have any values.
        """
        units = "".join(dimacs_line([x if x in true else -x]) for x in self.candidate)
        return self.model(units) is not None

    def solution(self, also: str = "", falsifying: Sequence[Clause] = ()) -> Model | None:
        """Return a solution of the puzzle, as its true cell variables, or None if there is none.

        It is a model of our own formula, and the student's plays no part. It must also satisfy the
        DIMACS lines in `also`. If `falsifying` has clauses, it must make one of them false.
        """
        text, variables = self._rules
        model = find_model(text + also, variables, self.solver, falsifying)
        return None if model is None else model & self.candidate.keys()


def find_model(
    text: str, variables: int, solver: Solver, falsifying: Sequence[Clause] = ()
) -> Model | None:
    """Return a model of the DIMACS lines in `text`, or None. `variables` is the highest variable.

    If `falsifying` has clauses, the model must make at least one of them false. To ask that in one
    run, each of them gets a new variable, its *selector*, which implies that all of its literals
    are false. One more clause says that some selector is true. For (1 or 2) and (not 3), we add:

        -4 -1 0    if selector 4 is true, 1 is false,
        -4 -2 0    and so is 2
        -5 3 0     if selector 5 is true, 3 is true
        4 5 0      one of the selectors is true
    """
    selectors = range(variables + 1, variables + 1 + len(falsifying))
    selected = zip(selectors, falsifying, strict=True)
    text += "".join([f"-{selector} {-x} 0\n" for selector, clause in selected for x in clause])
    text += dimacs_line(selectors) if selectors else ""
    run = solver.run(with_problem_line(variables + len(selectors), text))
    if run.verdict != "SAT":
        return None
    if falsifying and not any(is_false(clause, run.result.model) for clause in falsifying):
        raise solver.wrong_model_error("its model makes one of the clauses false")
    return run.result.model.difference(selectors)
