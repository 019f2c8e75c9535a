"""Killer cages: different digits, which add up to the cage's total if it has one."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from ...errors import InputError
from ...sat.at_most_one import Helper
from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Digit, Rule
from ..numbering import Numbering
from .base import Claim, Variant
from .shapes import different, direct

MOST_SETS = 1000  # for one cage; a 16x16 cage has up to 526


@Variant(
    "killer",
    "each cage holds different digits that make its total",
    "for all cages K: some set S with K's total is chosen, and K holds each d in S once",
    look="cage",
    forces="the only place left for {digit} in {subject}",
)
def killer(board: Board, rule: Rule) -> Iterator[Claim]:
    cage = f"the cage at {board.name[min(rule.cells)]}"
    yield different(board, rule.cells, cage, fills=False)
    if (total := rule.total) is not None:
        words, constraints = (
            f"{cage} adds up to {total}",
            partial(_choose_a_set, cage, rule.cells, total),
        )
        yield direct(rule.cells, lambda *digits: sum(digits) == total, words, constraints)


def _choose_a_set(
    cage: str, cells: tuple[Cell, ...], total: int, var: Numbering
) -> Iterator[Constraint]:
    """As a player would: list the sets of digits that make the total, and choose one."""
    board, symbol = var.board, var.board.symbol
    places = {digit: [var(cell, digit) for cell in cells] for digit in board.digits}
    sets = list(islice(sums(total, len(cells), board.size), MOST_SETS + 1))
    if len(sets) > MOST_SETS:
        raise InputError(f"{cage} can be filled with over {MOST_SETS:,} sets of digits, the limit")
    names = {digits: "+".join(symbol[digit] for digit in digits) for digits in sets}
    short = cage.replace("the cage at", "cage")
    chosen = {
        digits: var.new_helper(Helper("sum", f"if {cage} is {name}", (), f"{short}={name}", cells))
        for digits, name in names.items()
    }
    yield AtLeastOne([*chosen.values()], (cage, "adds up to", str(total)))
    for digits, choice in chosen.items():
        for digit in digits:
            why = (cage, "holds", symbol[digit], "if it is", names[digits])
            yield AtLeastOne([-choice, *places[digit]], why)
    for digit in board.digits:  # implied by the above, and what lets propagation strike digits out
        choices = [choice for digits, choice in chosen.items() if digit in digits]
        why = (cage, "holds", symbol[digit], "only in a set that makes", str(total))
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
