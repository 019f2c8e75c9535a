"""Constraints, and the one writer that turns them into DIMACS clauses.

A variable is a number from 1. A literal is a variable or, with a minus sign, its negation.
A clause is true when one of its literals is, and a formula when all of its clauses are.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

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


def write(constraints: Iterable[Constraint], variables: int) -> str:
    """The constraints' clauses, one to a line. `variables` is the highest that they use."""
    spelled, first, second = _spellings(1 << variables.bit_length())
    pieces: list[str] = []
    for constraint in constraints:
        literals = constraint.literals
        if type(constraint) is AtLeastOne:
            for literal in literals:
                pieces.append(spelled[literal])
            pieces.append("0\n")
        elif len(literals) > 1:
            later = [""]
            for b in literals:
                later.append(second[b])
            for a in literals:  # one join writes the pairs of a with each later variable
                del later[1]
                pieces.append(first[a].join(later))
    return "".join(pieces)


@lru_cache(maxsize=16)
def _spellings(size: int) -> tuple[list[str], list[str], list[str]]:
    """Looking a number's text up is twice as fast as formatting it.

    The first list has each literal: a negative one counts from its end. The other two have the
    halves of "not a or not b".
    """
    spelled = ["0\n", *(f"{literal} " for literal in [*range(1, size), *range(-size, 0)])]
    first = [spelled[-variable] for variable in range(size)]
    return spelled, first, [text + "0\n" for text in first]


def line(clause: Clause) -> str:
    return "%d " * len(clause) % tuple(clause) + "0\n"
