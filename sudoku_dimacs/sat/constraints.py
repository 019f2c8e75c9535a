"""Constraints, and the one writer that turns them into DIMACS clauses.

A variable is a number from 1. A literal is a variable or, with a minus sign, its negation.
A clause is true when one of its literals is, and a formula when all of its clauses are.
"""

from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import combinations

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


def simplify(constraints: Iterable[Constraint]) -> Iterator[Constraint]:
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


def forbidden_pairs(constraint: Constraint) -> Iterable[tuple[int, ...]]:
    """The pairs of variables of which it says "not both"."""
    literals = constraint.literals
    if isinstance(constraint, AtMostOne):
        return combinations(literals, 2)
    return [(-literals[0], -literals[1])] if len(literals) == 2 and max(literals) < 0 else []


def dimacs_lines(constraints: Iterable[Constraint]) -> str:
    """The constraints' clauses, one to a line."""
    spelled, first, second = _SPELLED, _FIRST, _SECOND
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


class _Spellings(dict[Literal, str]):
    """Looking a number's text up is twice as fast as formatting it again."""

    def __init__(self, form: str) -> None:
        self.form = form

    def __missing__(self, literal: Literal) -> str:
        text = self[literal] = self.form % literal
        return text


# A literal, and the two halves of "not a or not b".
_SPELLED, _FIRST, _SECOND = map(_Spellings, ("%d ", "-%d ", "-%d 0\n"))


def dimacs_line(clause: Clause) -> str:
    return "%d " * len(clause) % tuple(clause) + "0\n"


def is_false(clause: Clause, model: Set[int]) -> bool:
    """When just these variables are true."""
    for literal in clause:  # noqa: SIM110 (a generator for each clause would be slow)
        if (abs(literal) in model) == (literal > 0):
            return False
    return True
