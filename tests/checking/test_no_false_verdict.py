"""`check` interprets a formula rightly, or else says that it cannot tell."""

from random import Random

import pytest
from support import (
    EASY,
    PUZZLES,
    SOLVED,
    UNSOLVABLE,
    answers,
    clauses_in,
    cli,
    dimacs,
    minisat,
    saved,
)
from support.encoders import (
    CELLS,
    NINE,
    NUMBERINGS,
    Encoder,
    boxes,
    by_ladder,
    by_pairs,
    by_squads,
    classic_groups,
)

from sudoku_dimacs import check, encode, read_puzzles, solve

DIAGONAL = ".5....8..9..8..........3...5..4......2.....9.....6......1785......6..9....51....."
APART = "...4.7............5................4..2......................1...5.............8."
GIVENS = {None: EASY, "diagonal": DIAGONAL, "non-consecutive": APART}  # each has one solution


def groups(**changed):
    """Return the option that gives an Encoder these groups in place of the classic ones."""
    return {"groups": classic_groups() | changed}


BUGS = {
    "none": {},
    "boxes from 0": groups(box=boxes(first=0)),
    "no boxes": groups(box=[]),
    "no columns": groups(column=[]),
    "one row": groups(row=classic_groups()["row"][:1]),
    "no digit 9": {"group_digits": range(1, 9)},
    "givens from 0": {"move_given": lambda r, c, d: (r - 1, c - 1, d)},
}


def is_right(clauses, var, solution):
    """Return True if the solution is the formula's only model on cells. Only MiniSat is asked."""
    digit = dict(zip(CELLS, solution, strict=True))
    filling = [var(*c, d) if digit[c] == d else -var(*c, d) for c in CELLS for d in NINE]
    questions = [*clauses, *([x] for x in filling)], [*clauses, [-x for x in filling]]
    return [minisat(saved("q.cnf", dimacs(q)), "q.out", "-no-pre") for q in questions] == [10, 20]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(21))
def test_a_planted_bug_gets_the_true_verdict_under_the_true_interpretation(seed):
    random, bug = Random(seed), list(BUGS)[seed % len(BUGS)]
    variant, numbering = list(GIVENS)[seed % 3], random.choice(list(NUMBERINGS))
    style = random.choice([by_pairs, by_ladder, by_squads]), random.random() < 0.5
    clauses = Encoder(GIVENS[variant], numbering, *style, variant, **BUGS[bug]).clauses()
    variants = [variant] if variant else []
    [puzzle] = read_puzzles(GIVENS[variant], variants=variants)
    truth = "correct" if is_right(clauses, NUMBERINGS[numbering], solve(puzzle).grid) else "wrong"
    is_told = bug.startswith("givens") or seed % 2
    told = {"puzzle": GIVENS[variant], "variants": variants} if is_told else {}
    verdict = check(dimacs(clauses), **told)
    assert (verdict.status, verdict.numbering, verdict.variants) == (truth, numbering, variants)


def said(verdict):
    return [fault.message for fault in verdict.faults]


ONE_CAUSE = {
    "the boxes are all shifted one row up and one column to the left": BUGS["boxes from 0"],
    "do the givens count from 0": BUGS["givens from 0"],
    "the givens are all shifted one digit lower": {"move_given": lambda r, c, d: (r, c, d - 1)},
    "its givens are not the puzzle's": {"move_given": lambda r, c, d: (r, c, (d + r) % 9 + 1)},
    "no clause keeps a digit from standing twice in a column,": BUGS["no columns"],
    "in rows 2, 3, 4, 5, 6, 7, 8 and 9": BUGS["one row"],
    "twice in a row, column or box lacks": {"group_digits": range(1, 7)},
}


@pytest.mark.slow
@pytest.mark.parametrize("cause", ONE_CAUSE)
def test_one_bug_is_one_cause(cause):
    clauses = Encoder(EASY, "100*r+10*c+d", **ONE_CAUSE[cause]).clauses()
    [only] = said(check(dimacs(clauses), puzzle=EASY))
    assert cause in only


