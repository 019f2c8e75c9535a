"""Reading a DIMACS CNF file, also one that was edited by hand or saved by another program."""

import re
import warnings
from array import array
from collections.abc import Iterator

from ..errors import InputError, InputWarning
from ..text import Line, Source, plural, quoted
from .cnf import MOST_CLAUSES, MOST_VARIABLES, PIECE, Cnf

MOST_LITERALS = 80_000_000
MOST_COMMENT_LINES = 100_000  # of the opening comments; those after them are not kept
LONGEST_LINE = 50_000_000  # a model of MOST_VARIABLES is one line

ENCODE_TIP = "a formula goes here: make one from a puzzle with encode"
PROBLEM_LINE = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})\s*")
NUMBERS = re.compile(r"[-0-9 \t]*")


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
