"""Before a command replaces a file: is it one that the user would miss?"""

import re
import warnings
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Literal

from ..errors import InputError
from ..reading import read_entries
from ..reading.builder import MAX_DOCUMENT_LENGTH
from ..sat.dimacs import is_formula
from ..sat.lenient_result import is_result
from ..sat.proving import is_proof
from ..sudoku.puzzle import Puzzle
from ..system.files import check_writable, protect_inputs, would_be_replaced
from ..text import Source

MAX_ENTRIES_READ = 100  # that are looked at
OTHER_NAME_TIP = "choose another name, or remove it first"


def check_output(
    path: Path | None,
    inputs: Iterable[Source],
    writes: Literal["formula", "result", "proof", "page", "plot"],
) -> None:
    """Nothing replaces a puzzle, and only a formula replaces a formula."""
    if not path or str(path) == "-":
        return
    protect_inputs(path, inputs)
    check_writable(path)
    if not would_be_replaced(path) or is_result(path):
        return
    if writes == "proof" and is_proof(path):
        return
    old = Source.of(path)
    if is_formula(old):
        if writes != "formula":
            raise old.error(
                0, f"this file holds a formula, and is no place for a {writes}", OTHER_NAME_TIP
            )
    elif _holds_a_puzzle(old, or_a_broken_one=writes in ("result", "proof")):
        raise old.error(
            0, f"this file holds a puzzle, and is no place for a {writes}", OTHER_NAME_TIP
        )


def _holds_a_puzzle(source: Source, or_a_broken_one: bool) -> bool:
    with warnings.catch_warnings(action="ignore"):
        entries = list(islice(read_entries(source), MAX_ENTRIES_READ))
    if any(isinstance(entry.puzzle, Puzzle) for entry in entries):
        return True
    return or_a_broken_one and any(entry.line for entry in entries) and not _is_a_log(source)


def _is_a_log(source: Source) -> bool:
    """What a solver prints has tables of numbers too, which read as broken puzzles."""
    with suppress(InputError):
        for _, text in source.blocks(MAX_DOCUMENT_LENGTH):
            return bool(re.search(r"SATISFIABLE|INDETERMINATE|Problem Statistics|: (UN)?SAT", text))
    return False
