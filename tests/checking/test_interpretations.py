"""Right formulas in unusual styles are not called wrong, and bugs in them are still found."""

from itertools import combinations, product
from pathlib import Path
from random import Random

import pytest
from support import (
    EASY,
    SMALL,
    SOLVED,
    blanked,
    clauses_in,
    cli,
    digits,
    dimacs,
    minisat,
    random_solution,
    saved,
)

from sudoku_dimacs import check, encode, read_puzzles

SIX = "..3.1.56.32..542.32.645..12.45.4.1.."
FOUR = "1....4....2.3..."
PUZZLES = {4: FOUR, 6: SIX, 9: EASY}
BOXES = {4: (2, 2), 5: (1, 5), 6: (2, 3), 7: (1, 7), 9: (3, 3)}


def formula(text, symmetry=lambda r, c, d, n: (r, c, d), boxes=True, leaves_out=None, offset=0):
    """Return the clauses of the efficient encoding, for the puzzle in `text`.

    `symmetry` moves each candidate before it is numbered, with rows, columns and digits from 0.
    `leaves_out` says what is simplified away: "given cells", or "all that is settled".
    """
    n = round(len(text) ** 0.5)
    (height, width), cells = BOXES[n], list(product(range(n), repeat=2))

    def var(r, c, d):
        r, c, d = symmetry(r, c, d, n)
        return offset + (r * n + c) * n + d + 1

    names = [lambda r, c: r, lambda r, c: c] + [lambda r, c: (r // height, c // width)] * boxes
    groups = [[x for x in cells if name(*x) == name(*cell)] for name in names for cell in cells]
    in_cells = [[var(*cell, d) for d in range(n)] for cell in cells]
    sets = in_cells + [[var(*x, d) for x in g] for g in set(map(tuple, groups)) for d in range(n)]
    pairs = [[-a, -b] for each in sets for a, b in combinations(each, 2)]
    given = {var(*cell, d - 1) for cell, d in zip(cells, digits(text), strict=True) if d}
    if not leaves_out:
        return in_cells + pairs + [[x] for x in given]
    rivals = in_cells if leaves_out == "given cells" else sets
    true = given | {-x for each in rivals if given & set(each) for x in each if x not in given}
    return [[x for x in c if -x not in true] for c in in_cells + pairs if true.isdisjoint(c)]


def said(verdict):
    return " ".join(fault.message for fault in verdict.faults)


# Each symmetry stands under words that the warning about it must contain.
SYMMETRIES = {
    "rows counted from the bottom": lambda r, c, d, n: (n - 1 - r, c, d),
    "columns counted from the right": lambda r, c, d, n: (r, n - 1 - c, d),
    "digits counted down": lambda r, c, d, n: (r, c, n - 1 - d),
    "the digits in the order": lambda r, c, d, n: (r, c, (d + 1) % n),
    "rows and columns swapped and rows counted from": lambda r, c, d, n: (c, n - 1 - r, d),
    "from the right and the digits in the order": lambda r, c, d, n: (r, n - 1 - c, (d + 2) % n),
}


@pytest.mark.parametrize("leaves_out", [None, "given cells", "all that is settled"])
@pytest.mark.parametrize("symmetry", SYMMETRIES)
def test_a_numbering_under_a_symmetry_is_correct_and_named(symmetry, leaves_out):
    verdict = check(dimacs(formula(SIX, SYMMETRIES[symmetry], leaves_out=leaves_out)), puzzle=SIX)
    assert verdict.status == "correct"
    assert symmetry in said(verdict)
    assert ("do not hold the givens" in said(verdict)) == bool(leaves_out)


def test_the_singles_that_struck_out_digits_leave_are_no_extra_givens():
    clauses = clauses_in(encode(next(read_puzzles(SIX)), numbering="-36*r+6*c+d+210"))
    given = {clause[0] for clause in clauses if len(clause) == 1}
    struck = [[b] for c in clauses if len(c) == 2 for a, b in (c, c[::-1]) if -a in given]
    assert check(dimacs(clauses + struck), puzzle=SIX).status == "correct"


@pytest.mark.parametrize("leaves_out", [None, "given cells"])
def test_a_bug_under_a_symmetry_gets_its_own_cause(leaves_out):
    text = "." * 27 + EASY[27:]
    symmetry = SYMMETRIES["rows counted from the bottom"]
    verdict = check(dimacs(formula(text, symmetry, False, leaves_out)), puzzle=text)
    assert (verdict.status, verdict.numbering) == ("wrong", "-81*(r-1)+9*c+d+639")
    assert "twice in a box" in verdict.faults[0].message


@pytest.mark.parametrize("moved", [FOUR[-1] + FOUR[:-1], FOUR[4:] + FOUR[:4], "2" + FOUR[1:]])
def test_givens_that_no_symmetry_explains_stay_wrong(moved):
    assert check(dimacs(formula(moved)), puzzle=FOUR).status == "wrong"


@pytest.mark.parametrize(("row", "status"), [("642531", "correct"), ("123456", "wrong")])
def test_a_variant_must_survive_the_symmetry(row, status):
    """Both rows are the puzzle's with permuted digits. Only reversing them keeps the variant."""
    [image] = read_puzzles(row + "." * 30, variants=["non-consecutive"])
    cnf = dimacs(clauses_in(encode(image, numbering="cell")))
    assert check(cnf, puzzle="135246" + "." * 30, variants=["non-consecutive"]).status == status


def test_the_other_commands_get_the_same_interpretation_from_the_puzzle():
    clauses = formula(
        SIX, SYMMETRIES["from the right and the digits in the order"], True, "given cells"
    )
    cnf, told = saved("p.cnf", dimacs(clauses)), ["--puzzle", SIX]
    minisat(cnf, "out")
    assert cli("decode", "out", "--cnf", cnf, *told).stdout == cli("solve", SIX).stdout
    assert "variable 33 is r1c1=1" in cli("inspect", cnf, "--variable", "r1c1=1", *told).stdout
    assert "Propagation alone fills the grid" in cli("explain", cnf, *told).stdout
    assert cli("report", cnf, "-o", "page.html", *told).returncode == 0
    assert "speaks of" not in Path("page.html").read_text()
    assert cli("decode", "out", *told).returncode == cli("explain", SIX, *told).returncode == 2


@pytest.mark.parametrize("leaves_out", ["given cells", "all that is settled"])
@pytest.mark.parametrize("text", [FOUR, SIX, EASY, SOLVED[:18] + EASY[18:]], ids=len)
def test_givens_that_are_simplified_away(text, leaves_out):
    cnf = dimacs(formula(text, leaves_out=leaves_out))
    assert check(cnf, puzzle=text).status == "correct"
    assert check(cnf).status in ("undecided", "invalid")


@pytest.mark.parametrize("numbering", ["cell", "-36*r+6*c+d+210", "36*r+6*c-d-35"])
def test_givens_that_only_the_missing_at_least_one_clauses_show(numbering):
    """In the compact encoding, nothing strikes a given's digit out of the other cells."""
    whole = clauses_in(encode(SIX, encoding="compact", numbering=numbering))
    given = {c[0] for c in whole if len(c) == 1}
    true = given | {b for c in whole if len(c) == 2 for a, b in (c, c[::-1]) if -a in given}
    cnf = dimacs([[x for x in c if -x not in true] for c in whole if true.isdisjoint(c)])
    assert check(cnf, puzzle=SIX).status == "correct"
    assert check(cnf).status in ("undecided", "invalid")


@pytest.mark.parametrize("seed", [*range(30), 163, 266])
def test_a_4x4_of_which_little_is_left_is_read_by_its_givens(seed):
    """So few links fit many namings of the axes, and so few givens fit several symmetries."""
    random = Random(seed)
    text = "".join(map(str, blanked(random, random_solution(random, (2, 2)), 0.55)))
    axes, symmetry = random.sample(range(3), 3), random.choice(list(SYMMETRIES.values()))

    def numbering(*place):
        return [symmetry(*place)[axis] for axis in axes]

    givens = [clause for clause in formula(text, numbering) if len(clause) == 1]
    clauses = formula(text, numbering, leaves_out="all that is settled") + givens
    assert check(dimacs(clauses), puzzle=text).status != "wrong"


@pytest.mark.parametrize("puzzle", [FOUR, None])
def test_an_open_cell_that_is_in_no_clause_is_wrong(puzzle):
    clauses = [c for c in formula(FOUR) if not any(5 <= abs(x) <= 8 for x in c)]
    verdict = check(dimacs(clauses), puzzle=puzzle)
    assert verdict.status == "wrong"
    assert "no clause speaks of r1c2=2" in said(verdict)


def test_a_given_that_is_dropped_and_not_simplified_is_wrong():
    clauses = [c for c in formula(SMALL, leaves_out="given cells") if len(c) > 1]
    assert check(dimacs(clauses), puzzle=SMALL).status == "wrong"


# These numberings are not linear, so check cannot infer them.
UNREADABLE = {
    "cyclic": lambda r, c, d, n: (r, (c + d) % n, c),
    "digits by row": lambda r, c, d, n: (r, c, (d + r) % n),
    "snake": lambda r, c, d, n: (r, n - 1 - c if r % 2 else c, d),
    "last row first": lambda r, c, d, n: ((r + 1) % n, c, d),
    "last digit apart": lambda r, c, d, n: (r + 2 * n * (d == n - 1), c, d),
}


@pytest.mark.slow
@pytest.mark.parametrize("leaves_out", [None, "given cells"])
@pytest.mark.parametrize("numbering", UNREADABLE)
@pytest.mark.parametrize("text", [SMALL, SIX, SIX[:12] + "." * 24], ids=["4", "6", "open"])
def test_a_numbering_that_cannot_be_read_is_never_wrong(text, numbering, leaves_out):
    cnf = dimacs(formula(text, UNREADABLE[numbering], leaves_out=leaves_out))
    assert check(cnf, puzzle=text).status != "wrong"
    assert check(cnf).status != "wrong"


def test_reversed_signs_are_not_wrong_but_pairs_with_no_minus_are():
    assert (
        check(dimacs([[-x for x in c] for c in formula(FOUR)]), puzzle=FOUR).status == "undecided"
    )
    assert check(dimacs([list(map(abs, c)) for c in formula(FOUR)]), puzzle=FOUR).status == "wrong"


@pytest.mark.parametrize("n", [5, 7])
def test_a_latin_square_is_no_smaller_sudoku(n):
    verdict = check(dimacs(formula("." * n * n, boxes=False)))
    assert (verdict.status, verdict.size) == ("correct", n)


@pytest.mark.parametrize("seed", range(4))
def test_two_grids_are_not_correct_on_the_strength_of_one(seed):
    random = Random(seed)
    right, broken = random.sample([0, 64], 2)
    clauses = formula(FOUR, offset=right) + formula("." * 16, boxes=False, offset=broken)
    clauses += [[-x, x + 64] for x in range(1, 9 * seed)]
    for told in ({}, {"puzzle": FOUR}):
        assert check(dimacs(clauses), **told).status in ("undecided", "invalid")


@pytest.mark.parametrize("first", [None, "all that is settled"])
@pytest.mark.parametrize("numbering", ["cyclic", "digits by row"])
def test_a_second_grid_counts_even_if_it_cannot_be_read(first, numbering):
    other = formula("." * 36, UNREADABLE[numbering], boxes=False, offset=216)
    verdict = check(dimacs(formula(SIX, leaves_out=first) + other), puzzle=SIX)
    assert verdict.status in ("undecided", "invalid")


@pytest.mark.parametrize("text", [SMALL, "." * 16])
def test_helpers_that_look_like_a_second_grid(text):
    """Helpers choose each cell's digit, and only they say that a cell has just one."""
    clauses = [c for c in formula(text) if len(c) == 1 or (c[0] < 0 and c[0] - c[1] > 3)]
    for first in range(1, 65, 4):
        cell = range(first, first + 4)
        clauses.append([x + 64 for x in cell])
        clauses += [[-x - 64, y if x == y else -y] for x in cell for y in cell]
    clauses += [c for c in formula(text) if len(c) == 2 and (c[0] + 1) // -4 != (c[1] + 1) // -4]
    verdict = check(dimacs(clauses))
    assert (verdict.status, verdict.numbering) == ("correct", "16*(r-1)+4*(c-1)+d")


def test_listed_candidates_may_include_the_givens():
    whole = formula(SIX)
    given = {c[0] for c in whole if len(c) == 1}
    false = {-b for c in whole if len(c) == 2 for a, b in (c, c[::-1]) if -a in given}
    number = {x: at for at, x in enumerate(sorted(set(range(1, 217)) - false), 1)}
    kept = [c for c in whole if false.isdisjoint(-x for x in c)]
    clauses = [[number[abs(x)] * (x // abs(x)) for x in c if x not in false] for c in kept]
    verdict = check(dimacs(clauses), puzzle=SIX)
    assert (verdict.status, verdict.numbering) == ("correct", "as listed")
    assert check(dimacs([c for c in clauses if c[0] > 0]), puzzle=SIX).status == "wrong"


def selected_by_helpers():
    """Return a 4x4 whose rules are on the helpers 65 to 128, and whose givens are on the cells."""
    givens = [c for c in formula(SMALL) if len(c) == 1]
    clauses = formula("." * 16, offset=64)
    for first in range(1, 65, 4):
        cell = range(first, first + 4)
        clauses += [[-x - 64, y if x == y else -y] for x in cell for y in cell]
    return clauses + givens


def test_givens_beside_a_block_of_helpers_that_looks_like_the_grid():
    clauses = selected_by_helpers()
    verdict = check(dimacs(clauses))
    assert (verdict.status, "we may have missed its givens" in verdict.message) == (
        "undecided",
        True,
    )
    assert check(dimacs(clauses), puzzle=SMALL).status == "correct"
    assert check(dimacs(clauses), puzzle=FOUR).status == "wrong"


def test_an_accepted_grid_is_still_evidence_beside_unit_clauses_on_helpers():
    verdict = check(dimacs([*formula(SMALL, boxes=False), [65], [-65, -1]]))
    assert (verdict.status, verdict.counterexample.kind) == ("wrong", "accepted")


def test_of_two_copies_the_one_with_the_givens_is_the_grid():
    fuller = formula("." * 16) + [[x, x + 4, x + 8, x + 12] for x in range(1, 5)]
    copying = [clause for x in range(1, 65) for clause in ([-x, x + 64], [x, -x - 64])]
    verdict = check(dimacs(fuller + copying + formula(SMALL, offset=64)))
    assert (verdict.status, verdict.numbering) == ("correct", "16*r+4*c+d+44")


def test_a_loose_copy_that_has_the_givens_does_not_make_a_formula_wrong():
    """The copy implies the real cells, but need not hold a digit in each cell itself."""
    copy = [c for c in formula(SMALL, offset=64) if len(c) < 3]
    clauses = formula("." * 16) + [[-x - 64, x] for x in range(1, 65)] + copy
    assert check(dimacs(clauses)).status == "undecided"
    assert check(dimacs(clauses), puzzle=SMALL).status == "correct"


@pytest.mark.parametrize("offset", [0, 64])
def test_decode_shows_the_grid_that_has_the_givens_and_mentions_the_other(offset):
    saved("p.cnf", dimacs(formula(SMALL, offset=offset) + formula("." * 16, offset=64 - offset)))
    cli("run", "p.cnf", "out")
    done = cli("decode", "out", "--cnf", "p.cnf", "--format", "line")
    assert (done.stdout, "holds a second grid" in done.stderr) == ("2134342143121243\n", True)
    advice = cli("decode", "out", "--numbering", "cell").stderr.split("a second grid; ")[1]
    second = cli("decode", "out", "--numbering", advice.split("'")[1], "--format", "line")
    assert (second.stdout == done.stdout) == (offset == 64)
