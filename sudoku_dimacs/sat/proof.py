"""A proof of UNSAT: clauses that each follow from those before, and of which the last is empty.

Such a clause is a *lemma*. It follows *by unit propagation* if making all of its literals false
leads to a conflict. Every clause that a search learns does. The file format is called DRAT.

>>> formula = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
>>> first_gap(formula, [[1], []]), first_gap(formula, [[]])
(None, 1)
"""

import time
from collections.abc import Iterable, Sequence
from math import inf

from .constraints import Clause
from .propagation import Trail


def first_gap(
    formula: Iterable[Clause], lemmas: Sequence[Clause], deadline: float = inf
) -> int | None:
    """The number of the first lemma that does not follow, or None if this is a proof.

    Invariant: all clauses on the trail follow from the formula, so a conflict with no guess in
    force shows that it has no model. A proof that never gets there has its gap after its end.
    """
    trail = Trail(formula)
    for number, lemma in enumerate(lemmas, 1):
        if trail.propagate():
            return None
        if time.monotonic() > deadline:
            raise TimeoutError
        if not follows(trail, lemma):
            return number
        trail.add(lemma)
    return None if trail.propagate() else len(lemmas) + 1


def follows(trail: Trail, lemma: Clause) -> bool:
    """Guess that each of its literals is false. One that is true already is a conflict too."""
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
