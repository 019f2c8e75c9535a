"""Print the measurements of `compare` as tables.

A trial is the record of one run of a solver. A series is the trials that belong together, such as
all of the puzzles under one encoding. If each series has only one trial, `print_runs` shows them
all. Otherwise `print_summary` shows the statistics of each series, or `print_shuffles` does if the
formulas were shuffled.
"""

import shutil
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import mean, median

from ...comparing.shuffles import comparison, figures_of, rounded
from ...comparing.trials import Trial
from ...text import listed, plural, printable
from ..output import print_prose

MAX_BAR_WIDTH = 18  # characters, if the terminal has room
FIGURES_WIDTH = 53  # characters that a row needs beside its label and its bar
# The headings of the columns that every summary has, by the outcome that they count.
USUAL_OUTCOMES = {"solved": "solved", "unsolvable": "unsolvable", "invalid": "invalid"}
USUAL_OUTCOMES["out of time"] = "time-outs"
# The warning after the label of a series that has a run with this outcome, and what that means.
MARKS = {
    "invalid": ("(invalid)", "has a wrong formula, so its figures are no measure of an encoding."),
    "satisfiable": ("(unchecked)", "has a formula that we cannot decode, and that may be wrong."),
}
# The fields of a trial that measure work. The summary has a table for each.
MEASURES = ("conflicts", "decisions", "propagations", "seconds")

Series = Mapping[str, Sequence[Trial]]  # the trials of each series, by the series' label


def print_runs(tables: Mapping[str, Sequence[Trial]]) -> None:
    """Print a table under each heading, with a row for each trial and a bar for its time.

    `tables` maps each heading to its trials.
    """
    from ..drawing import bar, draw_table, new_table

    longest = max(trial.seconds or 0 for rows in tables.values() for trial in rows) or 1
    numbers = ("variables", "clauses", "conflicts", "decisions", "seconds")
    for place, (heading, rows) in enumerate(tables.items()):
        table = new_table(printable(heading), *numbers, "", numbers=numbers)
        room = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
        room -= FIGURES_WIDTH + max(len(heading), *(len(trial.row) for trial in rows))
        for trial in rows:
            timed_out = trial.outcome == "out of time"
            note = "" if trial.outcome == "solved" else _shown_outcome(trial)
            *counts, seconds = (_format_figure(getattr(trial, name), name) for name in numbers)
            drawn = bar((trial.seconds or 0) / longest, min(MAX_BAR_WIDTH, room), note)
            seconds = f">{seconds}" if timed_out else seconds
            table.add_row(printable(trial.row), *counts, seconds, drawn)
        if place > 0:
            print()
        draw_table(table)


def _format_figure(value: float | None, measure: str, decimals: int = 0) -> str:
    """Return a figure for a table, or "-" if it is not known. Seconds always get three decimals."""
    if value is None:
        return "-"
    return f"{value:,.3f}" if measure == "seconds" else f"{value:,.{decimals}f}"


def _shown_outcome(trial: Trial) -> str:
    return "invalid" if trial.outcome == "unreadable" else trial.outcome


def print_summary(series: Series) -> None:
    """Print the mean size of each series, how its runs ended, and then each measure of work."""
    from ..drawing import draw_table, new_table

    table = new_table("mean size", "variables", "clauses", numbers=("variables", "clauses"))
    for label, trials in series.items():
        table.add_row(printable(label), *_size_cells(trials))
    draw_table(table)
    print()
    _print_outcomes(series)
    for measure in MEASURES:
        numbers = ("mean", "median", "worst")
        table = new_table(measure, *numbers, "worst puzzle", numbers=numbers)
        for label, trials in series.items():
            table.add_row(marked(label, trials), *_summary_cells(trials, measure))
        print()
        draw_table(table)
    _print_footnotes(series, MEASURES)


def print_shuffles(series: Series) -> None:
    """Print the medians of each series over its shuffles, and the range of its conflicts."""
    from ..drawing import draw_table, new_table

    runs = [trial for trials in series.values() for trial in trials]
    shuffles = max(trial.shuffle or 0 for trial in runs)
    is_a_set = any(len(trials) > shuffles for trials in series.values())
    if is_a_set or any(trial.outcome != "solved" for trial in runs):
        _print_outcomes(series)
        print()
    numbers = ("variables", "clauses", "conflicts", "range", "decisions", "seconds")
    table = new_table(plural(shuffles, "shuffle"), *numbers, numbers=numbers)
    for label, trials in series.items():
        conflicts = figures_of(trials, "conflicts")
        spread = f"{rounded(min(conflicts))} to {rounded(max(conflicts))}" if conflicts else "-"
        work = [_median_cell(trials, each) for each in ("conflicts", "decisions", "seconds")]
        table.add_row(marked(label, trials), *_size_cells(trials), work[0], spread, *work[1:])
    draw_table(table)
    print()
    means = "Each shuffle gives a mean over the puzzles. " if is_a_set else ""
    print_prose(
        f"{means}The table has the medians of the shuffles, and the range of the conflicts."
    )
    _print_footnotes(series, ["conflicts", "decisions"])


