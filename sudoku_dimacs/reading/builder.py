"""From the cells that a reader found to a puzzle, or to an error that says where they are."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from math import isqrt

from ..errors import InputError, note, warn
from ..sudoku.board import MAX_SIZE, MIN_SIZE, SIZES, Box, box_for, shared_board
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import Symbols
from ..text import Line, Source
from . import samurai
from .cells import BadCell, read_cells

PuzzleAtLine = tuple[int, Puzzle | InputError]  # with the line that it starts on

MAX_DOCUMENT_LENGTH = 16_000_000  # characters
MAX_NAME_LENGTH = 200
MAX_NESTING = 50  # of nesting, in JSON and XML
MIN_GIVENS_OF_A_9X9 = 17  # of a 9x9 with one solution
BLANKS_TIP = "write an empty cell as . or 0"


class NoBoxes(InputError):
    """A grid such as 7x7 is refused, unless a map of regions turns out to go with it."""

    def __init__(self, refusal: InputError, puzzle: Puzzle | InputError) -> None:
        super().__init__(str(refusal), refusal.tip)
        self.short, self.puzzle = refusal.short, puzzle

    def __reduce__(self) -> tuple[object, ...]:
        return InputError, (str(self), self.tip)


@dataclass
class Builder:
    source: Source
    box: Box | None  # the user's word on these two
    symbols: Symbols | None
    previous_symbols: Symbols = ()  # the symbols of the puzzle before
    held_messages: list[Callable[[], None]] | None = None  # what a trial reading would have said

    def puzzle(
        self, cells: Sequence[str], lines: Sequence[int], name: str | None, drawn: Box | None = None
    ) -> PuzzleAtLine:
        """`lines` has the line of each row, or one line for all. `drawn` is the box as ruled."""
        size, box = isqrt(len(cells)), self.box or drawn
        if not self.box and samurai.is_written_as_a_square(cells):
            return self.error(lines[0], samurai.CAUSE, samurai.TIP)
        try:
            shape = box_for(size, box)
            givens, self.previous_symbols = read_cells(
                cells, size, self.symbols, self.previous_symbols
            )
        except InputError as error:
            row = error.cell // size if isinstance(error, BadCell) and len(lines) > 1 else 0
            line, refusal = lines[row], self.source.error(lines[row], str(error), error.tip)
            if not box and MIN_SIZE < size < MAX_SIZE and size not in SIZES:
                return line, NoBoxes(refusal, self.puzzle(cells, lines, name, (1, size))[1])
            return line, refusal
        if (
            not box
            and size > 10
            and max(givens) <= 9
            and len(givens) - givens.count(0) >= MIN_GIVENS_OF_A_9X9
        ):
            cause = f"this is read as a {size}x{size} grid, although no given is above 9"
            self.warn(lines[0], f"{cause}, so the file may have been misread")
        board = shared_board(shape, self.previous_symbols)
        return lines[0], Puzzle(board, givens, short_name(name), is_size_guessed=not box)

    def error(self, line: int, cause: str, tip: str | None = None) -> PuzzleAtLine:
        return line, self.source.error(line, cause, tip)

    def warn(self, line: int, message: str) -> None:
        self._say(partial(warn, f"{self.source.place(line)}: {message}"))

    def note(self, line: int, message: str) -> None:
        self._say(partial(note, f"{self.source.place(line)}: {message}"))

    def _say(self, say: Callable[[], None]) -> None:
        if self.held_messages is None:
            say()
        else:
            self.held_messages.append(say)

    def release_messages(self) -> None:
        """The trial reading becomes the real one."""
        held, self.held_messages = self.held_messages or [], None
        for say in held:
            say()

    def whole_text(
        self, lines: Iterable[Line], what: str, longest: int = MAX_DOCUMENT_LENGTH
    ) -> str:
        """For a format that cannot be read a line at a time."""
        texts, length = [], 0
        for _, text in lines:
            texts.append(text)
            length += len(text) + 1
            if length > longest:
                raise self.source.error(0, f"this {what} has over {longest:,} characters")
        return "\n".join(texts)


def short_name(name: object) -> str | None:
    return name.strip()[:MAX_NAME_LENGTH] or None if isinstance(name, str) else None


def fills_a_grid(cells: int) -> bool:
    """Whether this many cells make a square grid of a size that is read without being told."""
    return isqrt(cells) ** 2 == cells and isqrt(cells) in SIZES
