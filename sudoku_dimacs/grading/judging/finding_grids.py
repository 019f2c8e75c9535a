"""Find the grids in what a student's program printed. `grids_in` is the only reader of them.

A program may print its grid in any layout, and among any other text, which may be full of numbers.
So something must tell a grid from other numbers. Any one of these does:

- The reader of puzzle files takes it for a grid.
- Its digits cannot be chance: each row and column has every digit, or it has the puzzle's givens.
- It is written in a *layout* in which the same program has printed a solution.

The last finds a grid of zeros where the program should have printed none:

>>> from sudoku_dimacs import read_puzzles
>>> [puzzle] = read_puzzles("....3..1.....24.")
>>> solved = "".join(f"cell {at}: {digit}; " for at, digit in enumerate("2134342143121243"))
>>> zeros = "".join(f"cell {at}: 0; " for at in range(16))
>>> [grid[:4] for grid in grids_in(zeros, puzzle, layouts_in(solved, puzzle))]
[(0, 0, 0, 0)]
"""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, islice, pairwise, repeat
from typing import TypeVar

from ...reading import read_entries
from ...sudoku.board import Grid
from ...sudoku.puzzle import Puzzle
from ...sudoku.symbols import CHARACTERS
from ...system.program_run import start_and_end
from ...text import Source, without_colours

MAX_SEARCHED_LENGTH = 5_000_000  # characters; of a longer output, we search the start and the end
MAX_READ_AS_A_FILE = 50_000  # characters at each end of an output, as that reader is slower
MAX_GRIDS = 50  # that each way of finding them yields
# Givens tell a grid from other numbers only if there are more ways than this to fill their cells.
MIN_ODDS = 10**12
BLANK = r"None|null|-1|[._*?x-]"  # what a program may print for a cell that has no digit
MINUS_ONE = r"(?<![\w-])-1\b"  # such a blank, which must not be read as the digit 1
# A line ends here, and so does a row of a dictionary such as {1: [5, 3, 4], 2: [6, 7, 2]}.
END_OF_A_ROW = re.compile(r"\n|[\]})],(?= *[^ \[{])")

Layout = re.Pattern[str]  # matches a grid, with a group for each cell
Token = TypeVar("Token")


def grids_in(output: str, puzzle: Puzzle, layouts: Iterable[Layout] = ()) -> list[Grid]:
    """Return the different grids of the puzzle's size in the output, right or wrong."""
    value = _values(puzzle.board.size)
    matches = (
        m for layout in layouts for m in islice(layout.finditer(_searched(output)), MAX_GRIDS)
    )
    in_layouts = (tuple(value.get(cell, 0) for cell in match.groups()) for match in matches)
    return list(dict.fromkeys(chain(_evident_grids(output, puzzle), in_layouts)))


def layouts_in(output: str, puzzle: Puzzle) -> set[Layout]:
    """Return the layouts in which the output has a Latin square of the puzzle's size.

    A layout is all of the text between the cells, such as "|" or "Row 2:".
    """
    text, n, layouts = _searched(output), puzzle.board.size, set[Layout]()
    lines = list(pairwise([0, *(end.end() for end in END_OF_A_ROW.finditer(text)), len(text)]))
    for token in _tokens(n):
        found = [list(token.finditer(text, *line)) for line in lines]
        for cells in _ways_to_read(found, n):
            for start in islice(_latin_squares(_as_digits([c[0] for c in cells], n), n), 1):
                layouts.add(_layout_of(cells[start : start + n * n]))
    return layouts


def _layout_of(cells: Sequence[re.Match[str]]) -> Layout:
    """Return the pattern that matches these cells with any digits or blanks, and the text between.

    The number of spaces may differ, since a blank may be wider than a digit. So may a number that
    stands apart between two cells, such as a row's sum, or a cell of the puzzle beside the grid.
    """
    width = max(len(cell[0]) for cell in cells)
    letters = "".join(sorted({cell[0] for cell in cells if cell[0].isalpha()}))
    any_cell = rf"({BLANK}|[0-9{letters}]{{1,{width}}})"
    gaps = (a.string[a.end() : b.start()] for a, b in pairwise(cells))
    return re.compile(any_cell + "".join(_pattern_of(gap) + any_cell for gap in gaps))


def _pattern_of(gap: str) -> str:
    """Return the pattern for the text between two cells: see `_layout_of`."""
    return "[0-9.]+".join(
        r"[ \t]+".join(map(re.escape, re.split(r"[ \t]+", piece)))
        for piece in re.split(r"(?<=\s)[0-9.]+(?=\s)", gap)
    )


