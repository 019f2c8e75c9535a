"""Read a formula back into words."""

import re
from collections import Counter, deque
from collections.abc import Iterator, Set
from typing import NamedTuple

from ..encoding.glossary import ExplainedClause
from ..encoding.recipe import check_choice
from ..errors import InputError
from ..inference.instance import Instance
from ..sat.constraints import Clause
from ..sudoku.board import Cell, Digit
from ..text import plural, quoted


class NumberedClause(NamedTuple):
    """A clause of the file."""

    number: int
    clause: Clause
    family: str
    words: str


class FamilyCount(NamedTuple):
    """What the file has of one family."""

    family: str
    meaning: str
    formula: str
    clauses: int
    example: NumberedClause | None
    missing: list[ExplainedClause]


class Inspection:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.cnf, self.formula = instance, instance.cnf, instance.expected
        self.board, self.glossary = instance.puzzle.board, instance.glossary
        self.families = [*self.formula.families, instance.unknown]

    def clauses(self, missing: list[ExplainedClause] | None = None) -> Iterator[NumberedClause]:
        for number, explained in enumerate(self.instance.explained_clauses(missing), 1):
            yield NumberedClause(number, explained.clause, explained.family.name, explained.words)

    def family_counts(self) -> Iterator[FamilyCount]:
        """A family is left out if the file has none of it, and need not have."""
        counts, examples, absent = (
            Counter[str](),
            dict[str, NumberedClause](),
            list[ExplainedClause](),
        )
        for found in self.clauses(absent):
            counts[found.family] += 1
            examples.setdefault(found.family, found)
        for family in self.families:
            name, missing = family.name, [each for each in absent if each.family is family]
            if not self.instance.is_ours and name in self.instance.variants:
                missing = []  # it has several spellings, and only check can say what is missing
            if counts[name] or (self.instance.is_ours and family is not self.instance.unknown):
                example = examples.get(name)
                yield FamilyCount(
                    name, family.meaning, family.formula, counts[name], example, missing
                )

    def matching(
        self, variable_sets: list[Set[int]], family: str | None, number: int | None
    ) -> Iterator[NumberedClause]:
        """The clauses of this family and number that have a variable from each of the sets."""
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
        """The variables of a cell, of a digit, or of both."""
        return {
            variable
            for variable, (its_cell, its_digit) in self.glossary.candidate.items()
            if cell in (None, its_cell) and digit in (None, its_digit)
        }

    def variable(self, text: str) -> int:
        """The variable that is written as 82 or -82, as r1c1=2, or by a helper's name."""
        for variable in self.glossary.helpers:
            if self.glossary.name(variable) == text:
                return variable
        if "=" in text:
            for variable in self.candidates(*self.board.candidate_named(text)):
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
            deque(self.glossary.explained_clauses(), maxlen=0)  # to name the helpers
        if number[2] and text != self.glossary.name(variable):
            raise InputError(f"no variable has the name {quoted(text)}", f"try {variable}")
        return variable
