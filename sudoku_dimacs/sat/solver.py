"""Find a SAT solver, run it on a formula, and believe it only as far as it is consistent."""

import os
import re
import shutil
import signal
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import InputError, OutOfTime, SolverError
from ..text import Source
from .cnf import Cnf
from .process import execute, scratch_folder
from .result import BARE_MODEL, VERDICTS, read_result
from .run import Run

TIMEOUT = 300.0
EXIT_STATUS = {"SAT": 10, "UNSAT": 20}

# These print their result. The options make them print their statistics too.
PRINTING = {"cadical": ("-v",), "cryptominisat": (), "kissat": (), "picosat": ("-v",)}
TUNING = ("-no-pre", "-verb=0")
_without_preprocessor: set[str] = set()  # the MiniSats that turned out to be the `core` build


@dataclass(frozen=True)
class Solver:
    path: str
    timeout: float = TIMEOUT
    options: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return os.path.basename(self.path)

    @property
    def kind(self) -> str | None:
        """Which of the known solvers this is, going by its name."""
        return next((kind for kind in (*PRINTING, "minisat") if kind in self.name.lower()), None)

    def tuned(self) -> "Solver":
        """This solver set for speed: MiniSat's preprocessing costs a Sudoku more than it saves."""
        return replace(self, options=TUNING) if self.kind == "minisat" else self

    def run(self, formula: Iterable[str]) -> Run:
        """Solve this DIMACS text. Each run has a new folder, so no old result can be in it."""
        try:
            with scratch_folder() as folder:
                with (folder / "formula.cnf").open("w", encoding="ascii") as file:
                    file.writelines(formula)
                if self.kind:
                    return self._attempt(folder, result_file=self.kind == "minisat")
                return self._attempt_both(folder)
        except OSError as error:
            raise SolverError(f"{self.path} could not be run: {error.strerror}") from None

    def run_checked(self, cnf: Cnf) -> Run:
        """Solve a formula from a file, and check a model against each of its clauses."""
        run = self.run(cnf.text())
        if run.verdict == "SAT" and (number := cnf.false_clause(run.result.model)):
            raise self.caught(f"its model makes clause {number} false")
        return run

    def caught(self, evidence: str) -> SolverError:
        return SolverError(f"{self.name} said SAT, but {evidence}")

    def _attempt_both(self, folder: Path) -> Run:
        """An unknown solver is called as MiniSat is, and failing that as the others are."""
        try:
            return self._attempt(folder, result_file=True)
        except OutOfTime:
            raise
        except SolverError as error:
            try:
                return self._attempt(folder, result_file=False)
            except SolverError:
                raise error from None

    def _attempt(self, folder: Path, result_file: bool) -> Run:
        result, output, errors = folder / "result", folder / "output", folder / "errors"
        is_core = self.options == TUNING and self.path in _without_preprocessor
        options = TUNING[1:] if is_core else self.options
        command = [self.path, *PRINTING.get(self.kind or "", ()), *options]
        command.append(str(folder / "formula.cnf"))
        if result_file:
            command.append(str(result))
        start = time.perf_counter()
        status = execute(command, output, errors, self.timeout)
        seconds = time.perf_counter() - start
        if status is None:
            raise OutOfTime(
                f"{self.name} ran out of time after {self.timeout:g} s", "raise --timeout"
            )
        if status == 1 and options == TUNING and "Unknown flag" in _read(errors):
            _without_preprocessor.add(self.path)
            return self._attempt(folder, result_file)
        log = _read(output)
        printed = "".join(re.findall(r"^[sv] .*\n?", log, re.MULTILINE))
        text = (_read(result) if result_file else "") or printed
        if BARE_MODEL.match(text):
            text = f"SAT\n{text}"
        verdict = VERDICTS.get(text.partition("\n")[0].strip())
        if status not in EXIT_STATUS.values():
            raise self._failure(status, verdict, _read(errors).strip() or log)
        if not text:
            raise SolverError(f"{self.name} wrote no result", "is the disk full?")
        if status != EXIT_STATUS.get(verdict or ""):
            raise SolverError(f"{self.name}'s result does not match its exit status, {status}")
        try:
            return Run(
                read_result(Source(f"{self.name}'s result", text.encode())), text, seconds, log
            )
        except InputError as error:
            raise SolverError(str(error)) from None

    def _failure(self, status: int, verdict: str | None, said: str) -> SolverError:
        if status < 0:
            return SolverError(f"{self.name} was killed: {signal.strsignal(-status)}")
        if verdict == "INDET" or re.search(r"^c UNKNOWN$|INTERRUPTED", said, re.MULTILINE):
            return SolverError(f"{self.name} gave up at a limit of its own (INDET)")
        lines = [line for line in said.splitlines() if line.strip() and "FPU" not in line]
        words = f": {lines[-1][:200]}" if lines else ""
        is_as_usual = self.options in ((), TUNING) or "INDETERMINATE" in said
        tip = "it may have run out of memory" if is_as_usual else "its options may ask for none"
        ended = f"{self.name} ended with exit status {status} and no verdict{words}"
        return SolverError(ended, None if status else tip)


def _read(path: Path) -> str:
    try:
        return path.read_text("ascii", "replace")
    except FileNotFoundError:
        return ""


def find_solver(name: str = "minisat", timeout: float = TIMEOUT) -> Solver:
    """The solver at this path, or of this name on PATH, or else beside the running Python."""
    if not timeout > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {timeout:g}")
    path = shutil.which(name) or shutil.which(name, path=os.path.dirname(sys.executable))
    if path:
        return Solver(os.path.abspath(path), timeout)
    if os.path.exists(name):
        raise SolverError(f"the solver {name} is not an executable file", _how_to_install(name))
    raise SolverError(f"the solver {name} was not found", _how_to_install(name))


def _how_to_install(name: str) -> str:
    if name in ("cadical", "picosat", "cryptominisat5"):
        return f"on Debian or Ubuntu: apt install {name.removesuffix('5')}"
    if name == "kissat":
        return "install Kissat, or give --solver its path"
    return (
        "install MiniSat with apt install minisat (Debian, Ubuntu, WSL), brew install minisat"
        " (macOS), dnf install minisat2 (Fedora) or pacman -S minisat (Arch); or give --solver"
        " a path"
    )
