import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument

from ...errors import InputError
from ...sat.dimacs import read_cnf
from ...sat.result import forget_result
from ...sat.run import Run
from ...sat.solver import TIMEOUT, find_solver
from ...solving.one_puzzle import run_on
from ...text import plural, quoted
from .. import options
from ..inputs import source_of
from ..messages import say
from ..output import write_out
from ..overwriting import check_output


def run(
    arguments: Annotated[
        list[str] | None,
        Argument(
            metavar="[CNF] [RESULT] [-- SOLVER-OPTIONS]",
            help="The formula (else standard input), the file for the result (else standard"
            " output), and options to hand to the solver.",
            show_default=False,
        ),
    ] = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
) -> int:
    """Run the SAT solver on a formula.

    The solver's own result is kept, after a model has been checked against every clause. The exit
    status is 0 for both SAT and UNSAT.

    \b
    Examples:
      sudoku-dimacs run p.cnf out
      sudoku-dimacs run p.cnf --timeout 10 -- -no-pre
    """
    file, result, for_solver = _sorted_out(arguments or [])
    source = source_of(file, "formula")
    check_output(result, [source], "result")
    if result and (file == "-" or os.path.isfile(file)):  # a mistyped name should cost nothing
        forget_result(result)
    cnf = read_cnf(source)
    program = replace(find_solver(solver, timeout), options=for_solver)
    finished = run_on(cnf, program)
    write_out([finished.text], result)
    say(None, f"{program.name}: {_summary(finished)}")
    return 0


def _sorted_out(arguments: list[str]) -> tuple[str, Path | None, tuple[str, ...]]:
    """Typer drops the "--", so the solver's options start at the first dash after it."""
    after = sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else []
    files = arguments[: len(arguments) - len(after)]
    while after and not after[0].startswith("-"):
        files.append(after.pop(0))
    if len(files) > 2:
        raise InputError(f"{quoted(files[2])} is one file too many", "give CNF and RESULT")
    file, result = [*files, "-", "-"][:2]
    return file, None if result == "-" else Path(result), tuple(after)


def _summary(finished: Run) -> str:
    counts = {"conflict": finished.conflicts, "decision": finished.decisions}
    known = [plural(count, what) for what, count in counts.items() if count is not None]
    return ", ".join([finished.verdict, *known, f"{finished.seconds:.3f} s"])
