"""Step 1: run the chain that a teacher would type, and keep what each of its links wrote.

The chain is the encoder, then the real solver on the very bytes that it wrote, then the decoder.
"""

import re
from collections.abc import Iterable, Iterator, Set
from contextlib import suppress
from typing import NamedTuple

from ...errors import InputError, OutOfTime, SolverError, WrongAnswer
from ...sat.cnf import Cnf, with_problem_line
from ...sat.constraints import dimacs_line
from ...sat.dimacs import read_cnf
from ...sat.result import Result
from ...sat.solver import Solver
from ...system.shell import placeholders
from ...text import Source
from .. import repeating
from ..assignment import Assignment, Part
from ..judging.printed_grids import keeps_the_givens, solutions_in
from ..marks import Judgement
from ..samples import Sample, as_text
from .workspace import Attempt, Workspace

MOST_MODELS = 24  # of a formula that only its decoder can judge
CLAUSE_LINE = re.compile(r"^[ \t]*(?:-?[0-9]+[ \t]+)+0[ \t]*$", re.MULTILINE)


class Chain(NamedTuple):
    """One puzzle's way through the encoder and the solver."""

    sample: Sample
    encoded: Attempt | None = None  # None if the part has no encoder
    cnf: Cnf | None = None  # its clauses, even if they stand among lines that no solver takes
    broken: Judgement | None = None  # why the chain ends before the solver's verdict
    result: Result | None = None  # the solver's, of those clauses
    no_result: str | None = None  # why the solver, through no fault of the encoder's, has none

    @property
    def right_result(self) -> Result | None:
        """Its result, if that is SAT just where the puzzle has a solution."""
        return self.result if self.result and self.result.verdict == self.sample.verdict else None


class Handover(NamedTuple):
    """What a decoder is given."""

    result: Result
    cnf: bytes
    again: str  # the command line that makes the formula
    is_its_own: bool  # the formula is its encoder's
    is_real: bool = False  # the result is the one that the solver gives


