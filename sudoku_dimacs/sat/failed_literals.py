"""The failed-literal rule: one step more than unit propagation, and still no search.

Suppose that a literal is true, and propagate. If that reaches a conflict, the literal has *failed*,
so it must be false. A player does the same in saying "if this were a 5, that cell would have no
digit left". Here nothing is forced at first, but the literal 1 fails, and then 3 is forced:

>>> trail = Trail([[-1, 2], [-1, -2], [1, 3]])
>>> trail.propagate(), list(trail.reason)
(None, [])
>>> eliminate_failed_literals(trail, [1, 2, 3]), list(trail.reason)
(None, [-1, 3])
"""

from collections.abc import Collection

from .constraints import Literal
from .propagation import Trail


def eliminate_failed_literals(trail: Trail, variables: Collection[int]) -> int | None:
    """Try both literals of each variable, make each that fails false, and repeat until none does.

    A literal *fails* if propagating it reaches a conflict. Its negation is then added to the trail
    as a unit clause. Return the number of a clause that has become false without any guess, which
    shows that the formula has no model, or else None.
    """
    assigned_before = -1
    while assigned_before < len(trail.reason) and not trail.propagate():
        assigned_before = len(trail.reason)
        # What a literal forces without a conflict cannot fail itself, so it needs no trial.
        harmless: set[Literal] = set()
        for literal in (sign * variable for sign in (1, -1) for variable in variables):
            if literal in harmless or literal in trail.reason or -literal in trail.reason:
                continue
            if forced := _consequences(trail, literal):
                harmless.update(forced)
                continue
            trail.add([-literal])
            if conflict := trail.propagate():
                return conflict
    return trail.propagate()


def _consequences(trail: Trail, literal: Literal) -> list[Literal] | None:
    """Return the literal with all that it forces, or None if it fails. The trail is restored."""
    trail.log = []
    trail.guess(literal)
    has_failed = trail.propagate()
    trail.jump_back(0)
    return None if has_failed else [step.literal for step in trail.log]
