"""What became of a puzzle."""

from typing import Literal, NamedTuple

from ..errors import Error, SolverError
from ..sudoku.board import Board, Cell, Grid, rows
from ..sudoku.puzzle import Puzzle
from ..sudoku.writing import as_grid, as_html
from ..text import printable

Status = Literal["solved", "unsolvable", "unknown", "invalid"]


class Answer(NamedTuple):
    status: Status
    puzzle: Puzzle | None = None  # None if its givens are not known
    board: Board | None = None  # the grid's
    grid: Grid | None = None  # what the model says: a solution, or else a grid that breaks a rule
    message: str | None = None
    tip: str | None = None
    wrong: tuple[Cell, ...] = ()  # the cells that break a rule
    unique: bool | None = None  # None where it was not asked

    def __str__(self) -> str:
        grid = as_grid(self.board, self.grid) if self.board and self.grid else None
        return "\n".join(filter(None, [grid, printable(self.message or "")]))

    def _repr_html_(self) -> str:
        from html import escape

        table = self.puzzle._repr_html_() if self.puzzle else ""
        if self.board and self.grid:
            puzzle = self.puzzle or Puzzle.blank(self.board)
            table = as_html(self.board, self.grid, puzzle.givens, puzzle.name)
        return table + f"<p>{escape(printable(self.message))}</p>" if self.message else table

    @classmethod
    def failed(cls, puzzle: Puzzle | None, error: Error) -> "Answer":
        status: Status = "unknown" if isinstance(error, SolverError) else "invalid"
        return cls(status, puzzle, message=str(error), tip=error.tip)

    @property
    def solution(self) -> list[list[int]] | None:
        """The checked solution, row by row."""
        return rows(self.grid) if self.grid and self.status == "solved" else None
