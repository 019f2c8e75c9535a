"""Variants with an arrow or a line whose digits are added up, or combined in some other way.

Each rule gets its clauses from a state machine that reads the digits one by one, and keeps the
result so far as its state (`state_machine`).
"""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import groupby
from operator import add, mul

from ...sudoku.board import Board, Cell, Digit, Rule
from .base import Claim, Variant, at_least
from .state_machine import STATE_MACHINE, Machine, state_machine

# For each kind of arrow: the word for its result, how one more digit is combined with the result
# so far, and the result of no digits at all.
ARROW_OPERATIONS: dict[str, tuple[str, Callable[[int, int], int], int]] = {
    "arrow": ("sum", add, 0),
    "max-arrow": ("largest digit", max, 0),
    "product-arrow": ("product", mul, 1),
}


@Variant(
    "product-arrow",
    "a bulb is the product of its arrow",
    STATE_MACHINE,
    look="arrow orange",
    values=1,
)
@Variant(
    "max-arrow",
    "a bulb is the largest digit on its arrow",
    STATE_MACHINE,
    look="arrow blue",
    values=1,
)
@Variant("arrow", "a bulb is the sum of its arrow", STATE_MACHINE, look="arrow", values=1)
def arrow(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the number in an arrow's bulb is the sum, maximum or product of its other digits.

    The *bulb* is the circle at which the arrow starts, and the *shaft* is the rest. A bulb of
    several cells spells a number, so a 1 and a 4 are 14. `rule.cells` starts with the bulb, and
    `rule.values` holds the number of cells in the bulb.

    The machine reads the shaft first, and its state is the result so far, such as 14. Then it reads
    the bulb, and its state is the text that is still to be spelled: "4" after the 1, and then "".
    """
    [bulb_length] = rule.values
    bulb, shaft = rule.cells[:bulb_length], rule.cells[bulb_length:]
    noun, combine, start = ARROW_OPERATIONS[rule.kind]
    max_characters = len(bulb) * len(str(board.size))  # that the bulb can spell

    def holds(*digits: Digit) -> bool:
        on_shaft, in_bulb = digits[: len(shaft)], digits[len(shaft) :]
        return str(reduce(combine, on_shaft, start)) == "".join(map(str, in_bulb))

    def step(state: int | str, position: int, digit: Digit) -> int | str | None:
        if position < len(shaft):
            result = combine(int(state), digit)
            return result if len(str(result)) <= max_characters else None
        to_spell = str(state)
        return to_spell.removeprefix(str(digit)) if to_spell.startswith(str(digit)) else None

    def describe(state: int | str) -> str:
        return f"has {noun} {state}" if isinstance(state, int) else f"still has to spell {state}"

    machine = Machine(start, step, accepts=lambda to_spell: to_spell == "", describe=describe)
    name = f"the arrow at {board.name[rule.cells[0]]}"
    yield state_machine([*shaft, *bulb], holds, name, f"has its {noun} in its bulb", machine)


@Variant(
    "double-arrow",
    "the cells on it total its two ends",
    STATE_MACHINE,
    look="rings red",
    cells=at_least(3),
)
def double_arrow(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits in a line's two end circles have the same sum as those between them.

    The clauses are those of `_equal_sums`, for the ends against the inner cells.
    """
    first, *inner, last = rule.cells
    yield _equal_sums(board, [first, last], inner, f"the double arrow from {board.name[first]}")


@Variant(
    "region-sum-line",
    "it has one total in each box that it passes",
    STATE_MACHINE,
    look="line blue",
)
def region_sum_line(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the borders of the boxes cut the line into segments that all have the same sum.

    In a jigsaw, the regions take the place of the boxes. The clauses are those of `_equal_sums`,
    for the shortest segment against each other one.
    """
    box_of = {cell: number for number, cells in enumerate(board.areas) for cell in cells}
    in_some_box = [cell for cell in rule.cells if cell in box_of]
    segments = [list(cells) for _, cells in groupby(in_some_box, key=box_of.get)]
    shortest = min(segments, key=len, default=[])
    name = f"the line from {board.name[rule.cells[0]]}"
    for segment in segments:
        if segment is not shortest:
            yield _equal_sums(board, shortest, segment, name)


@Variant(
    "zipper-line",
    "pairs equally far from its middle have one total: the middle digit, if any",
    STATE_MACHINE,
    look="line pink",
)
def zipper_line(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that each two cells equally far from the middle of the line have the same sum.

    If the line has a middle cell, that cell holds the sum. The clauses are those of `_equal_sums`,
    for the middle cell, or else the outermost pair, against each other pair.
    """
    cells, half = rule.cells, len(rule.cells) // 2
    parts = [[cells[i], cells[-1 - i]] for i in range(half)]
    if len(cells) % 2:
        parts.insert(0, [cells[half]])
    for part in parts[1:]:
        yield _equal_sums(board, parts[0], part, f"the zipper from {board.name[cells[0]]}")


def _equal_sums(board: Board, left: Sequence[Cell], right: Sequence[Cell], name: str) -> Claim:
    """Claim that two lists of cells have the same sum.

    The machine adds up the digits of `left`, subtracts those of `right`, and must end at 0.
    """

    def holds(*digits: Digit) -> bool:
        return sum(digits[: len(left)]) == sum(digits[len(left) :])

    def step(total: int, position: int, digit: Digit) -> int | None:
        total += digit if position < len(left) else -digit
        return total if 0 <= total <= board.size * len(right) else None

    def as_sum(cells: Sequence[Cell]) -> str:
        return "+".join(board.name[cell] for cell in cells)

    machine = Machine(0, step, accepts=lambda total: total == 0, describe="is {} ahead".format)
    words = f"has the same in {as_sum(left)} as {as_sum(right)}"
    return state_machine([*left, *right], holds, name, words, machine)
