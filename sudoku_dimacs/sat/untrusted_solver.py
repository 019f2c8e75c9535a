"""Run a solver that we do not know, such as a student's own, and verify what it says.

We cannot know how such a program takes its formula or prints its answer. So we try the usual ways
to call it, and read its output with `lenient_result`. Then we check its model against the clauses,
or ask MiniSat to confirm its UNSAT.
"""

import errno
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..errors import InputError, SolverError, WrongAnswer, warn
from ..system.shell import filled_in, placeholders, quote
from ..text import Source
from .cnf import Cnf
from .dimacs import read_cnf
from .lenient_result import find_result
from .no_verdict import SolverOutputs, unknown_solvers_failure
from .result import Result
from .run import Run
from .solver import Solver

# For each program that has given a verdict, the arguments with which it did so.
_arguments_that_work: dict[str, list[str]] = {}
_warn_once = cache(warn)


@dataclass(frozen=True, kw_only=True)
class UntrustedSolver(Solver):
    """A solver whose every answer is verified.

    If its name contains that of a well-known solver, as my-minisat does, then `kind` is that
    solver's name, and the program gets that solver's arguments.
    """

    find_minisat: Callable[..., Solver]  # gives the solver that confirms an UNSAT
    is_a_command_line: bool = False  # then `path` is a line for the shell: "python3 dpll.py {cnf}"

    @property
    def name(self) -> str:
        """The name for messages: the whole command line, or else the program's file name."""
        return self.path if self.is_a_command_line else super().name

    def tuned(self) -> Solver:
        """Return this solver unchanged, because we do not know which options it takes."""
        return self

    def run_checked(self, cnf: Cnf) -> Run:
        """Solve a formula that was read from a file. Every run of this solver is checked anyway."""
        return self.run(cnf.text())

    def _solve_in(self, folder: Path) -> Run:
        """Solve the file formula.cnf in this folder, and verify the answer."""
        if self.kind:
            outputs = self._call(folder)
            run = self._read_leniently(outputs) if outputs.status == 0 else None
            run = run or self._read_run(outputs, folder)
        else:
            run = self._try_the_usual_arguments(folder)
        cnf = read_cnf(Source.of(folder / "formula.cnf"), quietly=True)
        if run.verdict == "SAT":
            self._check_model(run, cnf)
        else:
            self._confirm_unsat(cnf)
        return run

    def _try_the_usual_arguments(self, folder: Path) -> Run:
        """Run the program on `formula.cnf result`, and if that gives no verdict, on `formula.cnf`.

        Return the first run that has a verdict, and remember its arguments for later runs. Raise
        SolverError if no run has one. A command line with {cnf} or {result} in it gets no further
        arguments.
        """
        ways: list[list[str]] = [["{cnf}", "{result}"], ["{cnf}"]]
        if self.is_a_command_line and {"cnf", "result"}.intersection(placeholders(self.path)):
            ways = [[]]
        if self.path in _arguments_that_work:
            ways = [_arguments_that_work[self.path]]
        attempts = []
        for arguments in ways:
            outputs = self._execute(folder, self.options, arguments)
            if run := self._read_leniently(outputs):
                _arguments_that_work[self.path] = arguments
                return run
            attempts.append(outputs)
        raise unknown_solvers_failure(self.name, attempts)

    def _command(
        self, words: list[str], paths: dict[str, Path]
    ) -> tuple[list[str] | str, Path | None]:
        """Return the command to start, and the file for its standard input, or None for no file.

        That file is the formula, in case the program reads it from there. It is left out if we know
        that the program takes the formula as an argument.
        """
        command: list[str] | str = [self.path, *words]
        if self.is_a_command_line:
            command = " ".join([filled_in(self.path, paths), *map(quote, words)])
        takes_a_file = self.kind or "cnf" in placeholders(self.path)
        return command, None if takes_a_file else paths["cnf"]

    def _read_leniently(self, outputs: SolverOutputs) -> Run | None:
        """Look for SAT or UNSAT in all that the program wrote. Return None if there is neither."""
        result = self._result_in(outputs.result, outputs.printed) or self._result_in(outputs.errors)
        if not result or result.verdict == "INDET" or outputs.status < 0:
            return None
        return Run(result, str(result), outputs.seconds, outputs.printed)

    def _result_in(self, text: str, *more_texts: str) -> Result | None:
        """Find a result in these texts, among whatever else the program printed."""
        try:
            return find_result(f"{self.name}'s result", text, *more_texts)
        except InputError as error:
            raise SolverError(str(error), error.tip) from None

    def _confirm_unsat(self, cnf: Cnf) -> None:
        """Raise WrongAnswer if MiniSat finds a model. If MiniSat cannot be asked, only warn."""
        try:
            second_opinion = self.find_minisat(timeout=self.timeout).tuned().run_checked(cnf)
        except SolverError as error:
            _warn_once(f"{self.name}'s UNSAT is passed on unchecked: {error}")
            return
        if second_opinion.verdict == "SAT":
            raise WrongAnswer(f"{self.name} said UNSAT, but MiniSat finds a model of the formula")

    def _could_not_run(self, error: OSError) -> SolverError:
        """Return the error for a program that did not start, with a tip if it may be a script."""
        failure = super()._could_not_run(error)
        if error.errno in (errno.ENOEXEC, errno.ENOENT):
            failure.tip = f"name its interpreter too, as in --solver 'python3 {self.name}'"
        return failure
