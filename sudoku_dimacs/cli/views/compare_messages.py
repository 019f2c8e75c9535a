"""Say on standard error why some runs of `compare` did not end in a solution.

A trial is the record of one run. Runs that failed alike share one message, which names their
puzzles and gives the cause for the first.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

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
        say("error", f"{what} on {_names(alike)}. On the first, {alike[0].message}")


def explain_outcomes(trials: Sequence[Trial]) -> None:
    """Print the messages of the runs that are no errors, for which a table has no room."""
    rows = defaultdict(list)
    for trial in trials:
        if trial.outcome in ("invalid", "satisfiable", "too large"):
            rows[trial.name if trial.is_of_a_file else trial.row, trial.outcome].append(trial)
    for (label, outcome), alike in list(rows.items())[:MAX_EXPLAINED_ROWS]:
        is_one_of_many = not alike[0].is_of_a_file and trials[0].index != trials[-1].index
        which = f"{outcome} on {_names(alike)}. On the first, " if is_one_of_many else ""
        say(None, f"{label}: {which}{alike[0].message}")


def _names(trials: Iterable[Trial]) -> str:
    return listed(dict.fromkeys(map(puzzle_name, trials)), MAX_NAMED_PUZZLES)
