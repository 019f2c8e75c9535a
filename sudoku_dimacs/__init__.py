"""Solve Sudoku by reduction to SAT. The names in `__all__` are the public API.

>>> [puzzle] = read_puzzles("1..4..1..3..4..3")
>>> cnf = encode(puzzle)
>>> decode(run(cnf).text, cnf=cnf).solution[0]
[1, 2, 3, 4]
"""

from .api import decode, encode, read_puzzles, run, solve
from .errors import Error, InputError, InputWarning, SolverError
from .reduction.answer import Answer
from .sat.solver import Run
from .sudoku.puzzle import Puzzle

__version__ = "1.0.0"

__all__ = [
    "Answer",
    "Error",
    "InputError",
    "InputWarning",
    "Puzzle",
    "Run",
    "SolverError",
    "decode",
    "encode",
    "read_puzzles",
    "run",
    "solve",
]
