"""The `decode` command, the last of the three stages: turn a solver's result into a grid.

A result only says which variables are true. To know which cell and digit each one stands for, we
use the formula if --cnf names it. Otherwise we infer that from the result itself.
"""

from typing import Annotated

from typer import Argument, Option

from ...errors import InputError
from ...inference.result_with_cnf import decode_with_cnf, warn_if_stale
from ...inference.result_without_cnf import decode_without_cnf
from ...sat.lenient_result import read_result
from ...sudoku.board import parse_box
from .. import options
from ..formulas import read_formula
from ..inputs import PuzzleReader, source_of
from ..output import AnswerPrinter, exit_status


def decode(
    file: Annotated[
        str,
        Argument(
            metavar="RESULT",
            help=f"A solver's result file. {options.STANDARD_INPUT_HELP}",
            show_default=False,
        ),
    ] = "-",
    cnf: Annotated[
        str | None,
        Option(
            "--cnf",
            metavar="CNF",
            help="The formula that was solved. It tells us the numbering, rules and givens.",
        ),
    ] = None,
    puzzle: options.Puzzle = None,
    index: options.Index = None,
    numbering: options.Numbering = None,
    box: options.Box = None,
    form: options.Format = "grid",
) -> int:
    """Turn a solver's result into a grid, and check that grid.

    A grid that breaks a rule is still shown, and the exit status is then 1.

    \b
    Examples:
      sudoku-dimacs decode out
      sudoku-dimacs decode out --cnf p.cnf
    """
    result = read_result(its_file := source_of(file, "result"))
    if cnf:
        source, reader = source_of(cnf, "formula"), PuzzleReader(box, picked_number=index)
        answer = decode_with_cnf(result, read_formula(source, numbering, reader, puzzle))
        warn_if_stale(result, its_file, source)
    elif puzzle is not None:
        raise InputError("--puzzle can only be used with a formula", "name the formula with --cnf")
    else:
        answer = decode_without_cnf(result, numbering, parse_box(box) if box else None)
    AnswerPrinter(form).answer(answer)
    return exit_status(answer)
