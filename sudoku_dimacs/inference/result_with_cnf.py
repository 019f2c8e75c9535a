"""Decode a solver's result with the help of the formula that it came from: `decode --cnf`.

The formula tells us what each variable means. It also lets us notice a result that belongs to
another formula, or to an older version of this one.
"""

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, answer_without_model, first_clash
from ..errors import InputError, warn
from ..sat.cnf import MAX_VARIABLES, Cnf
from ..sat.constraints import dimacs_line
from ..sat.result import Result
from ..text import plural, quoted
from .instance import Instance


def decode_with_cnf(result: Result, instance: Instance) -> Answer:
    """Return the checked grid of the result's model, or else the reason why there is no grid.

    UNSAT is blamed on the puzzle only if its givens clash, or if the formula is just what `encode`
    writes. Any other formula may be unsatisfiable through a bug of its own.
    """
    cnf, puzzle = instance.cnf, instance.puzzle
    if result.verdict == "UNSAT" and not first_clash(puzzle) and not _is_as_encoded(instance):
        which = "the edited formula" if instance.is_ours else "this formula"
        message = f"no solution to {which} (UNSAT); the puzzle itself may have one"
        return Answer("unsolvable", puzzle, message=message, tip="check says whose fault it is")
    if result.verdict != "SAT":
        return answer_without_model(result, puzzle)
    if instance.var.last_candidate > MAX_VARIABLES:
        raise cnf.source.error(0, f"this puzzle has over {MAX_VARIABLES:,} variables")
    answer = answer_for(instance.var, instance.completed(result.model))
    if answer.status != "solved":
        check_result_belongs(result, cnf)
    if number := cnf.false_clause(result.model):
        clause = quoted(dimacs_line(cnf.clause(number)).strip())
        false = f"the result makes clause {number}, {clause}, false"
        warn(f"{cnf.source.place(cnf.lines[number - 1])}: {false}; run the solver again")
    return answer


def _is_as_encoded(instance: Instance) -> bool:
    """Return True if the formula has exactly the clauses that we would write, in the same order."""
    return instance.cnf.clause_text == "".join(instance.expected.text())


def check_result_belongs(result: Result, cnf: Cnf) -> None:
    """Raise InputError if the number of variables shows that the result is of another formula.

    A full model ends at the last variable that the formula uses or, with some solvers, at the last
    that it declares. A model that leaves variables out may end earlier.
    """
    is_partial = not result.is_closed or result.values < result.variables
    if is_partial and result.variables <= cnf.variables:
        return
    if result.variables not in (cnf.variables, cnf.declared):
        raise InputError(
            f"the result has {plural(result.variables, 'variable')}, and {cnf.source.name} has"
            f" {cnf.variables:,}: it is the result of another formula",
            "run the solver on this formula again",
        )
