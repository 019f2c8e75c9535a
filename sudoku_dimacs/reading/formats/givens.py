"""Read a puzzle that is written as a list of its givens.

Each of these says that row 1, column 6 holds the digit 8:

    1 6 8     1,6,8     168     168 0                  *bare* givens; the last is a unit clause
    clue(1,6,8).    (1, 6, 8)    r1c6=8    g[1][6]=8   *facts*, as a program has them

Such a list seldom states the size of its grid, or whether rows and columns count from 0 or from 1.
`from_givens` works that out, also for the lists of givens in JSON and XML.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from ...sat.recognising import MIN_GIVENS
from ...sudoku.board import SIZES
from ...text import Line, listed, plural, quoted
from ..builder import Builder, PuzzleAtLine
from ..plain import MAX_LINES_BEFORE_A_PUZZLE, as_ascii

MAX_LINES = MAX_LINES_BEFORE_A_PUZZLE  # the plain reader, which is tried first, gives up there too
END_MARK = (0, 0, 0)  # some lists end with this in place of a given

NUMBER = r"([0-9]{1,3})"
JOINED_GIVEN = re.compile(r"([0-9])([0-9])([0-9])(?:\s+0)?")  # 168, or 168 0
SEPARATED_GIVEN = re.compile(r"[\s,;]+".join([NUMBER] * 3))  # 1 6 8, or 1,6,8
# One of several givens on a line: 168, or 1,6,8 before a space, or 1 6 8 before a comma.
GIVEN_AMONG_OTHERS = re.compile(r"\b(\d\d[1-9]|\d+,\d+,\d+(?!,)|\d+ \d+ \d+(?= *[,;]| *$))\b[,;]?")
# What may stand around a bare given: quotes, the .0 of a float, and the brackets of B = [1 6 8].
DECORATION = re.compile(r'"|\.0\b|^\w+ *= *\[|\]')
# Both of these capture a name and three numbers. The name of an assignment is always empty.
FACT = re.compile(rf"(?<!\w)(\w*+)[(\[<]\s*{NUMBER}\s*,\s*{NUMBER}\s*,\s*{NUMBER}\s*[)\]>]")
ASSIGNMENT = re.compile(rf"()[r\[]{NUMBER}(?:c|\]\[){NUMBER}\]? *= *{NUMBER}", re.IGNORECASE)
# If facts of several names are in a file, the givens are those whose name has one of these words.
GIVEN_WORD = re.compile(r"clue|given|init|hint|fixed|start|preset", re.IGNORECASE)
COMMENT = re.compile(r"(#|%|//|^c\b|^p cnf).*")
BLOCK_COMMENT_MARK = re.compile(r"(/\*|\*/|%\*|\*%)")
COUNTS_FROM = re.compile(r"from ([01])\b")  # as in the comment "# from 0"
# The names that files use for the three parts of a given, as regular expressions.
FIELD_NAMES = {
    "row": "r|row|i|y",
    "column": "c|col|column|j|x",
    "digit": "d|digit|v|val|value|k|n|num|number",
}


class Given(NamedTuple):
    """A given with its numbers as the file has them, and the line that it is on."""

    line: int
    row: int
    column: int
    digit: int


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the one puzzle whose givens these lines list, or nothing if they are no such list."""
    written = list(islice(lines, MAX_LINES + 1))
    texts = [
        (number, text)
        for number, line in _without_block_comments(written)
        if (text := COMMENT.sub("", as_ascii(line)).strip())
    ]
    givens, title = _read_facts(builder, texts), None
    if len(givens) < MIN_GIVENS:
        givens, title = _read_bare_givens(builder, texts)
    if len(givens) < MIN_GIVENS:
        return
    if len(written) > MAX_LINES:
        raise builder.source.error(0, f"this list of givens has over {MAX_LINES:,} lines")
    stated_starts = (int(match[1]) for _, text in written if (match := COUNTS_FROM.search(text)))
    yield from_givens(builder, givens, title, next(stated_starts, None))


def _without_block_comments(lines: list[Line]) -> Iterator[Line]:
    """Yield the lines without the comments that can span lines: Prolog's /* */, clingo's %* *%."""
    in_comment = False
    for number, text in lines:
        kept = []
        for piece in BLOCK_COMMENT_MARK.split(text):
            if piece in ("/*", "%*"):
                in_comment = True
            elif not in_comment:
                kept.append(piece)
            elif piece in ("*/", "*%"):
                in_comment = False
        yield number, "".join(kept)


