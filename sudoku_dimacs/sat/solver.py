"""Find a SAT solver and run it on a formula. One that we do not know is believed in nothing."""

import errno
import os
import re
import shutil
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from ..errors import InputError, OutOfTime, SolverError, WrongAnswer, warn
from ..system.process import execute, scratch_folder
from ..system.shell import filled_in, placeholders, quote, read_output
from ..text import Source, quoted
from .cnf import Cnf
from .constraints import dimacs_line
from .no_verdict import SolverOutputs, known_solvers_failure, unknown_solvers_failure
from .result import EXPECTED_OUTPUT_TIP, Result, find_result
from .run import Run

TIMEOUT = 300.0
EXIT_STATUS = {"SAT": 10, "UNSAT": 20}

# How each known solver is called. The options make it print all of its statistics.
ARGUMENTS = {
    "cadical": ["-v", "{cnf}"],
    "cryptominisat": ["{cnf}"],
    "glucose": ["{cnf}", "{result}"],
    "kissat": ["{cnf}"],
    "minisat": ["{cnf}", "{result}"],
    "picosat": ["-v", "{cnf}"],
}
PROOF_ARGUMENTS = {  # for a proof in text
    "cadical": ["-v", "--no-binary", "{cnf}", "{proof}"],
    "glucose": ["-certified", "-certified-output={proof}", "{cnf}", "{result}"],
    "kissat": ["--no-binary", "{cnf}", "{proof}"],
}
AS_INSTALLED = r"[-_.0-9]*(core|simp|static|release|syrup)?(\.exe)?"  # what may follow the name
SCRIPTS = (".py", ".jar", ".js", ".pl", ".rb")
TUNING = ("-no-pre", "-verb=0")

_without_preprocessor: set[str] = set()  # the MiniSats that turned out to be the `core` build
_way_that_works: dict[str, list[str]] = {}  # the arguments of each unknown solver that has answered


