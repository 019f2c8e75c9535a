"""A `Trial` is the record of one run of a solver for `compare`.

The solver counts its own work: a decision is a guess of a variable's value, a propagation is a
value that a clause forces, and a conflict is a dead end at which some clause has become false.

outcome      meaning                                                          status in JSON
solved       The model's grid is a solution of the puzzle.                    solved
unsolvable   There is no model, and we know of no solution.                   unsolvable
satisfiable  There is a model, but we cannot tell what its variables mean.    satisfiable
invalid      The formula is wrong for its puzzle, or the options do not fit.  invalid
unreadable   The input is neither a puzzle nor a formula.                     invalid
wrong        The solver's answer is false.                                    wrong
failed       The solver gave no verdict.                                      unknown
out of time  The solver was stopped at its time limit.                        unknown
no formula   The user's encoder crashed, ran out of time, or wrote no DIMACS. unknown
too large    One of our own formulas is over our limits.                      unknown
"""

from typing import Literal, NamedTuple

Outcome = Literal[
    "solved", "unsolvable", "satisfiable", "invalid", "unreadable",
    "wrong", "failed", "out of time", "no formula", "too large",
]  # fmt: skip
STATUS = {"unreadable": "invalid"} | dict.fromkeys(
    ["failed", "out of time", "no formula", "too large"], "unknown"
)
# The outcomes of a run whose figures can be compared with those of other runs.
COMPARABLE = ("solved", "unsolvable", "satisfiable")
# The keys of a trial's JSON, and the columns of its CSV. A new one must come last.
KEYS = (
    "index", "name", "encoding", "amo", "solver", "status", "variables", "clauses",
    "conflicts", "decisions", "propagations", "seconds", "message",
    "solved_by_propagation", "solved_by_failed_literals", "encoder", "shuffle",
)  # fmt: skip


class Trial(NamedTuple):
    """The record of one run. A field that is not known is None."""

    row: str  # the label of its row in a table: an encoding, an encoder, a file or a folder
    index: int  # type: ignore[assignment]
    name: str | None  # the puzzle's title, or the formula's file
    is_of_a_file: bool = False
    encoding: str | None = None
    amo: str | None = None  # how "at most one" is written
    encoder: str | None = None  # the command of the user's encoder
    solver: str = ""
    shuffle: int | None = None  # counted from 1
    outcome: Outcome = "invalid"
    message: str | None = None
    variables: int | None = None
    clauses: int | None = None
    conflicts: int | None = None
    decisions: int | None = None
    propagations: int | None = None
    seconds: float | None = None
    solved_by_propagation: bool | None = None  # these two are measured only with --propagation
    solved_by_failed_literals: bool | None = None

    @property
    def status(self) -> str:
        """The outcome as JSON and CSV give it."""
        return STATUS.get(self.outcome, self.outcome)

    @property
    def is_first_of_its_formula(self) -> bool:
        """False for the second and later shuffles of a formula."""
        return self.shuffle in (None, 1)

    def has_a_figure(self, measure: str) -> bool:
        """Return True if the run gave a verdict, and a figure for a measure such as "seconds"."""
        return self.status != "unknown" and getattr(self, measure) is not None
