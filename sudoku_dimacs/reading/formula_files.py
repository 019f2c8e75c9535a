"""Notice that a file holds a formula, and not puzzles.

Most commands that read puzzles must refuse such a file. `solve` and `count` can work with it, even
if it comes from a pipe, which can be read only once. So the error for it keeps the file's lines.
"""

import re
from collections.abc import Iterable, Sequence

from ..errors import InputError
from ..sudoku.board import MAX_SIZE
from ..text import MAX_PIPED_BYTES, Line, Source

COMMENT = re.compile(r"\s*(c\b|$)")  # a DIMACS comment, or an empty line
OUR_MARK = "c sudoku-dimacs format"  # the start of each file that `encode` writes
P_LINE = re.compile(r"(?i)p\s+cnf\b")
GIVEN = re.compile(r"[1-9]{3} 0")  # such as "168 0", for r1c6=8
CLAUSE = re.compile(r"(-?[1-9][0-9]{0,7}\s+)++0")
MIN_CHOICE = 4  # literals in the shortest clause that says "at least one": that of a 4x4


class IsAFormulaError(InputError):
    """The source holds a formula, where puzzles were expected."""

    def __init__(self, source: Source, lines: Iterable[Line]) -> None:
        error = source.error(0, "this is a formula, not a puzzle", "give it to run, solve or count")
        super().__init__(str(error), error.tip)
        self.short, self._source, self._lines = error.short, source, lines

    def __reduce__(self) -> tuple[type, tuple[str, str | None]]:
        """Tell `pickle` to send this between processes as a plain InputError, without the lines."""
        return InputError, (str(self), self.tip)

    def formula(self) -> Source:
        """Return a source from which the whole formula can be read. Call this only once."""
        if self._source.is_rereadable:
            return self._source
        content, previous = bytearray(), 1
        for number, text in self._lines:
            content += ("\n" * (number - previous) + text).encode(errors="replace")
            previous = number
            if len(content) > MAX_PIPED_BYTES:
                raise self._source.too_long_for_a_pipe()
        return self._source._replace(content=bytes(content + b"\n"))


def is_comment(line: Line) -> bool:
    """Return True for a line that is empty, or is a comment in a DIMACS file."""
    return bool(COMMENT.match(line[1]))


def is_a_formula(head: Sequence[Line]) -> bool:
    """Return True if these first lines of a file can only be those of a formula.

    The comment that `encode` starts with shows that. So does a `p cnf` line, unless only lines such
    as "168 0" follow, which are a list of givens. Without either, most lines must be clauses, and
    one must be unlike any row of a puzzle.
    """
    if head and head[0][1].lstrip().startswith(OUR_MARK):
        return True
    lines = [line[1].strip() for line in head if not is_comment(line)]
    if lines and P_LINE.match(lines[0]):
        return not (lines[1:] and all(map(GIVEN.fullmatch, lines[1:])))
    clauses = [list(map(int, text.split()[:-1])) for text in lines if CLAUSE.fullmatch(text)]
    return 2 * len(clauses) > len(lines) and any(map(_is_no_row_of_a_puzzle, clauses))


def _is_no_row_of_a_puzzle(clause: list[int]) -> bool:
    """Return True if these numbers must be a clause, as they cannot be a line of a puzzle file.

    That is so if one is below -1, which may stand for a blank. It is also so if one is too high for
    any cell, but only among MIN_CHOICE numbers or more: "168" alone may be the given r1c6=8.
    """
    return min(clause) < -1 or (len(clause) >= MIN_CHOICE and max(clause) > MAX_SIZE)
