"""Draw grids, tables and bars with the library Rich.

Loading Rich takes a noticeable part of a short run, so import this module only inside a function
that has something to draw.
"""

import sys
from collections.abc import Sequence
from functools import cache, lru_cache
from math import ceil

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..sudoku.board import Board, Cell, Grid

# The character for a corner where walls meet. Its index is the sum of the directions in which walls
# leave the corner: up 1, down 2, left 4 and right 8. So JOINTS[2 + 8] is the top left corner.
JOINTS = " ╵╷│╴╯╮┤╶╰╭├─┴┬┼"


@cache
def console() -> Console:
    """Return Rich's console for standard output, set up to print a user's text as it is."""
    terminal = sys.stdout.isatty()
    return Console(
        markup=False,
        emoji=False,
        highlight=False,
        force_terminal=terminal,
        width=None if terminal else 200,
    )


def draw_grid(board: Board, grid: Grid, givens: Grid | None, wrong: Sequence[Cell] = ()) -> None:
    """Draw the grid with lines around its boxes. The `wrong` cells are red.

    If the givens are known, they are bold, and the digits that the solver found are cyan.
    """
    marked, width = set(wrong), len(board.symbol[-1])

    def style(cell: Cell) -> str:
        if cell in marked:
            return "bold reverse red"
        if not grid[cell]:
            return "dim"
        if givens is None:
            return ""
        return "bold" if givens[cell] else "cyan"

    text = Text()
    for piece in _outline(board):
        if isinstance(piece, str):
            text.append(piece if console().encoding.startswith("utf") else _as_ascii(piece), "dim")
        else:
            text.append(board.symbol[grid[piece]].rjust(width), style(piece))
    console().print(text, soft_wrap=True, end="")


def _as_ascii(lines: str) -> str:
    """Replace box-drawing characters by |, - and +, for a terminal that cannot show them."""
    return "".join({"│": "|", "─": "-"}.get(c, c if c.isascii() else "+") for c in lines)


@lru_cache(maxsize=4)
def _outline(board: Board) -> list[str | Cell]:
    """Return the drawing of a board in reading order: text for the walls, and a number for a cell.

    A wall stands between two cells of different boxes or jigsaw regions, and around the grid.
    """
    n, width = board.size, len(board.symbol[-1])
    # The number of the box at each (row, column). Outside the grid, `get` gives None.
    box_at = dict.fromkeys((divmod(cell, n) for cell in board.cells), 0)
    for number, cells in enumerate(board.regions or board.boxes, 1):
        box_at.update((divmod(cell, n), number) for cell in cells)

    def has_wall_left(row: int, column: int) -> bool:
        return box_at.get((row, column - 1)) != box_at.get((row, column))

    def has_wall_above(row: int, column: int) -> bool:
        return box_at.get((row - 1, column)) != box_at.get((row, column))

    # Only a column that has a wall to its left in some row gets room for one.
    column_has_wall = [
        any(has_wall_left(row, column) for row in range(n)) for column in range(n + 1)
    ]

    def horizontal_piece(row: int, column: int) -> str:
        """Return the corner at this cell's top left, and the wall or the gap above the cell."""
        left, right = has_wall_above(row, column - 1), has_wall_above(row, column)
        up, down = has_wall_left(row - 1, column), has_wall_left(row, column)
        joint = JOINTS[up + 2 * down + 4 * left + 8 * right]
        wall = "─" if right else " "
        joined = joint + wall if column_has_wall[column] else ""
        return joined + wall * (width + 1) if column < n else joint + "\n"

    pieces: list[str | Cell] = []
    for row in range(n + 1):
        if any(has_wall_above(row, column) for column in range(n)):
            pieces.append("".join(horizontal_piece(row, column) for column in range(n + 1)))
        for column in range(n if row < n else 0):
            wall = ("│ " if has_wall_left(row, column) else "  ") if column_has_wall[column] else ""
            pieces += [(" " if column else "") + wall, row * n + column]
        pieces.append(" │\n" if row < n else "")
    return pieces


def new_table(*headings: str, numbers: Sequence[str] = ()) -> Table:
    """Return an empty table with these headings. It has lines only on a terminal.

    The columns whose headings are in `numbers` are aligned to the right.
    """
    lines = box.HORIZONTALS if sys.stdout.isatty() else None
    table = Table(box=lines, border_style="dim", pad_edge=False, show_edge=False)
    table.collapse_padding = bool(lines)  # the lines take a space themselves
    for heading in headings:
        number = heading in numbers
        table.add_column(heading, justify="right" if number else "left", overflow="fold")
    return table


def bar(share: float, width: int, note: str) -> Text:
    """Return a bar followed by the note. `share`, from 0 to 1, says how long the bar is.

    With a share of 1, the bar and the note together are `width` characters wide. A terminal shows
    the bar in eighths of a character. Elsewhere it is made of # signs.
    """
    room = width - len(note) - 1 if note else width
    eighths = max(1, round(8 * share * room)) if share and width > 0 else 0
    if sys.stdout.isatty() and console().encoding.startswith("utf"):
        drawn = "█" * (eighths // 8) + " ▏▎▍▌▋▊▉"[eighths % 8].strip()
    else:
        drawn = "#" * ceil(eighths / 8)
    return Text.assemble((drawn, "cyan"), " " if drawn and note else "", note)


def draw_table(table: Table) -> None:
    """Print the table. In a file or a pipe it is plain text, with no trailing spaces."""
    if sys.stdout.isatty():
        console().print(table)
    else:
        for line in console().render_lines(table, pad=False):
            print("".join(segment.text for segment in line).rstrip())
