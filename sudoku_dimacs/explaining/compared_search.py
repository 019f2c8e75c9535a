"""Our own search on a formula, beside what the real solver does with it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..decoding.answer import Answer
from ..decoding.grid import answer_for
from ..errors import OutOfTime, SolverError
from ..inference.running import run_cnf
from ..sat.constraints import FALSE, TRUE
from ..sat.propagation import GUESS
from ..sat.run import Run
from ..sat.search import Search, search
from ..sat.solver import Solver
from ..sudoku.board import Cell, Digit
from ..text import plural
from .explanation import FORMULA_TIMEOUT, Explanation, reason_for
from .why import why

DEFAULT_MAX_CONFLICTS = 1000


class ComparedSearch(NamedTuple):
    search: Search
    found: Answer | None  # the grid that it ends on, checked
    solver: Solver
    run: Run | None  # the solver's, on the same clauses; None if it ran out of time
    notes: list[str]  # on each guess that was asked for and not made

    @property
    def ending(self) -> str:
        conflicts = plural(len(self.search.conflicts), "conflict")
        if self.search.outcome == "stopped":
            return f"The search is stopped after {conflicts}, the limit that --conflicts sets."
        if not self.found:
            return f"After {conflicts}, the search has the empty clause: the formula has no model."
        flaw = f", but {self.found.message}" if self.found.message else ""
        return f"After {conflicts}, the search has a model{flaw}."

    @property
    def comparison(self) -> str:
        guesses = sum(step.clause == GUESS for each in self.search.rounds for step in each.steps)
        ours = f"{plural(len(self.search.conflicts), 'conflict')} and {plural(guesses, 'guess')}"
        name, theirs = self.solver.name, f"has no verdict after {self.solver.timeout:g} s"
        if self.run:
            counts = {"conflict": self.run.conflicts, "decision": self.run.decisions}
            known = " and ".join(plural(n, what) for what, n in counts.items() if n is not None)
            theirs = f"says {self.run.verdict}"
            if known:
                theirs += f", after {known}"
        return (
            f"This search imitates {name}, which does not print its steps."
            f" It took {ours}. On the same clauses, {name} itself {theirs}."
        )


def compare_search(
    explanation: Explanation,
    solver: Solver,
    most: int = DEFAULT_MAX_CONFLICTS,
    guesses: Sequence[str] = (),
) -> ComparedSearch:
    instance = explanation.instance
    cells = [list(digits.values()) for digits in instance.var.in_cell.values()]
    candidates = dict.fromkeys(map(instance.puzzle.board.candidate_named, guesses))
    first = [x for each in candidates if (x := instance.var(*each)) not in (TRUE, FALSE)]
    clauses = (explained.clause for explained in explanation.explained_clauses)
    ours = search(clauses, cells, most, first=first)
    notes = [_why_not_guessed(explanation, ours, first, *each) for each in candidates]
    solver = replace(solver.with_timeout_at_most(FORMULA_TIMEOUT), options=())
    try:
        run = run_cnf(instance.cnf, solver)
    except OutOfTime:
        run = None
    if run and {"SAT": "unsolvable", "UNSAT": "solved"}[run.verdict] == ours.outcome:
        raise SolverError(f"{solver.name} says {run.verdict}, but our search says {ours.outcome}")
    found = answer_for(instance.var, ours.true) if ours.outcome == "solved" else None
    return ComparedSearch(ours, found, solver, run, list(filter(None, notes)))


def _why_not_guessed(
    explanation: Explanation, ours: Search, first: list[int], cell: Cell, digit: Digit
) -> str | None:
    instance, own = explanation.instance, explanation.explained_clauses
    name, variable = instance.puzzle.board.candidate_name(cell, digit), instance.var(cell, digit)
    if variable not in first:
        return f"{name} is not guessed. {why(explanation, cell, digit).summary}"
    if first.index(variable) >= len(ours.asked):
        return f"{name} is not guessed, as the search ends before its turn."
    literal, number = ours.asked[first.index(variable)]
    if number == GUESS:
        return None
    if number > len(own):
        reason = f"learned in conflict {number - len(own)}"
    else:
        reason = reason_for(instance.glossary, literal, own[number - 1])
    value = "true" if literal > 0 else "false"
    return f"{name} is not guessed, as it is {value} already by clause {number} ({reason})."
