"""Work out which format a file is in, and pass the file to the reader for that format.

Each format has a module here, with a function `read` that yields the file's puzzles. A module is
imported only when a file needs it, so that the program starts quickly.

We go by the *head* of the file, which is its first lines, and never by its name:

- A *signature* is a pattern that decides the format, as <html> does.
- A *hint* is a pattern that only suggests one, as a backtick suggests Markdown. A file without a
  signature is first tried as plain text. If that gives an error or no puzzle, we also try each
  format whose hint is there, and keep the reader that does best.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from importlib import import_module
from itertools import chain, dropwhile, islice, tee
from typing import NamedTuple

from ...errors import InputError
from ...sudoku.board import MIN_SIZE
from ...text import IsAZipFileError, Line
from ..builder import MAX_DOCUMENT_LENGTH, Builder, PuzzleAtLine
from ..plain import read_plain

Reader = Callable[[Builder, Iterable[Line]], Iterator[PuzzleAtLine]]

# The *head* of a file is the part that decides its format. It ends at either of these limits.
HEAD_LINES, HEAD_CHARACTERS = 1000, 40_000
TRIAL_ENTRIES = 20  # how many puzzles or errors a reader yields when it is tried out


class Score(NamedTuple):
    """How well a reader did. Scores compare as tuples: more puzzles win, and then fewer errors."""

    puzzles: float
    minus_errors: int


# A reader refuses a whole file only if it has recognised the format. So its error names the true
# cause, which is worth more than finding no puzzle, and less than finding one.
SCORE_OF_A_REFUSAL = Score(0.5, 0)


class Pattern(NamedTuple):
    """A regular expression, with an example of what it matches. A test checks each example."""

    regex: str
    example: str


# Most files start with a digit or a dot, perhaps after # comments, and can have no signature.
# This one quick test saves them from being matched against all the others.
MAY_HAVE_A_SIGNATURE = Pattern(r"(?>(#.*\s*)*)([^.0-9]|[0-9]+\s+0\s)", "# week 1\n<html>")
# The signature of a solver's result, which belongs to another command.
SOLVER_RESULT = Pattern(
    r"(SAT|UNSAT|INDET|s (UN)?SATISFIABLE)\s*(\n(v +)?-?1 -?2 |$)", "SAT\n1 -2 3 0"
)
# The signature of each format, by the name of its module. The first that matches is taken.
SIGNATURES = {
    "opensudoku": Pattern(
        r"(?=<[?!a-zA-Z])(?s:.*?)(<opensudoku|<game\b[^<>]*\bdata=)", '<game data="0030206'
    ),
    "json_files": Pattern(
        r"(?>((//|#).*\n\s*)*)(\{\s*\"|\[\s*[\[{\"]|\[\s*\n)", '{"puzzle": [[0, 3'
    ),
    "web_page": Pattern(
        r"(?=<[?!a-zA-Z])(?is:.*?<(!doctype html|html|table|body|pre)\b)", "<div><table><tr>"
    ),
    "xml_files": Pattern(r"<\?xml|<[a-zA-Z_][^<>]*>(?s:.*)(</\w|/>)", "<grid><row>0030</row>"),
    "markdown": Pattern(r'(?s:.*?)```\w*\s*[\[{][^`]*"grid"', '```json\n{"grid": [[{}, {}'),
    "givens": Pattern(
        r"(?>([a-zA-Z#%].*\n\s*)*)(?>([1-9]{3}[ \t]+0\s*){3,})$", "c week 1\n168 0\n251 0\n394 0"
    ),
}
# The hint of each format, by the name of its module. A hint may be anywhere in the head.
HINTS = {
    "givens": Pattern(
        r'(?m)^[ \t"]*+(\d{3}|[\d.]++([ \t,;"]++[\d.]++){2})[ \t0,;"]*$'  # 168, or 1 6 8
        r"|^ *((\d{3}|\d+[ ,]\d+[ ,]\d+)[ \t,;]++){3}"  # several of those on a line
        r"|\d *, *\d+ *[)\]>]"  # clue(1,6,8)
        r"|\d([cC]|\]\[)\d+\]? *=",  # r1c6=8, or grid[1][6] = 8
        "1 6 8",
    ),
    "latex": Pattern(r"\\begin|\\setrow|\\\\", r"\begin{sudoku}"),
    "solo": Pattern(r"\d[xj]\w{0,9}(:|%3A|#)", "3x3:a2_3b8"),
    "links": Pattern(r"://|www\.|\.(app|com|net|org)/", "f-puzzles.com/?load=N4Ig"),
    "markdown": Pattern(
        r"(?m)\\ *$|<br|\*\*\w|__\w|`|^ *(>|[-*+] |\d+\. )|&nbsp;|\\[_*]", "| **5** | 3 |"
    ),
    "source_code": Pattern(r"[\[{(]", "int grid[9][9] = {{5, 3, 0"),
    "spaces": Pattern(r"(?m)^[ |]*+[1-9][1-9 |]*$", "|53 | 7 |   |"),
    "size_and_cells": Pattern(r"(?m)^[\w.]{1,2} *$|^\d\d?[ \t,;:].{30}", "9\n5\n3\n0"),
    "spaced_lines": Pattern(r"(?m)^(?=[1-9 ]{81}$).*  ", "53  7    " * 9),
    "frames": Pattern(
        r"(?m)^ *[-+=|\u2500-\u257f].*[-+|\u2500-\u257f][ \t]+\S", "| 5 |   |  q - quit"
    ),
}


def read_any(builder: Builder) -> Iterator[PuzzleAtLine]:
    """Return the puzzles of the builder's source, as the reader for its format yields them.

    Raise InputError if the file holds a solver's result.
    """
    rest = dropwhile(_is_blank, builder.source.lines(MAX_DOCUMENT_LENGTH))
    try:
        head = _take_head(rest)
    except IsAZipFileError as zip_file:
        from .workbook import read

        return read(builder, zip_file)
    lines = chain(head, rest)
    start = _text_of(head).strip()
    if re.match(MAY_HAVE_A_SIGNATURE.regex, start):
        if re.match(SOLVER_RESULT.regex, start):
            raise builder.source.error(0, "this is a solver's result", "give it to decode")
        for name, signature in SIGNATURES.items():
            if re.match(signature.regex, start):
                return _load_reader(name)(builder, lines)
    return read_text(builder, lines)


def read_text(
    builder: Builder, lines: Iterable[Line], formats: Iterable[str] = HINTS
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles of a text that has no signature, as plain text or as a hint suggests.

    Only the hints of `formats` are used. The plain reader's warnings are held back until we know
    that it is the reader to keep.
    """
    for_plain, for_others = tee(lines)
    trial = replace(builder, held_messages=[])
    plain_entries = read_plain(trial, for_plain)
    found: list[PuzzleAtLine] = []
    try:
        for entry in islice(plain_entries, TRIAL_ENTRIES):
            found.append(entry)
    except InputError:
        yield from found
        raise
    if better := _read_better(builder, for_others, _score(found), formats):
        yield from better
    else:
        del for_others  # otherwise `tee` would keep every line of the file in memory for it
        trial.release_messages()
        yield from chain(found, plain_entries)


