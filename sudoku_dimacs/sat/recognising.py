"""Tell a file that holds a formula from a file that holds a puzzle."""

import re
from contextlib import suppress
from itertools import islice

from ..errors import InputError
from ..text import Source
from .literals import MAX_LINE_LENGTH

# How the name of a formula's file ends.
FORMULA_NAME = re.compile(r"(?i)\.(cnf|dimacs)(\.gz|\.xz|\.bz2)?$")

# These help to tell a formula that has no p line from a puzzle.
SAMPLE_LINES = 300
LINE_OF_CLAUSES = re.compile(r"(?:(?:[-+]?0*[1-9][0-9]*\s+)++0(?:\s+|$))++")
MAX_USUAL_DIGIT = 36
MIN_NUMBERS_IN_A_PUZZLE = 8

OUR_MARK = "sudoku-dimacs format"  # the first comment of each file that `encode` writes
COMMENT = re.compile(r"(^|(?<!\S)0)[ \t]*c.*", re.MULTILINE)  # on its own line, or after a clause


def is_formula(source: Source) -> bool:
    """Return True if the source starts as a formula does. An unreadable source gives False."""
    with suppress(InputError):
        for _, text in source.blocks(MAX_LINE_LENGTH):
            if lines := first_lines(text):
                return are_clauses(lines)
    return False


def first_lines(text: str) -> list[str]:
    """Return the first lines of the text that are neither blank nor comments."""
    lines = (COMMENT.sub(r"\1", line).strip() for line in text.split("\n"))
    return list(islice(filter(None, lines), SAMPLE_LINES))


def are_clauses(lines: list[str]) -> bool:
    """Return True if these lines look like a formula, and not like a puzzle.

    Lines with a `p` line among them are a formula. Otherwise most lines must end in 0. The rows of
    a puzzle may do that too, so we also want something that a puzzle lacks: a negative number other
    than -1 (which can be a blank), a large number, or too few numbers to fill a grid.
    """
    if any(re.match(r"p\s*cnf|p(\s+[0-9]+){2}$", line, re.IGNORECASE) for line in lines):
        return True
    clauses = [line.split() for line in lines if LINE_OF_CLAUSES.fullmatch(line)]
    if 2 * len(clauses) <= len(lines):
        return False
    words = [word for clause in clauses for word in clause]
    if any(word.startswith("-") and word != "-1" for word in words):
        return True
    numbers = [int(word) for word in words if word.isdecimal() and len(word) < 10]
    is_list_of_givens = all(len(clause) == 2 for clause in clauses)
    is_large = max(numbers, default=0) > MAX_USUAL_DIGIT and not is_list_of_givens
    return is_large or (len(words) < MIN_NUMBERS_IN_A_PUZZLE and len(clauses) == len(lines))
