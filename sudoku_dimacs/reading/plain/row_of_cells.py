"""One line of a grid: whether it is one, and the ways to split it into cells."""

import re
from collections.abc import Callable
from string import ascii_uppercase
from typing import NamedTuple

from ...sudoku.symbols import MAX_LETTERED_SIZE, Symbols

SEPARATORS = re.compile(r"[\s,;:|!/{}\[\]()\"']+")
ASSIGNMENT = re.compile(r"^[\w\s\[\]]+=[\w\s.(]*(?=[\[{])")  # grid = [...
OPENING, CLOSING = re.compile(r"^\s*[\[{(][\[{( ]*"), re.compile(r"[\]})][\]}) ]*[,;]?\s*$")
NO_VALUE = re.compile(r"\b(None|null|NaN|nan|[Rr]ow|[Cc]ol(umn)?)\b")  # words that rows may hold
WORD = re.compile(r"[^\W\d_xX][^\W\d_]+|[xX][^\W\d_xX]")
DATE = re.compile(r"\b(19|20)\d\d([-/.]\d\d?){2}\b|\b(\d\d?[-/.]){2}(19|20)\d\d\b")

MOST_IN_WORDS = 0.4  # of a row's characters; with more it is a title, or a row of letters
LONGEST_DATED_TITLE = 40  # characters; a longer line only happens to have a date's form in it
END = 200  # characters, in which closing brackets are looked for: all of a long line is slow


class Row(NamedTuple):
    line: int
    text: str  # without the brackets around it
    written: str
    after_gap: bool  # a blank line is above it
    after_ruled_line: bool

    @property
    def has_symbols(self) -> bool:
        return any(map(str.isalnum, self.text))

    @property
    def may_be_ruled_line(self) -> bool:
        """A line such as --------- is a rule, or else a row of blanks. Only its grid can tell."""
        return not self.has_symbols and "." not in self.text

    @property
    def has_words(self) -> bool:
        return bool(re.search(r"[A-Z][a-wyz]|[^\W\d_]{3}.*[0-9]", NO_VALUE.sub("", self.text)))


def without_brackets(text: str) -> str:
    text = OPENING.sub("", ASSIGNMENT.sub("", text))
    text = text[:-END] + CLOSING.sub("", text[-END:])
    return text.replace('"', "").replace("'", "")


def is_ruled_line(text: str) -> bool:
    """Whether this line is only drawn. A row of blanks has one kind of mark; a rule has more."""
    if any(map(str.isalnum, text)):
        return False
    marks = set(SEPARATORS.sub("", text))
    return len(marks) > 1 or not marks <= set("._*+?-") or not (marks or re.search("[,;\t|]", text))


def looks_like_a_row(text: str, symbols: Symbols | None) -> bool:
    """Whether this could be a row. If no grid turns out to have it, it can still be a title."""
    text = NO_VALUE.sub(".", without_brackets(text))
    tokens = _words(text)
    cells = "".join(tokens)
    in_words = sum(map(len, WORD.findall(text)))
    if in_words <= MOST_IN_WORDS * len(cells):
        has_a_date = re.search(r"(?<![\d.])" + DATE.pattern + r"(?!\.)", text)
        return not (has_a_date and len(cells) < LONGEST_DATED_TITLE)
    letters = {char for char in cells if char.isalpha()} - set("xX")
    alphabet = "".join(symbols or ()).upper() or ascii_uppercase[: len(cells) + 1]
    return (
        len(set(map(len, tokens))) == 1
        and (len(cells) <= MAX_LETTERED_SIZE + 1 or len(tokens) == len(tokens[0]))
        and len({char.isupper() for char in letters}) == 1
        and all(char.upper() in alphabet for char in letters)
    )


def _by(delimiter: str) -> Callable[[str], list[str]]:
    return lambda text: [field.strip() for field in text.split(delimiter)]


def _between_bars(text: str) -> list[str]:
    """|5|3| || |7| ||, where a double bar is a thick line."""
    return [field.strip() for field in text.strip().split("|") if field]


def _inside_bars(text: str) -> list[str]:
    """|5|3|||7|||||, where a blank takes no room."""
    return _by("|")(text.strip())[1:-1] if re.fullmatch(r"\s*\|.*\|\s*", text) else []


def _words(text: str) -> list[str]:
    return [word for word in SEPARATORS.split(text) if word]


def _characters(text: str) -> list[str]:
    return list(SEPARATORS.sub("", text))


def _columns(text: str) -> list[str]:
    """| 5 3   |   7   |       |, where a blank is a space."""
    boxes = text.strip().split("|")[1:-1]
    if len(set(map(len, boxes))) != 1:
        return []
    spaced = len(boxes[0]) % 2 and len(boxes[0]) > 3 and not any(b[::2].strip() for b in boxes)
    return [cell.strip() for box in boxes for cell in (box[1::2] if spaced else box)]


Splitter = Callable[[str], list[str]]
SPLITTERS: list[Splitter] = [
    *map(_by, ",;\t"),
    _words,
    _between_bars,
    _inside_bars,
    _by("|"),
    _characters,
    _columns,
]
