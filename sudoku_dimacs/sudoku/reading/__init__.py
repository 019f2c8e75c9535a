"""Reading puzzles as people save them. The rules are in docs/input.md.

A reader yields each puzzle that it finds, and an error for each that it cannot read, and goes on.
"""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ...errors import InputError
from ...text import Line, Source
from ..board import Box
from ..puzzle import Puzzle
from ..symbols import Symbols
from .builder import Builder, Found
from .plain import read_plain

LONGEST_DOCUMENT = 16_000_000  # characters of JSON, or in one line of XML
MOST_FAILURES = 100  # before the first puzzle; after more, this is some other kind of file


class Entry(NamedTuple):
    source: Source
    line: int
    number: int  # from 1, counting the bad entries too
    puzzle: Puzzle | InputError


def read_entries(
    source: Source, box: Box | None = None, symbols: Symbols | None = None
) -> Iterator[Entry]:
    """The file's puzzles, as a stream. There is always an entry, if only to say what is wrong."""
    number, any_read = 0, False
    try:
        for number, (line, puzzle) in enumerate(_read(Builder(source, box, symbols)), 1):
            yield Entry(source, line, number, puzzle)
            any_read = any_read or isinstance(puzzle, Puzzle)
            if number == MOST_FAILURES and not any_read:
                raise source.error(line, f"stopped, as none of the first {number} entries was read")
        if not number:
            tip = "write a puzzle as 9 rows of 9 cells or one line of 81, with . for a blank"
            raise source.error(0, "there is no puzzle here", tip)
    except InputError as error:
        yield Entry(source, 0, number + 1, error)


def _read(builder: Builder) -> Iterator[Found]:
    rest = builder.source.lines(LONGEST_DOCUMENT)
    head = list(islice((line for line in rest if line[1].strip() or "\t" in line[1]), 1))
    head += islice(rest, 3)
    lines: Iterator[Line] = chain(head, rest)
    start = "\n".join(text[:200] for _, text in head).strip()
    if re.match(r"c sudoku-dimacs format|(c\b.*\n)*p cnf ", start):
        raise builder.source.error(0, "this is a formula, not a puzzle", "give it to run")
    if re.match(r"(SAT|UNSAT|INDET|s (UN)?SATISFIABLE)\s*(\n(v +)?-?1 -?2 |$)", start):
        raise builder.source.error(0, "this is a solver's result", "give it to decode")
    if re.match(r"<[?!a-zA-Z]", start) and re.search(r"<\?xml|<opensudoku|<game\b", start):
        from .formats.opensudoku import read_xml

        return read_xml(builder, lines)
    if re.match(r'\{\s*"|\[\s*[\[{"]|\[\s*\n', start):
        from .formats.json_files import read_json

        return read_json(builder, lines, LONGEST_DOCUMENT)
    return read_plain(builder, lines)
