"""Read puzzles that are written on one line, as large collections have them.

    id,puzzle,solution
    17,....3..1.....24.,2134342143121243

A *field* is an unbroken stretch of a line. The puzzle is a field with one character for each cell,
and the other fields may be an id, a rating or the solution. A *header*, like the first line above,
names the columns of the lines below it.

Much of this module tells a puzzle with a typing mistake, which deserves an error, from a long
number, a hash or a word, which does not.
"""

import re
from math import isqrt
from typing import NamedTuple

from ...sudoku.board import MIN_SIZE
from ...sudoku.puzzle import Puzzle
from ...sudoku.symbols import MAX_UNSPACED_SIZE
from ..builder import BLANKS_TIP, Builder, PuzzleAtLine, fills_a_grid
from ..jigsaw import is_a_region_map

FIELD = re.compile(r"[0-9A-Za-z._*+?-]{12,}")  # long enough to be a 4x4 with a few cells missing
DIGIT_OR_BLANK = re.compile(r"[0-9._*+?xX-]")
# What is left of a puzzle that a spreadsheet took for a number, such as 4.30021E+78.
ROUNDED_NUMBER = re.compile(r"\b[0-9](?:[.,][0-9]+)?[eE]\+(?:1[1-5]|[2-9][0-9])\b")
PLACED_DIGIT = re.compile(r"\+[1-9]")  # a digit that a player has entered, in a saved game
# A game id of the program Solo, such as 3x3:a2_3b8. Its characters are not one to a cell.
SOLO_ID = re.compile(r"\d[xj]\w{0,9}(:|%3A)(?=[\w,%]*[a-z])[^\W_]*+[_,%][\w,%]*+\s*$")

# The lengths of fields, in characters.
MIN_LONE_LENGTH = 36  # a shorter field with nothing else on its line may be a row of a grid
USUAL_LENGTH = 81  # a 9x9 puzzle
NEAR_USUAL_LENGTH = range(65, 91)  # such a field was meant as a 9x9, and not as an 8x8 or a 10x10
CANDIDATES_LENGTH = 729  # a 9x9 grid that lists the nine candidates of each cell
SHORT_FIELD_LENGTH = 40  # a shorter field may be an id or a hash, even if it is nearly all digits

# A field of the wrong length is a broken puzzle if over this share of it is digits and blanks.
MIN_SHARE_OF_CELLS = 0.85
MIN_SHARE_IN_A_SHORT_FIELD = 0.9

MAX_COLUMNS = 50  # a line with this many columns is not taken for a header
MAX_HIGH_DIGITS = 2  # a small puzzle with more digits above its size is just a long number
MAX_DOTS_IN_AN_ID = 5  # a version number or an address has no more dots than this
CELLS_PER_MISTAKE = 16  # a puzzle may have one wrong letter in this many cells; a word has more

# The words by which a header names each kind of column.
PUZZLE_COLUMN = re.compile(r"puzzle|quiz|question|problem|unsolved|givens|sudoku|grid|board")
SOLUTION_COLUMN = re.compile(r"solution|answer|(?<!un)solved")
NAME_COLUMN = re.compile(r"name|title")


class Header(NamedTuple):
    """A line that names the columns of a table, such as id,puzzle,solution."""

    delimiter: str
    titles: list[str]  # the name of each column, in lower case

    def columns(self, pattern: re.Pattern[str]) -> list[int]:
        """Return the indexes of the columns in whose name this pattern is found."""
        return [index for index, title in enumerate(self.titles) if pattern.search(title)]


def _split_columns(text: str, delimiter: str) -> list[str]:
    """Split a line of a table at its delimiter. As in CSV, quotes protect a delimiter."""
    if delimiter == " ":
        return text.split()
    if '"' in text:
        import csv

        if len(text) < csv.field_size_limit():
            return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    return text.split(delimiter)


