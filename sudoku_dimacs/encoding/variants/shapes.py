"""The shapes that most variant rules are built from. A *shape* is a pattern of clauses.

    allowed    this cell holds one of certain digits
    related    the digits of these two cells stand in a relation
    different  these cells hold different digits

A fourth shape, for rules about many cells, is in `state_machine`. A rule that fits no shape brings
its own constraints to `custom_claim`.

Each function returns a `Claim`, which can give its constraints and can check a grid. The argument
`holds` is the definition of the claim: a plain function that takes digits, and returns True if they
obey it. A grid is checked directly on its digits, and never with a clause.

The examples are on a 4x4 board. In them, variable 13 means "cell 1 holds the digit 3".
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ...sat.constraints import AtLeastOne, AtMostOne, Constraint
from ...sudoku.board import Board, Cell, Digit, Grid
from ...sudoku.check import Violation, repeats_among
from ..numbering import Numbering
from .base import Claim

# The `formula` of a variant that is built from `allowed`, and of one built from `related`.
ALLOWED = "for all d that do not fit c: not x(c,d)"
RELATED = "for all related b, c, d: x(b,d) implies some x(c,e) that fits; likewise from c to b"

# Two reasons that `explain` can give when a variant's clause fills a cell. See `Variant.forces`.
ONLY_DIGIT = "the only digit that fits, as {why}"
ONLY_PLACE = "the only place left for {digit} in {subject}"


def allowed(board: Board, cell: Cell, holds: Callable[[Digit], bool], words: str) -> Claim:
    """Claim that the cell's digit satisfies `holds`. A unit clause rules out each other digit.

    `words` finish a sentence that starts with the name of the cell. In this example, the variable
    13 means "cell 1 holds 3", so the clauses say that an even cell is neither 1 nor 3:

    >>> claim = allowed(Board((2, 2)), 1, lambda digit: digit % 2 == 0, "is even")
    >>> [each.literals for each in claim.constraints(lambda cell, digit: 10 * cell + digit)]
    [[-11], [-13]]
    """
    why = (board.name[cell], words)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        return (AtLeastOne([-var(cell, d)], why) for d in board.digits if not holds(d))

    return custom_claim([cell], holds, " ".join(why), constraints)


def related(
    board: Board, a: Cell, b: Cell, holds: Callable[[Digit, Digit], bool], words: str
) -> Claim:
    """Claim that the digits of cells a and b satisfy `holds`.

    There is a clause for each digit d: if a holds d, then b holds one of the digits that fit d.
    The same is said from b to a. One direction would be enough, but with both, propagation can
    strike digits out of either cell. In `words`, the two {} stand for the names of a and b.

    If cell 1 is less than cell 2, then a 2 in cell 1 needs a 3 or a 4 in cell 2, and so on:

    >>> claim = related(Board((2, 2)), 1, 2, lambda d, e: d < e, "{} is less than {}")
    >>> clauses = [each.literals for each in claim.constraints(lambda cell, d: 10 * cell + d)]
    >>> clauses[0::2]
    [[-11, 22, 23, 24], [-12, 23, 24], [-13, 24], [-14]]
    >>> clauses[1::2]
    [[-21], [-22, 11], [-23, 11, 12], [-24, 11, 12, 13]]
    """
    sentence = words.format(board.name[a], board.name[b])
    why = (sentence,)

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for d in board.digits:
            fitting_in_b = [var(b, e) for e in board.digits if holds(d, e)]
            fitting_in_a = [var(a, e) for e in board.digits if holds(e, d)]
            for cell, fitting in ((a, fitting_in_b), (b, fitting_in_a)):
                if len(fitting) < board.size:  # if every digit fits, the clause says nothing new
                    yield AtLeastOne([-var(cell, d), *fitting], why)

    def in_pairs(var: Numbering) -> Iterator[Constraint]:
        forbidden = ((d, e) for d in board.digits for e in board.digits if not holds(d, e))
        return (AtLeastOne([-var(a, d), -var(b, e)], why) for d, e in forbidden)

    return custom_claim([a, b], holds, sentence, constraints)._replace(in_pairs=in_pairs)


def different(
    board: Board, cells: Sequence[Cell], name: str, add_at_least_one: bool = True
) -> Claim:
    """Claim that these cells hold different digits: each digit is in at most one of them.

    If there are as many cells as digits, then each digit is also in at least one of them. That is
    added to help propagation, unless `add_at_least_one` is False. `name` is what messages call the
    cells. Here are the four "at most one" constraints for two cells:

    >>> claim = different(Board((2, 2)), [1, 2], "the pair")
    >>> [each.literals for each in claim.constraints(lambda cell, digit: 10 * cell + digit)]
    [[11, 21], [12, 22], [13, 23], [14, 24]]
    """

    def constraints(var: Numbering) -> Iterator[Constraint]:
        for digit in board.digits:
            places = [var(cell, digit) for cell in cells]
            if add_at_least_one and len(places) == board.size:
                yield AtLeastOne(places, (name, "holds", board.symbol[digit], "somewhere"))
            yield AtMostOne(places, (name, "holds", board.symbol[digit], "at most once"))

    return Claim(constraints, lambda grid: repeats_among(board, grid, cells, f"in {name}"))


def custom_claim(
    cells: Sequence[Cell],
    holds: Callable[..., bool],
    words: str,
    constraints: Callable[[Numbering], Iterable[Constraint]],
) -> Claim:
    """Claim that the digits of these cells satisfy `holds`, with constraints that the caller gives.

    `holds` takes one digit for each cell, and `words` are the claim as a sentence. A grid that
    leaves one of the cells blank passes the check.
    """

    def check(grid: Grid) -> Iterator[Violation]:
        digits = [grid[cell] for cell in cells]
        if all(digits) and not holds(*digits):
            yield Violation(f"it is not so that {words}", tuple(dict.fromkeys(cells)))

    return Claim(constraints, check)
