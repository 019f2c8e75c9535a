"""Marks are fair: right work earns all points, and a program that does nothing earns none.

Also, one more bug never earns more points, and two runs give the same marks.
"""

import os
import sys
from itertools import islice, product
from random import Random

import pytest
from support import EASY, SMALL, SOLVED, answers, cli, program, saved
from support.grading import (
    GOOD_DECODER,
    GOOD_ENCODER,
    blamed,
    decoder,
    encoder,
    first_failure,
    graded,
    pair,
    statuses,
)
from support.variant_rules import GRIDS

from sudoku_dimacs import InputError, grade, read_puzzles
from sudoku_dimacs.grading.judging.printed_grids import fault_of_solution
from sudoku_dimacs.grading.problems import _small_formulas

pytestmark = pytest.mark.slow

NUMBERINGS = ["plain", "by-column", "from-the-bottom", "last-digit-first", "shuffled"]
NUMBERINGS += ["bands-swapped", "from-the-bottom,last-digit-first"]
HABITS = ["extended", "leaves-out", "comments", "exit-255", "p-line"]
ENCODER_BUGS = ["no-boxes", "no-last-cell", "one-line", "shifted", "float-count", "chatters"]
DECODER_BUGS = ["ignores-unsat", "no-last-digit"]


def style(seed):
    """Return a numbering and some harmless habits for a pair of right programs."""
    habits = [habit for habit in HABITS if Random(f"{seed} {habit}").random() < 0.4]
    return [NUMBERINGS[seed % len(NUMBERINGS)], *habits]


@pytest.mark.parametrize("seed", range(14))
def test_right_earns_all(seed):
    marks = pair(",".join(style(seed)), f"sizes = [4]\nseed = {seed % 2}")
    assert (marks.status, marks.score) == ("passed", 1)


@pytest.mark.parametrize("seed", range(7))
def test_a_right_encoder_alone_does_not_fail(seed):
    habits = ",".join(style(seed)).replace("bands-swapped", "plain")
    status = graded(encoder=encoder(habits)).status
    assert status == ("undecided" if "shuffled" in habits else "passed")


@pytest.mark.parametrize("seed", range(7))
def test_one_more_bug_never_earns_more(seed):
    bugs = Random(seed).sample([*ENCODER_BUGS, *DECODER_BUGS], 3)
    form = {"encoding": "minimal"} if seed % 2 else {}
    scores = [pair(",".join([*style(seed), *bugs[:n]]), **form).score for n in (1, 2, 3)]
    assert 1 > scores[0] >= scores[1] >= scores[2]


@pytest.mark.parametrize("bug", [*ENCODER_BUGS, *DECODER_BUGS])
@pytest.mark.parametrize("habits", ["comments,leaves-out", "from-the-bottom,last-digit-first"])
def test_a_bug_costs_only_its_own_program(bug, habits):
    marks = pair(f"{habits},{bug}")
    guilty, other = ("encoder", "decoder") if bug in ENCODER_BUGS else ("decoder", "encoder")
    # Misplaced givens hide that the grid is upside down, so we cannot tell what a model means.
    is_hidden = bug in ("one-line", "shifted") and "from-the-bottom" in habits
    assert blamed(marks) == {guilty}
    assert statuses(marks, other) == ({"undecided"} if is_hidden else {"passed"})


@pytest.mark.parametrize("numbering", ["by-column", "from-the-bottom"])
def test_a_mirrored_decoder_pays_nothing_for_an_encoder_that_forgets_givens(numbering):
    marks = pair(f"{numbering},no-last-given", "sizes = [9]")
    assert (blamed(marks), statuses(marks, "decoder")) == ({"encoder"}, {"passed"})
    assert "givens missing" in first_failure(marks, "encoder").message


def test_a_mirrored_decoder_beside_an_encoder_that_dies_is_undecided():
    marks = graded(encoder="exit 1", decoder=decoder("from-the-bottom"))
    assert (blamed(marks), marks.tests[4].status) == ({"encoder"}, "undecided")


@pytest.mark.parametrize("n", [4, 9])
def test_givens_in_variables_that_we_cannot_read_are_not_forgotten(n):
    assert pair("last-digit-apart", f"sizes = [{n}]").score == 1


@pytest.mark.parametrize("bug", ["no-variable-1", "no-last-variable"])
@pytest.mark.parametrize("seed", range(4))
def test_a_decoder_that_loses_one_end_of_the_model_fails_on_every_seed(bug, seed):
    assert blamed(pair(bug, f"sizes = [4]\nseed = {seed}")) == {"decoder"}


