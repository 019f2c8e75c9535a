"""Which halves of each rule a formula says, and which follow from those by counting.

To a solver, the pigeonhole principle is a long search. So the counting is done here.

The minimal encoding never says that a cell holds at most one digit. But a row's cells have at
least 4 true variables between them, and its digits at most 4. So that follows:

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
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import comb
from typing import NamedTuple

from ..inference.instance import normal_form
from ..sat.constraints import AtLeastOne, AtMostOne, Clause, forbidden_pairs
from ..sat.exclusion import Exclusions
from ..sat.fast_writing import dimacs_lines
from .case import Case, Choice

GROUPS = ("row", "column", "box", "region")
BOUNDS = ("least", "most")

Partition = list[Choice]  # choices with no variable in common


class Half(NamedTuple):
    """The "at least one" or the "at most one" of a choice."""

    choice: Choice
    bound: str  # least or most

    @property
    def family(self) -> str:
        subject = "group" if self.choice.kind in GROUPS else self.choice.kind
        return f"{subject}-at-{self.bound}-one"


class Coverage:
    def __init__(self, case: Case) -> None:
        """A shorter clause says a longer one too, and either half may go through helpers."""
        self.case, clauses = case, list(dict.fromkeys(tuple(each.clause) for each in case.clauses))
        self.positive = {c for c in clauses if min(c, default=0) > 0 and case.is_on_cells(c)}
        self._exclusions = Exclusions(clause for clause in clauses if clause not in self.positive)
        self.excluded = {x: self._exclusions.of(x, case.candidate) for x in case.candidate}
        self._false = {-clause[0] for clause in clauses if len(clause) == 1}

        self.unstated = dict(self._unstated_halves())  # each half's clauses that the file lacks
        self.unstated_of_variants = dict(self._unstated_of_variants(clauses))  # beyond their halves
        self.open = set(self.unstated)  # the halves that are not yet known to follow
        self._double_counts = _double_counts(case)
        self.accept([])

    def _unstated_halves(self) -> Iterator[tuple[Half, list[Clause]]]:
        case = self.case
        has_one = {choice for clause in self.positive for choice in case.choices_with(set(clause))}
        for choice in case.choices:
            variables = sorted(choice.variables)
            if choice not in has_one and not self._exclusions.forbid([-x for x in variables]):
                yield Half(choice, "least"), [variables]
            live = choice.variables - self._false
            unstated = ((a, sorted(live - self.excluded[a])) for a in sorted(live))
            if pairs := [(-a, -b) for a, others in unstated for b in others if a < b]:
                yield Half(choice, "most"), [*pairs]

    def _unstated_of_variants(
        self, clauses: Sequence[Clause]
    ) -> Iterator[tuple[str, list[Clause]]]:
        case = self.case
        in_halves = {choice.variables for choice in case.choices}
        said = set(map(normal_form, clauses)) if case.variants_written_otherwise else set()
        for kind in sorted(case.variants_written_otherwise & case.variant_rules.keys()):
            lacking: list[Clause] = []
            for constraint in case.variant_rules[kind]:
                if constraint.literals and frozenset(constraint.literals) in in_halves:
                    continue
                pairs = list(forbidden_pairs(constraint))
                lacking += ((-a, -b) for a, b in pairs if b not in self.excluded[a])
                if isinstance(constraint, AtLeastOne) and not pairs:
                    lacking += (
                        [] if normal_form(constraint.literals) in said else [constraint.literals]
                    )
            if lacking:
                yield kind, lacking

    def share_stated(self, family: str) -> float:
        halves = (Half(choice, bound) for choice in self.case.choices for bound in BOUNDS)
        sizes = [len(half.choice.variables) for half in halves if half.family == family]
        wanted = len(sizes) if "least" in family else sum(comb(size, 2) for size in sizes)
        lacking = sum(len(each) for half, each in self.unstated.items() if half.family == family)
        return 1 - lacking / wanted if lacking else 1.0

    def open_in(self, family: str) -> list[Half]:
        return [half for half in self.unstated if half in self.open and half.family == family]

    def lacking(self, halves: Iterable[Half]) -> list[Clause]:
        """Two cells that share a box and a line lack only one clause."""
        return list(
            dict.fromkeys(tuple(clause) for half in halves for clause in self.unstated[half])
        )

    def accept(self, proved: Iterable[Half]) -> None:
        """Take these as known, and count until no more follows."""
        self.open = self.open.difference(proved)
        before = None
        while self.open and before != len(self.open):
            before = len(self.open)
            for partitions in self._double_counts:
                self._count(partitions, "most", "least")
                self._count(partitions, "least", "most")

    def _count(self, partitions: list[Partition], bound: str, opposite: str) -> None:
        """Some variables are cut into k choices in several ways. Say that one way shows that at
        most k are true. Then a choice has at most one, if all the others of its way have at least
        one. The same holds with "most" and "least" swapped."""
        if all(self._open_among(partition, bound) for partition in partitions):
            return
        for partition in partitions:
            if len(unknown := self._open_among(partition, opposite)) < 2:
                self.open -= {Half(choice, bound) for choice in unknown or partition}

    def _open_among(self, choices: Partition, bound: str) -> list[Choice]:
        return [choice for choice in choices if Half(choice, bound) in self.open]

    def lemmas(self) -> str:
        """The clauses that follow, but are not in the file. They spare the solver the counting."""
        known = (half for half in self.unstated if half not in self.open)
        kinds = {"least": AtLeastOne, "most": AtMostOne}
        return dimacs_lines(kinds[half.bound](sorted(half.choice.variables), ()) for half in known)


def _double_counts(case: Case) -> list[list[Partition]]:
    """Sets of variables that can be cut into choices in several ways, each with those ways.

    All variables can be cut by cell, or by row and digit. Those of the digit 5 can be cut by row,
    by column or by box. Those of row 1 can be cut by digit, or by cell.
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
    # The two diagonals are a kind too, but they do not cover what the rows do.
    found = [of_all, *of_digits, *of_groups]
    return [[way for way in ways if _contents(way) == _contents(ways[0])] for ways in found]


def _grouped(choices: Iterable[Choice], by: Callable[[Choice], object]) -> list[Partition]:
    groups = defaultdict(list)
    for choice in choices:
        groups[by(choice)].append(choice)
    return list(groups.values())


def _touched(cells: Partition, others: Partition) -> Partition:
    variables = set[int]().union(*(choice.variables for choice in others))
    return [cell for cell in cells if not variables.isdisjoint(cell.variables)]


def _contents(partition: Partition) -> tuple[int, list[int]]:
    return len(partition), sorted(x for choice in partition for x in choice.variables)
