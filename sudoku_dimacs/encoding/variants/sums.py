"""Arrows, and lines whose parts add up alike."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import groupby
from operator import add, mul

from ...sudoku.board import Board, Digit, Rule
from .base import ANY, Claim, Variant
from .state_machine import WALK, Machine, balanced, walk

FOLDS: dict[str, tuple[str, Callable[[int, int], int], int]] = {
    "arrow": ("sum", add, 0),
    "max-arrow": ("largest digit", max, 0),
    "product-arrow": ("product", mul, 1),
}


@Variant("product-arrow", "a bulb is the product of its arrow", WALK, "arrow orange", values=1)
@Variant("max-arrow", "a bulb is the largest digit on its arrow", WALK, "arrow blue", values=1)
@Variant("arrow", "a bulb is the sum of its arrow", WALK, "arrow", values=1)
def arrow(board: Board, rule: Rule) -> Iterator[Claim]:
    """The rule's value says how many of its cells are the bulb, whose digits spell a number.

    The walk reads the line first. Then it crosses the bulb's digits off that result, one by one.
    """
    bulb, line = rule.cells[: rule.values[0]], rule.cells[rule.values[0] :]
    what, fold, start = FOLDS[rule.kind]
    longest = len(bulb) * len(str(board.size))  # figures

    def holds(*digits: Digit) -> bool:
        spelled = "".join(map(str, digits[len(line) :]))
        return str(reduce(fold, digits[: len(line)], start)) == spelled

    def step(state: int | str, position: int, digit: Digit) -> int | str | None:
        if position < len(line):
            return total if len(str(total := fold(int(state), digit))) <= longest else None
        return str(state).removeprefix(str(digit)) if str(state).startswith(str(digit)) else None

    def say(state: int | str) -> str:
        return f"has {what} {state}" if isinstance(state, int) else f"still has to spell {state}"

    name, machine = (
        f"the arrow at {board.name[rule.cells[0]]}",
        Machine(start, step, lambda rest: rest == "", say),
    )
    yield walk([*line, *bulb], holds, name, f"has its {what} in its bulb", machine)


@Variant(
    "double-arrow", "the cells on it total its two ends", WALK, "rings red", range(3, ANY.stop)
)
def double_arrow(board: Board, rule: Rule) -> Iterator[Claim]:
    first, *inner, last = rule.cells
    yield balanced(board, [first, last], inner, f"the double arrow from {board.name[first]}")


@Variant("region-sum-line", "it has one total in each box that it passes", WALK, "line blue")
def region_sum_line(board: Board, rule: Rule) -> Iterator[Claim]:
    area = {cell: number for number, cells in enumerate(board.areas) for cell in cells}
    pieces = [[*run] for _, run in groupby(filter(area.__contains__, rule.cells), area.get)]
    shortest = min(pieces, key=len, default=[])
    for piece in (piece for piece in pieces if piece is not shortest):
        yield balanced(board, shortest, piece, f"the line from {board.name[rule.cells[0]]}")


@Variant(
    "zipper-line",
    "pairs equally far from its middle have one total: the middle digit, if any",
    WALK,
    "line pink",
)
def zipper_line(board: Board, rule: Rule) -> Iterator[Claim]:
    cells, half = rule.cells, len(rule.cells) // 2
    parts = [[cells[i], cells[-1 - i]] for i in range(half)]
    if len(cells) % 2:
        parts.insert(0, [cells[half]])
    for part in parts[1:]:
        yield balanced(board, parts[0], part, f"the zipper from {board.name[cells[0]]}")
