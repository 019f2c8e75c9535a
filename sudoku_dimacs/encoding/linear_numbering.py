"""Describe any numbering of the form a*row + b*column + c*digit + constant.

Nearly every encoder numbers its variables in such a *linear* way. One step in the row, the column
or the digit then always adds the same amount, which we call that axis's *stride*. Under
100*r+10*c+d, the first variable is 111, and the stride of the rows is 100:

>>> decimal = to_linear("100*r + 10*c + d", 4)
>>> decimal
Linear(first=111, row=100, column=10, digit=1, order=())
>>> decimal.variables(4)[:6]  # the four digits of r1c1, and then those of r1c2
[111, 112, 113, 114, 121, 122]
>>> print(Linear(first=1, row=81, column=9, digit=1))
81*(r-1)+9*(c-1)+d
"""

import ast
import re
from collections.abc import Callable, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from ..errors import InputError
from ..sat.cnf import MAX_VARIABLES
from ..text import quoted
from .variables import var, var_by_cell, var_decimal

NAMES = ("digit", "cell", "decimal")
MAX_DECIMAL_SIZE = 9  # above this, a row or a digit needs two figures
MAX_FORMULA_LENGTH = 200  # characters
TIP = "use digit, cell, decimal, or a formula in r, c and d from 1, such as '289*r+17*c+d'"

Terms = tuple[int, ...]  # a constant, and the factors of r, c and d


class Linear(NamedTuple):
    """A numbering in which a step in the row, the column or the digit always adds the same amount.

    Those three amounts are its *strides*. Together with the first variable, they fix every
    variable.
    """

    first: int  # the variable of r1c1's first digit
    row: int  # what one step down adds
    column: int  # what one step to the right adds
    digit: int  # what one step to the next digit adds
    order: tuple[int, ...] = ()  # the order of a cell's digits, if it is not 1, 2, 3, ...

    @property
    def strides(self) -> tuple[int, int, int]:
        return self.row, self.column, self.digit

    def variables(self, n: int) -> list[int]:
        """Return all variables of an n by n grid: cell by cell, and in each cell digit by digit."""
        places = [self.order.index(d + 1) for d in range(n)] if self.order else range(n)
        rows = [self.first + r * self.row for r in range(n)]
        cells = [start + c * self.column for start in rows for c in range(n)]
        return [start + place * self.digit for start in cells for place in places]

    def lowest(self, n: int) -> int:
        """Return the lowest variable of an n by n grid. A negative stride puts it below `first`."""
        return self.first + (n - 1) * sum(stride for stride in self.strides if stride < 0)

    def last(self, n: int) -> int:
        """Return the highest variable of an n by n grid."""
        return self.first + (n - 1) * sum(stride for stride in self.strides if stride > 0)

    def shift(self, down: int, across: int, higher: int = 0) -> int:
        """Return what is added to a variable by this many steps in row, column and digit."""
        return down * self.row + across * self.column + higher * self.digit

    def name(self, n: int) -> str:
        """Return this numbering's name in an n by n grid, such as "cell", or else its formula."""
        return next((name for name, each in named_numberings(n).items() if each == self), str(self))

    def __str__(self) -> str:
        """Return the formula as people write it: "81*(r-1)+9*(c-1)+d", and not "81*r+9*c+d-90"."""
        axes = sorted(zip(self.strides, "rcd", strict=True), key=lambda axis: -abs(axis[0]))

        def constant(starts: tuple[int, ...]) -> int:
            return self.first - sum(s * start for (s, _), start in zip(axes, starts, strict=True))

        starts = min(product((1, 0), repeat=3), key=lambda each: abs(constant(each)))
        terms = [
            f"{stride:+}*{letter if start else f'({letter}-1)'}"
            for (stride, letter), start in zip(axes, starts, strict=True)
        ]
        text = "".join(terms) + (f"{constant(starts):+}" if constant(starts) else "")
        text = re.sub(r"(?<=[-+])1\*", "", text).removeprefix("+")
        order = " ".join(map(str, self.order))
        return f"{text}, with the digits in the order {order}" if order else text


@cache
def named_numberings(n: int) -> Mapping[str, Linear]:
    """Return the numberings of `variables.py` that suit an n by n grid, by their names."""
    functions = {"digit": var, "cell": var_by_cell}
    if n <= MAX_DECIMAL_SIZE:
        functions["decimal"] = var_decimal
    return {name: _measured(function, n) for name, function in functions.items()}


