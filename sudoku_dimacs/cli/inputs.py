"""Turn a command's arguments into sources and puzzles.

A `Source` is something to read: a file, standard input, or a puzzle that was typed as the argument.
An `Entry` is one item of a puzzle file. It holds either a puzzle or the error that says why that
item cannot be read, so that one bad puzzle does not stop the others.
"""

import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ..encoding.added_clauses import Added, read_statements, typed_statements
from ..encoding.variants import check_variants, with_variants
from ..errors import InputError
from ..reading import Entry, read_entries
from ..sat.recognising import FORMULA_NAME
from ..sudoku.board import parse_box
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import parse_symbols
from ..system.files import STANDARD_OUTPUT, is_same_file
from ..text import Source, listed, plural

STANDARD_INPUT_NAME = "standard input"


def source_of(argument: str, what: str) -> Source:
    """Return the source that the argument names: a file, or standard input for "-".

    Raise InputError if standard input is the keyboard, where the command would seem to hang. That
    message uses `what`, which is a word such as "puzzle". Also refuse a file that the output is
    sent to, as in `solve p.txt >> p.txt`, because we would read our own answers.
    """
    if argument == "-" and sys.stdin and sys.stdin.isatty():
        raise InputError(f"no {what} was given", "name a file, or pipe one in; --help has examples")
    source = Source(STANDARD_INPUT_NAME) if argument == "-" else Source(argument, Path(argument))
    if is_same_file(source, STANDARD_OUTPUT):
        cause = "this file is both the input and the output"
        raise source.error(0, cause, "send the output to another file")
    return source


def statement_sources(add_files: Sequence[str] | None, inputs: Sequence[Source]) -> list[Source]:
    """Return the sources that --add-file names. `inputs` are the command's other inputs."""
    sources = [source_of(each, "statement") for each in add_files or ()]
    if (
        "-" in (add_files or ())
        and sum(s.name == STANDARD_INPUT_NAME for s in [*inputs, *sources]) > 1
    ):
        raise InputError("standard input can be read only once", "name the puzzle's file")
    return sources


def read_added(add: Sequence[str] | None, files: Sequence[Source]) -> Added:
    """Return the statements of --add, followed by those in the files of --add-file."""
    return tuple(chain(typed_statements("--add", add or ()), *map(read_statements, files)))


def formulas_in_folder(argument: str) -> list[Source]:
    """Return the .cnf files in a folder and its subfolders, or [] if the argument is not a folder.

    Names such as p.cnf.xz and p.dimacs count too. A folder without any such file raises InputError.
    """
    if argument == "-" or not (_exists(argument) and os.path.isdir(argument)):
        return []
    named = (path for path in Path(argument).rglob("*") if FORMULA_NAME.search(path.name))
    if paths := sorted(filter(Path.is_file, named)):
        return list(map(Source.of, paths))
    raise InputError(f"{argument}: there is no .cnf file in this folder", "name the files")


def puzzle_source(argument: str) -> Source:
    """Return the source of a puzzle: a file, standard input, or the text of the argument itself."""
    if _looks_like_a_puzzle(argument) and not _exists(argument):
        return Source("the typed puzzle", argument.encode(errors="replace"))
    return source_of(argument, "puzzle")


def _exists(argument: str) -> bool:
    """Return True if there is a file or a folder of this name.

    Three or more dots never count as a name, because a row of dots is an empty grid. Windows drops
    the dots at the end of a name, and so would take that grid for the current folder.
    """
    return os.path.lexists(argument) and not re.fullmatch(r"\.{3,}", argument)


