"""Run MiniSat, or another well-known SAT solver, on a formula.

`Solver.run` does what you would do by hand:

1. It writes the formula to a file.
2. It starts `minisat formula.cnf result`, and waits.
3. It reads the result, and compares the verdict with the exit status.

`finding` turns a name such as "minisat" into a `Solver`. A program that we do not know, such as a
student's own solver, is run by `untrusted_solver`.
"""

import os
import re
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import InputError, OutOfTime, SolverError, WrongAnswer
from ..system.process import execute, scratch_folder
from ..system.shell import read_output
from ..text import quoted
from .cnf import Cnf
from .constraints import dimacs_line
from .no_verdict import EXPECTED_OUTPUT_TIP, SolverOutputs, its_end, known_solvers_failure
from .result import Result, parse_result
from .run import Run

TIMEOUT = 300.0  # seconds for one run, unless the user chooses another limit
EXIT_STATUS = {"SAT": 10, "UNSAT": 20}  # what SAT solvers agree to exit with

# The arguments of each solver that we know. With -v, a solver prints all of its statistics.
ARGUMENTS = {
    "cadical": ["-v", "{cnf}"],
    "cryptominisat": ["{cnf}"],
    "glucose-syrup": ["-model", "{cnf}"],  # the parallel Glucose; it writes no result file
    "glucose": ["{cnf}", "{result}"],
    "kissat": ["{cnf}"],
    "minisat": ["{cnf}", "{result}"],
    "picosat": ["-v", "{cnf}"],
}
# The arguments that make a solver also write a proof of UNSAT, as text.
PROOF_ARGUMENTS = {
    "cadical": ["-v", "--no-binary", "{cnf}", "{proof}"],
    "glucose": ["-certified", "-certified-output={proof}", "{cnf}", "{result}"],
    "kissat": ["--no-binary", "{cnf}", "{proof}"],
}
FAST_OPTIONS = ("-no-pre", "-verb=0")  # MiniSat's preprocessing costs a Sudoku more than it saves
AT_ONCE = 2.0  # seconds; a run that fails sooner may be repeated in another way

# The paths of the MiniSats that work only without FAST_OPTIONS, such as 2.0 and the `core` build.
_without_fast_options: set[str] = set()


