"""Find out whether a formula has a second grid, beside the one that we have found.

Variables outside the grid are usually helpers. But some files hold two puzzles, and then a verdict
on one of them would say too little. There are three cases:

- The other variables form no grid. They are helpers.
- They form a grid that only copies the first. They are helpers too.
- They form a grid with rules of its own. That is a *second grid*. Rules that no clause joins to
  the first grid count as a second grid too, even if we cannot make out their numbering.
"""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ..sat.clusters import clusters
from ..sat.constraints import Clause
from ..sudoku.board import Box
from .links import Links
from .scoring import Fit, best_fit, confidence_in

# These tell a grid from helpers, which usually serve just one cell or one group.
MIN_RULE_CLAUSES = 32  # an empty 4x4 has ten times as many
MIN_CHOICES = 4  # "at least one" clauses in a separate part; such helpers have only one
MIN_FOUND_SHARE = 0.3  # of the links that a grid predicts; such helpers have those along one axis

MIN_COPIED_SHARE = 0.9  # of a grid's variables must copy the other's, for the grid to be a copy


class Grids(NamedTuple):
    """Which variables are the formula's grid, and what other grid it has besides.

    Each grid is a `Fit`: a size and a numbering, with how well they fit the clauses.
    """

    main: Fit  # the one that the formula is taken to be about
    has_second_grid: bool = False  # True if there is another, with rules of its own
    fallback: Fit | None = None  # a copy of `main` that has more of the rules, but fewer givens


def grids_in(links: Links, first: Fit, box: Box | None = None) -> Grids:
    """Look for another grid beside `first`, and return which of the two is the main one.

    We prefer the one with more givens. If one copies the other and they have equally many, we
    prefer the one with more clauses. If the user has stated a `box`, a grid with other boxes is
    never chosen.
    """
    literals = {sign * x for x in _variables(first) for sign in (1, -1)}
    rest = [clause for clause in links.clauses if literals.isdisjoint(clause)]
    if not _may_be_a_grid(rest):
        return Grids(first)
    second = best_fit(Links(rest), None, None)
    if not second or confidence_in(second).level == "none" or second.found_share <= MIN_FOUND_SHARE:
        return Grids(first, _has_separate_rules(links, literals))

    def givens_on(grid: Fit) -> int:
        return len(links.units & _variables(grid))

    if second.board == first.board and _is_a_copy(links, first, second):
        fuller = _with_most_clauses(links, first, second)
        main = max(fuller, first, second, key=givens_on)
        return Grids(main, fallback=None if main is fuller else fuller)
    can_be_chosen = box in (None, second.board.box)
    return Grids(max(first, second, key=givens_on) if can_be_chosen else first, True)


def _may_be_a_grid(clauses: Sequence[Clause]) -> bool:
    """Return True if there are enough clauses of the forms "at least one" and "not both".

    A chain of helpers may be long too, but its clauses are implications, which mix their signs.
    """
    return (
        sum(len(clause) > 1 and not _mixes_signs(clause) for clause in clauses) >= MIN_RULE_CLAUSES
    )


def _has_separate_rules(links: Links, literals: Set[int]) -> bool:
    """Return True if some clauses look like a grid's rules, and are not joined to the first grid.

    `literals` has both literals of each variable of the first grid. Clauses are joined if they
    share a variable, directly or through other clauses.
    """
    parts = ([links.clauses[index] for index in members] for members in clusters(links.clauses))
    return any(
        _may_be_a_grid(part) and sum(min(clause) > 0 for clause in part) >= MIN_CHOICES
        for part in parts
        if all(map(literals.isdisjoint, part))
    )


def _is_a_copy(links: Links, first: Fit, second: Fit) -> bool:
    """Return True if nearly every variable of the second grid copies one of the first.

    A variable counts as a copy of another if a clause such as "-5 905" says that one of the two
    implies the other.
    """
    of_first, of_second = _variables(first), _variables(second) & links.used
    implications = [set(map(abs, c)) for c in links.clauses if len(c) == 2 and _mixes_signs(c)]
    copied = of_second & set().union(*(pair for pair in implications if pair & of_first))
    return len(copied) >= MIN_COPIED_SHARE * len(of_second)


def _with_most_clauses(links: Links, *grids: Fit) -> Fit:
    """Return the grid that has most clauses on its own variables alone."""

    def clauses_on(variables: Set[int]) -> int:
        return sum(set(map(abs, clause)) <= variables for clause in links.clauses)

    return max(grids, key=lambda grid: clauses_on(_variables(grid)))


def _variables(grid: Fit) -> set[int]:
    return set(grid.linear.variables(grid.board.size))


def _mixes_signs(clause: Clause) -> bool:
    return min(clause) < 0 < max(clause)
