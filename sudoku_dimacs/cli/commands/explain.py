"""The `explain` command: show step by step how a solver arrives at the solution.

Unit propagation finds the values that the clauses force. Where that is not enough, a search guesses
and learns from its dead ends. Both are traced in the package `explaining`, and printed by
`views/explain.py`.
"""

from typing import Annotated

from typer import Option

from ...errors import InputError
from ...explaining.compared_search import DEFAULT_MAX_CONFLICTS, compare_search
from ...explaining.explanation import explain as explain_formula
from ...explaining.why import cell_and_digit, why
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT
from ...solving.setter_warnings import setter_warnings
from .. import options
from ..formulas import read_or_encode
from ..inputs import PuzzleReader, puzzle_source, read_added, statement_sources
from ..messages import say, say_warnings
from ..views import explain as view


def explain(
    file: options.PuzzleOrCnf = "-",
    search: Annotated[
        bool, Option("--search", help="Also show each guess, conflict and learned clause.")
    ] = False,
    guess: options.Guesses = None,
    conflicts: options.Conflicts = None,
    question: Annotated[
        str | None,
        Option(
            "--why",
            metavar="r1c3=7",
            help="Show the clauses that make this true or false, or that fill a cell such as r1c3.",
        ),
    ] = None,
    steps: Annotated[
        int | None,
        Option("--steps", metavar="N", min=1, help="Give a hint: show only the first N steps."),
    ] = None,
    encoding: options.Encoding = None,
    amo: options.Amo = "pairwise",
    numbering: options.Numbering = None,
    without: options.Without = None,
    add: options.Add = None,
    add_file: options.AddFiles = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    form: options.TextFormat = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    puzzle: options.Puzzle = None,
    index: options.Index = None,
) -> int:
    """Show which digits the clauses force, and how a solver searches.

    Clauses are numbered as in the file that encode writes with the same options. If the puzzle has
    no solution, you are shown givens that cannot all be right.

    \b
    Examples:
      sudoku-dimacs explain p.txt
      sudoku-dimacs explain p.txt --search
      sudoku-dimacs explain p.txt --steps 1
      sudoku-dimacs explain p.txt --guess r1c3=7
      sudoku-dimacs explain p.cnf --why r1c3=7
    """
    if steps and (search or conflicts or guess or question is not None):
        raise InputError(
            "--steps shows only the first steps of propagation",
            "leave out --search, --guess, --conflicts and --why",
        )
    reader = PuzzleReader(box, symbols, variant, index)
    source = puzzle_source(file)
    added = read_added(add, statement_sources(add_file, [source]))
    [instance] = read_or_encode(source, reader, [encoding], amo, numbering, without, added, puzzle)
    asked = None if question is None else cell_and_digit(instance.puzzle.board, question)
    program = find_solver(solver, timeout).tuned()
    explanation = explain_formula(instance, program)
    say_warnings(setter_warnings(explanation.answer), source.name)
    if explanation.answer.status == "unsolvable" and (hint := instance.puzzle.misreading_hint()):
        say("note", f"{source.name}: {hint}")
    if steps:
        if form == "json":
            view.print_as_json(explanation.first_steps(steps), None, None)
        else:
            view.print_hint(explanation, steps)
        return 0
    compared = None
    if search or conflicts or guess:
        compared = compare_search(
            explanation, program, conflicts or DEFAULT_MAX_CONFLICTS, guess or ()
        )
    answer = why(explanation, *asked) if asked else None
    if form == "json":
        view.print_as_json(explanation, compared, answer)
    elif answer:
        view.print_why(explanation, answer)
    else:
        view.print_steps(explanation)
    for note in compared.notes if compared else ():
        say("note", note)
    if form == "json":
        return 0
    if compared:
        view.print_search(explanation, compared)
    if compared or not answer:
        view.print_verdict(explanation, compared)
    return 0
