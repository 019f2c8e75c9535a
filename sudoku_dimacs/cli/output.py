"""Printing answers: data on standard output, and what went wrong on standard error."""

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
    if path and str(path) != "-":
        write_atomically(path, pieces)
    else:
        sys.stdout.writelines(pieces)


def print_prose(text: str, indent: str = "") -> None:
    print(wrapped(text, sys.stdout, indent))


def print_json(**fields: object) -> None:
    sys.stdout.write(_json_encoder()(fields) + "\n")


@cache
def _json_encoder() -> Callable[[object], str]:
    import json  # loading it is a fortieth of a short run

    return json.JSONEncoder(check_circular=False).encode


def print_csv(values: Iterable[object]) -> None:
    import csv

    csv.writer(sys.stdout, lineterminator="\n").writerow(map(_safe_for_spreadsheets, values))


def _safe_for_spreadsheets(value: object) -> object:
    """A ' keeps a spreadsheet from taking a field for a formula. Some part the fields at ; too."""
    if not isinstance(value, str):
        return value
    return re.sub(r"(^|;)(?=\s*[-=+@])", r"\1'", printable(value))


def exit_status(answer: Answer) -> int:
    if answer.status == "invalid":
        return 1 if answer.grid else 2
    return {"solved": 0, "unsolvable": 1, "unknown": 3}[answer.status]


def print_grid(
    board: Board, grid: Grid, puzzle: Puzzle | None = None, wrong: Sequence[Cell] = ()
) -> None:
    """Drawn on a terminal, with the puzzle's givens in bold. Plain text anywhere else."""
    if sys.stdout.isatty():
        from .drawing import draw_grid

        draw_grid(board, grid, puzzle.givens if puzzle else None, wrong)
    else:
        print(as_grid(board, grid))


class AnswerPrinter:
    """Prints answers one after the other. `several` says whether they need telling apart."""

    def __init__(
        self, form: GridFormat, several: bool = False, includes_unique: bool = False
    ) -> None:
        self.form, self.several, self.includes_unique = form, several, includes_unique
        self.has_printed = False

    def answer(self, answer: Answer, index: int = 1, place: str = "") -> None:
        name = answer.puzzle.name if answer.puzzle else None
        if self.form == "json":
            self._json(answer, index, name)
        elif answer.board and answer.grid:
            self.grid(answer.board, answer.grid, name, answer.puzzle, answer.wrong)
        elif self.several and not sys.stdout.isatty():
            self._separate()
            print(f"# puzzle {index}: {answer.status}")  # it keeps its place in the output
        if answer.message:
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
        if self.form == "line":
            sys.stdout.write(as_line(board, grid) + "\n")
            return
        self._separate()
        if name:
            print(("" if sys.stdout.isatty() else "# ") + printable(name))
        print_grid(board, grid, puzzle, wrong)

    def _separate(self) -> None:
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
