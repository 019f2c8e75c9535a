"""Solve puzzles in one run of the solver: encode, run, decode, check."""

from collections.abc import Iterator, Set
from contextlib import contextmanager, suppress
from itertools import chain

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, first_clash, unsolvable
from ..encoding.formula import Formula
from ..encoding.glossary import abridged
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..errors import InputError, WrongAnswer
from ..sat.cnf import Cnf, problem_line
from ..sat.run import Run
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle


def solve_one(puzzle: Puzzle, recipe: Recipe, solver: Solver) -> Answer:
    """The checked solution, or a proof that there is none. Anything else raises an Error."""
    if first_clash(puzzle):
        return unsolvable(puzzle)
    formula = Formula(puzzle, recipe)
    return answer_of(formula, run_on(formula, solver), solver)


def run_on(formula: Formula | Cnf, solver: Solver) -> Run:
    with false_clause_in_words(formula):
        if isinstance(formula, Cnf):
            return solver.run_checked(formula)
        return solver.run(without_comments(formula))


@contextmanager
def false_clause_in_words(formula: Formula | Cnf) -> Iterator[None]:
    """If the solver is caught with a bad model, say what the clause that it makes false is for."""
    try:
        yield
    except WrongAnswer as error:
        from ..decoding.instance import Instance, read_instance

        with suppress(InputError):  # the formula may be no Sudoku
            instance = (
                read_instance(formula, quietly=True)
                if isinstance(formula, Cnf)
                else Instance.of(formula)
            )
            for number, each in enumerate(instance.explained_clauses(), 1):
                if number == error.clause:
                    logic = abridged(list(map(instance.glossary.literal, each.clause)), 3)
                    raise WrongAnswer(f"{error}: {logic} ({each.words})") from None
        raise


def answer_of(formula: Formula, run: Run, solver: Solver) -> Answer:
    if run.verdict == "UNSAT":
        return unsolvable(formula.puzzle)
    return checked(formula.var, run.result.model, solver)


def without_comments(formula: Formula) -> Iterator[str]:
    """The formula with no comments."""
    return chain([problem_line(formula.variables, formula.clause_count)], formula.text())


def checked(var: Numbering, model: Set[int], solver: Solver) -> Answer:
    """The formula has all of the rules, so a grid that breaks one is the solver's fault."""
    answer = answer_for(var, model)
    if answer.status != "solved":
        raise solver.caught(answer.message or "")
    return answer
