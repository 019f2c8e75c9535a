"""Puzzles that are one unbroken field of a line, perhaps among ids, ratings and solutions."""

import re
from math import isqrt
from typing import NamedTuple

from ...sudoku.board import MIN_SIZE
from ...sudoku.puzzle import Puzzle
from ...sudoku.symbols import MAX_UNSPACED_SIZE
from ..builder import BLANKS_TIP, Builder, PuzzleAtLine, fills_a_grid
from ..jigsaw import is_a_region_map

FIELD = re.compile(r"[0-9A-Za-z._*+?-]{12,}")
CELL_RUN = re.compile(r"[0-9._*+?xX-]")
ROUNDED = re.compile(r"\b[0-9](?:[.,][0-9]+)?[eE]\+(?:1[1-5]|[2-9][0-9])\b")
PLACED = re.compile(r"\+[1-9]")
SOLO_ID = re.compile(r"\d[xj]\w{0,9}(:|%3A)(?=[\w,%]*[a-z])[^\W_]*+[_,%][\w,%]*+\s*$")
SHORTEST = 36  # a shorter line with nothing else on it may be a row of a grid
USUAL = 81  # cells
NEAR_USUAL = range(65, 91)  # a line of this many cells was meant as a 9x9, and not 8x8 or 10x10
PENCIL_MARKS = 729  # characters: nine for each cell
MOST_COLUMNS = 50  # a header with more is a row of a grid
SHORT_FIELD = 40  # characters; an id or a hash can be so long, and be nearly all digits
MOSTLY_CELLS = 0.85  # of its characters, for a field of the wrong length to be a broken puzzle
NEARLY_ALL_CELLS = 0.9  # the same, for a short field
MOST_SLIPS = 2  # digits too high for a small grid; with more, it is some long number
MOST_DOTS = 5  # in a version number or an address
CELLS_FOR_A_SLIP = 16  # a puzzle may have one foreign letter in so many cells; a word has more

PUZZLE_COLUMN = re.compile(r"puzzle|quiz|question|problem|unsolved|givens|sudoku|grid|board")
SOLUTION_COLUMN = re.compile(r"solution|answer|(?<!un)solved")
NAME_COLUMN = re.compile(r"name|title")


class Header(NamedTuple):
    delimiter: str
    titles: list[str]

    def columns(self, pattern: re.Pattern[str]) -> list[int]:
        return [index for index, title in enumerate(self.titles) if pattern.search(title)]


