"""Which number stands for "the cell in this row and column holds this digit"?

A DIMACS file knows its variables only as the numbers 1, 2, 3 and so on. So each *candidate*, which
is one digit in one cell, needs a number of its own. Any such *numbering* will do. These are the
three that `--numbering` has names for. Rows, columns and digits count from 1, and the grid has
n rows. In a 9x9 grid, the candidate r1c2=5 gets these numbers:

>>> var(1, 2, 5), var_by_cell(1, 2, 5), var_decimal(1, 2, 5)
(326, 14, 125)
"""


def var(row: int, column: int, digit: int, n: int = 9) -> int:
    """Return the variable under `--numbering digit`: all cells for the digit 1, then for 2, etc."""
    return (digit - 1) * n * n + (row - 1) * n + column


def var_by_cell(row: int, column: int, digit: int, n: int = 9) -> int:
    """Return the variable under `--numbering cell`: all digits of r1c1, then those of r1c2, etc."""
    return (row - 1) * n * n + (column - 1) * n + digit


def var_decimal(row: int, column: int, digit: int, n: int = 9) -> int:
    """Return the variable under `--numbering decimal`: row, column and digit side by side.

    This works only for n up to 9, where each of the three is a single figure.
    """
    return 100 * row + 10 * column + digit
