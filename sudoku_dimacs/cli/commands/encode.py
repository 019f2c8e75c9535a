"""The `encode` command, the first of the three stages: write a puzzle as a formula.

The clauses are made in the package `encoding`. A recipe is the user's choices of how to encode.
"""

from typing import Annotated

from typer import Option

from ...decoding.grid import first_clash, unsolvable
from ...encoding.encode import dimacs
from ...encoding.formula import Formula
from ...encoding.recipe import choose_recipe
from ...reading.overwriting import check_output
from ...solving.setter_warnings import solve_for_setter_warnings
from .. import options
from ..inputs import PuzzleReader, puzzle_source, read_added, statement_sources
from ..messages import say, say_warnings
from ..output import write_out


def encode(
    file: options.PuzzleFile = "-",
    encoding: options.Encoding = None,
    annotate: Annotated[
        bool, Option("--annotate", help="Add a comment that explains each clause.")
    ] = False,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
    add: options.Add = None,
    add_file: options.AddFiles = None,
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
      sudoku-dimacs encode p.txt --add 'r1c1=1 -> r2c3=1' > p.cnf
    """
    source = puzzle_source(file)
    statement_files = statement_sources(add_file, [source])
    check_output(output, [source, *statement_files], "formula")
    puzzle = PuzzleReader(box, symbols, variant, index).one(source)
    added = read_added(add, statement_files)
    recipe = choose_recipe(puzzle.board, encoding, amo, numbering, without or (), added)
    if first_clash(puzzle):  # the givens break a rule, but the formula is still worth seeing
        say("warning", f"{source.name}: {unsolvable(puzzle).message}")
    write_out(dimacs(Formula(puzzle, recipe), annotate), output)
    # A file from a puzzle editor may have a rule that we cannot read. Only solving reveals that.
    say_warnings(solve_for_setter_warnings(puzzle), source.name)
    return 0
