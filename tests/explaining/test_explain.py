"""Test unit propagation, the command `explain`, and the rows that `compare` gives for a puzzle."""

import re
from random import Random

import pytest
from support import (
    CLASHING,
    EASY,
    ENCODINGS,
    PUZZLES,
    SOLVED,
    UNSOLVABLE,
    answers,
    clauses_in,
    cli,
    digits,
    fake_solver,
    flat,
    on_terminal,
    random_solution,
)

from sudoku_dimacs import encode, read_puzzles, solve
from sudoku_dimacs.sat.propagation import Trail


def slow_propagation(clauses):
    """Return the literals that unit propagation makes true, or None if it meets a conflict.

    This is the plain definition, against which the product's faster code is tested.
    """
    true = set()
    while True:
        rests = [{x for x in clause if -x not in true} for clause in clauses]
        if set() in rests:
            return None
        new = [x for rest in rests if len(rest) == 1 for x in rest - true]
        if not new:
            return true
        true.add(new[0])


@pytest.mark.parametrize("seed", range(100))
def test_propagation_on_random_formulas(seed):
    random = Random(seed)
    sets = (random.sample(range(1, 11), random.choice([1, 2, 2, 2, 3, 3])) for _ in range(14))
    clauses = [[x * random.choice([-1, 1]) for x in each] for each in sets]
    trail = Trail(clauses)
    conflict, forced = trail.propagate(), trail.reason
    assert (None if conflict else set(forced)) == slow_propagation(clauses)
    for position, (literal, number) in enumerate(forced.items()):
        before = list(forced)[:position]
        assert [x for x in clauses[number - 1] if -x not in before] == [literal]


@pytest.mark.parametrize("encoding", ["extended", "reduced"])
def test_each_step_names_its_clause_in_encodes_output(encoding):
    [explanation] = answers("explain", EASY, "--encoding", encoding)
    text = encode(next(read_puzzles(EASY)), encoding=encoding, annotate=True)
    comments, grid = re.findall(r"^c (.*)\n-?\d", text, re.MULTILINE), digits(EASY)
    for step in explanation["steps"]:
        logic, words = comments[step["clause"] - 1].split(": ")
        assert f"{step['cell']}={step['digit']}" in logic.split(" or ")
        assert step["reason"].startswith("naked" if "some digit" in words else "hidden")
        row, column = map(int, re.findall(r"\d", step["cell"]))
        grid[row * 9 + column - 10] += step["digit"]
    assert (explanation["outcome"], explanation["conflicting_givens"], grid) == (
        "solved",
        [],
        digits(SOLVED),
    )


def test_it_shows_where_search_begins():
    done = cli("explain", PUZZLES / "hard1.txt")
    assert done.returncode == 0
    assert "Search must begin" in done.stdout
    assert answers("explain", EASY, "--encoding", "compact")[0]["outcome"] == "stuck"


def test_a_search_that_gives_up_is_followed_by_the_solvers_verdict():
    told = cli("explain", PUZZLES / "hard1.txt", "--conflicts", 2).stdout
    assert "It had not finished after 2 conflicts" in told
    assert told.endswith("The puzzle has a solution, which minisat finds in a separate run.\n")
    assert "separate run" not in cli("explain", PUZZLES / "hard1.txt", "--search").stdout


def test_a_full_grid_that_breaks_a_rule_is_not_where_search_begins():
    latin_square = "123.234134124123"
    told = cli("explain", latin_square, "--without", "boxes").stdout
    assert "Propagation fills the grid, but that grid breaks a rule." in told


@pytest.mark.parametrize(
    ("options", "edit", "changes"),
    [
        ("", ("", ""), ""),
        ("", ("-1 -17 0", "-17 -1 0"), ""),
        ("--without rows --without given", ("", ""), " (without rows and the family given)"),
        ("--without boxes --add r1c1=2", ("", ""), " (without boxes; 1 clause added)"),
        ("", ("\n37 0", ""), " (1 clause of the family given missing)"),
        (
            "",
            ("-1 -17 0", "-1 -18 0"),
            " (1 clause of the family cell-at-most-one missing; 1 clause added)",
        ),
    ],
)
def test_the_title_says_how_a_formula_differs_from_its_encoding(options, edit, changes):
    text = cli("encode", PUZZLES / "4x4.txt", *options.split()).stdout.replace(*edit)
    assert f"on the extended encoding{changes} fills" in cli("explain", stdin=text).stdout


@pytest.mark.parametrize("source", [CLASHING, UNSOLVABLE, PUZZLES / "unsolvable.txt"], ids=range(3))
def test_each_conflicting_given_is_needed_for_the_conflict(source):
    [explanation], [puzzle] = answers("explain", source), read_puzzles(source)
    cells = {puzzle.board.cell_named(given[:4]) for given in explanation["conflicting_givens"]}
    assert (explanation["outcome"], explanation["status"]) == ("conflict", "unsolvable")
    assert solve(puzzle.only_givens_in(cells)).status == "unsolvable"
    assert {solve(puzzle.only_givens_in(cells - {cell})).status for cell in cells} == {"solved"}


