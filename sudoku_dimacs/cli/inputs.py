"""From a command's arguments to sources and puzzles."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ..encoding.variants import check_variants, with_variants
from ..errors import InputError
from ..reading import Entry, read_entries
from ..sudoku.board import parse_box
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import parse_symbols
from ..system.files import STANDARD_OUTPUT, is_same_file
from ..text import Source, plural


def source_of(argument: str, what: str) -> Source:
    """A file, or standard input. `what` the command reads is named if there is nothing to read."""
    if argument == "-" and sys.stdin and sys.stdin.isatty():
        raise InputError(f"no {what} was given", "name a file, or pipe one in; --help has examples")
    source = Source("standard input") if argument == "-" else Source(argument, Path(argument))
    if is_same_file(source, STANDARD_OUTPUT):
        raise source.error(0, "this input is also where the output goes", "send that elsewhere")
    return source


def formulas_in_folder(argument: str) -> list[Source]:
    """Its .cnf files at any depth, or none if the argument is no folder."""
    if argument == "-" or not (_exists(argument) and os.path.isdir(argument)):
        return []
    if paths := sorted(filter(Path.is_file, Path(argument).rglob("*.[cC][nN][fF]"))):
        return list(map(Source.of, paths))
    raise InputError(f"{argument}: there is no .cnf file in this folder", "name the files")


def puzzle_source(argument: str) -> Source:
    """As `source_of`, but an argument that is no file can be the puzzle itself."""
    if _looks_like_a_puzzle(argument) and not _exists(argument):
        return Source("the typed puzzle", argument.encode(errors="replace"))
    return source_of(argument, "puzzle")


def _exists(argument: str) -> bool:
    """Windows drops the last dots of a name, so it takes an empty grid for the current folder."""
    return os.path.lexists(argument) and not re.fullmatch(r"\.{3,}", argument)


def _looks_like_a_puzzle(argument: str) -> bool:
    """It is a link or a game id. Or it has no suffix, and is very long or mostly cells."""
    if re.match(r"https?://|www\.|[a-z-]{4,}\.(app|com|net|org)/|[0-9]+x[0-9]+\w*:", argument):
        return True
    if len(argument) < 16 or "/" in argument:
        return False
    cell_characters = len(re.findall(r"[0-9A-D._*+?-]", argument))
    has_suffix = re.search(r"\.(txt|csv|tsv|json|sd[km]|ss)$", argument)
    return not has_suffix and (len(argument) > 80 or 2 * cell_characters > len(argument))


class PuzzleReader(NamedTuple):
    """Reads puzzles as these options say."""

    box: str | None
    symbols: str | None = None
    variants: list[str] | None = None
    picked_number: int | None = None

    def entries(self, sources: Sequence[Source]) -> Iterator[Entry]:
        """The puzzles of all the sources, numbered on from one file to the next."""
        box = parse_box(self.box) if self.box is not None else None
        symbols = parse_symbols(self.symbols) if self.symbols is not None else None
        check_variants(self.variants or ())
        earlier_count = 0
        for source in sources:
            entries = read_entries(source, box, symbols)
            for entry in (
                [_entry_numbered(entries, self.picked_number)] if self.picked_number else entries
            ):
                if earlier_count or self.variants:
                    entry = self._with_variants(entry._replace(number=earlier_count + entry.number))
                yield entry
            earlier_count = 0 if self.picked_number else entry.number

    def _with_variants(self, entry: Entry) -> Entry:
        try:
            if isinstance(entry.puzzle, Puzzle):
                return entry._replace(puzzle=with_variants(entry.puzzle, self.variants or ()))
        except InputError as error:
            return entry._replace(puzzle=entry.source.error(entry.line, str(error), error.tip))
        return entry

    def many(self, sources: Sequence[Source]) -> tuple[Iterator[Entry], bool]:
        """The entries, and whether there are several, so that their answers need telling apart."""
        rest = self.entries(sources)
        first = list(islice(rest, 2))
        return chain(first, rest), len(first) > 1

    def one(self, source: Source) -> Puzzle:
        """The source's only puzzle, or the one that --index picks."""
        entries = list(islice(self.entries([source]), 3))
        entries[1:] = [entry for entry in entries[1:] if not entry.is_a_solution][:1]
        for entry in entries:
            if isinstance(entry.puzzle, InputError):
                raise entry.puzzle
        if len(entries) > 1:
            raise source.error(0, "there are several puzzles here", "choose one, as in --index 1")
        assert isinstance(entries[0].puzzle, Puzzle)
        return entries[0].puzzle

    def optional(self, argument: str | None) -> Puzzle | None:
        return None if argument is None else self.one(puzzle_source(argument))


def _entry_numbered(entries: Iterator[Entry], number: int) -> Entry:
    for entry in entries:
        if entry.number == number:
            return entry
    if isinstance(entry.puzzle, InputError) and not entry.line:
        return entry._replace(number=number)  # the file as a whole could not be read
    cause = f"there is no puzzle {number}: the file has {plural(entry.number, 'puzzle')}"
    return Entry(entry.source, 0, number, entry.source.error(0, cause))
