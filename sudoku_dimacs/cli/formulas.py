"""From a command's arguments to a formula, whether they name one or a puzzle."""

from collections.abc import Callable, Sequence

from ..encoding.formula import Formula
from ..encoding.recipe import choose_recipe
from ..inference.instance import Instance, read_instance
from ..sat.at_most_one import Amo
from ..sat.dimacs import is_formula, read_cnf
from ..sudoku.board import Board, parse_box
from ..text import Source
from .inputs import PuzzleReader


def read_formula(
    source: Source, numbering: str | None, reader: PuzzleReader, puzzle: str | None
) -> Instance:
    box = None if reader.box is None else parse_box(reader.box)
    stated_puzzle = reader.optional(puzzle)
    return read_instance(read_cnf(source), numbering, box, stated_puzzle, reader.variants or ())


def read_or_encode(
    source: Source,
    reader: PuzzleReader,
    encodings: Sequence[str | None],
    amo: Amo,
    numbering: str | None,
    without: list[str] | None,
    stated_puzzle: str | None,
    check_board: Callable[[Board], None] = lambda _: None,
) -> list[Instance]:
    """The formula in the source, or those that these choices make of the puzzle in it."""
    source = source.rereadable()
    if not is_formula(source):
        if stated_puzzle is not None:
            raise source.error(0, "this is no formula, so it needs no --puzzle")
        puzzle = reader.one(source)
        check_board(puzzle.board)
        names = dict.fromkeys(encodings)
        recipes = [choose_recipe(puzzle.board, e, amo, numbering, without or ()) for e in names]
        return [Instance.of(Formula(puzzle, recipe)) for recipe in recipes]
    if any(encodings) or amo != "pairwise" or without or reader.symbols:
        cause = "this is a formula already, so its clauses cannot be chosen"
        raise source.error(0, cause, "drop the options that encode takes, or name the puzzle")
    instance = read_formula(source, numbering, reader, stated_puzzle)
    check_board(instance.puzzle.board)
    return [instance]
