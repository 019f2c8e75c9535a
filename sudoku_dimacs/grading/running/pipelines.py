"""Run the *pipeline* that a teacher would type, and keep what each of its stages wrote.

The stages are the student's encoder, our solver on the very bytes that the encoder wrote, and the
student's decoder on our solver's result.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import FormulaRefused, InputError, OutOfTime, SolverError
from ...sat.encoder_output import formula_in
from ...sat.result import Result
from ...sat.solver import Solver
from ...sudoku.layouts import as_text
from ...system.program_run import ProgramRun
from ...system.shell import placeholders
from .. import repeating
from ..assignment import Assignment, Part
from ..problems import Problem
from ..records import Pipeline
from ..samples import Sample
from .workspace import GradingWorkspace


class DecoderInput(NamedTuple):
    """What a decoder is given besides the puzzle."""

    result: Result
    cnf: bytes  # the formula that the result belongs to
    making_it: str  # a command line that writes that formula
    is_its_encoders: bool  # True if the student's encoder wrote the formula
    is_real: bool = False  # True if the result is the one that our solver gives for the formula


def with_its_encoders_formula(pipeline: Pipeline, result: Result) -> DecoderInput:
    """Return a decoder's input: this result, and the formula exactly as the encoder wrote it."""
    assert pipeline.encoded
    written, making_it = pipeline.encoded.written, pipeline.encoded.command
    return DecoderInput(result, written, making_it, True, is_real=result == pipeline.result)


@dataclass
class PartRunner:
    """Runs the programs of one part of an assignment, each with the first of its commands."""

    assignment: Assignment
    part: Part
    workspace: GradingWorkspace
    solver: Solver  # our own
    _last_encoded: Sample | None = None

    def pipeline(self, sample: Sample) -> Pipeline:
        """Run the encoder, our solver and the decoder on one puzzle, and return what each did.

        We stop at a stage that is missing or gives nothing to go on with. A result with the wrong
        verdict, such as UNSAT for a solvable puzzle, is not decoded, because no decoder could be
        right on it.
        """
        if not self.part.encoder:
            return Pipeline(sample)
        pipeline = self.encode_and_solve(sample)
        if not (self.part.decoder and pipeline.result and pipeline.has_the_right_verdict):
            return pipeline
        given = with_its_encoders_formula(pipeline, pipeline.result)
        return pipeline._replace(decoded=self.decode(sample, given))

    def encode_and_solve(self, sample: Sample) -> Pipeline:
        """Run the encoder, and then our solver on its formula, and return what both did.

        If the encoder's output is not valid DIMACS, we still solve the clauses that we can find in
        it. That gives the decoder a result to work on, so that the encoder's bug does not cost the
        decoder its points.
        """
        encoded = self.encode(sample)
        pipeline = Pipeline(sample, encoded, *formula_in(encoded))
        if not pipeline.cnf:
            return pipeline
        try:
            if not pipeline.bad_formula:
                try:
                    return pipeline._replace(result=self.solver.run(encoded.written).result)
                except (FormulaRefused, InputError) as refusal:
                    pipeline = self._refused(pipeline, encoded, refusal)
            assert pipeline.cnf
            return pipeline._replace(result=self.solver.run(pipeline.cnf.text()).result)
        except SolverError as error:
            has_failed = not isinstance(error, OutOfTime)
            return pipeline._replace(no_result=str(error), has_solver_failed=has_failed)

    def _refused(self, pipeline: Pipeline, encoded: ProgramRun, refusal: Exception) -> Pipeline:
        """Return the pipeline with the note that our solver could not parse the formula."""
        name, said = self.solver.name, re.sub(r"\S*formula\.cnf", "its formula", str(refusal))
        encoded = encoded._replace(command=f"{encoded.command} && {repeating.refusing(name)}")
        return pipeline._replace(encoded=encoded, bad_formula=f"{name} refuses it: {said}")

    def encode(self, sample: Sample) -> ProgramRun:
        """Run the encoder on the puzzle."""
        self._last_encoded, text = sample, self._puzzle_text(sample)
        inputs, writing = {"puzzle": text.encode()}, repeating.writing("puzzle", text)
        return self.workspace.run_program("encoder", self.part.encoder[0], inputs, writing)

    def decode(self, sample: Sample, given: DecoderInput, form: str | None = None) -> ProgramRun:
        """Run the decoder on the result in `given`, which belongs to this sample's puzzle.

        The result is written in the format `form`, "minisat" or "competition". By default, that is
        the one that the assignment asks for.

        An encoder may leave a file for its decoder. So if the encoder's last run was on another
        puzzle, we first run the encoder on this puzzle again.
        """
        if given.is_its_encoders and self._last_encoded != sample:
            self.encode(sample)
        command, puzzle = self.part.decoder[0], self._puzzle_text(sample)
        is_minisats = (form or self.assignment.result) == "minisat"
        result = str(given.result) if is_minisats else given.result.in_competition_form()
        needs_the_formula = given.is_its_encoders or "cnf" in placeholders(command)
        steps = [given.making_it] if needs_the_formula else []
        if "puzzle" in placeholders(command) and not given.is_its_encoders:
            steps.append(repeating.writing("puzzle", puzzle))
        can_be_solved = given.is_real and is_minisats
        steps.append(repeating.solving() if can_be_solved else repeating.writing("result", result))
        inputs = {"result": result.encode(), "cnf": given.cnf, "puzzle": puzzle.encode()}
        return self.workspace.run_program("decoder", command, inputs, " && ".join(steps))

    def solve_whole(self, sample: Sample) -> ProgramRun:
        """Run the program that goes from a puzzle to its solution in one piece."""
        text = self._puzzle_text(sample)
        inputs, writing = {"puzzle": text.encode()}, repeating.writing("puzzle", text)
        return self.workspace.run_program("program", self.part.program[0], inputs, writing)

    def solve_formula(self, problem: Problem) -> ProgramRun:
        """Run the student's own SAT solver on one test formula, and record that run."""
        text = problem.text
        writing = problem.command or repeating.writing("cnf", text)
        inputs = {"cnf": text.encode()}
        return self.workspace.run_program("own-solver", self.part.own_solver[0], inputs, writing)

    def _puzzle_text(self, sample: Sample) -> str:
        return as_text(sample.puzzle, *(sample.other_spelling or self.assignment.spelling))