def print_comparisons(series: Series) -> None:
    """Print a sentence for each series but the first, on whether it really differs from that."""
    first, *others = series
    if others:
        print()
    for other in others:
        print_prose(printable(comparison({first: series[first], other: series[other]})))
    unchecked = [label for label, trials in series.items() if _mark(trials) == MARKS["satisfiable"]]
    if others and unchecked:
        names = printable(listed(unchecked, len(unchecked)))
        print_prose(f"We could not check the grids of {names}, and a wrong formula can be easy.")


def _print_outcomes(series: Series) -> None:
    """Print how many runs of each series ended in each way. A rare way gets a column if needed."""
    from ..drawing import draw_table, new_table

    counts = {label: Counter(map(_shown_outcome, trials)) for label, trials in series.items()}
    headings = {**USUAL_OUTCOMES}
    headings |= {each: each for row in counts.values() for each in row if each not in headings}
    table = new_table("", "runs", *headings.values(), numbers=["runs", *headings.values()])
    for label, row in counts.items():
        table.add_row(
            printable(label), f"{row.total():,}", *(f"{row[each]:,}" for each in headings)
        )
    draw_table(table)


def _print_footnotes(series: Series, measures: Sequence[str]) -> None:
    """Explain the star of these measures and the warnings after the labels, if there are any."""
    marks = dict.fromkeys(filter(None, map(_mark, series.values())))
    notes = [f"A row that is marked {mark} {meaning}" for mark, meaning in marks]
    known = ({t.has_a_figure(m) for t in trials} for trials in series.values() for m in measures)
    if {True, False} in known:  # a figure is about only some of its runs
        notes.insert(0, "* This leaves out time-outs, wrong answers, and runs that gave no figure.")
    if notes:
        print()
    for note in notes:
        print_prose(note)


def _mark(trials: Sequence[Trial]) -> tuple[str, str] | None:
    """Return the warning of MARKS that the figures of this series need, or None."""
    outcomes = {trial.outcome for trial in trials if trial.seconds is not None}
    return next((mark for outcome, mark in MARKS.items() if outcome in outcomes), None)


def marked(label: str, trials: Sequence[Trial]) -> str:
    """Return the label of a series, with its warning if it needs one."""
    return printable(f"{label} {mark[0]}" if (mark := _mark(trials)) else label)


def _size_cells(trials: Sequence[Trial]) -> Iterator[str]:
    """Yield the mean numbers of variables and of clauses, as text."""
    for measure in ("variables", "clauses"):
        sizes = [size for trial in trials if (size := getattr(trial, measure)) is not None]
        yield f"{mean(sizes):,.0f}{'*' * (len(sizes) < len(trials))}" if sizes else "-"


def _median_cell(trials: Sequence[Trial], measure: str) -> str:
    """Return the median of a measure over the shuffles, with a star if it leaves out some runs."""
    if not (figures := figures_of(trials, measure)):
        return "-"
    text = f"{median(figures):,.3f}" if measure == "seconds" else rounded(median(figures))
    return text if all(trial.has_a_figure(measure) for trial in trials) else f"{text}*"


def print_solved_without_search(series: Series) -> None:
    """Print how many puzzles of each series are solved with no search.

    One column is for unit propagation alone, and one for propagation with the failed-literal rule.
    """
    from ..drawing import draw_table, new_table

    numbers = ("puzzles", "propagation", "with failed literals")
    table = new_table("solved without search", *numbers, numbers=numbers)
    for label, trials in series.items():
        formulas = (trial for trial in trials if trial.is_first_of_its_formula)
        measured = [trial for trial in formulas if trial.solved_by_propagation is not None]
        alone = sum(bool(trial.solved_by_propagation) for trial in measured)
        with_the_rule = sum(bool(trial.solved_by_failed_literals) for trial in measured)
        counts = (f"{n:,}" if measured else "-" for n in (alone, with_the_rule))
        table.add_row(marked(label, trials), f"{len(measured):,}", *counts)
    print()
    draw_table(table)


def _summary_cells(trials: Sequence[Trial], measure: str) -> list[str]:
    """Return the mean, the median, the worst value and the worst puzzle of one series, as text.

    `measure` is one of MEASURES, such as "conflicts". An average that leaves out some runs gets a
    star. A time-out is worse than any value.
    """
    timed_out = [trial for trial in trials if trial.outcome == "out of time"]
    done = [trial for trial in trials if trial.has_a_figure(measure)]
    values = [getattr(trial, measure) for trial in done]
    star = "*" if len(done) < len(trials) else ""
    averages = [
        _format_figure(f(values), measure, 1) + star if done else "-" for f in (mean, median)
    ]
    if timed_out:
        more = f" and {len(timed_out) - 1:,} more" if len(timed_out) > 1 else ""
        return [*averages, "out of time", puzzle_name(timed_out[0]) + more]
    if not done:
        return [*averages, "-", ""]
    worst = max(values)
    return [*averages, _format_figure(worst, measure), puzzle_name(done[values.index(worst)])]


def puzzle_name(trial: Trial) -> str:
    """Return the puzzle's number, and its title if it has one, as in "#3 Sunday"."""
    return f"#{trial.index} {printable(trial.name or '')}".strip()
