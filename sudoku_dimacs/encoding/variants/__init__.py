"""Rules beyond the classic ones. Each is a function in one of these modules.

It says what the rule claims, in the few `shapes`, and its decorator gives its name and its words.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from importlib import import_module
from typing import TYPE_CHECKING

from ...errors import InputError
from ...sat.constraints import Constraint, simplify
from ...sudoku.board import Board, Grid, shared_board
from ...sudoku.check import Violation, repeats
from ...sudoku.puzzle import Puzzle
from ...text import quoted
from ..families import Family
from ..numbering import Numbering

if TYPE_CHECKING:
    from .base import Claim, Variant

MODULES = ("regions", "chess", "killer", "marks", "dots", "lines", "sums", "margins", "indexers")
MOST_LITERALS = 20_000_000  # in the constraints of one variant


@cache
def variants() -> "dict[str, Variant]":
    """All of them, by name. A classic puzzle never loads them."""
    for module in MODULES:
        import_module(f".{module}", __package__)
    from .base import REGISTERED

    return {name: variant for name, (variant, _) in REGISTERED.items()}


@lru_cache(maxsize=16)
def _claims(board: Board) -> "dict[str, list[Claim]]":
    """What the board's rules say, by their kind."""
    from .base import REGISTERED

    found: dict[str, list[Claim]] = {}
    for rule in board.rules:
        if not variants()[rule.kind].fits(rule):
            raise InputError(f"a {rule.kind} rule has the wrong number of cells or values")
        found.setdefault(rule.kind, []).extend(REGISTERED[rule.kind][1](board, rule))
    return found


def families_of(board: Board) -> list[Family]:
    """A family of clauses for each variant that the board has rules of."""
    return [
        Family(v.name, v.meaning, v.formula, partial(_constraints, v.name), v.forces)
        for v in (variants()[kind] for kind in dict.fromkeys(rule.kind for rule in board.rules))
    ]


def _constraints(kind: str, var: Numbering) -> Iterator[Constraint]:
    """A variant speaks of every cell and digit. What the numbering has settled drops out here."""
    literals = 0
    for claim in _claims(var.board)[kind]:
        for constraint in simplify(claim.constraints(var)):
            if (literals := literals + len(constraint.literals)) > MOST_LITERALS:
                raise InputError(
                    f"the {kind} rules need over {MOST_LITERALS:,} literals, the limit"
                )
            yield constraint


def constraints_in_pairs(var: Numbering) -> Iterator[tuple[str, Constraint]]:
    """The constraints of the board's rules, each with its kind, and as pairs where that can be."""
    for kind, claims in _claims(var.board).items():
        for claim in claims:
            for constraint in simplify((claim.in_pairs or claim.constraints)(var)):
                yield kind, constraint


def violations(board: Board, grid: Grid) -> Iterator[Violation]:
    """Every rule of the board that the grid's digits break."""
    yield from repeats(board, grid)
    for claims in _claims(board).values() if board.rules else ():
        for claim in claims:
            yield from claim.check(grid)


def named_variants() -> list[str]:
    """Those that --variant can add to any puzzle."""
    return [each.name for each in variants().values() if each.by_name]


def check_variants(names: Sequence[str]) -> None:
    for name in names:
        if name not in named_variants():
            tip = f"choose from {', '.join(named_variants())}; others come from an f-puzzles file"
            raise InputError(f"{quoted(name)} is not a variant that can be named", tip)


def with_variants(puzzle: Puzzle, names: Sequence[str]) -> Puzzle:
    """The puzzle with these variants' rules too."""
    check_variants(names)
    board, makers = puzzle.board, (variants()[name].by_name for name in sorted(names))
    added = [rule for make in makers if make for rule in make(board)]
    rules = tuple(dict.fromkeys([*board.rules, *added]))
    return replace(puzzle, board=shared_board(board.box, board.symbols, board.regions, rules))
