"""Killer cages: different digits, which add up to the cage's total if it has one."""

from collections.abc import Iterator
from itertools import islice

from ...errors import InputError
from ...sat.at_most_one import Helper
from ...sat.constraints import AtLeastOne, AtMostOne, Constraint
from ...sudoku.board import Board, Digit, Grid, Rule
from ...sudoku.check import Violation, repeats_among
from ..numbering import Numbering
from .base import Variant

MOST_SETS = 1000  # for one cage; a 16x16 cage has up to 526


def constraints(var: Numbering, rule: Rule) -> Iterator[Constraint]:
    """As a player would: list the sets of digits that make the total, and choose one."""
    board, cage = var.board, _name(var.board, rule)
    symbol = board.symbol
    places = {digit: [var(cell, digit) for cell in rule.cells] for digit in board.digits}
    for digit in board.digits:
        yield AtMostOne(places[digit], (cage, "holds", symbol[digit], "at most once"))
    if rule.total is None:
        return
    sets = list(islice(sums(rule.total, len(rule.cells), board.size), MOST_SETS + 1))
    if len(sets) > MOST_SETS:
        raise InputError(f"{cage} can be filled with over {MOST_SETS:,} sets of digits, the limit")
    names = {digits: "+".join(symbol[digit] for digit in digits) for digits in sets}
    chosen = {s: var.new_helper(Helper("sum", f"if {cage} is {names[s]}")) for s in sets}
    yield AtLeastOne([*chosen.values()], (cage, "adds up to", str(rule.total)))
    for digits, choice in chosen.items():
        for digit in digits:
            why = (cage, "holds", symbol[digit], "if it is", names[digits])
            yield AtLeastOne([-choice, *places[digit]], why)
    for digit in board.digits:  # implied by the above, and what lets propagation strike digits out
        choices = [choice for digits, choice in chosen.items() if digit in digits]
        why = (cage, "holds", symbol[digit], "only in a set that makes", str(rule.total))
        for place in places[digit]:
            yield AtLeastOne([-place, *choices], why)


def sums(total: int, count: int, largest: Digit) -> Iterator[tuple[Digit, ...]]:
    """Each set of `count` different digits, up to `largest`, that adds up to `total`."""
    least = count * (count + 1) // 2
    if not least <= total <= least + count * (largest - count) or count > largest:
        return
    if not count:
        yield ()
        return
    for last in range(count, largest + 1):
        for rest in sums(total - last, count - 1, last - 1):
            yield *rest, last


def check(board: Board, rule: Rule, grid: Grid) -> Iterator[Violation]:
    cage, digits = _name(board, rule), [grid[cell] for cell in rule.cells]
    yield from repeats_among(board, grid, rule.cells, f"in {cage}")
    if all(digits) and rule.total not in (None, sum(digits)):
        yield Violation(f"{cage} adds up to {sum(digits)}, not {rule.total}", rule.cells)


def _name(board: Board, rule: Rule) -> str:
    return f"the cage at {board.name[min(rule.cells)]}"


KILLER = Variant(
    "killer",
    "each cage holds different digits that make its total",
    "for all cages K: some set S with K's total is chosen, and K holds each d in S once",
    constraints,
    check,
    forces="the only place left for {digit} in {subject}",
)