def _looks_like_a_puzzle(argument: str) -> bool:
    """Return True if the argument looks more like a puzzle than like the name of a file.

    >>> _looks_like_a_puzzle("....3..1.....24."), _looks_like_a_puzzle("2024-01-01-0001.txt")
    (True, False)
    """
    # A link to a puzzle, or a game id of Simon Tatham's Solo, such as "3x3:a2b...".
    if re.match(r"https?://|www\.|[a-z-]{4,}\.(app|com|net|org)/|[0-9]+x[0-9]+\w*:", argument):
        return True
    if len(argument) < 16 or "/" in argument:  # the smallest puzzle has 16 cells
        return False
    cell_characters = len(re.findall(r"[0-9A-D._*+?-]", argument))
    has_suffix = re.search(r"\.(txt|csv|tsv|json|sd[km]|ss)$", argument)
    is_mostly_cells = 2 * cell_characters > len(argument)
    return not has_suffix and (len(argument) > 80 or is_mostly_cells)


class PuzzleReader(NamedTuple):
    """Reads puzzles as the options --box, --symbols, --variant and --index say."""

    box: str | None
    symbols: str | None = None
    variants: list[str] | None = None
    picked_number: int | None = None  # the value of --index, from 1

    def entries(self, sources: Sequence[Source]) -> Iterator[Entry]:
        """Yield the entries of all the sources, numbered on from one file to the next.

        With --index, yield only that entry of each source, under the number that it has there.
        """
        box = parse_box(self.box) if self.box is not None else None
        symbols = parse_symbols(self.symbols) if self.symbols is not None else None
        check_variants(self.variants or ())
        earlier_count = 0  # the number of entries in the sources before this one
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
        """Return the entry with the rules of --variant added to its puzzle.

        If those rules do not suit the puzzle's board, the returned entry holds the error instead.
        """
        try:
            if isinstance(entry.puzzle, Puzzle):
                return entry._replace(puzzle=with_variants(entry.puzzle, self.variants or ()))
        except InputError as error:
            return entry._replace(puzzle=entry.source.error(entry.line, str(error), error.tip))
        return entry

    def many(self, sources: Sequence[Source]) -> tuple[Iterator[Entry], bool]:
        """Return the entries, and whether there is more than one. Only two are read in advance."""
        rest = self.entries(sources)
        first = list(islice(rest, 2))
        return chain(first, rest), len(first) > 1

    def one(self, source: Source) -> Puzzle:
        """Return the source's only puzzle, or the one that --index picks, or raise InputError.

        A puzzle that is followed by its own solution counts as one puzzle.
        """
        # Keep the first entry, and the next that is not just a solution. Three are enough for that.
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
        """Return the puzzle that an option such as --puzzle names, or None if it was not given."""
        return None if argument is None else self.one(puzzle_source(argument))


def _entry_numbered(entries: Iterator[Entry], number: int) -> Entry:
    """Return the entry with this number. If there is none, return an entry that holds an error."""
    for entry in entries:
        if entry.number == number:
            return entry
    if isinstance(entry.puzzle, InputError) and not entry.line:
        return entry._replace(number=number)  # the file as a whole could not be read
    cause = f"there is no puzzle {number}: the file has {plural(entry.number, 'puzzle')}"
    return Entry(entry.source, 0, number, entry.source.error(0, cause))


def refuse_with_a_formula(source: Source, options: Mapping[str, object]) -> None:
    """Raise InputError if any of these options was given, as they are not for a formula.

    The caller has found that the source is a formula. `options` maps a name such as "--encoding" to
    its value, which is false or empty if the option was not given.
    """
    if given := [name for name, value in options.items() if value]:
        cause = f"this is a formula already, so {listed(given)} cannot be used with it"
        raise source.error(0, cause, "name the puzzle instead, or encode it again")


def refuse_with_a_puzzle(source: Source, options: Mapping[str, object]) -> None:
    """Raise InputError if any of these options was given, as they are not for a puzzle.

    The caller has found that the source is a puzzle. `options` maps a name such as "--puzzle" to
    its value, which is None if the option was not given.
    """
    for name, value in options.items():
        if value is not None:
            raise source.error(0, f"{name} is only for a formula, and this is not a formula")
