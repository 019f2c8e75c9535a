"""Decide which runs `compare` makes, and which of them belong together.

A subject is a puzzle or a formula to be measured. A recipe is a choice of encoding and of the way
to write "at most one". A task is one run: a subject, a recipe and a solver. A series is the runs
that are summed up in one row of a table or one curve of a plot, such as all of the puzzles under
the minimal encoding with MiniSat.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ..encoding.recipe import Recipe
from ..errors import InputError
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..text import Source
from .trials import Task, Trial

MAX_SEPARATE_FORMULAS = 8  # with more formulas than this from one folder, they become one series


class Subject(NamedTuple):
    """Something to measure, and its number among the inputs."""

    number: int
    content: Puzzle | Source | InputError  # a puzzle, a formula's file, or an unreadable puzzle


class SeriesName(NamedTuple):
    """What the runs of one series have in common."""

    formulas: str  # the name of an encoding, of a .cnf file, or of a folder of such files
    solver: str


def tasks_for(
    subjects: Sequence[Subject],
    recipes: Sequence[Recipe],
    solvers: Sequence[Solver],
    named_folders: Iterable[Path],
) -> Iterator[tuple[SeriesName, Task]]:
    """Yield each task, after the name of the series that it belongs to.

    A puzzle is run under each recipe with each solver. A formula is run as it is, with each solver.

    Each formula has a series of its own for each solver. But the formulas of one folder share a
    series if there are more than MAX_SEPARATE_FORMULAS of them, or if the folder is one of the
    `named_folders`, which the user gave as inputs.
    """
    counts = Counter(Path(each.name).parent for _, each in subjects if isinstance(each, Source))
    large_folders = (folder for folder, count in counts.items() if count > MAX_SEPARATE_FORMULAS)
    series_folders = {*named_folders, *large_folders}
    has_several_amos = len({recipe.amo for recipe in recipes}) > 1
    # Two builds of one solver have the same name, and are told apart by their paths.
    names_clash = len({solver.name for solver in solvers}) < len(solvers)
    solver_names = {solver: solver.path if names_clash else solver.name for solver in solvers}
    for number, content in subjects:
        if isinstance(content, Source):
            folder = Path(content.name).parent
            label = f"{folder}/" if folder in series_folders else content.name
            for solver in solvers:
                trial = Trial(number, content.name, None, None, solver_names[solver])
                yield SeriesName(label, trial.solver), Task(trial, content, Recipe(), solver)
            continue
        title = content.name if isinstance(content, Puzzle) else None
        for recipe, solver in product(recipes, solvers):
            trial = Trial(number, title, recipe.encoding, recipe.amo, solver_names[solver])
            label = f"{recipe.encoding}, {recipe.amo}" if has_several_amos else recipe.encoding
            yield SeriesName(label, trial.solver), Task(trial, content, recipe, solver)
