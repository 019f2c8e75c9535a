from typing import Annotated

from typer import Option

from ...explaining import explanation
from ...explaining.compared_search import CONFLICTS, follow_search
from ...explaining.why import why
from ...sat.solver import TIMEOUT, find_solver
from ...solving.setter_warnings import doubts
from .. import options
from ..formulas import formulas_for
from ..inputs import Reading, puzzle_source
from ..messages import warn_of
from ..views import explain as view


def explain(
    file: options.PuzzleOrCnf = "-",
    search: Annotated[
        bool, Option("--search", help="Go on with each guess, conflict and learned clause.")
    ] = False,
    conflicts: options.Conflicts = None,
    asked: Annotated[
        str | None, Option("--why", metavar="r1c3=7", help="Say why this is true, or false.")
    ] = None,
    encoding: options.Encoding = None,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    form: options.TextFormat = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
) -> int:
    """Show what propagation forces, and how a solver searches.

    Clauses have the numbers that they have in encode's output, given the same options. For a
    puzzle with no solution, the solver finds givens that conflict.

    \b
    Examples:
      sudoku-dimacs explain p.txt
      sudoku-dimacs explain p.txt --search
      sudoku-dimacs explain p.cnf --why r1c3=7
    """
    reading = Reading(box, symbols, variant, index)
    source = puzzle_source(file)
    [instance] = formulas_for(source, reading, [encoding], amo, numbering, without)
    candidate = None if asked is None else instance.puzzle.board.candidate_named(asked)
    program = find_solver(solver, timeout).tuned()
    story = explanation.explain(instance, program)
    warn_of(doubts(story.answer), source.name)
    account = follow_search(story, program, conflicts or CONFLICTS) if search or conflicts else None
    answer = why(story, *candidate) if candidate else None
    if form == "json":
        view.print_as_json(story, account, answer)
        return 0
    if answer:
        view.print_why(story, answer)
    else:
        view.print_steps(story)
    if account:
        view.print_search(story, account)
    if account or not answer:
        view.print_verdict(story, has_searched=bool(account))
    return 0
