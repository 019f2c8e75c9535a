import sys
from collections.abc import Sequence

from ...sat.solver import find_solver
from ...teaching import comparison
from ...teaching.comparison import Trial
from .. import options
from ..inputs import Reading, puzzle_source
from ..messages import say
from ..output import print_json

TIMEOUT = 10.0  # short, because compact may never finish
BAR = 18  # characters


def compare(
    file: options.PuzzleFile = "-",
    amo: options.Amo = "pairwise",
    without: options.Without = None,
    solver: options.Solvers = None,
    timeout: options.Timeout = TIMEOUT,
    form: options.TextFormat = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Measure the solver's work under each encoding.

    Solvers run with their default options. A run that passes the time limit is a row too.

    \b
    Examples:
      sudoku-dimacs compare p.txt
      sudoku-dimacs compare p.txt --solver minisat --solver cadical
    """
    puzzle = Reading(box, symbols, variant, index).one(puzzle_source(file))
    solvers = [find_solver(name, timeout) for name in solver or ["minisat"]]
    trials = comparison.compare(puzzle, solvers, amo, without or ())
    if form == "json":
        for trial in trials:
            print_json(**trial._asdict())
            sys.stdout.flush()
    else:
        rows = list(trials)
        for first, program in enumerate(solvers):
            heading = program.name if len(solvers) > 1 else "encoding"
            print(end="\n" if first else "")
            _print_table(heading, rows[first :: len(solvers)], max(r.seconds or 0 for r in rows))
    return 0


def _print_table(heading: str, trials: Sequence[Trial], longest: float) -> None:
    from ..drawing import bar, draw_table, new_table

    numbers = ("variables", "clauses", "conflicts", "decisions", "seconds")
    table = new_table(heading, *numbers, "", numbers=numbers)
    for trial in trials:
        counts = (trial.variables, trial.clauses, trial.conflicts, trial.decisions)
        seconds = "-" if trial.seconds is None else f"{trial.seconds:.3f}"
        late = trial.status == "unknown"
        note = "out of time" if late else "" if trial.status == "solved" else trial.status
        table.add_row(
            trial.encoding,
            *("-" if count is None else f"{count:,}" for count in counts),
            ">" * late + seconds,
            bar((trial.seconds or 0) / (longest or 1), BAR, note),
        )
    draw_table(table)
    for trial in trials:
        if trial.status == "invalid":
            say(None, f"{trial.encoding}: {trial.message}")
