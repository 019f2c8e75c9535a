"""Which of the named variants a formula has the clauses of."""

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

MAX_PROBES = 80  # of a variant's pairs
MAX_ABSENT_PROBES = 20  # of those, in a formula that has the variant and a slip in it


def variants_in(links: Links, board: Board, numbering: Linear) -> dict[str, frozenset[Places]]:
    """Each with the pairs that it forbids. One that others cover, as they can a %, is left out."""
    n, variables = board.size, numbering.variables(board.size)

    def is_forbidden(a: int, b: int) -> bool:
        x, y = variables[a], variables[b]
        if x in links.linked_to(x):  # it excludes even itself, which says nothing of a variant
            return False
        if y in links.linked_to(x) or links.conditions.isdisjoint((x, y)):
            return y in links.linked_to(x)
        # A clause may list the digits that it allows. So say which digits the cells do not hold.
        first, second = filled(a), filled(b)
        forbid = links.exclusions.forbid
        return forbid(first + second) and not forbid(first) and not forbid(second)

    def filled(at: int) -> list[int]:
        cell = variables[at // n * n : (at // n + 1) * n]
        return [each if each == variables[at] else -each for each in cell]

    def is_there(probes: list[Places]) -> bool:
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
    """What each variant forbids beyond the classic rules, and a sample of that."""
    n, found = board.size, {}
    groups = [{g.name for g in board.groups if cell in g.cells} for cell in board.cells]
    for name in named_variants():
        with suppress(InputError):  # it does not suit this board
            puzzle = with_variants(Puzzle.blank(board), [name])
            var = Numbering(puzzle, named_numberings(n)["cell"])
            pairs = [
                (min(a, b) - 1, max(a, b) - 1)
                for _, constraint in constraints_in_pairs(var)
                for a, b in forbidden_pairs(constraint)
                if (a - b) % n or groups[(a - 1) // n].isdisjoint(groups[(b - 1) // n])
            ]
            found[name] = frozenset(pairs), sample(pairs, MAX_PROBES)
    return found
