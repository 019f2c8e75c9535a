"""Print how many solutions `count` found for a puzzle, as text or as JSON.

If the formula leaves out a rule, as after --without, some of its models are grids that break that
rule. Those are called broken, and are counted too.
"""

from ...errors import InputError
from ...reading import Entry
from ...solving.counting import Count
from ...sudoku.board import rows
from ...sudoku.puzzle import Puzzle
from ...text import plural, printable
from ..output import print_grid, print_json


def puzzle_of(entry: Entry) -> Puzzle | None:
    """Return the entry's puzzle, or None if the entry could not be read."""
    return entry.puzzle if isinstance(entry.puzzle, Puzzle) else None


def _in_words(counted: Count, is_of_the_puzzle: bool) -> str:
    """Return the count in words, such as "unique", "3 solutions" or "at least 100".

    A count of 0 is "no solution" if it `is_of_the_puzzle`, and else "no model": see `print_count`.
    """
    found = counted.count
    if counted.broken:
        models = plural(found, "model") if counted.exact else f"at least {plural(found, 'model')}"
        return f"{models}: {len(counted.broken):,} with a broken rule"
    if counted.exact:
        return {0: "no solution" if is_of_the_puzzle else "no model", 1: "unique"}.get(
            found, f"{found} solutions"
        )
    if counted.error and not found:
        return "invalid" if counted.error.status == InputError.status else "unknown"
    return f"at least {found}"


def print_count(
    entry: Entry, counted: Count, show: bool, several: bool, is_of_the_puzzle: bool
) -> None:
    """Print the count, and with `show` the grids. If there are `several` puzzles, name this one.

    `is_of_the_puzzle` is False for a formula that allows no grid and has other clauses than we
    would write. Its puzzle may still have a solution, so we say "no model" and not "no solution".
    """
    puzzle = puzzle_of(entry)
    if several:
        name = puzzle.name if puzzle and puzzle.name else entry.source.place(entry.line)
        print(f"{printable(name)}: {_in_words(counted, is_of_the_puzzle)}")
    elif counted.count or not counted.error:
        print(_in_words(counted, is_of_the_puzzle))
    if show and puzzle:
        for number, grid in enumerate([*counted.grids, *counted.broken]):
            print("" if number < len(counted.grids) else "\n# this breaks a rule")
            print_grid(puzzle.board, grid, puzzle)
        if several and counted.count:
            print()


def print_count_json(entry: Entry, counted: Count, show: bool) -> None:
    """Print the count as one JSON object, which with `show` includes the grids."""
    puzzle = puzzle_of(entry)
    print_json(
        index=entry.number,
        name=puzzle.name if puzzle else None,
        count=None if counted.error and not counted.count else counted.count,
        exact=counted.exact,
        **({"message": str(counted.error)} if counted.error else {}),
        **({"solutions": [rows(grid) for grid in counted.grids]} if show else {}),
        **({"broken": [rows(grid) for grid in counted.broken]} if show and counted.broken else {}),
    )
