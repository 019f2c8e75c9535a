"""Print the measurements of `compare` as tables.

A trial is the record of one run of a solver. A series is the trials that belong together, such as
all of the puzzles under one encoding. If each series has only one trial, `print_runs` shows them
all. Otherwise `print_summary` shows the statistics of each series.
"""

import shutil
import sys
from collections.abc import Mapping, Sequence
from statistics import mean, median

from ...comparing.trials import Trial
from ...text import listed, printable
from ..messages import say
from ..output import print_prose

MAX_BAR_WIDTH = 18  # characters, if the terminal has room
FIGURES_WIDTH = 53  # characters that a row needs beside its label and its bar
MAX_NAMED_PUZZLES = 20  # in the message about a solver's failures
# The outcomes that are the solver's fault, and the words for them in that message.
SOLVER_FAILURES = {"wrong": "wrong answers", "failed": "no verdict"}
# The fields of a trial that measure work. The summary has a table for each.
MEASURES = ("conflicts", "decisions", "propagations", "seconds")

Series = Mapping[str, Sequence[Trial]]  # the trials of each series, by the series' label


def print_runs(tables: Mapping[str, Sequence[tuple[str, Trial]]]) -> None:
    """Print a table under each heading, with a row for each trial and a bar for its time.

    `tables` maps each heading to its rows, and a row is a label and a trial.
    """
    from ..drawing import bar, draw_table, new_table

    longest = max(trial.seconds or 0 for rows in tables.values() for _, trial in rows) or 1
    numbers = ("variables", "clauses", "conflicts", "decisions", "seconds")
    for place, (heading, rows) in enumerate(tables.items()):
        table = new_table(printable(heading), *numbers, "", numbers=numbers)
        room = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
        room -= FIGURES_WIDTH + max(len(heading), *(len(label) for label, _ in rows))
        for label, trial in rows:
            timed_out = trial.outcome == "out of time"
            note = "" if trial.status == "solved" else trial.outcome
            *counts, seconds = (_format_figure(getattr(trial, name), name) for name in numbers)
            drawn = bar((trial.seconds or 0) / longest, min(MAX_BAR_WIDTH, room), note)
            table.add_row(printable(label), *counts, f">{seconds}" if timed_out else seconds, drawn)
        if place > 0:
            print()
        draw_table(table)


def _format_figure(value: float | None, measure: str, decimals: int = 0) -> str:
    """Return a figure for a table, or "-" if it is not known. Seconds always get three decimals."""
    if value is None:
        return "-"
    return f"{value:,.3f}" if measure == "seconds" else f"{value:,.{decimals}f}"


def print_summary(series: Series) -> None:
    """Print a table of how the runs of each series ended, and then one for each measure of work."""
    from ..drawing import draw_table, new_table

    # The heading of each column, and the outcome that it counts.
    statuses = {"solved": "solved", "unsolvable": "unsolvable", "invalid": "invalid"}
    statuses["time-outs"] = "out of time"
    runs = [trial for trials in series.values() for trial in trials]
    statuses |= {trial.outcome: trial.outcome for trial in runs if trial.outcome in SOLVER_FAILURES}
    table = new_table("", "runs", *statuses, numbers=["runs", *statuses])
    for label, trials in series.items():
        counts = (sum(trial.outcome == status for trial in trials) for status in statuses.values())
        table.add_row(printable(label), *(f"{count:,}" for count in (len(trials), *counts)))
    draw_table(table)
    for measure in MEASURES:
        numbers = ("mean", "median", "worst")
        table = new_table(measure, *numbers, "worst puzzle", numbers=numbers)
        for label, trials in series.items():
            table.add_row(printable(label), *_summary_cells(trials, measure))
        print()
        draw_table(table)
    if any(getattr(trial, measure) is None for trial in runs for measure in MEASURES):
        print()
        print_prose("* This leaves out time-outs, wrong answers, and runs that gave no figure.")


def print_solved_without_search(series: Series) -> None:
    """Print how many puzzles of each series are solved with no search.

    One column is for unit propagation alone, and one for propagation with the failed-literal rule.
    """
    from ..drawing import draw_table, new_table

    numbers = ("puzzles", "propagation", "with failed literals")
    table = new_table("solved without search", *numbers, numbers=numbers)
    for label, trials in series.items():
        measured = [trial for trial in trials if trial.solved_by_propagation is not None]
        alone = sum(bool(trial.solved_by_propagation) for trial in measured)
        with_the_rule = sum(bool(trial.solved_by_failed_literals) for trial in measured)
        table.add_row(printable(label), *(f"{n:,}" for n in (len(measured), alone, with_the_rule)))
    print()
    draw_table(table)


def _summary_cells(trials: Sequence[Trial], measure: str) -> list[str]:
    """Return the mean, the median, the worst value and the worst puzzle of one series, as text.

    `measure` is one of MEASURES, such as "conflicts". An average that leaves out some runs gets a
    star. A time-out is worse than any value.
    """
    timed_out = [trial for trial in trials if trial.outcome == "out of time"]
    done = [t for t in trials if t.status != "unknown" and getattr(t, measure) is not None]
    values = [getattr(trial, measure) for trial in done]
    star = "*" if len(done) < len(trials) else ""
    averages = [
        _format_figure(f(values), measure, 1) + star if done else "-" for f in (mean, median)
    ]
    if timed_out:
        more = f" and {len(timed_out) - 1:,} more" if len(timed_out) > 1 else ""
        return [*averages, "out of time", _puzzle_name(timed_out[0]) + more]
    if not done:
        return [*averages, "-", ""]
    worst = max(values)
    return [*averages, _format_figure(worst, measure), _puzzle_name(done[values.index(worst)])]


def _puzzle_name(trial: Trial) -> str:
    """Return the puzzle's number, and its title if it has one, as in "#3 Sunday"."""
    return f"#{trial.index} {printable(trial.name or '')}".strip()


def report_solver_failures(trials: Sequence[Trial]) -> None:
    """Print an error for each solver and kind of failure, with the puzzles and the first cause."""
    failed = [trial for trial in trials if trial.outcome in SOLVER_FAILURES]
    for solver, outcome in dict.fromkeys((trial.solver, trial.outcome) for trial in failed):
        matching = [trial for trial in failed if (trial.solver, trial.outcome) == (solver, outcome)]
        names = listed(dict.fromkeys(map(_puzzle_name, matching)), MAX_NAMED_PUZZLES)
        say("error", f"{SOLVER_FAILURES[outcome]} on {names}. On the first, {matching[0].message}")