@dataclass(frozen=True)
class Solver:
    path: str  # or a line for the shell
    timeout: float = TIMEOUT
    options: tuple[str, ...] = ()
    is_a_command_line: bool = False
    writes_proofs: bool = False

    @property
    def name(self) -> str:
        if self.is_a_command_line:
            return self.path
        name = os.path.basename(self.path)
        return re.sub(r"(?i)\.exe$", "", name) if os.name == "nt" else name

    @property
    def kind(self) -> str | None:
        """Which known solver this is called like, going by its name."""
        if self.is_a_command_line or self.name.endswith(SCRIPTS):
            return None
        return next((kind for kind in ARGUMENTS if kind in self.name.lower()), None)

    @property
    def is_known(self) -> bool:
        """minisat2 is, and my-minisat is only called like it."""
        return bool(self.kind and re.fullmatch(self.kind + AS_INSTALLED, self.name.lower()))

    def tuned(self) -> "Solver":
        """This solver set for speed: MiniSat's preprocessing costs a Sudoku more than it saves."""
        return replace(self, options=TUNING) if self.kind == "minisat" and self.is_known else self

    def with_timeout_at_most(self, seconds: float) -> "Solver":
        """With this time limit, unless its own is shorter."""
        return replace(self, timeout=min(self.timeout, seconds))

    def asked_for_proofs(self) -> "Solver":
        return replace(self, writes_proofs=self.kind in PROOF_ARGUMENTS)

    def run(self, formula: Iterable[str] | bytes) -> Run:
        """Solve this DIMACS text. Each run has a new folder, so no old result can be in it."""
        try:
            with scratch_folder() as folder:
                pieces = [formula] if isinstance(formula, bytes) else map(str.encode, formula)
                with (folder / "formula.cnf").open("wb") as file:
                    file.writelines(pieces)
                run = self._as_known(folder) if self.kind else self._as_unknown(folder)
                if not self.is_known:
                    self._verify(run.result, folder / "formula.cnf")
                return run
        except OSError as error:
            is_a_script = error.errno in (errno.ENOEXEC, errno.ENOENT) and not self.is_known
            tip = f"name its interpreter too, as in --solver 'python3 {self.name}'"
            cause = f"{self.path} could not be run: {error.strerror}"
            raise SolverError(cause, tip if is_a_script else None) from None

    def run_checked(self, cnf: Cnf) -> Run:
        """Solve a formula from a file, and check a model against each of its clauses."""
        run = self.run(cnf.text())
        if run.verdict == "SAT" and self.is_known:
            self._check_model(run.result, cnf)
        return run

    def wrong_model_error(self, evidence: str) -> WrongAnswer:
        return WrongAnswer(f"{self.name} said SAT, but {evidence}")

    def _check_model(self, result: Result, cnf: Cnf) -> None:
        if number := cnf.false_clause(result.model):
            if not result.values:
                raise SolverError(f"{self.name} said SAT, but gave no model", EXPECTED_OUTPUT_TIP)
            clause = quoted(dimacs_line(cnf.clause(number)).strip(), 60)
            error = self.wrong_model_error(f"its model makes clause {number} false, {clause}")
            error.clause = number
            raise error

    def _verify(self, result: Result, formula: Path) -> None:
        """A model is checked, and UNSAT is put to MiniSat."""
        from .dimacs import read_cnf

        cnf = read_cnf(Source.of(formula), quietly=True)
        if result.verdict == "SAT":
            return self._check_model(result, cnf)
        try:
            second = find_solver(timeout=self.timeout).tuned().run_checked(cnf)
        except SolverError as error:
            return _warn_once(f"{self.name}'s UNSAT is passed on unchecked: {error}")
        if second.verdict == "SAT":
            raise WrongAnswer(f"{self.name} said UNSAT, but MiniSat finds a model of the formula")
        return None

    def _as_known(self, folder: Path) -> Run:
        """Its result and its exit status must agree."""
        is_core = self.options == TUNING and self.path in _without_preprocessor
        options = TUNING[1:] if is_core else self.options
        arguments = PROOF_ARGUMENTS if self.writes_proofs else ARGUMENTS
        outputs = self._execute(folder, options, arguments[self.kind or ""])
        status, seconds, written, log, errors = outputs
        if status == 1 and options == TUNING and "Unknown flag" in errors:
            _without_preprocessor.add(self.path)
            return self._as_known(folder)
        if status == 0 and not self.is_known and (run := self._lenient(outputs)):
            return run
        text = written or "".join(re.findall(r"^[sv] .*\n?", log, re.MULTILINE))
        if status == 10 and not text.startswith(("SAT", "s ", "UNSAT")) and text:
            text = f"SAT\n{text}"  # Glucose writes only the literals
        if status not in EXIT_STATUS.values():
            raise known_solvers_failure(self.name, outputs, self.options in ((), TUNING))
        if not (result := self._result_in(text)):
            raise SolverError(f"{self.name} wrote no result", "is the disk full?")
        if status != EXIT_STATUS.get(result.verdict):
            raise SolverError(f"{self.name}'s result does not match its exit status, {status}")
        if result.verdict == "SAT" and not result.is_closed:
            raise SolverError(f"{self.name}'s result is cut off before its 0")
        proof = read_output(folder / "proof") if self.writes_proofs else ""
        return Run(result, text, seconds, log, proof)

    def _as_unknown(self, folder: Path) -> Run:
        """Without placeholders, it is called as MiniSat is, and then with the formula alone."""
        ways: list[list[str]] = [["{cnf}", "{result}"], ["{cnf}"]]
        if self.is_a_command_line and {"cnf", "result"}.intersection(placeholders(self.path)):
            ways = [[]]
        attempts = []
        for way in [_way_that_works[self.path]] if self.path in _way_that_works else ways:
            outputs = self._execute(folder, self.options, way)
            if run := self._lenient(outputs):
                _way_that_works[self.path] = way
                return run
            attempts.append(outputs)
        raise unknown_solvers_failure(self.name, attempts)

    def _lenient(self, outputs: SolverOutputs) -> Run | None:
        result = self._result_in(outputs.result, outputs.printed) or self._result_in(outputs.errors)
        if not result or result.verdict == "INDET" or outputs.status < 0:
            return None
        return Run(result, str(result), outputs.seconds, outputs.printed)

    def _result_in(self, *texts: str) -> Result | None:
        try:
            return find_result(f"{self.name}'s result", *texts)
        except InputError as error:
            raise SolverError(str(error), error.tip) from None

    def _execute(
        self, folder: Path, options: Sequence[str], arguments: Sequence[str]
    ) -> SolverOutputs:
        paths = {"cnf": folder / "formula.cnf", "result": folder / "result"}
        output, errors = folder / "output", folder / "errors"
        words = [*options, *(each.format(**paths, proof=folder / "proof") for each in arguments)]
        command: str | list[str] = [self.path, *words]
        if self.is_a_command_line:
            command = " ".join([filled_in(self.path, paths), *map(quote, words)])
        given = None if self.kind or "cnf" in placeholders(self.path) else paths["cnf"]
        start = time.perf_counter()
        status = execute(command, output, errors, self.timeout, given)
        seconds = time.perf_counter() - start
        if status is None:
            cause = f"{self.name} ran out of time after {self.timeout:g} s"
            raise OutOfTime(cause, "raise --timeout")
        return SolverOutputs(status, seconds, *map(read_output, (paths["result"], output, errors)))


_warn_once = cache(warn)


def find_solver(name: str = "minisat", timeout: float = TIMEOUT) -> Solver:
    """The solver of this name on PATH or beside the running Python, this file, or this command."""
    if not timeout > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {timeout:g}")
    for folder in (None, os.path.dirname(sys.executable)):
        if path := shutil.which(name, path=folder):
            return Solver(os.path.abspath(path), timeout)
    if os.path.isfile(name) and (path := shutil.which(os.path.abspath(name))):
        return Solver(path, timeout)
    if os.path.exists(name):
        tip = f"use chmod +x, or name its interpreter too, as in --solver 'python3 {name}'"
        cause = f"the solver {name} is not an executable file"
        raise SolverError(cause, tip if os.path.isfile(name) else None)
    if len(name.split()) > 1:
        return Solver(name, timeout, is_a_command_line=True)
    raise SolverError(f"the solver {name} was not found", _how_to_install(name))


def _how_to_install(name: str) -> str:
    if name in ("cadical", "picosat", "cryptominisat5"):
        return f"on Debian or Ubuntu: apt install {name.removesuffix('5')}"
    if name in ("kissat", "glucose"):
        return f"install {name.title()}, or give --solver its path"
    if "minisat" not in name:
        return "give --solver a path, or a command line such as 'python3 dpll.py'"
    return (
        "install MiniSat with apt install minisat (Debian, Ubuntu, WSL), brew install minisat"
        " (macOS), dnf install minisat2 (Fedora) or pacman -S minisat (Arch); or give --solver"
        " a path"
    )
