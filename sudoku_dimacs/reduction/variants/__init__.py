"""Rules beyond the classic ones. A variant is a module here, and an entry in VARIANTS."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ...errors import InputError
from ...sat.constraints import Constraint, settle
from ...sudoku.board import Board, Grid, shared_board
from ...sudoku.check import Violation, repeats
from ...sudoku.puzzle import Puzzle
from ...text import quoted
from ..families import Family
from ..numbering import Numbering
from .base import Variant
from .chess import ANTI_KING, ANTI_KNIGHT
from .killer import KILLER
from .regions import DIAGONAL, EXTRA_REGION, WINDOKU
from .thermometer import THERMOMETER

VARIANTS = {
    variant.name: variant
    for variant in (DIAGONAL, WINDOKU, EXTRA_REGION, ANTI_KNIGHT, ANTI_KING, KILLER, THERMOMETER)
}
BY_NAME_ALONE = {name: variant.rules for name, variant in VARIANTS.items() if variant.rules}


def families_of(board: Board) -> list[Family]:
    """A family of clauses for each variant that the board has rules of."""
    return [
        Family(v.name, v.meaning, v.formula, partial(_constraints, v), v.forces)
        for v in map(VARIANTS.__getitem__, dict.fromkeys(rule.kind for rule in board.rules))
    ]


def _constraints(variant: Variant, var: Numbering) -> Iterator[Constraint]:
    """A variant speaks of every cell and digit. What the numbering has settled drops out here."""
    for rule in var.board.rules:
        if rule.kind == variant.name:
            yield from settle(variant.constraints(var, rule))


def violations(board: Board, grid: Grid) -> Iterator[Violation]:
    """Every rule of the board that the grid's digits break."""
    yield from repeats(board, grid)
    for rule in board.rules:
        yield from VARIANTS[rule.kind].check(board, rule, grid)


def check_variants(names: Sequence[str]) -> None:
    for name in names:
        if name not in BY_NAME_ALONE:
            tip = f"choose from {', '.join(BY_NAME_ALONE)}; others come from an f-puzzles file"
            raise InputError(f"{quoted(name)} is not a variant that can be named", tip)


def with_variants(puzzle: Puzzle, names: Sequence[str]) -> Puzzle:
    """The puzzle with these variants' rules too."""
    check_variants(names)
    board = puzzle.board
    added = [rule for name in sorted(names) for rule in BY_NAME_ALONE[name](board)]
    rules = tuple(dict.fromkeys([*board.rules, *added]))
    return replace(puzzle, board=shared_board(board.box, board.symbols, board.regions, rules))
