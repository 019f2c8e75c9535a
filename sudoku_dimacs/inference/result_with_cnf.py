"""Decode a solver's result with the help of the formula that it came from: `decode --cnf`.

The formula tells us what each variable means. It also lets us notice a result that belongs to
another formula, or to an older version of this one.
"""

from collections.abc import Set

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, answer_without_model, first_clash, unsolvable
from ..errors import InputError, warn
from ..sat.cnf import MAX_VARIABLES
from ..sat.constraints import dimacs_line
from ..sat.result import Result
from ..text import Source, plural, quoted
from .instance import Instance


def decode_with_cnf(result: Result, instance: Instance) -> Answer:
    """Return the checked grid of the result's model, or else the reason why there is no grid."""
    cnf, puzzle = instance.cnf, instance.puzzle
    if result.verdict == "UNSAT":
        return _answer_to_unsat(instance)
    if result.verdict != "SAT":
        return answer_without_model(result, puzzle)
    if instance.var.last_candidate > MAX_VARIABLES:
        raise cnf.source.error(0, f"this puzzle has over {MAX_VARIABLES:,} variables")
    answer = answer_for(instance.var, instance.completed(result.model))
    if answer.status != "solved":
        check_result_belongs(result, instance)
    if number := cnf.false_clause(result.model, omitted_helpers(result, instance)):
        clause = quoted(dimacs_line(cnf.clause(number)).strip())
        false = f"the result makes clause {number}, {clause}, false"
        warn(f"{cnf.source.place(cnf.lines[number - 1])}: {false}; run the solver again")
    return answer


def omitted_helpers(result: Result, instance: Instance) -> Set[int]:
    """Return the formula's helper variables to which the result may have given no value.

    A helper stands for no digit in a cell, so a result can do without it. If the result skips any
    variable, we do not know which, and take it to be any helper that is not true.
    """
    if result.values >= instance.cnf.variables:
        return set()
    has_gaps = result.values < result.variables
    helpers = instance.cnf.used.difference(instance.var.variables, result.model)
    return {helper for helper in helpers if has_gaps or helper > result.variables}


def _answer_to_unsat(instance: Instance) -> Answer:
    """Return the answer for a formula with no model, and blame the puzzle only if that is proved.

    The puzzle is to blame if its givens clash, or if all of the clauses are ones that `encode`
    writes for it. Any other formula may be unsatisfiable through an added clause, or through a bug
    of its own.
    """
    puzzle = instance.puzzle
    if (
        first_clash(puzzle)
        or instance.is_as_encoded
        or (instance.is_ours and not instance.additions)
    ):
        return unsolvable(puzzle)
    if instance.additions:
        message = f"the edited formula has no model (UNSAT): {instance.additions}"
        tip = "explain says whether the puzzle itself can be solved"
    else:
        message = "this formula has no model (UNSAT); the puzzle itself may have a solution"
        tip = "check says whether the formula or the puzzle is at fault"
    return Answer("unsolvable", puzzle, message=message, tip=tip)


def warn_if_stale(result: Result, its_file: Source, formula: Source) -> None:
    """Warn if a result without a model was written before the formula was.

    A model can be checked against the clauses, but the word UNSAT could belong to any formula.
    """
    if result.verdict == "SAT":
        return
    solved, written = its_file.time_written, formula.time_written
    if solved and written and solved < written:
        cause = f"{its_file.name} is older than {formula.name}, so it may be of an earlier formula"
        warn(f"{cause}; run the solver again")


def check_result_belongs(result: Result, instance: Instance) -> None:
    """Raise InputError if the number of variables shows that the result is of another formula.

    A full model ends at the last variable that the formula uses or, with some solvers, at the last
    that it declares. A model that leaves variables out may end earlier, as at the last cell.
    """
    cnf = instance.cnf
    is_partial = not result.is_closed or result.values < result.variables
    if is_partial and result.variables <= cnf.variables:
        return
    if result.variables not in (cnf.variables, cnf.declared, instance.var.last_candidate):
        raise InputError(
            f"the result has {plural(result.variables, 'variable')}, and {cnf.source.name} has"
            f" {cnf.variables:,}: it is the result of another formula",
            "run the solver on this formula again",
        )
