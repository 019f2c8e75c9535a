"""A list of givens: `1 6 8`, `1,6,8`, `168`, `168 0`, `r1c6=8`, or facts such as `clue(1,6,8).`"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from ...sudoku.board import SIZES
from ...text import Line, listed, plural, quoted
from ..builder import Builder, PuzzleAtLine
from ..plain import MAX_LINES_BEFORE_A_PUZZLE, as_ascii

FEWEST = 3
END_MARK = (0, 0, 0)

NUMBER = r"([0-9]{1,3})"
BARE = [
    re.compile(r"([0-9])([0-9])([0-9])(?:\s+0)?"),
    re.compile(r"[\s,;]+".join([NUMBER] * 3)),
]
# One of several on a line: 168, or 1,6,8 before a space, or 1 6 8 before a comma.
SHARING = re.compile(r"\b(\d\d[1-9]|\d+,\d+,\d+(?!,)|\d+ \d+ \d+(?= *[,;]| *$))\b[,;]?")
FACT = re.compile(rf"(?<!\w)(\w*+)[(\[<]\s*{NUMBER}\s*,\s*{NUMBER}\s*,\s*{NUMBER}\s*[)\]>]")
NAMED = re.compile(rf"()[r\[]{NUMBER}(?:c|\]\[){NUMBER}\]? *= *{NUMBER}", re.IGNORECASE)
GIVEN_WORD = re.compile(r"clue|given|init|hint|fixed|start|preset", re.IGNORECASE)
COMMENT = re.compile(r"(#|%|//|^c\b|^p cnf).*")
COUNTING = re.compile(r"from ([01])\b")
FIELD_NAMES = {
    "row": "r|row|i|y",
    "column": "c|col|column|j|x",
    "digit": "d|digit|v|val|value|k|n|num|number",
}


class Given(NamedTuple):
    line: int
    row: int
    column: int
    digit: int


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Nothing, if these lines are no such list."""
    written = list(islice(lines, MAX_LINES_BEFORE_A_PUZZLE + 1))
    texts = [
        (n, text)
        for n, whole in _outside_blocks(written)
        if (text := COMMENT.sub("", as_ascii(whole)).strip())
    ]
    givens, title = _facts(builder, texts), None
    if len(givens) < FEWEST:
        givens, title = _bare(builder, texts)
    if len(givens) >= FEWEST:
        if len(written) > MAX_LINES_BEFORE_A_PUZZLE:
            raise builder.source.error(
                0, f"this list of givens has over {MAX_LINES_BEFORE_A_PUZZLE:,} lines"
            )
        said = (int(match[1]) for _, text in written if (match := COUNTING.search(text)))
        yield from_givens(builder, givens, title, next(said, None))


def _outside_blocks(lines: list[Line]) -> Iterator[Line]:
    """Without the comments that can span lines: Prolog's /* */ and clingo's %* *%."""
    inside = False
    for number, text in lines:
        kept = []
        for piece in re.split(r"(/\*|\*/|%\*|\*%)", text):
            kept += [] if inside or piece in ("/*", "%*") else [piece]
            inside = piece in ("/*", "%*") or (inside and piece not in ("*/", "*%"))
        yield number, "".join(kept)


def _facts(builder: Builder, texts: list[Line]) -> list[Given]:
    """In a program, a line with :- is a rule and no fact."""
    found = [
        (name, Given(line, *map(int, numbers)))
        for line, text in texts
        for name, *numbers in (
            FACT.findall(text) or NAMED.findall(text) if ":-" not in text else ()
        )
    ]
    names = [name for name, count in Counter(name for name, _ in found).items() if count >= FEWEST]
    names = [name for name in names if GIVEN_WORD.search(name)] or names
    if len(names) > 1:
        cause = f"the givens could be the facts {listed(map(quoted, names), joint='or')}"
        raise builder.source.error(0, cause, "keep only the givens")
    for line, text in texts if any(names) else ():
        if re.search(rf"\b{names[0]}\( *[0-9]", FACT.sub("", text)) and ":-" not in text:
            raise _no_given(builder, line, FACT.sub("", text).strip(". "))
    return [given for name, given in found if name in names]


