"""The `encode` command, the first of the three stages: write a puzzle as a formula.

The clauses are made in the package `encoding`. A recipe is the user's choices of how to encode.
"""

from typing import Annotated

from typer import Option

from ...decoding.grid import first_clash, unsolvable
from ...encoding.encode import dimacs
from ...encoding.formula import Formula
from ...encoding.recipe import choose_recipe
from ...solving.setter_warnings import solve_for_setter_warnings
from .. import options
from ..inputs import PuzzleReader, puzzle_source
from ..messages import say, say_warnings
from ..output import write_out
from ..overwriting import check_output


def encode(
    file: options.PuzzleFile = "-",
    encoding: options.Encoding = None,
    annotate: Annotated[
        bool, Option("--annotate", help="Add a comment that explains each clause.")
    ] = False,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
    output: options.Output = None,
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Write a puzzle as a formula in DIMACS CNF, which SAT solvers read.

    The default encoding is 'extended' for grids up to 25x25, and 'reduced' for larger ones.

    \b
    Examples:
      sudoku-dimacs encode p.txt > p.cnf
      sudoku-dimacs encode p.txt --encoding compact --annotate -o p.cnf
    """
    source = puzzle_source(file)
    check_output(output, [source], "formula")
    puzzle = PuzzleReader(box, symbols, variant, index).one(source)
    recipe = choose_recipe(puzzle.board, encoding, amo, numbering, without or ())
    if first_clash(puzzle):  # the givens break a rule, but the formula is still worth seeing
        say("warning", f"{source.name}: {unsolvable(puzzle).message}")
    write_out(dimacs(Formula(puzzle, recipe), annotate), output)
    # A setter's file may have a rule that we cannot read. Only solving the puzzle can reveal that.
    say_warnings(solve_for_setter_warnings(puzzle), source.name)
    return 0
