"""The command line that repeats a test, in the submission's folder."""

import os
from pathlib import Path

from ..encoding.recipe import Recipe
from ..sudoku.puzzle import Puzzle
from ..system.shell import filled_in, placeholders, quote
from .marks import Program
from .samples import as_text

# The placeholders that standard input and standard output stand in for.
STREAMS: dict[Program, tuple[str, str]] = {
    "build": ("", ""),
    "encoder": ("puzzle", "cnf"),
    "decoder": ("result", "grid"),
    "own-solver": ("cnf", "result"),
}
FILES = {"puzzle": "puzzle.txt", "cnf": "formula.cnf", "result": "result.txt", "grid": "grid.txt"}
PATHS = {name: Path(f"grade-{file}") for name, file in FILES.items()}


def writing(placeholder: str, text: str) -> str:
    lines = text.splitlines()
    if os.name != "posix":
        return f"({'& '.join(f'echo {line}' for line in lines)}) > {PATHS[placeholder]}"
    return f"printf '%s\\n' {' '.join(map(quote, lines))} > {PATHS[placeholder]}"


def running(program: Program, command: str) -> str:
    """An encoder's formula is needed by the next step, and the others' output is to be seen."""
    reads, writes = STREAMS[program]
    streams = [] if not reads or reads in placeholders(command) else [f"< {PATHS[reads]}"]
    if program == "encoder" and writes not in placeholders(command):
        streams.append(f"> {PATHS[writes]}")
    line = filled_in(command, PATHS)
    is_compound = streams and any(mark in line for mark in "|&;<>")
    return " ".join([f"({line})" if is_compound else line, *streams])


def encoding(puzzle: Puzzle, recipe: Recipe) -> str:
    """Our own formula, without the comments that a student's program may trip over."""
    options = "--encoding reduced" if recipe.is_listed else f"--numbering {quote(recipe.numbering)}"
    layout = "spaced" if puzzle.board.size > 9 else "line"
    givens = quote(" ".join(as_text(puzzle, layout, ".").split()))
    without_comments = "grep -v ^c" if os.name == "posix" else "findstr /v /b c"
    encode = f"sudoku-dimacs encode {givens} {options}{_variants(puzzle)}"
    return f"{encode} | {without_comments} > {PATHS['cnf']}"


def copying(formula: Path) -> str:
    return f"{'cp' if os.name == 'posix' else 'copy'} {quote(formula.absolute())} {PATHS['cnf']}"


def solving() -> str:
    return f"sudoku-dimacs run {PATHS['cnf']} {PATHS['result']}"


def refusing(solver: str) -> str:
    """`run` would give the solver a clean copy."""
    return f"{solver} {PATHS['cnf']}"


def checking(puzzle: Puzzle, numbering: str | None) -> str:
    stated = f" --numbering {quote(numbering)}" if numbering else ""
    files = f"{PATHS['cnf']} --puzzle {PATHS['puzzle']}"
    return f"sudoku-dimacs check {files}{_variants(puzzle)}{stated}"


def _variants(puzzle: Puzzle) -> str:
    kinds = dict.fromkeys(rule.kind for rule in puzzle.board.rules)
    return "".join(f" --variant {kind}" for kind in kinds)
