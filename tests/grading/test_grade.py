"""`grade` catches each usual bug, and blames the right program for it."""

import os
import subprocess

import pytest
from support import SMALL, clauses_in, fake_solver, is_solution, program, saved
from support.grading import GOOD_DECODER, GOOD_ENCODER, decoder, first_failure, graded, statuses

from sudoku_dimacs import InputError, count, grade, read_puzzles
from sudoku_dimacs.grading.judging.printed_grids import fault_of_solution
from sudoku_dimacs.grading.problems import EDGE, problems_for
from sudoku_dimacs.grading.samples import make_samples
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.sudoku.board import usual_box


@pytest.mark.parametrize("layout", ["line", "rows", "spaced"])
def test_right_programs_pass_by_files_or_by_streams(layout):
    files = layout == "rows"
    marks = graded(
        f"sizes = [4]\nlayout = '{layout}'\nblank = '.'",
        encoder=GOOD_ENCODER + (" {puzzle} {cnf}" if files else ""),
        decoder=GOOD_DECODER + (" {result} {grid}" if files else ""),
    )
    assert (marks.status, marks.score, marks.max_score, marks.warnings) == ("passed", 1, 1, [])
    assert [test.proved for test in marks.tests] == [True] * 8


@pytest.mark.slow
@pytest.mark.parametrize(
    ("bug", "cause"),
    [
        ("some-boxes", "in boxes 2, 3, 4, 6, 7 and 8"),
        ("no-last-cell", "r4c4="),
        ("one-line", "is the puzzle read to its end?"),
        ("transposed", "only with rows and columns swapped"),
        ("shifted", "the givens are all shifted one column to the left"),
    ],
)
def test_an_encoders_bug_is_caught_and_the_decoder_passes(bug, cause):
    sizes = "sizes = [4]" if bug in ("no-last-cell", "transposed") else ""
    marks = graded(sizes, encoder=program("sud2sat.py", bug), decoder=GOOD_DECODER)
    assert cause in first_failure(marks, "encoder").message
    assert statuses(marks, "decoder") == {"passed"}


@pytest.mark.parametrize("encoder", ["echo Hello", "exit 3", "echo 1 -2 0", "true"])
def test_an_encoder_with_no_formula_does_not_fail_the_decoder(encoder):
    marks = graded(encoder=encoder, decoder=GOOD_DECODER)
    assert (statuses(marks, "encoder"), statuses(marks, "decoder")) == ({"failed"}, {"passed"})


@pytest.mark.parametrize(
    ("decoder", "cause"),
    [
        (decoder("ignores-unsat"), "it prints a grid, although there is no solution"),
        (program("sat2sud.py", "trips-on-unsat"), "IndexError"),
        (program("sat2sud.py", "no-last-digit"), "its grid leaves r4c4 blank"),
        (program("sat2sud.py", "by-column"), "with rows and columns swapped"),
        ("cat {puzzle}", "blank"),
        ("echo done", "we find no 4x4 grid in its output"),
    ],
    ids=range(6),
)
@pytest.mark.slow
def test_a_decoders_bug_is_caught_and_the_encoder_passes(decoder, cause):
    marks = graded(encoder=GOOD_ENCODER, decoder=decoder)
    assert cause in first_failure(marks, "decoder").message
    assert statuses(marks, "encoder") == {"passed"}


@pytest.mark.slow
def test_a_decoder_alone_may_read_any_usual_numbering():
    assert graded(decoder="sudoku-dimacs decode --numbering decimal").status == "passed"
    assert graded(decoder=GOOD_DECODER, numbering="digit").status == "failed"


def test_numbering_by_column_is_fine_if_both_programs_do_it():
    marks = graded(
        encoder=program("sud2sat.py", "by-column"), decoder=program("sat2sud.py", "by-column")
    )
    assert marks.status == "passed"
    assert "rows and columns swapped" in marks.warnings[0]


@pytest.mark.slow
def test_with_no_numbering_to_read_the_two_are_tested_together():
    decoder = program("sat2sud.py", "shuffled")
    marks = graded(encoder=program("sud2sat.py", "shuffled"), decoder=decoder)
    assert (marks.status, {test.proved for test in marks.tests}) == ("passed", {False})
    marks = graded(encoder=program("sud2sat.py", "shuffled,no-boxes"), decoder=decoder)
    assert "in box" in first_failure(marks, "encoder").message
    assert graded(encoder=program("sud2sat.py", "shuffled")).status == "undecided"


