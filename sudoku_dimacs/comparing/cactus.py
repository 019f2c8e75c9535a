"""Draw a cactus plot as an SVG image. Papers on SAT solvers use this plot to compare them.

Each series of runs, such as all puzzles under one encoding, is one curve. The cost of a run is its
time, or a count such as its conflicts. The runs are sorted by cost, and the k-th is drawn at x = k
and y = its cost. So a point says that k puzzles can be solved if each may cost at most y. A curve
that stays low and reaches far to the right is better.
"""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from math import ceil, floor, inf, log10
from statistics import median
from typing import Literal

from ..text import printable
from .trials import COMPARABLE, Trial

Measure = Literal["seconds", "conflicts", "decisions", "propagations"]

LEFT, TOP, WIDTH, HEIGHT = 94, 20, 470, 330  # the frame around the curves, in pixels
BOTTOM_MARGIN, LEGEND_ROW_HEIGHT, LETTER_WIDTH = 56, 22, 7.5  # pixels
MIN_SECONDS = 0.0001  # a shorter time is drawn as this one, because 0 has no logarithm
MAX_MARKERS = 12  # on one curve

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
# SVG paths of a circle, a square, a triangle, a diamond, an inverted triangle and a cross. They
# tell the curves apart when the plot is printed in grey.
MARKERS = (
    "m-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0",
    "m-3,-3h6v6h-6z",
    "m0,-4l4,7h-8z",
    "m0,-4.5l4,4.5l-4,4.5l-4,-4.5z",
    "m0,4l4,-7h-8z",
    "m-3,-3l6,6m0,-6l-6,6",
)


def cactus(series: Mapping[str, Sequence[Trial]], by: Measure = "seconds") -> str:
    """Return the text of an SVG image with one curve for each series.

    `series` maps the name of each curve to its runs. `by` chooses what the cost of a run is.
    """
    runs = max(sum(t.is_first_of_its_formula for t in trials) for trials in series.values())
    curves = {name: _costs(trials, by) for name, trials in series.items()}
    costs = [cost for curve in curves.values() for cost in curve] or [1]

    def level(cost: float) -> float:
        """Return a cost's place on the logarithmic axis. A count has 1 added, so that 0 fits."""
        return log10(max(cost, MIN_SECONDS) if by == "seconds" else cost + 1)

    if by == "seconds":
        lowest = floor(level(min(costs)))
        ticks = _ticks(lowest, max(ceil(level(max(costs))), lowest + 1))
    else:
        ticks = [0, *_ticks(0, ceil(log10(max(*costs, 2))))]
    low, high = level(ticks[0]), level(ticks[-1])

    def x(count: float) -> float:
        return round(LEFT + WIDTH * count / runs, 1)

    def y(cost: float) -> float:
        return round(TOP + HEIGHT * (high - level(cost)) / (high - low), 1)

    round_numbers = (digit * 10**power for power in range(12) for digit in (1, 2, 5))
    step = next(each for each in round_numbers if runs <= 10 * each)  # at most 10 steps on the axis
    counts = {count: x(count) for count in range(0, runs + 1, step)}
    parts = list(_axes(counts, {tick: y(tick) for tick in ticks}, by))
    labels = [f"{printable(name)} ({len(curve):,})" for name, curve in curves.items()]
    for index, curve in enumerate(curves.values()):
        points = [(x(count), y(cost)) for count, cost in enumerate(sorted(curve), 1)]
        spacing = max(1, ceil(len(points) / MAX_MARKERS))
        parts += _curve(index, points, points[::-spacing])  # the last point always has a marker
        # The curve's row in the legend: a short sample of its line, and its label.
        left, top = LEFT + WIDTH + 18, TOP + 10 + index * LEGEND_ROW_HEIGHT
        parts += _curve(index, [(left, top), (left + 28, top)], [(left + 14, top)])
        parts.append(_text(left + 36, top + 4, labels[index], "start"))
    width = ceil(LEFT + WIDTH + 70 + LETTER_WIDTH * max(map(len, labels), default=0))
    height = TOP + max(HEIGHT + BOTTOM_MARGIN, (len(labels) + 1) * LEGEND_ROW_HEIGHT)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="Arial, sans-serif" font-size="13">\n'
        '<title>Cactus plot</title>\n<rect width="100%" height="100%" fill="white"/>\n'
        + "\n".join(parts)
        + "\n</svg>\n"
    )


def _costs(trials: Sequence[Trial], by: Measure) -> list[float]:
    """Return the cost of each formula that got a right answer, and for which that cost is known.

    The cost of a shuffled formula is the median of its runs. A run that failed counts as endless.
    """
    formulas: list[list[float]] = []
    for trial in trials:
        cost = getattr(trial, by) if trial.outcome in COMPARABLE else None
        if trial.is_first_of_its_formula:
            formulas.append([])
        formulas[-1].append(inf if cost is None else cost)
    return [cost for cost in map(median, formulas) if cost < inf]


def _ticks(low: int, high: int) -> list[float]:
    """Return the values to label on a logarithmic axis from 10**low to 10**high.

    >>> _ticks(0, 1), _ticks(0, 3)
    ([1.0, 2.0, 5.0, 10.0], [1.0, 10.0, 100.0, 1000.0])
    """
    steps = (1, 2, 5) if high - low <= 2 else (1,)
    return [step * 10.0**power for power in range(low, high) for step in steps] + [10.0**high]


def _axes(counts: Mapping[int, float], costs: Mapping[float, float], by: Measure) -> Iterator[str]:
    """Yield the SVG elements of the grid lines, the frame and the labels of both axes.

    `counts` maps each number of puzzles that gets a label to its x in pixels. `costs` maps each
    cost that gets a label to its y.
    """
    for count, x in counts.items():
        yield f'<path d="M{x},{TOP}v{HEIGHT}" stroke="#e4e4e4"/>'
        yield _text(x, TOP + HEIGHT + 18, f"{count:,}")
    for cost, y in costs.items():
        yield f'<path d="M{LEFT},{y}h{WIDTH}" stroke="#e4e4e4"/>'
        yield _text(LEFT - 8, y + 4, f"{cost:,.7g}", "end")
    yield f'<path d="M{LEFT},{TOP}h{WIDTH}v{HEIGHT}h-{WIDTH}z" fill="none" stroke="#333"/>'
    yield _text(LEFT + WIDTH / 2, TOP + HEIGHT + 42, "puzzles solved")
    limit = (
        "time limit for each puzzle (s)" if by == "seconds" else f"limit on {by} for each puzzle"
    )
    label = _text(-TOP - HEIGHT / 2, 16, limit)
    yield f'<g transform="rotate(-90)">{label}</g>'


def _curve(
    index: int, points: Sequence[tuple[float, float]], marked: Sequence[tuple[float, float]]
) -> Iterator[str]:
    """Yield a line through the points, and a marker at each marked point.

    `index` is the number of the series, which chooses the colour and the marker.
    """
    colour, shape = COLOURS[index % len(COLOURS)], MARKERS[index % len(MARKERS)]
    line = " ".join(f"{x},{y}" for x, y in points)
    yield f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="1.6"/>'
    markers = "".join(f"M{x},{y}{shape}" for x, y in marked)
    yield f'<path d="{markers}" fill="white" stroke="{colour}" stroke-width="1.4"/>'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    """Return an SVG text element. The anchor says whether (x, y) is its start, middle or end."""
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'
