"""Say on standard error why some runs of `compare` did not end in a solution.

A trial is the record of one run. Runs that failed alike share one message, which names their
puzzles and gives the cause for the first.
"""

from collections import defaultdict
from collections.abc import Sequence

from ...comparing.trials import Trial
from ...text import listed
from ..messages import say
from .compare import puzzle_name

MAX_NAMED_PUZZLES = 5  # in one message
MAX_EXPLAINED_ROWS = 12
# The outcomes that are the solver's fault, and the words for them in a message.
SOLVER_FAILURES = {"wrong": "wrong answers", "failed": "no verdict"}


def report_failures(trials: Sequence[Trial]) -> None:
    """Print an error for each input that was unreadable, and each solver or encoder that failed."""
    for message in dict.fromkeys(t.message or "" for t in trials if t.outcome == "unreadable"):
        say("error", message)
    failed = defaultdict(list)
    for trial in trials:
        if trial.outcome in SOLVER_FAILURES:
            failed[SOLVER_FAILURES[trial.outcome], trial.solver].append(trial)
        elif trial.outcome == "no formula":
            failed[f"{trial.encoder} gave no formula", ""].append(trial)
    for (what, _), alike in failed.items():
        say("error", f"{what} {_where_and_why(alike)}")


def explain_outcomes(trials: Sequence[Trial]) -> None:
    """Print the messages of the runs that are no errors, for which a table has no room."""
    rows = defaultdict(list)
    for trial in trials:
        if trial.outcome in ("invalid", "satisfiable", "too large"):
            rows[trial.name if trial.is_of_a_file else trial.row, trial.outcome].append(trial)
    for (label, outcome), alike in list(rows.items())[:MAX_EXPLAINED_ROWS]:
        is_one_of_many = not alike[0].is_of_a_file and trials[0].index != trials[-1].index
        why = f"{outcome} {_where_and_why(alike)}" if is_one_of_many else alike[0].message
        say(None, f"{label}: {why}")
    if len(rows) > MAX_EXPLAINED_ROWS:
        say(None, f"--format csv has the causes for {len(rows) - MAX_EXPLAINED_ROWS:,} more")


def _where_and_why(trials: Sequence[Trial]) -> str:
    """Return words such as "on #1 and #4. On the first, it ran out of time"."""
    names = dict.fromkeys(map(puzzle_name, trials))
    joint = ". On the first, " if len(names) > 1 else ". There, "
    return f"on {listed(names, MAX_NAMED_PUZZLES)}{joint}{trials[0].message}"
