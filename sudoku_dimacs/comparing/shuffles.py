"""Sum up the runs on shuffled formulas, and say whether two rows really differ.

To *shuffle* a formula is to rename its variables and reorder its clauses at random. With N
shuffles, a row of the table has N figures: for each shuffle, the mean over the row's puzzles. The
spread of those figures shows how much of each is luck.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from statistics import mean, median

from ..text import plural
from .rank_test import MIN_FIGURES, differ_clearly
from .trials import COMPARABLE, Trial


def figures_of(trials: Sequence[Trial], measure: str) -> list[float]:
    """Return the mean of a measure, such as "conflicts", for each shuffle that has a figure."""
    by_shuffle = defaultdict(list)
    for trial in trials:
        if trial.has_a_figure(measure):
            by_shuffle[trial.shuffle].append(getattr(trial, measure))
    return [mean(values) for values in by_shuffle.values()]


def comparison(rows: dict[str, Sequence[Trial]]) -> str:
    """Return a sentence on whether one of two rows needs fewer conflicts than the other.

    `rows` has the trials of the two under their labels, in the order of the table.
    """
    first, other = rows
    if obstacle := _obstacle(rows):
        return f"{other} against {first}: no verdict, because {obstacle}."
    figures = {label: figures_of(trials, "conflicts") for label, trials in rows.items()}
    (few, winner), (many, loser) = sorted((median(each), label) for label, each in figures.items())
    if few == many or not differ_clearly(*figures.values()):
        return f"{other} against {first}: no clear difference in conflicts."
    against = f"{rounded(few)} against {rounded(many)}{_proportion(few, many)}"
    return f"{winner} needs fewer conflicts than {loser}: {against}."


def _obstacle(rows: dict[str, Sequence[Trial]]) -> str | None:
    """Return the reason why the figures of these rows cannot be compared fairly, or None.

    To leave out a run that timed out would flatter its row, since that run was among the worst.
    """
    for label, trials in rows.items():
        if outcomes := [trial.outcome for trial in trials if trial.outcome not in COMPARABLE]:
            runs = plural(outcomes.count(outcomes[0]), "run")
            return f"{runs} of {label} ended as '{outcomes[0]}'"
        if any(trial.conflicts is None for trial in trials):
            return f"the solver gave no number of conflicts for {label}"
    if len({len(trials) for trials in rows.values()}) > 1:
        return "they were not run on the same puzzles"
    if max(trial.shuffle or 0 for trial in trials) < MIN_FIGURES:
        return f"the shuffles are too few; it takes at least {MIN_FIGURES}"
    return None


def rounded(figure: float) -> str:
    """Return a mean or a median of counts as text, with no more decimals than it needs.

    >>> rounded(1204.5), rounded(16.25), rounded(13.0), rounded(0.034)
    ('1,204', '16.2', '13', '0.034')
    """
    if figure < 1:
        return f"{figure:.2g}"
    return f"{figure:,.0f}" if figure >= 100 else f"{figure:.1f}".removesuffix(".0")


def _proportion(few: float, many: float) -> str:
    """Return words such as ", about 1 in 16", or "" if small numbers cannot say it.

    >>> _proportion(13, 204), _proportion(20, 30), _proportion(99, 100), _proportion(0, 5)
    (', about 1 in 16', ', about 2 in 3', '', '')
    """
    if few and many >= 3 * few:
        return f", about 1 in {many / few:,.0f}"
    share = Fraction(few / many).limit_denominator(10)
    return f", about {share.numerator} in {share.denominator}" if 0 < share < 1 else ""
