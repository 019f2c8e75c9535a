"""Constraints, and the one writer that turns them into DIMACS clauses.

A variable is a number from 1. A literal is a variable or, with a minus sign, its negation.
A clause is true when one of its literals is, and a formula when all of its clauses are.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, groupby, repeat

Literal = int
Clause = Sequence[Literal]

# Stand-ins for a variable whose value is known. Each is the negation of the other.
TRUE: Literal = 2**31
FALSE: Literal = -TRUE


@dataclass(slots=True)
class Constraint:
    literals: Sequence[Literal]
    why: tuple[str, ...]  # a sentence in pieces, joined only if somebody reads it


class AtLeastOne(Constraint):
    """One of the literals is true. This is a clause."""

    __slots__ = ()


class AtMostOne(Constraint):
    """No two of the variables are true. Written pairwise: not a or not b, for each pair."""

    __slots__ = ()


def settle(constraints: Iterable[Constraint]) -> Iterator[Constraint]:
    """What is left to say of these constraints once TRUE and FALSE are worked out of them."""
    for constraint in constraints:
        literals = [literal for literal in constraint.literals if abs(literal) != TRUE]
        trues = constraint.literals.count(TRUE)
        if not trues:
            yield type(constraint)(literals, constraint.why)
        elif isinstance(constraint, AtMostOne) and trues == 1:
            yield from (AtLeastOne([-literal], constraint.why) for literal in literals)
        elif isinstance(constraint, AtMostOne):
            yield AtLeastOne([], constraint.why)  # the empty clause, which nothing makes true


def write(constraints: Iterable[Constraint]) -> str:
    """The constraints' clauses, one to a line. The loops over literals all run inside CPython."""
    text = []
    for kind, run in groupby(constraints, type):
        sets = [constraint.literals for constraint in run]
        if kind is AtMostOne:
            pairs = chain.from_iterable(map(combinations, sets, repeat(2)))
            literals = tuple(chain.from_iterable(pairs))
            layout = "-%d -%d 0\n" * (len(literals) // 2)
        else:
            literals = tuple(chain.from_iterable(sets))
            layout = "".join(["%d " * len(clause) + "0\n" for clause in sets])
        text.append(layout % literals)
    return "".join(text)


def line(clause: Clause) -> str:
    return "%d " * len(clause) % tuple(clause) + "0\n"