def test_with_no_numbering_to_read_a_decoder_of_a_usual_one_is_not_blamed():
    marks = graded(encoder=program("sud2sat.py", "shuffled"), decoder=GOOD_DECODER)
    assert "through the solver and the decoder" in first_failure(marks, "encoder").message
    assert statuses(marks, "decoder") == {"passed"}


def test_with_no_numbering_to_read_a_solvable_puzzle_still_needs_a_model():
    marks = graded(encoder=program("sud2sat.py", "shuffled") + " && echo 1 0 -1 0")
    assert marks.tests[0].message == "its formula has no model, and the puzzle has a solution"


@pytest.mark.slow
def test_an_encoder_that_lists_what_the_givens_leave():
    encoder = "sudoku-dimacs encode --encoding reduced | tee my.cnf | grep -v ^c"
    marks = graded(encoder=encoder, decoder="sudoku-dimacs decode --cnf my.cnf")
    assert (marks.status, {test.proved for test in marks.tests}) == ("passed", {True})


def test_what_the_assignment_asks_of_the_formula():
    marks = graded(encoder=program("sud2sat.py", "extended"), encoding="minimal")
    assert [test.status for test in marks.tests] == ["passed"] * 4 + ["failed"]
    assert "not just the minimal encoding: remove cell-at-most-one" in marks.tests[4].message
    assert "remove group-at-least-one" in marks.tests[4].message
    marks = graded(encoder=GOOD_ENCODER, encoding="efficient")
    assert marks.tests[4].message.endswith("add cell-at-most-one (no cell holds two digits)")
    marks = graded(encoder=GOOD_ENCODER, numbering="decimal")
    assert (
        "numbered 16*(r-1)+4*(c-1)+d, and the assignment asks for 100*r" in marks.tests[4].message
    )
    marks = graded(encoder=program("sud2sat.py", "p-line"), encoding="minimal", numbering="cell")
    assert (marks.status, len(marks.warnings)) == ("passed", 1)
    assert graded("variants = ['diagonal']\nsizes = [4]", encoder=GOOD_ENCODER).status == "failed"


def test_rules_that_were_proved_once_are_no_excuse_for_other_rules():
    later = program("sud2sat.py", "no-boxes")
    fickle = f"if [ -e once ]; then {later}; else touch once; {GOOD_ENCODER}; fi"
    marks = graded(encoder=fickle)
    assert (marks.tests[0].status, marks.tests[2].status) == ("passed", "failed")


def test_the_teachers_puzzles_come_besides_ours():
    saved("mine.txt", f"{SMALL}\n11{'.' * 14}\n")
    marks = graded("sizes = [4]\npuzzles = 'mine.txt'", encoder=GOOD_ENCODER, decoder=GOOD_DECODER)
    assert (marks.status, len(marks.tests)) == ("passed", 12)


@pytest.mark.parametrize(
    ("bug", "most"), [("never-backtracks", 5), ("misses-clashing-units", 4), ("forgets-a-value", 2)]
)
def test_a_solvers_bug_comes_with_a_few_clauses(bug, most):
    failure = first_failure(grade(own_solver=program("dpll.py", "column", bug)), "own-solver")
    assert 0 < len(clauses_in(failure.input)) <= most
    again = subprocess.run(failure.command, shell=True, capture_output=True, text=True)
    assert again.stdout == failure.output


@pytest.mark.slow
def test_a_right_solver_passes_and_odd_formulas_only_warn():
    solver = program("dpll.py", "verdict no-comments {cnf} {result}")
    marks = grade(assignment=f"[[part]]\nown-solver = '''{solver}'''\nmodel = false")
    assert (marks.status, len(marks.warnings)) == ("passed", 1)
    assert not any(test.proved for test in marks.tests)
    assert "fails on a comment" in marks.warnings[0]
    assert "gives no model" in grade(own_solver=solver).tests[0].message


@pytest.mark.parametrize("program_name", ["encoder", "decoder"])
def test_the_command_repeats_the_failure(program_name):
    script = "sud2sat.py" if program_name == "encoder" else "sat2sud.py"
    buggy = program(script, "no-last-cell,no-last-digit")
    os.mkdir("a b")
    failure = first_failure(graded(folder="a b", **{program_name: buggy}), program_name)
    again = subprocess.run(failure.command, shell=True, capture_output=True, text=True).stdout
    assert "wrong" in again if program_name == "encoder" else again == failure.output


@pytest.mark.slow
@pytest.mark.parametrize("script", [None, "exec sleep 9"])
def test_our_own_failure_is_undecided(script):
    solver = str(fake_solver(script, "slow-minisat")) if script else "no-minisat"
    text = f"sizes = [4]\n[[part]]\nencoder = '''{program('sud2sat.py', 'some-boxes')}'''"
    marks = grade(assignment=text, solver=solver, timeout=0.3)
    assert marks.status == "undecided"


