"""`compare --shuffles` shows the spread, and names a winner only where there is one."""

import re
from statistics import mean, median
from xml.etree import ElementTree

import pytest
from support import EASY, PUZZLES, SMALL, answers, cli, fake_solver, on_terminal, saved

from sudoku_dimacs import encode
from sudoku_dimacs.comparing.shuffles import comparison
from sudoku_dimacs.comparing.trials import Trial

HARD = PUZZLES / "hard1.txt"
BOTH = ["--encoding", "minimal", "--encoding", "extended"]


def conflicts(*arguments):
    return [row["conflicts"] for row in answers("compare", *arguments)]


def test_each_run_is_a_record_and_the_seed_decides_the_figures():
    command = [HARD, EASY, "--encoding", "minimal", "--shuffles", 3]
    rows = answers("compare", *command, "--jobs", 1)
    runs = [(row["index"], row["shuffle"], row["status"]) for row in rows]
    assert runs == [(index, shuffle, "solved") for index in (1, 2) for shuffle in (1, 2, 3)]
    figures = [row["conflicts"] for row in rows]
    assert len(set(figures[:3])) == 3
    assert (
        conflicts(*command, "--jobs", 2, "--seed", 0) == figures != conflicts(*command, "--seed", 1)
    )
    assert answers("compare", SMALL)[0]["shuffle"] is None


def test_extended_is_clearly_ahead_of_minimal_on_hard1():
    figures = conflicts(HARD, *BOTH, "--shuffles", 10)
    done = cli("compare", HARD, *BOTH, "--shuffles", 10)
    assert f" {min(figures[:10])} to {max(figures[:10])} " in done.stdout
    few, many = re.fullmatch(
        r"extended needs fewer conflicts than minimal: (\S+) against (\S+), about 1 in \d+\.",
        done.stdout.splitlines()[-1],
    ).groups()
    assert (float(few), float(many)) == (median(figures[10:]), round(median(figures[:10])))


def test_for_several_puzzles_the_figures_are_over_the_means():
    command = [PUZZLES / "medium1.txt", EASY, "--encoding", "minimal", "--shuffles", 3]
    figures = conflicts(*command)
    low, middle, high = sorted(map(mean, zip(figures[:3], figures[3:], strict=True)))
    assert f" {middle:g} {low:g} to {high:g} " in " ".join(cli("compare", *command).stdout.split())


def test_another_numbering_makes_no_difference():
    files = [saved(f"{n}.cnf", encode(HARD, numbering=n)) for n in ("digit", "decimal")]
    last = cli("compare", *files, "--shuffles", 10).stdout.splitlines()[-1]
    assert last == "decimal.cnf against digit.cnf: no clear difference in conflicts."


def row(figures, outcome="solved"):
    trial = Trial("", 1, None, outcome=outcome)
    return [trial._replace(shuffle=at, conflicts=x) for at, x in enumerate(figures, 1)]


@pytest.mark.parametrize(
    ("second", "sentence"),
    [
        (row([0] * 5), "b needs fewer conflicts than a: 0 against 22."),
        (row([33] * 5), "a needs fewer conflicts than b: 22 against 33, about 2 in 3."),
        (row([1, 1, 1, 1, 99]), "b against a: no clear difference in conflicts."),
        (row([1] * 5, "invalid"), "no verdict, because 5 runs of b ended as 'invalid'."),
        (row([1] * 4) + row([None], "out of time"), "1 run of b ended as 'out of time'."),
        (row([None] * 5), "the solver gave no number of conflicts for b."),
        (row([1] * 5) * 2, "they were not run on the same puzzles."),
    ],
)
def test_the_sentence(second, sentence):
    assert comparison({"a": row([20, 21, 22, 23, 24]), "b": second}).endswith(sentence)


def test_too_few_shuffles_give_no_verdict():
    assert "too few; it takes at least 5" in cli("compare", HARD, *BOTH, "--shuffles", 4).stdout


def test_a_time_out_is_not_hidden():
    stalls_once = fake_solver('mkdir once && exec sleep 60; exec minisat "$@"')
    options = ["--solver", stalls_once, "--timeout", 1, "--shuffles", 5]
    table = " ".join(cli("compare", SMALL, *BOTH, *options).stdout.split())
    assert "time-outs minimal 5 4 0 0 1 " in table
    assert "minimal 64 308 0* " in table


def test_the_plot_and_the_propagation_count_puzzles_and_not_runs():
    options = ["--encoding=extended", "--shuffles=3", "--propagation", "--plot=p.svg"]
    done = cli("compare", SMALL, SMALL, *options)
    assert done.stdout.splitlines()[-1].split() == ["extended", "2", "2", "2"]
    assert "extended (2)" in ElementTree.parse("p.svg").getroot().itertext()


def test_the_tip_comes_only_on_a_terminal_and_without_shuffles():
    assert cli("compare", SMALL).stderr == ""
    assert "--shuffles" not in on_terminal("compare", SMALL, "--shuffles", 1)[1]
