"""Reading a DIMACS CNF file, also one that was edited by hand or saved by another program."""

import re
import warnings
from array import array
from collections.abc import Iterator, Set
from dataclasses import dataclass
from functools import cached_property

from ..errors import InputWarning
from ..text import Line, Source, plural, quoted
from .constraints import Clause, line

MOST_VARIABLES = 5_000_000
MOST_CLAUSES = 20_000_000
MOST_LITERALS = 80_000_000
MOST_COMMENT_LINES = 100_000  # of the opening comments; those after them are not kept
LONGEST_LINE = 50_000_000  # a model of MOST_VARIABLES is one line

PROBLEM_LINE = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})\s*")
NUMBERS = re.compile(r"[-0-9 \t]*")


@dataclass(frozen=True)
class Cnf:
    source: Source
    comments: list[Line]  # those above the first clause, without their "c"
    literals: "array[int]"  # all the clauses in a row, each ended by 0
    declared: tuple[int, int]  # the variables and clauses that the p line promises

    @cached_property
    def variables(self) -> int:
        """The highest variable that a clause uses."""
        return max(max(self.literals, default=0), -min(self.literals, default=0))

    @cached_property
    def clause_count(self) -> int:
        return self.literals.count(0)

    def clauses(self) -> Iterator[Clause]:
        start = 0
        while start < len(self.literals):
            end = self.literals.index(0, start)
            yield self.literals[start:end]
            start = end + 1

    def text(self) -> Iterator[str]:
        """The same clauses in the plainest DIMACS, which every solver takes."""
        yield problem_line(self.variables, self.clause_count)
        yield from map(line, self.clauses())

    def false_clause(self, model: Set[int]) -> int | None:
        """The number of the first clause that is false when just these variables are true."""
        for number, clause in enumerate(self.clauses(), 1):
            for literal in clause:
                if (abs(literal) in model) == (literal > 0):
                    break
            else:
                return number
        return None


def problem_line(variables: int, clauses: int) -> str:
    return f"p cnf {variables} {clauses}\n"


def read_cnf(source: Source) -> Cnf:
    comments: list[Line] = []
    literals = array("i")
    declared = None
    last = 0
    for number, text in source.lines(LONGEST_LINE):
        text = text.strip()
        if text.startswith("c"):
            if not literals and len(comments) < MOST_COMMENT_LINES:
                comments.append((number, text[1:].strip()))
        elif text == "%":  # SATLIB's files end so
            break
        elif not declared and (problem := PROBLEM_LINE.fullmatch(text)):
            declared = int(problem[1]), int(problem[2])
        elif text and not declared:
            raise source.error(
                number,
                f"expected the line 'p cnf VARIABLES CLAUSES', found {quoted(text)}",
                "a formula goes here: make one from a puzzle with encode",
            )
        elif text:
            literals += read_literals(source, number, text)
            last = number
            if len(literals) > MOST_LITERALS + MOST_CLAUSES:
                raise source.error(number, f"this formula has over {MOST_LITERALS:,} literals")
    if not declared or (declared[1] and not literals):
        raise source.error(0, "this formula is empty", "make one from a puzzle with encode")
    if literals and literals[-1]:
        raise source.error(last, "the last clause does not end in 0", "is the file cut off?")
    cnf = Cnf(source, comments, literals, declared)
    _check_counts(cnf)
    return cnf


def _check_counts(cnf: Cnf) -> None:
    if cnf.clause_count > MOST_CLAUSES:
        raise cnf.source.error(0, f"this formula has over {MOST_CLAUSES:,} clauses")
    variables, clauses = cnf.declared
    if clauses != cnf.clause_count or variables < cnf.variables:
        found = f"{plural(cnf.variables, 'variable')} and {plural(cnf.clause_count, 'clause')}"
        warnings.warn(
            f"{cnf.source.name}: the header says 'p cnf {variables} {clauses}', but the file"
            f" has {found}; going by the file",
            InputWarning,
            stacklevel=1,
        )


def read_literals(source: Source, number: int, text: str) -> "array[int]":
    """The literals on a line. A long line is split piece by piece, to spare memory."""
    literals = array("i")
    for piece in [text] if len(text) < 65536 else re.findall(r".{1,65536}\S*", text):
        try:
            values = list(map(int, piece.split()))
        except ValueError:
            values = None
        if values is None or not NUMBERS.fullmatch(piece):
            for word in piece.split():
                if not re.fullmatch(r"[-+]?[0-9]{1,99}", word):
                    raise source.error(number, f"{quoted(word)} is not a literal")
        if values and (highest := max(map(abs, values))) > MOST_VARIABLES:
            variable = quoted(str(highest)).strip("'")
            raise source.error(number, f"variable {variable} is over {MOST_VARIABLES:,}, the limit")
        literals.fromlist(values or [])
    return literals
