"""Get the formula that a command works on, by reading a .cnf file or by encoding a puzzle.

Either way the result is an `Instance`: the clauses, with their puzzle and the meaning of each
variable.
"""

from collections.abc import Callable, Sequence

from ..encoding.added_clauses import Added
from ..encoding.formula import Formula
from ..encoding.recipe import choose_recipe
from ..inference.instance import Instance, read_instance
from ..sat.at_most_one import Amo
from ..sat.dimacs import read_cnf
from ..sat.recognising import is_formula
from ..sudoku.board import Board, parse_box
from ..text import Source
from .inputs import PuzzleReader, refuse_with_a_formula, refuse_with_a_puzzle


def read_formula(
    source: Source, numbering: str | None, reader: PuzzleReader, puzzle: str | None
) -> Instance:
    """Read the formula in the source, and work out what its variables mean.

    `numbering` and `puzzle` are the values of --numbering and --puzzle, if the user gave them.
    """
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
    added: Added,
    stated_puzzle: str | None,
    check_board: Callable[[Board], None] = lambda _: None,
) -> list[Instance]:
    """Return the source's formula in a list, or if it holds a puzzle, a formula for each encoding.

    An encoding of None means the default. `amo`, `numbering`, `without` and `stated_puzzle` are the
    values of --amo, --numbering, --without and --puzzle, and `added` has the statements of --add.
    An option that makes no sense for what the source holds raises InputError.

    `check_board` is called with the board, and may raise an error to refuse it. For a puzzle, that
    happens before the work of encoding.
    """
    source = source.rereadable()
    if not is_formula(source):
        refuse_with_a_puzzle(source, {"--puzzle": stated_puzzle})
        puzzle = reader.one(source)
        check_board(puzzle.board)
        names = dict.fromkeys(encodings)
        recipes = [
            choose_recipe(puzzle.board, e, amo, numbering, without or (), added) for e in names
        ]
        return [Instance.of(Formula(puzzle, recipe)) for recipe in recipes]
    choices = {"--encoding": any(encodings), "--amo": amo != "pairwise", "--without": without}
    refuse_with_a_formula(
        source, {**choices, "--add or --add-file": added, "--symbols": reader.symbols}
    )
    instance = read_formula(source, numbering, reader, stated_puzzle)
    check_board(instance.puzzle.board)
    return [instance]
