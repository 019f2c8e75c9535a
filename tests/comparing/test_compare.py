"""`compare` reports the figures that MiniSat itself prints, and goes on after a run that fails."""

import csv
import os
import re
import subprocess
from statistics import mean, median
from xml.etree import ElementTree

import pytest
from support import (
    EASY,
    PUZZLES,
    SMALL,
    answers,
    clauses_in,
    cli,
    dimacs,
    fake_solver,
    on_terminal,
    saved,
)

from sudoku_dimacs import encode, read_puzzles

HARD = [PUZZLES / name for name in ("easy1.txt", "hard1.txt", "hard2.txt")]


def minisats_counts(path, **options):
    """Encode the puzzle, run MiniSat directly, and return the counts that it prints."""
    cnf = saved("p.cnf", encode(next(read_puzzles(path)), **options))
    log = subprocess.run(["minisat", cnf], capture_output=True, text=True).stdout
    return {
        key: int(count)
        for key, count in re.findall(r"(?m)^(conflicts|decisions|propagations) +: (\d+)", log)
    }


def test_every_combination_gets_a_record_that_agrees_with_minisat():
    options = [
        "--encoding",
        "minimal",
        "--encoding",
        "triad",
        "--amo",
        "pairwise",
        "--amo",
        "binary",
    ]
    rows = answers("compare", *HARD, *options)
    assert len({(row["index"], row["encoding"], row["amo"]) for row in rows}) == len(rows) == 12
    for row in rows:
        counts = minisats_counts(HARD[row["index"] - 1], encoding=row["encoding"], amo=row["amo"])
        assert (len(counts), row["status"]) == (3, "solved")
        assert counts.items() <= row.items()


def test_the_table_has_the_mean_the_median_and_the_worst():
    counts = [minisats_counts(path)["conflicts"] for path in HARD]
    table = " ".join(cli("compare", *HARD, "--encoding", "extended").stdout.split())
    assert f"extended {mean(counts):.1f} {median(counts):.1f} {max(counts)} #2 decisions" in table


def test_a_time_out_is_counted_and_kept_out_of_the_mean():
    stalls_once = fake_solver('mkdir once && exec sleep 60; exec minisat "$@"')
    options = ["--encoding", "extended", "--solver", stalls_once, "--timeout", 1, "--jobs", 1]
    table = " ".join(cli("compare", *HARD[:2], *options).stdout.split())
    assert "time-outs extended 2 1 0 0 1 conflicts" in table
    assert "extended 83.0* 83.0* out of time #1" in table


def test_formulas_are_measured_as_they_are_and_their_models_checked():
    [puzzle] = read_puzzles(EASY)
    os.mkdir("mine")
    saved("mine/a.cnf", dimacs(clauses_in(encode(puzzle, numbering="decimal"))))
    saved("mine/b.cnf", dimacs(clauses_in(encode(puzzle, without=["boxes"]))))
    ours = saved("c.cnf", encode(puzzle, encoding="minimal"))
    rows = [(r["name"], r["encoding"], r["status"]) for r in answers("compare", "mine", ours)]
    assert rows == [
        ("mine/a.cnf", None, "solved"),
        ("mine/b.cnf", None, "invalid"),
        ("c.cnf", "minimal", "solved"),
    ]
    assert re.search(r"mine/ +2 +1 +0 +1 +0\nc.cnf +1 +1", cli("compare", "mine", ours).stdout)


def test_a_bad_entry_keeps_its_place():
    done = cli("compare", "--encoding", "reduced", "--format", "csv", stdin=f"{EASY[1:]}\n{EASY}")
    rows = list(csv.DictReader(done.stdout.splitlines()))
    assert (done.returncode, [row["status"] for row in rows]) == (2, ["invalid", "solved"])


