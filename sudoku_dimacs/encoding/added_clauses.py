"""Statements of logic that a user adds to a formula with --add or --add-file, and their clauses.

`statements.py` parses a statement, and `sat/conversion.py` turns it into clauses. A statement that
is a clause already, such as "not r1c1=2 or not r4c4=3", is kept exactly as it was typed.

>>> added = typed_statements("--add", ["r1c1=1 -> r1c2=2 and r1c3=3"])
>>> converted(added, Board((2, 2)))[0].clauses
[(-1, 6), (-1, 11)]

These variables are numbered as by `--numbering cell`. They get the formula's own numbers last.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from ..errors import InputError, warn
from ..sat.cnf import ADDED_FAMILY
from ..sat.constraints import AtLeastOne, Clause, Constraint, dimacs_line, simplify
from ..sat.conversion import clause_counts, to_clauses
from ..sudoku.board import Board
from ..text import Source, quoted
from .families import Family
from .numbering import Numbering
from .statements import TIP, in_ascii, parse

MAX_LINE_LENGTH = 1_000_000  # characters
MAX_QUOTED_LENGTH = 70  # characters of a bad statement that its error shows
MAX_CLAUSES_OF_A_STATEMENT = 100_000


class Typed(NamedTuple):
    """A statement as the user wrote it. It is parsed only when we know the board."""

    place: str  # such as "rule.txt, line 3"
    text: str


class Converted(NamedTuple):
    """The clauses of one statement."""

    clauses: Sequence[Clause]
    comment: str  # a DIMACS comment that quotes the statement, or "" if it was a clause already


Added = tuple[Typed, ...]


def read_statements(source: Source) -> Added:
    """Return the statement on each line of the source. Empty lines and # comments are skipped."""
    lines = (
        (number, line.partition("#")[0].strip()) for number, line in source.lines(MAX_LINE_LENGTH)
    )
    statements = tuple(Typed(source.place(number), text) for number, text in lines if text)
    if not statements:
        warn(f"{source.name}: there is no clause here, so none is added")
    return statements


def typed_statements(name: str, texts: Sequence[str]) -> Added:
    """Return the statements that were typed as strings, one in each string, as after --add.

    An error treats the strings as the lines of a file called `name`, as in "--add, line 2: ...".
    """
    if not all(text.strip() for text in texts):
        raise InputError(f"{name}: the statement is empty", TIP)
    return read_statements(Source(name, "\n".join(texts).encode(errors="replace"))) if texts else ()


@lru_cache(maxsize=4)
def converted(added: Added, board: Board) -> list[Converted]:
    """Return the clauses of each statement. A mistake raises an InputError that gives its line."""
    found = []
    for place, text in added:
        try:
            found.append(_convert(text, board))
        except InputError as error:
            cause = f"{place}: in the statement {quoted(text, MAX_QUOTED_LENGTH)}, {error}"
            raise InputError(cause, error.tip) from None
    return found


def _convert(text: str, board: Board) -> Converted:
    match statement := parse(text, board):
        case int(literal):
            return Converted([[literal]], "")
        case ("or", *literals) if all(isinstance(each, int) for each in literals):
            return Converted([literals], "")
    if clause_counts(statement)[0] > MAX_CLAUSES_OF_A_STATEMENT:
        raise InputError(
            f"multiplying out would give over {MAX_CLAUSES_OF_A_STATEMENT:,} clauses",
            "say which cases are forbidden, one on each line, in place of those that are allowed",
        )
    return Converted(to_clauses(statement), f"c statement: {in_ascii(text)}\n")


def family_of(statements: Sequence[Converted]) -> Family:
    """Return the clauses of these statements as one `Family`, or named set of clauses."""
    meaning = "the clauses that were added with --add or --add-file"
    clauses = [clause for statement in statements for clause in statement.clauses]
    return Family(ADDED_FAMILY, meaning, "", partial(_constraints, clauses))


def added_lines(
    added: Added, var: Numbering, above: Callable[[Constraint], str] = lambda _: ""
) -> Iterator[str]:
    """Yield the DIMACS lines of the added clauses, below the comments that quote their statements.

    `above` may give a further comment for each clause.
    """
    for statement in converted(added, var.board):
        yield statement.comment
        for constraint in _constraints(statement.clauses, var):
            yield above(constraint) + dimacs_line(constraint.literals)


def _constraints(clauses: Sequence[Clause], var: Numbering) -> Iterator[Constraint]:
    """Yield each clause as a constraint on the variables that `var` gives to its cells and digits.

    Under the `reduced` encoding, the givens decide some literals. A false one drops out of its
    clause, and a true one makes the whole clause drop out.
    """

    def renumbered(literal: int) -> int:
        cell, digit_less_1 = divmod(abs(literal) - 1, var.board.size)
        return var(cell, digit_less_1 + 1) * (1 if literal > 0 else -1)

    return simplify(AtLeastOne([*map(renumbered, each)], ("added by hand",)) for each in clauses)
