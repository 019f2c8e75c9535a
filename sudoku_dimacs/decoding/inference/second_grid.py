"""A formula may have a second grid: a copy that only helps, or a twin with rules of its own."""

from collections.abc import Set

from ...sat.constraints import Clause
from .scoring import Fit, best_fit
from .ties import Ties

FEWEST_RULES = 32  # clauses; an empty 4x4 has ten times as many
LEAST_FOUND = 0.3  # of a grid's ties. Helpers for one cell or group have only those of one line
NEARLY_ALL = 0.9


def second_grid(ties: Ties, first: Fit) -> Fit | None:
    """One in the clauses that do not speak of the first. A ladder of helpers mixes its signs."""
    literals = {sign * x for x in _variables(first) for sign in (1, -1)}
    rest = [clause for clause in ties.clauses if literals.isdisjoint(clause)]
    if sum(len(clause) > 1 and not _mixes_signs(clause) for clause in rest) < FEWEST_RULES:
        return None
    second = best_fit(Ties(rest), None, None)
    return second if second and second.is_convincing and second.found > LEAST_FOUND else None


def is_a_copy(ties: Ties, first: Fit, second: Fit) -> bool:
    """Whether nearly each of its variables implies one of the first grid, or follows from one."""
    theirs, ours = _variables(first), _variables(second) & ties.used
    links = [set(map(abs, c)) for c in ties.clauses if len(c) == 2 and _mixes_signs(c)]
    linked = ours & set().union(*(link for link in links if link & theirs))
    return len(linked) >= NEARLY_ALL * len(ours)


def with_the_rules(ties: Ties, *grids: Fit) -> Fit:
    """Of a grid and its copy, the one that most clauses are about. The other is helpers."""

    def clauses_on(variables: Set[int]) -> int:
        return sum(set(map(abs, clause)) <= variables for clause in ties.clauses)

    return max(grids, key=lambda grid: clauses_on(_variables(grid)))


def _variables(grid: Fit) -> set[int]:
    return set(grid.linear.variables(grid.board.size))


def _mixes_signs(clause: Clause) -> bool:
    return min(clause) < 0 < max(clause)