def test_givens_with_no_solution_leave_the_rules_to_be_judged():
    right, broken = (Encoder(UNSOLVABLE, **BUGS[bug]).clauses() for bug in ("none", "no boxes"))
    verdict = check(dimacs(right))
    assert verdict.status == "undecided"
    assert "only --puzzle can say" in verdict.message
    assert check(dimacs(right), puzzle=UNSOLVABLE).status == "correct"
    verdict = check(dimacs([*broken, []]))
    assert verdict.status == "wrong"
    assert [fault.kind for fault in verdict.faults] == [
        "empty-clause",
        "missing-rule",
        "no-solution",
    ]


def test_rules_that_have_their_givens_built_in_are_not_judged_alone():
    clauses = Encoder(UNSOLVABLE, is_minimal=True).clauses()
    givens = {clause[0] for clause in clauses if len(clause) == 1}
    lean = [clause for clause in clauses if len(clause) == 1 or givens.isdisjoint(clause)]
    assert check(dimacs(lean)).status == "undecided"


def test_without_a_puzzle_it_shows_the_one_that_it_took():
    printed = cli("check", stdin=dimacs(Encoder(EASY).clauses())).stdout
    assert "8 . 6 | . . 1 | 4 . ." in printed
    assert "It holds the extended encoding; its givens were not compared with anything" in printed


def test_swapped_rows_and_columns_are_correct_with_a_warning():
    verdict = check(
        dimacs(Encoder(EASY, move_given=lambda r, c, d: (c, r, d)).clauses()), puzzle=EASY
    )
    assert (verdict.status, verdict.numbering) == ("correct", "81*(c-1)+9*(r-1)+d")
    assert "only with rows and columns swapped" in said(verdict)[0]


