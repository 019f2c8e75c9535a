"""Print a command's results on standard output: grids, sentences, JSON and CSV.

Messages about a result go to standard error instead, so that the output can be saved or piped into
another program.
"""

import re
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

from ..decoding.answer import Answer
from ..sudoku.board import Board, Cell, Grid, rows
from ..sudoku.puzzle import Puzzle
from ..sudoku.writing import as_grid, as_line
from ..system.files import write_atomically
from ..text import printable
from .messages import say, wrapped
from .options import GridFormat


def write_out(pieces: Iterable[str], path: Path | None) -> None:
    """Write the pieces to the file, or to standard output if the path is None or "-"."""
    if path and str(path) != "-":
        write_atomically(path, pieces)
    else:
        sys.stdout.writelines(pieces)


def print_prose(text: str, indent: str = "") -> None:
    """Print a paragraph. On a terminal it is wrapped, with all lines but the first indented."""
    print(wrapped(text, sys.stdout, indent))


def print_json(**fields: object) -> None:
    """Print the fields as one JSON object on one line."""
    sys.stdout.write(_json_encoder()(fields) + "\n")


@cache
def _json_encoder() -> Callable[[object], str]:
    """Return a function that turns a value into JSON. It is made once, when first needed."""
    import json  # loaded late, because that takes about a fortieth of a short run

    return json.JSONEncoder(check_circular=False).encode


def print_csv(values: Iterable[object]) -> None:
    """Print the values as one row of CSV."""
    import csv

    csv.writer(sys.stdout, lineterminator="\n").writerow(map(_safe_for_spreadsheets, values))


def _safe_for_spreadsheets(value: object) -> object:
    """Put a ' before text that a spreadsheet would run as a formula. Other values are unchanged.

    Some spreadsheets also split fields at a semicolon, so the text after one is treated likewise.

    >>> print(_safe_for_spreadsheets("=1+1;@me"))
    '=1+1;'@me
    """
    if not isinstance(value, str):
        return value
    return re.sub(r"(^|;)(?=\s*[-=+@])", r"\1'", printable(value))


def exit_status(answer: Answer) -> int:
    """Return the exit status for one puzzle's answer: 0 if solved, 1 if unsolvable, 3 if unknown.

    An invalid answer gives 1 if it is a grid that breaks a rule, and 2 if the input was bad.
    """
    if answer.status == "invalid":
        return 1 if answer.grid else 2
    return {"solved": 0, "unsolvable": 1, "unknown": 3}[answer.status]


def print_grid(
    board: Board, grid: Grid, puzzle: Puzzle | None = None, wrong: Sequence[Cell] = ()
) -> None:
    """Print a grid as plain text, or on a terminal with givens in bold and `wrong` cells in red."""
    if sys.stdout.isatty():
        from .drawing import draw_grid

        draw_grid(board, grid, puzzle.givens if puzzle else None, wrong)
    else:
        print(as_grid(board, grid))


class AnswerPrinter:
    """Prints one `Answer` after another, in the format that the user chose.

    An answer is what became of one puzzle: a status, and a grid or a message. `several` says that
    there is more than one puzzle. `includes_unique` adds the key "unique" to the JSON.
    """

    def __init__(
        self, form: GridFormat, several: bool = False, includes_unique: bool = False
    ) -> None:
        self.form, self.several, self.includes_unique = form, several, includes_unique
        self.has_printed = False

    def answer(self, answer: Answer, index: int = 1, place: str = "") -> None:
        """Print the answer, and its message on standard error.

        `index` is the puzzle's number, and `place` says where it was read, as in "p.txt, line 3".
        """
        name = answer.puzzle.name if answer.puzzle else None
        if self.form == "json":
            self._json(answer, index, name)
        elif answer.board and answer.grid:
            self.grid(answer.board, answer.grid, name, answer.puzzle, answer.wrong)
        elif self.several and not sys.stdout.isatty():
            self._separate()
            print(f"# puzzle {index}: {answer.status}")  # a comment holds the missing grid's place
        if answer.message:
            # If the puzzle could not be read, the message starts with its place already.
            where = f"{place}: " if place and answer.puzzle else ""
            say("error" if exit_status(answer) > 1 else None, where + answer.message, answer.tip)

    def grid(
        self,
        board: Board,
        grid: Grid,
        name: str | None,
        puzzle: Puzzle | None,
        wrong: Sequence[Cell] = (),
    ) -> None:
        """Print a grid: on one line under --format line, and else in rows below the puzzle's name.

        In a file the name is a comment, so that the output can be read again as a puzzle file. A
        terminal shows the givens of `puzzle` in bold, and the `wrong` cells in red.
        """
        if self.form == "line":
            sys.stdout.write(as_line(board, grid) + "\n")
            return
        self._separate()
        if name:
            print(("" if sys.stdout.isatty() else "# ") + printable(name))
        print_grid(board, grid, puzzle, wrong)

    def _separate(self) -> None:
        """Print the blank line between two grids."""
        if self.has_printed and self.form == "grid":
            print()
        self.has_printed = True

    def _json(self, answer: Answer, index: int, name: str | None) -> None:
        broken = answer.grid if answer.status == "invalid" else None
        print_json(
            index=index,
            name=name,
            puzzle=answer.puzzle.rows if answer.puzzle else None,
            status=answer.status,
            solution=answer.solution,
            message=answer.message,
            **({"unique": answer.unique} if self.includes_unique else {}),
            **({"grid": rows(broken)} if broken else {}),
        )
