"""Follow unit propagation through a formula, and say each step as a Sudoku player would.

*Unit propagation* is the rule that if all but one of a clause's literals are false, the last one
must be true. When it applies to the clause "r1c1 holds some digit", a player sees a naked single.
When it applies to "row 1 holds 5 somewhere", a player sees a hidden single.

Propagation ends when the grid is full, when nothing more is forced, or at a *conflict*, which is a
clause whose literals are all false. The real solver is asked about the puzzle, and also about the
formula if that is not simply the puzzle's. Clauses are numbered from 1, in the order of the file.
"""

from typing import Literal, NamedTuple

from ..decoding.answer import Answer
from ..decoding.grid import read_grid
from ..encoding.families import TRIAD_AT_LEAST_ONE
from ..encoding.glossary import ExplainedClause, Glossary, abridged
from ..encoding.recipe import Recipe
from ..errors import InputError, OutOfTime
from ..inference.instance import BY_HAND, OTHER, Instance
from ..inference.solving_a_formula import count_formula, solve_formula
from ..sat.constraints import TRUE
from ..sat.propagation import Step, Trail
from ..sat.solver import Solver
from ..solving.counting import with_uniqueness
from ..solving.one_puzzle import solve_one
from ..solving.shrinking import conflicting_givens
from ..sudoku.board import Cell, Digit, Grid
from ..sudoku.puzzle import Puzzle
from ..text import listed, plural

# How many seconds the solver gets for the very formula that is being explained. The limit is short
# because under a weak encoding, such as compact, the solver may not finish in any useful time.
FORMULA_TIMEOUT = 10.0
MAX_LITERALS_SHOWN = 6  # a much longer clause is shortened to this many, with "..."


class Placement(NamedTuple):
    """A digit that propagation puts into a cell. The fields are the keys of a step in JSON."""

    cell: Cell
    digit: Digit
    clause: int  # the number of the clause that forces it
    reason: str


class LockedCandidates(NamedTuple):
    """A step of propagation that fills no cell, but that players know as "locked candidates".

    For example, if box 1 has room for a 9 only in row 1, then the rest of row 1 has no 9. Only the
    triad encoding has clauses for that.
    """

    placements_before: int  # how many cells propagation has filled by then
    clause: int  # the number of the clause that forces it
    reason: str
    struck_out: list[str]  # the names of the candidates that it rules out


class Explanation(NamedTuple):
    """What unit propagation does with a formula, and what the solver says of it."""

    instance: Instance  # the formula, its puzzle, and the meaning of its variables
    explained_clauses: list[ExplainedClause]  # clause number k is at index k - 1
    trail: Trail  # the literals that propagation has made true, each with its reason
    conflict: int | None  # the number of the clause that propagation has made false, if any
    placements: list[Placement]
    locked: list[LockedCandidates]
    outcome: Literal["solved", "stuck", "conflict"]  # how propagation ends
    start: Grid  # the givens, except any that the formula does not state
    grid: Grid  # the grid when propagation ends
    answer: Answer  # the solver's answer to the puzzle under all rules, whatever the formula says
    # Its answer to the very clauses of the formula. `unique` says whether they allow only one grid.
    formulas_answer: Answer
    # If the puzzle has no solution, these are givens that cannot all be right. The list is empty if
    # the rules alone are impossible. It is None if the grid is too large to find such givens.
    conflicting: list[Cell] | None

    @property
    def formula_lacks_a_model(self) -> bool:
        """True if the puzzle has a solution, but the formula has no model."""
        return (self.answer.status, self.formulas_answer.status) == ("solved", "unsolvable")

    @property
    def filled_cells(self) -> set[Cell]:
        """The cells that propagation gives their first digit. A cell may get a second one too."""
        return {each.cell for each in self.placements if not self.start[each.cell]}

    @property
    def ending(self) -> str:
        """A sentence that says how propagation ends."""
        if number := self.conflict:
            words = clause_in_words(self.instance.glossary, self.explained_clauses[number - 1])
            return f"Propagation makes clause {number} false: {words}."
        if self.outcome == "solved":
            return "Propagation alone fills the grid: the solver needs no search."
        var, true = self.instance.var, self.trail.reason.keys()
        crowded = [c for c, digits in var.in_cell.items() if len(true & digits.values()) > 1]
        names = listed(var.board.name[cell] for cell in crowded)
        crowding = f" It has put several digits into {names}." if crowded else ""
        if count := self.start.count(0) - len(self.filled_cells):
            cells = plural(count, "cell")
            return f"Propagation ends with {cells} open.{crowding} Search must begin here."
        if read_grid(var, self.instance.completed(true))[1]:
            return f"Propagation fills the grid, but that grid breaks a rule.{crowding}"
        return (
            "Propagation fills the grid, but some clauses are still open. Search must begin here."
        )

    def first_steps(self, count: int) -> "Explanation":
        """Return this explanation with only its first placements, and the grid that they give."""
        placements, grid = self.placements[:count], list(self.start)
        for placement in placements:
            grid[placement.cell] = grid[placement.cell] or placement.digit
        locked = [each for each in self.locked if each.placements_before < count]
        return self._replace(placements=placements, locked=locked, grid=tuple(grid))

    @property
    def remark(self) -> str | None:
        """Words such as "the puzzle has several solutions", or None if that needs no remark.

        They speak of the formula instead of the puzzle wherever the two may differ.
        """
        if self.formula_lacks_a_model:
            added = self.instance.additions
            cause = f" ({added})" if added else ""
            return f"the formula has no model{cause}, but its puzzle has a solution"
        if self.formulas_answer.unique is not False:
            return None
        if self.instance.is_the_puzzles:
            return "the puzzle has several solutions"
        return "the formula has several models"


