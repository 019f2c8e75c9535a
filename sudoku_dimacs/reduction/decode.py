"""The last stage: a model becomes a grid, and the grid is checked."""

from collections.abc import Set
from itertools import islice

from ..errors import InputError, warn
from ..sat.cnf import MOST_VARIABLES, Cnf
from ..sat.constraints import line
from ..sat.result import Result
from ..sudoku.board import Grid
from ..sudoku.check import Violation, changed_givens
from ..sudoku.puzzle import Puzzle
from ..text import listed, plural, quoted
from .answer import Answer
from .instance import Instance
from .numbering import Numbering
from .variants import violations

MOST_NAMED = 3  # broken rules in one message


def read_grid(var: Numbering, model: Set[int]) -> tuple[Grid, list[Violation]]:
    """The grid that a model spells, and all that is wrong with it. An unclear cell is blank."""
    board, givens = var.board, var.puzzle.givens
    grid, faults = list(givens), []
    for cell, variables in var.in_cell.items():
        digits = []
        for digit, variable in variables.items():
            if variable in model:
                digits.append(digit)
        if len(digits) == 1:
            grid[cell] = digits[0]
        else:
            grid[cell] = 0
            held = listed((board.symbol[digit] for digit in digits), 8) or "no digit"
            faults.append(Violation(f"{board.name[cell]} holds {held}", (cell,)))
    found = tuple(grid)
    return found, [*faults, *violations(board, found), *changed_givens(board, givens, found)]


def answer_for(var: Numbering, model: Set[int]) -> Answer:
    grid, faults = read_grid(var, model)
    if not faults:
        return Answer("solved", var.puzzle, var.board, grid)
    named = "; ".join(fault.message for fault in faults[:MOST_NAMED])
    more = f"; and {len(faults) - MOST_NAMED:,} more" if len(faults) > MOST_NAMED else ""
    wrong = tuple(sorted({cell for fault in faults for cell in fault.cells}))
    message = f"the grid breaks a rule: {named}{more}"
    return Answer("invalid", var.puzzle, var.board, grid, message, wrong=wrong)


def without_model(result: Result, puzzle: Puzzle | None) -> Answer:
    if result.verdict == "INDET":
        return Answer("unknown", puzzle, message="the solver gave up without a verdict (INDET)")
    return unsolvable(puzzle)


def unsolvable(puzzle: Puzzle | None) -> Answer:
    """The answer once the solver has said UNSAT, or two givens clash."""
    if puzzle and (clash := first_clash(puzzle)):
        turned = puzzle.turned_box()
        hint = f", but with --box {turned[0]}x{turned[1]} no givens clash" if turned else ""
        message = f"no solution: {clash.message}{hint}"
        return Answer("unsolvable", puzzle, message=message, wrong=clash.cells)
    return Answer("unsolvable", puzzle, message="no solution: the solver found the formula UNSAT")


def first_clash(puzzle: Puzzle) -> Violation | None:
    """A rule that the givens break by themselves."""
    if puzzle.board.rules:
        return next(violations(puzzle.board, puzzle.givens), None)
    return puzzle.clashes[0] if puzzle.clashes else None


def decode_with(result: Result, instance: Instance) -> Answer:
    """Decode a result by the formula that it came from."""
    cnf, puzzle = instance.cnf, instance.puzzle
    if result.verdict == "UNSAT" and not first_clash(puzzle) and not _is_as_encoded(instance):
        which = "the edited formula" if instance.is_ours else "this formula"
        message = f"no solution to {which} (UNSAT); the puzzle itself may have one"
        return Answer("unsolvable", puzzle, message=message, tip="check says whose fault it is")
    if result.verdict != "SAT":
        return without_model(result, puzzle)
    if instance.var.last_candidate > MOST_VARIABLES:
        raise cnf.source.error(0, f"this puzzle has over {MOST_VARIABLES:,} variables")
    answer = answer_for(instance.var, result.model)
    if answer.status != "solved":
        check_belongs(result, cnf)
    if number := cnf.false_clause(result.model):
        clause = quoted(line(next(islice(cnf.clauses(), number - 1, None))).strip())
        false = f"the result makes clause {number}, {clause}, false"
        warn(f"{cnf.source.place(cnf.lines[number - 1])}: {false}; run the solver again")
    return answer


def _is_as_encoded(instance: Instance) -> bool:
    _, *clauses = instance.cnf.text()
    return "".join(clauses) == "".join(instance.expected.text())


def check_belongs(result: Result, cnf: Cnf) -> None:
    """A model ends at the last variable that is used or, with some solvers, that is declared."""
    if result.variables not in (cnf.variables, cnf.declared):
        raise InputError(
            f"the result has {plural(result.variables, 'variable')}, and {cnf.source.name} has"
            f" {cnf.variables:,}: it is the result of another formula",
            "run the solver on this formula again",
        )
