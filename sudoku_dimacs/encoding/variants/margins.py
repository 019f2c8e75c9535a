"""Variants with a number in the margin, which is a clue about a row, a column or a diagonal.

A rule's cells are those that its clue is about, starting with the cell nearest to the clue. Each
rule gets its clauses from a state machine that reads the digits in that order (`state_machine`).
"""

from collections.abc import Iterator
from itertools import accumulate

from ...sudoku.board import Board, Digit, Rule
from ...text import plural
from .base import Claim, Variant
from .state_machine import STATE_MACHINE, Machine, state_machine

# The states of a sandwich before the first of its two crusts, and after the second.
NOT_YET_OPEN, CLOSED = "is not yet open", "is closed"


def _name(board: Board, rule: Rule, noun: str) -> str:
    """Return a name for the rule's cells, such as "the sandwich from r1c1 to r1c9"."""
    return f"the {noun} from {board.name[rule.cells[0]]} to {board.name[rule.cells[-1]]}"


@Variant(
    "little-killer",
    "a diagonal makes the total at its arrow",
    STATE_MACHINE,
    look="margin",
    needs_total=True,
)
def little_killer(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits on the diagonal that a small arrow points along add up to the clue.

    Unlike in a killer cage, a digit may repeat. The machine's state is the sum so far.
    """
    clue = rule.total or 0

    def holds(*digits: Digit) -> bool:
        return sum(digits) == clue

    def step(total: int, position: int, digit: Digit) -> int | None:
        return total + digit if total + digit <= clue else None

    machine = Machine(start=0, step=step, accepts=lambda total: total == clue)
    name = _name(board, rule, "diagonal")
    yield state_machine(rule.cells, holds, name, f"totals {clue}", machine)


@Variant(
    "sandwich",
    "the digits between 1 and n make the clue",
    STATE_MACHINE,
    look="margin",
    needs_total=True,
)
def sandwich(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits that stand between the 1 and the highest digit add up to the clue.

    Those two digits are the *crusts*. The machine's state is NOT_YET_OPEN before the first crust,
    then the sum so far, and CLOSED after the second crust.
    """
    crusts, clue = (1, board.size), rule.total or 0

    def holds(*digits: Digit) -> bool:
        ends = [position for position, digit in enumerate(digits) if digit in crusts]
        return len(ends) == 2 and sum(digits[ends[0] + 1 : ends[1]]) == clue

    def step(state: int | str, position: int, digit: Digit) -> int | str | None:
        if isinstance(state, str):  # outside the sandwich
            if digit not in crusts:
                return state
            return 0 if state == NOT_YET_OPEN else None
        if digit in crusts:
            return CLOSED if state == clue else None
        return state + digit if state + digit <= clue else None

    def describe(state: int | str) -> str:
        return state if isinstance(state, str) else f"has {state} inside"

    machine = Machine(NOT_YET_OPEN, step, accepts=lambda state: state == CLOSED, describe=describe)
    name = _name(board, rule, "sandwich")
    yield state_machine(rule.cells, holds, name, f"has {clue} inside", machine)


@Variant(
    "x-sum",
    "the first X digits make the clue, X being the first",
    STATE_MACHINE,
    look="margin ringed",
    needs_total=True,
)
def x_sum(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the first X digits add up to the clue, where X is the first digit itself.

    A row that starts 3, 5, 1 has the clue 9. The machine's state is a pair: how many cells are
    still to be added, and the sum so far.
    """
    clue = rule.total or 0

    def holds(*digits: Digit) -> bool:
        return sum(digits[: digits[0]]) == clue

    def step(state: tuple[int, int], position: int, digit: Digit) -> tuple[int, int] | None:
        to_go, total = (digit, 0) if position == 0 else state
        if to_go:
            to_go, total = to_go - 1, total + digit
        is_possible = total < clue if to_go else total == clue
        return (to_go, total) if is_possible else None

    def describe(state: tuple[int, int]) -> str:
        to_go, total = state
        return f"has {total}, with {plural(to_go, 'cell')} to go,"

    machine = Machine((0, 0), step, accepts=lambda state: state[0] == 0, describe=describe)
    yield state_machine(rule.cells, holds, _name(board, rule, "X-sum"), f"is {clue}", machine)


@Variant(
    "skyscraper",
    "the clue counts the digits that top all before them",
    STATE_MACHINE,
    look="margin boxed",
    values=1,
)
def skyscraper(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the clue counts the buildings that can be seen from it, if digits are heights.

    A building hides all lower ones behind it, so the row 2, 1, 4, 3 has the clue 2. The machine's
    state is a pair: how many buildings have been seen, and the height of the highest.
    """
    [clue] = rule.values

    def holds(*digits: Digit) -> bool:
        visible = set(accumulate(digits, max))
        return len(visible) == clue

    def step(state: tuple[int, Digit], position: int, digit: Digit) -> tuple[int, Digit]:
        seen, highest = state
        return (seen + 1, digit) if digit > highest else state

    def describe(state: tuple[int, Digit]) -> str:
        seen, highest = state
        return f"shows {seen}, up to a {highest},"

    machine = Machine((0, 0), step, accepts=lambda state: state[0] == clue, describe=describe)
    yield state_machine(rule.cells, holds, _name(board, rule, "skyline"), f"shows {clue}", machine)
