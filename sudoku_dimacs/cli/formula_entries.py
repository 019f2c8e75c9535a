"""Let `solve` and `count` take a formula wherever they take a puzzle file.

An `Entry` is one item of a puzzle file: a puzzle, or the error that says why it cannot be read. A
file that holds a formula gives a single entry, for which `is_a_formula` is True. A `FormulaReader`
turns it into an `Instance`: the formula, with the meaning of its variables.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from ..reading import Entry
from ..sudoku.puzzle import Puzzle
from .inputs import PuzzleReader, refuse_with_a_formula, refuse_with_a_puzzle

if TYPE_CHECKING:
    from ..inference.instance import Instance


class FormulaReader(NamedTuple):
    """Reads the formulas among a command's inputs, as the command's options say."""

    reader: PuzzleReader
    numbering: str | None  # the value of --numbering
    stated_puzzle: str | None  # the value of --puzzle
    puzzle_options: Mapping[str, object]  # the values of options that are only for a puzzle

    def checked(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        """Yield the entries, but raise InputError at one that does not suit the command's options.

        For example, --encoding cannot be used with a formula, nor --numbering with a puzzle.
        """
        formula_options = {"--numbering": self.numbering, "--puzzle": self.stated_puzzle}
        # Without --puzzle, these two would have to change the formula's own puzzle.
        about_the_puzzle = {"--variant": self.reader.variants, "--symbols": self.reader.symbols}
        puzzle_options = {**self.puzzle_options, **({} if self.stated_puzzle else about_the_puzzle)}
        for entry in entries:
            if entry.is_a_formula:
                refuse_with_a_formula(entry.source, puzzle_options)
            elif isinstance(entry.puzzle, Puzzle):
                refuse_with_a_puzzle(entry.source, formula_options)
            yield entry

    def read(self, entry: Entry) -> "Instance":
        """Return the entry's formula. Raise InputError if it is unreadable."""
        from .formulas import read_formula  # loaded late, because puzzles do not need it

        return read_formula(
            entry.source.rereadable(), self.numbering, self.reader, self.stated_puzzle
        )