GRID = "echo 1234 3412 2143 4321"
BY_LENGTH = "[ $(wc -l) -gt 100 ] && echo UNSAT || echo SAT"
CHEATS = {
    "encoder": ["true", "echo 1 0 -1 0", "echo 1 0", f"echo {'.' * 16} | {GOOD_ENCODER}"],
    "decoder": ["true", GRID, "cat {puzzle}", f"grep -q UNSAT || {GRID}", "exit 1"],
    "own_solver": ["true", "echo UNSAT", "echo SAT; echo 1 0", "echo SAT; echo UNSAT", BY_LENGTH],
}


@pytest.mark.parametrize(("role", "cheat"), [(role, c) for role in CHEATS for c in CHEATS[role]])
def test_nothing_earns_nothing(role, cheat):
    form = {"encoding": "minimal"} if role == "encoder" else {}
    marks = graded(**{role: cheat}, **form)
    assert (marks.status, marks.score, marks.max_score) == ("failed", 0, 1)


def test_a_decoder_that_prints_every_grid_earns_nothing():
    saved("all", "".join("".join(map(str, grid)) + "\n" for grid in GRIDS))
    marks = graded(decoder="grep -q UNSAT || cat all")
    assert (marks.score, marks.tests[0].message[-20:]) == (0, "it prints many grids")


def test_a_decoder_that_does_not_run_is_told_nothing_of_numberings():
    assert graded(decoder="sh absent").tests[0].message == "there is no absent"


@pytest.mark.parametrize("cell", ["Cell ({r},{c}) = {d}\n", '"A{c}": {d}, ', "np.int64({d}), "])
def test_each_digit_may_have_its_place_before_it(cell):
    cells = (cell.format(r=at // 9, c=at % 9, d=digit) for at, digit in enumerate(SOLVED))
    assert fault_of_solution("9x9:\n" + "".join(cells), next(read_puzzles(EASY))) is None


def test_a_pass_that_earns_nothing_says_why():
    pigeons, unsolvable = graded(own_solver="echo UNSAT").tests[1], graded(decoder=":").tests[3]
    assert pigeons.message.startswith("that may be luck: on 4 pigeons in 4 holes, it says UNSAT")
    assert (unsolvable.status, unsolvable.score) == ("skipped", 0)
    assert unsolvable.message.startswith("one fixed answer would pass this")


def test_with_only_one_answer_to_give_it_counts():
    saved("one.txt", "1...............")
    marks = pair("plain", "sizes = []\npuzzles = 'one.txt'")
    assert (marks.score, "only one answer" in marks.warnings[0]) == (1, True)


@pytest.mark.parametrize("habits", ["plain", "shuffled", "no-boxes"])
def test_a_decoder_that_solves_the_puzzle_by_itself_fails(habits):
    by_itself = f"{GOOD_ENCODER} {{puzzle}} f && minisat f r >&2; {GOOD_DECODER} r"
    marks = graded(encoder=encoder(habits), decoder=by_itself)
    assert (marks.tests[2].status == "passed") == (habits == "plain")
    is_unknown = habits == "shuffled"
    assert ("the same grid" if is_unknown else "the model holds") in marks.tests[6].message
    assert "passed" not in statuses(marks, "decoder")


def test_a_counterexample_counts_only_if_the_decoder_confirms_it():
    """If r1c1 is given, this encoder mentions its variables, but lets them have any values."""
    loose = f"{encoder('leaves-out')}; echo 1 -1 2 3 4 0"
    marks = graded(encoder=loose, decoder=decoder("leaves-out"))
    assert (marks.status, [test.proved for test in marks.tests[:2]]) == ("passed", [True, False])
    assert graded(encoder=loose).tests[1].status == "failed"
    assert graded(encoder=loose, decoder=decoder("plain")).tests[1].status == "failed"


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("p cnf 64 400.0", "stops here with a parse error"),
        ("p cnf 64", "takes what is missing from the first clause"),
        ("p cnf 64 1 1", "reads the extra numbers as a clause"),
        ("\\357\\273\\277p cnf 64 1", "minisat refuses it"),
    ],
)
def test_a_p_line_that_the_solver_refuses_or_misreads(header, cause):
    marks = graded(encoder=f"printf '{header}\\n'; {GOOD_ENCODER} | sed 1d", decoder=GOOD_DECODER)
    assert (marks.score, blamed(marks)) == (0.5, {"encoder"})
    assert cause in marks.tests[0].message


