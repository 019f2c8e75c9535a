"""Read the puzzles in a JSON file, however deep in the file they are.

There is no standard for Sudoku in JSON, so we search the whole document for values of these shapes:

    "53..7...."                    a string with all the cells
    ["53..", "6..1", ...]          a string for each row
    [[5, 3, 0], [6, 0, 0], ...]    a list for each row
    [5, 3, 0, 0, 7, ...]           one list of all the cells
    [[1, 1, 5], [1, 2, 3], ...]    a list of givens, each as its row, column and digit
    {"grid": [[{...}, ...], ...]}  the format of the f-puzzles editor, which `fpuzzles` reads

Python's parser does not say on which line a value stands. So a message names the *path* to the
value instead, such as "key 'puzzles', item 3".
"""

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

# The keys under which programs store the rules of a variant. We warn that we do not read them.
RULE_KEY = re.compile(
    r"(killer.?)?cages?|killer|(slow)?thermo(meter)?s?|\w*arrows?|(extra.?)?regions?|jigsaw"
    r"|anti.?(knight|king)|diagonal(s|_\w+|[+-])?|constraints?|variants?|fpuzzles|windoku|hyper"
    r"|non.?consecutive|disjoint.?groups|kropki|dots|difference|ratio|xv|negative|quadruples?"
    r"|clones?|even|odd|m(in|ax)imum|palindromes?|renbans?|nabner|\w*whispers?|lockout|skyscrapers?"
    r"|(between|regionsum|entropic|modular|zipper).?lines?|(little.?killer|sandwich|x).?sums?"
    r"|sandwich|\w+indexer"
)
# An object in a list that has one of these keys is expected to hold a puzzle.
PUZZLE_KEY = re.compile(r"puzzle|quiz(zes)?|question|problem|givens|sudoku|grid|board")
MIN_CELLS = MIN_SIZE**2  # the number of cells in the smallest puzzle
MAX_OTHER_NUMBERS = 12  # a longer list of numbers, or a number with more digits, is a broken puzzle
MAX_NAMED_KEYS = 9  # how many ignored keys one warning names


Path = tuple[str, ...]  # the steps from a document to one of its values


class BadSyntax(InputError):
    """The text is not JSON."""


