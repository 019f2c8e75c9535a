"""The givens show a numbering's symmetry, and the links show how far it can be trusted."""

from itertools import product

import pytest
from support import EASY, clauses_in
from support.encoders import Encoder, boxes, classic_groups

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.encoding.linear_numbering import to_linear
from sudoku_dimacs.encoding.numbering import Numbering
from sudoku_dimacs.inference.links import Links
from sudoku_dimacs.inference.scoring import best_fit, confidence_in
from sudoku_dimacs.inference.symmetry import Symmetry, find_symmetries

[PUZZLE] = read_puzzles(EASY)
USUAL = to_linear("decimal", 9)
SYMMETRIES = [Symmetry(*flags) for flags in product((False, True), repeat=4)]
SYMMETRIES.append(Symmetry(rows_mirrored=True, digit_order=(9, 1, 2, 3, 4, 5, 6, 7, 8)))


def shown_under(symmetry):
    """Return the puzzle's givens as they look to us, if the encoder has this symmetry."""
    var = Numbering(PUZZLE, symmetry.applied_to(USUAL, 9))
    givens = [var(cell, PUZZLE.givens[cell]) for cell in PUZZLE.given_cells]
    return {x - x % 10 + 1: {x % 10} for x in givens}


@pytest.mark.parametrize("symmetry", SYMMETRIES, ids=lambda symmetry: symmetry.in_words)
def test_a_symmetry_keeps_the_variables_and_is_found_again(symmetry):
    numbering = symmetry.applied_to(USUAL, 9)
    assert sorted(numbering.variables(9)) == USUAL.variables(9)
    assert Symmetry.of(numbering) == symmetry
    assert find_symmetries(shown_under(symmetry), USUAL, PUZZLE) == [symmetry]


def test_a_forgotten_or_an_extra_given_needs_a_looser_match():
    mirrored = Symmetry(columns_mirrored=True)
    shown = shown_under(mirrored)
    fewer = dict(list(shown.items())[1:])
    more = {key: {1} for key in USUAL.variables(9)[::9]} | shown
    assert find_symmetries(fewer, USUAL, PUZZLE) == find_symmetries(more, USUAL, PUZZLE) == []
    assert find_symmetries(fewer, USUAL, PUZZLE, match="most") == [mirrored]
    assert find_symmetries(more, USUAL, PUZZLE, match="at least") == [mirrored]


def with_boxes(cells):
    return Encoder(EASY, groups=classic_groups() | {"box": cells}).clauses()


def with_row_1_last():
    """Return a right formula whose numbering is not linear."""
    clauses = clauses_in(encode(PUZZLE, numbering="cell"))
    return [[((abs(x) - 82) % 729 + 1) * (x // abs(x)) for x in clause] for clause in clauses]


@pytest.mark.parametrize(
    ("make", "level", "level_if_confirmed"),
    [
        (lambda: with_boxes(boxes()), "high", "high"),
        (lambda: with_boxes([]), "high", "high"),
        (lambda: with_boxes([*boxes()[1:], [(i, i) for i in range(1, 5)]]), "doubtful", "doubtful"),
        (with_row_1_last, "ambiguous", "doubtful"),
        (lambda: with_boxes(boxes())[:74], "none", "high"),
    ],
    ids=["right", "no boxes", "a wrong box", "not linear", "two cells"],
)
def test_the_level_of_confidence(make, level, level_if_confirmed):
    best = best_fit(Links(make()), (3, 3), None)
    assert confidence_in(best).level == level
    assert confidence_in(best, is_confirmed=True).level == level_if_confirmed
