"""Write a grid as text or as HTML. The text is in a form that `reading` accepts as a puzzle."""

from ..text import printable
from .board import Board, Cell, Grid
from .symbols import MAX_UNSPACED_SIZE


def as_line(board: Board, grid: Grid) -> str:
    """Return the grid on one line, with . for a blank, such as "....3..1.....24.".

    The cells get spaces between them if a symbol has several characters, or the grid is very large.
    """
    unspaced = board.size <= MAX_UNSPACED_SIZE and len(board.symbol[-1]) == 1
    return ("" if unspaced else " ").join([board.symbol[digit] for digit in grid])


def as_grid(board: Board, grid: Grid) -> str:
    """Return the grid as rows of text, with ASCII lines between its boxes."""
    n, cell = board.size, len(board.symbol[-1])
    height, width = board.box if board.boxes else (n, n)
    row = " | ".join([" ".join([f"%{cell}s"] * width)] * (n // width))
    rule = "-+-".join(["-" * ((cell + 1) * width - 1)] * (n // width))
    layout = f"\n{rule}\n".join(["\n".join([row] * height)] * (n // height))
    return layout % tuple([board.symbol[digit] for digit in grid])


def as_html(board: Board, grid: Grid, givens: Grid, caption: str | None) -> str:
    """Return the grid as an HTML table, with bold givens and a wall around each box or region."""
    from html import escape

    n = board.size
    area = {cell: i for i, cells in enumerate(board.regions or board.boxes) for cell in cells}

    def cell_at(cell: Cell) -> str:
        sides = {"top": cell - n if cell >= n else cell, "left": cell - 1 if cell % n else cell}
        style = "width:2em;height:2em;padding:0;text-align:center;border:1px solid #aaa"
        style += "".join(
            f";border-{s}:2px solid" for s in sides if area.get(sides[s]) != area.get(cell)
        )
        style += ";font-weight:bold" if givens[cell] else ";color:#2f74d0"
        symbol = escape(board.symbol[grid[cell]]) if grid[cell] else ""
        return f'<td style="{style}">{symbol}</td>'

    body = "".join(f"<tr>{''.join(map(cell_at, g.cells))}</tr>" for g in board.groups[:n])
    head = f"<caption>{escape(printable(caption))}</caption>" if caption else ""
    return f'<table style="border-collapse:collapse;border:2px solid">{head}{body}</table>'
