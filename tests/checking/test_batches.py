"""Testing solutions in batches gives the same answers as testing them one by one."""

from random import Random

import pytest
from support import SMALL, clauses_in, dimacs, fake_solver
from support.variant_rules import GRIDS

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.checking import batches
from sudoku_dimacs.checking.case import Case
from sudoku_dimacs.checking.judge import check
from sudoku_dimacs.checking.side_by_side import Template, are_all_satisfiable
from sudoku_dimacs.encoding.recipe import Recipe
from sudoku_dimacs.errors import OutOfTime, WrongAnswer
from sudoku_dimacs.inference.instance import read_instance
from sudoku_dimacs.sat.dimacs import read_cnf
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.sat.solver import Solver
from sudoku_dimacs.solving.counting import solutions
from sudoku_dimacs.text import Source

EMPTY = "." * 16
RULES = clauses_in(encode(EMPTY, numbering="cell", amo="sequential"))
HELPER = 5000


def case_of(text):
    cnf = read_cnf(Source.of(text), quietly=True)
    return Case.of(read_instance(cnf, quietly=True), find_solver().tuned())


def blocking(grid):
    """Return two clauses that forbid just this grid, and do so only through a helper."""
    literals = [-(4 * cell + digit) for cell, digit in enumerate(grid)]
    return [[HELPER, *literals[:8]], [-HELPER, *literals[8:]]]


@pytest.mark.parametrize("max_clauses", [1, 2000, batches.MAX_BATCH_CLAUSES])
@pytest.mark.parametrize("seed", range(4))
def test_the_first_rejected_solution_is_that_of_the_plain_loop(seed, max_clauses, monkeypatch):
    monkeypatch.setattr(batches, "MAX_BATCH_CLAUSES", max_clauses)
    random = Random(seed)
    grids = random.sample(GRIDS, 20)
    extra = blocking(random.choice(grids))
    on_cells_alone = [extra[0][1:] + extra[1][1:]]
    case = case_of(dimacs(RULES + [[], on_cells_alone, extra, extra][seed]))
    tried = [case.true_variables(grid) for grid in grids]
    plain = next((solution for solution in tried if not case.accepts(solution)), None)
    assert batches.first_rejected(case, tried) == plain
    assert (plain is None) == (seed == 0)


@pytest.mark.parametrize("is_batch_late", [False, True])
def test_a_time_out_loses_no_counterexample(is_batch_late, monkeypatch):
    case = case_of(dimacs(RULES + blocking(GRIDS[4])))

    def late(*_):
        raise OutOfTime("late")

    def five_and_then_late():
        yield from map(case.true_variables, GRIDS[:5])
        late()

    if is_batch_late:
        monkeypatch.setattr(batches, "are_all_satisfiable", late)
    assert batches.first_rejected(case, five_and_then_late()) == case.true_variables(GRIDS[4])
    with pytest.raises(OutOfTime):
        batches.first_rejected(case_of(dimacs(RULES)), five_and_then_late())


def test_a_false_model_of_a_batch_proves_nothing():
    all_true = find_solver(str(fake_solver('(echo SAT; echo 1 2 0) >"$out"; exit 10', "minisat")))
    trial = Template.of([[-111, 900], [-900]], cells=[111]).trial(true={111})
    with pytest.raises(WrongAnswer, match="makes a clause false"):
        are_all_satisfiable([trial], all_true)


@pytest.mark.parametrize("encoding", ["extended", "reduced"])
@pytest.mark.parametrize(
    ("givens", "variants"),
    [
        ("12" + "." * 14, []),
        ("11" + "." * 14, []),
        ("2134342143121243", []),
        (SMALL, []),
        ("1" + "." * 15, ["diagonal"]),
        (EMPTY, ["non-consecutive"]),
    ],
)
def test_relabelling_finds_the_solutions_that_the_solver_lists(givens, variants, encoding):
    [puzzle] = read_puzzles(givens, variants=variants)
    case = case_of(encode(puzzle, encoding=encoding))
    listed = map(case.true_variables, solutions(puzzle, Recipe(), case.solver))
    found = batches.solutions_by_relabelling(case)
    assert sorted(map(sorted, found)) == sorted(map(sorted, listed))


def test_all_288_solutions_are_tested_in_a_few_runs(monkeypatch):
    runs, run = [], Solver.run
    monkeypatch.setattr(Solver, "run", lambda *arguments: runs.append(1) or run(*arguments))
    harmless = [[-HELPER, 1, 22], [HELPER, -1]]
    assert check(Source.of(dimacs(RULES + harmless)), find_solver().tuned()).status == "correct"
    assert len(runs) < 40


@pytest.mark.slow
@pytest.mark.parametrize("grid", GRIDS[::96])
def test_a_single_rejected_solution_among_288_is_found(grid):
    verdict = check(
        Source.of(dimacs(RULES + blocking(grid))),
        find_solver().tuned(),
        numbering="cell",
        puzzle=next(read_puzzles(EMPTY)),
    )
    assert verdict.counterexample == ("rejected", [4 * cell + d for cell, d in enumerate(grid)])
