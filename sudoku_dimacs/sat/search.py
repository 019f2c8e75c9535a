"""Conflict-driven clause learning: guess, propagate, learn from each conflict, and jump back.

This imitates MiniSat, and is written to be read. MiniSat makes other guesses, restarts, and
shortens and forgets learned clauses, so its counts differ from ours. No verdict rests on this
search, but the clauses that it learns can serve as a proof of UNSAT (see `proof`).
"""

import time
from collections.abc import Iterable, Sequence
from math import inf
from typing import Literal as OneOf
from typing import NamedTuple

from .constraints import Clause, Literal
from .propagation import GUESS, Step, Trail


class Conflict(NamedTuple):
    """A clause that became false, and what the search learned from that."""

    decisions: list[Literal]  # the guesses in force
    clause: int  # the number of the false clause
    learned: list[Literal]  # the new clause, which gets the next free number
    level: int  # where the search jumps back to: how many of the guesses it keeps


class Round(NamedTuple):
    """One stretch of the search: the literals that became true, and the conflict that ended it.

    A round starts at the beginning, or after a jump back. A round that ends in a model has no
    conflict.
    """

    steps: list[Step]
    conflict: Conflict | None


class Search(NamedTuple):
    """The record of a whole search."""

    outcome: OneOf["solved", "unsolvable", "stopped"]
    rounds: list[Round]
    true: frozenset[Literal]  # the literals that are true at the end
    # For each guess that the caller of `search` asked for as `first`, the step that gave its
    # variable a value. The list is shorter if the search ended before it came to them all.
    asked: list[Step]

    @property
    def conflicts(self) -> list[Conflict]:
        return [each.conflict for each in self.rounds if each.conflict]


def search(
    clauses: Iterable[Clause],
    choices: Sequence[Sequence[int]],
    max_conflicts: float = inf,
    deadline: float = inf,
    first: Sequence[Literal] = (),
) -> Search:
    """Search for a model of the clauses, and return a record of every step.

    The first guesses are the literals in `first`. Later ones are taken from `choices`, which are
    sets of variables of which one must be true, such as the digits of a cell. The search gives up
    after `max_conflicts` conflicts, or when `time.monotonic()` passes the deadline.

    Invariant: every learned clause follows from the formula, so the models stay the same.
    """
    trail, rounds = Trail(clauses), list[Round]()
    asked = list[Step]()
    while len(rounds) < max_conflicts and time.monotonic() < deadline:
        false = trail.propagate()
        if false:
            learned, level = analyze(trail, false)
            rounds.append(Round(trail.log, Conflict(trail.guesses[:], false, learned, level)))
            if not learned:
                return Search("unsolvable", rounds, frozenset(), asked)
            trail.log = []
            trail.jump_back(level)
            trail.add(learned)  # only its first literal is not false now, so that one is forced
        elif len(asked) < len(first):
            asked.append(guess_if_open(trail, first[len(asked)]))
        elif literal := decide(trail, choices):
            trail.guess(literal)
        else:
            rounds.append(Round(trail.log, None))
            return Search("solved", rounds, frozenset(trail.reason), asked)
    return Search("stopped", rounds, frozenset(), asked)


def analyze(trail: Trail, false: int) -> tuple[list[Literal], int]:
    """Return the clause to learn from a conflict, and the level to jump back to.

    `false` is the number of the clause that became false. A literal's *level* is the number of
    guesses that were in force when it became true.

    We keep a set of `causes`, which starts as the negations of the false clause's literals.
    Invariant: the causes are true now, and no model makes them all true. We replace the newest
    cause by the literals that forced it, until only one cause is from the level of the last guess.
    That one is the *first unique implication point*. The learned clause says that some cause is
    false. A literal of level 0 depends on no guess, so it is left out.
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
    """Guess the literal, unless its variable has a value. Return the step that set that variable.

    If the literal is false already, that is the step of its negation.
    """
    for each in (literal, -literal):
        if each in trail.reason:
            return Step(each, trail.reason[each])
    trail.guess(literal)
    return Step(literal, GUESS)


def decide(trail: Trail, choices: Sequence[Sequence[int]]) -> Literal | None:
    """Return the next literal to guess, or None if the literals on the trail make a model.

    Each of the `choices` is a set of variables of which one must be true, such as the digits of a
    cell. Like a player, we take the set with the fewest options left, and guess its first option.
    Once every set has a true variable, a variable without a value counts as false. If that leaves a
    clause false, we guess a literal of that clause.
    """
    true = trail.reason.keys()
    unmade = ([x for x in each if -x not in true] for each in choices if true.isdisjoint(each))
    if options := min(filter(None, unmade), key=len, default=None):
        return options[0]
    for clause in trail.clauses[1:]:
        if not any(x in true or (x < 0 and -x not in true) for x in clause):
            return next(x for x in clause if -x not in true)
    return None