def _read_better(
    builder: Builder, lines: Iterator[Line], plain_score: Score, formats: Iterable[str]
) -> Iterator[PuzzleAtLine] | None:
    """Return the puzzles as read by the best format whose hint matches, if it beats plain text.

    `plain_score` says how well the lines were read as plain text. Return None if no format does
    better.
    """
    if plain_score.puzzles and plain_score.minus_errors == 0:
        return None
    head = _take_head(lines)
    start = _text_of(head)
    best_reader, best_score = None, plain_score
    for name in formats:
        if re.search(HINTS[name].regex, start):
            reader = _load_reader(name)
            score = _try_out(reader, builder, head)
            if score.puzzles and score > best_score:
                best_reader, best_score = reader, score
    return best_reader(builder, chain(head, lines)) if best_reader else None


def _try_out(reader: Reader, builder: Builder, head: list[Line]) -> Score:
    """Return the reader's score on the head of a file. None of its warnings is issued."""
    trial = replace(builder, held_messages=[])
    try:
        return _score(list(islice(reader(trial, head), TRIAL_ENTRIES)))
    except InputError:
        return SCORE_OF_A_REFUSAL


def _score(found: list[PuzzleAtLine]) -> Score:
    errors = sum(isinstance(puzzle, InputError) for _, puzzle in found)
    return Score(len(found) - errors, -errors)


def _load_reader(name: str) -> Reader:
    """Import the module of this name, and return its function `read`."""
    reader: Reader = import_module(f".{name}", __package__).read
    return reader


def read_table(builder: Builder, rows: Iterable[tuple[int, list[str]]]) -> Iterator[PuzzleAtLine]:
    """Return the puzzles in a table, each row of which is a line number and a list of fields.

    The table is passed on as plain text, so that labels and margins are dropped as they are in CSV.
    """
    return read_plain(builder, as_lines(rows))


def as_lines(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Line]:
    """Return the rows of a table as lines of text, with a tab between two fields."""
    return ((line, "\t".join(" ".join(field.split()) for field in row)) for line, row in rows)


def _is_blank(line: Line) -> bool:
    """Return True for a line with nothing on it but perhaps a few spaces.

    A tab, or MIN_SIZE spaces or more, gives False, as such a line may be a row of empty cells.
    """
    _, text = line
    return not text.strip() and "\t" not in text and len(text) < MIN_SIZE


def _take_head(lines: Iterator[Line]) -> list[Line]:
    """Take a file's first lines from the iterator, up to HEAD_LINES or about HEAD_CHARACTERS."""
    head, length, count = [], 0, 0
    for line in lines:
        head.append(line)
        length += len(line[1])
        count += line[1][:2] not in ("c", "c ")  # many DIMACS comments may stand above givens
        if count == HEAD_LINES or length > HEAD_CHARACTERS:
            break
    return head


def _text_of(head: list[Line]) -> str:
    """Return the head as one text, cut to length, for the patterns to search."""
    return "\n".join(text for _, text in head)[:HEAD_CHARACTERS]