def _fields(text: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return text.split()
    if '"' in text:
        import csv

        if len(text) < csv.field_size_limit():
            return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    return text.split(delimiter)


class OneLineReader:
    """Reads such lines, and remembers what the lines before them said about their form."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.header: Header | None = None
        self.solutions: list[int] = []  # the header's columns of each kind
        self.puzzles: list[int] = []
        self.names: list[int] = []
        self.length = 0  # of the last puzzle

    def note_header(self, text: str) -> bool:
        """Whether this line names the columns of the lines below."""
        delimiter = max(",;\t|", key=text.count)
        delimiter = delimiter if delimiter in text else " "
        header = Header(delimiter, [title.strip() for title in _fields(text.lower(), delimiter)])
        solutions = header.columns(SOLUTION_COLUMN)
        puzzles = [index for index in header.columns(PUZZLE_COLUMN) if index not in solutions]
        if delimiter == " ":  # it takes more to tell this from a title
            named = solutions and puzzles and all(len(title) > 1 for title in header.titles)
        else:
            named = solutions or puzzles
        if not named or not 1 < sum(map(bool, header.titles)) < MOST_COLUMNS:
            return False
        if any(re.search(r"[0-9]| .+ ", header.titles[index]) for index in solutions + puzzles):
            return False
        self.header, self.solutions, self.puzzles = header, solutions, puzzles
        self.names, self.length = header.columns(NAME_COLUMN), 0
        return True

    def is_a_saved_game(self, text: str) -> bool:
        """Programs record a game in progress as a puzzle with a + before each digit placed."""
        if "+" not in text:
            return False
        lengths = [(len(f), len(PLACED.sub(".", f))) for f in FIELD.findall(text) if "." in f]
        return any(written > cells == (self.length or USUAL) for written, cells in lengths)

    def read(self, number: int, text: str, title: str | None) -> list[PuzzleAtLine]:
        """The line's puzzles, or what is wrong with it. Nothing if it is another kind of line."""
        if (":" in text or "%3A" in text) and SOLO_ID.search(text):
            cause = "this is a Solo id, which is read only in a file of such ids"
            return [self.builder.error(number, cause)]
        if self.header:
            fields = _fields(text, self.header.delimiter)
            in_table = len(fields) > 1 and bool(FIELD.search(text) or self.length)
            if in_table and len(fields) >= len(self.header.titles) and any(map(str.strip, fields)):
                return self._table_row(number, text, fields)
        return self._among_fields(number, text, title)

    def _table_row(self, number: int, text: str, fields: list[str]) -> list[PuzzleAtLine]:
        name = next((fields[index] for index in self.names), None)
        others = [index for index in range(len(fields)) if index not in self.solutions]
        for columns in (self.puzzles, others):
            chosen = " ".join([fields[index] for index in columns])
            if found := self._among_fields(number, chosen, name, alone_is_whole=True):
                return found
        if not self.length and not any(FIELD.search(fields[index]) for index in self.solutions):
            return []  # no puzzle was ever found under this header, so it may have been a title
        if self.note_header(text):
            return []
        return [self.builder.error(number, "the puzzle's column holds no puzzle")]

    def _among_fields(
        self, number: int, text: str, name: str | None, alone_is_whole: bool = False
    ) -> list[PuzzleAtLine]:
        fields = FIELD.findall(text.partition(" #")[0])
        if not fields or len(fields[0]) < SHORTEST:
            fields = self._unless_a_row(fields, text, alone_is_whole)
        found: list[tuple[str, PuzzleAtLine]] = []
        for field in sorted(fields, key=len, reverse=True):
            if found and _has_blanks(found[0][1]) and not _may_be_another(field, found[0][0]):
                continue
            if fills_a_grid(len(field)) and len(field) <= MAX_UNSPACED_SIZE**2 and _is_cells(field):
                found.append((field, self.builder.puzzle(field, [number], name)))
            elif self._is_a_broken_puzzle(field):
                found.append((field, self._wrong_length(number, field)))
        if unsolved := [(field, each) for field, each in found if _has_blanks(each)]:
            self.length = len(unsolved[0][0])
            maps = (f for f in fields if len(f) == self.length and is_a_region_map(f))
            beside = [self.builder.puzzle(field, [number], None) for field in maps]
            return [
                each for field, each in unsolved if not beside or not is_a_region_map(field)
            ] + beside
        if rounded := ROUNDED.search(text):
            cause = f"a spreadsheet has turned this puzzle into the number {rounded[0]}"
            tip = "its digits are lost: import the original again, with the column set to text"
            return [self.builder.error(number, cause, tip)]
        # A full grid is the puzzle only if nothing else on the line could have been.
        return [each for _, each in sorted(found, key=lambda pair: _is_puzzle(pair[1]))][:1]

    def _unless_a_row(self, fields: list[str], text: str, alone_is_whole: bool) -> list[str]:
        """Short fields are left to the reader of grids, unless there is more on their line."""
        rest = FIELD.sub("", text.partition("#")[0])
        more = len(fields) == 2 or re.search(r"[0-9A-Za-z]", rest)
        grouped = len(fields) > 2 and len(set(map(len, fields))) == 1
        if alone_is_whole or (more and not grouped):
            return fields
        return [field for field in fields if len(field) >= SHORTEST]

    def _is_a_broken_puzzle(self, field: str) -> bool:
        if len(field) > PENCIL_MARKS or not re.search(r"[1-9A-Za-z]|^\.+$|^0+$", field):
            return False  # a row of some huge grid, or a ruled line
        share = len(CELL_RUN.findall(field)) / len(field)
        if len(field) < SHORT_FIELD:
            is_like_the_last = abs(len(field) - self.length) < MIN_SIZE
            return share > NEARLY_ALL_CELLS and (is_like_the_last or field.count(".") > MOST_DOTS)
        is_lettered = len(field) > NEAR_USUAL[-1] and (field.isupper() or field.islower())
        return share > MOSTLY_CELLS or is_lettered

    def _wrong_length(self, number: int, field: str) -> PuzzleAtLine:
        if len(field) == PENCIL_MARKS:
            cause = "these 729 characters are a grid of candidates"
            return self.builder.error(number, cause, "keep only the givens")
        sizes = [n * n for n in range(MIN_SIZE, MAX_UNSPACED_SIZE + 1) if fills_a_grid(n * n)]
        nearest = min(sizes, key=lambda cells: abs(cells - len(field)))
        nearest = self.length or (USUAL if len(field) in NEAR_USUAL else nearest)
        n = isqrt(nearest)
        cause = f"this puzzle has {len(field):,} cells, and a {n}x{n} puzzle has {nearest}"
        return self.builder.error(number, cause, BLANKS_TIP)


def _is_cells(field: str) -> bool:
    """Tell a puzzle, even one with a slip in it, from a ruled line, a word or a hash."""
    if len(field) > USUAL:
        return bool(re.search(r"[0-9A-Za-z]|^\.+$", field))
    if field.isdigit() and len(field) < USUAL:
        return sum(int(cell) > isqrt(len(field)) for cell in field) <= MOST_SLIPS
    if field.replace(".", "0").isdecimal():
        return True
    last = chr(ord("A") + isqrt(len(field)) - 1)
    foreign = min(
        len(re.findall(r"[A-WYZa-wyz]", field)),
        len(re.findall(f"[1-9]|[^0-9A-{last}a-{last.lower()}xX._*+?-]", field)),
    )
    return foreign <= len(field) // CELLS_FOR_A_SLIP and bool(
        re.search(r"[0-9A-Za-z]|^\.+$", field)
    )


def _may_be_another(field: str, puzzle: str) -> bool:
    return len(field) == len(puzzle) and not (field.isdigit() and "0" not in field)


def _is_puzzle(found: PuzzleAtLine) -> bool:
    return isinstance(found[1], Puzzle)


def _has_blanks(found: PuzzleAtLine) -> bool:
    return isinstance(found[1], Puzzle) and 0 in found[1].givens
