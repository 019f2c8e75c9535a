"""Check a proof of UNSAT, in the format called DRAT.

A proof is a list of clauses, called *lemmas*, that are added to the formula one by one. The last
is the empty clause, which no model can satisfy. A lemma may be added in two cases:

- It follows *by unit propagation*. We make all of its literals false, and then keep making true any
  literal that is the last one left in a clause. If some clause ends up false, the lemma follows.
- It is *repairable*: any model that breaks it can be changed into one that does not. The
  definition of a new variable is an example.

This formula has no model. [[1], []] proves that, but the empty clause alone does not:

>>> formula = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
>>> print(first_bad_lemma(formula, [[1], []]), first_bad_lemma(formula, [[]]))
None 1
>>> print(first_bad_lemma(formula, [[3], [1], []]))  # no clause has -3, so 3 can be made true
None
"""

import time
from collections.abc import Iterable, Sequence
from math import inf

from .constraints import Clause
from .propagation import Trail


def first_bad_lemma(
    formula: Iterable[Clause], lemmas: Sequence[Clause], deadline: float = inf
) -> int | None:
    """Return the number of the first lemma that may not be added, or None if the proof is right.

    Lemmas count from 1. If all may be added but they never lead to a conflict, return len(lemmas) +
    1. Raise TimeoutError once `time.monotonic()` has passed the deadline.

    Invariant: if the formula has a model, so has the formula together with the lemmas added so far.
    So if propagation alone makes one of those clauses false, the formula has no model.
    """
    trail = Trail(formula)
    for number, lemma in enumerate(lemmas, 1):
        if trail.propagate():
            return None
        if time.monotonic() > deadline:
            raise TimeoutError
        if not follows(trail, lemma) and not is_repairable(trail, lemma):
            return number
        trail.add(lemma)
    return None if trail.propagate() else len(lemmas) + 1


def follows(trail: Trail, lemma: Clause) -> bool:
    """Return True if the lemma follows from the trail's clauses by unit propagation.

    We guess that each of its literals is false, look for a conflict, and take the guesses back.
    """
    for literal in lemma:
        if literal in trail.reason:
            is_refuted = True
            break
        if -literal not in trail.reason:
            trail.guess(-literal)
    else:
        is_refuted = bool(trail.propagate())
    trail.jump_back(0)
    trail.log = []
    return is_refuted


def is_repairable(trail: Trail, lemma: Clause) -> bool:
    """Return True if we can show that one flip repairs any model that breaks the lemma.

    The flip makes the lemma's first literal x true, so it can break only the clauses that have -x.
    For each of those we form the *resolvent*: the lemma's literals, together with the clause's
    other than -x. If every resolvent follows by propagation, the flip breaks no clause. This is
    called the RAT property, for "resolution asymmetric tautology".
    """
    if not lemma:
        return False
    at_risk = trail.clauses_with(-lemma[0])
    resolvents = ([*lemma, *(x for x in clause if x != -lemma[0])] for clause in at_risk)
    return all(follows(trail, resolvent) for resolvent in resolvents)
