"""The last shape: a small state machine reads some cells' digits in turn, and must accept them.

There is a helper for each *live* state at each step: one that the start can reach, and from which
the rest of the cells can still be accepted.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import permutations
from typing import Any, NamedTuple

from ...errors import InputError
from ...sat.at_most_one import Helper
from ...sat.constraints import FALSE, TRUE, AtLeastOne, Constraint
from ...sudoku.board import Board, Cell, Digit
from ...text import plural
from ..numbering import Numbering
from .base import Claim
from .shapes import direct

WALK = "for each step: a state and a digit imply the next state, and each needs a way on and back"
MOST_STATES = 20_000  # of one walk

State = Hashable
Moves = list[tuple[State, Digit, State]]


class Machine(NamedTuple):
    start: State
    step: Callable[[Any, int, Digit], State | None]  # a state, a position, a digit; None rejects
    accepts: Callable[[Any], bool]
    say: Callable[[Any], str] = "has {}".format  # a state, as a player would


def walk(
    cells: Sequence[Cell], holds: Callable[..., bool], name: str, does: str, machine: Machine
) -> Claim:
    why = (name, does)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        steps = _live_moves(var, cells, machine, name)
        before = {machine.start: TRUE}
        for done, (cell, moves) in enumerate(zip(cells, steps, strict=True), 1):
            after = dict.fromkeys((to for _, _, to in moves), TRUE)
            for state in after if len(after) > 1 and done < len(cells) else ():
                says = f"{machine.say(state)} after {plural(done, 'cell')}"
                helper = Helper("state", f"if {name} {says}", (), f"(it {says})", cells)
                after[state] = var.new_helper(helper)
            edges = [(before[state], var(cell, digit), after[to]) for state, digit, to in moves]
            digits = [var(cell, digit) for digit in var.board.digits]
            yield from (AtLeastOne(clause, why) for clause in _step(edges, digits))
            before = after

    return direct(cells, holds, " ".join(why), constraints)


def _step(edges: list[tuple[int, int, int]], digits: list[int]) -> Iterator[list[int]]:
    """An edge is the variables of a state, of a digit, and of the state that they lead to."""
    yield from ([-state, -digit, to] for state, digit, to in edges)
    # Each of the three needs some edge. It says so once for each of the other two.
    for own, other in permutations(range(3), 2):
        partners: dict[int, dict[int, None]] = defaultdict(dict)
        for edge in edges:
            partners[edge[own]][edge[other]] = None
        yield from ([-x, *some] for x, some in partners.items())
    used = {digit for _, digit, _ in edges}
    yield from ([-digit] for digit in digits if digit not in used)


def _live_moves(var: Numbering, cells: Sequence[Cell], machine: Machine, name: str) -> list[Moves]:
    """For each cell, the moves between live states."""
    steps, states, count = list[Moves](), {machine.start: None}, 0
    for position, cell in enumerate(cells):
        digits = [digit for digit in var.board.digits if var(cell, digit) != FALSE]
        tried = ((s, d, machine.step(s, position, d)) for s in states for d in digits)
        steps.append([move for move in tried if move[2] is not None])
        states = dict.fromkeys(to for _, _, to in steps[-1])
        if (count := count + len(states)) > MOST_STATES:
            raise InputError(f"{name} would need over {MOST_STATES:,} states, the limit")
    live = set(filter(machine.accepts, states))
    for moves in reversed(steps):
        moves[:] = [move for move in moves if move[2] in live]
        live = {state for state, _, _ in moves}
    return steps


def balanced(board: Board, some: Sequence[Cell], others: Sequence[Cell], name: str) -> Claim:
    """Two lists of cells have one total: add up the first, and take the second away again."""

    def holds(*digits: Digit) -> bool:
        return sum(digits[: len(some)]) == sum(digits[len(some) :])

    def step(total: int, position: int, digit: Digit) -> int | None:
        total += digit if position < len(some) else -digit
        return total if 0 <= total <= board.size * len(others) else None

    does = " as ".join("+".join(board.name[cell] for cell in cells) for cells in (some, others))
    machine = Machine(0, step, lambda total: total == 0, "is {} ahead".format)
    return walk([*some, *others], holds, name, f"has the same in {does}", machine)
