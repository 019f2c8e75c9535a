"""Work out which digit each written cell stands for.

A *blank* is a mark for an empty cell, such as "." or "0". The *symbols* of a puzzle are what it
writes for the digits 1 to n. A 16x16 puzzle may use 1-16, 1-9A-G, 0-F or A-P, so its "A" may be the
digit 10, 11 or 1, and its "0" may be a digit or a blank. Only the puzzle as a whole can tell.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from string import ascii_uppercase

from ..errors import InputError
from ..sudoku.board import Grid
from ..sudoku.symbols import CHARACTERS, MAX_LETTERED_SIZE, Symbols, check_symbol_count
from ..text import quoted

# The ways to write an empty cell, in upper case. The first of them is the empty string.
BLANK = re.compile(r"|[._*+?-]|\.\.\.?|___?|\*\*\*?|---?|-1|0|X|XX|NONE|NULL|NAN")
# The ways to write a number: 7, or 07 and .7 to line up a column, or 7.0 from a data frame.
NUMBER = re.compile(r"\.?0*([0-9]{1,3})(?:\.0)?")


class BadCell(InputError):
    """A cell cannot be read. `cell` is its index, from which the caller finds its line."""

    def __init__(self, cell: int, message: str, tip: str | None = None) -> None:
        super().__init__(message, tip)
        self.cell = cell


def read_cells(
    cells: Sequence[str], size: int, chosen: Symbols | None, previous: Symbols = ()
) -> tuple[Grid, Symbols]:
    """Return the digit of each cell, with 0 for a blank, and the symbols that the puzzle uses.

    The symbols are () if they are just the numbers 1 to n.

    `chosen` is the user's --symbols. Without it, the symbols are inferred from the cells. If
    several sets fit, we prefer `previous`, which the previous puzzle of the file used. Raise
    InputError if no set fits, or if we cannot choose one.

    >>> read_cells("A..D..B.........", 4, None)
    ((1, 0, 0, 4, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0), ('A', 'B', 'C', 'D'))
    """
    written = frozenset(cells)
    check_symbol_count(chosen, size)
    options = [chosen] if chosen else _usual_symbols(size, written)
    fitting = [each for each in options if len(_digit_table(each, written)) == len(written)]
    if not fitting:
        raise _unreadable_cell(cells, size, options)
    symbols = fitting[0] if len(fitting) == 1 else _choose_symbols(cells, size, fitting, previous)
    grid = tuple(map(_digit_table(symbols, written).__getitem__, cells))
    if size > 9 and not chosen and len(set(grid)) <= size:  # some digit, or the blank, is unused
        _refuse_a_doubtful_blank(cells, grid, size)
    return grid, () if symbols == _numbers(1, size) else symbols


def suggested_size(cells: Iterable[str]) -> int:
    """Return the smallest size that has room for the symbols in these cells.

    A classic puzzle with one solution shows all its digits but at most one, so its true size is
    this or one more.

    >>> suggested_size(["1", ".", "6"]), suggested_size(["A", "B", "."])
    (6, 2)
    """
    symbols = {each for each in map(_normalised, set(cells)) if not BLANK.fullmatch(each)}
    numbers = [int(each) for each in symbols if NUMBER.fullmatch(each)]
    return max([len(symbols), *numbers])


@lru_cache(maxsize=64)
def _numbers(first: int, size: int) -> Symbols:
    """Return `size` numbers as symbols, counting up from `first`."""
    return tuple(map(str, range(first, first + size)))


@lru_cache(maxsize=256)
def _usual_symbols(size: int, written: frozenset[str]) -> list[Symbols]:
    """Return the sets of symbols that are worth trying for a puzzle with these written cells.

    Sets with letters are tried only if a cell has a letter other than x, which may be a blank. They
    come in upper or in lower case, as the puzzle does.
    """
    letters = "".join(cell for cell in written if len(cell) == 1 and cell.isalpha())
    if size > MAX_LETTERED_SIZE or not letters.strip("xX"):
        has_zero = "0" in map(_normalised, written)
        return [_numbers(1, size), _numbers(0, size)] if has_zero else [_numbers(1, size)]
    orders = [CHARACTERS[1:], CHARACTERS, ascii_uppercase] if size > 9 else [ascii_uppercase]
    is_lower = letters.replace("X", "").islower()
    orders = [order.lower() if is_lower else order for order in orders if len(order) >= size]
    return [_numbers(1, size), *(tuple(order[:size]) for order in orders)]


def _normalised(cell: str) -> str:
    """Return the cell in the form in which cells are compared: "07" as "7", and "a" as "A"."""
    number = NUMBER.fullmatch(cell)
    return number[1] if number else cell.upper()


@lru_cache(maxsize=256)
def _digit_table(symbols: Symbols, written: frozenset[str]) -> dict[str, int]:
    """Map each written cell to its digit, or to 0 for a blank. Leave out any other cell."""
    digit_of = {symbol.upper(): digit for digit, symbol in enumerate(symbols, 1)}
    table = {}
    for cell in written:
        text = _normalised(cell)
        if text in digit_of or BLANK.fullmatch(text):
            table[cell] = digit_of.get(text, 0)
    return table


def _choose_symbols(
    cells: Sequence[str], size: int, fitting: list[Symbols], previous: Symbols
) -> Symbols:
    """Return the likeliest of several sets of symbols that all fit, or raise InputError.

    `previous`, the set of the file's previous puzzle, is taken if it fits. Otherwise the question
    is mostly whether 0 is a digit or a blank. A digit stands at most once in a row, so a row with
    two 0s speaks for a blank.
    """
    if previous in fitting:
        return previous
    texts = [_normalised(cell) for cell in cells]
    if "X" in texts and "0" not in texts:  # take X for a digit, if any set has it
        fitting = [symbols for symbols in fitting if "X" in map(str.upper, symbols)] or fitting
    elif "0" in texts:
        has_other_blanks = any(text != "0" and BLANK.fullmatch(text) for text in set(texts))
        zeros_by_row = [texts[at : at + size].count("0") for at in range(0, len(texts), size)]
        has_letters = any(symbols[-1].isalpha() for symbols in fitting)
        zero_is_a_digit = (
            has_letters and max(zeros_by_row) == 1 and (has_other_blanks or min(zeros_by_row) == 1)
        )
        zero_is_a_blank = not has_other_blanks or (max(zeros_by_row) > 1 and not has_letters)
        if zero_is_a_digit:
            fitting = [symbols for symbols in fitting if symbols[0] == "0"] or fitting
        elif zero_is_a_blank:
            fitting = [symbols for symbols in fitting if symbols[0] != "0"]
    if len(fitting) == 1:
        return fitting[0]
    names = [f"{symbols[0]}-{symbols[-1]}" for symbols in fitting]
    raise InputError(
        f"the symbols could be {' or '.join(names)}", f"say which, such as --symbols {names[0]}"
    )


def _refuse_a_doubtful_blank(cells: Sequence[str], grid: Grid, size: int) -> None:
    """Raise BadCell if a mark that we took for a blank may be a symbol.

    Some large puzzles use a mark such as * for one digit. We suspect that of a mark which no row
    has twice, if some other mark is clearly the blank because a row does repeat it.
    """
    blanks = [(cell // size, cells[cell]) for cell, digit in enumerate(grid) if not digit]
    repeated = {mark for (_, mark), times in Counter(blanks).items() if times > 1}
    if repeated and (doubtful := {mark for _, mark in blanks} - repeated):
        mark = min(doubtful)
        cause = f"{quoted(mark)} could be a blank or a symbol"
        raise BadCell(cells.index(mark), cause, "replace it, or name the symbols with --symbols")


def _unreadable_cell(cells: Sequence[str], size: int, options: list[Symbols]) -> BadCell:
    """Return the error for cells that fit none of these sets of symbols.

    A character that is far too common to be a digit is reported as an unknown blank. Otherwise the
    error names the first cell that is not in the set which fits best.
    """
    mark, times = Counter(cells).most_common(1)[0]
    if times > 2 * size and not BLANK.fullmatch(_normalised(mark)) and len(mark) == 1:
        cause = f"{quoted(mark)} stands in {times} cells, which is too many for a digit"
        return BadCell(cells.index(mark), cause, "write an empty cell as . or 0")
    written = frozenset(cells)
    tables = {symbols: _digit_table(symbols, written) for symbols in options}
    best = max(options, key=lambda symbols: sum(map(tables[symbols].__contains__, cells)))
    unknown = [index for index, cell in enumerate(cells) if cell not in tables[best]]
    row, column = divmod(unknown[0], size)
    found = f"r{row + 1}c{column + 1} holds {quoted(cells[unknown[0]])}"
    are_lists_of_digits = all(re.fullmatch("[1-9]{2,}", cells[index]) for index in unknown)
    if size <= 9 and len(unknown) > 2 and are_lists_of_digits:
        cause = f"{found}: this is a grid of candidates"
        return BadCell(unknown[0], cause, "keep only the givens")
    return BadCell(
        unknown[0],
        f"{found}, which is not a digit from {best[0]} to {best[-1]}",
        "write an empty cell as . or 0, and name unusual symbols with --symbols",
    )