@lru_cache(maxsize=8)  # each output is judged several times
def _evident_grids(output: str, puzzle: Puzzle) -> list[Grid]:
    """Return the grids that we can find without knowing the program's layouts."""
    text, n = _searched(output), puzzle.board.size
    ends = [text[:MAX_READ_AS_A_FILE], text[-MAX_READ_AS_A_FILE:]]
    with warnings.catch_warnings(action="ignore"):
        files = (read_entries(Source.of(end), puzzle.board.box) for end in dict.fromkeys(ends))
        entries = [entry for file in files for entry in islice(file, MAX_GRIDS)]
    grids = [entry.puzzle.givens for entry in entries if isinstance(entry.puzzle, Puzzle)]
    lines = END_OF_A_ROW.split(text)
    for token in _tokens(n):
        for cells in _ways_to_read([token.findall(line) for line in lines], n):
            digits = _as_digits(cells, n)
            for starts in (_latin_squares(digits, n), _with_the_givens(digits, puzzle)):
                grids += (tuple(digits[at : at + n * n]) for at in islice(starts, MAX_GRIDS))
    return grids


def _searched(output: str) -> str:
    """Return the part of the output in which we look for a grid, without colour codes."""
    return without_colours(start_and_end(output, MAX_SEARCHED_LENGTH))


def _tokens(n: int) -> list[re.Pattern[str]]:
    """Return the two patterns for a cell: a single character, or a whole number such as 12."""
    digits = (f"[{CHARACTERS[: n + 1]}]", "[0-9]{1,3}")
    return [re.compile(f"{digit}|{MINUS_ONE}", re.IGNORECASE) for digit in digits]


def _ways_to_read(lines: Sequence[Sequence[Token]], n: int) -> Iterator[list[Token]]:
    """Yield the lines' tokens as a list, once for each way in which they may hold a grid.

    A row may have labels, or the row of another grid, before or after it. Or each digit may follow
    the name of its cell, as in "A1: 5" or "(1, 1) = 5".
    """
    yield (in_order := list(chain.from_iterable(lines)))
    for end in (slice(-n, None), slice(n), slice(1, n + 1), slice(1 - 2 * n, None, 2)):
        yield [each for line in lines if len(line) >= n for each in line[end]]
    yield from (in_order[start::step] for step in (2, 3) for start in range(step))


@cache
def _values(n: int) -> dict[str, int]:
    """Return the digit that each text such as "7", "07", "12" or "c" stands for."""
    spellings = (
        (d, (str(d), f"{d:02}", CHARACTERS[d], CHARACTERS[d].lower())) for d in range(n + 1)
    )
    return {"-1": 0} | {text: digit for digit, texts in spellings for text in texts}


def _as_digits(tokens: Iterable[str], n: int) -> bytes:
    """Return a byte for each token: its digit, or n + 1 for a number that is no digit."""
    return bytes(map(_values(n).get, tokens, repeat(n + 1)))


def _latin_squares(digits: bytes, n: int) -> Iterator[int]:
    """Yield each place at which n * n of the digits have 1 to n in every row and every column."""
    every = set(range(1, n + 1))
    for row in _start_of_a_row(n).finditer(digits):
        square = digits[row.start() : row.start() + n * n]
        lines = (line for i in range(n) for line in (square[i::n], square[i * n : i * n + n]))
        if all(set(line) == every for line in lines):
            yield row.start()


@cache
def _start_of_a_row(n: int) -> re.Pattern[bytes]:
    """Return a pattern that matches before n different digits. It finds them faster than a loop."""
    unlike = ("".join(rf"(?!\{earlier})" for earlier in range(1, at + 1)) for at in range(n))
    return re.compile(f"(?={''.join(each + f'([{chr(1)}-{chr(n)}])' for each in unlike)})".encode())


def _with_the_givens(digits: bytes, puzzle: Puzzle) -> Iterator[int]:
    """Yield each place at which the digits make a grid with the givens, if those are enough."""
    n = puzzle.board.size
    if n ** len(puzzle.given_cells) > MIN_ODDS:
        cells = (rb"\x%02x" % given if given else rb"[\x00-\x%02x]" % n for given in puzzle.givens)
        yield from (found.start() for found in re.finditer(b"(?=%s)" % b"".join(cells), digits))
