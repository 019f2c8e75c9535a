"""Killer Sudoku. A *cage* is a set of cells with a dashed outline, and usually with a total."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from ...errors import InputError
from ...sat.at_most_one import Helper
from ...sat.constraints import AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Digit, Rule
from ..numbering import Numbering
from .base import Claim, Variant
from .shapes import ONLY_PLACE, custom_claim, different

MAX_DIGIT_SETS = 1000  # sets that make one cage's total; a 16x16 has at most 526


@Variant(
    "killer",
    "each cage holds different digits that make its total",
    "for all cages K: some set S with K's total is chosen, and K holds each d in S once",
    look="cage",
    forces=ONLY_PLACE,
)
def killer(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits in a cage are all different, and add up to its total if it has one.

    For the first part, each digit is in at most one of the cells. For the total, the clauses do
    what a player does: they list the sets of digits that make it, such as 1+4 and 2+3 for a 5 in
    two cells, and choose one of them.
    """
    cage = f"the cage at {board.name[min(rule.cells)]}"
    yield different(board, rule.cells, cage, add_at_least_one=False)
    if (total := rule.total) is not None:
        words = f"{cage} adds up to {total}"
        constraints = partial(_total_constraints, cage, rule.cells, total)
        yield custom_claim(rule.cells, lambda *digits: sum(digits) == total, words, constraints)


def _total_constraints(
    cage: str, cells: tuple[Cell, ...], total: int, var: Numbering
) -> Iterator[Constraint]:
    """Yield the constraints that make the cells add up to the total.

    `cage` names the cells in messages, as in "the cage at r1c1". Each set of digits with that total
    gets a helper variable, which is true if the cage holds that set.
    """
    board, symbol = var.board, var.board.symbol
    places = {digit: [var(cell, digit) for cell in cells] for digit in board.digits}
    sets = list(islice(digit_sets(total, len(cells), board.size), MAX_DIGIT_SETS + 1))
    if len(sets) > MAX_DIGIT_SETS:
        raise InputError(
            f"{cage} can be filled with over {MAX_DIGIT_SETS:,} sets of digits, the limit"
        )
    names = {digits: "+".join(symbol[digit] for digit in digits) for digits in sets}
    short = cage.replace("the cage at", "cage")
    helpers = {
        digits: var.new_helper(Helper("sum", f"if {cage} is {name}", (), f"{short}={name}", cells))
        for digits, name in names.items()
    }

    # The cage holds one of the sets.
    yield AtLeastOne([*helpers.values()], (cage, "adds up to", str(total)))

    # If it holds a set, then each digit of that set is in one of its cells.
    for digits, helper in helpers.items():
        for digit in digits:
            why = (cage, "holds", symbol[digit], "if it is", names[digits])
            yield AtLeastOne([-helper, *places[digit]], why)

    # If a cell holds a digit, then the cage holds a set with that digit. These clauses rule out no
    # further grid, but they let propagation strike out a digit once all of its sets are false.
    for digit in board.digits:
        sets_with_digit = [helper for digits, helper in helpers.items() if digit in digits]
        why = (cage, "holds", symbol[digit], "only in a set that makes", str(total))
        for place in places[digit]:
            yield AtLeastOne([-place, *sets_with_digit], why)


def digit_sets(total: int, count: int, largest: Digit) -> Iterator[tuple[Digit, ...]]:
    """Yield each set of `count` different digits, from 1 to `largest`, that adds up to `total`.

    >>> list(digit_sets(total=8, count=3, largest=9))
    [(1, 3, 4), (1, 2, 5)]
    """
    min_total = count * (count + 1) // 2  # 1 + 2 + ... + count
    max_total = min_total + count * (largest - count)
    if count > largest or not min_total <= total <= max_total:
        return
    if not count:
        yield ()
        return
    for last in range(count, largest + 1):
        for rest in digit_sets(total - last, count - 1, last - 1):
            yield *rest, last
