"""What a formula's helper variables forbid, said in the cells' variables alone.

Clauses that share helpers form a *cluster*. A usual cluster speaks of one choice, where a solution
has only n patterns to offer. So each pattern is tried, and those that fail are what it forbids.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ..sat.clusters import clusters
from ..sat.constraints import dimacs_line
from .case import Case, FileClause, find_model


class Shape(NamedTuple):
    """A cluster with its variables numbered from 1, the cells' first. Most clusters share one."""

    cells: int
    clauses: tuple[tuple[int, ...], ...]


Trial = tuple[Shape, int]  # with the one variable of a cell that is true
NONE_TRUE = 0


def forbidden_by_helpers(case: Case) -> tuple[list[FileClause], bool]:
    """Clauses on cells that a solution must keep, and whether that is all that the helpers ask."""
    trials: list[tuple[Trial, FileClause]] = []
    is_complete = True
    for cluster in _clusters(case):
        cells = sorted({abs(x) for each in cluster for x in each.clause} & case.candidate.keys())
        if cells and not case.choices_with(set(cells)):
            is_complete = False
        else:
            trials += _trials(case, cluster, cells)

    @cache
    def can_all(*some: Trial) -> bool:
        return not some or find_model(*_side_by_side(some), case.solver) is not None

    if can_all(*dict.fromkeys(trial for trial, _ in trials)):
        return [], is_complete
    by_shape = defaultdict(list)
    for trial, _ in trials:
        by_shape[trial[0]].append(trial)
    failing = {shape for shape, some in by_shape.items() if not can_all(*dict.fromkeys(some))}
    return [clause for t, clause in trials if t[0] in failing and not can_all(t)], is_complete


def _trials(
    case: Case, cluster: list[FileClause], cells: list[int]
) -> Iterator[tuple[Trial, FileClause]]:
    """Each pattern that a solution can have on these variables, and the clause that forbids it."""
    variables = sorted({abs(x) for each in cluster for x in each.clause})
    number = {x: i for i, x in enumerate(dict.fromkeys([*cells, *variables]), 1)}
    number |= {-x: -i for x, i in number.items()}
    shape = Shape(len(cells), tuple(tuple(number[x] for x in each.clause) for each in cluster))
    is_a_whole_choice = any(len(c.variables) == len(cells) for c in case.choices_with(set(cells)))
    if not is_a_whole_choice:  # its true variable may be one of the others
        yield (shape, NONE_TRUE), FileClause(cluster[0].line, cells, None)
    for variable in cells:
        yield (shape, number[variable]), FileClause(cluster[0].line, [-variable], None)


def _side_by_side(trials: Iterable[Trial]) -> tuple[str, int]:
    """One formula for all of these, each on variables of its own."""
    lines, offset = list[str](), 0
    for shape, true in trials:
        units = [(x if x == true else -x,) for x in range(1, shape.cells + 1)]
        clauses = [*units, *shape.clauses]
        lines += (dimacs_line([x + offset if x > 0 else x - offset for x in c]) for c in clauses)
        offset += max(abs(x) for clause in clauses for x in clause)
    return "".join(lines), offset


def _clusters(case: Case) -> Iterator[list[FileClause]]:
    """Those that need trying: the clusters of our own encodings are known to forbid nothing."""
    clauses = [each for each in case.clauses if each.family is None]
    if not any(not case.is_on_cells(each.clause) for each in clauses):
        return
    clauses = [each for each in case.clauses if not case.is_on_cells(each.clause)]
    free = pure_literals(case)
    clauses = [each for each in clauses if free.isdisjoint(each.clause)]
    helpers = [[x for x in each.clause if abs(x) not in case.candidate] for each in clauses]
    for members in clusters(helpers):
        if any(clauses[index].family is None for index in members):
            yield [clauses[index] for index in members]


def pure_literals(case: Case) -> set[int]:
    """The helpers' literals whose opposite is nowhere. A solver makes them true, and is done."""
    used = set[int]().union(*(each.clause for each in case.clauses))
    literals = {x for x in used if abs(x) not in case.candidate}
    return {literal for literal in literals if -literal not in literals}