class Programs:
    """A part's encoder and decoder."""

    def __init__(
        self, assignment: Assignment, part: Part, workspace: Workspace, solver: Solver
    ) -> None:
        self.assignment, self.part = assignment, part
        self.workspace, self.solver = workspace, solver
        self._decoded: dict[tuple[Sample, Handover], Attempt] = {}
        self._last_encoded: Sample | None = None

    def run(self, sample: Sample) -> Chain:
        """The decoder runs at once, as its encoder may have left it a file."""
        chain = self.solved(sample, self.encode(sample)) if self.part.encoder else Chain(sample)
        self.decoded(chain)
        return chain

    def puzzle_text(self, sample: Sample) -> str:
        layout, blank = sample.other_spelling or (self.assignment.layout, self.assignment.blank)
        return as_text(sample.puzzle, layout, blank)

    def encode(self, sample: Sample) -> Attempt:
        self._last_encoded, text = sample, self.puzzle_text(sample)
        inputs, writing = {"puzzle": text.encode()}, repeating.writing("puzzle", text)
        return self.workspace.run("encoder", self.part.encoder or "", inputs, writing)

    def solved(self, sample: Sample, encoded: Attempt) -> Chain:
        """If the solver fails on its bytes, and not on a clean copy, it has refused them."""
        cnf, broken = _formula_of(encoded)
        if not cnf:
            return Chain(sample, encoded, None, broken)
        try:
            result, refusal = (None, "") if broken else self._on_the_very_bytes(encoded)
            result = result or self.solver.run(cnf.text()).result
        except SolverError as error:
            return Chain(sample, encoded, cnf, broken, no_result=str(error))
        if refusal:
            again = f"{encoded.again} && {repeating.refusing(self.solver.name)}"
            cause = f"{self.solver.name} refuses it: {refusal}"
            broken = encoded._replace(again=again).fails(cause)
        return Chain(sample, encoded, cnf, broken, result)

    def _on_the_very_bytes(self, encoded: Attempt) -> tuple[Result | None, str]:
        try:
            return self.solver.run(encoded.written).result, ""
        except (OutOfTime, WrongAnswer):
            raise
        except (SolverError, InputError) as error:
            return None, re.sub(r"\S*formula\.cnf", "its formula", str(error))

    def decoded(self, chain: Chain) -> Attempt | None:
        """The chain's last link. A result with the wrong verdict is not worth decoding."""
        if self.part.decoder and chain.right_result:
            return self.decode(chain.sample, own_handover(chain, chain.right_result))
        return None

    def carry_the_givens(self, chains: Iterable[Chain]) -> bool:
        """Whether they come out at the chain's end. If the decoder can copy them, in solutions."""
        with_givens = (c for c in chains if c.sample.solution and c.sample.puzzle.given_cells)
        ends = [(self.decoded(chain), chain.sample.puzzle) for chain in with_givens]
        if ends and "puzzle" in placeholders(self.part.decoder or ""):
            return all(end and any(solutions_in(end.output, puzzle)) for end, puzzle in ends)
        return any(end and keeps_the_givens(end.output, puzzle) for end, puzzle in ends)

    def decode(self, sample: Sample, handover: Handover) -> Attempt:
        if (sample, handover) not in self._decoded:
            if handover.is_its_own and self._last_encoded != sample:
                self.encode(sample)  # for the file that it may leave
            self._decoded[sample, handover] = self._run_decoder(self.puzzle_text(sample), handover)
        return self._decoded[sample, handover]

    def _run_decoder(self, puzzle: str, handover: Handover) -> Attempt:
        command, is_minisats = self.part.decoder or "", self.assignment.result == "minisat"
        result = str(handover.result) if is_minisats else handover.result.in_competition_form()
        needs_cnf = handover.is_its_own or "cnf" in placeholders(command)
        steps = [handover.again] if needs_cnf else []
        if "puzzle" in placeholders(command) and not handover.is_its_own:
            steps.append(repeating.writing("puzzle", puzzle))
        is_solved = handover.is_real and is_minisats
        steps.append(repeating.solving() if is_solved else repeating.writing("result", result))
        inputs = {"result": result.encode(), "cnf": handover.cnf, "puzzle": puzzle.encode()}
        return self.workspace.run("decoder", command, inputs, " && ".join(steps))

    def decode_many(self, sample: Sample) -> Iterator[Attempt]:
        """The decoder on several models. The chain is run anew: its numbering may be random."""
        chain = self.run(sample)
        if chain.cnf and chain.result and (first := self.decoded(chain)):
            yield first
            for model in _other_models(chain.cnf, chain.result.model, self.solver):
                yield self.decode(sample, model_handover(chain, model, chain.cnf.variables))


def own_handover(chain: Chain, result: Result) -> Handover:
    """With the encoder's own file, comments and all."""
    assert chain.encoded
    written, again = chain.encoded.written, chain.encoded.again
    return Handover(result, written, again, is_its_own=True, is_real=result == chain.result)


def model_handover(chain: Chain, model: Set[int], variables: int) -> Handover:
    return own_handover(chain, Result("SAT", frozenset(model), variables))


def _formula_of(encoded: Attempt) -> tuple[Cnf | None, Judgement | None]:
    if encoded.is_void or not encoded.output.strip():
        return None, encoded.fails(encoded.complaint or "it wrote no formula")
    try:
        cnf = _read(encoded.output)
    except InputError as error:
        broken = encoded.fails(encoded.complaint or f"its output is not DIMACS: {error.short}")
        with suppress(InputError):
            return _read("\n".join(CLAUSE_LINE.findall(encoded.output))), broken
        return None, broken
    unread = (fault.message for fault in cnf.faults if fault.kind == "unread-p-line")
    return cnf, next(map(encoded.fails, unread), None)


def _read(text: str) -> Cnf:
    return read_cnf(Source("its formula", text.encode()), quietly=True)


def _other_models(cnf: Cnf, first: Set[int], solver: Solver) -> Iterator[Set[int]]:
    """In each, a variable is false that was true so far. So a forgotten given shows in one."""
    always_true, clauses = set(first), cnf.clause_text
    for _ in range(MOST_MODELS - 1):
        one_is_false = dimacs_line([-variable for variable in sorted(always_true)])
        result = solver.run(with_problem_line(cnf.variables, clauses, one_is_false)).result
        if result.verdict != "SAT":
            return
        yield result.model
        always_true &= result.model
