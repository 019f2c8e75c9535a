"""Work out what a formula's helper variables forbid, and say it in the cells' variables alone.

A *cell variable* stands for a digit in a cell, such as r1c1=5, and a *helper* is any other
variable. Many encodings of "at most one" use helpers. Clauses that share helpers form a *cluster*,
and each cluster can be studied by itself.

A usual cluster is about one *choice*: the digits of one cell, or the places for one digit in one
row, column or box. In a solution, exactly one of the n variables of a choice is true. So there are
only n *patterns* of values that a solution can give them, and we try each. If no values of the
helpers satisfy the cluster when r1c1=5 is the true one, then the cluster says "not r1c1=5".
`too_strong` then asks whether such a clause rejects a solution.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ..inference.instance import normal_form
from ..sat.clusters import clusters
from .case import Case, FileClause
from .side_by_side import Template, Trial, are_all_satisfiable


def forbidden_by_helpers(case: Case) -> tuple[list[FileClause], bool]:
    """Return the clauses without helpers that say what the clusters forbid, and if that is all.

    There is one clause for each forbidden pattern, such as "not r1c1=5". The second value is False
    if some cluster spans several choices, because such a cluster cannot be studied in this way.
    """
    trials: list[tuple[Trial, FileClause]] = []
    covers_all = True
    for cluster in _clusters(case):
        cells = sorted({abs(x) for each in cluster for x in each.clause} & case.candidate.keys())
        if cells and not case.choices_with(set(cells)):
            covers_all = False
        else:
            trials += _trials(case, cluster, cells)
    failing = _unsatisfiable([trial for trial, _ in trials], case)
    return [clause for trial, clause in trials if trial in failing], covers_all


def _trials(
    case: Case, cluster: list[FileClause], cells: list[int]
) -> Iterator[tuple[Trial, FileClause]]:
    """Yield a trial for each pattern that a solution can have on `cells`, the cluster's cells.

    `cells` has the cell variables that occur in the cluster. A trial is the question whether the
    cluster can be satisfied when they have the pattern's values. Each is paired with the clause
    that forbids that pattern, which is what the cluster says if the answer is no.
    """
    template, line = Template.of([each.clause for each in cluster], cells), cluster[0].line
    is_a_whole_choice = any(len(c.variables) == len(cells) for c in case.choices_with(set(cells)))
    if not is_a_whole_choice:  # the choice's true variable may be outside the cluster
        yield template.trial(true=set()), FileClause(line, cells, normal_form(cells), None)
    for variable in cells:
        yield template.trial(true={variable}), FileClause(line, [-variable], (-variable,), None)


def _unsatisfiable(trials: list[Trial], case: Case) -> set[Trial]:
    """Return those of the trials that are unsatisfiable.

    Usually none is, so we first ask about all at once. Then we ask about those that have the same
    clauses, and only then about each one by itself.
    """

    @cache
    def all_pass(*some: Trial) -> bool:
        return are_all_satisfiable(some, case.solver)

    distinct = list(dict.fromkeys(trials))
    if all_pass(*distinct):
        return set()
    by_clauses = defaultdict(list)
    for trial in distinct:
        by_clauses[trial.clauses].append(trial)
    failing_groups = [group for group in by_clauses.values() if not all_pass(*group)]
    return {trial for group in failing_groups for trial in group if not all_pass(trial)}


def _clusters(case: Case) -> Iterator[list[FileClause]]:
    """Yield the clusters that may forbid a pattern, each as the list of its clauses.

    A cluster is skipped if our own formula has all of its clauses, since those reject no solution.
    A clause is left out if it has a pure literal, with which a solver can always satisfy it.
    """
    unrecognised = (each for each in case.clauses if each.family is None)
    if all(case.is_on_cells(each.clause) for each in unrecognised):
        return
    pure = pure_literals(case)
    with_helpers = (each for each in case.clauses if not case.is_on_cells(each.clause))
    clauses = [each for each in with_helpers if pure.isdisjoint(each.clause)]
    helpers = [[x for x in each.clause if abs(x) not in case.candidate] for each in clauses]
    for members in clusters(helpers):
        if any(clauses[index].family is None for index in members):
            yield [clauses[index] for index in members]


def pure_literals(case: Case) -> set[int]:
    """Return the literals of helpers whose negation is in no clause.

    A solver can make such a literal true at no cost, and with it every clause that it is in.
    """
    used = set[int]().union(*(each.clause for each in case.clauses))
    literals = {x for x in used if abs(x) not in case.candidate}
    return {literal for literal in literals if -literal not in literals}
