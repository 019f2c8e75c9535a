"""The rules of variant Sudoku, such as killer cages and thermometers, and their clauses.

word     meaning                                         example
variant  a kind of rule beyond the classic ones          "thermometer"
rule     one use of a variant on a board                 the thermometer from r1c1 to r1c3
claim    one statement that a rule makes about digits    r1c1 is less than r1c2
shape    a pattern that many claims share, with a fixed  `related`: the digits of two cells stand
         way of turning it into clauses                  in some relation

Each variant is a function that takes a rule and yields its claims. A claim can both give its
clauses and check a grid. `base` defines these types, `shapes` and `state_machine` have the shapes,
and the other modules have the variants. This module is what the rest of the program calls.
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

# The modules that define variants. Importing one registers the variants in it.
MODULES = ("regions", "chess", "killer", "marks", "dots", "lines", "sums", "margins", "indexers")
MAX_LITERALS = 20_000_000  # in all the constraints of one variant on one board


@cache
def variants() -> "dict[str, Variant]":
    """Return every variant, by its name.

    Their modules are imported only here, so that a classic puzzle does not wait for them.
    """
    for module in MODULES:
        import_module(f".{module}", __package__)
    from .base import REGISTERED

    return {name: variant for name, (variant, _) in REGISTERED.items()}


@lru_cache(maxsize=16)
def _claims(board: Board) -> "dict[str, list[Claim]]":
    """Return the claims of all of the board's rules, grouped by the name of their variant."""
    from .base import REGISTERED

    claims: dict[str, list[Claim]] = {}
    for rule in board.rules:
        if not variants()[rule.kind].fits(rule):
            raise InputError(f"a {rule.kind} rule has the wrong number of cells or values")
        _, claims_of = REGISTERED[rule.kind]
        claims.setdefault(rule.kind, []).extend(claims_of(board, rule))
    return claims


def families_of(board: Board) -> list[Family]:
    """Return one family of clauses for each variant that the board uses."""
    kinds = dict.fromkeys(rule.kind for rule in board.rules)
    used = [variants()[kind] for kind in kinds]
    return [
        Family(each.name, each.meaning, each.formula, partial(_constraints, each.name), each.forces)
        for each in used
    ]


def _constraints(kind: str, var: Numbering) -> Iterator[Constraint]:
    """Yield the constraints of all rules of one variant. Raise InputError if they are too large.

    Under the reduced encoding, `var` returns TRUE or FALSE where the givens decide a candidate.
    Those are simplified away here, so no variant has to think of them.
    """
    literals = 0
    for claim in _claims(var.board)[kind]:
        for constraint in simplify(claim.constraints(var)):
            literals += len(constraint.literals)
            if literals > MAX_LITERALS:
                raise InputError(f"the {kind} rules need over {MAX_LITERALS:,} literals, the limit")
            yield constraint


def constraints_in_pairs(var: Numbering) -> Iterator[tuple[str, Constraint]]:
    """Yield (name of the variant, constraint) for the variant rules, as other encoders write them.

    We write a relation between two cells as "this digit here implies one of those digits there".
    Most other encoders write "not both" for each pair of digits that it forbids, and so does this
    function, which serves to recognise their clauses. All other constraints are the same as ours.
    """
    for kind, claims in _claims(var.board).items():
        for claim in claims:
            constraints = claim.in_pairs or claim.constraints
            for constraint in simplify(constraints(var)):
                yield kind, constraint


def violations(board: Board, grid: Grid) -> Iterator[Violation]:
    """Yield a violation for each classic or variant rule that the grid breaks. Blanks pass."""
    yield from repeats(board, grid)
    if board.rules:
        for claims in _claims(board).values():
            for claim in claims:
                yield from claim.check(grid)


def named_variants() -> list[str]:
    """Return the names that `--variant` takes, such as "diagonal" and "anti-knight".

    For these variants, the name says it all. Others, such as "killer", need a file that gives the
    cells.
    """
    return [each.name for each in variants().values() if each.by_name]


def check_variants(names: Sequence[str]) -> None:
    """Raise InputError unless `--variant` takes each of these names."""
    for name in names:
        if name not in named_variants():
            tip = f"choose from {', '.join(named_variants())}; others come from an f-puzzles file"
            raise InputError(f"{quoted(name)} is not a variant that can be added by name", tip)


def with_variants(puzzle: Puzzle, names: Sequence[str]) -> Puzzle:
    """Return the puzzle with the rules of these variants added, as `--variant` adds them."""
    check_variants(names)
    board = puzzle.board
    rules = list(board.rules)
    for name in sorted(names):
        if rules_for := variants()[name].by_name:
            rules += rules_for(board)
    distinct = tuple(dict.fromkeys(rules))
    return replace(puzzle, board=shared_board(board.box, board.symbols, board.regions, distinct))
