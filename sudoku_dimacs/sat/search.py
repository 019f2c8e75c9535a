"""Conflict-driven search: guess, propagate, learn from each conflict, jump back.

This imitates MiniSat, and is written to be read. MiniSat guesses otherwise, restarts, and shortens
and forgets learned clauses, so its counts differ. No verdict rests on this search, but the clauses
that it learns can be the `proof` of one.
"""

import time
from collections.abc import Iterable, Sequence
from math import inf
from typing import Literal as OneOf
from typing import NamedTuple

from .constraints import Clause, Literal
from .propagation import GUESS, Step, Trail


class Conflict(NamedTuple):
    decisions: list[Literal]  # the guesses in force
    clause: int  # the one that is false
    learned: list[Literal]  # its number follows those of the clauses before it
    level: int  # where the search jumps back to


class Round(NamedTuple):
    """What happens from one jump to the next conflict, or to the end."""

    steps: list[Step]
    conflict: Conflict | None


class Search(NamedTuple):
    outcome: OneOf["solved", "unsolvable", "stopped"]
    rounds: list[Round]
    true: frozenset[Literal]  # at the end
    asked: list[Step]  # each guess that was asked for and reached: as made, or as settled already

    @property
    def conflicts(self) -> list[Conflict]:
        return [each.conflict for each in self.rounds if each.conflict]


def search(
    clauses: Iterable[Clause],
    choices: Sequence[Sequence[int]],
    most: float = inf,
    deadline: float = inf,
    first: Sequence[Literal] = (),
) -> Search:
    """It guesses the `first` literals, and then variables of the `choices`. It stops after `most`
    conflicts, or at the `deadline`.

    Invariant: every learned clause follows from the formula, so the models stay the same.
    """
    trail, rounds = Trail(clauses), list[Round]()
    asked = list[Step]()
    while len(rounds) < most and time.monotonic() < deadline:
        false = trail.propagate()
        if false:
            learned, level = analyze(trail, false)
            rounds.append(Round(trail.log, Conflict(trail.guesses[:], false, learned, level)))
            if not learned:
                return Search("unsolvable", rounds, frozenset(), asked)
            trail.log = []
            trail.jump_back(level)
            trail.add(learned)  # all its literals but the first are still false, so it forces that
        elif len(asked) < len(first):
            asked.append(guess_if_open(trail, first[len(asked)]))
        elif literal := decide(trail, choices):
            trail.guess(literal)
        else:
            rounds.append(Round(trail.log, None))
            return Search("solved", rounds, frozenset(trail.reason), asked)
    return Search("stopped", rounds, frozenset(), asked)


def analyze(trail: Trail, false: int) -> tuple[list[Literal], int]:
    """The clause to learn, and the level at which it first forces something.

    Invariant: the literals in `causes` are true, and cannot all be. The newest is replaced by
    what forced it, until only one is from the last guess's level. That one is the *first unique
    implication point*. What holds at level 0 always holds, and is left out.
    """
    level, newest = trail.level, len(trail.guesses)
    causes = {-literal for literal in trail.clauses[false] if level[-literal] > 0}
    for literal in reversed(trail.reason):
        if literal in causes:
            if sum(level[each] == newest for each in causes) == 1:
                break
            causes.remove(literal)
            others = (-each for each in trail.clauses[trail.reason[literal]] if each != literal)
            causes.update(each for each in others if level[each] > 0)
    ordered = [literal for literal in reversed(trail.reason) if literal in causes]
    return [-literal for literal in ordered], level[ordered[1]] if len(ordered) > 1 else 0


def guess_if_open(trail: Trail, literal: Literal) -> Step:
    """The guess, or else the step that has made this literal true or false already."""
    for each in (literal, -literal):
        if each in trail.reason:
            return Step(each, trail.reason[each])
    trail.guess(literal)
    return Step(literal, GUESS)


def decide(trail: Trail, choices: Sequence[Sequence[int]]) -> Literal | None:
    """As a player would: the first option of a choice that has few left. None if there is a model.

    With all choices made, the variables that have no value count as false. If that leaves a
    clause false, it is the next choice.
    """
    true = trail.reason.keys()
    unmade = ([x for x in each if -x not in true] for each in choices if true.isdisjoint(each))
    if options := min(filter(None, unmade), key=len, default=None):
        return options[0]
    for clause in trail.clauses[1:]:
        if not any(x in true or (x < 0 and -x not in true) for x in clause):
            return next(x for x in clause if -x not in true)
    return None
