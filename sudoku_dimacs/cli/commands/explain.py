from typing import Annotated

from typer import Option

from ...explaining import explanation
from ...explaining.explanation import Explanation
from ...explaining.searching import CONFLICTS, Account, follow_search
from ...explaining.why import Why, why
from ...sat.solver import TIMEOUT, find_solver
from ...solving.doubts import doubts
from .. import options, stories
from ..formulas import formulas_for
from ..inputs import Reading, puzzle_source
from ..messages import warn_of
from ..output import print_json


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
        _print_json(story, account, answer)
        return 0
    if answer:
        stories.print_why(story, answer)
    else:
        stories.print_steps(story)
    if account:
        stories.print_search(story, account)
    if account or not answer:
        stories.print_verdict(story, has_searched=bool(account))
    return 0


def _print_json(story: Explanation, account: Account | None, answer: Why | None) -> None:
    puzzle, more = story.instance.puzzle, dict[str, object]()
    name, conflicting = puzzle.board.name, story.conflicting or []
    if account:
        conflicts = [conflict._asdict() for conflict in account.search.conflicts]
        more["search"] = {"outcome": account.search.outcome, "conflicts": conflicts}
    if answer:
        more["why"] = [step._asdict() for step in answer.steps]
    print_json(
        outcome=story.outcome,
        steps=[step._asdict() | {"cell": name[step.cell]} for step in story.steps],
        conflicting_givens=[f"{name[cell]}={puzzle.givens[cell]}" for cell in conflicting],
        status=story.answer.status,
        unique=story.answer.unique,
        **more,
    )
