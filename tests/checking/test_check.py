"""`check` gives the verdict that listing all models gives, and tells a student the cause."""

import os
import re
from itertools import combinations, islice
from random import Random

import pytest
from support import (
    AMOS,
    EASY,
    PUZZLES,
    SMALL,
    SOLVED,
    TEXTBOOK,
    answers,
    blanked,
    clauses_in,
    cli,
    digits,
    dimacs,
    fake_solver,
    flat,
    is_solution,
    random_solution,
    saved,
)
from support.models import models
from support.variant_rules import GRIDS

from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.checking import other_rules
from sudoku_dimacs.checking.case import Case
from sudoku_dimacs.checking.coverage import Coverage
from sudoku_dimacs.checking.judge import check
from sudoku_dimacs.checking.too_weak import accepted_non_solution
from sudoku_dimacs.errors import OutOfTime
from sudoku_dimacs.inference.instance import read_instance
from sudoku_dimacs.sat.dimacs import read_cnf
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.text import Source

[PUZZLE], [EMPTY], [TINY] = (read_puzzles(text) for text in (EASY, "." * 81, SMALL))
CELLS = range(1, 65)


def checked(formula, puzzle=None, numbering=None):
    text = formula if isinstance(formula, str) else dimacs(formula)
    return check(Source.of(text), find_solver().tuned(), puzzle, numbering)


def theirs(puzzle=PUZZLE, **options):
    """Return our clauses without our header, so that they pass for somebody else's formula."""
    return clauses_in(encode(puzzle, **{"numbering": "decimal"} | options))


def told(verdict):
    """Return the messages of all of the verdict's faults, one on each line."""
    return "\n".join(fault.message for fault in verdict.faults)


def solves(true, givens):
    """Return True if these true variables of a 4x4, numbered `cell`, are a solution."""
    places = sorted(divmod(x - 1, 4) for x in true if x in CELLS)
    one_each = [cell for cell, _ in places] == list(range(16))
    return one_each and is_solution([digit + 1 for _, digit in places], givens)


def with_a_random_bug(random, clauses):
    """Return the clauses with some dropped, or with one shortened, changed, merged or added."""
    at = random.choice([i for i, clause in enumerate(clauses) if len(clause) > 1])
    clause, rest = clauses[at], clauses[:at] + clauses[at + 1 :]
    return random.choice(
        [
            rest,
            clauses[:at] + clauses[at + 12 :],
            [*rest, clause[1:]],
            [*rest, [-clause[0], *clause[1:]]],
            [*rest, [*clause[1:], random.choice([-1, 1]) * random.choice(CELLS)]],
            [*rest[1:], clause + rest[0]],
            [*clauses, [-x for x in random.sample(CELLS, 2)]],
        ]
    )


@pytest.mark.slow
@pytest.mark.parametrize("amo", AMOS)
@pytest.mark.parametrize("seed", range(16))
def test_a_random_bug_gets_the_verdict_that_listing_all_models_gives(seed, amo):
    random = Random(f"{seed} {amo}")
    givens = random_solution(random, (2, 2))
    givens = givens[:2] + blanked(random, givens[2:], 0.9)
    [puzzle] = read_puzzles("".join(map(str, givens)))
    right = theirs(puzzle, encoding=random.choice(TEXTBOOK), amo=amo, numbering="cell")
    clauses, wanted = (
        with_a_random_bug(random, right),
        sum(is_solution(grid, givens) for grid in GRIDS),
    )
    found = [solves(model, givens) for model in islice(models(clauses, 64), wanted + 1)]
    verdict = checked(clauses, puzzle, "cell")
    assert verdict.status == ("correct" if found == [True] * wanted else "wrong")
    if verdict.status == "wrong":
        kind, true = verdict.counterexample
        units = [[x if x in true else -x] for x in CELLS]
        is_model = next(models(clauses + units, 64), None) is not None
        assert (is_model, solves(true, givens)) == (kind == "accepted", kind == "rejected")
        assert verdict.faults


