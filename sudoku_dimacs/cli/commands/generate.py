"""The `generate` command: make new puzzles.

The puzzles are made in `solving/generating.py`. Here we choose the board, and print each puzzle.
"""

import secrets
import sys
from contextlib import closing
from typing import Annotated

from typer import Option

from ...decoding.answer import Answer
from ...encoding.variants import with_variants
from ...errors import InputError
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT
from ...solving.generating import MAX_GENERATED_SIZE, generate_many
from ...sudoku.board import Board, box_for, parse_box
from ...sudoku.puzzle import Puzzle
from ...sudoku.symbols import check_symbol_count, parse_symbols
from ...system.workers import core_count
from .. import options
from ..output import AnswerPrinter


def generate(
    size: Annotated[
        int | None, Option("--size", metavar="N", help="Make grids of N by N cells.  [default: 9]")
    ] = None,
    count: Annotated[
        int, Option("--count", metavar="K", min=1, help="How many different puzzles to make.")
    ] = 1,
    seed: Annotated[
        int | None,
        Option(
            "--seed",
            metavar="S",
            help="A number that fixes the random choices. The same seed and solver give the same"
            " puzzles.",
        ),
    ] = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    jobs: options.Jobs = None,
    form: options.Format = "grid",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
) -> int:
    """Make new puzzles that have exactly one solution.

    The solver proves that the solution is unique, and that every given is needed for that. With
    --format json, each puzzle comes with its solution.

    \b
    Examples:
      sudoku-dimacs generate --size 6 > p.txt
      sudoku-dimacs generate --count 30 --seed 1 --format line > class.txt
    """
    classic_board = _choose_board(size, box, symbols)
    board = with_variants(Puzzle(classic_board, ()), variant or ()).board
    program, printer = find_solver(solver, timeout).tuned(), AnswerPrinter(form)
    seed = secrets.randbits(64) if seed is None else seed
    with closing(generate_many(board, count, seed, program, jobs or core_count())) as made:
        for number, (puzzle, solution) in enumerate(made, 1):
            if form == "json":
                printer.answer(Answer("solved", puzzle, board, solution), number)
            else:
                printer.grid(board, puzzle.givens, None, puzzle)
            sys.stdout.flush()
    return 0


def _choose_board(size: int | None, box: str | None, symbols: str | None) -> Board:
    """Return the board that the options describe, or raise InputError if they do not fit together.

    Without --size, the size follows from --box, or else from --symbols, or else it is 9.
    """
    shape = None if box is None else parse_box(box)
    names = () if symbols is None else parse_symbols(symbols)
    if size is None:
        size = shape[0] * shape[1] if shape else len(names) or 9
    check_symbol_count(names, size)
    if size > MAX_GENERATED_SIZE:
        raise InputError(f"generate makes grids of size up to {MAX_GENERATED_SIZE}, not {size}")
    return Board(box_for(size, shape), names)
