"""The `report` command: write a web page on which a reader steps through a solver's search.

The page shows what `explain --search` prints. It is put together in `explaining/report.py`.
"""

import sys

from ...checking.judge import check, judge
from ...encoding.encode import dimacs
from ...errors import InputError
from ...explaining.compared_search import DEFAULT_MAX_CONFLICTS, compare_search
from ...explaining.explanation import FORMULA_TIMEOUT, Explanation, explain
from ...explaining.report import Shown, check_size, page
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT, Solver
from ...solving.setter_warnings import setter_warnings
from ...text import Source
from .. import options
from ..formulas import read_or_encode
from ..inputs import PuzzleReader, puzzle_source
from ..messages import say, say_warnings
from ..output import write_out
from ..overwriting import check_output


def report(
    file: options.PuzzleOrCnf = "-",
    output: options.Output = None,
    encoding: options.Encodings = None,
    guess: options.Guesses = None,
    conflicts: options.Conflicts = None,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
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
    check_output(output, [source], "page")
    if not output and sys.stdout.isatty():
        raise InputError("a terminal cannot show a web page", "name a file, as in -o page.html")
    reader = PuzzleReader(box, symbols, variant, index)
    instances = read_or_encode(
        source, reader, encoding or [None], amo, numbering, without, puzzle, check_size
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
    if remark and (explanations[0].formula_lacks_a_model or not instances[0].puzzle.setter):
        say("note", f"{source.name}: {remark}")
    return 0


def _first_fault(explanation: Explanation, solver: Solver) -> str | None:
    """Return the first fault that `check` finds if the formula is wrong, or else None.

    A formula that we have just encoded with all of its clauses is right, and is not checked. Nor
    is it a fault if added clauses only rule out some of the solutions, since that is their purpose.
    """
    instance = explanation.instance
    solver = solver.with_timeout_at_most(FORMULA_TIMEOUT)
    if instance.cnf.lines:  # only a formula that was read from a file has line numbers
        verdict = judge(instance, solver)
    elif instance.recipe.without:
        verdict = check(Source.of("".join(dimacs(instance.expected, False))), solver)
    else:
        return None
    if verdict.status != "wrong" or not verdict.faults or not verdict.counterexample:
        return None
    is_narrowed = instance.additions and verdict.counterexample.kind == "rejected"
    return (
        None if is_narrowed and not explanation.formula_lacks_a_model else verdict.faults[0].message
    )
