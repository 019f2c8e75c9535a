"""Sort the arguments of `compare` into formulas and files of puzzles, and read them.

A *subject* is a puzzle or a formula's file that is to be measured. The puzzles are read twice,
first to count them and then to measure them, so that they are never all in memory.
"""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..comparing.tasks import Subject
from ..encoding.recipe import Recipe
from ..errors import InputError
from ..reading import read_entries
from ..sat.recognising import FORMULA_NAME, is_formula
from ..sudoku.puzzle import Puzzle
from ..text import Source, listed
from .inputs import PuzzleReader, formulas_in_folder, puzzle_source


class Inputs(NamedTuple):
    """All that `compare` was asked to measure."""

    sources: list[Source]
    formulas: list[Source]  # those of the sources that hold a formula
    named_folders: set[Path]  # the folders in which formulas were found
    reader: PuzzleReader

    @classmethod
    def find(cls, arguments: Sequence[str], reader: PuzzleReader) -> "Inputs":
        """Return the inputs that the arguments name. A folder stands for all .cnf files in it."""
        sources: list[Source] = []
        folders: set[Path] = set()
        for argument in arguments:
            in_folder = formulas_in_folder(argument)
            folders.update(Path(source.name).parent for source in in_folder)
            sources += in_folder or [puzzle_source(argument).rereadable()]
        formulas = [each for each in sources if is_formula(each) or _is_a_broken_formula(each)]
        return cls(sources, formulas, folders, reader)

    def check_options(
        self, for_puzzles: Mapping[str, object], for_formulas: Mapping[str, object]
    ) -> None:
        """Raise InputError if an option was given, but no input of the kind that it is for.

        Each mapping has the values of some options, under names such as "--encoding".
        """
        useless = [name for name, value in for_puzzles.items() if value]
        if useless and len(self.formulas) == len(self.sources):
            cause = "these are formulas already, so their clauses cannot be chosen"
            raise InputError(cause, f"leave out {listed(useless)}, or name puzzles instead")
        for name, value in for_formulas.items():
            if value is not None and not self.formulas:
                raise InputError(f"{name} describes a formula, but only puzzles were given")

    def subjects(self) -> Iterator[Subject]:
        """Yield the formulas and the puzzles, numbered on from one file to the next.

        A full grid that is the solution of the puzzle above it is skipped, unless --index picks it.
        """
        number, is_picked, formulas = 0, bool(self.reader.picked_number), set(self.formulas)
        for source in self.sources:
            before = 0 if is_picked else number
            if source in formulas:
                yield Subject(number := before + 1, source)
                continue
            for entry in self.reader.entries([source]):
                if is_picked or not entry.is_a_solution:
                    yield Subject(number := before + entry.number, entry.puzzle)

    def count_puzzles(self, recipe: Recipe) -> int:
        """Return the number of puzzles, and raise InputError now if nothing could be measured.

        That is so if the only input is unreadable, or if what the recipe leaves out or adds does
        not suit the first puzzle.
        """
        with warnings.catch_warnings(action="ignore"):  # they come when the puzzles are read again
            subjects = self.subjects()
            first, count = next(subjects).content, 1 + sum(1 for _ in subjects)
        if isinstance(first, InputError) and count == 1:
            raise first
        if isinstance(first, Puzzle):
            recipe._replace(encoding="extended").checked_for(first.board)
        return count - len(self.formulas)


def _is_a_broken_formula(source: Source) -> bool:
    """Return True for a file named .cnf that does not hold a puzzle.

    Such a file may be the empty output of an encoder that crashed. It should be reported once, as a
    formula that cannot be read, and not as a bad puzzle under every encoding.
    """
    if not FORMULA_NAME.search(source.name):
        return False
    with warnings.catch_warnings(action="ignore"):
        return not isinstance(next(read_entries(source)).puzzle, Puzzle)
