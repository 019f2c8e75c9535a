import sys

from ...sat.solver import TIMEOUT, find_solver
from ...sudoku.puzzle import Puzzle
from ...teaching import explanation
from ...text import plural, printable
from .. import options
from ..formulas import formula_for
from ..inputs import Reading, puzzle_source
from ..messages import in_colour, paint
from ..output import print_grid, print_json, print_prose


def explain(
    file: options.PuzzleOrCnf = "-",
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
    """Show what unit propagation forces, and why.

    Clauses have the numbers that they have in encode's output, given the same options. For a
    puzzle with no solution, the solver finds givens that conflict.

    \b
    Examples:
      sudoku-dimacs explain p.txt
      sudoku-dimacs explain p.txt --encoding compact
    """
    reading = Reading(box, symbols, variant, index)
    instance = formula_for(puzzle_source(file), reading, encoding, amo, numbering, without)
    puzzle = instance.puzzle
    story = explanation.explain(instance, find_solver(solver, timeout).tuned())
    if form == "json":
        _print_json(puzzle, story)
    else:
        _print_steps(puzzle, story)
        _print_ending(puzzle, story)
    return 0


def _print_json(puzzle: Puzzle, story: explanation.Explanation) -> None:
    name, conflicting = puzzle.board.name, story.conflicting or []
    print_json(
        outcome=story.outcome,
        steps=[step._asdict() | {"cell": name[step.cell]} for step in story.steps],
        conflicting_givens=[f"{name[cell]}={puzzle.givens[cell]}" for cell in conflicting],
        status=story.answer.status,
    )


def _print_steps(puzzle: Puzzle, story: explanation.Explanation) -> None:
    board, title = puzzle.board, printable(story.instance.title)
    givens, cells = plural(sum(map(bool, story.start)), "given"), plural(len(story.steps), "cell")
    print_prose(f"From {givens}, unit propagation on {title} fills {cells}.")
    if story.steps:
        width = len(board.candidate_name(board.cells[-1], board.size))
        print("\n" + paint(f"step  {'cell':<{width}}  clause  reason", "bold"))
        for number, step in enumerate(story.steps, 1):
            cell = board.candidate_name(step.cell, step.digit).ljust(width)
            print(f"{number:>4}  {paint(cell, 'cyan')}  {step.clause:>6}  {step.reason}")


def _print_ending(puzzle: Puzzle, story: explanation.Explanation) -> None:
    board = puzzle.board
    print()
    print_prose(story.ending)
    print_grid(board, story.grid, puzzle)
    if story.answer.status == "solved":
        if story.outcome != "solved":
            print("\nBy search, the solver finds a solution.")
    elif story.conflicting:
        givens = (board.candidate_name(cell, puzzle.givens[cell]) for cell in story.conflicting)
        print()
        print_prose("There is no solution. These givens conflict, and none of them can be dropped:")
        print_prose(", ".join(givens))
        shown = puzzle if in_colour(sys.stdout) else puzzle.keeping(story.conflicting)
        print_grid(board, shown.givens, puzzle, story.conflicting)
    elif story.conflicting is None:
        print("\nThere is no solution. The grid is too large to find the givens that conflict.")
    else:
        print("\nThere is no solution: the rules conflict even without any givens.")
