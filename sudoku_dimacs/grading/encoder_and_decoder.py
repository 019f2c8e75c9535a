"""Test an encoder and a decoder on one size, each by itself wherever the numbering can be read."""

from collections.abc import Set
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..checking.judge import MOST_CHECKED
from ..checking.verdict import Verdict
from ..encoding.formula import Formula
from ..encoding.linear_numbering import Linear, linear, textbook
from ..encoding.numbering import Numbering
from ..encoding.recipe import Recipe
from ..errors import InputError, UnknownNumbering
from ..sat.cnf import Cnf, with_problem_line
from ..sat.constraints import line
from ..sat.dimacs import read_cnf
from ..sat.result import Result
from ..sat.shell import quote
from ..sat.solver import Solver
from ..solving.counting import models
from ..solving.one_puzzle import without_comments
from ..sudoku.board import Grid
from ..text import Source, listed
from . import repeating
from .assignment import Assignment, Part
from .formulas import FormulaJudge, linear_of, unturned
from .marks import Test
from .printed_grids import fault_of_refusal, fault_of_solution
from .samples import Sample, as_text
from .workspace import Workspace

MODELS = 4  # of each formula, where its numbering cannot be read


class Solved(NamedTuple):
    """A right formula and a result of it, for a decoder."""

    cnf: str
    result: str
    command: str  # that makes both again