@pytest.mark.parametrize(
    ("on_unsat", "status"),
    [
        ("echo Error: Exception >&2; exit 255", "passed"),
        ("echo There is no solution to; cat {puzzle}", "passed"),
        ("printf 'Cannot decode:\\n  at line 1 (UNSAT)\\n' >&2; exit 1", "passed"),
        ("printf 'Error\\n    at /a.js:1:7\\n' >&2; exit 1", "failed"),
        ("cat {puzzle}", "failed"),
        ("kill -SEGV $$", "failed"),
        ("printf 'java.lang.Error\\n\\tat A.b(A.java:1)\\n' >&2", "failed"),
        ("echo 0000 0000 0000 0000", "failed"),
    ],
)
def test_what_a_decoder_may_do_on_unsat(on_unsat, status):
    command = f"if grep -q UNSAT {{result}}; then {on_unsat}; else {GOOD_DECODER} {{result}}; fi"
    assert [test.status for test in graded(decoder=command).tests] == ["passed"] * 3 + [status]


@pytest.mark.parametrize("reads", ["last-digit-first", "comments"])
def test_a_mirrored_encoder_whose_decoder_reads_no_usual_numbering_is_undecided(reads):
    marks = graded(encoder=encoder("from-the-bottom,comments"), decoder=decoder(reads))
    assert (marks.status, marks.tests[4].status) == ("undecided", "undecided")
    assert "either program may be at fault" in marks.tests[4].message


def test_a_mirrored_encoder_fails_if_its_decoder_reads_a_usual_numbering():
    marks = graded(encoder=encoder("from-the-bottom,comments"), decoder=GOOD_DECODER)
    assert (statuses(marks, "encoder"), statuses(marks, "decoder")) == ({"failed"}, {"passed"})
    assert "only with rows counted from the bottom" in marks.tests[0].message
    assert marks.warnings == []


@pytest.mark.parametrize("numbering", ["shuffled", "bands-swapped"])
def test_a_decoder_that_finds_the_givens_is_not_blamed_for_a_missing_rule(numbering):
    programs = encoder(f"{numbering},no-boxes"), program("sat2sud.py", numbering)
    marks = graded(encoder=programs[0], decoder=programs[1])
    assert (blamed(marks), statuses(marks, "decoder")) == ({"encoder"}, {"passed"})
    assert first_failure(marks, "encoder").message.endswith(tuple(f"box {n}" for n in range(10)))


def test_givens_that_a_decoder_does_not_put_back_are_its_fault():
    assert blamed(graded(encoder=encoder("leaves-out"), decoder=decoder("plain"))) == {"decoder"}
    [warning] = graded(encoder=encoder("leaves-out")).warnings
    assert "its decoder must put them back" in warning


@pytest.mark.parametrize(
    ("habits", "score"),
    [("plain", 1), ("extended", 0.5), ("no-last-cell", 0.875), ("one-line", 0)],
)
@pytest.mark.parametrize("numbering", ["plain", "shuffled"])
def test_the_form_is_half_of_the_encoders_points(habits, score, numbering):
    marks = pair(f"{numbering},{habits}", encoding="minimal")
    assert 2 * sum(test.score for test in marks.tests if test.program == "encoder") == score


def test_misplaced_givens_earn_nothing_for_leaving_no_model():
    marks = graded("", encoder=encoder("shifted"))
    assert marks.score == 0
    assert "no model, but for the wrong reason" in marks.tests[3].message


@pytest.mark.parametrize("bug", ["guesses-nothing", "gives-up"])
def test_a_solver_must_search(bug):
    marks = graded(own_solver=program("dpll.py", "list", bug))
    assert marks.tests[4].status == "failed"
    assert marks.score == {"guesses-nothing": 0.4, "gives-up": 0.8}[bug]


def test_a_seed_picks_other_puzzles_and_formulas():
    def given(**options):
        return {t.input for t in grade(encoder="false", own_solver="false", **options).tests}

    assert len(given() & given(seed=7)) <= 3 < len(given() & given(seed=0))


def test_two_runs_agree_and_name_no_folder_of_ours():
    command = f'echo {{puzzle}} "$PWD" "$(mktemp)" >&2; {sys.executable} -c "exit(repr(object()))"'
    saved("a.toml", f"sizes = [4]\n[[part]]\nencoder = '''{command}'''")
    os.mkdir("a"), os.mkdir("b")
    one, other = (
        cli("grade", "a", "b", "--assignment", "a.toml", "--format", "json", "--jobs", jobs).stdout
        for jobs in "12"
    )
    assert one == other
    assert "grade-puzzle.txt . $TMPDIR" in one


def test_each_submission_has_a_temporary_folder_of_its_own():
    first = f'([ -e once ] || mkdir "$TMPDIR/x") && touch once && {GOOD_ENCODER}'
    saved("a.toml", f"sizes = [4]\n[[part]]\nencoder = '''{first}'''")
    os.mkdir("a"), os.mkdir("b")
    marks = answers("grade", "a", "b", "--assignment", "a.toml")
    assert [each["score"] for each in marks] == [1, 1]


