"""Reading a DIMACS CNF file, also one that was edited by hand or saved by another program."""

import re
import warnings
from array import array
from collections.abc import Iterator, Set
from dataclasses import dataclass
from functools import cached_property

from ..errors import InputError, InputWarning
from ..text import Line, Source, plural, quoted
from .constraints import Clause

MOST_VARIABLES = 5_000_000
MOST_CLAUSES = 20_000_000
MOST_LITERALS = 80_000_000
MOST_COMMENT_LINES = 100_000  # of the opening comments; those after them are not kept
LONGEST_LINE = 50_000_000  # a model of MOST_VARIABLES is one line

PIECE = 65536  # characters or literals that are worked on at once

ENCODE_TIP = "a formula goes here: make one from a puzzle with encode"
PROBLEM_LINE = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})\s*")
NUMBERS = re.compile(r"[-0-9 \t]*")


@dataclass(frozen=True)
class Cnf:
    source: Source
    comments: list[Line]  # those above the p line, without their "c"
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
        for start in range(0, len(self.literals), PIECE):
            piece = self.literals[start : start + PIECE]
            yield "".join([f"{literal} " if literal else "0\n" for literal in piece])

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


def with_problem_line(variables: int, clauses: str) -> list[str]:
    """A whole formula, from the text of its clauses, one to a line."""
    return [problem_line(variables, clauses.count("\n")), clauses]


def read_cnf(source: Source) -> Cnf:
    lines = ((number, text.strip()) for number, text in source.lines(LONGEST_LINE))
    comments, declared = _read_opening(source, lines)
    literals, last = array("i"), 0
    for batch in _batches(lines):
        last = batch[-1][0]
        try:
            literals += read_literals(source, last, " ".join([text for _, text in batch]))
        except InputError:
            for number, text in batch:  # again, to name the line
                read_literals(source, number, text)
            raise
        if len(literals) > MOST_LITERALS + MOST_CLAUSES:
            raise source.error(last, f"this formula has over {MOST_LITERALS:,} literals")
    if declared[1] and not literals:
        raise source.error(0, "this formula is empty", ENCODE_TIP)
    if literals and literals[-1]:
        raise source.error(last, "the last clause does not end in 0", "is the file cut off?")
    cnf = Cnf(source, comments, literals, declared)
    _check_counts(cnf)
    return cnf


def _read_opening(source: Source, lines: Iterator[Line]) -> tuple[list[Line], tuple[int, int]]:
    """The comments above the p line, and its two numbers."""
    comments: list[Line] = []
    for number, text in lines:
        if problem := PROBLEM_LINE.fullmatch(text):
            return comments, (int(problem[1]), int(problem[2]))
        if text and not text.startswith("c"):
            cause = f"expected the line 'p cnf VARIABLES CLAUSES', found {quoted(text)}"
            raise source.error(number, cause, ENCODE_TIP)
        if len(comments) < MOST_COMMENT_LINES:
            comments.append((number, text[1:].strip()))
    raise source.error(0, "this formula is empty", ENCODE_TIP)


def _batches(lines: Iterator[Line]) -> Iterator[list[Line]]:
    """The lines that hold clauses, many at a time, which is three times as fast to read."""
    batch, length = [], 0
    for number, text in lines:
        if text == "%":  # SATLIB's files end so
            break
        if text and not text.startswith("c"):
            batch.append((number, text))
            length += len(text)
        if length > PIECE // 2:
            yield batch
            batch, length = [], 0
    if batch:
        yield batch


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
    for piece in [text] if len(text) < PIECE else re.findall(rf".{{1,{PIECE}}}\S*", text):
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
