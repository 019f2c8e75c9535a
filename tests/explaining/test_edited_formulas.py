"""What `solve`, `count` and `explain` say of a randomly edited 4x4 is what brute force finds."""

import re
from itertools import islice
from random import Random

import pytest
from support import ENCODINGS, answers, blanked, clauses_in, cli, flat, is_solution
from support.models import models
from support.variant_rules import GRIDS

from sudoku_dimacs import encode

LIMIT = 12
FAMILIES = [f"{what}-at-{bound}-one" for what in ("cell", "group") for bound in ("least", "most")]
GROUPS = ["given", "rows", "boxes", "columns", "row2", "box4"]
SHAPES = ["{}", "not {}", "not {}", "{} or {}", "{} -> {}", "{} <-> not {}", "not ({} and {})"]


def random_edit(random):
    """A puzzle, and options that leave something out of its formula and add something to it."""
    givens = blanked(random, random.choice(GRIDS), random.choice([0, 0.3, 0.6, 0.7]))
    if random.random() < 0.15:
        givens[random.randrange(16)] = random.randint(1, 4)
    encoding = random.choice(ENCODINGS)
    names = FAMILIES if encoding == "reduced" else FAMILIES + GROUPS

    def literal():
        return "r{}c{}={}".format(*random.choices(range(1, 5), k=3))

    add = [
        shape.format(literal(), literal())
        for shape in random.choices(SHAPES, k=random.randrange(3))
    ]
    without = random.sample(names, random.randrange(0 if add else 1, 4))
    return givens, {"encoding": encoding, "without": without, "add": add}


def grids_by_brute_force(text, givens):
    """The digits of each cell, for each model."""
    listed = re.findall(r"r(\d)c(\d)=(\d)", " ".join(re.findall("c variables: .*", text)))
    places = [(4 * int(r) + int(c) - 5, int(d)) for r, c, d in listed]
    built_in = set(enumerate(givens)) if "encoding: reduced" in text else set()
    places = places if built_in else [(cell, d) for d in range(1, 5) for cell in range(16)]
    for model in islice(models(clauses_in(text), len(places)), LIMIT):
        true = {places[x - 1] for x in model} | built_in
        yield [[d for d in range(1, 5) if (cell, d) in true] for cell in range(16)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_every_verdict_is_about_the_formula_at_hand(seed):
    givens, edit = random_edit(Random(seed))
    puzzle = "".join(map(str, givens))
    text = encode(puzzle, **edit)
    options = [f"--{key}={each}" for key in ("without", "add") for each in edit[key]]
    options += [puzzle, "--encoding", edit["encoding"]]
    grids = list(grids_by_brute_force(text, givens))
    are_all = len(grids) < LIMIT
    solutions = [
        flat(g) for g in grids if all(len(d) == 1 for d in g) and is_solution(flat(g), givens)
    ]
    is_solvable = any(is_solution(grid, givens) for grid in GRIDS)

    def said(*command):
        """The output, which must be the same for the puzzle with options as for the formula."""
        direct, piped = cli(*command, *options), cli(*command, stdin=text)
        assert (direct.returncode, direct.stdout) == (0, piped.stdout)
        assert "warning" not in piped.stderr
        return direct.stdout

    [counted], words = (
        answers("count", "--limit", LIMIT, stdin=text),
        said("count", "--limit", LIMIT),
    )
    assert (counted["count"], counted["exact"]) == (len(grids), are_all)
    assert (words == "unique\n") == (len(grids) == len(solutions) == 1)
    assert words != "no solution\n" or not is_solvable
    if are_all and len(solutions) < len(grids):
        assert words.endswith(f": {len(grids) - len(solutions)} with a broken rule\n")

    [solved] = answers("solve", stdin=text)
    status = solved["status"]
    assert (status == "unsolvable") == (not grids)
    assert not (solved["message"] or "").startswith("no solution") or not is_solvable
    if status == "solved":
        assert flat(solved["solution"]) in solutions or not are_all
        assert is_solution(flat(solved["solution"]), givens)
    elif status == "invalid":
        assert len(solutions) < len(grids) or not are_all

    [explained], prose = answers("explain", *options), said("explain")
    assert (explained["status"], explained["unique"]) == (
        status,
        len(grids) == 1 if grids else None,
    )
    assert explained["outcome"] != "solved" or solutions or not are_all
    assert ("finds a solution" in prose) == (status == "solved" != explained["outcome"])
    assert ("finds a model, but" in prose) == (status == "invalid")
    assert ("has several" in prose) == (len(grids) > 1)
    assert ("has no model" in prose) == (is_solvable and not grids)
    assert ("There is no solution" in prose) == (not is_solvable)


def test_a_cell_with_two_digits_is_filled_once():
    options = [
        "0" * 16,
        "--encoding=compact",
        "--without=cell-at-most-one",
        "--add=r1c1=1 -> r1c1=2",
    ]
    prose = cli("explain", *options, "--add", "r1c2=1 or false", "--add", "r1c2=1 -> r1c2=2").stdout
    assert "fills 1 cell." in prose
    assert "15 cells open. It has put several digits into r1c2." in prose
    assert "r1c1=1 at level 1\n" in cli("explain", *options, "--guess", "r1c1=1").stdout


def test_a_full_grid_is_no_model_while_a_clause_asks_for_more():
    options = ["--encoding=minimal", "--without=group-at-most-one", "--add=r1c1=1 or r1c1=3"]
    [explained] = answers("explain", "2134342143121243", *options)
    assert (explained["outcome"], explained["status"]) == ("stuck", "invalid")


def test_a_variable_in_no_clause_of_our_own_file_is_free():
    without = ["group-at-most-one", "cell-at-least-one"]
    text = encode("2134342143121243", encoding="minimal", without=without)
    assert cli("count", stdin=text).stdout.startswith("at least 100 models")
    assert answers("check", stdin=text)[0]["status"] == "wrong"


def test_only_a_lone_0_that_we_did_not_write_gets_a_warning():
    assert cli("count", stdin=encode("0" * 16, add="false")).stderr == ""
    assert cli("run", stdin=encode("11" + "0" * 14, encoding="reduced")).stderr.count("lone") == 0
    assert "a lone 0" in cli("count", stdin=encode("0" * 16) + "0\n").stderr


def test_a_search_that_stops_early_does_not_hide_the_solvers_broken_grid():
    options = ["--encoding=compact", "--without=row1", "--without=row2", "--conflicts=1"]
    assert (
        "finds a model, but the grid breaks" in cli("explain", "....3..1.....24.", *options).stdout
    )
