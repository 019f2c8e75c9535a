"""JSON: rows of numbers, one-line puzzles, or f-puzzles objects, wherever in the file they are."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from ....errors import InputError
from ....text import Line, plural, quoted
from ..builder import DEEPEST, Builder, Found, is_whole, short_name
from ..plain import read_plain
from ..plain.one_line import PUZZLE_COLUMN, SOLUTION_COLUMN
from .fpuzzles import is_fpuzzle, read_fpuzzle

RULE_KEY = re.compile(
    r"(killer_?)?cages?|thermo(meter)?s?|arrows?|(extra_?)?regions?|anti.?(knight|king)"
    r"|diagonal(s|_\w+|[+-])?|constraints?|fpuzzles"
)


def read_json(builder: Builder, lines: Iterator[Line], longest: int) -> Iterator[Found]:
    """A file is one document or, as --format json prints it, one on each line."""
    first = next(lines)
    lines = chain([first], lines)
    if first[1].lstrip().startswith("{") and _is_complete(builder, first):
        for number, text in lines:
            try:
                if text.strip():
                    yield from _document(builder, number, _parse(builder, number, text))
            except InputError as error:
                yield number, error
        return
    texts, length = [], 0
    for _, text in lines:
        texts.append(text)
        length += len(text) + 1
        if length > longest:
            raise builder.source.error(0, f"this JSON has over {longest:,} characters")
    whole = "\n".join(texts)
    try:
        document = _parse(builder, first[0], whole)
    except BadSyntax:
        if re.match(r"\s*\[?\s*\{", whole):
            raise
        yield from read_plain(builder, enumerate(texts, first[0]))  # such as a Python list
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
        return json.loads(text)
    except json.JSONDecodeError as error:
        place = builder.source.place(line + error.lineno - 1)
        raise BadSyntax(f"{place}: this is not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise builder.source.error(line, f"this JSON is nested over {DEEPEST} deep") from None
    except ValueError:
        raise builder.source.error(line, "this JSON holds an endless number") from None


def _document(builder: Builder, line: int, document: Any) -> Iterator[Found]:
    found = _walk(builder, line, document, None, 0)
    yield next(found, None) or builder.error(line, "there is no puzzle in this JSON")
    yield from found


def _walk(builder: Builder, line: int, value: Any, name: str | None, depth: int) -> Iterator[Found]:
    if depth > DEEPEST:
        raise builder.source.error(line, f"this JSON is nested over {DEEPEST} deep")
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
    elif all(isinstance(item, str) and len(item) > 3 for item in value):
        yield from _text(builder, line, value, name)
    elif _is_cells(value):
        if is_whole(len(value)):
            yield builder.puzzle(list(map(_cell, value)), [line], name)
        elif len(value) > 12:
            yield builder.error(line, f"this list has {len(value):,} cells, which fill no grid")
    elif all(map(_is_cells, value)) and not _is_a_collection(value):
        yield _rows(builder, line, value, name)
    else:
        for item in value:
            yield from _walk(builder, line, item, name, depth + 1)


def _is_large(value: Any) -> bool:
    return isinstance(value, list | dict) or (isinstance(value, str) and len(value) >= 16)


def _is_cells(value: Any) -> bool:
    return isinstance(value, list) and not any(
        isinstance(item, list | dict) or (isinstance(item, str) and len(item) > 3) for item in value
    )


def _is_a_collection(lists: list[list[Any]]) -> bool:
    return is_whole(len(lists[0])) and len(lists[0]) > 16 and len(lists) < len(lists[0]) - 2


def _cell(value: Any) -> str:
    return "." if value is None or (value == 0 and value is not False) else str(value).strip()


def _rows(builder: Builder, line: int, rows: list[list[Any]], name: str | None) -> Found:
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            cause = f"row {number} has {plural(len(row), 'cell')} in a grid of {len(rows)} rows"
            return builder.error(line, cause, "write an empty cell as 0 or null")
    return builder.puzzle([_cell(value) for row in rows for value in row], [line], name)


def _text(builder: Builder, line: int, texts: list[str], name: str | None) -> Iterator[Found]:
    if sum(map(len, texts)) >= 16:
        for _, puzzle in read_plain(builder, ((line, text) for text in texts)):
            yield line, puzzle if isinstance(puzzle, InputError) else replace(puzzle, name=name)
