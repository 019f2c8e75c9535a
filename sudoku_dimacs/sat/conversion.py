"""Turn any statement of propositional logic into clauses, in the three steps of a logic course.

1. `remove_arrows` says "implies" and "if and only if" with only "not", "and" and "or".
2. `push_not_inwards` moves each "not" inwards, until it stands before a variable.
3. `distribute` multiplies out, until no "and" is left inside an "or".

A *statement* is a literal such as 1 or -2, or else a tuple of an operator and its parts, such as
("->", 1, 2). "and" and "or" take any number of parts. With none, ("and",) is true, and ("or",) is
false. Here "if 1 or 2, then 3" becomes "not 1 or 3" and "not 2 or 3":

>>> to_clauses(("->", ("or", 1, 2), 3))
[(-1, 3), (-2, 3)]
"""

from itertools import chain, product
from math import prod
from typing import Any

from .constraints import Literal

Statement = Literal | tuple[Any, ...]
OPPOSITE = {"and": "or", "or": "and"}


def to_clauses(statement: Statement) -> list[tuple[Literal, ...]]:
    """Return clauses that are all true exactly if the statement is.

    Repeats are dropped, and so is a clause such as "1 or not 1", which is always true.
    """
    clauses = distribute(push_not_inwards(remove_arrows(statement)))
    tidy = (tuple(dict.fromkeys(clause)) for clause in clauses)
    return list(dict.fromkeys(each for each in tidy if len(set(map(abs, each))) == len(each)))


def remove_arrows(statement: Statement, is_negated: bool = False) -> Statement:
    """Return the statement with "not a or b" for "a -> b", and two such arrows for "a <-> b".

    >>> remove_arrows(("->", 1, 2))
    ('or', ('not', 1), 2)

    If the statement `is_negated`, it stands under a "not". We then say "a <-> b" as "both or
    neither", which means the same, and whose negation gives far fewer clauses.
    """
    match statement:
        case ("->", a, b):
            return remove_arrows(("or", ("not", a), b), is_negated)
        case ("<->", a, b) if is_negated:
            return remove_arrows(("or", ("and", a, b), ("not", ("or", a, b))), is_negated)
        case ("<->", a, b):
            return remove_arrows(("and", ("->", a, b), ("->", b, a)))
        case ("not", a):
            return "not", remove_arrows(a, not is_negated)
        case (operator, *parts):
            return operator, *[remove_arrows(part, is_negated) for part in parts]
    return statement


def push_not_inwards(statement: Statement) -> Statement:
    """Return a statement without arrows, with minus signs in place of each "not".

    By De Morgan's laws, "not (a and b)" is "not a or not b", and likewise the other way round.

    >>> push_not_inwards(("not", ("and", 1, ("not", 2))))
    ('or', -1, 2)
    """
    match statement:
        case ("not", int(literal)):
            return -literal
        case ("not", ("not", a)):
            return push_not_inwards(a)
        case ("not", (operator, *parts)):
            return OPPOSITE[operator], *[push_not_inwards(("not", part)) for part in parts]
        case (operator, *parts):
            return operator, *map(push_not_inwards, parts)
    return statement


def distribute(statement: Statement) -> list[tuple[Literal, ...]]:
    """Return the clauses of a statement that has only literals, "and" and "or".

    An "and" has the clauses of all its parts. An "or" has one for each way to pick a clause from
    every part, as "(a and b) or c" is "(a or c) and (b or c)".

    >>> distribute(("or", ("and", 1, 2), 3))
    [(1, 3), (2, 3)]
    """
    if isinstance(statement, int):
        return [(statement,)]
    operator, *parts = statement
    if operator == "and":
        return list(chain(*map(distribute, parts)))
    return [tuple(chain(*picked)) for picked in product(*map(distribute, parts))]


def clause_counts(statement: Statement) -> tuple[int, int]:
    """Return how many clauses the three steps make of the statement, and of its negation.

    This takes no time, even where they would make billions. True and false count as literals.

    >>> clause_counts(("or", ("and", 1, 2), ("and", 3, 4), ("and", 5, 6)))
    (8, 3)
    """
    if isinstance(statement, int) or len(statement) == 1:
        return 1, 1
    operator, *parts = statement
    plain, negated = zip(*map(clause_counts, parts), strict=True)
    if operator == "not":
        return negated[0], plain[0]
    if operator in ("and", "or"):
        return (sum(plain), prod(negated)) if operator == "and" else (prod(plain), sum(negated))
    (a, b), (not_a, not_b) = plain, negated
    if operator == "->":
        return not_a * b, a + not_b
    return not_a * b + a * not_b, a * b + not_a * not_b