@pytest.mark.parametrize(
    ("n", "variants"), [(4, []), (6, ["anti-knight"]), (9, ["percent"]), (12, [])]
)
def test_the_puzzles_are_what_their_names_say(n, variants):
    samples = make_samples(usual_box(n), variants, find_solver().tuned())
    assert samples == make_samples(usual_box(n), variants, find_solver().tuned())
    usual, revealing, empty, unsolvable = (sample.puzzle for sample in samples)
    assert [count(each, limit=2).count for each in (usual, empty, unsolvable)] == [1, 2, 0]
    assert is_solution(samples[1].solution, revealing.givens, revealing.board.box)
    assert len({sample.solution for sample in samples}) == 4
    assert (set(revealing.givens), unsolvable.clashes) == (set(range(n + 1)), [])


@pytest.mark.parametrize("seed", range(1, 4))
def test_any_seed_gives_puzzles_even_at_4x4(seed):
    assert (
        len({sample.solution for sample in make_samples((2, 2), [], find_solver().tuned(), seed)})
        == 4
    )


def test_a_size_with_no_puzzles_asks_for_some():
    with pytest.raises(
        InputError, match="no 4x4 puzzles could be made under non-consecutive"
    ) as error:
        graded("sizes = [4]\nvariants = ['non-consecutive']", encoder="true")
    assert "'puzzles'" in error.value.tip


@pytest.mark.parametrize(
    "output",
    [
        "2134342143121243",
        "Row 1: [2, 1, 3, 4]\nRow 2: [3, 4, 2, 1]\nRow 3: [4, 3, 1, 2]\nRow 4: [1, 2, 4, 3]",
        "2134 <- 0000\n3421 <- 3001\n4312 <- 0000\n1243 <- 0240",
        "4\n21 34\n34 21\n\n43 12\n12 43\ntook 2 ms",
        "\x1b[32m[[2, 1, 3, 4], [3, 4, 2, 1],\x1b[1m [4, 3, 1, 2], [1, 2, 4, 3]]",
        "  1 2 3 4\n1 2 1 3 4\n2 3 4 2 1\n3 4 3 1 2\n4 1 2 4 3\n",
        "....\n3..1\n....\n.24.\nSolved:\n┌──┬──┐\n│21│34│\n│34│21│\n├──┼──┤\n│43│12│\n│12│43│\n└──┴──┘",
    ],
)
def test_a_solution_is_found_in_any_usual_layout(output):
    [puzzle] = read_puzzles(SMALL)
    assert fault_of_solution(output, puzzle) is None
    assert fault_of_solution(output, next(read_puzzles("1" + SMALL[1:])))


@pytest.mark.parametrize(("unit", "status"), [("1", "failed"), ("-1", "failed"), ("-65", "passed")])
def test_rules_that_are_right_are_no_excuse_for_another_unit_clause(unit, status):
    assert graded(encoder=f"{GOOD_ENCODER}; echo {unit} 0").tests[2].status == status


def test_the_command_of_a_decoders_failure_runs_the_whole_pipeline():
    marks = graded(encoder=GOOD_ENCODER, decoder=program("sat2sud.py", "no-last-digit"))
    failure = first_failure(marks, "decoder")
    again = subprocess.run(failure.command, shell=True, capture_output=True, text=True)
    assert again.stdout == failure.output != ""


def test_a_decoder_that_is_told_the_numbering_is_tried_on_no_other():
    assert (
        graded(decoder="echo no", numbering="digit").tests[0].message.startswith("we find no 4x4")
    )


def test_what_it_prints_is_shown_if_it_leaves_no_file():
    assert graded(encoder="echo I ignore {cnf}").tests[0].output == "I ignore grade-formula.cnf\n"


def test_a_build_does_not_make_a_mark_unproved():
    assert graded(build="true", encoder=GOOD_ENCODER).proved
    assert not graded(build="false", encoder=GOOD_ENCODER).proved


@pytest.mark.slow
def test_a_few_formulas_at_the_edge_have_no_model():
    verdicts = [each.verdict for each in problems_for(find_solver().tuned(), 0)[EDGE]]
    assert (verdicts.count("SAT"), verdicts.count("UNSAT")) == (16, 4)


def test_a_pipe_is_repeated_as_a_whole_and_awk_keeps_its_braces():
    failure = graded(decoder="head -1 | awk '{print}' ").tests[0]
    again = subprocess.run(failure.command, shell=True, input="", capture_output=True, text=True)
    assert again.stdout == failure.output == "SAT\n"
