"""Tell a file that holds a formula from any other file, such as a puzzle.

`is_formula` decides this for every command that takes either kind of file, and for the guard
against overwriting one. It looks only at the start of the file.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from ..errors import InputError
from ..text import Source
from .literals import MAX_LINE_LENGTH

# How the name of a formula's file ends.
FORMULA_NAME = re.compile(r"(?i)\.(cnf|dimacs)(\.gz|\.xz|\.bz2)?$")
OUR_MARK = "sudoku-dimacs format"  # the first comment of each file that `encode` writes

SAMPLE_LENGTH = 20_000  # we decide on about this many characters, not counting comments
SAMPLE_LINES = 300
MAX_SAMPLE_WORDS = 10_000  # of one line
MAX_USUAL_DIGIT = 36
MIN_NUMBERS_IN_A_PUZZLE = 8
MIN_GIVENS = 3  # a text with fewer is not taken for a list of givens

COMMENT = re.compile(r"(^|(?<!\S)0)[ \t]*c.*", re.MULTILINE)  # on its own line, or after a clause
FILLED_LINE = re.compile(r"^[^\S\n]*([^c\s].*)", re.MULTILINE)  # neither empty nor a comment
P_CNF = re.compile(r"(?i)p\s*cnf|p(\s+[0-9]+){2}$")  # the word cnf may have been left out
LITERAL = re.compile(r"[-+]?(?!0+$)[0-9]{1,8}")
GIVEN = re.compile(r"[1-9]{3}\s+0")  # such as "168 0", for r1c6=8


def is_formula(source: Source) -> bool:
    """Return True if the source starts as a formula does. An unreadable source gives False.

    A list of givens such as "168 0" is a puzzle, even under a `p` line. It is DIMACS too, so the
    commands that take nothing but formulas can still read it.

    >>> [is_formula(Source.of(f"p cnf 999 3\\n168 0\\n251 0\\n{last} 0")) for last in (394, -394)]
    [False, True]
    """
    lines: list[str] = []
    with suppress(InputError):
        for first, text in source.blocks(MAX_LINE_LENGTH, SAMPLE_LENGTH):
            if first == 1 and text.lstrip().startswith(f"c {OUR_MARK}"):
                return True
            lines += _filled_lines(text)
            if sum(map(len, lines)) > SAMPLE_LENGTH // 2:
                break
    numbers = [line for line in lines if line[0] in "+-0123456789"]
    return _are_clauses(lines) and not (
        len(numbers) >= MIN_GIVENS and all(map(GIVEN.fullmatch, numbers))
    )


def could_be_dimacs(text: str) -> bool:
    """Return True if the text is worth reading as a formula, where nothing else is expected.

    That is so for all that `is_formula` takes, for a list of givens, and for any text with a `p`
    line, however flawed its other lines are.
    """
    lines = _filled_lines(text)[:SAMPLE_LINES]
    return any(map(P_CNF.match, lines)) or _are_clauses(lines)


def _filled_lines(text: str) -> list[str]:
    """Return the lines of the text that are not empty once their comments are dropped."""
    return [COMMENT.sub(r"\1", line).rstrip() for line in FILLED_LINE.findall(text)]


def _are_clauses(lines: Sequence[str]) -> bool:
    """Return True if these lines, which have no comments, look like DIMACS.

    They do if they start with `p cnf`. Otherwise most lines must end in 0. The rows of a puzzle may
    do that too, so we also want something that a puzzle lacks: a `p` line, a negative number other
    than -1 (which can be a blank), a large number, or too few numbers to fill a grid.
    """
    p_lines = [line for line in lines if re.match(r"(?i)p\s*cnf", line)]
    if p_lines and p_lines[0] == lines[0]:
        return True
    others = [line for line in lines if not P_CNF.match(line)]
    clauses = list(_lines_of_clauses(others))
    if 2 * len(clauses) <= len(others):
        return False
    numbers, width = [number for line in clauses for number in line], max(map(len, clauses))
    is_large = width > 2 and max(numbers) > max(MAX_USUAL_DIGIT, width)
    are_few = len(numbers) < MIN_NUMBERS_IN_A_PUZZLE and len(clauses) == len(others)
    return bool(p_lines) or min(numbers) < -1 or is_large or are_few


def _lines_of_clauses(lines: Iterable[str]) -> Iterator[list[int]]:
    """Yield the numbers of each line that has nothing but clauses, none of which is empty."""
    for line in lines:
        words = line.rsplit(maxsplit=MAX_SAMPLE_WORDS)[-MAX_SAMPLE_WORDS:]
        are_in_place = (
            before != "0" if word == "0" else LITERAL.fullmatch(word)
            for before, word in pairwise(["0", *words])
        )
        if words[-1] == "0" and all(are_in_place):
            yield list(map(int, words))
