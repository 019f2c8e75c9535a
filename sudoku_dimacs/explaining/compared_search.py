"""Run our own search on a formula, and compare it with the real solver. This is `explain --search`.

MiniSat does not print its steps, so we show those of the imitation in `sat/search.py`. The real
solver is run on the same clauses. Its counts are shown beside ours, and the verdicts must agree.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..decoding.answer import Answer
from ..decoding.grid import answer_for
from ..errors import OutOfTime, SolverError
from ..inference.running import run_cnf
from ..sat.propagation import GUESS
from ..sat.run import Run
from ..sat.search import Round, Search, search
from ..sat.solver import Solver
from ..sudoku.board import Cell, Digit
from ..text import plural
from .explanation import FORMULA_TIMEOUT, Explanation, open_variables, reason_for
from .why import why

DEFAULT_MAX_CONFLICTS = 1000  # our search stops after this many, unless --conflicts says otherwise


class ComparedSearch(NamedTuple):
    """Our search on a formula, and the real solver's run on the same formula."""

    search: Search
    answer: Answer | None  # the checked grid of our search's model, if it found a model
    solver: Solver
    run: Run | None  # the real solver's run, or None if it ran out of time
    notes: list[str]  # for each guess that the user asked for and that was not made, the reason

    @property
    def guess_count(self) -> int:
        """How many guesses our search made, including those that it took back."""
        return sum(step.clause == GUESS for each in self.search.rounds for step in each.steps)

    @property
    def ending(self) -> str:
        """A sentence that says how our search ended."""
        conflicts = plural(len(self.search.conflicts), "conflict")
        if self.search.outcome == "stopped":
            return f"The search is stopped after {conflicts}, the limit that --conflicts sets."
        if not self.answer:
            return f"After {conflicts}, the search has the empty clause: the formula has no model."
        flaw = f", but {self.answer.message}" if self.answer.message else ""
        return f"After {conflicts}, the search has a model{flaw}."

    @property
    def comparison(self) -> str:
        """A few sentences that put the counts of our search beside those of the real solver."""
        conflicts = plural(len(self.search.conflicts), "conflict")
        ours = f"{conflicts} and {plural(self.guess_count, 'guess')}"
        took = "had not finished after" if self.search.outcome == "stopped" else "took"
        name = self.solver.name
        return (
            f"This search imitates {name}, which does not print its steps."
            f" It {took} {ours}. On the same clauses, {name} itself {self._what_the_solver_did()}."
        )

    def _what_the_solver_did(self) -> str:
        """Return words such as "says SAT, after 3 conflicts and 9 decisions"."""
        if not self.run:
            return f"has no verdict after {self.solver.timeout:g} s"
        counts = {"conflict": self.run.conflicts, "decision": self.run.decisions}
        known = " and ".join(plural(n, noun) for noun, n in counts.items() if n is not None)
        return f"says {self.run.verdict}" + (f", after {known}" if known else "")


def compare_search(
    explanation: Explanation,
    solver: Solver,
    max_conflicts: int = DEFAULT_MAX_CONFLICTS,
    guesses: Sequence[str] = (),
) -> ComparedSearch:
    """Run our search and the real solver on the explanation's formula, and return both results.

    `guesses` are the user's, such as "r1c3=7", and our search makes them first. Raise SolverError
    if one of the two finds a model and the other finds that there is none.
    """
    instance = explanation.instance
    candidates = dict.fromkeys(map(instance.puzzle.board.candidate_named, guesses))
    in_cell = open_variables(instance)
    first_guesses = [in_cell[cell][digit] for cell, digit in candidates if digit in in_cell[cell]]
    clauses = (explained.clause for explained in explanation.explained_clauses)
    choices = [list(digits.values()) for digits in in_cell.values()]
    ours = search(clauses, choices, max_conflicts, first=first_guesses)
    notes = [_why_not_guessed(explanation, ours, first_guesses, *each) for each in candidates]

    # The solver runs without our options, so that its counts are those of a run by hand.
    solver = replace(solver.with_timeout_at_most(FORMULA_TIMEOUT), options=())
    try:
        run = run_cnf(instance.cnf, solver)
    except OutOfTime:
        run = None
    if run and (run.verdict, ours.outcome) in (("SAT", "unsolvable"), ("UNSAT", "solved")):
        raise SolverError(f"{solver.name} says {run.verdict}, but our search says {ours.outcome}")
    is_solved = ours.outcome == "solved"
    answer = answer_for(instance.var, instance.completed(ours.true)) if is_solved else None
    return ComparedSearch(ours, answer, solver, run, [note for note in notes if note])


def filling_literals(explanation: Explanation, rounds: Sequence[Round]) -> Iterator[set[int]]:
    """Yield, for each round of a search, the literals that put a digit into an empty cell.

    A formula may allow two digits in a cell. The second one then fills no cell.
    """
    candidate, level = explanation.instance.glossary.candidate, 0
    filled_at: dict[Cell, int] = {}  # the level at which each cell has got its first digit
    for steps, conflict in rounds:
        filling = set()
        for literal, clause in steps:
            level += clause == GUESS
            if literal in candidate and candidate[literal][0] not in filled_at:
                filled_at[candidate[literal][0]] = level
                filling.add(literal)
        yield filling
        level = conflict.level if conflict else level
        filled_at = {cell: at for cell, at in filled_at.items() if at <= level}


def _why_not_guessed(
    explanation: Explanation, ours: Search, first_guesses: list[int], cell: Cell, digit: Digit
) -> str | None:
    """Say why our search did not make this guess of the user's, or return None if it did."""
    instance, clauses = explanation.instance, explanation.explained_clauses
    name = instance.puzzle.board.candidate_name(cell, digit)
    variable = instance.var(cell, digit)
    if variable not in first_guesses:  # the givens decide it, and it is in no clause
        return f"{name} is not guessed. {why(explanation, cell, digit).summary}"
    position = first_guesses.index(variable)
    if position >= len(ours.asked):
        return f"{name} is not guessed, as the search ends before its turn."
    literal, number = ours.asked[position]
    if number == GUESS:
        return None
    if number > len(clauses):  # learned clauses are numbered after those of the formula
        reason = f"learned in conflict {number - len(clauses)}"
    else:
        reason = reason_for(instance.glossary, literal, clauses[number - 1])
    value = "true" if literal > 0 else "false"
    return f"{name} is not guessed, as it is {value} already by clause {number} ({reason})."