class EncoderAndDecoder:
    """It learns from one puzzle to the next how the two programs number their variables."""

    def __init__(
        self, assignment: Assignment, part: Part, n: int, workspace: Workspace, solver: Solver
    ) -> None:
        self.assignment, self.part = assignment, part
        self.workspace, self.solver = workspace, solver
        self.judge = FormulaJudge(linear(part.numbering, n) if part.numbering else None, solver)
        self.guess: Recipe | None = None  # how its last formula was numbered, right or wrong
        self.understood: Recipe | None = None  # what the decoder has been seen to read
        self.warnings: list[str] = []

    def _puzzle_text(self, sample: Sample) -> str:
        return as_text(sample.puzzle, self.assignment.layout, self.assignment.blank)

    def _encoding_again(self, sample: Sample) -> str:
        writing = repeating.writing("puzzle", self._puzzle_text(sample))
        return f"{writing} && {repeating.running('encoder', self.part.encoder or '')}"

    def _solving_again(self, sample: Sample) -> str:
        return f"{self._encoding_again(sample)} && {repeating.solving()}"

    def test_encoder(self, sample: Sample, test: Test) -> tuple[Cnf, Verdict] | None:
        """Its formula is returned if it is right, or if its numbering cannot be read."""
        stated = self.judge.numbering and str(self.judge.numbering)
        checking = repeating.checking(sample.puzzle, stated)
        test.command = f"{self._encoding_again(sample)} && {checking}"
        inputs = {"puzzle": self._puzzle_text(sample)}
        outcome = self.workspace.run(test, self.part.encoder or "", inputs)
        if outcome.has_crashed or not outcome.output.strip():
            test.ends("failed", outcome.complaint or "it wrote no formula")
            return None
        try:
            cnf = read_cnf(Source("its formula", outcome.output.encode()), quietly=True)
        except InputError as error:
            test.ends("failed", outcome.complaint or f"its output is not DIMACS: {error.short}")
            return None
        verdict = self.judge.verdict(cnf, sample.puzzle)
        if verdict.var and sample.puzzle.given_cells:
            self.guess = _recipe(linear_of(verdict))
        if isinstance(verdict.error, UnknownNumbering):
            return cnf, verdict
        self._conclude(test, sample, verdict, cnf)
        return (cnf, verdict) if verdict.status == "correct" else None

    def _conclude(self, test: Test, sample: Sample, verdict: Verdict, cnf: Cnf) -> None:
        wanted = self.part.encoding
        has_whole_rules = verdict.rules_are_right or not sample.puzzle.given_cells
        self.warnings += (f.message for f in verdict.faults if f.kind in ("p-line", "turned"))
        if verdict.status == "wrong":
            test.ends("failed", verdict.faults[0].message if verdict.faults else "it is wrong")
        elif verdict.status == "undecided" or cnf.clause_count > MOST_CHECKED:
            test.ends("undecided", verdict.short)
        elif verdict.status == "invalid":
            test.ends("failed", verdict.short)
        elif wanted and has_whole_rules and verdict.encoding != wanted:
            cause = f"it is right, but not just the {wanted} encoding: {verdict.message}"
            test.ends("failed", cause)
        else:
            test.ends("passed")

    def test_decoder(
        self, sample: Sample, test: Test, encoder: Test | None, own: tuple[Cnf, Verdict] | None
    ) -> None:
        """On the encoder's own formula if that is right, and else on ours."""
        if not own or not own[1].var or not encoder:
            return self._test_on_ours(sample, test, self._numberings(sample))
        cnf, var = own[0], own[1].var
        text, result = "".join(cnf.text()), "UNSAT\n"
        if sample.solution:  # with the solution as unit clauses, the solver has no search to do
            units = [line([x]) for x in _true_in(sample.solution, var)]
            clauses = text.partition("\n")[2]
            result = str(self.solver.run(with_problem_line(cnf.variables, clauses, *units)).result)
        self._decode(sample, test, Solved(text, result, self._solving_again(sample)))

        # Numbering column by column is no bug, unless the decoder shows that it was not meant.
        if test.status == "failed" and any(fault.kind == "turned" for fault in own[1].faults):
            straight = unturned(var.linear, var.board.size)
            if self._decode(sample, second := replace(test), self._ours(sample, _recipe(straight))):
                self.judge, self.warnings = FormulaJudge(straight, self.solver), []
                self.test_encoder(sample, encoder)
                test.ends(second.status)
        return None

    def _numberings(self, sample: Sample) -> list[Recipe]:
        """Those that a good decoder could have been written for, from the likeliest on."""
        if self.judge.numbering or self.understood:
            return [self.understood or _recipe(self.judge.numbering)]
        names = ("cell", *textbook(sample.puzzle.board.size))
        usual = [Recipe("extended", numbering=name) for name in names]
        return list(dict.fromkeys([self.guess, *usual] if self.guess else usual))

    def _test_on_ours(self, sample: Sample, test: Test, recipes: list[Recipe]) -> None:
        for at, recipe in enumerate(recipes if sample.solution else recipes[:1]):
            if self._decode(sample, replace(test) if at else test, self._ours(sample, recipe)):
                if sample.solution and sample.puzzle.given_cells:
                    self.understood = recipe
                test.ends("passed")
                return
            if self.part.decoder in self.workspace.late:
                return
        if len(recipes) > 1 and not self.guess and sample.solution:
            tried = f"it reads none of the numberings {listed(each.numbering for each in recipes)}"
            if self.part.encoder:
                test.ends("skipped", f"its encoder shows no numbering, and {tried}")
            else:
                test.message = f"{tried}; under cell, {test.message}"

    def _ours(self, sample: Sample, recipe: Recipe) -> Solved:
        formula, result = Formula(sample.puzzle, recipe), "UNSAT\n"
        if sample.solution:
            true = frozenset(_true_in(sample.solution, formula.var))
            result = str(Result("SAT", true, formula.variables))
        options = f"--numbering {quote(recipe.numbering)}"
        if recipe.encoding == "reduced":
            options = "--encoding reduced"
        steps = [repeating.encoding(sample.puzzle, options), repeating.solving()]
        if "{puzzle}" in (self.part.decoder or ""):
            steps.append(repeating.writing("puzzle", self._puzzle_text(sample)))
        return Solved("".join(without_comments(formula)), result, " && ".join(steps))

    def _decode(self, sample: Sample, test: Test, solved: Solved) -> bool:
        command = self.part.decoder or ""
        test.command = f"{solved.command} && {repeating.running('decoder', command)}"
        inputs = {"result": solved.result, "cnf": solved.cnf, "puzzle": self._puzzle_text(sample)}
        outcome = self.workspace.run(test, command, inputs)
        if outcome.has_crashed or (outcome.complaint and not (test.output or "").strip()):
            fault = outcome.complaint
        elif sample.solution:
            fault = fault_of_solution(outcome.output, sample.puzzle)
        else:
            fault = fault_of_refusal(outcome.output, sample.puzzle)
        return test.ends("failed" if fault else "passed", fault).status == "passed"

    def test_together(self, sample: Sample, cnf: Cnf, encoder: Test, decoder: Test | None) -> None:
        """With no numbering, only the decoder can say what a model means. That proves nothing."""
        text, results = "".join(cnf.text()), _some_results(cnf, self.solver)
        if bool(results) != bool(sample.solution):
            model, solution = ("a", "no") if results else ("no", "a")
            cause = f"its formula has {model} model, and the puzzle has {solution} solution"
            encoder.ends("failed", cause)
            if decoder:
                self._test_on_ours(sample, decoder, self._numberings(sample))
        elif not decoder:
            cause = "its numbering cannot be read, so it can be tested only with its decoder"
            encoder.ends("undecided", cause)
        else:
            again = self._solving_again(sample)
            cases = [Solved(text, result, again) for result in results or ["UNSAT\n"]]
            is_decoded = all(self._decode(sample, decoder, case) for case in cases)
            if is_decoded or not results:
                encoder.ends("passed", proved=False)
            else:
                self._blame(sample, encoder, decoder)
            decoder.proved = False

    def _blame(self, sample: Sample, encoder: Test, decoder: Test) -> None:
        """A decoder that reads a usual numbering is not at fault."""
        cause, alone = f"through MiniSat and the decoder, {decoder.message}", replace(decoder)
        self._test_on_ours(sample, alone, self._numberings(sample))
        if alone.status == "passed":
            decoder.ends("passed")
        else:
            cause += ". With no numbering to read, either program may be at fault"
            decoder.message = cause
        encoder.ends("failed", cause, proved=False)


def _recipe(numbering: Linear | None) -> Recipe:
    return Recipe.extended(numbering, 4) if numbering else Recipe("reduced")


def _true_in(solution: Grid, var: Numbering) -> list[int]:
    return [x for x, cell, digit in var.candidates() if solution[cell] == digit]


def _some_results(cnf: Cnf, solver: Solver) -> list[str]:
    """A few different models, as MiniSat writes them."""
    used = sorted(set(map(abs, cnf.literals)) - {0})

    def ruling_out(model: Set[int]) -> list[int]:
        return [-x if x in model else x for x in used]

    clauses = "".join(cnf.text()).partition("\n")[2]
    found = islice(models(clauses, cnf.variables, ruling_out, solver), MODELS)
    return [str(Result("SAT", frozenset(model), cnf.variables)) for model in found]