class OneLineReader:
    """Reads a file's one-line puzzles, remembering the header and the last puzzle's length."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.header: Header | None = None
        self.solution_columns: list[int] = []
        self.puzzle_columns: list[int] = []
        self.name_columns: list[int] = []
        self.last_length = 0  # of the last puzzle with blanks since the header; 0 if there is none

    def take_header(self, text: str) -> bool:
        """If this line is a header, use it for the lines that follow, and return True."""
        commonest = max(",;\t|", key=text.count)
        delimiter = commonest if commonest in text else " "
        titles = [title.strip() for title in _split_columns(text.lower(), delimiter)]
        header = Header(delimiter, titles)
        solutions = header.columns(SOLUTION_COLUMN)
        puzzles = [index for index in header.columns(PUZZLE_COLUMN) if index not in solutions]
        if delimiter == " ":  # a title such as "Easy puzzle" must not pass for a header
            names_columns = solutions and puzzles and all(len(title) > 1 for title in titles)
        else:
            names_columns = solutions or puzzles
        if not names_columns or not 1 < sum(map(bool, titles)) < MAX_COLUMNS:
            return False
        if any(re.search(r"[0-9]| .+ ", titles[index]) for index in solutions + puzzles):
            return False  # a column's name has no number, and at most two words
        self.header, self.solution_columns, self.puzzle_columns = header, solutions, puzzles
        self.name_columns, self.last_length = header.columns(NAME_COLUMN), 0
        return True

    def is_a_saved_game(self, text: str) -> bool:
        """Return True if the line records a game in progress, with + before each entered digit."""
        if "+" not in text:
            return False
        length = self.last_length or USUAL_LENGTH
        return any(
            "." in field and len(field) > length and len(PLACED_DIGIT.sub(".", field)) == length
            for field in FIELD.findall(text)
        )

    def read(self, number: int, text: str, title: str | None) -> list[PuzzleAtLine]:
        """Return the puzzles in the line `text`, or the error that says what is wrong with it.

        The list is empty if this is some other kind of line. `number` is the line's number. `title`
        becomes the puzzle's name, unless the line belongs to a table with a header.
        """
        if (":" in text or "%3A" in text) and SOLO_ID.search(text):
            cause = "this is a Solo id, which is read only in a file of such ids"
            return [self.builder.error(number, cause)]
        if self.header:
            columns = _split_columns(text, self.header.delimiter)
            in_table = len(columns) > 1 and bool(FIELD.search(text) or self.last_length)
            has_all_columns = len(columns) >= len(self.header.titles)
            if in_table and has_all_columns and any(map(str.strip, columns)):
                return self._read_under_header(number, text, columns)
        return self._read_fields(number, text, title)

    def _read_under_header(self, number: int, text: str, columns: list[str]) -> list[PuzzleAtLine]:
        """Return the puzzles in a line of a table, whose `columns` are already split, or an error.

        We look in the columns that the header names as the puzzle's. If they have none, we look in
        all but the solution's.
        """
        name = next((columns[index] for index in self.name_columns), None)
        others = [index for index in range(len(columns)) if index not in self.solution_columns]
        for indexes in (self.puzzle_columns, others):
            chosen = " ".join([columns[index] for index in indexes])
            if found := self._read_fields(number, chosen, name, in_table=True):
                return found
        has_a_solution = any(FIELD.search(columns[index]) for index in self.solution_columns)
        if not self.last_length and not has_a_solution:
            return []  # no puzzle was ever found under this header, so it may have been a title
        if self.take_header(text):
            return []
        return [self.builder.error(number, "the puzzle's column holds no puzzle")]

    def _read_fields(
        self, number: int, text: str, name: str | None, in_table: bool = False
    ) -> list[PuzzleAtLine]:
        """Return the puzzles among the fields of this text, or an error, or nothing.

        Puzzles with blanks come first, followed by any map of a jigsaw's regions. A full grid is
        probably a solution, so it is returned only if no other field was meant as the puzzle.
        `in_table` says that the text stands under a header, where a short field cannot be a row of
        a larger grid.
        """
        fields = FIELD.findall(text.partition(" #")[0])
        if not in_table and (not fields or len(fields[0]) < MIN_LONE_LENGTH):
            fields = _without_parts_of_a_row(fields, text)
        found = self._try_fields(number, fields, name)
        if unsolved := [(field, entry) for field, entry in found if _has_blanks(entry)]:
            self.last_length = length = len(unsolved[0][0])
            maps = [field for field in fields if len(field) == length and is_a_region_map(field)]
            puzzles = [entry for field, entry in unsolved if field not in maps]
            return puzzles + [self.builder.puzzle(field, [number], None) for field in maps]
        if rounded := ROUNDED_NUMBER.search(text):
            cause = f"a spreadsheet has turned this puzzle into the number {rounded[0]}"
            tip = "its digits are lost: import the original again, with the column set to text"
            return [self.builder.error(number, cause, tip)]
        entries = [entry for _, entry in found]
        errors = [entry for entry in entries if not isinstance(entry[1], Puzzle)]
        return (errors or entries)[:1]

    def _try_fields(
        self, number: int, fields: list[str], name: str | None
    ) -> list[tuple[str, PuzzleAtLine]]:
        """Pair each field that was meant as a grid with its puzzle or error, the longest first."""
        found: list[tuple[str, PuzzleAtLine]] = []
        for field in sorted(fields, key=len, reverse=True):
            if found:
                longest, longest_entry = found[0]
                if _has_blanks(longest_entry) and not _may_be_a_second_puzzle(field, longest):
                    continue
            is_square = fills_a_grid(len(field), self.builder.box)
            if is_square and len(field) <= MAX_UNSPACED_SIZE**2 and _is_meant_as_cells(field):
                found.append((field, self.builder.puzzle(field, [number], name)))
            elif self._is_a_broken_puzzle(field):
                found.append((field, self._wrong_length_error(number, field)))
        return found

    def _is_a_broken_puzzle(self, field: str) -> bool:
        """Return True if this field, which is not a puzzle, was probably meant to be one."""
        if len(field) > CANDIDATES_LENGTH or not re.search(r"[1-9A-Za-z]|^\.+$|^0+$", field):
            return False  # a row of some huge grid, or a ruled line
        share = len(DIGIT_OR_BLANK.findall(field)) / len(field)
        if len(field) < SHORT_FIELD_LENGTH:
            is_like_the_last = abs(len(field) - self.last_length) < MIN_SIZE
            has_many_dots = field.count(".") > MAX_DOTS_IN_AN_ID
            return share > MIN_SHARE_IN_A_SHORT_FIELD and (is_like_the_last or has_many_dots)
        is_lettered = len(field) > NEAR_USUAL_LENGTH[-1] and (field.isupper() or field.islower())
        return share > MIN_SHARE_OF_CELLS or is_lettered

    def _wrong_length_error(self, number: int, field: str) -> PuzzleAtLine:
        """Return the error that compares this field's length with the length probably meant."""
        if len(field) == CANDIDATES_LENGTH:
            cause = "these 729 characters are a grid of candidates"
            return self.builder.error(number, cause, "keep only the givens")
        if self.last_length:
            meant = self.last_length
        elif len(field) in NEAR_USUAL_LENGTH:
            meant = USUAL_LENGTH
        else:
            lengths = [n * n for n in range(MIN_SIZE, MAX_UNSPACED_SIZE + 1) if fills_a_grid(n * n)]
            meant = min(lengths, key=lambda length: abs(length - len(field)))
        n = isqrt(meant)
        cause = f"this puzzle has {len(field):,} cells, and a {n}x{n} puzzle has {meant}"
        return self.builder.error(number, cause, BLANKS_TIP)


