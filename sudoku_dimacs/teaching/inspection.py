"""Read a CNF file back into words.

Its header says which clauses to expect. A clause gets a meaning only if it is one of those.
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Set
from typing import NamedTuple

from ..errors import InputError
from ..reduction.formula import Formula
from ..reduction.header import read_header
from ..reduction.recipe import check_choice
from ..reduction.words import Glossary, Reading
from ..sat.cnf import Cnf
from ..sat.constraints import Clause
from ..sudoku.board import Cell, Digit
from ..text import plural, quoted

BY_HAND = "by-hand"  # the family of every other clause
BY_HAND_MEANING = "edited or added by hand"


class Found(NamedTuple):
    """A clause of the file."""

    number: int
    clause: Clause
    family: str
    words: str


class Tally(NamedTuple):
    """What the file has of one family."""

    family: str
    meaning: str
    formula: str
    clauses: int
    example: Found | None
    missing: list[Reading]


class Inspection:
    def __init__(self, cnf: Cnf) -> None:
        self.cnf = cnf
        self.formula = Formula(*read_header(cnf))
        self.board = self.formula.puzzle.board
        self.glossary = Glossary(self.formula)
        self._missing: list[Reading] = []

    def clauses(self) -> Iterator[Found]:
        """Walk through the file and the expected clauses side by side. Those skipped over wait."""
        expected = self.glossary.readings()
        waiting: dict[frozenset[int], deque[Reading]] = defaultdict(deque)
        for number, clause in enumerate(self.cnf.clauses(), 1):
            key = frozenset(clause)
            while key not in waiting and (reading := next(expected, None)):
                waiting[frozenset(reading.clause)].append(reading)
            if key in waiting:
                reading = waiting[key].popleft()
                if not waiting[key]:
                    del waiting[key]
                yield Found(number, clause, reading.family.name, reading.words)
            else:
                yield Found(number, clause, BY_HAND, BY_HAND_MEANING)
        self._missing = [*(each for queue in waiting.values() for each in queue), *expected]

    def tallies(self) -> Iterator[Tally]:
        counts, examples = Counter[str](), dict[str, Found]()
        for found in self.clauses():
            counts[found.family] += 1
            examples.setdefault(found.family, found)
        for family in self.formula.families:
            name, missing = family.name, [each for each in self._missing if each.family is family]
            example = examples.get(name)
            yield Tally(name, family.meaning, family.formula, counts[name], example, missing)
        if counts[BY_HAND]:
            yield Tally(BY_HAND, BY_HAND_MEANING, "", counts[BY_HAND], examples[BY_HAND], [])

    def matching(
        self, variable_sets: list[Set[int]], family: str | None, number: int | None
    ) -> Iterator[Found]:
        """The clauses of this family and number that have a variable from each of the sets."""
        if family is not None:
            check_choice("family", family, [*(f.name for f in self.formula.families), BY_HAND])
        if number is not None and number > self.cnf.clause_count:
            has = plural(self.cnf.clause_count, "clause")
            raise self.cnf.source.error(0, f"there is no clause {number}: the file has {has}")
        return (
            found
            for found in self.clauses()
            if family in (None, found.family)
            and number in (None, found.number)
            and not any(each.isdisjoint(map(abs, found.clause)) for each in variable_sets)
        )

    def candidates(self, cell: Cell | None, digit: Digit | None) -> set[int]:
        """The variables of a cell, of a digit, or of both."""
        return {
            variable
            for variable, (its_cell, its_digit) in self.glossary.candidate.items()
            if cell in (None, its_cell) and digit in (None, its_digit)
        }

    def variable(self, text: str) -> int:
        """The variable that is written as 82 or -82, as r1c1=2, or by a helper's name."""
        if candidate := re.fullmatch(r"\s*(\w+)\s*=\s*(\w+)\s*", text):
            cell, digit = self.board.cell_named(candidate[1]), self.board.digit_named(candidate[2])
            for variable in self.candidates(cell, digit):
                return variable
            raise InputError(f"{text} has no variable in this formula: the givens settle it")
        number = re.fullmatch(r"-?([0-9]{1,18})|[a-z]{3,}([0-9]{1,18})", text)
        if not number:
            raise InputError(f"{quoted(text)} is not a variable", "write it as 82 or as r1c1=2")
        variable, last = (
            int(number[1] or number[2]),
            max(self.cnf.variables, self.formula.variables),
        )
        if not 1 <= variable <= last:
            raise InputError(f"there is no variable {variable}: they go from 1 to {last}")
        if variable > self.formula.var.last:
            deque(self.glossary.readings(), maxlen=0)  # to name the helpers
        if number[2] and text != self.glossary.name(variable):
            raise InputError(f"no variable has the name {quoted(text)}", f"try {variable}")
        return variable