@pytest.mark.slow
@pytest.mark.parametrize("amo", AMOS)
@pytest.mark.parametrize("encoding", TEXTBOOK)
def test_a_textbook_encoding_is_proved_and_named_without_any_givens(encoding, amo):
    blank = EMPTY if amo == "pairwise" else next(read_puzzles("." * 36))
    verdict = checked(theirs(blank, encoding=encoding, amo=amo))
    assert (verdict.status, verdict.faults) == ("correct", [])
    assert f"holds the {encoding} encoding" in verdict.message


def test_repeated_and_extra_clauses_are_counted():
    clauses = theirs(encoding="compact")
    verdict = checked([*clauses, *clauses[:7], [-111, -121], [111, -111]], PUZZLE)
    assert verdict.message.endswith("it has 7 repeated clauses and 2 extra clauses")


def edited(change, **options):
    """Return a right formula with `change` applied to each clause. None drops the clause."""
    return [new for clause in theirs(**options) if (new := change(clause)) is not None]


GIVENS = [clause[0] for clause in theirs() if len(clause) == 1]
BLOCKING = [-(100 * (c // 9) + 10 * (c % 9) + 110 + d) for c, d in enumerate(digits(SOLVED))]
# For each cause that check should name, a function that makes a formula with that mistake.
MISTAKES = {
    "no clause keeps a digit from standing twice in a box": lambda: theirs(
        EMPTY, encoding="minimal", without=["boxes"]
    ),
    "no clause puts each digit somewhere in a column": lambda: theirs(
        EMPTY, encoding="compact", without=["columns"]
    ),
    "no clause keeps a cell from being empty": lambda: theirs(
        encoding="efficient", without=["cell-at-least-one"]
    ),
    "line 2 joins 10 givens with 'or'; each needs its own 0": lambda: [GIVENS[:10], *theirs(EMPTY)],
    "243 clauses have 8 of a group's 9 cells": lambda: edited(
        lambda c: c[:8] if len(c) == 9 and c[1] - c[0] > 1 else c
    ),
    "line 2 forbids one solution, as a test of uniqueness does": lambda: [BLOCKING, *theirs()],
    "all about digit 9": lambda: edited(
        lambda c: None if len(c) == 2 and c[0] % 10 == 1 else c, encoding="minimal"
    ),
    "line 2 pairs a variable with itself": lambda: [[-123, -123], *theirs(EMPTY)],
    "line 2 keeps a digit from two cells that share no": lambda: [[-111, -551], *theirs(EMPTY)],
    "stands for no cell": lambda: edited(
        lambda c: [c[0] - 1, *c] if len(c) == 9 else c, encoding="minimal"
    ),
    "a lone 0, on line 2": lambda: [[], *theirs()],
    "with helpers that forbids too much": lambda: [[-111, 5000], [-111, -5000], *theirs(EMPTY)],
}


@pytest.mark.slow
@pytest.mark.parametrize("cause", MISTAKES)
def test_the_cause_is_named(cause):
    verdict = checked(MISTAKES[cause]())
    assert verdict.status == "wrong"
    assert cause in told(verdict)
    assert len(verdict.faults) <= 2


def test_a_unit_clause_on_a_helper_is_blamed_only_if_the_puzzle_is_stated():
    """Without the puzzle, that unit clause could be the formula's way to state a given."""
    formula = [[-111, 5000], [-5000], *theirs(EMPTY)]
    guessed, stated = checked(formula), checked(formula, EMPTY)
    assert guessed.status == "undecided"
    assert "we may have missed its givens" in guessed.message
    assert stated.status == "wrong"
    assert "with helpers that forbids too much" in told(stated)


def test_a_rule_that_only_the_givens_make_up_for_gets_a_warning():
    verdict = checked(
        edited(lambda c: None if c[0] == 111 and len(c) == 9 else c, encoding="minimal")
    )
    assert verdict.status == "correct"
    assert "only thanks to this puzzle's givens: the rule that keeps a cell from" in told(verdict)


def test_misplaced_missing_and_extra_givens_are_named():
    clauses = edited(lambda c: {(118,): [128], (136,): [135], (161,): None}.get(tuple(c), c))
    said = told(checked(clauses, PUZZLE))
    assert "r1c2=8 on line 11990 should be r1c1=8 and r1c3=5 on line 11991 should be r1c3=6" in said
    assert "1 given missing: r1c6=1" in said
    assert "1 given extra: r9c9=1 on line 2" in told(checked([[991], *theirs()], PUZZLE))


def test_helpers_across_rules_are_tried_with_each_solution():
    harmless = [[-5000, 111, 555], [5000, -111]]
    assert checked(harmless + theirs()).status == "correct"
    verdict = checked(harmless + theirs(EMPTY, encoding="minimal"))
    assert verdict.status == "undecided"
    assert "the first 30 solutions" in verdict.message
    verdict = checked([[-118, 5000], [-5000, -127], *theirs()])
    assert (verdict.status, verdict.counterexample.kind) == ("wrong", "rejected")


@pytest.mark.parametrize("encoding", ["extended", "reduced"])
def test_our_own_files_are_checked_with_their_variants(encoding):
    [killer] = read_puzzles(PUZZLES / "killer.json")
    assert checked(encode(killer, encoding=encoding, amo="binary")).status == "correct"
    verdict = checked(encode(killer, encoding=encoding, without=["killer"]))
    assert verdict.status == "wrong"
    assert "the rules: killer" in told(verdict)


def test_empty_and_overfull_cells_are_told_apart():
    pairs = [[-a, -b] for a, b in combinations([221, 222, 223, 224], 2)]
    loose = [c for c in theirs(TINY, encoding="compact") if len(c) != 2 and c[0] != 111]
    done = cli(
        "check", stdin=dimacs([*loose, [-111], [-112], [-113], [-114], [121], [124], *pairs])
    )
    assert done.returncode == 1
    assert "\n. * | " in done.stdout
    assert ". is a cell with no digit and * is a cell with several digits" in done.stdout


def test_a_folder_is_one_table_or_a_json_line_each():
    os.mkdir("class")
    saved("class/a.cnf", dimacs(theirs(TINY)).replace("p cnf 444", "p cnf"))
    saved("class/b.cnf", dimacs([*theirs(TINY, without=["rows"]), [112], [122]]))
    saved("class/c.cnf", SMALL)
    a, b, c = answers("check", "class", "--puzzle", SMALL)
    assert [each["status"] for each in (a, b, c)] == ["correct", "wrong", "invalid"]
    assert (a["faults"][0]["line"], a["size"], a["numbering"]) == (1, 4, "100*r+10*c+d")
    assert (flat(a["puzzle"]), a["counterexample"]) == (digits(SMALL), None)
    assert list(b) == [
        "file",
        "status",
        "size",
        "numbering",
        "puzzle",
        "faults",
        "counterexample",
        "message",
        "variants",
    ]
    done = cli("check", "class", "--puzzle", SMALL)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (2, "1 correct, 1 wrong, 1 invalid")


@pytest.mark.parametrize("script", ["exec sleep 9", "exit 1", 'printf "SAT\\n0" >"$out"; exit 10'])
def test_a_solver_that_fails_decides_nothing(script):
    text = dimacs(theirs(TINY, without=["boxes"]))
    done = cli("check", "--solver", fake_solver(script), "--timeout", 0.1, stdin=text)
    assert done.returncode == 3
    assert "undecided" in done.stdout


def test_loops_that_end_one_early_are_named():
    def is_inside(literal):
        return "9" not in str(literal)

    short = [[*filter(is_inside, clause)] for clause in theirs(EMPTY) if len(clause) == 9]
    clauses = [*filter(None, short), *(c for c in theirs(EMPTY) if all(map(is_inside, c)))]
    assert "no rule speaks of row 9, column 9 or digit 9" in told(checked(clauses, PUZZLE))


def test_variables_from_0_are_named_as_that():
    clauses = [[x - 1 if x > 0 else x + 1 for x in c] for c in theirs(TINY, numbering="cell")]
    assert "Is 0 used as a variable?" in told(checked(clauses, TINY))


def test_givens_that_all_miss_do_not_transpose_the_grid():
    clauses = [[c[0] + 9] if len(c) == 1 else c for c in theirs(numbering="cell")]
    assert checked(clauses, PUZZLE).numbering == "81*(r-1)+9*(c-1)+d"


def test_triads_of_ours_are_proved_and_a_bug_in_them_is_found():
    assert checked(encode(EMPTY, encoding="triad")).status == "correct"
    assert checked(encode(TINY, encoding="triad") + "65 0\n-65 0\n").status == "wrong"


def test_the_puzzle_can_be_one_of_a_collection():
    options = ["--puzzle", saved("class.txt", f"{EASY}\n{SMALL}"), "--index", 2]
    assert cli("check", *options, stdin=dimacs(theirs(TINY))).returncode == 0


def test_a_file_name_is_no_part_of_the_short_cause():
    os.mkdir("class")
    saved("class/a;b (1).cnf", "")
    saved("class/c, such as.cnf", "p cnf 1 1\n1 x 0\n")
    table = cli("check", "class").stdout.splitlines()
    assert table[1].endswith("  this formula is empty")
    assert table[2].endswith("  line 2: 'x' is not a literal")


def test_a_false_model_is_no_counterexample():
    all_true = fake_solver('(echo SAT; seq 9999; echo 0) >"$out"; exit 10', "minisat")
    done = cli("check", "--solver", all_true, stdin=dimacs(theirs(TINY, without=["boxes"])))
    assert done.returncode == 3
    assert "said SAT, but" in done.stdout


def test_pairs_with_no_0_are_named_with_their_first_line():
    text = re.sub(r"(?m)^(-\d+ -\d+) 0$", r"\1", dimacs(theirs(TINY, encoding="minimal")))
    cause = "does not end in 0, like 287 lines below it"
    assert checked(text).faults[0].short == f"line 18 {cause}"
    without_givens = "".join(text.splitlines(keepends=True)[:-4])
    assert f"line 18: this line {cause}" in checked(without_givens).message
    assert "is the file cut off?" in checked(dimacs(theirs(TINY))[:-3]).message
    assert checked(dimacs(theirs(TINY)).replace(" 0\n", "\n0\n")).faults == []


@pytest.mark.parametrize(
    ("without", "cause"),
    [
        (["cell-at-least-one", "cell-at-most-one", "rows"], "a cell from being empty"),
        (["boxes"], "twice in a box"),
    ],
)
def test_of_two_bounds_that_are_both_missing_the_usual_one_is_named(without, cause):
    text = encode("." * 16, without=without)
    assert cause in told(checked(clauses_in(text), numbering="digit"))


def test_several_lone_zeros_are_one_cause():
    assert [fault.kind for fault in checked([[], [], *theirs(TINY)]).faults] == ["empty-clause"]


def test_a_header_that_states_a_symmetry_needs_no_warning():
    assert checked(encode(TINY, numbering="10*r+100*c+d"), TINY).faults == []


def test_a_given_may_be_said_by_striking_out_the_other_digits():
    rules, givens = theirs(TINY)[:-4], flat(theirs(TINY)[-4:])
    struck = [[-x] for g in givens for x in range(g // 10 * 10 + 1, g // 10 * 10 + 5) if x != g]
    verdict = checked(rules + struck, TINY)
    assert (verdict.status, verdict.faults) == ("correct", [])


def test_a_reduced_formula_must_keep_the_clash_of_its_givens():
    text = encode("1134342121434312", encoding="reduced")
    assert checked(text).status == "correct"
    assert checked(re.sub(r"(?m)^0$", "1 -1 0", text)).status == "wrong"
    counting = encode("11" + "." * 14, encoding="reduced").replace("\n0\n", "\n")
    assert checked(counting).status == "correct"  # row 1 needs three digits in two cells


@pytest.mark.parametrize("is_late", [False, True])
def test_only_what_is_proved_is_assumed_in_the_next_question(is_late, monkeypatch):
    text = dimacs(theirs(TINY, encoding="minimal")[2:-1])  # it lacks two cells and a given
    instance = read_instance(read_cnf(Source.of(text)), puzzle=TINY, quietly=True)
    case, assumed = Case.of(instance, None), []

    def model(self, also, falsifying):
        assumed.append(also)
        if is_late:
            raise OutOfTime("late")

    monkeypatch.setattr(Case, "model", model)
    accepted_non_solution(case, Coverage(case), [])
    assert (assumed[1] == assumed[0]) == is_late


def test_a_wrong_formula_with_no_variant_is_proved_only_once(monkeypatch):
    monkeypatch.setattr(other_rules, "prove", None)
    assert checked(theirs(TINY, without=["rows", "boxes"]), TINY).status == "wrong"
