"""The size that is worked out in advance is that of the formula."""

from random import Random

import pytest
from support import AMOS, PUZZLES, SMALL, TEXTBOOK, cli

from sudoku_dimacs import read_puzzles
from sudoku_dimacs.encoding.formula import Formula, numbering_for
from sudoku_dimacs.encoding.recipe import Recipe
from sudoku_dimacs.encoding.size import size_in_advance

LEFT_OUT = ["rows", "boxes", "column2", "given", "cell-at-most-one", "group-at-least-one"]


@pytest.mark.parametrize("encoding", [*TEXTBOOK, "triad", "reduced"])
@pytest.mark.parametrize("amo", AMOS)
def test_it_is_exact_or_else_a_lower_bound(encoding, amo):
    random = Random(f"{encoding} {amo}")
    for source in (SMALL, *(PUZZLES / name for name in ("6x6.txt", "jigsaw.json", "killer.json"))):
        [puzzle] = read_puzzles(source)
        without = () if encoding == "reduced" else random.sample(LEFT_OUT, random.randrange(3))
        recipe = Recipe(encoding, amo, without=tuple(without))
        size = size_in_advance(numbering_for(puzzle, recipe), recipe)
        formula = Formula(puzzle, recipe)
        built = formula.variables, sum(1 for _ in formula.clauses())
        assert size.is_exact == (encoding in TEXTBOOK and not puzzle.board.rules)
        assert size[:2] == built or not size.is_exact
        assert size.variables <= built[0]
        assert size.clauses <= built[1]


def test_minimal_for_an_81x81():
    done = cli("encode", "--encoding", "minimal", stdin=(". " * 81 + "\n") * 81)
    assert "would have 63,779,481 clauses" in done.stderr