def test_a_grid_too_large_for_finding_the_conflict_still_gets_its_verdict():
    grid = random_solution(Random(1), (12, 12))
    moved = grid[0]
    grid = [0 if digit == moved else digit for digit in grid]
    grid[145] = moved  # into r2c2, so that nothing is left for r1c1
    done = cli("explain", stdin=" ".join(map(str, grid)))
    assert done.returncode == 0
    assert "too large" in done.stdout


def test_conflicting_givens_are_highlighted():
    status, screen = on_terminal("explain", CLASHING[:-1] + "1")
    assert (status, re.findall(r"\x1b\[1;7;31m(\d)", screen)) == (0, ["5", "5"])


def test_compare_has_a_row_for_each_encoding():
    rows, [puzzle] = answers("compare", PUZZLES / "hard1.txt"), read_puzzles(PUZZLES / "hard1.txt")
    assert [(row["encoding"], row["status"]) for row in rows] == [(e, "solved") for e in ENCODINGS]
    for row in rows:
        clauses = clauses_in(encode(puzzle, encoding=row["encoding"]))
        assert (row["variables"], row["clauses"]) == (max(flat(clauses)), len(clauses))
    assert rows[0]["conflicts"] > 10 * rows[3]["conflicts"] > 0


def test_compare_makes_a_row_of_a_time_out():
    stalls_once = fake_solver('mkdir once && exec sleep 60; exec minisat "$@"')
    status, screen = on_terminal("compare", EASY, "--solver", stalls_once, "--timeout", 1)
    lines = re.sub(r"\x1b\[[\d;]*m", "", screen).splitlines()
    assert (status, len(lines)) == (0, 9)
    assert re.fullmatch(r"compact .* >1.000 +█+ out of time *", lines[2])


def test_compare_shows_a_formula_that_lacks_a_family_going_wrong():
    rows = answers("compare", EASY, "--without", "group-at-least-one")
    assert [row["status"] for row in rows] == ["invalid", *["solved"] * 5]


def test_triads_find_locked_candidates():
    """Box 1 has room for a 9 only in row 1, so the rest of that row has none."""
    puzzle = "." * 9 + "123......" + "456......" + "." * 54
    told = cli("explain", puzzle, "--encoding", "triad").stdout
    assert (
        "locked candidates: row1&box1=9 is the last place left in box 1, which rules out r1c4=9"
        in told
    )
    whys = [
        answers("explain", puzzle, "--why", "r1c4=9", "--encoding", e)
        for e in ("extended", "triad")
    ]
    assert [bool(explanation["why"]) for [explanation] in whys] == [False, True]


@pytest.mark.parametrize("encoding", ["extended", "reduced"])
def test_guesses_are_made_first_and_one_with_a_value_already_gets_a_note(encoding):
    asked = ["r1c1=6", "r1c3=4", "r1c2=6", "r1c2=4", "r9c8=6"]
    options = [word for guess in asked for word in ("--guess", guess)]
    done = cli("explain", PUZZLES / "hard1.txt", "--encoding", encoding, *options)
    assert re.findall(r"^guess +(\S+)", done.stdout, re.MULTILINE)[:2] == ["r1c1=6", "r9c8=6"]
    notes = [line.partition(" is not guessed") for line in done.stderr.splitlines()]
    assert [name for name, _, _ in notes] == [f"note: {guess}" for guess in asked[1:4]]
    assert [re.search("true|false", reason)[0] for *_, reason in notes] == [
        "true",
        "false",
        "false",
    ]
    assert cli("explain", EASY, "--guess", "r1c10=1").returncode == 2


@pytest.mark.parametrize("encoding", ["extended", "reduced", "triad"])
def test_a_hint_shows_only_the_first_steps(encoding):
    command = ["explain", PUZZLES / "easy1.txt", "--encoding", encoding]
    [whole], [first] = answers(*command), answers(*command, "--steps", 2)
    assert first["steps"] == whole["steps"][:2]
    told = cli(*command, "--steps", 2).stdout
    assert len(re.findall(r"(?m)^ +\d+  r\dc\d=\d", told)) == 2
    assert told.partition("left out.")[2].count(".") == len(whole["steps"]) - 2
    assert "solution" not in told


def test_a_hint_where_propagation_has_little_to_give():
    told = cli("explain", PUZZLES / "hard1.txt", "--steps", 80).stdout
    assert "Search must begin here" in told
    assert "cannot all be right" in cli("explain", PUZZLES / "wrong-given.txt", "--steps", 1).stdout
    for other in ("--search", "--why=r1c1", "--guess=r1c1=5", "--steps=0"):
        assert cli("explain", PUZZLES / "hard1.txt", "--steps", 1, other).returncode == 2


@pytest.mark.parametrize("encoding", ["extended", "reduced"])
def test_why_needs_no_digit(encoding):
    def told(name, question):
        return cli("explain", PUZZLES / name, "--encoding", encoding, "--why", question)

    assert told("4x4.txt", "R1C1").stdout == told("4x4.txt", "r1c1=2").stdout != ""
    assert told("4x4.txt", "r2c1").stdout.startswith("r2c1=3 is true")
    assert "It leaves 5, 6, 7 and 9 for that cell" in told("hard1.txt", "r1c1").stdout
    assert "'r5c5' is not a cell" in told("4x4.txt", "r5c5").stderr