@pytest.mark.parametrize(
    ("command", "lacking"),
    [
        ("python0 enc.py", "python0"),
        ("/opt/none/run enc.py | cat", "/opt/none/run"),
        ("./by-path", "/opt/none/python3"),
        ("./by-env", "python0"),
        ("./absent", None),
        ("sh absent.sh", None),
        ("sh typo", None),
    ],
)
def test_an_interpreter_that_we_lack_is_undecided_and_a_file_that_they_lack_fails(command, lacking):
    saved("by-path", "#!/opt/none/python3\n").chmod(0o755)
    saved("by-env", "#!/usr/bin/env python0\n").chmod(0o755)
    saved("typo", "ecno 1 0")
    marks = graded(encoder=command, decoder=command)
    assert (marks.status, marks.score) == ("undecided" if lacking else "failed", 0)
    assert not lacking or f"it needs {lacking}, which" in marks.tests[0].message


def test_a_compiler_that_we_lack_leaves_all_undecided():
    marks = graded("sizes = [4]\nbuild = 'javac0 A.java'", encoder=GOOD_ENCODER)
    assert {test.status for test in marks.tests} == {"undecided"}


def test_a_decoder_that_solves_hides_no_bug_on_the_teachers_puzzles_alone():
    saved("mine.txt", f"{SMALL}\n1...2......4...3\n")
    by_itself = f"{GOOD_ENCODER} {{puzzle}} f && minisat f r >&2; {GOOD_DECODER} r"
    top = "sizes = []\npuzzles = 'mine.txt'"
    marks = graded(top, encoder=encoder("no-boxes"), decoder=by_itself)
    assert blamed(marks) == {"encoder", "decoder"}
    assert [test.name[:13] for test in marks.tests] == ["the teacher's"] * 4


@pytest.mark.parametrize("with_decoder", [False, True])
def test_the_empty_grid_is_not_failed_on_a_guessed_numbering(with_decoder):
    habits = "cyclic,compact,leaves-out"
    marks = pair(habits, "") if with_decoder else graded("", encoder=encoder(habits))
    assert marks.status == ("passed" if with_decoder else "undecided")


@pytest.mark.parametrize("seed", range(3))
def test_the_small_formulas_have_the_corner_cases_at_every_seed(seed):
    def models(clauses):
        last = max(abs(x) for clause in clauses for x in clause)
        every = product(*([-x, x] for x in range(1, last + 1)))
        return [each for each in every if not any(map(set(each).isdisjoint, clauses))]

    first = list(islice(_small_formulas(seed), 6))
    for wanted in ([(-1, -2, -3)], [(1, 2, 3)], [(1,)], [(-1,)]):
        assert wanted in map(models, first)
    assert [[1], [-1]] in first


def test_an_unsolvable_sudoku_counts_only_with_the_very_run_on_the_easy_one():
    right = program("dpll.py", "list", "none")
    is_a_sudoku = "[ $(wc -l < {cnf}) -gt 500 ]"
    solver = f"if {is_a_sudoku} && mkdir once; then exit 1; fi; {right} < {{cnf}}"
    marks = graded(own_solver=solver, skip=["search", "small"])
    assert [test.status for test in marks.tests] == ["passed", "failed", "skipped"]


def test_the_numbering_must_suit_the_teachers_puzzles():
    saved("big.txt", "1" + "." * 35)
    with pytest.raises(InputError, match="'numbering': in a 6x6 grid"):
        graded("sizes = [4]\npuzzles = 'big.txt'", encoder="true", numbering="16*r+4*c+d")


def test_a_decoder_that_reads_several_numberings_is_still_blamed_for_the_missing_givens():
    marks = graded("sizes = [9]", encoder=encoder("leaves-out"), decoder=GOOD_DECODER)
    assert (blamed(marks), statuses(marks, "encoder")) == ({"decoder"}, {"passed"})


def test_a_pass_that_depends_on_undecided_tests_is_not_lost_yet():
    marks = pair("shuffled,no-last-digit", encoding="minimal")
    assert (marks.status, marks.undecided_points) == ("undecided", 1)


def test_a_formula_that_says_nothing_is_not_vouched_for_by_a_decoder_that_solves():
    by_itself = f"{GOOD_ENCODER} {{puzzle}} f && minisat f r >&2; {GOOD_DECODER} r"
    assert graded(encoder="echo p cnf 1 1; echo 1 0", decoder=by_itself).score == 0


def test_a_decoder_that_is_sometimes_right_is_tried_on_no_other_numbering():
    """It loses variable 1, which the numbering decimal does not use."""
    marks = graded(encoder=GOOD_ENCODER, decoder="sed 's/^1 /-1 /' | sudoku-dimacs decode")
    assert blamed(marks) == {"decoder"}
