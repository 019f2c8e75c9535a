"""A formula in conjunctive normal form (CNF), as plain numbers.

A `Cnf` knows its clauses and where they stand in their file, but not what they mean. `dimacs`
reads one from a file, and `inference/instance.py` adds the meaning.
"""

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
ADDED_FAMILY = "by-hand"  # the name under which our files list the clauses of --add

PIECE_LENGTH = 65536  # characters or literals to work on at once, which bounds the memory used


@dataclass(frozen=True)
class Cnf:
    """A formula. To save memory, all clauses are in one array, just as they are in the file.

    For example, the clauses "1 2 0" and "-1 0" are the `literals` 1, 2, 0, -1, 0.
    """

    source: Source
    literals: "array[int]"  # all the clauses in a row, each ended by 0
    lines: Sequence[int] = ()  # for each clause, the line of the file on which it starts
    comments: Sequence[Line] = ()  # the comments at the top of the file, without their "c"
    declared: int = 0  # the number of variables that the p line states
    faults: "Sequence[Fault]" = ()  # flaws in the file's form that did not stop us reading it
    added_mark: int = 0  # the line of the comment that `encode` puts above the clauses of --add

    def was_added(self, line: int) -> bool:
        """Return True if this line is among those that `encode` has written for --add."""
        return 0 < self.added_mark < line

    @cached_property
    def variables(self) -> int:
        """The highest variable that a clause uses."""
        return max(max(self.literals, default=0), -min(self.literals, default=0))

    @cached_property
    def used(self) -> frozenset[int]:
        """The variables that occur in at least one clause."""
        return frozenset(map(abs, set(self.literals))) - {0}

    @cached_property
    def clause_count(self) -> int:
        return self.literals.count(0)

    def clauses(self) -> Iterator[Clause]:
        """Yield each clause, without its closing 0, in the order of the file."""
        start = 0
        while start < len(self.literals):
            end = self.literals.index(0, start)
            yield self.literals[start:end]
            start = end + 1

    def clause(self, number: int) -> Clause:
        """Return the clause with this number. The first clause has the number 1."""
        return next(islice(self.clauses(), number - 1, None))

    def text(self) -> Iterator[str]:
        """Yield the formula in pieces of the plainest DIMACS, which every solver accepts."""
        yield problem_line(max(self.variables, self.declared), self.clause_count)
        for start in range(0, len(self.literals), PIECE_LENGTH):
            piece = self.literals[start : start + PIECE_LENGTH]
            yield "".join([f"{literal} " if literal else "0\n" for literal in piece])

    @property
    def clause_text(self) -> str:
        """The clauses as DIMACS lines, with no `p` line above them."""
        return "".join(islice(self.text(), 1, None))

    def false_clause(self, model: Set[int], unset: Set[int] = frozenset()) -> int | None:
        """Return the number of the first clause that the model makes false, or None.

        The model is the set of the variables that are true. The variables in `unset` have no value,
        and all others are false.
        """
        numbered = enumerate(self.clauses(), 1)
        return next((at for at, c in numbered if is_false(c, model) and unset.isdisjoint(c)), None)


def problem_line(variables: int, clauses: int) -> str:
    """Return the line that opens a DIMACS formula, such as "p cnf 64 164"."""
    return f"p cnf {variables} {clauses}\n"


def with_problem_line(variables: int, *clauses: str) -> list[str]:
    """Return a whole DIMACS formula in pieces: a `p` line, followed by the texts in `clauses`.

    Each text must have exactly one clause on each line, because we count clauses by their line
    ends.

    >>> with_problem_line(2, "1 2 0\\n-1 0\\n", "2 0\\n")
    ['p cnf 2 3\\n', '1 2 0\\n-1 0\\n', '2 0\\n']
    """
    return [problem_line(variables, sum(text.count("\n") for text in clauses)), *clauses]
