"""Printing what `count` finds."""

from ...reading import Entry
from ...solving.counting import Count
from ...sudoku.board import rows
from ...sudoku.puzzle import Puzzle
from ...text import plural, printable
from ..output import print_grid, print_json


def puzzle_of(entry: Entry) -> Puzzle | None:
    return entry.puzzle if isinstance(entry.puzzle, Puzzle) else None


def _in_words(counted: Count) -> str:
    found = counted.count
    if counted.broken:
        models = plural(found, "model") if counted.exact else f"at least {plural(found, 'model')}"
        return f"{models}: {len(counted.broken):,} with a broken rule"
    if counted.exact:
        return {0: "no solution", 1: "unique"}.get(found, f"{found} solutions")
    if counted.error and not found:
        return "invalid" if counted.error.status == 2 else "unknown"
    return f"at least {found}"


def print_count(entry: Entry, counted: Count, show: bool, several: bool) -> None:
    puzzle = puzzle_of(entry)
    if several:
        name = puzzle.name if puzzle and puzzle.name else entry.source.place(entry.line)
        print(f"{printable(name)}: {_in_words(counted)}")
    elif counted.count or not counted.error:
        print(_in_words(counted))
    if show and puzzle:
        for number, grid in enumerate([*counted.grids, *counted.broken]):
            print("" if number < len(counted.grids) else "\n# this breaks a rule")
            print_grid(puzzle.board, grid, puzzle)
        print(end="\n" if several and counted.count else "")


def print_count_json(entry: Entry, counted: Count, show: bool) -> None:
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