def _bare(builder: Builder, texts: list[Line]) -> tuple[list[Given], str | None]:
    """A title, a size, a count or column names may stand above them, and an end mark below."""
    givens, others, order = list[Given](), list[Line](), [0, 1, 2]
    for line, text in _one_to_a_line(texts):
        numbers = re.sub(r'"|\.0\b|^\w+ *= *\[|\]', "", text).strip(" ,;\t")
        if match := BARE[0].fullmatch(numbers) or BARE[1].fullmatch(numbers):
            givens.append(Given(line, *(int(match[at + 1]) for at in order)))
        elif not givens and (columns := _columns(text)):
            order = columns
        else:
            others.append((line, text))
    if len(givens) < max(FEWEST, len(others)):
        return [], None
    for line, text in others:
        count = len(re.findall(r"\b[0-9]{1,3}\b", text))
        size = rf"\D*?([0-9]+)[ x,]+(\1|{len(givens)})"
        is_a_size = line < givens[0].line and re.fullmatch(size, text)
        if count > (line < givens[0].line or line > givens[-1].line) and not is_a_size:
            raise _no_given(builder, line, text)
    if _is_a_size_line(givens[0], givens[1:]):
        del givens[0]
    if givens[-1][1:] == END_MARK:
        del givens[-1]
    titles = (text for line, text in others if line < givens[0].line and text[0].isalpha())
    return givens, next(titles, None)


def _one_to_a_line(texts: list[Line]) -> list[Line]:
    """Split lines such as `168 251 394 417` and `1 6 8, 2 5 1, 3 9 4, 4 1 7`.

    With only three on each line, they may as well be the rows of a 9x9 grid.
    """
    found = {line: SHARING.findall(text) for line, text in texts}
    pieces = {line: found[line] for line, text in texts if not SHARING.sub("", text).strip()}
    if all(len(some) <= FEWEST for some in pieces.values()):
        return texts
    return [(line, piece) for line, text in texts for piece in pieces.get(line, [text])]


def _is_a_size_line(first: Given, others: list[Given]) -> bool:
    """A first line of three numbers may be no given, but say what follows.

    `9 9 24` is the rows, the columns and the number of givens. `9 3 3` is the size and the box,
    unless the givens come in no order: then it may as well be r9c3=3.
    """
    _, size, second, third = first
    counts_the_givens = size == second and third == len(others) > size
    rows = [given.row for given in others]
    breaks_the_order = rows == sorted(rows) and rows[0] < size and rows[-1] <= size
    return counts_the_givens or (size == second * third and breaks_the_order)


def _no_given(builder: Builder, line: int, text: str) -> InputError:
    tip = "a given is its row, its column and its digit, as in 1 6 8"
    return builder.source.error(line, f"{quoted(text)} is not a given", tip)


def _columns(text: str) -> list[int] | None:
    names = re.findall(r"[a-z]+", text.lower())
    places = [
        i
        for axis in FIELD_NAMES.values()
        for i, name in enumerate(names)
        if re.fullmatch(axis, name)
    ]
    return places if len(names) == 3 and sorted(places) == [0, 1, 2] else None


def from_givens(
    builder: Builder, givens: Sequence[Given], title: str | None, first: int | None = None
) -> PuzzleAtLine:
    """The size and the counting are inferred and said, or else asked for."""
    places = {place for given in givens for place in (given.row, given.column)}
    digits, line = {given.digit for given in givens}, givens[0].line
    start = int(0 not in places) if first is None else first
    n = max(max(places) + 1 - start, *digits)
    n = builder.box[0] * builder.box[1] if builder.box else n
    if n not in SIZES and not builder.box:
        cause = f"these givens go up to {n}, which leaves the size of the grid in doubt"
        raise builder.source.error(line, cause, "say its boxes, as in --box 3x3")
    if first is None and start == 1 and max(places) < n:
        cause = f"with no row or column 0 or {n}, these givens could count from 0 or from 1"
        raise builder.source.error(line, cause, "add a line '# from 0' or '# from 1'")
    if 0 in digits and n not in digits and len(givens) < n * n and not builder.symbols:
        cause = "the digit 0 could be a blank, or the first digit"
        raise builder.source.error(line, cause, f"say --symbols 0-{n - 1} or --symbols 1-{n}")
    cells, lines = ["."] * n * n, [line] * n
    for given in givens:
        row, column = given.row - start, given.column - start
        if not (0 <= row < n and 0 <= column < n):
            place = f"row {given.row}, column {given.column}"
            raise builder.source.error(given.line, f"{place} is not in a {n}x{n} grid from {start}")
        if cells[row * n + column] not in (".", str(given.digit)):
            cause = f"r{row + 1}c{column + 1} is given a second digit"
            raise builder.source.error(given.line, cause, "a list of givens holds one puzzle")
        cells[row * n + column], lines[row] = str(given.digit), given.line
    counted = f"a {n}x{n} grid, with rows and columns counted from {start}"
    builder.note(line, f"read {plural(len(givens), 'given')} (row, column, digit) of {counted}")
    is_zero_a_digit = builder.symbols and "0" in builder.symbols
    return builder.puzzle(
        ["." if c == "0" and not is_zero_a_digit else c for c in cells], lines, title
    )
