"""Which halves of each rule a formula says, and which follow from those by counting.

To a solver, the pigeonhole principle is a long search. So the counting is done here.

The minimal encoding never says that a cell holds at most one digit. But a row's cells have at
least 4 true variables between them, and its digits at most 4. So that follows:

>>> from sudoku_dimacs import encode, read_puzzles
>>> from sudoku_dimacs.decoding.instance import read_instance
>>> from sudoku_dimacs.sat.dimacs import read_cnf
>>> from sudoku_dimacs.sat.solver import find_solver
>>> from sudoku_dimacs.text import Source
>>> text = encode(next(read_puzzles("." * 16)), encoding="minimal")
>>> coverage = Coverage(Case.of(read_instance(read_cnf(Source.of(text))), find_solver()))
>>> coverage.share_said("cell-at-most-one"), coverage.open_in("cell-at-most-one")
(0.0, [])
"""

from collections import defaultdict
from collections.abc import Iterable
from math import comb
from typing import NamedTuple

from ..sat.constraints import AtLeastOne, AtMostOne, Clause, write
from ..sat.exclusion import Exclusions
from .case import Case, Choice

Partition = list[Choice]  # choices with no variable in common


class Half(NamedTuple):
    """The "at least one" or the "at most one" of a choice."""

    choice: Choice
    bound: str  # least or most

    @property
    def family(self) -> str:
        return f"{'cell' if self.choice.kind == 'cell' else 'group'}-at-{self.bound}-one"


class Coverage:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.unsaid = _unsaid(case)  # each half's clauses that the file lacks
        self.open = set(self.unsaid)  # the halves that are not yet known to follow
        self._double_counts = _double_counts(case)
        self.accept([])

    def share_said(self, family: str) -> float:
        halves = [
            Half(choice, bound) for choice in self.case.choices for bound in ("least", "most")
        ]
        sizes = [len(half.choice.variables) for half in halves if half.family == family]
        wanted = len(sizes) if "least" in family else sum(comb(size, 2) for size in sizes)
        lacking = sum(len(each) for half, each in self.unsaid.items() if half.family == family)
        return 1 - lacking / wanted if lacking else 1.0

    def open_in(self, family: str) -> list[Half]:
        return [half for half in self.unsaid if half in self.open and half.family == family]

    def accept(self, proved: Iterable[Half]) -> None:
        """Cut some variables into k choices in two ways. If one way shows that at least k of them
        are true, and the other that at most k are, then each of those choices has exactly one."""
        self.open.difference_update(proved)
        before = None
        while self.open and before != len(self.open):
            before = len(self.open)
            for partitions in self._double_counts:
                least, most = (self._whole(partitions, bound) for bound in ("least", "most"))
                for choice in (
                    (c for partition in least + most for c in partition) if least and most else ()
                ):
                    self.open -= {Half(choice, "least"), Half(choice, "most")}

    def _whole(self, partitions: list[Partition], bound: str) -> list[Partition]:
        return [
            partition
            for partition in partitions
            if not any(Half(c, bound) in self.open for c in partition)
        ]

    def lemmas(self) -> str:
        """The clauses that follow, but are not in the file. They spare the solver the counting."""
        known = (half for half in self.unsaid if half not in self.open)
        kinds = {"least": AtLeastOne, "most": AtMostOne}
        return write(kinds[half.bound](sorted(half.choice.variables), ()) for half in known)


def _unsaid(case: Case) -> dict[Half, list[Clause]]:
    """A shorter clause says a longer one too, and an at-most-one may go through helpers."""
    clauses = [each.clause for each in case.clauses]
    positive = (set(clause) for clause in clauses if min(clause, default=0) > 0)
    has_one = {choice for variables in positive for choice in case.choices_with(variables)}
    exclusions = Exclusions(clauses)
    excluded = {variable: exclusions.of(variable, case.candidate) for variable in case.candidate}
    false = {-clause[0] for clause in clauses if len(clause) == 1}

    found: dict[Half, list[Clause]] = {}
    for choice in case.choices:
        if choice not in has_one:
            found[Half(choice, "least")] = [sorted(choice.variables)]
        live = choice.variables - false
        if pairs := [(-a, -b) for a in sorted(live) for b in sorted(live - excluded[a]) if a < b]:
            found[Half(choice, "most")] = [*pairs]
    return found


def _double_counts(case: Case) -> list[list[Partition]]:
    """Sets of variables that can be cut up in several ways: a group's, a digit's, and all."""
    partitions_of: dict[object, dict[str, Partition]] = defaultdict(lambda: defaultdict(list))
    for choice in case.choices:
        partitions_of["all"][choice.kind].append(choice)
        if choice.kind != "cell":
            partitions_of[choice.digit][choice.kind].append(choice)
            partitions_of[choice.subject]["digits"].append(choice)
    cells = dict(zip(case.var.in_cell, partitions_of["all"]["cell"], strict=True))
    for group in case.puzzle.board.groups:
        partitions_of[group.name]["cells"] = [cells[cell] for cell in group.cells if cell in cells]

    def size(partition: Partition) -> tuple[int, int]:
        return len(partition), sum(len(choice.variables) for choice in partition)

    counts = [list(partitions.values()) for partitions in partitions_of.values()]
    return [
        [partition for partition in partitions if size(partition) == size(partitions[0])]
        for partitions in counts
    ]
