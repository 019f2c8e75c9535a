"""Clauses that a user writes by name and adds to a formula, with --add or --add-file.

A clause is written as we print it, and a few shorter spellings are accepted too. These three lines
are the same clause:

    not r1c1=2 or not r4c4=3
    -r1c1=2 -r4c4=3
    R1C1!=2 OR R4C4!=3

>>> [clause] = read_added_clauses(Source.of("-r1c1=2 -r4c4=3"), Board((2, 2)))
>>> clause[0]
NamedLiteral(cell=0, digit=2, is_positive=False)
"""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ..errors import InputError, warn
from ..sat.constraints import AtLeastOne, Constraint, simplify
from ..sudoku.board import Board, Cell, Digit
from ..text import Source, quoted
from .families import Family
from .numbering import Numbering

MAX_LINE_LENGTH = 1_000_000  # characters
MAX_QUOTED_LENGTH = 70  # characters of a bad clause that its error shows

# One literal, with the "or" after it if there is one.
LITERAL = re.compile(
    r"""(?P<negated> not\s+ | -\s* )?
        (?P<cell> \w+ ) \s* (?P<relation> !?= ) \s* (?P<digit> \w+ ) (\s+|$)
        (?P<joined> or (\s+|$) )?""",
    re.IGNORECASE | re.VERBOSE,
)
TIP = "write a clause as in 'not r1c1=2 or r4c4=3', with one clause to a line"


class NamedLiteral(NamedTuple):
    """The statement that a cell holds a digit, or that it does not. No numbering is chosen yet."""

    cell: Cell
    digit: Digit
    is_positive: bool


NamedClause = tuple[NamedLiteral, ...]


def read_added_clauses(source: Source, board: Board) -> list[NamedClause]:
    """Return the clause on each line of the source. Empty lines and # comments are skipped.

    A mistake raises an InputError that quotes the clause and gives its line.
    """
    clauses = []
    for number, line in source.lines(MAX_LINE_LENGTH):
        if text := line.partition("#")[0].strip():
            try:
                clauses.append(_parse(text, board))
            except InputError as error:
                cause = f"in the clause {quoted(text, MAX_QUOTED_LENGTH)}, {error}"
                raise source.error(number, cause, error.tip) from None
    if not clauses:
        warn(f"{source.name}: there is no clause here, so none is added")
    return clauses


def typed_clauses(name: str, texts: Sequence[str], board: Board) -> list[NamedClause]:
    """Return the clauses that were typed as strings, one in each string, as after --add.

    An error treats the strings as the lines of a file called `name`, as in "--add, line 2: ...".
    """
    if not all(text.strip() for text in texts):
        raise InputError(f"{name}: the clause is empty", TIP)
    source = Source(name, "\n".join(texts).encode(errors="replace"))
    return read_added_clauses(source, board) if texts else []


def _parse(text: str, board: Board) -> NamedClause:
    """Return the literals of one clause, or raise an InputError that says what is wrong."""
    if text.lower() == "false":  # that is how we print the empty clause
        return ()
    literals, position = [], 0
    while position < len(text):
        match = LITERAL.match(text, position)
        if not match:
            raise InputError(f"{quoted(text[position:])} does not start with a literal", TIP)
        cell, digit = board.cell_named(match["cell"]), board.digit_named(match["digit"])
        is_positive = bool(match["negated"]) == (match["relation"] == "!=")
        literals.append(NamedLiteral(cell, digit, is_positive))
        position = match.end()
        if match["joined"] and position == len(text):
            raise InputError("no literal follows the last 'or'", TIP)
    return tuple(literals)


def family_of(clauses: Sequence[NamedClause]) -> Family:
    """Return the added clauses as one `Family`, or named set of clauses, called "by-hand"."""
    meaning = "the clauses that were added with --add or --add-file"
    return Family("by-hand", meaning, "", partial(_constraints, clauses))


def _constraints(clauses: Sequence[NamedClause], var: Numbering) -> Iterator[Constraint]:
    """Yield each clause as a constraint on the variables that `var` gives to its cells and digits.

    Under the `reduced` encoding, the givens decide some literals. A false one drops out of its
    clause, and a true one makes the whole clause drop out.
    """
    for clause in clauses:
        literals = [
            var(cell, digit) * (1 if is_positive else -1) for cell, digit, is_positive in clause
        ]
        yield from simplify([AtLeastOne(literals, ("added by hand",))])
