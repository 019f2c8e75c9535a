"""Which runs `compare` makes, and which of them belong together."""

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

MAX_SEPARATE_FORMULAS = 8  # formulas from one folder that get a row each; more are a set


class Subject(NamedTuple):
    number: int
    content: Puzzle | Source | InputError  # a source is a formula's


class SeriesName(NamedTuple):
    """What the runs of one series have in common."""

    formulas: str  # an encoding, or a file or a folder of them
    solver: str


def tasks_for(
    subjects: Sequence[Subject],
    recipes: Sequence[Recipe],
    solvers: Sequence[Solver],
    sets: Iterable[Path],
) -> Iterator[tuple[SeriesName, Task]]:
    """Each puzzle under each recipe, and each formula as it is. The folders in `sets` are sets."""
    folders = Counter(Path(s.name).parent for _, s in subjects if isinstance(s, Source))
    sets = {*sets, *(folder for folder, count in folders.items() if count > MAX_SEPARATE_FORMULAS)}
    has_several_amos = len({recipe.amo for recipe in recipes}) > 1
    names_clash = len({solver.name for solver in solvers}) < len(solvers)
    solver_names = {solver: solver.path if names_clash else solver.name for solver in solvers}
    for number, content in subjects:
        if isinstance(content, Source):
            path = Path(content.name)
            label = f"{path.parent}/" if sets.intersection(path.parents[:1]) else content.name
            for solver in solvers:
                trial = Trial(number, content.name, None, None, solver_names[solver])
                yield SeriesName(label, trial.solver), Task(trial, content, Recipe(), solver)
            continue
        title = content.name if isinstance(content, Puzzle) else None
        for recipe, solver in product(recipes, solvers):
            trial = Trial(number, title, recipe.encoding, recipe.amo, solver_names[solver])
            label = f"{recipe.encoding}, {recipe.amo}" if has_several_amos else recipe.encoding
            yield SeriesName(label, trial.solver), Task(trial, content, recipe, solver)
