"""A proof of UNSAT: clauses that may each be added to those before. The last one is empty.

Such a clause is a *lemma*. It may be added if it follows *by unit propagation*: making all of its
literals false leads to a conflict. Every clause that a search learns does. It may also be added if
it is *repairable*, as the definition of a new variable is. The file format is called DRAT.

>>> formula = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
>>> first_gap(formula, [[1], []]), first_gap(formula, [[]]), first_gap(formula, [[3], [1], []])
(None, 1, None)
"""

import time
from collections.abc import Iterable, Sequence
from math import inf

from .constraints import Clause
from .propagation import Trail


def first_gap(
    formula: Iterable[Clause], lemmas: Sequence[Clause], deadline: float = inf
) -> int | None:
    """The number of the first lemma that may not be added, or None if this is a proof.

    Invariant: if the formula has a model, so have the clauses on the trail. So a conflict with no
    guess in force shows that it has none. A proof that never gets there has its gap after its end.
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


def is_repairable(trail: Trail, lemma: Clause) -> bool:
    """Whether a model that breaks it stays a model once its first literal is made true.

    That can break only the clauses with the opposite literal. It breaks none of them if each
    resolvent follows. This is the RAT property: a resolution asymmetric tautology.
    """
    if not lemma:
        return False
    at_risk = trail.clauses_with(-lemma[0])
    resolvents = ([*lemma, *(x for x in clause if x != -lemma[0])] for clause in at_risk)
    return all(follows(trail, resolvent) for resolvent in resolvents)
