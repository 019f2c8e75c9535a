"""The `count` command: say how many solutions each puzzle has.

The counting is done in `solving/counting.py`. Here we count the puzzles in parallel, and print the
counts in the order of the input.
"""

import sys
from contextlib import closing
from functools import partial
from itertools import tee
from typing import Annotated

from typer import Option

from ...decoding.answer import Answer
from ...encoding.families import Encoding
from ...encoding.formula import Formula
from ...encoding.recipe import Recipe
from ...errors import InputError
from ...inference.instance import Instance
from ...inference.solving_a_formula import count_formula
from ...reading import Entry
from ...sat.finding import find_solver
from ...sat.solver import TIMEOUT, Solver
from ...solving import counting
from ...solving.setter_warnings import setter_warnings
from ...sudoku.puzzle import Puzzle
from ...system.workers import core_count, ordered_map
from .. import options
from ..formula_entries import FormulaReader
from ..inputs import PuzzleReader, puzzle_source, read_added, statement_sources
from ..messages import say, say_warnings
from ..progress import progress
from ..views.count import print_count, print_count_json, puzzle_of


def count(
    files: options.PuzzlesOrCnfs = None,
    limit: Annotated[
        int, Option("--limit", metavar="N", min=1, max=10**6, help="Stop after N solutions.")
    ] = 100,
    show: Annotated[bool, Option("--show", help="Print the solutions too.")] = False,
    encoding: options.Encoding = None,
    amo: options.Amo = "pairwise",
    without: options.Without = None,
    add: options.Add = None,
    add_file: options.AddFiles = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = TIMEOUT,
    jobs: options.Jobs = None,
    form: options.TextFormat = "text",
    box: options.Box = None,
    symbols: options.Symbols = None,
    variant: options.Variants = None,
    index: options.Index = None,
    numbering: options.Numbering = None,
    puzzle: options.Puzzle = None,
) -> int:
    """Count the solutions of every puzzle in the files.

    After each solution, a new clause forbids it and the solver runs again, until it proves that no
    other is left. For a formula, or with --without or --add, every grid that the clauses allow is
    counted, including those that break a rule.

    \b
    Examples:
      sudoku-dimacs count p.txt
      sudoku-dimacs count p.txt --limit 2 --show
      sudoku-dimacs count p.txt --add 'r1c1=1 -> r2c3=1'
      sudoku-dimacs count p.cnf
    """
    sources = [puzzle_source(file) for file in files or ["-"]]
    # The reduced encoding is the fastest, but it has some rules built in, which cannot be left out.
    default_encoding: Encoding = "extended" if without else "reduced"
    added = read_added(add, statement_sources(add_file, sources))
    recipe = Recipe(encoding or default_encoding, amo, without=tuple(without or ()), added=added)
    program = find_solver(solver, timeout).tuned()
    reader = PuzzleReader(box, symbols, variant, index)
    edits = {"--without": without, "--add": add, "--add-file": add_file}
    choices = {"--encoding": encoding, "--amo": amo != "pairwise", **edits}
    formulas = FormulaReader(reader, numbering, puzzle, choices)
    stream, several = reader.many(sources)
    # One copy of the entries feeds the workers, and one is paired with their counts.
    entries, tasks = tee(formulas.checked(stream))
    work = partial(_count_puzzle, limit=limit, recipe=recipe, solver=program)
    counts = ordered_map(work, (entry.puzzle for entry in tasks), jobs or core_count())

    status, was_stopped = 0, False
    with progress() as advance, closing(counts):
        for (counted, is_of_the_puzzle), entry in zip(counts, entries, strict=True):
            if entry.is_a_formula:
                instance, counted = _count_formula(formulas, entry, limit, program)
                if instance:
                    entry = entry._replace(puzzle=instance.puzzle)
                    is_of_the_puzzle = instance.is_as_encoded
            if form == "json":
                print_count_json(entry, counted, show)
            else:
                print_count(entry, counted, show, several, is_of_the_puzzle)
            _say_messages(entry, counted, has_all_rules=not without and is_of_the_puzzle)
            if counted.error:
                status = max(status, counted.error.status)
            sys.stdout.flush()
            advance(entry)
            was_stopped |= not counted.exact and not counted.error
    if was_stopped and form != "json":
        say("tip", f"counting stopped at --limit {limit}; give a higher one to count further")
    return status


def _count_puzzle(
    puzzle: Puzzle | InputError, limit: int, recipe: Recipe, solver: Solver
) -> tuple[counting.Count, bool]:
    """Return the count for a puzzle, and whether its formula has no clauses but those of rules.

    A formula with something left out or added is counted just as its file would be.
    """
    if not isinstance(puzzle, Puzzle) or not (recipe.without or recipe.added):
        return counting.count(puzzle, limit, recipe, solver), True
    try:
        instance = Instance.of(Formula(puzzle, recipe.checked_for(puzzle.board)))
    except InputError as error:
        return counting.Count([], [], False, error), True
    return count_formula(instance, limit, solver), instance.is_as_encoded


def _count_formula(
    formulas: FormulaReader, entry: Entry, limit: int, solver: Solver
) -> tuple[Instance | None, counting.Count]:
    """Read an input that has turned out to be a formula, and return it with the count of its grids.

    If the formula cannot be read, return None and a count that holds the reason.
    """
    try:
        instance = formulas.read(entry)
    except InputError as error:
        return None, counting.Count([], [], False, error)
    return instance, count_formula(instance, limit, solver)


def _say_messages(entry: Entry, counted: counting.Count, has_all_rules: bool) -> None:
    """Print any sign that the puzzle was misread, and the error that ended its count, if any.

    `has_all_rules` is False if a rule was left out or added. Several solutions, or none, are then
    no such sign.
    """
    puzzle, place = puzzle_of(entry), entry.source.place(entry.line)
    if puzzle and len(counted.grids) > 1 and has_all_rules:
        # A puzzle's author intends one solution, so the file may have a rule that we missed.
        say_warnings(setter_warnings(Answer("solved", puzzle, unique=False)), place)
    has_no_solution = counted.exact and not counted.count
    if puzzle and has_no_solution and has_all_rules and (hint := puzzle.misreading_hint()):
        say("note", f"{place}: {hint}")
    if error := counted.error:
        where = "" if puzzle is None else f"{place}: "  # an error in reading names its place itself
        say("error", f"{where}{error}", error.tip)
