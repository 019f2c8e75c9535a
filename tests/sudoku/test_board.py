"""The geometry, and the check of a grid, which every verdict rests on."""

from random import Random

import pytest
from support import is_solution, random_solution

from sudoku_dimacs.sudoku.board import Board
from sudoku_dimacs.sudoku.check import repeats


@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 2), (3, 3), (3, 4)], ids=str)
def test_the_check_finds_a_repeat_in_each_kind_of_group(box):
    board, random = Board(box), Random(1)
    grid, n = random_solution(random, box), board.size
    assert is_solution(grid, box=box)
    assert list(repeats(board, tuple(grid))) == []
    shifted = [(row + column) % n + 1 for row in range(n) for column in range(n)]
    broken = {"row": [grid[n], *grid[1:n], grid[0], *grid[n + 1 :]], "box": shifted}
    broken["column"] = [grid[1], grid[0], *grid[2:]]
    for kind, wrong in broken.items():
        assert {each.message.split()[-2] for each in repeats(board, tuple(wrong))} == {kind}
