"""A formula as plain clauses, with no word on what they mean."""

from array import array
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from ..text import Line, Source
from .constraints import Clause, is_false

if TYPE_CHECKING:
    from .fault import Fault

MAX_VARIABLES = 5_000_000
MAX_CLAUSES = 20_000_000

PIECE_LENGTH = 65536  # characters or literals that are worked on at once


@dataclass(frozen=True)
class Cnf:
    source: Source
    literals: "array[int]"  # all the clauses in a row, each ended by 0
    lines: Sequence[int] = ()  # where each clause starts in the file
    comments: Sequence[Line] = ()  # the opening ones, without their "c"
    declared: int = 0  # the variables that the p line promises
    faults: "Sequence[Fault]" = ()  # of its form; it can be used all the same

    @cached_property
    def variables(self) -> int:
        """The highest variable that a clause uses."""
        return max(max(self.literals, default=0), -min(self.literals, default=0))

    @cached_property
    def used(self) -> frozenset[int]:
        """The variables that are in some clause."""
        return frozenset(map(abs, set(self.literals))) - {0}

    @cached_property
    def clause_count(self) -> int:
        return self.literals.count(0)

    def clauses(self) -> Iterator[Clause]:
        start = 0
        while start < len(self.literals):
            end = self.literals.index(0, start)
            yield self.literals[start:end]
            start = end + 1

    def clause(self, number: int) -> Clause:
        """They are numbered from 1."""
        return next(islice(self.clauses(), number - 1, None))

    def text(self) -> Iterator[str]:
        """The same clauses in the plainest DIMACS, which every solver takes."""
        yield problem_line(max(self.variables, self.declared), self.clause_count)
        for start in range(0, len(self.literals), PIECE_LENGTH):
            piece = self.literals[start : start + PIECE_LENGTH]
            yield "".join([f"{literal} " if literal else "0\n" for literal in piece])

    @property
    def clause_text(self) -> str:
        """The `text` without its p line."""
        return "".join(islice(self.text(), 1, None))

    def false_clause(self, model: Set[int]) -> int | None:
        """The number of the first clause that is false when just these variables are true."""
        numbered = enumerate(self.clauses(), 1)
        return next((number for number, clause in numbered if is_false(clause, model)), None)


def problem_line(variables: int, clauses: int) -> str:
    return f"p cnf {variables} {clauses}\n"


def with_problem_line(variables: int, *clauses: str) -> list[str]:
    """A whole formula, from the text of its clauses, one to a line."""
    return [problem_line(variables, sum(text.count("\n") for text in clauses)), *clauses]
