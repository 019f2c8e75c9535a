"""Decide whether a line of text may be a row of a grid, and split it into cells.

A *splitter* is one way to cut a line into cells. One line cannot show which way is right: "12 3" is
two cells of a large grid, or three cells of a small one. So the caller tries each of `SPLITTERS` on
all the rows of a grid.

A *ruled line*, such as ------+------, is drawn between rows, and holds no cells.
"""

import re
from collections.abc import Callable
from string import ascii_uppercase
from typing import NamedTuple

from ...sudoku.symbols import MAX_LETTERED_SIZE, Symbols

Splitter = Callable[[str], list[str]]

SEPARATORS = re.compile(r"[\s,;:|!/{}\[\]()\"']+")  # all that may stand between two cells
BLANK_MARKS = frozenset("._*+?-")  # the punctuation that may stand for an empty cell
# What a program has around a row, as in: grid = [[5, 3, 0],
ASSIGNMENT = re.compile(r"^[\w\s\[\]]+=[\w\s.(]*(?=[\[{])")
OPENING_BRACKETS = re.compile(r"^\s*[\[{(][\[{( ]*")
CLOSING_BRACKETS = re.compile(r"[\]})][\]}) ]*[,;]?\s*$")
# The words that a row may have as blanks or labels. Any other word suggests a title.
ROW_WORDS = re.compile(r"\b(None|null|NaN|nan|[Rr]ow|[Cc]ol(umn)?)\b")
WORD = re.compile(r"[^\W\d_xX][^\W\d_]+|[xX][^\W\d_xX]")  # letters in a row; xx is two blanks
DIGITS_AND_O = re.compile(r"(?=.*[0-9])[0-9oO.]+")  # in 6oo195ooo, the letters were meant as zeros
DATE = re.compile(r"\b(19|20)\d\d([-/.]\d\d?){2}\b|\b(\d\d?[-/.]){2}(19|20)\d\d\b")

MAX_SHARE_IN_WORDS = 0.4  # a line with more of its characters in words is a title, or all letters
MAX_DATED_TITLE_LENGTH = 40  # characters; a longer line has the form of a date in it only by chance
TAIL_LENGTH = 200  # characters that are searched for closing brackets; all of a long line is slow


class Row(NamedTuple):
    """A line that may be a row of a grid, and what stands between it and the row above."""

    line: int
    text: str  # without quotes, and without the brackets around it
    written: str  # with them, in case the line turns out to be a title
    after_gap: bool  # a blank line stands above it
    after_ruled_line: bool

    @property
    def has_symbols(self) -> bool:
        """True if the row has a digit or a letter."""
        return any(map(str.isalnum, self.text))

    @property
    def may_be_ruled_line(self) -> bool:
        """True for a line such as ---------. Only its grid can tell it from a row of blanks."""
        return not self.has_symbols and "." not in self.text

    @property
    def has_words(self) -> bool:
        """True if the line has what looks like a word of a title, as "Grid 01" and "day 7" do."""
        return bool(re.search(r"[A-Z][a-wyz]|[^\W\d_]{3}.*[0-9]", ROW_WORDS.sub("", self.text)))


def without_brackets(text: str) -> str:
    """Return a row of a program's array without the assignment, brackets and quotes around it.

    >>> without_brackets("grid = [['5', '3', '.'],")
    '5, 3, .'
    """
    text = OPENING_BRACKETS.sub("", ASSIGNMENT.sub("", text))
    text = text[:-TAIL_LENGTH] + CLOSING_BRACKETS.sub("", text[-TAIL_LENGTH:])
    return text.replace('"', "").replace("'", "")


def is_ruled_line(text: str) -> bool:
    """Return True if this line is only drawn, and cannot be a row of blanks.

    A row of blanks has one kind of mark, or else it has empty fields between delimiters.

    >>> [is_ruled_line(text) for text in ("----+----", "=========", "---------", ",,,,,,,,")]
    [True, True, False, False]
    """
    if any(map(str.isalnum, text)):
        return False
    marks = set(SEPARATORS.sub("", text))
    if not marks:
        return not re.search("[,;\t|]", text)
    return len(marks) > 1 or not marks <= BLANK_MARKS


def looks_like_a_row(text: str, symbols: Symbols | None) -> bool:
    """Return True if this line could be a row. If it then fits no grid, it may still be a title.

    `symbols` is the user's --symbols.

    >>> [looks_like_a_row(text, None) for text in ("5 3 . .", "AB.D", "Monday", "2024-05-17")]
    [True, True, False, False]
    """
    text = ROW_WORDS.sub(".", without_brackets(text))
    tokens = _at_any_separator(text)
    characters = "".join(tokens)
    in_words = 0 if DIGITS_AND_O.fullmatch(characters) else sum(map(len, WORD.findall(text)))
    if in_words <= MAX_SHARE_IN_WORDS * len(characters):
        has_a_date = re.search(r"(?<![\d.])" + DATE.pattern + r"(?!\.)", text)
        return not (has_a_date and len(characters) < MAX_DATED_TITLE_LENGTH)
    # The line is mostly letters, so it is a row only if letters are the puzzle's symbols.
    letters = {char for char in characters if char.isalpha()} - set("xX")
    alphabet = "".join(symbols or ()).upper() or ascii_uppercase[: len(characters) + 1]
    return (
        len(set(map(len, tokens))) == 1  # evenly spaced
        and (len(characters) <= MAX_LETTERED_SIZE + 1 or len(tokens) == len(tokens[0]))
        and len({char.isupper() for char in letters}) == 1  # all in the same case
        and all(char.upper() in alphabet for char in letters)
    )


def _at_each(delimiter: str) -> Splitter:
    """Return the splitter that cuts at each delimiter, so that an empty field is a cell too."""
    return lambda text: [field.strip() for field in text.split(delimiter)]


def _between_bars(text: str) -> list[str]:
    """Split a row such as |5|3| || |7| ||, in which a double bar is a thick line."""
    return [field.strip() for field in text.strip().split("|") if field]


def _inside_bars(text: str) -> list[str]:
    """Split a row such as |5|3|||7|||||, in which a double bar is an empty cell."""
    return _at_each("|")(text.strip())[1:-1] if re.fullmatch(r"\s*\|.*\|\s*", text) else []


def _at_any_separator(text: str) -> list[str]:
    """Split a row such as 5 3 . | . 7 . at each stretch of separators."""
    return [word for word in SEPARATORS.split(text) if word]


def _by_character(text: str) -> list[str]:
    """Split a row such as 53.|.7. into its characters, leaving out the separators."""
    return list(SEPARATORS.sub("", text))


def _by_position(text: str) -> list[str]:
    """Split a row such as | 5 3   |   7   |       |, in which a blank is a space."""
    boxes = text.strip().split("|")[1:-1]
    if len(set(map(len, boxes))) != 1:
        return []
    length = len(boxes[0])
    is_spaced = length % 2 == 1 and length > 3 and not any(box[::2].strip() for box in boxes)
    return [cell.strip() for box in boxes for cell in (box[1::2] if is_spaced else box)]


# The splitters, in the order in which they are tried.
SPLITTERS: list[Splitter] = [
    *map(_at_each, ",;\t"),
    _at_any_separator,
    _between_bars,
    _inside_bars,
    _at_each("|"),
    _by_character,
    _by_position,
]
