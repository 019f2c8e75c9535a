"""Which number stands for "the cell in this row and column holds this digit"?

A DIMACS file knows its variables only as the numbers 1, 2, 3 and so on. So each *candidate*, which
is one digit in one cell, needs a number of its own. Any such *numbering* will do. These are the
three that `--numbering` has names for. Rows, columns and digits count from 1, and the grid has
n rows. In a 9x9 grid, the candidate r1c2=5 gets these numbers:

>>> var(1, 2, 5), var_by_cell(1, 2, 5), var_decimal(1, 2, 5)
(326, 14, 125)
"""


def var(row: int, column: int, digit: int, n: int = 9) -> int:
    """Number all cells for the digit 1, then all for the digit 2, and so on. This is `digit`."""
    return (digit - 1) * n * n + (row - 1) * n + column


def var_by_cell(row: int, column: int, digit: int, n: int = 9) -> int:
    """Number all digits of the first cell, then all of the second, and so on. This is `cell`."""
    return (row - 1) * n * n + (column - 1) * n + digit


def var_decimal(row: int, column: int, digit: int, n: int = 9) -> int:
    """Write the row, the column and the digit side by side. This is `decimal`, for n up to 9."""
    return 100 * row + 10 * column + digit