def _read_facts(builder: Builder, texts: list[Line]) -> list[Given]:
    """Return the givens that are written as facts, such as clue(1,6,8), or as r1c6=8.

    Raise InputError if facts of several names could be the givens, or if a fact with the givens'
    name is malformed, as clue(3,3) is.
    """
    texts = [(line, text) for line, text in texts if ":-" not in text]  # :- marks a Prolog rule
    facts = [
        (name, Given(line, *map(int, numbers)))
        for line, text in texts
        for name, *numbers in FACT.findall(text) or ASSIGNMENT.findall(text)
    ]
    counts = Counter(name for name, _ in facts)
    names = [name for name, count in counts.items() if count >= MIN_GIVENS]
    names = [name for name in names if GIVEN_WORD.search(name)] or names
    if len(names) > 1:
        cause = f"the givens could be the facts {listed(map(quoted, names), joint='or')}"
        raise builder.source.error(0, cause, "keep only the givens")
    if any(names):
        for line, text in texts:
            unread = FACT.sub("", text)
            if re.search(rf"\b{names[0]}\( *[0-9]", unread):  # such as clue(3,3)
                raise _not_a_given(builder, line, unread.strip(". "))
    return [given for name, given in facts if name in names]


def _read_bare_givens(builder: Builder, texts: list[Line]) -> tuple[list[Given], str | None]:
    """Return the givens that are written as just numbers, such as 1 6 8, and the list's title.

    A title, a size, a count or a header may stand above the givens, and 0 0 0 may end them. Return
    ([], None) if there are too few givens, or if most lines are something else.
    """
    givens: list[Given] = []
    other_lines: list[Line] = []
    order = [0, 1, 2]  # where on a line the row, the column and the digit stand
    for line, text in _one_to_a_line(texts):
        numbers = DECORATION.sub("", text).strip(" ,;\t")
        if match := JOINED_GIVEN.fullmatch(numbers) or SEPARATED_GIVEN.fullmatch(numbers):
            givens.append(Given(line, *(int(match[at + 1]) for at in order)))
        elif not givens and (stated_order := _order_in_header(text)):
            order = stated_order
        else:
            other_lines.append((line, text))
    if len(givens) < max(MIN_GIVENS, len(other_lines)):
        return [], None
    _refuse_broken_givens(builder, givens, other_lines)
    if _is_a_size_line(givens[0], givens[1:]):
        del givens[0]
    if givens[-1][1:] == END_MARK:
        del givens[-1]
    titles = (text for line, text in other_lines if line < givens[0].line and text[0].isalpha())
    return givens, next(titles, None)


def _refuse_broken_givens(builder: Builder, givens: list[Given], other_lines: list[Line]) -> None:
    """Raise InputError if a line that is not a given has numbers, and so may be a mistyped one.

    A line above or below the list may have one number. A line above it may also state the size, as
    "9 9" does, or the size and the number of givens.
    """
    size_line = rf"\D*?([0-9]+)[ x,]+(\1|{len(givens)})"
    for line, text in other_lines:
        is_above, is_below = line < givens[0].line, line > givens[-1].line
        if is_above and re.fullmatch(size_line, text):
            continue
        allowed_numbers = 1 if is_above or is_below else 0
        if len(re.findall(r"\b[0-9]{1,3}\b", text)) > allowed_numbers:
            raise _not_a_given(builder, line, text)


def _one_to_a_line(texts: list[Line]) -> list[Line]:
    """Split lines such as `168 251 394 417` and `1 6 8, 2 5 1, 3 9 4, 4 1 7` into single givens.

    Nothing is split if no line has more than three, because `168 251 394` may be a row of a 9x9.
    """
    found = {line: GIVEN_AMONG_OTHERS.findall(text) for line, text in texts}
    pieces = {
        line: found[line] for line, text in texts if not GIVEN_AMONG_OTHERS.sub("", text).strip()
    }
    if all(len(on_one_line) <= 3 for on_one_line in pieces.values()):
        return texts
    return [(line, piece) for line, text in texts for piece in pieces.get(line, [text])]


