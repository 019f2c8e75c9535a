"""Get a formula ready to be measured, and say what a solver's result for it means.

A formula is measured first, and decoded afterwards, so we need not understand it to measure it.
There are two kinds, with the same methods. We make an `OwnFormula` from a puzzle. A `GivenFormula`
comes from a file or from the user's encoder.

A *numbering* says which variable stands for which digit in which cell.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..checking.interpret import has_a_plausible_model_count
from ..checking.judge import judge
from ..checking.verdict import Verdict
from ..decoding.answer import Answer
from ..decoding.grid import answer_for
from ..encoding.formula import Formula
from ..encoding.header import has_header, read_header
from ..errors import InputError, SolverError
from ..inference.instance import Instance, read_instance
from ..inference.running import run_cnf
from ..sat.cnf import Cnf
from ..sat.constraints import Clause
from ..sat.propagation import Trail
from ..sat.result import Result
from ..sat.run import Run
from ..sat.solver import Solver
from ..solving.one_puzzle import checked_solution, has_a_solution
from ..solving.running import run_formula
from ..sudoku.board import Box
from ..sudoku.puzzle import Puzzle
from ..text import listed
from .trials import Outcome
from .without_search import SolvedBy, solved_without_search, trail_of

Meaning = tuple[Outcome, str | None]  # how a run ended, and a message if that needs one

CHECK_TIP = "the command check says more"
NO_MODEL: Meaning = (
    "invalid",
    f"the formula has no model, but its puzzle has a solution; {CHECK_TIP}",
)


class Stated(NamedTuple):
    """What the user has told us about a formula that we did not make."""

    puzzle: Puzzle | None = None
    numbering: str | None = None
    box: Box | None = None
    variants: Sequence[str] = ()


class OwnFormula:
    """A formula that we have made of a puzzle. `referee` is the solver for the puzzle itself."""

    def __init__(self, formula: Formula, referee: Solver) -> None:
        self.formula, self.referee = formula, referee
        self.size = formula.variables, formula.clause_count

    def clauses(self) -> Iterator[Clause]:
        return self.formula.clauses()

    def run(self, solver: Solver) -> Run:
        return run_formula(self.formula, solver)

    def meaning(self, result: Result, solver: Solver) -> Meaning:
        """Return what this solver's result means. Raise WrongAnswer if it cannot be right."""
        if result.verdict == "UNSAT":
            is_too_strong = self.formula.recipe.added and self._puzzle_has_a_solution
            return NO_MODEL if is_too_strong else ("unsolvable", None)
        if not self.formula.recipe.without:
            checked_solution(self.formula.var, result.model, solver)
            return "solved", None
        return _meaning_of(answer_for(self.formula.var, result.model))

    @cached_property
    def _puzzle_has_a_solution(self) -> bool | None:
        return has_a_solution(self.formula.puzzle, self.referee)

    def solved_without_search(self) -> SolvedBy | None:
        return solved_without_search(trail_of(self.formula), self.formula.var)


class GivenFormula:
    """A formula from a file or from the user's encoder, which we may be unable to decode.

    `referee` is the solver that we ask about the puzzle itself, and that `check` uses.
    """

    def __init__(self, cnf: Cnf, stated: Stated, referee: Solver) -> None:
        self.cnf, self.stated, self.referee = cnf, stated, referee
        self.size = cnf.variables, cnf.clause_count
        self.instance: Instance | None = None  # None if we cannot tell what the variables mean
        self.why_undecoded = ""
        try:
            puzzle, numbering, box, variants = stated
            self.instance = read_instance(cnf, numbering, box, puzzle, variants, quietly=True)
        except InputError as error:
            self.why_undecoded = error.short

    def clauses(self) -> Iterator[Clause]:
        return self.cnf.clauses()

    def run(self, solver: Solver) -> Run:
        return run_cnf(self.cnf, solver)

    def meaning(self, result: Result, solver: Solver) -> Meaning:
        """Return what a result means, by the table in `trials.py`. Its model has been checked."""
        instance = self.instance
        if not instance and _has_a_sound_header(self.cnf):  # it is ours, but of another puzzle
            return "invalid", self.why_undecoded
        if result.verdict == "UNSAT":
            return NO_MODEL if self._puzzle_has_a_solution else ("unsolvable", None)
        answer = instance and answer_for(instance.var, instance.completed(result.model))
        if instance and answer and (answer.status == "solved" or instance.is_ours):
            return _meaning_of(answer)
        if self._puzzle_has_a_solution is False:
            return (
                "invalid",
                f"the formula has a model, but its puzzle has no solution; {CHECK_TIP}",
            )
        if not answer:
            return self._undecoded(self.why_undecoded)
        # The grid is no solution, but we may have misunderstood the variables. `check` can tell.
        verdict = self._verdict
        if verdict.status == "wrong" and self._may_be_numbered_otherwise:
            return self._undecoded(
                f"it is wrong if it is numbered {verdict.numbering}, but that is a guess"
            )
        if verdict.status == "wrong":
            causes = (f"check finds a cause: {fault.short}" for fault in verdict.faults)
            return "invalid", f"{answer.message}; {next(causes, CHECK_TIP)}"
        is_solved = verdict.var and answer_for(verdict.var, result.model).status == "solved"
        return ("solved", None) if is_solved else self._undecoded(verdict.short)

    def _undecoded(self, why: str) -> Meaning:
        """Return the outcome "satisfiable", with the reason and the options that may help."""
        tips = [] if self.stated.puzzle else ["name its puzzle with --puzzle"]
        tips += [] if self.stated.numbering else ["state a linear numbering with --numbering"]
        tips.append("test the encoder together with its decoder, by grade")
        tip = f"to have its grid checked, {listed(tips, joint='or')}"
        return "satisfiable", f"the formula has a model, which we cannot decode ({why}); {tip}"

    @cached_property
    def _verdict(self) -> Verdict:
        assert self.instance
        return judge(self.instance, self.referee)

    @cached_property
    def _may_be_numbered_otherwise(self) -> bool:
        """True if no givens confirm our numbering, and the formula has as many models as it should.

        A right encoder that counts the rows in an unusual order looks like that. One that forgets
        the givens does not, because it has too many models under any numbering.
        """
        instance = self.instance
        assert instance and instance.inferred
        if self.stated.numbering or (instance.inferred.is_confirmed and not instance.left_out):
            return False
        with suppress(SolverError):
            return has_a_plausible_model_count(instance, self.referee)
        return True

    @cached_property
    def _puzzle_has_a_solution(self) -> bool | None:
        """Whether the formula's puzzle has a solution, or None if we cannot find that out.

        We know the puzzle only if the user names it, or if `encode` wrote it into the file.
        """
        is_known = self.instance and not self.instance.is_guessed
        puzzle = self.instance.puzzle if self.instance and is_known else self.stated.puzzle
        return has_a_solution(puzzle, self.referee) if puzzle else None

    def solved_without_search(self) -> SolvedBy | None:
        if not (instance := self.instance):
            return None
        clauses = chain(self.cnf.clauses(), ([literal] for literal in instance.left_out))
        return solved_without_search(Trail(clauses), instance.var)


def _meaning_of(answer: Answer) -> Meaning:
    """Return the outcome for a decoded grid, which is a solution or else breaks a rule."""
    if answer.status == "solved":
        return "solved", None
    return "invalid", f"{answer.message}; {CHECK_TIP}"


def _has_a_sound_header(cnf: Cnf) -> bool:
    """Return True if the formula starts with our header, and that header can be read."""
    with suppress(InputError):
        return has_header(cnf) and bool(read_header(cnf))
    return False
