"""Make a puzzle of the cells that a reader has found, or an error that says where they are.

A reader only finds the text of each cell, such as "5" or ".". Every reader is given a `Builder`,
which does the rest: it chooses the size, the boxes and the symbols, and puts the file's name and
the line in front of each error and warning.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from math import isqrt

from ..errors import InputError, note, warn
from ..sudoku.board import MAX_SIZE, MIN_SIZE, SIZES, Box, Grid, box_for, shared_board
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import Symbols
from ..text import Line, Source
from . import samurai
from .cells import BadCell, read_cells

# What a reader yields: the line on which a puzzle starts, and the puzzle or what is wrong with it.
PuzzleAtLine = tuple[int, Puzzle | InputError]

MAX_DOCUMENT_LENGTH = 16_000_000  # characters in a file that has to be read whole, such as JSON
MAX_NAME_LENGTH = 200  # characters; a puzzle's name is cut to this length
MAX_NESTING = 50  # how deep the lists of JSON, or the tags of XML and HTML, may be nested
MIN_GIVENS_OF_A_9X9 = 17  # no classic 9x9 puzzle with fewer givens has exactly one solution
BLANKS_TIP = "write an empty cell as . or 0"


class NoBoxes(InputError):
    """The grid has a prime size, such as 7x7, and so it cannot be cut into boxes.

    Such a grid may still be part of a jigsaw, which needs no boxes. For that case, `puzzle` holds
    the grid as it is read without boxes.
    """

    def __init__(self, refusal: InputError, puzzle: Puzzle | InputError) -> None:
        super().__init__(str(refusal), refusal.tip)
        self.short, self.puzzle = refusal.short, puzzle

    def __reduce__(self) -> tuple[object, ...]:
        """Tell `pickle` to send this between processes as a plain InputError."""
        return InputError, (str(self), self.tip)


@dataclass
class Builder:
    """Makes the puzzles, errors and warnings of one file."""

    source: Source
    box: Box | None  # the user's --box
    symbols: Symbols | None  # the user's --symbols
    previous_symbols: Symbols = ()  # the symbols of the last puzzle that was built
    # While a reader is only being tried out, its warnings and notes wait in this list.
    held_messages: list[Callable[[], None]] | None = None

    def puzzle(
        self,
        cells: Sequence[str],
        lines: Sequence[int],
        name: str | None,
        drawn_box: Box | None = None,
    ) -> PuzzleAtLine:
        """Return a line number and the puzzle with these n*n cells, or an error in its place.

        `lines` has the line number of each row, or a single number for all rows. `drawn_box` is the
        shape of box that the file itself shows, as by lines between the rows. The user's --box
        overrides it.
        """
        size, box = isqrt(len(cells)), self.box or drawn_box
        if not self.box and samurai.is_written_as_a_square(cells):
            return self.error(lines[0], samurai.CAUSE, samurai.TIP)
        try:
            shape = box_for(size, box)
            givens, symbols = read_cells(cells, size, self.symbols, self.previous_symbols)
        except InputError as error:
            row = error.cell // size if isinstance(error, BadCell) and len(lines) > 1 else 0
            line = lines[row]
            refusal = self.source.error(line, str(error), error.tip)
            if not box and MIN_SIZE < size < MAX_SIZE and size not in SIZES:
                _, without_boxes = self.puzzle(cells, lines, name, (1, size))
                return line, NoBoxes(refusal, without_boxes)
            return line, refusal
        self.previous_symbols = symbols
        # A 10x10 puzzle may well lack its one digit above 9, but a larger one would lack several.
        if not box and size > 10 and _has_the_givens_of_a_9x9(givens):
            cause = f"this is read as a {size}x{size} grid, although no given is above 9"
            self.warn(lines[0], f"{cause}, so the file may have been misread")
        board = shared_board(shape, symbols)
        return lines[0], Puzzle(board, givens, short_name(name), is_size_guessed=not box)

    def error(self, line: int, cause: str, tip: str | None = None) -> PuzzleAtLine:
        """Return (line, error), which a reader yields in place of a puzzle that it cannot read."""
        return line, self.source.error(line, cause, tip)

    def warn(self, line: int, message: str) -> None:
        """Warn that this line may not have been read as its author meant."""
        self._issue_or_hold(partial(warn, f"{self.source.place(line)}: {message}"))

    def note(self, line: int, message: str) -> None:
        """Tell the user what we assumed about this line."""
        self._issue_or_hold(partial(note, f"{self.source.place(line)}: {message}"))

    def _issue_or_hold(self, issue: Callable[[], None]) -> None:
        """Issue a warning or a note now, or keep it for later if messages are being held."""
        if self.held_messages is None:
            issue()
        else:
            self.held_messages.append(issue)

    def release_messages(self) -> None:
        """Issue the warnings and notes that were held back, and hold back no more of them."""
        held, self.held_messages = self.held_messages or [], None
        for issue in held:
            issue()

    def whole_text(
        self, lines: Iterable[Line], what: str, max_length: int = MAX_DOCUMENT_LENGTH
    ) -> str:
        """Join the lines into one text, for a format that cannot be read a line at a time.

        Raise InputError if the text is too long. `what` is the message's word for it, such as
        "XML".
        """
        texts, length = [], 0
        for _, text in lines:
            texts.append(text)
            length += len(text) + 1
            if length > max_length:
                raise self.source.error(0, f"this {what} has over {max_length:,} characters")
        return "\n".join(texts)


def _has_the_givens_of_a_9x9(givens: Grid) -> bool:
    """Return True if there are enough givens for a 9x9 puzzle, and none of them is above 9."""
    return max(givens) <= 9 and len(givens) - givens.count(0) >= MIN_GIVENS_OF_A_9X9


def short_name(name: object) -> str | None:
    """Return a puzzle's name, cut to length. Return None if it is empty, or is not a string."""
    if not isinstance(name, str):
        return None
    return name.strip()[:MAX_NAME_LENGTH] or None


def fills_a_grid(cell_count: int, box: Box | None = None) -> bool:
    """Return True if this many cells make a square grid that can be cut into boxes.

    A prime size has no boxes, so it counts only if the user's `box` asks for it.

    >>> fills_a_grid(81), fills_a_grid(80), fills_a_grid(7 * 7), fills_a_grid(7 * 7, (1, 7))
    (True, False, False, True)
    """
    n = isqrt(cell_count)
    return n * n == cell_count and (n in SIZES or box in ((1, n), (n, 1)))
