"""The model of a search, against the real solver and against slow, plain propagation."""

import re
import shutil
from random import Random

import pytest
from support import (
    AMOS,
    EASY,
    PUZZLES,
    SOLVED,
    answers,
    clauses_in,
    cli,
    closure,
    dimacs,
    fake_solver,
    minisat,
    on_terminal,
    saved,
)

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.sat.search import search

HARD = PUZZLES / "hard1.txt"


def check_learning(clauses, conflicts):
    for conflict in conflicts:
        learned, decisions, level = conflict["learned"], conflict["decisions"], conflict["level"]
        assert closure(clauses, [-x for x in learned]) is None
        if learned:  # just one literal is new at the last level, and the jump goes as far as it can
            assert -learned[0] not in closure(clauses, decisions[:-1])
            assert {-x for x in learned[1:]} <= closure(clauses, decisions[:level])
            assert not level or -learned[1] not in closure(clauses, decisions[: level - 1])
        clauses = [*clauses, learned]


@pytest.mark.parametrize("seed", range(60))
def test_on_random_formulas(seed):
    random = Random(seed)
    signed = [x for x in range(-20, 21) if x]
    clauses = [random.choices(signed, k=3) for _ in range(95)]
    found = search(clauses, [[1, 2, 3], [4, 5]], 1000)
    assert (
        found.outcome == {10: "solved", 20: "unsolvable"}[minisat(saved("f", dimacs(clauses)), "o")]
    )
    check_learning(clauses, [conflict._asdict() for conflict in found.conflicts])
    if found.outcome == "solved":
        assert all(any((abs(x) in found.true) == (x > 0) for x in clause) for clause in clauses)
    else:
        assert found.conflicts[-1].learned == []


def test_every_clause_learned_for_hard1_follows_from_those_before_it():
    [explanation] = answers("explain", HARD, "--search", "--encoding", "reduced")
    assert (explanation["search"]["outcome"], explanation["unique"]) == ("solved", True)
    assert len(explanation["search"]["conflicts"]) > 5
    clauses = clauses_in(encode(next(read_puzzles(HARD)), encoding="reduced"))
    check_learning(clauses, explanation["search"]["conflicts"])


@pytest.mark.parametrize("amo", AMOS)
def test_it_is_told_in_words_beside_the_solvers_own_counts(amo):
    told = cli("explain", HARD, "--search", "--amo", amo).stdout
    assert re.search(r"\nguess +r\dc\d=\d at level 1", told)
    assert re.search(r"\nconflict +1: clause \d+ is false .*\nlearn .*\njump +back from", told)
    by_hand = cli("run", stdin=cli("encode", HARD, "--amo", amo).stdout).stderr
    counts = re.search(r"(\d+ conflicts), (\d+ decisions)", by_hand)
    assert f"minisat itself says SAT, after {counts[1]} and {counts[2]}." in told
    assert "imitates minisat" in told


def test_an_unsolvable_puzzle_ends_on_the_empty_clause():
    [puzzle] = read_puzzles(HARD)
    wrong = "3" + "".join(map(str, puzzle.givens[1:]))
    for source in (wrong, PUZZLES / "unsolvable.txt"):
        found = answers("explain", source, "--search")[0]["search"]
        assert (found["outcome"], found["conflicts"][-1]["learned"]) == ("unsolvable", [])
    assert ": the empty clause" in cli("explain", wrong, "--search").stdout


def test_it_stops_at_the_limit_and_says_so():
    options = [HARD, "--search", "--encoding", "compact", "--conflicts", 7]
    found = answers("explain", *options)[0]["search"]
    assert (found["outcome"], len(found["conflicts"])) == ("stopped", 7)
    assert "stopped after 7 conflicts" in cli("explain", *options).stdout


def test_a_disagreement_is_an_error():
    lies = fake_solver(
        f'[ "$1" = -no-pre ] && exec {shutil.which("minisat")} "$@"; echo UNSAT >"$out"; exit 20',
        "minisat",
    )
    done = cli("explain", EASY, "--search", "--solver", lies)
    assert done.returncode == 3
    assert "says UNSAT, but our search" in done.stderr


@pytest.mark.parametrize(("digit", "sign"), [(int(SOLVED[80]), 1), (1, -1)])
def test_why_has_just_the_steps_that_are_needed(digit, sign):
    steps = answers("explain", EASY, "--why", f"r9c9={digit}")[0]["why"]
    clauses, true, needed = clauses_in(encode(next(read_puzzles(EASY)))), set(), set()
    for step in steps:
        others = {-x for x in clauses[step["clause"] - 1]} - {-step["literal"]}
        assert others <= true and step["literal"] in clauses[step["clause"] - 1]
        true.add(step["literal"])
        needed |= others
    assert true - needed == {steps[-1]["literal"]} == {sign * 81 * digit}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ([EASY, "--why", "r1c2=8"], "r1c2=8 is false, by 2 steps"),
        ([EASY, "--why", "r1c2=8", "--encoding", "reduced"], "false by the given r1c1=8"),
        ([HARD, "--why", "r1c1=6"], "does not settle r1c1=6"),
        ([PUZZLES / "several.txt"], "has several solutions"),
        ([EASY, "--why", "row 1"], "is not a cell from r1c1 to r9c9"),
    ],
)
def test_what_it_says(options, said):
    done = cli("explain", *options)
    assert said in done.stdout + done.stderr


@pytest.mark.parametrize(
    "options", [["explain", HARD, "--search"], ["solve", "--solver", "no-minisat", EASY]]
)
def test_a_terminal_never_has_to_break_a_word(options):
    _, screen = on_terminal(*options)
    assert 70 < max(map(len, re.sub(r"\x1b\[[\d;]*m", "", screen).splitlines())) <= 80


def test_a_formula_that_only_search_can_refute_is_not_said_to_be_solved():
    text = encode(next(read_puzzles(HARD)), encoding="minimal") + "-406 0\n"
    told = cli("explain", stdin=text).stdout
    assert "The formula has no model (1 clause was added to it), but" in told
    assert "finds a solution" not in told
