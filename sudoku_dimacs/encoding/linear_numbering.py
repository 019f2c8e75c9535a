"""Numberings in which a step in row, column or digit always adds the same: its *stride*.

Under 100*r+10*c+d, the first variable is 111, and a step to the next row adds 100:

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
LARGEST_DECIMAL = 9
LONGEST_FORMULA = 200  # characters
TIP = "use digit, cell, decimal, or a formula in r, c and d from 1, such as '289*r+17*c+d'"

Terms = tuple[int, ...]  # a constant, and the factors of r, c and d


class Linear(NamedTuple):
    first: int  # the variable of r1c1's first digit
    row: int
    column: int
    digit: int
    order: tuple[int, ...] = ()  # of a cell's digits, where that is not 1, 2, 3, ...

    @property
    def strides(self) -> tuple[int, int, int]:
        return self.row, self.column, self.digit

    def variables(self, n: int) -> list[int]:
        """Those of an n by n grid: cell by cell, and in each cell digit by digit."""
        places = [self.order.index(d + 1) for d in range(n)] if self.order else range(n)
        rows = [self.first + r * self.row for r in range(n)]
        cells = [start + c * self.column for start in rows for c in range(n)]
        return [start + place * self.digit for start in cells for place in places]

    def lowest(self, n: int) -> int:
        return self.first + (n - 1) * sum(stride for stride in self.strides if stride < 0)

    def last(self, n: int) -> int:
        return self.first + (n - 1) * sum(stride for stride in self.strides if stride > 0)

    def shift(self, down: int, across: int, higher: int = 0) -> int:
        """What so many steps in row, column and digit add to a variable."""
        return down * self.row + across * self.column + higher * self.digit

    @property
    def turn(self) -> list[str]:
        """How it differs from the usual way to number the same variables."""
        ways = {
            "rows and columns swapped": abs(self.row) < abs(self.column),
            "rows counted from the bottom": self.row < 0,
            "columns counted from the right": self.column < 0,
            "digits counted down": self.digit < 0,
            self._order_in_words: bool(self.order),
        }
        return [words for words, applies in ways.items() if applies]

    @property
    def _order_in_words(self) -> str:
        return f"the digits in the order {' '.join(map(str, self.order))}"

    def name(self, n: int) -> str:
        """What --numbering calls this for an n by n grid."""
        return next((name for name, each in named_numberings(n).items() if each == self), str(self))

    def __str__(self) -> str:
        """As people write it, with (r-1) for r wherever that does away with a constant."""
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
        return f"{text}, with {self._order_in_words}" if self.order else text


@cache
def named_numberings(n: int) -> Mapping[str, Linear]:
    """Return the numberings of `variables.py` that suit an n by n grid, by their names."""
    functions = {"digit": var, "cell": var_by_cell}
    if n <= LARGEST_DECIMAL:
        functions["decimal"] = var_decimal
    return {name: _measured(function, n) for name, function in functions.items()}


def _measured(number: Callable[[int, int, int, int], int], n: int) -> Linear:
    """Describe a linear function by its value for r1c1=1, and by what one step adds to that."""
    first = number(1, 1, 1, n)
    return Linear(
        first,
        row=number(2, 1, 1, n) - first,
        column=number(1, 2, 1, n) - first,
        digit=number(1, 1, 2, n) - first,
    )


def to_linear(numbering: str, n: int) -> Linear:
    """The numbering of this name or formula, if it gives each candidate a variable of its own."""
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
        raise InputError(f"{about} gives {_shared(variables, n)}")
    return found


def _shared(variables: list[int], n: int) -> str:
    names: dict[int, str] = {}
    for variable, (r, c, d) in zip(variables, product(range(1, n + 1), repeat=3), strict=True):
        if variable in names:
            break
        names[variable] = f"r{r}c{c}={d}"
    return f"{names[variable]} and r{r}c{c}={d} the same number, {variable}"


def check_numbering_syntax(numbering: str) -> None:
    if numbering not in NAMES:
        parse(numbering)


def parse(formula: str) -> Linear:
    """Python's parser gives the formula's tree. Nothing is ever run."""
    text = re.sub(r"(?<=[0-9)])\s*(?=[rcd(])", "*", formula.lower().strip())  # 81r is 81*r
    try:
        if len(text) > LONGEST_FORMULA:
            raise ValueError(f"it has over {LONGEST_FORMULA} characters")
        if not re.fullmatch(r"[-+*()0-9rcd ]+", text):
            raise ValueError("only r, c, d, whole numbers, brackets, +, - and * may be in it")
        constant, row, column, digit = _terms(ast.parse(text, mode="eval").body)
    except (SyntaxError, ValueError) as error:
        cause = "it cannot be parsed" if isinstance(error, SyntaxError) else error
        raise InputError(f"{quoted(formula)} is not a numbering: {cause}", TIP) from None
    return Linear(constant + row + column + digit, row, column, digit)


def _terms(node: ast.expr) -> Terms:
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
