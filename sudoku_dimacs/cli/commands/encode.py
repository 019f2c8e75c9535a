"""The `encode` command, the first of the three stages: write a puzzle as a formula.

The clauses are made in the package `encoding`. A recipe is the user's choices of how to encode.
"""

from typing import Annotated

from typer import Option

from ...decoding.grid import first_clash, unsolvable
from ...encoding.added_clauses import read_added_clauses, typed_clauses
from ...encoding.encode import dimacs
from ...encoding.formula import Formula
from ...encoding.recipe import choose_recipe
from ...errors import InputError
from ...solving.setter_warnings import solve_for_setter_warnings
from .. import options
from ..inputs import PuzzleReader, puzzle_source, source_of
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
    add: Annotated[
        list[str] | None,
        Option(
            "--add",
            metavar="CLAUSE",
            help="Add a clause, such as 'not r1c1=2 or not r4c4=3'. Can be repeated.",
        ),
    ] = None,
    add_file: Annotated[
        list[str] | None,
        Option(
            "--add-file",
            metavar="FILE",
            help="Add the clause on each line of this file. Can be repeated.",
        ),
    ] = None,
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
      sudoku-dimacs encode p.txt --add 'not r1c1=2 or not r4c4=3' > p.cnf
    """
    source = puzzle_source(file)
    clause_files = [source_of(each, "clause") for each in add_file or ()]
    if sum(each.content is None for each in [source, *clause_files]) > 1:
        raise InputError("standard input can be read only once", "name the puzzle's file")
    check_output(output, [source, *clause_files], "formula")
    puzzle = PuzzleReader(box, symbols, variant, index).one(source)
    recipe = choose_recipe(puzzle.board, encoding, amo, numbering, without or ())
    added = typed_clauses("--add", add or (), puzzle.board)
    for clause_file in clause_files:
        added += read_added_clauses(clause_file, puzzle.board)
    recipe = recipe._replace(added=tuple(added))
    if first_clash(puzzle):  # the givens break a rule, but the formula is still worth seeing
        say("warning", f"{source.name}: {unsolvable(puzzle).message}")
    write_out(dimacs(Formula(puzzle, recipe), annotate), output)
    # A file from a puzzle editor may have a rule that we cannot read. Only solving reveals that.
    say_warnings(solve_for_setter_warnings(puzzle), source.name)
    return 0