def test_titles_and_file_names_stay_text():
    done = cli("compare", "--format", "csv", stdin=f'=SUM(A:A), "now";@me and you\n{SMALL}')
    name = next(csv.DictReader(done.stdout.splitlines()))["name"]
    assert name == "'=SUM(A:A), \"now\";'@me and you"
    cnf = saved("<b>&\x1b.cnf", encode(next(read_puzzles(SMALL))))
    assert cli("compare", cnf, *HARD, "--encoding", "reduced", "--plot", "p.svg").returncode == 0
    plot = ElementTree.parse("p.svg").getroot()
    assert {r"<b>&\x1b.cnf (1)", "reduced (3)"} <= set(plot.itertext())
    points = [line.get("points").split() for line in plot.findall("{*}polyline")]
    heights = [float(point.split(",")[1]) for point in points[2]]
    assert (len(heights), heights) == (3, sorted(heights, reverse=True))


def test_options_that_would_do_nothing_or_the_wrong_thing_are_refused():
    cnf = saved("p.cnf", encode(next(read_puzzles(SMALL))))
    assert "formulas already" in cli("compare", cnf, "--encoding", "minimal").stderr
    assert "end its name in .svg" in cli("compare", cnf, "--plot", "p.png").stderr


def test_a_row_is_one_line_on_a_terminal():
    _, screen = on_terminal("compare", EASY, "--amo", "sequential", "--amo", "commander")
    *table, tip = screen.splitlines()
    assert (len(table), "--shuffles" in tip) == (2 + 12, True)


@pytest.mark.parametrize("name", ["b.cnf", "b.cnf.gz", "b.DIMACS"])
@pytest.mark.parametrize("content", ["", "Segmentation fault\n"])
def test_a_broken_formula_in_a_folder_is_one_row_and_no_puzzle(name, content):
    os.mkdir("mine")
    saved("mine/a.cnf", cli("encode", SMALL).stdout), saved(f"mine/{name}", content)
    rows = answers("compare", "mine")
    assert [(row["encoding"], row["status"]) for row in rows] == [
        ("extended", "solved"),
        (None, "invalid"),
    ]


def test_a_plot_by_conflicts_has_a_place_for_0():
    cli("compare", EASY, HARD[1], "--encoding", "extended", "--plot", "p.svg", "--by", "conflicts")
    plot = ElementTree.parse("p.svg").getroot()
    ticks = {
        text.text: float(text.get("y")) - 4 for text in plot.findall("{*}text[@text-anchor='end']")
    }
    easy, hard = (
        float(point.split(",")[1]) for point in plot.find("{*}polyline").get("points").split()
    )
    assert easy == ticks["0"]
    assert ticks["100"] < hard < ticks["50"]  # 83 conflicts
    assert "add --plot" in cli("compare", EASY, "--by", "conflicts").stderr


@pytest.mark.parametrize("puzzles", [1, 2])
def test_a_solver_that_crashes_is_a_row_and_the_others_go_on(puzzles):
    options = ["--encoding=minimal", "--solver", fake_solver("kill -SEGV $$"), "--solver=minisat"]
    done = cli("compare", *[SMALL] * puzzles, *options)
    assert (done.returncode, "out of time" in done.stdout) == (3, False)
    assert "failed" in done.stdout
    assert "no verdict on #1" in done.stderr
    crashed, solved = answers("compare", SMALL, *options)
    assert (crashed["status"], solved["status"]) == ("unknown", "solved")
    assert "Segmentation fault" in crashed["message"]


def test_a_variable_that_is_in_no_clause_may_have_any_value_in_the_model():
    """r1c1=1 is ruled out by a given, so the encoder leaves it out. The solver makes it true."""
    clauses = clauses_in(cli("encode", "2" + SMALL[1:], "--numbering", "cell").stdout)
    without = [[x for x in clause if x != 1] for clause in clauses if -1 not in clause]
    solver = fake_solver('minisat "$cnf" r >&2; sed "s/^-1 /1 /" r > "$out"', "generous")
    [row] = answers("compare", saved("f.cnf", dimacs(without)), "--solver", solver)
    assert row["status"] == "solved"