def test_givens_that_only_strike_out_the_other_digits_show_the_axes_too():
    clauses = Encoder(EASY, move_given=lambda r, c, d: (c, r, d)).clauses()
    givens = [clause[0] for clause in clauses if len(clause) == 1]
    struck = [[-((g - 1) // 9 * 9 + d)] for g in givens for d in NINE if d != (g - 1) % 9 + 1]
    verdict = check(dimacs([each for each in clauses if each[1:]] + struck), puzzle=EASY)
    assert (verdict.status, verdict.numbering) == ("correct", "81*(c-1)+9*(r-1)+d")


def test_givens_that_are_no_unit_clauses_may_be_swapped_too():
    clauses = Encoder(EASY, move_given=lambda r, c, d: (c, r, d)).clauses()
    switched = [each if each[1:] else [-999, *each] for each in clauses]
    verdict = check(dimacs([*switched, [999]]), puzzle=EASY)
    assert (verdict.status, verdict.numbering) == ("correct", "81*(c-1)+9*(r-1)+d")
    assert "only with rows and columns swapped" in verdict.faults[-1].message


def test_a_unit_clause_may_repeat_its_literal():
    verdict = check(dimacs([each if each[1:] else each * 2 for each in Encoder(EASY).clauses()]))
    assert (verdict.status, verdict.puzzle) == ("correct", next(read_puzzles(EASY)).rows)


def test_a_wrong_given_that_repeats_its_literal_has_a_cause():
    for name in "ab":
        saved(f"{name}.cnf", dimacs([*Encoder(EASY).clauses(), [10, 10]]))
    assert cli("check", "a.cnf", "b.cnf", "--puzzle", EASY).stdout.count("1 given extra") == 2


def test_what_the_givens_rule_out_and_weaker_copies_get_no_warning():
    clauses = Encoder(EASY, is_minimal=True).clauses()
    givens = [clause[0] for clause in clauses if len(clause) == 1]
    others = [
        [-x] for g in givens for x in range(1, 730) if x != g and (x - 1) // 9 == (g - 1) // 9
    ]
    weaker = [
        [*a, *b, *c]
        for a, b, c in zip(clauses[81:8000:9], clauses[:81:-9], clauses[99::7], strict=False)
    ]
    verdict = check(dimacs(clauses + others + weaker))
    assert (verdict.status, verdict.size, verdict.faults) == ("correct", 9, [])


def test_the_users_word_holds_and_a_variants_clauses_come_after_the_bug():
    cnf = saved("p.cnf", dimacs(Encoder(DIAGONAL, variant="diagonal").clauses()))
    [classic] = answers("check", cnf, "--puzzle", DIAGONAL)
    assert (classic["status"], classic["variants"]) == ("wrong", [])
    assert ["add --variant diagonal" in fault["message"] for fault in classic["faults"]] == [True]
    [stated] = answers("check", cnf, "--puzzle", DIAGONAL, "--variant", "diagonal")
    assert (stated["status"], stated["variants"]) == ("correct", ["diagonal"])
    boxless = Encoder(DIAGONAL, variant="diagonal", **BUGS["no boxes"]).clauses()
    faults = check(dimacs(boxless), puzzle=DIAGONAL).faults
    assert [fault.kind for fault in faults] == ["missing-rule", "variant"]


@pytest.mark.slow
@pytest.mark.parametrize("variant", ["non-consecutive", "percent", "windoku", "anti-knight"])
def test_a_named_variant_is_inferred_and_a_gap_in_it_is_found(variant):
    [puzzle] = read_puzzles("." * 81, variants=[variant])
    clauses = clauses_in(encode(puzzle, numbering="cell"))
    verdict = check(dimacs(clauses))
    assert (verdict.status, verdict.variants) == ("correct", [variant])
    verdict = check(dimacs(clauses[:11_988]), variants=[variant])
    assert (verdict.status, verdict.counterexample.kind) == ("wrong", "accepted")
    assert f"{variant} rule" in said(verdict)[0]


def test_the_other_commands_get_the_same_interpretation():
    cnf = saved(
        "p.cnf", dimacs(Encoder(APART, at_most_one=by_squads, variant="non-consecutive").clauses())
    )
    done = cli("inspect", cnf, "--family", "non-consecutive", "--cell", "r1c1")
    assert "a 9x9 Sudoku under the rule non-consecutive, numbered 81*" in done.stderr
    assert "r1c1 and r1c2 are not consecutive" in done.stdout
    assert answers("explain", cnf)[0]["unique"] is True


@pytest.mark.slow
@pytest.mark.parametrize("name", ["killer.json", "thermometer.json", "jigsaw.json"])
def test_a_rule_that_has_no_name_is_not_called_wrong(name):
    [puzzle] = read_puzzles(PUZZLES / name)
    text = dimacs(clauses_in(encode(puzzle)))
    verdict = check(text)
    assert verdict.status == "undecided"
    assert "give --puzzle its f-puzzles file" in verdict.message
    assert check(text, puzzle=puzzle).status == "correct"


def test_against_a_classic_puzzle_the_other_clauses_are_named_first():
    text = dimacs(clauses_in(encode(next(read_puzzles(PUZZLES / "killer.json")))))
    assert said(check(text, puzzle="." * 81))[0].startswith(
        "the formula has all of the classic rules"
    )


@pytest.mark.parametrize("givens", [EASY, SOLVED[:5] + "." * 76, "1" + "." * 35])
def test_the_candidates_that_the_givens_leave(givens):
    clauses = clauses_in(encode(next(read_puzzles(givens)), encoding="reduced"))
    verdict = check(dimacs(clauses))
    assert verdict.status == "invalid"
    assert "use check with --puzzle" in verdict.message
    verdict = check(dimacs(clauses), puzzle=givens)
    assert (verdict.status, verdict.numbering) == ("correct", "as listed")
    assert check(dimacs([c for c in clauses if c[0] < 0]), puzzle=givens).status == "wrong"


@pytest.mark.parametrize("puzzle", [EASY, None])
def test_a_numbering_box_by_box_gets_no_verdict(puzzle, monkeypatch):
    order = [cell for box in boxes() for cell in box]
    monkeypatch.setitem(
        NUMBERINGS, "boxes", lambda r, c, d: 9 * order.index((r, c)) + d if r < 10 else 729
    )
    verdict = check(dimacs(Encoder(EASY, "boxes").clauses()), puzzle=puzzle)
    assert verdict.status == "invalid"
    assert "such as box by box" in verdict.message
