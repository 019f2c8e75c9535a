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
from ..sat.proving import is_proof
from ..sat.recognising import is_formula
from ..sudoku.puzzle import Puzzle
from ..system.files import check_writable, protect_inputs, would_be_replaced
from ..text import Source
from . import read_entries
from .builder import MAX_DOCUMENT_LENGTH

MAX_ENTRIES_READ = 100  # we look this far into a file for a puzzle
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
    # A model or a proof may look like a formula, or like a puzzle with a mistake.
    is_an_output = is_result(path) or (writes == "proof" and is_proof(path))
    if writes != "formula" and not is_an_output and is_formula(old):
        raise old.error(0, f"this file holds a formula, {refusal}", OTHER_NAME_TIP)
    if _holds_a_puzzle(old, or_a_broken_one=writes in ("result", "proof") and not is_an_output):
        raise old.error(0, f"this file holds a puzzle, {refusal}", OTHER_NAME_TIP)


def _holds_a_puzzle(source: Source, or_a_broken_one: bool) -> bool:
    """Return True if the file holds a puzzle. `or_a_broken_one` also counts one with a mistake."""
    with warnings.catch_warnings(action="ignore"):
        entries = list(islice(read_entries(source), MAX_ENTRIES_READ))
    if any(isinstance(entry.puzzle, Puzzle) for entry in entries):
        return True
    return or_a_broken_one and any(entry.line for entry in entries) and not _is_a_log(source)


def _is_a_log(source: Source) -> bool:
    """Return True if the file starts like the text that a SAT solver prints.

    Such a log has tables of numbers, which would otherwise be taken for broken puzzles.
    """
    with suppress(InputError):
        for _, text in source.blocks(MAX_DOCUMENT_LENGTH):
            return bool(re.search(r"SATISFIABLE|INDETERMINATE|Problem Statistics|: (UN)?SAT", text))
    return False
