"""Test that what the page of `report` says about a formula and its search is true."""

import re

import pytest
from support import EASY, PUZZLES, SOLVED, answers, clauses_in, cli, fake_solver, saved

pytestmark = pytest.mark.slow

HARD = PUZZLES / "hard1.txt"


def first_and_last(page):
    """Return the narration of the first stage and that of the last."""
    first = page.inner_text("#narration")
    page.click("#last")
    return first, page.inner_text("#narration")


def test_a_search_that_gives_up_does_not_claim_the_solvers_grid(report):
    first, last = first_and_last(report(PUZZLES / "arrow.json", "--conflicts", 20))
    assert "gives up at its limit of 20 conflicts" in first
    assert last.startswith("The search gave up")
    assert "This grid is minisat's." in last
    assert "had not finished after 20 conflicts" in last
    assert "Search filled" not in last


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([PUZZLES / "wrong-given.txt"], "this verdict is minisat's"),
        ([HARD, "--encoding", "minimal", "--without", "boxes"], "this model is minisat's"),
    ],
)
def test_any_other_answer_after_giving_up_is_the_solvers_too(report, arguments, words):
    _, last = first_and_last(report(*arguments, "--conflicts", 1))
    assert words in last
    assert "stopped after 1 conflict" in last


def test_a_solver_that_runs_out_of_time_on_the_formula_has_its_grid_from_another_run(report):
    # Of the formulas that the solver gets, only the one on the page has 729 variables.
    stalls = fake_solver('grep -qs "^p cnf 729" "$cnf" && exec sleep 60; exec minisat "$@"')
    _, last = first_and_last(report(HARD, "--conflicts", 1, "--solver", stalls, "--timeout", 2))
    assert "has no verdict" in last
    assert "from a separate run on the puzzle" in last


def test_a_search_that_is_cut_off_has_the_same_counts_at_both_ends(report):
    options = [PUZZLES / "arrow.json", "--conflicts", 5000]
    page, [explanation] = report(*options), answers("explain", *options)
    first, last = first_and_last(page)
    total = len(explanation["search"]["conflicts"])
    assert f"meets {total:,} conflicts" in first
    assert f"After {total:,} conflicts" in last
    page.click("#earlier")
    number = int(re.match(r"Conflict (\d+)", page.inner_text("#narration h2"))[1])
    assert f"up to conflict {number:,}." in first
    assert f"up to conflict {number:,}." in last


def test_a_conflict_before_any_guess_is_not_called_search(report):
    first, last = first_and_last(report(PUZZLES / "unsolvable.txt"))
    assert "before any guess" in first
    assert "search" not in first + last


def test_a_wrong_model_does_not_hide_that_the_puzzle_has_no_solution(report):
    _, last = first_and_last(report(PUZZLES / "wrong-given.txt", "--without", "boxes"))
    assert "the puzzle has no solution" in last


def test_only_the_givens_that_the_formula_states_are_counted(report):
    assert "From 0 givens" in report(EASY, "--without", "given").inner_text("#narration")
    one_less = re.sub(r"(?m)^\d+ 0\n", "", cli("encode", HARD).stdout, count=1)
    assert "From 23 givens" in report(saved("p.cnf", one_less)).inner_text("#narration")


def test_the_solution_of_a_formula_with_no_model_is_not_explained_by_that_formula(report):
    page = report(saved("p.cnf", cli("encode", EASY, "--add", "not r1c2=7").stdout))
    assert "minisat found in a separate run" in first_and_last(page)[1]
    page.click("#r1c2")
    page.keyboard.press("7")
    assert not page.locator("#explorer .literal.false, #why").count()


def test_a_right_formula_that_simplifies_the_givens_away_ends_on_the_solution(report):
    clauses = clauses_in(cli("encode", HARD).stdout)
    true = {clause[0] for clause in clauses if len(clause) == 1}
    true |= {x for c in clauses if len(c) == 2 for x, other in (c, c[::-1]) if -other in true}
    rest = [[x for x in clause if -x not in true] for clause in clauses if true.isdisjoint(clause)]
    lines = [f"p cnf 729 {len(rest)}", *(" ".join(map(str, [*clause, 0])) for clause in rest)]
    options = [saved("p.cnf", "\n".join(lines)), "--puzzle", HARD]
    first, last = first_and_last(report(*options))
    assert "From 24 givens" in first
    assert last.startswith("The solver's solution")
    done = cli("explain", *options, "--guess", "r1c1=4")
    assert "the search has a model." in done.stdout
    assert "r1c1=4 is false by the given r1c3=4. Its variable is in no clause." in done.stderr


def test_the_heading_says_what_was_left_out(report):
    summary = report(PUZZLES / "4x4.txt", "--without", "boxes").inner_text("#summary")
    assert summary.endswith("extended encoding (without boxes); the formula has several models")


@pytest.mark.parametrize(
    ("arguments", "is_struck_out"),
    [
        ([EASY], True),
        ([EASY, "--encoding", "reduced"], True),
        ([EASY, "--encoding", "compact"], False),
        (["." * 16], False),
        ([SOLVED], False),
        ([PUZZLES / "16x16.txt", "--encoding", "reduced"], False),
    ],
)
def test_the_hint_speaks_of_struck_out_digits_only_if_some_show(report, arguments, is_struck_out):
    page = report(*arguments)
    assert bool(page.locator(".mark.out:visible").count()) == is_struck_out
    assert ("struck-out" in page.inner_text("#narration")) == is_struck_out


def test_under_reduced_the_given_that_decides_a_candidate_is_named(report):
    page = report(HARD, "--encoding", "reduced")
    for cell, key, words in [
        ("#r1c1", "4", "r1c1=4 is false by the given r1c3=4"),
        ("#r1c1", "1", "r1c1=1 is false by the given r6c1=1"),
        ("#r1c3", "5", "r1c3=5 is false by the given r1c3=4"),
        ("#r1c3", "4", "r1c3=4 is true by the given r1c3=4"),
        ("#r1c3", "Enter", "decided by the given r1c3=4"),
    ]:
        page.press(cell, key)
        assert words in page.inner_text("#explorer")


@pytest.mark.parametrize(
    ("arguments", "groups"),
    [
        (["4x4.txt"], "a row, a column or a box."),
        (["4x4.txt", "--without", "boxes"], "a row or a column."),
        (["4x4.txt", "--without", "row2"], "a row, a column or a box, except row 2."),
        (["jigsaw.json"], "a row, a column or a region."),
    ],
)
def test_a_group_is_what_has_clauses(report, arguments, groups):
    page = report(PUZZLES / arguments[0], *arguments[1:])
    assert page.inner_text("#explorer").endswith(f"A group G is {groups}")


def test_a_cell_shows_all_of_its_true_digits(report):
    page = report(PUZZLES / "4x4.txt", "--add", "r2c1=4")
    assert "it fills 0 cells" in page.inner_text("#narration")
    page.click("#later")
    assert page.inner_text("#r2c1 .digit") == "3 4"


def test_a_guess_in_a_full_grid_has_its_true_reason(report):
    page = report(PUZZLES / "guess.txt", "--encoding", "compact", "--without", "cell-at-most-one")
    reasons = set()
    for _ in range(int(page.get_attribute("#slider", "max"))):
        was_full = not page.locator(".digit:empty").count()
        page.keyboard.press("n")
        if (narration := page.inner_text("#narration")).startswith("Guess"):
            reasons.add((was_full, "digits left" in narration))
    assert reasons == {(False, True), (True, False)}
