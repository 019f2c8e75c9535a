"""JSON: rows of numbers, one-line puzzles, or f-puzzles objects, wherever in the file they are."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, compress, dropwhile
from typing import Any

from ...errors import InputError
from ...sudoku.board import MAX_SIZE, MIN_SIZE
from ...text import Line, plural, quoted
from ..builder import MAX_NESTING, Builder, PuzzleAtLine, fills_a_grid, short_name
from ..plain import read_plain
from ..plain.one_line import PUZZLE_COLUMN, SOLUTION_COLUMN
from . import read_text
from .fpuzzles import is_fpuzzle, read_fpuzzle
from .givens import Given, from_givens
from .json_cells import plain_cells

RULE_KEY = re.compile(
    r"(killer.?)?cages?|killer|(slow)?thermo(meter)?s?|\w*arrows?|(extra.?)?regions?|jigsaw"
    r"|anti.?(knight|king)|diagonal(s|_\w+|[+-])?|constraints?|variants?|fpuzzles|windoku|hyper"
    r"|non.?consecutive|disjoint.?groups|kropki|dots|difference|ratio|xv|negative|quadruples?"
    r"|clones?|even|odd|m(in|ax)imum|palindromes?|renbans?|nabner|\w*whispers?|lockout|skyscrapers?"
    r"|(between|regionsum|entropic|modular|zipper).?lines?|(little.?killer|sandwich|x).?sums?"
    r"|sandwich|\w+indexer"
)
PUZZLE_KEY = re.compile(r"puzzle|quiz(zes)?|question|problem|givens|sudoku|grid|board")
SHORTEST_PUZZLE = MIN_SIZE**2  # characters or cells
LONGEST_LIST_OF_NUMBERS = 12  # that is something else than a puzzle with cells missing


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """A file is one document or, as --format json prints it, one on each line."""
    bare = ((n, "" if text.lstrip().startswith(("//", "#")) else text) for n, text in lines)
    rest = dropwhile(lambda line: not line[1].strip(), bare)
    first = next(rest)
    lines = chain([first], rest)
    if first[1].lstrip().startswith("{") and _is_complete(builder, first):
        for number, text in lines:
            try:
                if text.strip():
                    yield from _document(builder, number, _parse(builder, number, text))
            except InputError as error:
                yield number, error
        return
    whole = builder.whole_text(lines, "JSON")
    try:
        document = _parse(builder, first[0], whole)
    except BadSyntax:
        if re.match(r"\s*\[?\s*\{", whole):
            raise
        yield from read_text(builder, enumerate(whole.split("\n"), first[0]))  # a Python list, say
    else:
        yield from _document(builder, first[0], document)


class BadSyntax(InputError):
    """The text is not JSON."""


def _is_complete(builder: Builder, line: Line) -> bool:
    try:
        _parse(builder, *line)
    except BadSyntax:
        return False
    return True


def _parse(builder: Builder, line: int, text: str) -> Any:
    try:
        return json.loads(text, parse_float=_number)
    except json.JSONDecodeError as error:
        place = builder.source.place(line + error.lineno - 1)
        raise BadSyntax(f"{place}: this is not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise builder.source.error(line, f"this JSON is nested over {MAX_NESTING} deep") from None
    except ValueError:
        raise builder.source.error(line, "this JSON holds an endless number") from None


def _number(text: str) -> int | float:
    """Some programs write every number with a point, as in 4.0."""
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 1e6 else number


def _document(builder: Builder, line: int, document: Any) -> Iterator[PuzzleAtLine]:
    found = _walk(builder, line, document, None, 0)
    yield next(found, None) or builder.error(line, "there is no puzzle in this JSON")
    yield from found


def _walk(
    builder: Builder, line: int, value: Any, name: str | None, depth: int
) -> Iterator[PuzzleAtLine]:
    if depth > MAX_NESTING:
        raise builder.source.error(line, f"this JSON is nested over {MAX_NESTING} deep")
    if isinstance(value, list):
        value = plain_cells(value)
    if isinstance(value, dict) and is_fpuzzle(value):
        yield read_fpuzzle(builder, line, value)
    elif isinstance(value, dict):
        name = short_name(value.get("name") or value.get("title")) or name
        rules = [key for key in value if value[key] and RULE_KEY.fullmatch(key.lower())]
        if rules:
            names = ", ".join(map(quoted, rules[:9]))
            builder.warn(line, f"ignored {names}: rules are read only in the f-puzzles format")
        keys = [
            key for key in value if key not in rules and not SOLUTION_COLUMN.search(key.lower())
        ]
        wrapped = [key for key in keys if isinstance(value[key], dict) and is_fpuzzle(value[key])]
        named = wrapped or [
            key for key in keys if PUZZLE_COLUMN.search(key.lower()) and _is_large(value[key])
        ]
        for key in named or [key for key in keys if key not in ("name", "title")]:
            yield from _walk(builder, line, value[key], name, depth + 1)
    elif isinstance(value, str):
        yield from _text(builder, line, value.splitlines(), name)
    elif not isinstance(value, list) or not value:
        return
    elif any(isinstance(item, str) and _is_a_line(item, value) for item in value):
        yield from _items(builder, line, value, name, depth)
    elif all(isinstance(item, str) and len(item) >= MIN_SIZE for item in value):
        yield from _text(builder, line, value, name)
    elif len(value) >= MIN_SIZE and all(map(_is_a_given, value)):
        yield from_givens(builder, [Given(line, *item) for item in value], name)
    elif _is_cells(value):
        if fills_a_grid(len(value)):
            yield builder.puzzle(list(map(_cell, value)), [line], name)
        elif len(value) > LONGEST_LIST_OF_NUMBERS:
            yield builder.error(line, f"this list has {len(value):,} cells, which fill no grid")
    elif all(map(_is_cells, value)) and not _is_a_collection(value):
        yield _rows(builder, line, value, name)
    else:
        yield from _items(builder, line, value, name, depth)


def _items(
    builder: Builder, line: int, items: list[Any], name: str | None, depth: int
) -> Iterator[PuzzleAtLine]:
    """In a list of puzzles, an item that should be one and is none keeps its place, as an error."""
    found = [list(_walk(builder, line, item, name, depth + 1)) for item in items]
    keys = {key for item in compress(items, found) if isinstance(item, dict) for key in item}
    any_found = any(found)
    for number, (item, some) in enumerate(zip(items, found, strict=True), 1):
        yield from some
        if not some and _should_be_a_puzzle(item, keys, any_found):
            tip = "write a puzzle as a string of all its cells, or as rows of numbers"
            yield builder.error(line, f"item {number} of this list holds no puzzle", tip)


def _should_be_a_puzzle(item: Any, keys_of_others: set[str], others_are: bool) -> bool:
    """Titles and ids may stand in a list too."""
    if isinstance(item, dict):
        return any(key in keys_of_others or PUZZLE_KEY.fullmatch(key.lower()) for key in item)
    is_cells = isinstance(item, str) and not re.search(r"[^\W\d_]{2}", item)
    is_long = isinstance(item, int | float) and item > 10**LONGEST_LIST_OF_NUMBERS
    return others_are and (item in (None, []) or is_cells or is_long)


def _is_a_line(text: str, items: list[Any]) -> bool:
    """A whole puzzle, and not one row of a grid that has as many rows as the list has items."""
    is_a_row = len(text) == SHORTEST_PUZZLE and bool(re.search(r"[5-9A-Za-wyz]", text))
    is_unbroken = not re.search(r"[\s,;|]", text)
    return fills_a_grid(len(text)) and len(text) != len(items) and is_unbroken and not is_a_row


def _is_a_given(item: Any) -> bool:
    is_three = isinstance(item, list) and len(item) == len("rcd")
    return is_three and all(type(number) is int and 0 <= number <= MAX_SIZE for number in item)


def _is_large(value: Any) -> bool:
    return isinstance(value, list | dict) or (
        isinstance(value, str) and len(value) >= SHORTEST_PUZZLE
    )


def _is_cells(value: Any) -> bool:
    return isinstance(value, list) and not any(
        isinstance(item, list | dict) or (isinstance(item, str) and len(item) >= MIN_SIZE)
        for item in value
    )


def _is_a_collection(lists: list[list[Any]]) -> bool:
    return (
        fills_a_grid(len(lists[0]))
        and len(lists[0]) > SHORTEST_PUZZLE
        and len(lists) < len(lists[0]) - 2
    )


def _cell(value: Any) -> str:
    return "." if value is None or (value == 0 and value is not False) else str(value).strip()


def _rows(builder: Builder, line: int, rows: list[list[Any]], name: str | None) -> PuzzleAtLine:
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            cause = f"row {number} has {plural(len(row), 'cell')} in a grid of {len(rows)} rows"
            return builder.error(line, cause, "write an empty cell as 0 or null")
    return builder.puzzle([_cell(value) for row in rows for value in row], [line], name)


def _text(
    builder: Builder, line: int, texts: list[str], name: str | None
) -> Iterator[PuzzleAtLine]:
    if sum(map(len, texts)) >= SHORTEST_PUZZLE:
        for _, puzzle in read_plain(builder, ((line, text) for text in texts)):
            yield line, puzzle if isinstance(puzzle, InputError) else replace(puzzle, name=name)
