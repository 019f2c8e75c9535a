"""Find out which named variants a formula has the clauses of.

A *named* variant is one that --variant can name, such as diagonal or anti-knight. Each forbids some
pairs of candidates that the classic rules allow. We test a sample of those pairs, the *probes*, and
say that the formula has the variant if it forbids at least three quarters of them.
"""

from contextlib import suppress
from functools import lru_cache

from ..encoding.linear_numbering import Linear, named_numberings
from ..encoding.numbering import Numbering
from ..encoding.variants import constraints_in_pairs, named_variants, with_variants
from ..errors import InputError
from ..sat.constraints import forbidden_pairs
from ..sudoku.board import Board
from ..sudoku.puzzle import Puzzle
from .links import Links, sample

Places = tuple[int, int]  # two candidates, each by its position in reading order, from 0

MAX_PROBES = 80  # for each variant
MAX_ABSENT_PROBES = 20  # out of MAX_PROBES; a formula may have the variant, with a bug in it


def variants_in(links: Links, board: Board, numbering: Linear) -> dict[str, frozenset[Places]]:
    """Return the named variants that the formula has, each with the pairs that it forbids.

    A pair is two candidates, such as r1c1=5 and r2c3=5, each given by its position in reading
    order, from 0. `links` has the formula's clauses.

    A variant is left out if the others forbid all of its pairs anyway. For example, the variant
    "percent" has only groups that "diagonal" and "windoku" have too.
    """
    n, variables = board.size, numbering.variables(board.size)

    def is_forbidden(a: int, b: int) -> bool:
        """Return True if the formula forbids two candidates, such as r1c1=5 and r2c3=5, together.

        `a` and `b` number the candidates from 0, cell by cell: r1c1=1 is 0, and r1c1=2 is 1.
        """
        x, y = variables[a], variables[b]
        if x in links.linked_to(x):  # x can never be true, which says nothing of a variant
            return False
        if y in links.linked_to(x) or links.conditions.isdisjoint((x, y)):
            return y in links.linked_to(x)
        # A clause may list the digits that a neighbour is allowed. Propagation finds a conflict
        # with such a clause only if we also say which digits the two cells do not hold.
        first, second = filled(a), filled(b)
        forbid = links.exclusions.forbid
        return forbid(first + second) and not forbid(first) and not forbid(second)

    def filled(at: int) -> list[int]:
        """Return the literals which say that a cell holds this candidate, and no other digit."""
        cell = variables[at // n * n : (at // n + 1) * n]
        return [each if each == variables[at] else -each for each in cell]

    def is_there(probes: list[Places]) -> bool:
        """Return True if the formula forbids enough of these pairs. Stop as soon as it cannot."""
        absent = 0
        for probe in probes:
            absent += not is_forbidden(*probe)
            if absent * MAX_PROBES > MAX_ABSENT_PROBES * len(probes):
                return False
        return bool(probes)

    found = {
        name: pairs
        for name, (pairs, probes) in _pairs_of_variants(board).items()
        if is_there(probes)
    }
    for name in sorted(found, key=lambda name: len(found[name])):
        if not found[name].difference(*(found[other] for other in found if other != name)):
            del found[name]
    return found


@lru_cache(maxsize=4)
def _pairs_of_variants(board: Board) -> dict[str, tuple[frozenset[Places], list[Places]]]:
    """Return, for each named variant, the pairs that it forbids, and its probes.

    Pairs that the classic rules forbid too are no evidence of the variant, and are left out.
    """
    n, found = board.size, {}
    groups = [{g.name for g in board.groups if cell in g.cells} for cell in board.cells]
    for name in named_variants():
        with suppress(InputError):  # it does not suit this board
            puzzle = with_variants(Puzzle.blank(board), [name])
            var = Numbering(puzzle, named_numberings(n)["cell"])
            # Variable x is the candidate at position x - 1. Keep a pair if its digits differ, or
            # if its cells share no group.
            pairs = [
                (min(a, b) - 1, max(a, b) - 1)
                for _, constraint in constraints_in_pairs(var)
                for a, b in forbidden_pairs(constraint)
                if (a - b) % n or groups[(a - 1) // n].isdisjoint(groups[(b - 1) // n])
            ]
            found[name] = frozenset(pairs), sample(pairs, MAX_PROBES)
    return found