def explain(instance: Instance, solver: Solver) -> Explanation:
    """Run unit propagation on the instance's formula, and ask the solver about it."""
    puzzle = instance.puzzle
    explained_clauses = list(instance.explained_clauses())
    trail = Trail(explained.clause for explained in explained_clauses)
    conflict = trail.propagate()
    placements, locked = _steps_of_a_player(instance.glossary, explained_clauses, trail.log)
    forced, violations = read_grid(instance.var, instance.completed(trail.reason.keys()))
    start = _stated_givens(instance)
    answer = with_uniqueness(solve_one(puzzle, Recipe(), solver), solver)
    if instance.is_the_puzzles:
        formulas_answer = answer
    else:
        formulas_answer = (
            Answer("unsolvable") if conflict else _answer_to_the_formula(instance, solver)
        )
    # A full grid ends the work only if some model has it. A clause may still ask for more digits.
    is_solved = not violations and (
        formulas_answer.status == "solved" or not instance.cnf.false_clause(trail.reason.keys())
    )
    return Explanation(
        instance=instance,
        explained_clauses=explained_clauses,
        trail=trail,
        conflict=conflict,
        placements=placements,
        locked=locked,
        outcome="conflict" if conflict else "solved" if is_solved else "stuck",
        start=start,
        grid=tuple(given or digit for given, digit in zip(start, forced, strict=True)),
        answer=answer,
        formulas_answer=formulas_answer,
        conflicting=_conflicting(puzzle, solver) if answer.status == "unsolvable" else [],
    )


def _stated_givens(instance: Instance) -> Grid:
    """Return the grid of the givens that have a unit clause, or that the formula has built in."""
    units = (clause[0] for clause in instance.cnf.clauses() if len(set(clause)) == 1)
    stated = {TRUE, *instance.left_out, *units}
    return tuple(
        digit if digit and instance.var(cell, digit) in stated else 0
        for cell, digit in enumerate(instance.puzzle.givens)
    )


def open_variables(instance: Instance) -> dict[Cell, dict[Digit, int]]:
    """Return, for each cell, the variable of each digit that is for the clauses to decide.

    An encoder may simplify away what the givens decide. Under `reduced`, such a candidate has no
    variable. In somebody else's formula, it may have one that is in no clause.
    """
    left_out = {abs(literal) for literal in instance.left_out}
    return {
        cell: {
            digit: x for digit, x in instance.var.in_cell.get(cell, {}).items() if x not in left_out
        }
        for cell in instance.puzzle.board.cells
    }


def _answer_to_the_formula(instance: Instance, solver: Solver) -> Answer:
    """Return what `solve` says of the formula, with `unique` set by what `count` says of it.

    The status is "unknown" if the solver runs out of time.
    """
    solver = solver.with_timeout_at_most(FORMULA_TIMEOUT)
    try:
        answer = solve_formula(instance, solver)
    except OutOfTime as error:
        return Answer.failed(instance.puzzle, error)
    if answer.status == "unsolvable":
        return answer
    found = count_formula(instance, 2, solver)
    if found.error and not isinstance(found.error, OutOfTime):
        raise found.error
    return answer._replace(unique=None if found.error else found.exact)


def _conflicting(puzzle: Puzzle, solver: Solver) -> list[Cell] | None:
    """Return givens that cannot all be right, or None if the grid is too large to find them."""
    try:
        return conflicting_givens(puzzle, solver)
    except InputError:  # the formula grows as givens are left out, and has passed the size limit
        return None


def _steps_of_a_player(
    glossary: Glossary, explained_clauses: list[ExplainedClause], log: list[Step]
) -> tuple[list[Placement], list[LockedCandidates]]:
    """Pick from all steps of propagation those that a player would write down.

    These are the digits other than givens, and the locked candidates that rule something out.
    """
    placements: list[Placement] = []
    locked: list[LockedCandidates] = []
    for literal, number in log:
        explained = explained_clauses[number - 1]
        filled = len(placements)
        follows_locked = bool(locked) and locked[-1].placements_before == filled
        if explained.family is TRIAD_AT_LEAST_ONE:
            reason = reason_for(glossary, literal, explained)
            locked.append(LockedCandidates(filled, number, reason, struck_out=[]))
        elif -literal in glossary.candidate and follows_locked:
            locked[-1].struck_out.append(glossary.name(-literal))
        elif literal in glossary.candidate and explained.family.name != "given":
            reason = reason_for(glossary, literal, explained)
            if any(each.struck_out and each.placements_before == filled for each in locked):
                reason += ", after locked candidates"
            placements.append(Placement(*glossary.candidate[literal], number, reason))
    return placements, [each for each in locked if each.struck_out]


def reason_for(glossary: Glossary, literal: int, explained: ExplainedClause) -> str:
    """Say why this clause forces this literal, as in "naked single: the only digit left for r1c1".

    The wording is the template `forces` of the clause's family. A template is about filling a cell,
    unless it has {literal} in it. Where it does not apply, the reason is just the clause in words.
    """
    template, words = explained.family.forces, clause_in_words(glossary, explained)
    fills_a_cell = literal in glossary.candidate
    if not fills_a_cell and "{literal}" not in template:
        return words
    name = glossary.literal(literal)
    cell, _, digit = name.partition("=")
    return template.format(
        literal=name, cell=cell, digit=digit, subject=explained.why[0], why=words
    )


def clause_in_words(glossary: Glossary, explained: ExplainedClause) -> str:
    """Return the rule that a clause states. For a clause of no rule, spell out its literals too."""
    if explained.family not in (BY_HAND, OTHER):
        return explained.words
    literals = [glossary.literal(literal) for literal in explained.clause]
    return f"{explained.words}: {abridged(literals, MAX_LITERALS_SHOWN)}"
