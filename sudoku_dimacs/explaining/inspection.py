"""Look up the clauses of a formula, each with its meaning in words. This is `inspect`.

A *family* is all the clauses that state one rule, such as "no cell holds two digits". A clause that
belongs to no known family is put into a family of its own, `Instance.unknown`.
"""

import re
from collections import Counter
from collections.abc import Iterator, Set
from typing import NamedTuple

from ..encoding.glossary import ExplainedClause
from ..encoding.recipe import check_choice
from ..errors import InputError
from ..inference.instance import Instance
from ..sat.constraints import Clause
from ..sudoku.board import Cell, Digit
from ..text import plural, quoted

# A variable as a number, such as 82 or -82, or as a helper's role and number, such as seen731.
NUMBERED_VARIABLE = re.compile(r"-?(?P<plain>[0-9]{1,18})|[a-z]{3,}(?P<helper>[0-9]{1,18})")


class NumberedClause(NamedTuple):
    """A clause of the file, with its meaning."""

    number: int  # its position in the file, from 1
    clause: Clause
    family: str
    words: str  # such as "row 1 holds 5 at most once"


class FamilyCount(NamedTuple):
    """How many clauses of one family the file has, and which of them it lacks."""

    family: str
    meaning: str
    formula: str  # the pattern of the family's clauses
    clauses: int
    example: NumberedClause | None  # the family's first clause in the file
    missing: list[ExplainedClause]


class Inspection:
    """The questions that `inspect` can ask about one formula."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.cnf = instance.cnf  # the clauses that the file has
        self.expected = instance.expected  # the clauses that we would write for its puzzle
        self.board = instance.puzzle.board
        self.glossary = instance.glossary
        self.families = [*self.expected.families, instance.unknown]

    def clauses(self, missing: list[ExplainedClause] | None = None) -> Iterator[NumberedClause]:
        """Yield every clause of the file. Afterwards, add those that it lacks to `missing`."""
        for number, explained in enumerate(self.instance.explained_clauses(missing), 1):
            yield NumberedClause(number, explained.clause, explained.family.name, explained.words)

    def family_counts(self) -> Iterator[FamilyCount]:
        """Yield a count for each family that the file has, or that its header promises."""
        counts: Counter[str] = Counter()
        examples: dict[str, NumberedClause] = {}
        all_missing: list[ExplainedClause] = []
        for found in self.clauses(all_missing):
            counts[found.family] += 1
            examples.setdefault(found.family, found)
        for family in self.families:
            name = family.name
            missing = [each for each in all_missing if each.family is family]
            if not self.instance.is_ours and name in self.instance.variants:
                # Another encoder may state a variant's rule in other clauses than we do. It takes
                # `check` to tell whether anything is really missing.
                missing = []
            is_promised = self.instance.is_ours and family is not self.instance.unknown
            if counts[name] or is_promised:
                example = examples.get(name)
                yield FamilyCount(
                    name, family.meaning, family.formula, counts[name], example, missing
                )

    def matching(
        self, variable_sets: list[Set[int]], family: str | None, number: int | None
    ) -> Iterator[NumberedClause]:
        """Return the clauses that pass all three filters.

        A clause must have a variable from each of the sets. It must also be of this family and have
        this number, unless those are None. An unknown family or number raises InputError.
        """
        if family is not None:
            check_choice("family", family, [each.name for each in self.families])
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
        """Return the variables that put this digit into this cell. None stands for any."""
        return {
            variable
            for variable, (its_cell, its_digit) in self.glossary.candidate.items()
            if cell in (None, its_cell) and digit in (None, its_digit)
        }

    def variable(self, text: str) -> int:
        """Return the variable that the user wrote as 82, as -82, as r1c1=2, or by a helper's name.

        Raise InputError if the formula has no such variable.
        """
        for variable in self.glossary.helpers:
            if self.glossary.name(variable) == text:
                return variable
        if "=" not in text:
            return self._numbered_variable(text)
        if found := self.candidates(*self.board.candidate_named(text)):
            return found.pop()
        raise InputError(f"{text} has no variable in this formula: the givens decide its value")

    def _numbered_variable(self, text: str) -> int:
        """Return the variable of a text such as 82, -82 or seen731, or raise InputError."""
        match = NUMBERED_VARIABLE.fullmatch(text)
        if not match:
            raise InputError(f"{quoted(text)} is not a variable", "write it as 82 or as r1c1=2")
        variable = int(match["plain"] or match["helper"])
        last = max(self.cnf.variables, self.expected.variables)
        if not 1 <= variable <= last:
            raise InputError(f"there is no variable {variable}: they go from 1 to {last}")
        if variable > self.expected.var.last:
            # The glossary names the helpers of an "at most one" only when it lists the clauses.
            for _ in self.glossary.explained_clauses():
                pass
        if match["helper"] and text != self.glossary.name(variable):
            raise InputError(f"no variable has the name {quoted(text)}", f"try {variable}")
        return variable
