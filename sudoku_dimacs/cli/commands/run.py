"""The `run` command, the second of the three stages: run a SAT solver on a formula.

It does what `minisat p.cnf out` does. It also checks the solver's model, and with --proof it checks
and saves a proof of UNSAT. The formula does not have to be a Sudoku.
"""

import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...errors import InputError
from ...inference.running import run_cnf
from ...reading.overwriting import check_output
from ...sat.constraints import dimacs_line
from ...sat.dimacs import read_cnf
from ...sat.finding import find_solver
from ...sat.lenient_result import is_result
from ...sat.proving import checked_proof, is_proof
from ...sat.run import Run
from ...sat.solver import TIMEOUT
from ...system.files import remove_old_output
from ...text import plural, quoted
from .. import options
from ..inputs import source_of
from ..messages import say
from ..output import write_out


def run(
    arguments: Annotated[
        list[str] | None,
        Argument(
            metavar="[CNF] [RESULT] [-- SOLVER-OPTIONS]",
            help="The .cnf file (default: standard input), the file for the result (default:"
            " standard output), and any options for the solver itself.",
            show_default=False,
        ),
    ] = None,
    proof: Annotated[
        Path | None,
        Option(
            "--proof",
            metavar="FILE",
            help="If the result is UNSAT, write a checked proof of that to this file, as DRAT.",
        ),
    ] = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
) -> int:
    """Run a SAT solver on a formula.

    You get the solver's own result. If it has a model, that model is first checked against every
    clause. The exit status is 0 for both SAT and UNSAT.

    \b
    Examples:
      sudoku-dimacs run p.cnf out
      sudoku-dimacs run p.cnf out --proof p.drat
      sudoku-dimacs run p.cnf --timeout 10 -- -no-pre
    """
    file, result, solver_options = _split_arguments(arguments or [])
    source = source_of(file, "formula")
    check_output(result, [source], "result")
    check_output(proof, [source], "proof")
    if proof and os.path.realpath(proof) == os.path.realpath(result or "-"):
        raise InputError("the proof and the result cannot share a file", "name two files")
    if file == "-" or os.path.isfile(file):  # if the name is mistyped, keep the old outputs
        remove_old_output(result, is_result)
        remove_old_output(proof, is_proof)
    cnf = read_cnf(source)
    program = replace(find_solver(solver, timeout), options=solver_options)
    if proof:
        program = program.asked_for_proofs()
    finished = run_cnf(cnf, program)
    summary = f"{program.name}: {_summary(finished)}"
    if proof and finished.verdict == "UNSAT":
        lemmas = checked_proof(cnf, finished, program)
        write_out(map(dimacs_line, lemmas), proof)
        summary += f"; the proof has {plural(len(lemmas), 'lemma')}, and has been checked"
    write_out([finished.text], result)
    say(None, summary)
    return 0


def _split_arguments(arguments: list[str]) -> tuple[str, Path | None, tuple[str, ...]]:
    """Split the arguments into the formula's file, the result's file and the solver's options.

    Typer drops the "--" that separates them, so we look for it in the raw command line. The
    solver's options start at the first word after it that begins with a dash.
    """
    after = sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else []
    files = arguments[: len(arguments) - len(after)]
    while after and not after[0].startswith("-"):
        files.append(after.pop(0))
    if len(files) > 2:
        raise InputError(f"{quoted(files[2])} is one file too many", "name only CNF and RESULT")
    file, result = [*files, "-", "-"][:2]
    return file, None if result == "-" else Path(result), tuple(after)


def _summary(finished: Run) -> str:
    """Return a line such as "SAT, 0 conflicts, 1 decision, 0.009 s", without any unknown counts."""
    counts = {"conflict": finished.conflicts, "decision": finished.decisions}
    known = [plural(count, what) for what, count in counts.items() if count is not None]
    return ", ".join([finished.verdict, *known, f"{finished.seconds:.3f} s"])