def _is_a_size_line(first: Given, others: list[Given]) -> bool:
    """Return True if the first three numbers of the list describe the grid, and are not a given.

    `9 9 24` is the rows, the columns and the number of givens, if 24 givens follow. `9 3 3` is the
    size and the box, if the givens after it are sorted by row. Otherwise it may as well be r9c3=3.
    """
    _, size, second, third = first
    counts_the_givens = size == second and third == len(others) > size
    rows = [given.row for given in others]
    breaks_the_order = rows == sorted(rows) and rows[0] < size and rows[-1] <= size
    return counts_the_givens or (size == second * third and breaks_the_order)


def _not_a_given(builder: Builder, line: int, text: str) -> InputError:
    tip = "a given is its row, its column and its digit, as in 1 6 8"
    return builder.source.error(line, f"{quoted(text)} is not a given", tip)


def _order_in_header(text: str) -> list[int] | None:
    """Return where a header puts the row, the column and the digit, or None for any other line.

    >>> _order_in_header("value;row;col")
    [1, 2, 0]
    """
    words = re.findall(r"[a-z]+", text.lower())
    order = [
        position
        for names in FIELD_NAMES.values()
        for position, word in enumerate(words)
        if re.fullmatch(names, word)
    ]
    return order if len(words) == 3 and sorted(order) == [0, 1, 2] else None


def from_givens(
    builder: Builder, givens: Sequence[Given], title: str | None, stated_start: int | None = None
) -> PuzzleAtLine:
    """Return the puzzle that has these givens, and tell the user how they were interpreted.

    `stated_start` is the number of the first row and column, if the file states it. Raise
    InputError if the givens leave a doubt, lie outside the grid, or put two digits in one cell.
    """
    n, start = _size_and_start(builder, givens, stated_start)
    first_line = givens[0].line
    cells, lines = ["."] * n * n, [first_line] * n
    for given in givens:
        row, column = given.row - start, given.column - start
        if not (0 <= row < n and 0 <= column < n):
            place = f"row {given.row}, column {given.column}"
            cause = f"{place} is outside a {n}x{n} grid that counts from {start}"
            raise builder.source.error(given.line, cause)
        if cells[row * n + column] not in (".", str(given.digit)):
            cause = f"r{row + 1}c{column + 1} is given a second digit"
            raise builder.source.error(given.line, cause, "a list of givens holds one puzzle")
        cells[row * n + column], lines[row] = str(given.digit), given.line
    grid = f"a {n}x{n} grid, with rows and columns counted from {start}"
    builder.note(first_line, f"read {plural(len(givens), 'given')} (row, column, digit) of {grid}")
    if not builder.symbols or "0" not in builder.symbols:
        cells = ["." if cell == "0" else cell for cell in cells]
    return builder.puzzle(cells, lines, title)


def _size_and_start(
    builder: Builder, givens: Sequence[Given], stated_start: int | None
) -> tuple[int, int]:
    """Return the size of the grid, and whether its rows and columns count from 0 or from 1.

    Raise InputError if either is in doubt, or if we cannot tell whether the digit 0 is a blank.
    """
    indexes = {index for given in givens for index in (given.row, given.column)}
    digits, line = {given.digit for given in givens}, givens[0].line
    likely_start = 0 if 0 in indexes else 1
    start = likely_start if stated_start is None else stated_start
    if builder.box:
        n = builder.box[0] * builder.box[1]
    else:
        n = max(max(indexes) + 1 - start, *digits)
        if n not in SIZES:
            cause = f"these givens go up to {n}, which leaves the size of the grid in doubt"
            raise builder.source.error(line, cause, "state the size of a box, as in --box 3x3")
    if stated_start is None and start == 1 and max(indexes) < n:
        cause = f"with no row or column 0 or {n}, these givens could count from 0 or from 1"
        raise builder.source.error(line, cause, "add a line '# from 0' or '# from 1'")
    if 0 in digits and n not in digits and len(givens) < n * n and not builder.symbols:
        cause = "the digit 0 could be a blank, or the first digit"
        raise builder.source.error(line, cause, f"use --symbols 0-{n - 1} or --symbols 1-{n}")
    return n, start
