"""A formula may have a second grid: a copy that only helps, or a twin with rules of its own."""

from collections.abc import Sequence, Set

from ..sat.clusters import clusters
from ..sat.constraints import Clause
from .links import Ties
from .scoring import Fit, best_fit

FEWEST_RULES = 32  # clauses; an empty 4x4 has ten times as many
FEWEST_CHOICES = 4  # "at least one" clauses; helpers for one cell or group have one
LEAST_FOUND = 0.3  # of a grid's ties. Helpers for one cell or group have only those of one line
NEARLY_ALL = 0.9


def beside_any_second(ties: Ties, first: Fit) -> tuple[Fit, bool]:
    """The grid to go by, and whether it has a twin."""
    literals = {sign * x for x in _variables(first) for sign in (1, -1)}
    rest = [clause for clause in ties.clauses if literals.isdisjoint(clause)]
    if not _may_be_a_grid(rest):
        return first, False
    second = best_fit(Ties(rest), None, None)
    if not second or not second.is_convincing or second.found <= LEAST_FOUND:
        return first, _has_a_part_apart(ties, literals)
    if second.board == first.board and _is_a_copy(ties, first, second):
        return _with_the_rules(ties, first, second), False
    return first, True


def _may_be_a_grid(clauses: Sequence[Clause]) -> bool:
    """A ladder of helpers is long too, but it mixes its signs."""
    return sum(len(clause) > 1 and not _mixes_signs(clause) for clause in clauses) >= FEWEST_RULES


def _has_a_part_apart(ties: Ties, literals: Set[int]) -> bool:
    """Rules that no clause joins to these literals are no helpers, however they are numbered."""
    parts = ([ties.clauses[index] for index in members] for members in clusters(ties.clauses))
    return any(
        _may_be_a_grid(part) and sum(min(clause) > 0 for clause in part) >= FEWEST_CHOICES
        for part in parts
        if all(map(literals.isdisjoint, part))
    )


def _is_a_copy(ties: Ties, first: Fit, second: Fit) -> bool:
    """Whether nearly each of its variables implies one of the first grid, or follows from one."""
    theirs, ours = _variables(first), _variables(second) & ties.used
    links = [set(map(abs, c)) for c in ties.clauses if len(c) == 2 and _mixes_signs(c)]
    linked = ours & set().union(*(link for link in links if link & theirs))
    return len(linked) >= NEARLY_ALL * len(ours)


def _with_the_rules(ties: Ties, *grids: Fit) -> Fit:
    """Of a grid and its copy, the one that most clauses are about. The other is helpers."""

    def clauses_on(variables: Set[int]) -> int:
        return sum(set(map(abs, clause)) <= variables for clause in ties.clauses)

    return max(grids, key=lambda grid: clauses_on(_variables(grid)))


def _variables(grid: Fit) -> set[int]:
    return set(grid.linear.variables(grid.board.size))


def _mixes_signs(clause: Clause) -> bool:
    return min(clause) < 0 < max(clause)
