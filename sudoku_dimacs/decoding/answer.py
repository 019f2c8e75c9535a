"""The outcome for one puzzle: its solution, or the reason why we have none."""

from typing import Literal, NamedTuple

from ..errors import Error, SolverError
from ..sudoku.board import Board, Cell, Grid, rows
from ..sudoku.puzzle import Puzzle
from ..sudoku.writing import as_grid, as_html
from ..text import printable

Status = Literal["solved", "unsolvable", "unknown", "invalid"]


class Answer(NamedTuple):
    """The outcome of solving a puzzle or of decoding a result. The status is one of these:

    solved      `grid` is a solution, and has been checked.
    unsolvable  It is proved that there is no solution.
    unknown     The solver failed or ran out of time.
    invalid     The input could not be read, or `grid` breaks a rule.
    """

    status: Status
    puzzle: Puzzle | None = None  # None if its givens are not known
    board: Board | None = None  # the board that `grid` is on
    grid: Grid | None = None  # what the model says: a solution, or else a grid that breaks a rule
    message: str | None = None
    tip: str | None = None
    wrong: tuple[Cell, ...] = ()  # the cells that break a rule
    unique: bool | None = None  # whether it is the only solution; None if we do not know

    def __str__(self) -> str:
        grid = as_grid(self.board, self.grid) if self.board and self.grid else None
        return "\n".join(filter(None, [grid, printable(self.message or "")]))

    def _repr_html_(self) -> str:
        """Return the table and the message that a Jupyter notebook shows for this answer."""
        from html import escape

        table = self.puzzle._repr_html_() if self.puzzle else ""
        if self.board and self.grid:
            puzzle = self.puzzle or Puzzle.blank(self.board)
            table = as_html(self.board, self.grid, puzzle.givens, puzzle.name)
        return table + f"<p>{escape(printable(self.message))}</p>" if self.message else table

    @classmethod
    def failed(cls, puzzle: Puzzle | None, error: Error) -> "Answer":
        """Return the answer for a puzzle whose reading or solving ended in this error."""
        status: Status = "unknown" if isinstance(error, SolverError) else "invalid"
        return cls(status, puzzle, message=str(error), tip=error.tip)

    @property
    def solution(self) -> list[list[int]] | None:
        """The checked solution as a list of rows, or None if the status is not "solved"."""
        return rows(self.grid) if self.grid and self.status == "solved" else None
