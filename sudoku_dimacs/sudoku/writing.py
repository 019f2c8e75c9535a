"""Grids as plain text. What is written here reads back as the same grid."""

from .board import Board, Grid
from .symbols import LARGEST_UNSPACED


def as_line(board: Board, grid: Grid) -> str:
    unspaced = board.size <= LARGEST_UNSPACED and len(board.symbol[-1]) == 1
    return ("" if unspaced else " ").join([board.symbol[digit] for digit in grid])


def as_grid(board: Board, grid: Grid) -> str:
    """The grid with ASCII lines between its boxes."""
    n, cell = board.size, len(board.symbol[-1])
    height, width = board.box if board.boxes else (n, n)
    row = " | ".join([" ".join([f"%{cell}s"] * width)] * (n // width))
    rule = "-+-".join(["-" * ((cell + 1) * width - 1)] * (n // width))
    layout = f"\n{rule}\n".join(["\n".join([row] * height)] * (n // height))
    return layout % tuple([board.symbol[digit] for digit in grid])
