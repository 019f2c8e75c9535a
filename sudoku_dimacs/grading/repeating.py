"""Write the command line with which a student can repeat a failed test in their own folder.

The line is some steps joined by &&, such as these three:

    printf '%s\\n' 0000 3001 0000 0240 > grade-puzzle.txt
    python3 sud2sat.py < grade-puzzle.txt > grade-formula.cnf
    sudoku-dimacs check grade-formula.cnf --puzzle ....3..1.....24.

Each public function here returns text for such a line, and runs nothing. A step has no line break
or other control character in it, so it can be printed safely and still runs as printed.
"""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from ..encoding.recipe import Recipe
from ..sudoku.board import usual_box
from ..sudoku.layouts import as_text
from ..sudoku.puzzle import Puzzle
from ..system.shell import filled_in, placeholders, quote
from .marks import Program

# For each kind of program, the placeholders of its input and of its output. If its command does not
# have one of them, standard input or standard output is used instead.
STREAMS: dict[Program, tuple[str, str]] = {
    "build": ("", ""),
    "encoder": ("puzzle", "cnf"),
    "decoder": ("result", "grid"),
    "own-solver": ("cnf", "result"),
    "program": ("puzzle", "grid"),
}
# The file that each placeholder stands for while we grade, and in a command that repeats a test.
FILES = {"puzzle": "puzzle.txt", "cnf": "formula.cnf", "result": "result.txt", "grid": "grid.txt"}
PREFIX = "grade-"
PATHS = {name: Path(PREFIX + file) for name, file in FILES.items()}
ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}  # as `printf %b` reads them


def writing(placeholder: str, text: str) -> str:
    """Return the step that writes this text to a file, such as grade-puzzle.txt for "puzzle".

    `placeholder` is one of the keys of PATHS.
    """
    lines = text.removesuffix("\n").split("\n")
    if os.name != "posix":
        echoes = (f"echo {line}" if line.strip() else "echo." for line in text.splitlines())
        return f"({'& '.join(echoes)}) > {PATHS[placeholder]}"
    if all(line.isprintable() for line in lines):
        return f"printf '%s\\n' {' '.join(map(quote, lines))} > {PATHS[placeholder]}"
    return f"printf %b {quote(_escaped(text))} > {PATHS[placeholder]}"


def running(program: Program, command: str) -> str:
    """Return the step that runs a student's program on the files of the earlier steps.

    An encoder's formula goes to a file for the next step. Any other output is left on the screen.
    """
    reads, writes = STREAMS[program]
    streams = [] if not reads or reads in placeholders(command) else [f"< {PATHS[reads]}"]
    if program == "encoder" and writes not in placeholders(command):
        streams.append(f"> {PATHS[writes]}")
    return " ".join([_as_one_step(filled_in(command, PATHS)), *streams])


def building(command: str | None) -> str:
    """Return the step that runs a build, or "" if there is none."""
    return running("build", command) if command else ""


def entering(folder: Path | None, scripts: Sequence[str]) -> str:
    """Return the steps that go to this folder and make these scripts executable.

    If there is no folder and no script, return "".
    """
    steps = [f"cd {_word(str(folder))}"] if folder else []
    if scripts:
        steps.append(f"chmod +x {' '.join(map(_word, scripts))}")
    return " && ".join(steps)


def encoding(puzzle: Puzzle, recipe: Recipe) -> str:
    """Return the step that writes our own formula for the puzzle, numbered as `recipe` says.

    The formula's comments are removed, because a student's program may not expect any.
    """
    options = "--encoding reduced" if recipe.is_listed else f"--numbering {quote(recipe.numbering)}"
    without_comments = "grep -v ^c" if os.name == "posix" else "findstr /v /b c"
    return f"sudoku-dimacs encode {_typed(puzzle)} {options} | {without_comments} > {PATHS['cnf']}"


def copying(formula: Path) -> str:
    """Return the step that copies one of the teacher's formulas."""
    copy = "cp" if os.name == "posix" else "copy"
    return f"{copy} {_word(str(formula.absolute()))} {PATHS['cnf']}"


def solving() -> str:
    """Return the step that runs a SAT solver on the formula's file, and saves the result."""
    return f"sudoku-dimacs run {PATHS['cnf']} {PATHS['result']}"


def refusing(solver: str) -> str:
    """Return the step that shows how this solver refuses the formula's file.

    The step calls the solver directly. Our command `run` would hide the fault, because it gives the
    solver a clean copy of the formula.
    """
    return f"{solver} {PATHS['cnf']}"


def checking(puzzle: Puzzle, numbering: str | None) -> str:
    """Return the step that checks the formula against the puzzle."""
    stated = f" --numbering {quote(numbering)}" if numbering else ""
    return f"sudoku-dimacs check {PATHS['cnf']} --puzzle {_typed(puzzle)}{stated}"


def _typed(puzzle: Puzzle) -> str:
    """Return the puzzle as one argument of a command, followed by the options that it needs."""
    board = puzzle.board
    layout = "spaced" if board.size > 9 else "line"
    words = [quote(" ".join(as_text(puzzle, layout, ".").split()))]
    if board.box != usual_box(board.size) or not board.boxes:
        words.append(f"--box {board.box[0]}x{board.box[1]}")
    words += (f"--variant {kind}" for kind in dict.fromkeys(rule.kind for rule in board.rules))
    return " ".join(words)


def _as_one_step(command: str) -> str:
    """Return a teacher's command in a form that can stand between two && signs."""
    if os.name == "posix" and (not command.isprintable() or "#" in command):
        return f"sh -c {_word(command)}"
    return f"({command})" if re.search(r"[|&;<>]", command) else command


def _word(text: str) -> str:
    """Quote the text as one word for the shell, with any control character spelled out."""
    if os.name != "posix" or text.isprintable():
        return quote(text)
    return f'"$(printf %b {quote(_escaped(text))})"'


def _escaped(text: str) -> str:
    """Return printable text from which `printf %b` makes this text."""

    def escape(character: str) -> str:
        if character.isprintable():
            return character
        return "".join(f"\\0{byte:03o}" for byte in os.fsencode(character))

    return "".join(ESCAPES.get(character) or escape(character) for character in text)
