import subprocess

import pytest
from support import (
    EASY,
    PUZZLES,
    SOLVED,
    UNSOLVABLE,
    answers,
    cli,
    digits,
    fake_solver,
    flat,
    needs,
    saved,
)

pytestmark = pytest.mark.parametrize("solver", ["cadical", "picosat", "cryptominisat5"])


def test_solve_and_count(solver):
    lines = "\n".join([EASY, UNSOLVABLE, SOLVED])
    found = answers("solve", "--solver", needs(solver), stdin=lines)
    assert [answer["status"] for answer in found] == ["solved", "unsolvable", "solved"]
    assert flat(found[0]["solution"]) == digits(SOLVED)
    found = answers("count", "-", PUZZLES / "several.txt", "--solver", solver, stdin=lines)
    assert [answer["count"] for answer in found] == [1, 0, 1, 4]


@pytest.mark.parametrize("options", ["--annotate", "--numbering decimal", "--encoding reduced"])
def test_by_hand_and_by_run(solver, options):
    cnf = saved("p.cnf", cli("encode", EASY, *options.split()).stdout)
    by_hand = subprocess.run([needs(solver), cnf], capture_output=True, text=True).stdout
    for result in (by_hand, cli("run", cnf, "--solver", solver).stdout):
        assert cli("decode", "--cnf", cnf, "--format", "line", stdin=result).stdout == SOLVED + "\n"


def test_under_another_name(solver):
    renamed = fake_solver(f'exec {needs(solver)} "$@"', "mine")
    assert cli("solve", EASY, "--solver", renamed, "--format", "line").stdout == SOLVED + "\n"


def test_compare_takes_several(solver):
    rows = answers("compare", PUZZLES / "6x6.txt", "--solver", "minisat", "--solver", needs(solver))
    assert [(r["solver"], r["status"]) for r in rows] == [
        ("minisat", "solved"),
        (solver, "solved"),
    ] * 6


def test_no_statistic_is_lost_for_being_0(solver):
    [row] = answers("compare", EASY, "--solver", needs(solver), "--encoding", "extended")
    assert (row["conflicts"], row["decisions"] is None) == (0, False)
