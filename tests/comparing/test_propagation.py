"""`compare --propagation` agrees with a naive propagation that shares no code with it."""

import csv
from random import Random

import pytest
from support import (
    PUZZLES,
    SMALL,
    answers,
    blanked,
    clauses_in,
    cli,
    closure,
    random_solution,
    saved,
)

from sudoku_dimacs import encode
from sudoku_dimacs.sat.failed_literals import eliminate_failed_literals
from sudoku_dimacs.sat.propagation import Trail

KEYS = ["solved_by_propagation", "solved_by_failed_literals"]


def with_failed_literals(clauses):
    """The literals that the rule makes true, or None after a conflict."""
    true, literals = closure(clauses, []), {s * x for c in clauses for x in c for s in (1, -1)}
    while true is not None:
        left = (x for x in literals if x not in true and -x not in true)
        if not (failed := next((x for x in left if closure(clauses, {*true, x}) is None), None)):
            break
        true = closure(clauses, {*true, -failed})
    return true


def test_the_rule_on_random_formulas():
    outcomes = set()
    for seed in range(200):
        random = Random(seed)
        picked = (random.sample(range(1, 11), random.choice([2, 2, 3])) for _ in range(22))
        clauses = [[random.choice([x, -x]) for x in each] for each in picked]
        trail = Trail(clauses)
        found = None if eliminate_failed_literals(trail, range(1, 11)) else set(trail.reason)
        assert found == with_failed_literals(clauses)
        outcomes.add(found if found is None else bool(found))
    assert outcomes == {None, True, False}


@pytest.mark.parametrize("encoding", ["compact", "minimal", "extended"])
def test_each_puzzle_gets_the_naive_answer(encoding):
    random = Random(3)
    grids = [blanked(random, random_solution(random, (2, 2)), 0.6) for _ in range(6)]
    lines = [*("".join(map(str, grid)) for grid in grids), SMALL, "12....3.......4."]
    options = ["--propagation", "--encoding", encoding, "--jobs", 2]
    found = [
        [row[key] for key in KEYS] for row in answers("compare", *options, stdin="\n".join(lines))
    ]

    def fills_the_grid(true):
        return true is not None and len({(x - 1) % 16 for x in true if x > 0}) == 16

    formulas = [clauses_in(encode(line, encoding=encoding)) for line in lines]
    wanted = [[closure(each, []), with_failed_literals(each)] for each in formulas]
    assert found == [list(map(fills_the_grid, pair)) for pair in wanted]
    assert {each[1] for each in found} == {True, False}


def test_reduced_formulas_and_files_count_their_givens():
    text = encode(SMALL, numbering="cell")
    theirs = saved("theirs.cnf", text[text.index("\np cnf") :])
    for arguments in ([theirs], [SMALL, "--encoding", "reduced"]):
        assert answers("compare", *arguments, "--propagation")[0]["solved_by_propagation"] is True


def test_the_formats():
    command = ["compare", PUZZLES / "medium1.txt", "--encoding", "minimal", "--encoding", "triad"]
    plain, longer = (
        list(csv.reader(cli(*command, "--format", "csv", *more).stdout.splitlines()))
        for more in ([], ["--propagation"])
    )
    assert longer[0] == plain[0] + KEYS
    assert (len(plain[1]), longer[1][-2]) == (len(plain[0]), "False")
    assert [answers(*command)[0][key] for key in KEYS] == [None, None]
    *_, heading, _, triad = cli(*command, "--propagation").stdout.splitlines()
    assert (heading.split()[4], triad.split()[::3]) == ("propagation", ["triad", "1"])


def test_a_copy_of_a_trail_leaves_the_original_alone():
    original = Trail([[-1, 2], [-2, 3, 4]])
    changed = original.copy()
    changed.add([1]), changed.add([-2, -3])
    assert (changed.propagate(), list(changed.reason)) == (None, [1, 2, -3, 4])
    original.add([2])
    assert (original.propagate(), list(original.reason)) == (None, [2])
