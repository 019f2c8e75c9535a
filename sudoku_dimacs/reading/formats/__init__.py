"""Which format a file is in. Each has a module here, which is loaded only if it is needed.

A module's `read` takes a file and yields its puzzles. With a sure *signature*, the file is its own.
With a mere *sign*, it gets the file only if it reads the start better than the plain reader does.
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
Score = tuple[float, int]  # the puzzles that a reader finds, and minus its errors

HEAD_LINES, HEAD_CHARACTERS = 1000, 40_000  # what is looked at to decide
HEAD_ENTRIES = 20
HALF_A_PUZZLE = 0.5  # what a refusal with the right cause is worth


class Pattern(NamedTuple):
    regex: str
    example: str  # that it matches


# After any # comments, something else than cells. This spares most files the signatures.
MAY_HAVE_A_SIGNATURE = Pattern(r"(#.*\s*)*+([^.0-9]|[0-9]+\s+0\s)", "# week 1\n<html>")
NOT_PUZZLE_FILES = {  # by the cause and the tip of their refusal
    ("this is a formula, not a puzzle", "give it to run"): Pattern(
        r"c sudoku-dimacs format|(c\b.*\n)*p cnf (?!.*(\n[1-9]{3} 0 *)+\s*$)",
        "p cnf 2 1\n1 -2 0",  # but unit clauses alone, such as 168 0, are a list of givens
    ),
    ("this is a solver's result", "give it to decode"): Pattern(
        r"(SAT|UNSAT|INDET|s (UN)?SATISFIABLE)\s*(\n(v +)?-?1 -?2 |$)", "SAT\n1 -2 3 0"
    ),
}
SIGNATURES = {  # at the start
    "opensudoku": Pattern(
        r"(?=<[?!a-zA-Z])(?s:.*?)(<opensudoku|<game\b[^<>]*\bdata=)", '<game data="0030206'
    ),
    "json_files": Pattern(r"((//|#).*\n\s*)*+(\{\s*\"|\[\s*[\[{\"]|\[\s*\n)", '{"puzzle": [[0, 3'),
    "web_page": Pattern(
        r"(?=<[?!a-zA-Z])(?is:.*?<(!doctype html|html|table|body|pre)\b)", "<div><table><tr>"
    ),
    "xml_files": Pattern(r"<\?xml|<[a-zA-Z_][^<>]*>(?s:.*)(</\w|/>)", "<grid><row>0030</row>"),
    "markdown": Pattern(r'(?s:.*?)```\w*\s*[\[{][^`]*"grid"', '```json\n{"grid": [[{}, {}'),
    "givens": Pattern(
        r"([a-zA-Z#%].*\n\s*)*+([1-9]{3}[ \t]+0\s*){3,}+$", "c week 1\n168 0\n251 0\n394 0"
    ),
}
HINTS = {  # anywhere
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
}


def read_any(builder: Builder) -> Iterator[PuzzleAtLine]:
    rest = dropwhile(_is_blank, builder.source.lines(MAX_DOCUMENT_LENGTH))
    try:
        head = _head(rest)
    except IsAZipFileError as zip_file:
        from .workbook import read

        return read(builder, zip_file)
    lines = chain(head, rest)
    start = "\n".join(text for _, text in head)[:HEAD_CHARACTERS].strip()
    if not re.match(MAY_HAVE_A_SIGNATURE.regex, start):
        return read_text(builder, lines)
    for (cause, tip), signature in NOT_PUZZLE_FILES.items():
        if re.match(signature.regex, start):
            raise builder.source.error(0, cause, tip)
    names = (name for name, signature in SIGNATURES.items() if re.match(signature.regex, start))
    return next(map(_reader, names), read_text)(builder, lines)


def read_text(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Text with no signature. What the plain reader reads without fault is never read otherwise."""
    first, second = tee(lines)
    trial, found = replace(builder, held_messages=[]), list[PuzzleAtLine]()
    rest = read_plain(trial, first)
    try:
        for entry in islice(rest, HEAD_ENTRIES):
            found.append(entry)
    except InputError:
        yield from found
        raise
    if other := _read_better(builder, second, _score(found)):
        yield from other
    else:
        del second  # or it would keep every line
        trial.release_messages()
        yield from chain(found, rest)


def _read_better(
    builder: Builder, lines: Iterator[Line], best: Score
) -> Iterator[PuzzleAtLine] | None:
    if best[0] and not best[1]:
        return None
    head, chosen = _head(lines), None
    start = "\n".join(text for _, text in head)[:HEAD_CHARACTERS]
    for reader in (_reader(name) for name, sign in HINTS.items() if re.search(sign.regex, start)):
        try:
            score = _score(
                list(islice(reader(replace(builder, held_messages=[]), head), HEAD_ENTRIES))
            )
        except InputError:  # only a reader that is sure refuses a whole file
            score = HALF_A_PUZZLE, 0
        if score[0] and score > best:
            chosen, best = reader, score
    return chosen(builder, chain(head, lines)) if chosen else None


def _reader(name: str) -> Reader:
    reader: Reader = import_module(f".{name}", __package__).read
    return reader


def read_table(builder: Builder, rows: Iterable[tuple[int, list[str]]]) -> Iterator[PuzzleAtLine]:
    """Rows of fields, with their lines. They are read as a spreadsheet's export would be."""
    return read_plain(builder, as_lines(rows))


def as_lines(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Line]:
    return ((line, "\t".join(" ".join(field.split()) for field in row)) for line, row in rows)


def _is_blank(line: Line) -> bool:
    """Tabs, or several spaces, may be an empty row."""
    return not line[1].strip() and "\t" not in line[1] and len(line[1]) < MIN_SIZE


def _head(lines: Iterator[Line]) -> list[Line]:
    head, length = [], 0
    for line in islice(lines, HEAD_LINES):
        head.append(line)
        length += len(line[1])
        if length > HEAD_CHARACTERS:
            break
    return head


def _score(found: list[PuzzleAtLine]) -> Score:
    errors = sum(isinstance(puzzle, InputError) for _, puzzle in found)
    return len(found) - errors, -errors
