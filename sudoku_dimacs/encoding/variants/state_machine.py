"""Turn a rule about many cells, such as a sum, into clauses by way of a state machine.

A clause for each wrong way to fill the cells would be far too many. Instead, a *state machine* (a
finite automaton) reads the digits of the cells one by one. Its *state* is all that it remembers of
the digits so far, such as their sum. The rule holds if the machine *accepts* its last state.

Each state that is possible after each cell gets a helper variable. Suppose that three cells a, b
and c must total 5. After a, the sum is 1, 2 or 3. After b, it is 2, 3 or 4. One clause says:

    if the sum after a is 1, and b holds 3, then the sum after b is 4

Only *live* states get a variable. A state is live if some digits lead to it from the start, and
some digits lead on from it to a state that is accepted.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import permutations
from typing import Any, NamedTuple

from ...errors import InputError
from ...sat.at_most_one import Helper
from ...sat.constraints import FALSE, TRUE, AtLeastOne, Constraint, Literal
from ...sudoku.board import Cell, Digit
from ...text import plural
from ..numbering import Numbering
from .base import Claim
from .shapes import custom_claim

# The `formula` of a variant that is built from `state_machine`.
STATE_MACHINE = (
    "for each cell: a state and a digit imply the next state, and all three form a transition"
)
MAX_STATES = 20_000  # of one machine, counted over all of its cells

State = Hashable
Transition = tuple[State, Digit, State]  # in the first state, this digit leads to the second


class Machine(NamedTuple):
    """A state machine that reads digits. `state_machine` has an example."""

    start: State
    # Takes a state, the position of a cell from 0, and the digit in that cell. Returns the next
    # state, or None if the rule is broken already.
    step: Callable[[Any, int, Digit], State | None]
    accepts: Callable[[Any], bool]  # takes the state after the last cell
    describe: Callable[[Any], str] = "has {}".format  # puts a state into words, verb first


def state_machine(
    cells: Sequence[Cell], holds: Callable[..., bool], name: str, words: str, machine: Machine
) -> Claim:
    """Claim that the machine accepts the digits of these cells, read in this order.

    The machine gives the clauses. `holds` states the same rule as a plain function of the digits,
    and is used to check a grid. `name` and `words` are the subject and the rest of the claim's
    sentence. This claims that the first three cells total 5:

    >>> adder = Machine(0, lambda total, position, digit: total + digit, lambda total: total == 5)
    >>> claim = state_machine([0, 1, 2], lambda *ds: sum(ds) == 5, "the line", "totals 5", adder)
    >>> [violation.message for violation in claim.check((1, 2, 3))]
    ['it is not so that the line totals 5']
    """
    why = (name, words)

    def new_variable(var: Numbering, state: State, cells_read: int) -> Literal:
        said = f"{machine.describe(state)} after {plural(cells_read, 'cell')}"
        return var.new_helper(Helper("state", f"if {name} {said}", (), f"(it {said})", cells))

    def constraints(var: Numbering) -> Iterator[Constraint]:
        live = _live_transitions(var, cells, machine, name)
        # `before` and `after` give the literal of each state before and after the cell.
        before = {machine.start: TRUE}
        for cells_read, (cell, transitions) in enumerate(zip(cells, live, strict=True), 1):
            after = dict.fromkeys((target for _, _, target in transitions), TRUE)
            # If there is only one state, it is certain. After the last cell, every live state is
            # accepted, so it does not matter which one we are in. Neither case needs variables.
            if len(after) > 1 and cells_read < len(cells):
                after = {state: new_variable(var, state, cells_read) for state in after}
            literals = [(before[old], var(cell, d), after[new]) for old, d, new in transitions]
            digits = [var(cell, digit) for digit in var.board.digits]
            yield from (AtLeastOne(clause, why) for clause in _clauses_for_cell(literals, digits))
            before = after

    return custom_claim(cells, holds, " ".join(why), constraints)


def _clauses_for_cell(
    transitions: list[tuple[Literal, Literal, Literal]], digits: list[Literal]
) -> Iterator[list[Literal]]:
    """Yield the clauses that say that the machine takes one of these transitions at one cell.

    Each transition is given as three literals: the old state, the digit and the new state. `digits`
    are the literals of all of the cell's digits.
    """
    # An old state and a digit imply the new state.
    yield from ([-old, -digit, new] for old, digit, new in transitions)

    # Whichever state or digit is true must be part of some transition. So an old state implies one
    # of the digits that lead on from it, a new state implies one of the old states that lead to it,
    # and so on for all six ordered pairs of the three parts. Then propagation works both ways.
    for part, other_part in permutations(range(3), 2):
        partners: dict[Literal, list[Literal]] = defaultdict(list)
        for transition in transitions:
            partners[transition[part]].append(transition[other_part])
        yield from ([-literal, *dict.fromkeys(others)] for literal, others in partners.items())

    # A digit that is in no transition cannot be in the cell.
    used = {digit for _, digit, _ in transitions}
    yield from ([-digit] for digit in digits if digit not in used)


def _live_transitions(
    var: Numbering, cells: Sequence[Cell], machine: Machine, name: str
) -> list[list[Transition]]:
    """Return, for each cell, the steps (old state, digit, new state) that some accepted run takes.

    Raise InputError if the machine can reach too many states. `name` is for that message.
    """
    # Forwards: find every transition that can be reached from the start.
    by_cell: list[list[Transition]] = []
    states, state_count = [machine.start], 0
    for position, cell in enumerate(cells):
        digits = [digit for digit in var.board.digits if var(cell, digit) != FALSE]
        tried = ((old, d, machine.step(old, position, d)) for old in states for d in digits)
        by_cell.append([(old, digit, new) for old, digit, new in tried if new is not None])
        states = list(dict.fromkeys(new for _, _, new in by_cell[-1]))
        state_count += len(states)
        if state_count > MAX_STATES:
            raise InputError(f"{name} would need over {MAX_STATES:,} states, the limit")

    # Backwards: keep only the transitions from which an accepted state can be reached.
    live = set(filter(machine.accepts, states))
    for transitions in reversed(by_cell):
        transitions[:] = [(old, digit, new) for old, digit, new in transitions if new in live]
        live = {old for old, _, _ in transitions}
    return by_cell
