"""What a variant consists of."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...sat.constraints import Constraint
from ...sudoku.board import Board, Grid, Rule
from ...sudoku.check import Violation
from ..numbering import Numbering


class Variant(NamedTuple):
    """A kind of rule. A board has any number of rules of each kind, such as one for each cage."""

    name: str  # of its family of clauses, and the `kind` of its rules
    meaning: str
    formula: str
    constraints: Callable[[Numbering, Rule], Iterator[Constraint]]
    check: Callable[[Board, Rule, Grid], Iterator[Violation]]  # the grid may have blanks
    rules: Callable[[Board], list[Rule]] | None = None  # what `--variant NAME` adds to a board
    needs_cells: bool = True
    forces: str = "{why}"  # as in Family