def read(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles of a file that is one JSON document, or that has one on each line.

    The second form is what --format json prints. Lines that start with // or # are comments.
    """
    uncommented = ((n, "" if text.lstrip().startswith(("//", "#")) else text) for n, text in lines)
    rest = dropwhile(lambda line: not line[1].strip(), uncommented)
    number, text = first = next(rest)
    if text.lstrip().startswith("{") and _is_valid_json(builder, number, text):
        yield from _read_document_per_line(builder, chain([first], rest))
    else:
        yield from _read_one_document(builder, number, chain([first], rest))


def _read_document_per_line(builder: Builder, lines: Iterable[Line]) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles of each line. An error in one line does not stop the others."""
    for number, text in lines:
        try:
            if text.strip():
                document = _parse(builder, number, text)
                yield from _in_document(builder, number, document, (f"line {number}",))
        except InputError as error:
            yield number, error


def _read_one_document(
    builder: Builder, first_line: int, lines: Iterable[Line]
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles of the document that these lines make up.

    A list that is not valid JSON may be a list in Python or another language, so it is read as
    text.
    """
    text = builder.whole_text(lines, "JSON")
    try:
        document = _parse(builder, first_line, text)
    except BadSyntax:
        if re.match(r"\s*\[?\s*\{", text):  # an object, or a list of them, was meant as JSON
            raise
        yield from read_text(builder, enumerate(text.split("\n"), first_line))
    else:
        yield from _in_document(builder, first_line, document, ())


def _is_valid_json(builder: Builder, line: int, text: str) -> bool:
    try:
        _parse(builder, line, text)
    except BadSyntax:
        return False
    return True


def _parse(builder: Builder, line: int, text: str) -> Any:
    """Return the value of the JSON text that starts on this line, or raise InputError."""
    try:
        return json.loads(text, parse_float=_number)
    except json.JSONDecodeError as error:
        place = builder.source.place(line + error.lineno - 1)
        raise BadSyntax(f"{place}: this is not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise _nesting_error(builder, line) from None
    except ValueError:  # Python refuses to convert an integer of thousands of digits
        raise builder.source.error(line, "this JSON holds a number with too many digits") from None


def _nesting_error(builder: Builder, line: int) -> InputError:
    return builder.source.error(line, f"this JSON is nested over {MAX_NESTING} deep")


def _number(text: str) -> int | float:
    """Parse a number that has a point. Some programs write the digit 4 as 4.0, which gives 4."""
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 1e6 else number


def _in_document(builder: Builder, line: int, document: Any, path: Path) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in a parsed document, or one error if it has none."""
    nothing = builder.error(line, "there is no puzzle in this JSON")
    try:
        found = _in_value(builder, line, document, None, path)
        yield next(found, nothing)
        yield from found
    finally:
        _go_to(builder, ())


def _go_to(builder: Builder, path: Path) -> None:
    """Make the builder's messages name this path from now on. A long path is shortened."""
    steps = (path[0], "...", *path[-3:]) if len(path) > 5 else path
    builder.source = builder.source._replace(part=", ".join(steps))


def _in_value(
    builder: Builder, line: int, value: Any, name: str | None, path: Path
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in any JSON value. A number, a boolean or null has none.

    `name` is the name that an object around the value gives it.
    """
    if len(path) > MAX_NESTING:
        raise _nesting_error(builder, line)
    if isinstance(value, dict | list | str):
        _go_to(builder, path)
    if isinstance(value, dict):
        yield from _in_object(builder, line, value, name, path)
    elif isinstance(value, list) and value:
        yield from _in_list(builder, line, plain_cells(value), name, path)
    elif isinstance(value, str):
        yield from _in_text(builder, line, value.splitlines(), name)


def _in_object(
    builder: Builder, line: int, fields: dict[str, Any], name: str | None, path: Path
) -> Iterator[PuzzleAtLine]:
    """Yield the object's puzzle if it is in the f-puzzles format, or else those in its values."""
    if is_fpuzzle(fields):
        yield read_fpuzzle(builder, line, fields)
        return
    name = short_name(fields.get("name") or fields.get("title")) or name
    rule_keys = [key for key in fields if fields[key] and RULE_KEY.fullmatch(key.lower())]
    if rule_keys:
        ignored = ", ".join(map(quoted, rule_keys[:MAX_NAMED_KEYS]))
        builder.warn(line, f"ignored {ignored}: rules are read only in the f-puzzles format")
    for key in _keys_to_search(fields, rule_keys):
        yield from _in_value(builder, line, fields[key], name, (*path, f"key {quoted(key)}"))


def _keys_to_search(fields: dict[str, Any], rule_keys: list[str]) -> list[str]:
    """Return the keys of an object whose values may hold its puzzles.

    Solutions are never searched, and nor are the `rule_keys`, such as "cages". Of the other keys,
    return only those that hold an f-puzzles object, if there are any. Failing that, return those
    with a name such as "puzzle" or "grid", or else all but "name" and "title".
    """
    keys = [k for k in fields if k not in rule_keys and not SOLUTION_COLUMN.search(k.lower())]
    with_fpuzzles = [k for k in keys if isinstance(fields[k], dict) and is_fpuzzle(fields[k])]
    named_as_puzzles = [
        k for k in keys if PUZZLE_COLUMN.search(k.lower()) and _has_room_for_a_puzzle(fields[k])
    ]
    return with_fpuzzles or named_as_puzzles or [k for k in keys if k not in ("name", "title")]


def _in_list(
    builder: Builder, line: int, items: list[Any], name: str | None, path: Path
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzle that this list is, or else the puzzles in its items."""
    if _has_a_one_line_puzzle(items):
        yield from _in_each_item(builder, line, items, name, path)
    elif all(map(_is_a_line_of_text, items)):
        yield from _in_text(builder, line, items, name)
    elif len(items) >= MIN_SIZE and all(map(_is_a_given, items)):
        yield from_givens(builder, [Given(line, *item) for item in items], name)
    elif _is_a_list_of_cells(items):
        yield from _from_cells(builder, line, items, name)
    elif all(map(_is_a_list_of_cells, items)) and not _are_whole_puzzles(items):
        yield _from_rows(builder, line, items, name)
    else:
        yield from _in_each_item(builder, line, items, name, path)


def _in_each_item(
    builder: Builder, line: int, items: list[Any], name: str | None, path: Path
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in each item of a list.

    An item that should hold a puzzle but does not gives an error, so that the puzzles after it keep
    their numbers.
    """
    found_by_item = [
        list(_in_value(builder, line, item, name, (*path, f"item {number}")))
        for number, item in enumerate(items, 1)
    ]
    _go_to(builder, path)
    with_puzzles = list(compress(items, found_by_item))
    their_keys = {key for item in with_puzzles if isinstance(item, dict) for key in item}
    for number, (item, found) in enumerate(zip(items, found_by_item, strict=True), 1):
        yield from found
        if not found and _should_be_a_puzzle(item, their_keys, bool(with_puzzles)):
            tip = "write a puzzle as a string of all its cells, or as rows of numbers"
            yield builder.error(line, f"item {number} of this list holds no puzzle", tip)


def _in_text(
    builder: Builder, line: int, texts: list[str], name: str | None
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzles in these strings, which are read as the lines of a plain text."""
    if sum(map(len, texts)) >= MIN_CELLS:
        for _, puzzle in read_plain(builder, ((line, text) for text in texts)):
            yield line, puzzle if isinstance(puzzle, InputError) else replace(puzzle, name=name)


def _from_cells(
    builder: Builder, line: int, cells: list[Any], name: str | None
) -> Iterator[PuzzleAtLine]:
    """Yield the puzzle that has these cells, or an error. A short list is ignored."""
    if fills_a_grid(len(cells)):
        yield builder.puzzle(list(map(_cell_text, cells)), [line], name)
    elif len(cells) > MAX_OTHER_NUMBERS:
        yield builder.error(line, f"this list has {len(cells):,} cells, which do not fill a grid")


def _from_rows(
    builder: Builder, line: int, rows: list[list[Any]], name: str | None
) -> PuzzleAtLine:
    """Return the puzzle that has these rows, or an error if they do not make a square."""
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            cause = f"row {number} has {plural(len(row), 'cell')} in a grid of {len(rows)} rows"
            return builder.error(line, cause, "write an empty cell as 0 or null")
    return builder.puzzle([_cell_text(value) for row in rows for value in row], [line], name)


def _cell_text(value: Any) -> str:
    """Return a cell as plain text would have it. The number 0 and null become a dot."""
    is_blank = value is None or (value == 0 and value is not False)
    return "." if is_blank else str(value).strip()


def _should_be_a_puzzle(item: Any, keys_of_others: set[str], others_are_puzzles: bool) -> bool:
    """Return True if this item of a list was meant as a puzzle, and not as a title or an id.

    No puzzle was found in the item. `others_are_puzzles` says whether one was found in any other
    item of the list, and `keys_of_others` has the keys of those items that are objects.
    """
    if isinstance(item, dict):
        return any(key in keys_of_others or PUZZLE_KEY.fullmatch(key.lower()) for key in item)
    is_text_without_words = isinstance(item, str) and not re.search(r"[^\W\d_]{2}", item)
    is_long_number = isinstance(item, int | float) and item > 10**MAX_OTHER_NUMBERS
    return others_are_puzzles and (item in (None, []) or is_text_without_words or is_long_number)


def _has_a_one_line_puzzle(items: list[Any]) -> bool:
    return any(isinstance(item, str) and _is_a_one_line_puzzle(item, len(items)) for item in items)


def _is_a_one_line_puzzle(text: str, list_length: int) -> bool:
    """Return True if this string of a list is a whole puzzle, and not one row of a larger grid.

    It is a row if the list has as many items as the string has characters, or if the string has 16
    characters and one of them is too high for a 4x4.
    """
    is_a_row = len(text) == list_length or (
        len(text) == MIN_CELLS and bool(re.search(r"[5-9A-Za-wyz]", text))
    )
    is_unbroken = not re.search(r"[\s,;|]", text)
    return fills_a_grid(len(text)) and is_unbroken and not is_a_row


def _is_a_line_of_text(item: Any) -> bool:
    """Return True for a string that is long enough to be a row, and so is not a single cell."""
    return isinstance(item, str) and len(item) >= MIN_SIZE


def _is_a_given(item: Any) -> bool:
    """Return True for a list of three integers that could be a row, a column and a digit."""
    is_a_triple = isinstance(item, list) and len(item) == 3
    return is_a_triple and all(type(number) is int and 0 <= number <= MAX_SIZE for number in item)


def _has_room_for_a_puzzle(value: Any) -> bool:
    """Return True for a list, an object or a long string, and False for the 7 of {"puzzle": 7}."""
    return isinstance(value, list | dict) or (isinstance(value, str) and len(value) >= MIN_CELLS)


def _is_a_list_of_cells(value: Any) -> bool:
    """Return True for a list that holds no list, no object and no long string."""
    return isinstance(value, list) and not any(
        isinstance(item, list | dict) or _is_a_line_of_text(item) for item in value
    )


def _are_whole_puzzles(lists: list[list[Any]]) -> bool:
    """Return True if each of these lists of cells is a puzzle, and not a row of one grid.

    Lists of 81 cells are 9x9 puzzles, unless there are nearly enough of them for an 81x81 grid.
    Lists of 16 cells are always rows.
    """
    length = len(lists[0])
    return fills_a_grid(length) and length > MIN_CELLS and len(lists) < length - 2