@dataclass(frozen=True)
class Solver:
    """A solver's program, with the time limit and the options that each of its runs gets."""

    path: str
    kind: str | None  # the key of ARGUMENTS that says how to call it, if one does
    timeout: float = TIMEOUT
    options: tuple[str, ...] = ()
    writes_proofs: bool = False

    def run(self, formula: Iterable[str] | bytes) -> Run:
        """Solve a formula that is given as DIMACS text. Raise SolverError if there is no verdict.

        Each run has a new folder, so the result of an earlier run cannot be read by mistake.
        """
        try:
            with scratch_folder() as folder:
                pieces = [formula] if isinstance(formula, bytes) else map(str.encode, formula)
                with (folder / "formula.cnf").open("wb") as file:
                    file.writelines(pieces)
                return self._solve_in(folder)
        except OSError as error:
            raise self._could_not_run(error) from None

    def _solve_in(self, folder: Path) -> Run:
        """Solve the file formula.cnf in this folder."""
        return self._read_run(self._call(folder), folder)

    def _call(self, folder: Path) -> SolverOutputs:
        """Run the program on the folder's formula.cnf, with the arguments that its `kind` expects.

        If that gives no verdict at once, we try again where we know of a way that may help.
        """
        arguments = (PROOF_ARGUMENTS if self.writes_proofs else ARGUMENTS)[self.kind or ""]
        is_tuned = self.options == FAST_OPTIONS and self.path not in _without_fast_options
        options = () if self.options == FAST_OPTIONS and not is_tuned else self.options
        outputs = self._execute(folder, options, arguments)
        if outputs.status in EXIT_STATUS.values() or outputs.seconds > AT_ONCE:
            return outputs
        if self.kind == "glucose-syrup":
            return self._with_a_spare_clause(folder, arguments) or outputs
        if is_tuned:
            outputs = self._execute(folder, (), arguments)
            if outputs.status in EXIT_STATUS.values():
                _without_fast_options.add(self.path)
        return outputs

    def _with_a_spare_clause(self, folder: Path, arguments: Sequence[str]) -> SolverOutputs | None:
        """Solve the formula with one more clause "a or b", whose two variables are new.

        That keeps glucose-syrup from dividing by zero, which it does if no clause has two open
        literals, as for a full grid. The model is returned without a and b.
        """
        text = (folder / "formula.cnf").read_bytes().decode(errors="replace")
        if not (counts := re.match(r"p cnf ([0-9]{1,9}) ([0-9]{1,9})\n", text)):
            return None
        a, b = int(counts[1]) + 1, int(counts[1]) + 2
        padded = f"p cnf {b} {int(counts[2]) + 1}\n{a} {b} 0\n{text[counts.end() :]}"
        (folder / "formula.cnf").write_bytes(padded.encode())
        outputs = self._execute(folder, self.options, arguments)
        return outputs._replace(
            printed=re.sub(rf" -?{a} -?{b}(?= 0$)", "", outputs.printed, flags=re.M)
        )

    def _execute(
        self, folder: Path, options: Sequence[str], arguments: Sequence[str]
    ) -> SolverOutputs:
        """Start the program, wait for it, and return all that it wrote.

        In the arguments, {cnf}, {result} and {proof} stand for files in the folder.
        """
        paths = {"cnf": folder / "formula.cnf", "result": folder / "result"}
        words = [*options, *(each.format(**paths, proof=folder / "proof") for each in arguments)]
        command, standard_input = self._command(words, paths)
        output, errors = folder / "output", folder / "errors"
        start = time.perf_counter()
        status = execute(command, output, errors, self.timeout, standard_input)
        seconds = time.perf_counter() - start
        if status is None:
            cause = f"{self.name} ran out of time after {self.timeout:g} s"
            raise OutOfTime(cause, "raise --timeout")
        return SolverOutputs(status, seconds, *map(read_output, (paths["result"], output, errors)))

    def _command(
        self, words: list[str], paths: dict[str, Path]
    ) -> tuple[list[str] | str, Path | None]:
        """Return the command to start, and the file for its standard input, which here is None.

        `words` are the options and the arguments. `paths` has the files for {cnf} and {result},
        which only the subclass `UntrustedSolver` needs.
        """
        return [self.path, *words], None

    def _read_run(self, outputs: SolverOutputs, folder: Path) -> Run:
        """Return the `Run` that these outputs describe.

        Raise SolverError unless the result is complete, and agrees with the exit status. The status
        cannot be trusted alone: on a full disk, MiniSat exits with 10, for SAT, and writes no
        result.
        """
        status, log = outputs.status, outputs.printed
        if status not in EXIT_STATUS.values():
            raise known_solvers_failure(self.name, outputs, self.options in ((), FAST_OPTIONS))
        text = outputs.result or "".join(re.findall(r"^[sv] .*\n?", log, re.MULTILINE))
        if status == EXIT_STATUS["SAT"] and text and not text.startswith(("SAT", "s ", "UNSAT")):
            text = f"SAT\n{text}"  # Glucose writes only the literals
        result = self._result_in(text)
        if not result:
            raise SolverError(f"{self.name} wrote no result", "is the disk full?")
        if status != EXIT_STATUS.get(result.verdict):
            raise SolverError(f"{self.name}'s result does not match its exit status, {status}")
        if result.verdict == "SAT" and not result.is_closed:
            raise SolverError(f"{self.name}'s result is cut off before its 0")
        proof = read_output(folder / "proof") if self.writes_proofs else ""
        return Run(result, text, outputs.seconds, log, proof)

    def _result_in(self, text: str) -> Result | None:
        """Return the result in this text, or None if it has no verdict.

        A damaged result is the solver's fault and not the user's, so it raises SolverError.
        """
        try:
            return parse_result(f"{self.name}'s result", text)
        except InputError as error:
            raise SolverError(str(error), error.tip) from None

    def _could_not_run(self, error: OSError) -> SolverError:
        return SolverError(f"{self.path} could not be run: {error.strerror}")

    def run_checked(self, cnf: Cnf) -> Run:
        """Solve a formula that was read from a file, and check the model against every clause."""
        run = self.run(cnf.text())
        if run.verdict == "SAT":
            self._check_model(run, cnf)
        return run

    def _check_model(self, run: Run, cnf: Cnf) -> None:
        """Raise WrongAnswer if the run's model makes a clause of the formula false."""
        if number := cnf.false_clause(run.result.model):
            if not run.result.values:
                cause = f"{self.name} said SAT, but gave no model that we can read"
                raise SolverError(cause + its_end(run.log), EXPECTED_OUTPUT_TIP)
            clause = quoted(dimacs_line(cnf.clause(number)).strip(), 60)
            error = self.wrong_model_error(f"its model makes clause {number} false, {clause}")
            error.clause = number
            raise error

    def wrong_model_error(self, evidence: str) -> WrongAnswer:
        """Return the error "minisat said SAT, but ...", with the evidence in place of the dots."""
        return WrongAnswer(f"{self.name} said SAT, but {evidence}")

    @property
    def name(self) -> str:
        """The solver's name for messages, such as "minisat"."""
        return program_name(self.path)

    def tuned(self) -> "Solver":
        """Return this solver with options that make it faster on Sudoku. Only MiniSat gets any."""
        return replace(self, options=FAST_OPTIONS) if self.kind == "minisat" else self

    def with_timeout_at_most(self, seconds: float) -> "Solver":
        """Return this solver with this time limit, unless its own limit is shorter."""
        return replace(self, timeout=min(self.timeout, seconds))

    def asked_for_proofs(self) -> "Solver":
        """Return this solver set to write a proof of each UNSAT, if it is able to."""
        return replace(self, writes_proofs=self.kind in PROOF_ARGUMENTS)


def program_name(path: str) -> str:
    """Return the last part of a program's path, without the .exe that it has on Windows."""
    name = os.path.basename(path)
    return re.sub(r"(?i)\.exe$", "", name) if os.name == "nt" else name
