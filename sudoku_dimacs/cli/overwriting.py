"""Before a command replaces a file: is it one that the user would miss?"""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from ..files import check_writable, protect_inputs, would_be_replaced
from ..sat.dimacs import is_formula
from ..sat.result import is_result
from ..sudoku.puzzle import Puzzle
from ..sudoku.reading import read_entries
from ..text import Source

TIP = "choose another name, or remove it first"


def check_output(
    path: Path | None,
    inputs: Iterable[Source],
    writes: Literal["formula", "result", "page", "plot"],
) -> None:
    """Nothing replaces a puzzle, and only a formula replaces a formula."""
    if not path or str(path) == "-":
        return
    protect_inputs(path, inputs)
    check_writable(path)
    if not would_be_replaced(path) or is_result(path):
        return
    old = Source.of(path)
    if is_formula(old):
        if writes != "formula":
            raise old.error(0, f"this file holds a formula, and is no place for a {writes}", TIP)
    elif _holds_a_puzzle(old, or_a_broken_one=writes == "result"):
        raise old.error(0, f"this file holds a puzzle, and is no place for a {writes}", TIP)


def _holds_a_puzzle(source: Source, or_a_broken_one: bool) -> bool:
    with warnings.catch_warnings(action="ignore"):
        entries = read_entries(source)
        return any(isinstance(e.puzzle, Puzzle) or (or_a_broken_one and e.line) for e in entries)
