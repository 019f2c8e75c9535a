"""Which digit each written cell stands for."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from string import ascii_uppercase

from ..errors import InputError
from ..sudoku.board import Grid
from ..sudoku.symbols import CHARACTERS, MAX_LETTERED_SIZE, Symbols, check_symbol_count
from ..text import quoted

BLANK = re.compile(r"|[._*+?-]|\.\.\.?|___?|\*\*\*?|---?|-1|0|X|XX|NONE|NULL|NAN")
# A number can also be 07 or .7 in a column, and 7.0 from a data frame.
NUMBER = re.compile(r"\.?0*([0-9]{1,3})(?:\.0)?")


class BadCell(InputError):
    """A cell that cannot be read. The reader knows which line it is on."""

    def __init__(self, cell: int, message: str, tip: str | None = None) -> None:
        super().__init__(message, tip)
        self.cell = cell


def read_cells(
    cells: Sequence[str], size: int, chosen: Symbols | None, earlier: Symbols = ()
) -> tuple[Grid, Symbols]:
    """The digits in these cells, and their symbols: none if they are plain numbers.

    `chosen` is the user's word on the symbols. Failing that, the puzzle decides, and where it
    cannot, the symbols of the `earlier` puzzle in its file do.
    """
    written = frozenset(cells)
    check_symbol_count(chosen, size)
    options = [chosen] if chosen else _alphabets(size, written)
    fitting = [symbols for symbols in options if len(_digits(symbols, written)) == len(written)]
    if not fitting:
        raise _stranger(cells, size, options)
    symbols = fitting[0] if len(fitting) == 1 else _decide(cells, size, fitting, earlier)
    grid = tuple(map(_digits(symbols, written).__getitem__, cells))
    if size > 9 and not chosen and len(set(grid)) <= size:
        _refuse_a_doubtful_blank(cells, grid, size)
    return grid, () if symbols == _numbers(1, size) else symbols


def suggested_size(cells: Iterable[str]) -> int:
    """The least that these digits need. A puzzle with one solution lacks at most one digit."""
    digits = {plain for cell in set(cells) if not BLANK.fullmatch(plain := _plain(cell))}
    return max([len(digits), *(int(each) for each in digits if NUMBER.fullmatch(each))])


@lru_cache(maxsize=64)
def _numbers(first: int, size: int) -> Symbols:
    return tuple(map(str, range(first, first + size)))


@lru_cache(maxsize=256)
def _alphabets(size: int, written: frozenset[str]) -> list[Symbols]:
    """The usual ways to write this many digits, in the case that the puzzle is in."""
    letters = "".join(cell for cell in written if len(cell) == 1 and cell.isalpha())
    if size > MAX_LETTERED_SIZE or not letters.strip("xX"):
        zero = "0" in map(_plain, written)
        return [_numbers(1, size), _numbers(0, size)] if zero else [_numbers(1, size)]
    orders = [CHARACTERS[1:], CHARACTERS, ascii_uppercase] if size > 9 else [ascii_uppercase]
    lower = letters.replace("X", "").islower()
    orders = [order.lower() if lower else order for order in orders if len(order) >= size]
    return [_numbers(1, size), *(tuple(order[:size]) for order in orders)]


def _plain(cell: str) -> str:
    number = NUMBER.fullmatch(cell)
    return number[1] if number else cell.upper()


@lru_cache(maxsize=256)
def _digits(symbols: Symbols, written: frozenset[str]) -> dict[str, int]:
    """The digit of each written cell that is one of these symbols, and 0 for each blank."""
    digit = {symbol.upper(): digit for digit, symbol in enumerate(symbols, 1)}
    plain = {cell: _plain(cell) for cell in written}
    return {cell: digit.get(p, 0) for cell, p in plain.items() if p in digit or BLANK.fullmatch(p)}


def _decide(cells: Sequence[str], size: int, fitting: list[Symbols], earlier: Symbols) -> Symbols:
    """Choose among symbols that all fit. Mostly the question is whether 0 is a blank."""
    if earlier in fitting:
        return earlier
    plain = [_plain(cell) for cell in cells]
    if "X" in plain and "0" not in plain:
        fitting = [symbols for symbols in fitting if "X" in map(str.upper, symbols)] or fitting
    elif "0" in plain:
        other_blanks = any(cell != "0" and BLANK.fullmatch(cell) for cell in set(plain))
        zeros = [plain[start : start + size].count("0") for start in range(0, len(plain), size)]
        letters = any(symbols[-1].isalpha() for symbols in fitting)
        if letters and max(zeros) == 1 and (other_blanks or min(zeros) == 1):
            fitting = [symbols for symbols in fitting if symbols[0] == "0"] or fitting
        elif not other_blanks or (max(zeros) > 1 and not letters):
            fitting = [symbols for symbols in fitting if symbols[0] != "0"]
    if len(fitting) == 1:
        return fitting[0]
    names = [f"{symbols[0]}-{symbols[-1]}" for symbols in fitting]
    raise InputError(
        f"the symbols could be {' or '.join(names)}", f"say which, such as --symbols {names[0]}"
    )


def _refuse_a_doubtful_blank(cells: Sequence[str], grid: Grid, size: int) -> None:
    """Where a digit is missing, a second kind of blank that no row repeats may be that digit."""
    blanks = [(cell // size, cells[cell]) for cell, digit in enumerate(grid) if not digit]
    repeated = {mark for (_, mark), times in Counter(blanks).items() if times > 1}
    if repeated and (doubtful := {mark for _, mark in blanks} - repeated):
        mark = min(doubtful)
        cause = f"{quoted(mark)} could be a blank or a symbol"
        raise BadCell(cells.index(mark), cause, "replace it, or say the symbols with --symbols")


def _stranger(cells: Sequence[str], size: int, options: list[Symbols]) -> BadCell:
    """The first cell that is foreign to the symbols that fit best."""
    mark, times = Counter(cells).most_common(1)[0]
    if times > 2 * size and not BLANK.fullmatch(_plain(mark)) and len(mark) == 1:
        cause = f"{quoted(mark)} stands in {times} cells, so it can be no digit"
        return BadCell(cells.index(mark), cause, "write an empty cell as . or 0")
    written = frozenset(cells)
    known = {symbols: _digits(symbols, written) for symbols in options}
    symbols = max(options, key=lambda symbols: sum(map(known[symbols].__contains__, cells)))
    strangers = [index for index, cell in enumerate(cells) if cell not in known[symbols]]
    row, column = divmod(strangers[0], size)
    found = f"r{row + 1}c{column + 1} holds {quoted(cells[strangers[0]])}"
    are_lists = all(re.fullmatch("[1-9]{2,}", cells[index]) for index in strangers)
    if size <= 9 and len(strangers) > 2 and are_lists:
        cause = f"{found}: this is a grid of candidates"
        return BadCell(strangers[0], cause, "keep only the givens")
    return BadCell(
        strangers[0],
        f"{found}, which is not a digit from {symbols[0]} to {symbols[-1]}",
        "write an empty cell as . or 0, and name unusual symbols with --symbols",
    )
