"""Work out which rules a formula states, and which others follow from those by counting.

Each classic rule is a *choice*: exactly one of some variables is true. A choice has two *halves*,
"at least one" and "at most one". An encoding need not state every half, since some imply others.

For example, the minimal encoding never says that a cell holds at most one digit. But look at one
row of a 4x4. Each of its 4 digits stands in at most one cell, so at most 4 of the row's variables
are true. Each of its 4 cells holds at least one digit, and that uses up all 4. So no cell holds
two.

This is the pigeonhole principle. To a SAT solver it is a very long search, so we do the counting
here. Below, the formula states none of the family, and yet none of it is left open:

>>> from sudoku_dimacs import encode, read_puzzles
>>> from sudoku_dimacs.inference.instance import read_instance
>>> from sudoku_dimacs.sat.dimacs import read_cnf
>>> from sudoku_dimacs.sat.finding import find_solver
>>> from sudoku_dimacs.text import Source
>>> text = encode(next(read_puzzles("." * 16)), encoding="minimal")
>>> coverage = Coverage(Case.of(read_instance(read_cnf(Source.of(text))), find_solver()))
>>> coverage.share_stated("cell-at-most-one"), coverage.open_in("cell-at-most-one")
(0.0, [])
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from math import comb
from typing import NamedTuple

from ..inference.instance import normal_form
from ..sat.constraints import AtLeastOne, AtMostOne, Clause, forbidden_pairs
from ..sat.exclusion import Exclusions
from ..sat.fast_writing import dimacs_lines
from .case import Case, Choice

GROUPS = ("row", "column", "box", "region")  # the kinds of choice that are about a group
BOUNDS = ("least", "most")  # a half says "at least one" or "at most one"

Partition = list[Choice]  # choices with no variable in common


class Half(NamedTuple):
    """The "at least one" or the "at most one" of a choice."""

    choice: Choice
    bound: str  # least or most

    @property
    def family(self) -> str:
        """The family of clauses that this half belongs to, such as "cell-at-most-one"."""
        subject = "group" if self.choice.kind in GROUPS else self.choice.kind
        return f"{subject}-at-{self.bound}-one"


class Coverage:
    """Which halves a formula states, and which of the others are known to follow from it.

    A half counts as stated even if it is said through helpers, or by a shorter and so stronger
    clause. A half that is neither stated nor known to follow is *open*.
    """

    def __init__(self, case: Case) -> None:
        self.case, clauses = case, list(dict.fromkeys(tuple(each.clause) for each in case.clauses))
        # The "at least one" clauses on cells, and the variables that each cell variable excludes.
        self.positive = {c for c in clauses if min(c, default=0) > 0 and case.is_on_cells(c)}
        self._exclusions = Exclusions(clause for clause in clauses if clause not in self.positive)
        # A set that has grown step by step has spare room. Its frozen copy takes half the memory.
        cells = case.candidate
        self.excluded = {x: frozenset(self._exclusions.of(x, cells)) for x in cells}
        self._false = {-clause[0] for clause in clauses if len(clause) == 1}

        self.unstated = dict(self._unstated_halves())  # for each half, the clauses that it lacks
        self.unstated_of_variants = dict(self._unstated_of_variants())
        self.open = set(self.unstated)
        self._double_counts = _double_counts(case)
        self.accept([])  # see what follows from the stated halves alone

    def _unstated_halves(self) -> Iterator[tuple[Half, list[Clause]]]:
        """Yield each "at least one" or "at most one" rule that lacks clauses, and those clauses."""
        case = self.case
        has_one = {choice for clause in self.positive for choice in case.choices_with(set(clause))}
        for choice in case.choices:
            variables = sorted(choice.variables)
            if choice not in has_one and not self._exclusions.forbid([-x for x in variables]):
                yield Half(choice, "least"), [variables]
            live = choice.variables - self._false  # a false variable needs no "not both"
            unstated = ((a, sorted(live - self.excluded[a])) for a in sorted(live))
            if pairs := [(-a, -b) for a, others in unstated for b in others if a < b]:
                yield Half(choice, "most"), [*pairs]

    def _unstated_of_variants(self) -> Iterator[tuple[str, list[Clause]]]:
        """Yield each variant that is not stated in full, with the clauses that it lacks.

        The choices of a variant, such as a diagonal's, are left to `_unstated_halves`.
        """
        case = self.case
        in_halves = {choice.variables for choice in case.choices}
        stated = {each.form for each in case.clauses} if case.variants_written_otherwise else set()
        for kind in sorted(case.variants_written_otherwise & case.variant_rules.keys()):
            lacking: list[Clause] = []
            for constraint in case.variant_rules[kind]:
                if constraint.literals and frozenset(constraint.literals) in in_halves:
                    continue
                pairs = list(forbidden_pairs(constraint))
                lacking += ((-a, -b) for a, b in pairs if b not in self.excluded[a])
                is_another_clause = isinstance(constraint, AtLeastOne) and not pairs
                if is_another_clause and normal_form(constraint.literals) not in stated:
                    lacking.append(constraint.literals)
            if lacking:
                yield kind, lacking

    def share_stated(self, family: str) -> float:
        """Return the share of a family's clauses that the formula states, from 0 to 1.

        A family is one sort of half, for all cells or for all groups, such as "cell-at-most-one".
        An "at most one" counts as a clause for each pair of its variables.
        """
        halves = (Half(choice, bound) for choice in self.case.choices for bound in BOUNDS)
        sizes = [len(half.choice.variables) for half in halves if half.family == family]
        wanted = len(sizes) if "least" in family else sum(comb(size, 2) for size in sizes)
        lacking = sum(len(each) for half, each in self.unstated.items() if half.family == family)
        return 1 - lacking / wanted if lacking else 1.0

    def open_in(self, family: str) -> list[Half]:
        """Return the halves of this family that are neither stated nor known to follow."""
        return [half for half in self.unstated if half in self.open and half.family == family]

    def lacking(self, halves: Iterable[Half]) -> list[Clause]:
        """Return the missing clauses of these "at least one" and "at most one" rules, each once.

        A clause can belong to two such rules. "Not r1c1=5 or not r1c2=5" is part of the rule for
        row 1, and of that for box 1.
        """
        return list(
            dict.fromkeys(tuple(clause) for half in halves for clause in self.unstated[half])
        )

    def accept(self, proved: Iterable[Half]) -> None:
        """Record that these "at least one" and "at most one" rules follow from the formula.

        Then find all other such rules that now follow by the pigeonhole principle, and record those
        too.
        """
        self.open = self.open.difference(proved)
        before = None
        while self.open and before != len(self.open):
            before = len(self.open)
            for partitions in self._double_counts:
                self._count(partitions, "most", "least")
                self._count(partitions, "least", "most")

    def _count(self, partitions: list[Partition], bound: str, opposite: str) -> None:
        """Remove from `open` the halves that follow by counting one set of variables in two ways.

        One of `bound` and `opposite` is "most", and the other is "least". Only halves with the
        bound `bound` are removed.

        Each partition cuts the same variables into k choices. Take the bound "most". If all choices
        of one partition have at most one true variable, then at most k are true in all. Now take
        any partition. If k - 1 of its choices have at least one each, the remaining choice has at
        most one. The same argument holds with "most" and "least" swapped.
        """
        if all(self._open_among(partition, bound) for partition in partitions):
            return  # no partition bounds the total
        for partition in partitions:
            if len(unknown := self._open_among(partition, opposite)) < 2:
                self.open -= {Half(choice, bound) for choice in unknown or partition}

    def _open_among(self, choices: Partition, bound: str) -> list[Choice]:
        """Return the choices whose half with this bound is open."""
        return [choice for choice in choices if Half(choice, bound) in self.open]

    def lemmas(self) -> str:
        """Return the rules' clauses that the formula implies but lacks, as DIMACS lines.

        They follow by the pigeonhole principle, which a solver is very slow to find. Adding them
        changes no model, and makes the solver faster.
        """
        known = (half for half in self.unstated if half not in self.open)
        kinds = {"least": AtLeastOne, "most": AtMostOne}
        return dimacs_lines(kinds[half.bound](sorted(half.choice.variables), ()) for half in known)


def _double_counts(case: Case) -> list[list[Partition]]:
    """Return, for each set of variables that we count, the ways to partition it into choices.

    The set of all variables can be partitioned by cell, or by row and digit. The variables of the
    digit 5 can be partitioned by row, by column or by box. Those of row 1 can be partitioned by
    digit, or by cell.
    """
    cells = [choice for choice in case.choices if choice.kind == "cell"]
    others = [choice for choice in case.choices if choice.kind != "cell"]
    of_all = _grouped(case.choices, lambda choice: choice.kind)
    of_digits = [
        _grouped(choices, lambda choice: choice.kind)
        for choices in _grouped(others, lambda choice: choice.digit)
    ]
    of_groups = [
        [by_digit, _touched(cells, by_digit)]
        for by_digit in _grouped(others, lambda choice: (choice.kind, choice.subject))
    ]
    found = [of_all, *of_digits, *of_groups]
    # Keep only true partitions of one set. The two diagonals, for example, do not cover the grid.
    return [[way for way in ways if _contents(way) == _contents(ways[0])] for ways in found]


def _grouped(choices: Iterable[Choice], by: Callable[[Choice], object]) -> list[Partition]:
    """Sort the choices into lists, with one list for each value of `by`."""
    groups = defaultdict(list)
    for choice in choices:
        groups[by(choice)].append(choice)
    return list(groups.values())


def _touched(cells: Partition, others: Partition) -> Partition:
    """Return the choices in `cells` that share a variable with one of the `others`."""
    variables = set[int]().union(*(choice.variables for choice in others))
    return [cell for cell in cells if not variables.isdisjoint(cell.variables)]


def _contents(partition: Partition) -> tuple[int, list[int]]:
    """Return the number of a partition's choices, and all of their variables."""
    return len(partition), sorted(x for choice in partition for x in choice.variables)
