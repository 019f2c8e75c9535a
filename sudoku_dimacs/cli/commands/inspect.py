"""The `inspect` command: show the clauses of a formula in words.

A family is the clauses that state one rule, such as "each cell holds some digit". Without a filter,
the command gives an overview of the families. With filters, it lists single clauses.
"""

from collections.abc import Set
from typing import Annotated

from typer import Option

from ...explaining.inspection import Inspection
from ...inference.instance import Instance
from ...inference.result_with_cnf import check_result_belongs, omitted_helpers
from ...sat.lenient_result import read_result
from ...text import plural
from .. import options
from ..formulas import read_formula
from ..inputs import PuzzleReader, source_of
from ..messages import say
from ..views.inspect import Values, print_clauses, print_overview


def inspect(
    file: options.CnfFile = "-",
    cell: Annotated[
        str | None, Option("--cell", metavar="r1c2", help="List the clauses about this cell.")
    ] = None,
    digit: Annotated[
        str | None, Option("--digit", metavar="D", help="List the clauses about this digit.")
    ] = None,
    family: Annotated[
        str | None, Option("--family", metavar="NAME", help="List the clauses of this family.")
    ] = None,
    variable: Annotated[
        str | None,
        Option(
            "--variable",
            metavar="V",
            help="Say what a variable such as 82 or r1c1=2 means, and list its clauses.",
        ),
    ] = None,
    clause: Annotated[
        int | None, Option("--clause", metavar="K", min=1, help="Show the file's K-th clause.")
    ] = None,
    result: Annotated[
        str | None,
        Option(
            "--result",
            metavar="RESULT",
            help="A solver's result. The literals that it makes true are shown in [ ].",
        ),
    ] = None,
    puzzle: options.Puzzle = None,
    index: options.Index = None,
    numbering: options.Numbering = None,
    box: options.Box = None,
) -> int:
    """Show the clauses of a formula in words.

    By default, you get the puzzle and an overview of the families of clauses. The options --cell,
    --digit, --family, --variable and --clause are filters, which list the clauses that match all of
    them.

    \b
    Examples:
      sudoku-dimacs inspect p.cnf
      sudoku-dimacs inspect p.cnf --cell r1c2 --digit 5 --result out
    """
    reader = PuzzleReader(box, picked_number=index)
    inspection = Inspection(read_formula(source_of(file, "formula"), numbering, reader, puzzle))
    cnf = inspection.cnf
    model = None if result is None else _read_model(result, inspection.instance)
    if all(each is None for each in (cell, digit, family, variable, clause)):
        print_overview(inspection, model)
        return 0

    board, glossary = inspection.board, inspection.glossary
    wanted: list[Set[int]] = []  # a clause must have a variable from each of these sets
    if variable is not None:
        wanted.append({inspection.variable(variable)})
    if (cell, digit) != (None, None):
        wanted_cell = None if cell is None else board.cell_named(cell)
        wanted_digit = None if digit is None else board.digit_named(digit)
        wanted.append(inspection.candidates(wanted_cell, wanted_digit))
    found = inspection.matching(wanted, family, clause)
    # Where a filter names a single variable, first say what that variable means.
    for number in sorted({min(each) for each in wanted if len(each) == 1}):
        value = "" if model is None else f" ({model.in_words(number)} in the result)"
        print(f"variable {number} is {glossary.name(number)}: {glossary.meaning(number)}{value}")
    if not print_clauses(found, glossary, model):
        say(None, f"no clause matches; the file has {plural(cnf.clause_count, 'clause')}")
    return 0


def _read_model(file: str, instance: Instance) -> Values:
    """Return the values of the result in this file, which must be a result for the formula."""
    source = source_of(file, "result")
    result = read_result(source)
    if result.verdict != "SAT":
        tip = "explain finds the givens that conflict" if result.verdict == "UNSAT" else None
        raise source.error(0, f"this result is {result.verdict}, so it has no model", tip)
    check_result_belongs(result, instance)
    return Values(result.model, omitted_helpers(result, instance))
