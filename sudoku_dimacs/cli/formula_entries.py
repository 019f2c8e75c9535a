"""Let `solve` and `count` take a formula wherever they take a puzzle file.

An `Entry` is one item of a puzzle file: a puzzle, or the error that says why it cannot be read. A
file that holds a formula gives a single entry, with an `IsAFormulaError`. A `FormulaReader` turns
that error into an `Instance`: the formula, with the meaning of its variables.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from ..reading import Entry
from ..reading.formula_files import IsAFormulaError
from ..sudoku.puzzle import Puzzle
from ..text import Source, listed
from .inputs import PuzzleReader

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
            if isinstance(entry.puzzle, IsAFormulaError):
                refuse_with_a_formula(entry.source, puzzle_options)
            elif isinstance(entry.puzzle, Puzzle):
                refuse_with_a_puzzle(entry.source, formula_options)
            yield entry

    def read(self, error: IsAFormulaError) -> "Instance":
        """Return the formula that the error is about. Raise InputError if it is unreadable."""
        from .formulas import read_formula  # loaded late, because puzzles do not need it

        return read_formula(error.formula(), self.numbering, self.reader, self.stated_puzzle)


def refuse_with_a_formula(source: Source, options: Mapping[str, object]) -> None:
    """Raise InputError if any of these options was given, as they are not for a formula.

    The caller has found that the source is a formula. `options` maps a name such as "--encoding" to
    its value, which is false or empty if the option was not given.
    """
    if given := [name for name, value in options.items() if value]:
        cause = f"this is a formula already, so {listed(given)} cannot be used with it"
        raise source.error(0, cause, "name the puzzle instead, or encode it again")


def refuse_with_a_puzzle(source: Source, options: Mapping[str, object]) -> None:
    """Raise InputError if any of these options was given, as they are not for a puzzle.

    The caller has found that the source is a puzzle. `options` maps a name such as "--puzzle" to
    its value, which is None if the option was not given.
    """
    for name, value in options.items():
        if value is not None:
            raise source.error(0, f"{name} is only for a formula, and this is not a formula")
