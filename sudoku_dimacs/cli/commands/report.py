import sys

from ...errors import InputError
from ...sat.solver import TIMEOUT, find_solver
from ...teaching.explanation import explain
from ...teaching.report import check_size, page
from .. import options
from ..formulas import formula_for
from ..inputs import Reading, puzzle_source
from ..output import write_out
from ..overwriting import check_output


def report(
    file: options.PuzzleOrCnf = "-",
    output: options.Output = None,
    encoding: options.Encoding = None,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Write a web page for exploring the clauses.

    The page is one file and works offline. It takes grids up to 16x16.

    \b
    Example:
      sudoku-dimacs report p.txt -o page.html
    """
    source = puzzle_source(file)
    check_output(output, [source], "page")
    if not output and sys.stdout.isatty():
        raise InputError("a web page is no use on a terminal", "name a file, as in -o page.html")
    reading = Reading(box, symbols, variant, index)
    instance = formula_for(source, reading, encoding, amo, numbering, without, check_size)
    write_out([page(explain(instance, find_solver(solver, timeout).tuned()))], output)
    return 0
