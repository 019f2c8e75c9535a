"""A shuffled formula is the same formula, and shows nothing of how it was written."""

from collections import Counter
from random import Random

import pytest
from support import SMALL, clauses_in, fake_solver

from sudoku_dimacs import encode
from sudoku_dimacs.errors import WrongAnswer
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.sat.shuffling import Shuffler

CLAUSES = [*clauses_in(encode(SMALL, numbering="decimal")), [111, 111, -111]]


@pytest.mark.parametrize("seed", range(3))
def test_renaming_back_gives_the_same_clauses_with_the_same_signs(seed):
    text, old = Shuffler([*CLAUSES, []]).shuffled(Random(seed))
    back = [[old[x - 1] if x > 0 else -old[-x - 1] for x in clause] for clause in clauses_in(text)]
    assert text.startswith(f"p cnf 64 {len(CLAUSES) + 1}\n")
    assert sorted(map(sorted, back)) == sorted(map(sorted, [*CLAUSES, []]))


def test_every_way_to_write_a_formula_comes_about_equally_often():
    """There are 3! namings, 2 orders of the clauses, 2 of the pair, and 3! of the long clause."""
    shuffler, random = Shuffler([[1, -2], [1, 2, 3]]), Random(0)
    counts = Counter(shuffler.shuffled(random)[0] for _ in range(144 * 100))
    assert len(counts) == 144
    assert 60 < min(counts.values()) <= max(counts.values()) < 140


def test_the_model_is_one_of_the_original():
    model = Shuffler(CLAUSES).run(find_solver(), Random(0)).result.model
    assert all(any((abs(x) in model) == (x > 0) for x in clause) for clause in CLAUSES)


def test_a_false_model_of_a_trusted_solver_is_noticed():
    liar = fake_solver('printf "SAT\\n1 0\\n" > "$out"; exit 10', "minisat")
    with pytest.raises(WrongAnswer):
        Shuffler(CLAUSES).run(find_solver(str(liar)), Random(0))
