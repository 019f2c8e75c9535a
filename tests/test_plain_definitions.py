"""Each speed trick, and the lenient reader, gives what its plain counterpart gives."""

from random import Random

import pytest
from support import (
    AMOS,
    EASY,
    ENCODINGS,
    PUZZLES,
    SMALL,
    UNSOLVABLE,
    blanked,
    needs,
    random_solution,
)

from sudoku_dimacs import InputError, encode, read_puzzles, run
from sudoku_dimacs.encoding.formula import Formula
from sudoku_dimacs.encoding.recipe import Recipe
from sudoku_dimacs.encoding.reduced_numbering import ReducedNumbering, open_candidates
from sudoku_dimacs.sat.constraints import AtLeastOne, AtMostOne, clauses_of, dimacs_line
from sudoku_dimacs.sat.fast_writing import dimacs_lines
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.sat.lenient_result import read_result
from sudoku_dimacs.sat.result import parse_result
from sudoku_dimacs.solving.one_puzzle import solve_one
from sudoku_dimacs.solving.packs import solve_pack
from sudoku_dimacs.sudoku.board import Board
from sudoku_dimacs.sudoku.check import repeats, repeats_among
from sudoku_dimacs.sudoku.puzzle import Puzzle
from sudoku_dimacs.text import Source


@pytest.mark.parametrize("seed", range(5))
def test_fast_writing(seed):
    random, constraints = Random(seed), []
    for size in range(12):
        variables = random.sample(range(1, 2000), size)
        signed = [random.choice([x, -x]) for x in variables]
        constraints += [AtMostOne(variables, ()), AtLeastOne(signed, ())]
    plain = "".join(dimacs_line(clause) for each in constraints for clause in clauses_of(each))
    assert dimacs_lines(constraints) == plain


@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 3), (1, 5)], ids=str)
def test_candidates_as_bits_and_the_quick_look_for_repeats(box):
    random, board = Random(1), Board(box)
    for share in (0.2, 0.5, 0.8, 1):
        givens = blanked(random, random_solution(random, box), share)
        givens[random.choice(board.cells)] = random.choice(board.digits)  # it may clash
        puzzle = Puzzle(board, tuple(givens))
        numbered = ReducedNumbering(puzzle).in_cell
        assert {cell: list(digits) for cell, digits in numbered.items()} == open_candidates(puzzle)
        assert list(repeats(board, puzzle.givens)) == [
            violation
            for group in board.groups
            for violation in repeats_among(board, puzzle.givens, group.cells, f"in {group.name}")
        ]


@pytest.mark.parametrize("puzzle", [EASY, UNSOLVABLE], ids=["sat", "unsat"])
@pytest.mark.parametrize("solver", ["minisat", "cadical", "picosat", "cryptominisat5"])
def test_both_readers_agree_on_what_real_solvers_write(solver, puzzle):
    text = run(encode(puzzle), solver=needs(solver)).text
    result = parse_result("out", text)
    assert result == read_result(Source.of(text))
    assert len(result.model) == (81 if puzzle == EASY else 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("SAT\n1 -1 0\n", "both true and false"), ("SAT\n1 0 2 0\n", "after a 0"), ("SAT\nx", "'x'")],
)
def test_a_damaged_model_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_result("out", text)


@pytest.mark.parametrize("amo", AMOS)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_formulas_text_is_its_clauses(encoding, amo):
    formula = Formula(next(read_puzzles(SMALL)), Recipe(encoding, amo))
    assert "".join(formula.text()) == "".join(map(dimacs_line, formula.clauses()))


def test_a_pack_gives_each_puzzle_the_answer_of_a_run_of_its_own():
    files = [PUZZLES / name for name in ("collection.txt", "unsolvable.txt", "wrong-given.txt")]
    puzzles, solver = [each for file in files for each in read_puzzles(file)], find_solver()
    alone = [solve_one(puzzle, Recipe(), solver) for puzzle in puzzles]
    assert {answer.status for answer in alone} == {"solved", "unsolvable"}
    assert solve_pack(puzzles, Recipe(), solver) == alone
