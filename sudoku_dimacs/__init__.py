"""Solve Sudoku by reduction to SAT. The names in `__all__` are the public API.

A puzzle is encoded as a formula, a SAT solver is run on it, and the result is decoded:

>>> [puzzle] = read_puzzles("1..4..1..3..4..3")
>>> cnf = encode(puzzle)
>>> decode(run(cnf).text, cnf=cnf).solution[0]
[1, 2, 3, 4]

To read the source, start with docs/one_page.py, and then see docs/architecture.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import check, count, decode, encode, grade, read_puzzles, run, solve, solve_all
    from .checking.verdict import Verdict
    from .decoding.answer import Answer
    from .errors import Error, InputError, InputWarning, SolverError
    from .grading.marks import Marks
    from .sat.run import Run
    from .solving.counting import Count
    from .sudoku.puzzle import Puzzle

__version__ = "1.5.0"

__all__ = [
    "Answer",
    "Count",
    "Error",
    "InputError",
    "InputWarning",
    "Marks",
    "Puzzle",
    "Run",
    "SolverError",
    "Verdict",
    "check",
    "count",
    "decode",
    "encode",
    "grade",
    "read_puzzles",
    "run",
    "solve",
    "solve_all",
]


def __getattr__(name: str) -> object:
    """Load a public name when it is first used, so that a command loads only what it needs."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = ".errors" if name.endswith(("Error", "Warning")) else ".api"
    return getattr(import_module(module, __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