def _without_parts_of_a_row(fields: list[str], text: str) -> list[str]:
    """Return the line's fields, but without the short ones if the line may be a row of a grid.

    A field of 16 characters may be a 4x4 puzzle. But alone on its line, it may as well be a row of
    a 16x16, and three or more fields of equal length may be the parts of one long row. So a short
    field is kept only if it has other data beside it, such as an id or a solution.
    """
    rest = FIELD.sub("", text.partition("#")[0])
    has_other_data = len(fields) == 2 or re.search(r"[0-9A-Za-z]", rest)
    are_equal_parts = len(fields) > 2 and len(set(map(len, fields))) == 1
    if has_other_data and not are_equal_parts:
        return fields
    return [field for field in fields if len(field) >= MIN_LONE_LENGTH]


def _is_meant_as_cells(field: str) -> bool:
    """Return True if a field of n*n characters is a puzzle, even one with a typing mistake.

    Return False for a ruled line, a word, a hash or a long number that happens to have that length.
    """
    if len(field) > USUAL_LENGTH:
        return _has_symbols_or_only_dots(field)
    n = isqrt(len(field))
    if field.isdigit() and len(field) < USUAL_LENGTH:
        return sum(int(cell) > n for cell in field) <= MAX_HIGH_DIGITS
    if field.replace(".", "0").isdecimal():
        return True
    last = chr(ord("A") + n - 1)
    wrong_if_in_digits = re.findall(r"[A-WYZa-wyz]", field)
    wrong_if_in_letters = re.findall(f"[1-9]|[^0-9A-{last}a-{last.lower()}xX._*+?-]", field)
    mistakes = min(len(wrong_if_in_digits), len(wrong_if_in_letters))
    return mistakes <= len(field) // CELLS_PER_MISTAKE and _has_symbols_or_only_dots(field)


def _has_symbols_or_only_dots(field: str) -> bool:
    """Return True if the field has a digit or a letter, or is all dots. ----+---- gives False."""
    return bool(re.search(r"[0-9A-Za-z]|^\.+$", field))


def _may_be_a_second_puzzle(field: str, puzzle: str) -> bool:
    """Return True if the field is as long as the puzzle, and is not a full grid of 1 to 9."""
    return len(field) == len(puzzle) and not (field.isdigit() and "0" not in field)


def _has_blanks(entry: PuzzleAtLine) -> bool:
    """Return True for a puzzle with an empty cell, and False for a full grid or an error."""
    return isinstance(entry[1], Puzzle) and 0 in entry[1].givens
