"""A formula may have a second grid: a copy that only helps, or a twin with rules of its own."""

from collections.abc import Sequence, Set

from ..sat.clusters import clusters
from ..sat.constraints import Clause
from .links import Links
from .scoring import Fit, best_fit, confidence_in

MIN_RULE_CLAUSES = 32  # clauses; an empty 4x4 has ten times as many
MIN_CHOICES = 4  # "at least one" clauses; helpers for one cell or group have one
MIN_FOUND_SHARE = 0.3  # of a grid's ties. Helpers for one cell or group have only those of one line
MIN_COPIED_SHARE = 0.9


def main_grid(links: Links, first: Fit) -> tuple[Fit, bool]:
    """The grid to go by, and whether it has a twin."""
    literals = {sign * x for x in _variables(first) for sign in (1, -1)}
    rest = [clause for clause in links.clauses if literals.isdisjoint(clause)]
    if not _may_be_a_grid(rest):
        return first, False
    second = best_fit(Links(rest), None, None)
    if not second or confidence_in(second).level == "none" or second.found_share <= MIN_FOUND_SHARE:
        return first, _has_separate_rules(links, literals)
    if second.board == first.board and _is_a_copy(links, first, second):
        return _with_most_clauses(links, first, second), False
    return first, True


def _may_be_a_grid(clauses: Sequence[Clause]) -> bool:
    """A ladder of helpers is long too, but it mixes its signs."""
    return (
        sum(len(clause) > 1 and not _mixes_signs(clause) for clause in clauses) >= MIN_RULE_CLAUSES
    )


def _has_separate_rules(links: Links, literals: Set[int]) -> bool:
    """Rules that no clause joins to these literals are no helpers, however they are numbered."""
    parts = ([links.clauses[index] for index in members] for members in clusters(links.clauses))
    return any(
        _may_be_a_grid(part) and sum(min(clause) > 0 for clause in part) >= MIN_CHOICES
        for part in parts
        if all(map(literals.isdisjoint, part))
    )


def _is_a_copy(links: Links, first: Fit, second: Fit) -> bool:
    """Whether nearly each of its variables implies one of the first grid, or follows from one."""
    theirs, ours = _variables(first), _variables(second) & links.used
    implications = [set(map(abs, c)) for c in links.clauses if len(c) == 2 and _mixes_signs(c)]
    linked = ours & set().union(*(pair for pair in implications if pair & theirs))
    return len(linked) >= MIN_COPIED_SHARE * len(ours)


def _with_most_clauses(links: Links, *grids: Fit) -> Fit:
    """Of a grid and its copy, the one that most clauses are about. The other is helpers."""

    def clauses_on(variables: Set[int]) -> int:
        return sum(set(map(abs, clause)) <= variables for clause in links.clauses)

    return max(grids, key=lambda grid: clauses_on(_variables(grid)))


def _variables(grid: Fit) -> set[int]:
    return set(grid.linear.variables(grid.board.size))


def _mixes_signs(clause: Clause) -> bool:
    return min(clause) < 0 < max(clause)