def _measured(number: Callable[[int, int, int, int], int], n: int) -> Linear:
    """Return the `Linear` for a function number(row, column, digit, n), such as `var_by_cell`.

    We measure the function's value for r1c1=1, and what one step along each axis adds to that.
    """
    first = number(1, 1, 1, n)
    return Linear(
        first,
        row=number(2, 1, 1, n) - first,
        column=number(1, 2, 1, n) - first,
        digit=number(1, 1, 2, n) - first,
    )


def to_linear(numbering: str, n: int) -> Linear:
    """Return the numbering that a name such as "cell", or a formula such as "81r+9c+d", stands for.

    Raise InputError unless it gives each digit in each cell of an n by n grid a different number,
    and all of those are from 1 to MAX_VARIABLES.
    """
    if numbering in named_numberings(n):
        return named_numberings(n)[numbering]
    if numbering == "decimal":
        raise InputError("decimal numbering stops at 9x9", "use --numbering digit or cell")
    found, about = parse(numbering), f"in a {n}x{n} grid, the numbering {quoted(numbering)}"
    if (lowest := found.lowest(n)) < 1:
        raise InputError(f"{about} goes down to {lowest}, and variables start at 1", TIP)
    if max(found.last(n), n**3) > MAX_VARIABLES:
        raise InputError(f"{about} goes over {MAX_VARIABLES:,}, the limit for a variable")
    if len(set(variables := found.variables(n))) < len(variables):
        raise InputError(f"{about} gives {_first_collision(variables, n)}")
    return found


def _first_collision(variables: list[int], n: int) -> str:
    """Name the first two candidates that share a variable, for an error message."""
    names: dict[int, str] = {}
    for variable, (r, c, d) in zip(variables, product(range(1, n + 1), repeat=3), strict=True):
        if variable in names:
            break
        names[variable] = f"r{r}c{c}={d}"
    return f"{names[variable]} and r{r}c{c}={d} the same number, {variable}"


def check_numbering_syntax(numbering: str) -> None:
    """Raise InputError unless the text is the name of a numbering, or a linear formula."""
    if numbering not in NAMES:
        parse(numbering)


def parse(formula: str) -> Linear:
    """Return the numbering that a formula such as "81r+9c+d" stands for, or raise InputError.

    Python's own parser turns the text into a tree. The text is never run as code.
    """
    text = re.sub(r"(?<=[0-9)])\s*(?=[rcd(])", "*", formula.lower().strip())  # 81r is 81*r
    try:
        if len(text) > MAX_FORMULA_LENGTH:
            raise ValueError(f"it has over {MAX_FORMULA_LENGTH} characters")
        if not re.fullmatch(r"[-+*()0-9rcd ]+", text):
            raise ValueError("only r, c, d, whole numbers, brackets, +, - and * may be in it")
        constant, row, column, digit = _terms(ast.parse(text, mode="eval").body)
    except (SyntaxError, ValueError) as error:
        cause = "it cannot be parsed" if isinstance(error, SyntaxError) else error
        raise InputError(f"{quoted(formula)} is not a numbering: {cause}", TIP) from None
    return Linear(constant + row + column + digit, row, column, digit)


def _terms(node: ast.expr) -> Terms:
    """Multiply out an expression, and return its constant and its factors of r, c and d.

    So 9*(c-1)+d gives (-9, 0, 9, 1). Raise ValueError if the expression is not linear.
    """
    match node:
        case ast.Constant(int(number)):
            return number, 0, 0, 0
        case ast.Name("r" | "c" | "d" as letter):
            return 0, *(int(letter == each) for each in "rcd")
        case ast.UnaryOp(sign, operand):
            return _times(-1 if isinstance(sign, ast.USub) else 1, _terms(operand))
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            added = _times(-1 if isinstance(sign, ast.Sub) else 1, _terms(right))
            return tuple(a + b for a, b in zip(_terms(left), added, strict=True))
        case ast.BinOp(left, ast.Mult(), right):
            factor, rest = sorted([_terms(left), _terms(right)], key=lambda terms: any(terms[1:]))
            if not any(factor[1:]):
                return _times(factor[0], rest)
    raise ValueError("it is not linear in r, c and d")


def _times(factor: int, terms: Terms) -> Terms:
    return tuple(factor * term for term in terms)
