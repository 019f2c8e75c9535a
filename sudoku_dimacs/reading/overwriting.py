"""Refuse to write an output over a file that holds the user's work.

It is easy to swap two names, as in `run out p.cnf`, which would write a result over the formula. So
before a command replaces a file, we look at what that file holds.
"""

import re
import warnings
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Literal

from ..errors import InputError
from ..sat.lenient_result import is_result
from ..sat.literals import MAX_LINE_LENGTH
from ..sat.proving import is_proof
from ..sat.recognising import could_be_dimacs, is_formula
from ..streams import compression_of
from ..sudoku.puzzle import Puzzle
from ..system.files import check_writable, protect_inputs, would_be_replaced
from ..text import Source
from . import read_entries

MAX_ENTRIES_READ = 100  # we look this far into a file for a puzzle
LOG = re.compile(r"SATISFIABLE|INDETERMINATE|Problem Statistics|: (UN)?SAT")  # what solvers print
OTHER_NAME_TIP = "choose another name, or remove the file first"


def check_output(
    path: Path | None,
    inputs: Iterable[Source],
    writes: Literal["formula", "result", "proof", "page", "plot"],
) -> None:
    """Raise InputError if the command should not write to this path. `writes` is what it writes.

    No output may replace an input or a puzzle, and only a formula may replace a formula.
    """
    if not path or str(path) == "-":
        return
    protect_inputs(path, inputs)
    check_writable(path)
    if not would_be_replaced(path):
        return
    old, refusal = Source.of(path), f"so a {writes} will not be written over it"
    start = _start_of(path)
    if start is None:
        raise old.error(0, f"this compressed file cannot be read, {refusal}", OTHER_NAME_TIP)
    # A model or a proof may look like a formula, and a solver's log like a puzzle with a mistake.
    is_an_output = is_result(path) or (writes == "proof" and is_proof(path))
    protects_more = writes in ("result", "proof") and not is_an_output and not LOG.search(start)
    if _holds_a_puzzle(old, or_a_broken_one=protects_more):
        raise old.error(0, f"this file holds a puzzle, {refusal}", OTHER_NAME_TIP)
    if writes != "formula" and not is_an_output and (is_formula(old) or could_be_dimacs(start)):
        raise old.error(0, f"this file holds a formula, {refusal}", OTHER_NAME_TIP)


def _start_of(path: Path) -> str | None:
    """Return the start of the file's text, which is "" for a binary file.

    Return None for a compressed file that is damaged, since the user may yet rescue its content.
    """
    with suppress(InputError):
        return next((text for _, text in Source.of(path).blocks(MAX_LINE_LENGTH)), "")
    with suppress(OSError), path.open("rb") as file:
        return None if compression_of(file) else ""
    return ""


def _holds_a_puzzle(source: Source, or_a_broken_one: bool) -> bool:
    """Return True if the file holds a puzzle. `or_a_broken_one` also counts one with a mistake."""
    with warnings.catch_warnings(action="ignore"):
        entries = list(islice(read_entries(source), MAX_ENTRIES_READ))
    if any(isinstance(entry.puzzle, Puzzle) for entry in entries):
        return True
    return or_a_broken_one and any(entry.line for entry in entries)
