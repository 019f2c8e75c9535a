from collections.abc import Set
from typing import Annotated

from typer import Option

from ...explaining.inspection import Inspection
from ...inference.result_with_cnf import check_result_belongs
from ...sat.cnf import Cnf
from ...sat.lenient_result import read_result
from ...text import plural
from .. import options
from ..formulas import read_formula
from ..inputs import PuzzleReader, source_of
from ..messages import say
from ..views.inspect import print_clauses, print_overview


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
        Option("--variable", metavar="V", help="Translate 82 or r1c1=2, and list its clauses."),
    ] = None,
    clause: Annotated[
        int | None, Option("--clause", metavar="K", min=1, help="Show the file's K-th clause.")
    ] = None,
    result: Annotated[
        str | None,
        Option("--result", metavar="RESULT", help="Put the literals that it makes true in [ ]."),
    ] = None,
    puzzle: options.Puzzle = None,
    index: options.Index = None,
    numbering: options.Numbering = None,
    box: options.Box = None,
) -> int:
    """Read a formula's clauses in words.

    Alone, it shows the puzzle and the families of clauses. With filters, it lists the clauses
    that pass all of them.

    \b
    Examples:
      sudoku-dimacs inspect p.cnf
      sudoku-dimacs inspect p.cnf --cell r1c2 --digit 5 --result out
    """
    reader = PuzzleReader(box, picked_number=index)
    inspection = Inspection(read_formula(source_of(file, "formula"), numbering, reader, puzzle))
    cnf = inspection.cnf
    model = None if result is None else _read_model(result, cnf)
    if (cell, digit, family, variable, clause) == (None,) * 5:
        print_overview(inspection, model)
        return 0

    board, glossary = inspection.board, inspection.glossary
    wanted: list[Set[int]] = []
    if variable is not None:
        wanted.append({inspection.variable(variable)})
    if (cell, digit) != (None, None):
        where = None if cell is None else board.cell_named(cell)
        wanted.append(
            inspection.candidates(where, None if digit is None else board.digit_named(digit))
        )
    found = inspection.matching(wanted, family, clause)
    for number in sorted({min(each) for each in wanted if len(each) == 1}):
        value = "" if model is None else f" ({str(number in model).lower()} in the result)"
        print(f"variable {number} is {glossary.name(number)}: {glossary.meaning(number)}{value}")
    if not print_clauses(found, glossary, model):
        say(None, f"no clause matches, of the file's {plural(cnf.clause_count, 'clause')}")
    return 0


def _read_model(file: str, cnf: Cnf) -> Set[int]:
    source = source_of(file, "result")
    result = read_result(source)
    if result.verdict != "SAT":
        tip = "explain finds the givens that conflict" if result.verdict == "UNSAT" else None
        raise source.error(0, f"this result is {result.verdict}, so it has no model", tip)
    check_result_belongs(result, cnf)
    return result.model
