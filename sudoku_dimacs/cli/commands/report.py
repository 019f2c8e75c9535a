"""The `report` command: write a web page on which a reader steps through a solver's search.

The page shows what `explain --search` prints. It is put together in `explaining/report.py`.
"""

import sys

from ...checking.judge import judge
from ...errors import InputError
from ...explaining.compared_search import DEFAULT_MAX_CONFLICTS, compare_search
from ...explaining.explanation import FORMULA_TIMEOUT, Explanation, explain
from ...explaining.report import Shown, check_size, page
from ...reading.overwriting import check_output
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT, Solver
from ...solving.setter_warnings import setter_warnings
from .. import options
from ..formulas import read_or_encode
from ..inputs import PuzzleReader, puzzle_source, read_added, statement_sources
from ..messages import say, say_warnings
from ..output import write_out


def report(
    file: options.PuzzleOrCnf = "-",
    output: options.Output = None,
    encoding: options.Encodings = None,
    guess: options.Guesses = None,
    conflicts: options.Conflicts = None,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
    add: options.Add = None,
    add_file: options.AddFiles = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    puzzle: options.Puzzle = None,
    index: options.Index = None,
) -> int:
    """Write a web page that steps through a solver's search.

    The page is a single file, and works offline. The grid can be up to 16x16.

    \b
    Examples:
      sudoku-dimacs report p.txt -o page.html
      sudoku-dimacs report p.txt --encoding extended --encoding compact -o page.html
    """
    source = puzzle_source(file)
    statement_files = statement_sources(add_file, [source])
    check_output(output, [source, *statement_files], "page")
    if not output and sys.stdout.isatty():
        raise InputError("a terminal cannot show a web page", "name a file, as in -o page.html")
    reader = PuzzleReader(box, symbols, variant, index)
    added = read_added(add, statement_files)
    instances = read_or_encode(
        source, reader, encoding or [None], amo, numbering, without, added, puzzle, check_size
    )
    program = find_solver(solver, timeout).tuned()
    explanations = [explain(instance, program) for instance in instances]
    max_conflicts = conflicts or DEFAULT_MAX_CONFLICTS
    searches = [compare_search(each, program, max_conflicts, guess or ()) for each in explanations]
    causes = [_first_fault(each, program) for each in explanations]
    write_out([page(list(map(Shown, explanations, searches, causes)))], output)
    for note in searches[0].notes:
        say("note", note)
    say_warnings(setter_warnings(explanations[0].answer), source.name)
    remark = explanations[0].remark
    if remark and not (instances[0].is_the_puzzles and instances[0].puzzle.setter):
        say("note", f"{source.name}: {remark}")
    return 0


def _first_fault(explanation: Explanation, solver: Solver) -> str | None:
    """Return the first fault that `check` finds if the formula is wrong, or else None.

    A formula with exactly our clauses for all of the rules is right, and is not checked. Nor
    is it a fault if added clauses only rule out some of the solutions, since that is their purpose.
    """
    instance = explanation.instance
    if instance.is_the_puzzles:
        return None
    verdict = judge(instance, solver.with_timeout_at_most(FORMULA_TIMEOUT))
    if verdict.status != "wrong" or not verdict.faults or not verdict.counterexample:
        return None
    is_narrowed = instance.additions and verdict.counterexample.kind == "rejected"
    return (
        None if is_narrowed and not explanation.formula_lacks_a_model else verdict.faults[0].message
    )
