"""Clues in the margin. A rule's cells are those that its clue looks at, from the nearest on."""

from collections.abc import Iterator
from itertools import accumulate

from ...sudoku.board import Board, Digit, Rule
from ...text import plural
from .base import Claim, Variant
from .state_machine import WALK, Machine, walk


def _seen_from(board: Board, rule: Rule, noun: str) -> str:
    return f"the {noun} from {board.name[rule.cells[0]]} to {board.name[rule.cells[-1]]}"


@Variant(
    "little-killer", "a diagonal makes the total at its arrow", WALK, "margin", needs_total=True
)
def little_killer(board: Board, rule: Rule) -> Iterator[Claim]:
    goal = rule.total or 0

    def step(total: int, position: int, digit: Digit) -> int | None:
        return total + digit if total + digit <= goal else None

    name, machine = _seen_from(board, rule, "diagonal"), Machine(0, step, lambda t: t == goal)
    yield walk(rule.cells, lambda *digits: sum(digits) == goal, name, f"totals {goal}", machine)


@Variant("sandwich", "the digits between 1 and n make the clue", WALK, "margin", needs_total=True)
def sandwich(board: Board, rule: Rule) -> Iterator[Claim]:
    crusts, goal = (1, board.size), rule.total or 0

    def holds(*digits: Digit) -> bool:
        ends = [place for place, digit in enumerate(digits) if digit in crusts]
        return len(ends) == 2 and sum(digits[ends[0] + 1 : ends[1]]) == goal

    def step(state: int | str, position: int, digit: Digit) -> int | str | None:
        if isinstance(state, str):
            return state if digit not in crusts else 0 if state == "is not yet open" else None
        if digit in crusts:
            return "is closed" if state == goal else None
        return state + digit if state + digit <= goal else None

    def say(state: int | str) -> str:
        return state if isinstance(state, str) else f"has {state} inside"

    machine = Machine("is not yet open", step, lambda state: state == "is closed", say)
    yield walk(
        rule.cells, holds, _seen_from(board, rule, "sandwich"), f"has {goal} inside", machine
    )


@Variant(
    "x-sum",
    "the first X digits make the clue, X being the first",
    WALK,
    "margin ringed",
    needs_total=True,
)
def x_sum(board: Board, rule: Rule) -> Iterator[Claim]:
    goal = rule.total or 0

    def step(state: tuple[int, int], position: int, digit: Digit) -> tuple[int, int] | None:
        left, total = state if position else (digit, 0)
        left, total = (left - 1, total + digit) if left else state
        return (left, total) if (total < goal if left else total == goal) else None

    def say(state: tuple[int, int]) -> str:
        return f"has {state[1]}, with {plural(state[0], 'cell')} to go,"

    name = _seen_from(board, rule, "X-sum")
    machine = Machine((0, 0), step, lambda state: not state[0], say)
    yield walk(rule.cells, lambda *ds: sum(ds[: ds[0]]) == goal, name, f"is {goal}", machine)


@Variant(
    "skyscraper",
    "the clue counts the digits that top all before them",
    WALK,
    "margin boxed",
    values=1,
)
def skyscraper(board: Board, rule: Rule) -> Iterator[Claim]:
    [goal] = rule.values

    def holds(*digits: Digit) -> bool:
        return len(set(accumulate(digits, max))) == goal

    def step(state: tuple[int, Digit], position: int, digit: Digit) -> tuple[int, Digit]:
        seen, highest = state
        return (seen + 1, digit) if digit > highest else state

    say = "shows {0[0]}, up to a {0[1]},".format
    machine = Machine((0, 0), step, lambda state: state[0] == goal, say)
    yield walk(rule.cells, holds, _seen_from(board, rule, "skyline"), f"shows {goal}", machine)
