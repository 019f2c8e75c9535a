"""Literals, clauses, and the two kinds of constraint that every rule is stated in.

A *variable* is a number from 1. A *literal* is a variable or, with a minus sign, its negation.
A *clause* is true when one of its literals is true, and a formula when all of its clauses are.

"At least one of these" is a single clause. "At most one of these" is a clause for each pair:

>>> clauses_of(AtLeastOne([1, 2, 3], why=()))
[[1, 2, 3]]
>>> clauses_of(AtMostOne([1, 2, 3], why=()))
[[-1, -2], [-1, -3], [-2, -3]]

`at_most_one` has three other ways to say "at most one".
"""

from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import combinations

Literal = int
Clause = Sequence[Literal]

# These take the place of a variable whose value is known. Each is the negation of the other.
TRUE: Literal = 2**31
FALSE: Literal = -TRUE


@dataclass(slots=True)
class Constraint:
    """A statement about some literals, together with the reason why the formula makes it."""

    literals: Sequence[Literal]
    why: tuple[str, ...]  # a sentence in pieces, subject first: ("r1c1", "holds some digit")


class AtLeastOne(Constraint):
    """At least one of the literals is true."""

    __slots__ = ()


class AtMostOne(Constraint):
    """No two of the variables are true."""

    __slots__ = ()


def clauses_of(constraint: Constraint) -> list[Clause]:
    """Return the clauses that say what the constraint says."""
    if isinstance(constraint, AtMostOne):
        return [[-a, -b] for a, b in combinations(constraint.literals, 2)]
    return [constraint.literals]


def dimacs_line(clause: Clause) -> str:
    """Return the clause as a line of a DIMACS file.

    >>> dimacs_line([-1, -17])
    '-1 -17 0\\n'
    """
    return "%d " * len(clause) % tuple(clause) + "0\n"


def is_false(clause: Clause, model: Set[int]) -> bool:
    """Return True if the clause is false when exactly the variables in `model` are true."""
    for literal in clause:  # noqa: SIM110 (a generator for each clause would be slow)
        if (abs(literal) in model) == (literal > 0):
            return False
    return True


def simplify(constraints: Iterable[Constraint]) -> Iterator[Constraint]:
    """Yield constraints that mean the same as these, but have no TRUE or FALSE in them.

    TRUE and FALSE stand in for literals whose values are known already. FALSE drops out. TRUE
    satisfies an "at least one", and makes the other variables of an "at most one" false:

    >>> some = [AtLeastOne([1, FALSE], ()), AtLeastOne([2, TRUE], ()), AtMostOne([3, TRUE], ())]
    >>> [constraint.literals for constraint in simplify(some)]
    [[1], [-3]]
    """
    for constraint in constraints:
        literals = [literal for literal in constraint.literals if abs(literal) != TRUE]
        trues = constraint.literals.count(TRUE)
        if not trues:
            yield type(constraint)(literals, constraint.why)
        elif isinstance(constraint, AtMostOne) and trues == 1:
            yield from (AtLeastOne([-literal], constraint.why) for literal in literals)
        elif isinstance(constraint, AtMostOne):
            yield AtLeastOne([], constraint.why)  # the empty clause, which nothing makes true


def forbidden_pairs(constraint: Constraint) -> Iterable[tuple[int, ...]]:
    """Return the pairs of variables of which the constraint says "not both"."""
    literals = constraint.literals
    if isinstance(constraint, AtMostOne):
        return combinations(literals, 2)
    return [(-literals[0], -literals[1])] if len(literals) == 2 and max(literals) < 0 else []
