"""Decide which formulas `compare` measures, and in which row of its tables each one counts.

A subject is a puzzle or a formula's file. A recipe is a choice of encoding and of the way to write
"at most one". A puzzle gives a formula under each recipe, and one from each of the user's encoders.
"""

from collections import Counter
from collections.abc import Generator, Iterable, Sequence, Set
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ..encoding.recipe import Recipe
from ..errors import InputError
from ..sudoku.layouts import DEFAULT_BLANK, MAX_PUZZLE_SIZE, as_text
from ..sudoku.puzzle import Puzzle
from ..system.process import scratch_folder
from ..system.program_run import ProgramRun
from ..system.workspace import DEFAULT_MEMORY_MB, Workspace
from ..text import Source
from .measuring import Task
from .trials import Trial

MAX_SEPARATE_FORMULAS = 8  # with more formulas than this from one folder, they share one row
ENCODER_FILES = {"puzzle": "puzzle.txt", "cnf": "formula.cnf"}  # by their placeholders


class Subject(NamedTuple):
    """Something to measure, and its number among the inputs."""

    number: int
    content: Puzzle | Source | InputError  # a puzzle, a formula's file, or an unreadable puzzle


class Encoders(NamedTuple):
    """The user's encoders, and how to run them."""

    commands: Sequence[str]
    layout: str  # how a puzzle is written for them
    timeout: float


def folders_with_one_row(files: Iterable[Source], named_folders: Set[Path]) -> set[Path]:
    """Return the folders whose formulas share a row. Any other file has a row of its own.

    These are the folders that the user has named, and those that many of the `files` are in.
    """
    counts = Counter(Path(file.name).parent for file in files)
    return {*named_folders, *(each for each in counts if counts[each] > MAX_SEPARATE_FORMULAS)}


def tasks_for(
    subjects: Iterable[Subject], recipes: Sequence[Recipe], encoders: Encoders, folders: Set[Path]
) -> Generator[Task, None, None]:
    """Yield a task for each formula. The files in each of the `folders` share a row.

    The encoders are run here, one at a time, and not by the workers that measure. They all run in
    the current folder, so two runs at once could overwrite each other's files.
    """
    has_several_amos = len({recipe.amo for recipe in recipes}) > 1
    with scratch_folder() as scratch:
        workspace = Workspace(Path(), scratch, ENCODER_FILES, encoders.timeout, DEFAULT_MEMORY_MB)
        with closing(workspace):
            for number, content in subjects:
                if isinstance(content, Source):
                    folder = Path(content.name).parent
                    row = f"{folder}/" if folder in folders else content.name
                    yield Task(Trial(row, number, content.name, is_of_a_file=True), None, content)
                    continue
                puzzle = content if isinstance(content, Puzzle) else None
                error = content if isinstance(content, InputError) else None
                title = puzzle.name if puzzle else None
                for recipe in recipes:
                    encoding, amo = recipe.encoding, recipe.amo
                    row = f"{encoding}, {amo}" if has_several_amos else encoding
                    trial = Trial(row, number, title, encoding=encoding, amo=amo)
                    yield Task(trial, puzzle, error or recipe)
                for command in encoders.commands:
                    written = _encoded(workspace, command, content, encoders.layout)
                    yield Task(Trial(command, number, title, encoder=command), puzzle, written)


def _encoded(
    workspace: Workspace, command: str, puzzle: Puzzle | InputError, layout: str
) -> ProgramRun | InputError:
    """Run the encoder on the puzzle, and return that run, or the reason why it cannot be made."""
    if isinstance(puzzle, InputError):
        return puzzle
    if puzzle.board.size > MAX_PUZZLE_SIZE and layout != "spaced":
        return InputError(f"a grid with over {MAX_PUZZLE_SIZE} rows needs --layout spaced")
    text = as_text(puzzle, layout, DEFAULT_BLANK)
    return workspace.run(command, {"puzzle": text.encode()}, "puzzle", "cnf")
