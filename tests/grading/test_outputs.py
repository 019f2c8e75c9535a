"""How a whole program's output is judged. The runs are written down, and nothing is started."""

import pytest
from support import EASY, SOLVED, UNSOLVABLE, digits

from sudoku_dimacs import read_puzzles
from sudoku_dimacs.grading.judging import finding_grids, printed_grids
from sudoku_dimacs.grading.judging.whole_program import judge_whole_program
from sudoku_dimacs.grading.samples import Sample, _with_a_clash
from sudoku_dimacs.system.program_run import ProgramRun

USUAL = Sample("usual", next(read_puzzles(EASY)), tuple(digits(SOLVED)))
NONE = Sample("none", next(read_puzzles(UNSOLVABLE)), None)


def by_cell(form):
    return lambda cells: "".join(
        form.format(r=at // 9 + 1, c=at % 9 + 1, d=d) for at, d in enumerate(cells)
    )


def by_row(form, gap=" "):
    return lambda cells: "".join(
        form.format(r=r + 1, row=gap.join(cells[9 * r : 9 * r + 9])) for r in range(9)
    )


LAYOUTS = {
    "plain": by_row("{row}\n"),
    "row labels": by_row("Row {r}: {row}\n"),
    "labels behind": by_row("{row}   <- {r}\n", ""),
    "lists": by_row("line {r} is [{row}]\n", ", "),
    "coloured": by_row("\x1b[1m{r}\x1b[0m | {row} |\n", " | "),
    "cell by cell": by_cell("({r}, {c}) = {d}\n"),
    "named cells": by_cell("r{r}c{c} holds {d}; "),
    "one on each line": by_cell("value:\t{d}\n"),
    "labels on both sides": by_row("{r} | {row} | {r}\n"),
    "rows in a dictionary": by_row("'row{r}': [{row}], ", ", "),
    "numbered rows in a list": by_row("({r}, [{row}]), ", ", "),
    "nested dictionaries": lambda cells: str(
        {r: dict(enumerate(cells[9 * r : 9 * r + 9])) for r in range(9)}
    ),
    "calls": by_cell("np.int64({d}), "),
}
layouts = pytest.mark.parametrize("show", LAYOUTS.values(), ids=LAYOUTS)


def judged(on_usual, on_none="", errors="", sample=NONE):
    runs = {
        USUAL: ProgramRun("finished", None, "", output=on_usual),
        sample: ProgramRun("finished", None, "", output=on_none, errors=errors),
    }
    return list(judge_whole_program(runs).values())


@layouts
@pytest.mark.parametrize("cells", ["0" * 81, "." * 81, "9" * 81, SOLVED, SOLVED[:40] + "0" * 41])
def test_a_grid_for_a_puzzle_with_no_solution_is_seen_in_the_programs_layout(show, cells):
    usual, none = judged(show(SOLVED), "No solution\n" + show(cells))
    assert (usual.status, none.status) == ("passed", "failed")


@pytest.mark.slow
@layouts
@pytest.mark.parametrize("blank", "0.")
@pytest.mark.parametrize(
    ("words", "errors", "status"),
    [
        ("Solution not found", "", "passed"),
        ("Keine L\u00f6sung", "", "passed"),
        ("\u65e0\u89e3", "", "passed"),
        ("", "impasse", "passed"),
        (":(", "", "passed"),
        ("-1", "", "passed"),
        ("Models: 0", "", "passed"),
        ("Models: 2", "", "failed"),
        ("Solution found in 7 ms", "", "failed"),
        ("", "", "failed"),
    ],
)
def test_the_puzzle_may_be_echoed_with_any_new_words(show, blank, words, errors, status):
    echo, other_echo = (
        f"Puzzle:\n{show(each.replace('.', blank))}\n" for each in (EASY, UNSOLVABLE)
    )
    usual, none = judged(
        f"{echo}Models: 1\nSolution found in 12 ms\n{show(SOLVED)}", other_echo + words, errors
    )
    assert (usual.status, none.status) == ("passed", status)


def test_the_puzzle_may_be_echoed_with_minus_one_for_a_blank():
    mistyped = "89" + EASY[2:]
    echo = LAYOUTS["plain"](mistyped).replace(".", "-1")
    sample = Sample("none", next(read_puzzles(mistyped)), None)
    assert judged(SOLVED, f"{echo}No solution", sample=sample)[1].status == "passed"


def beside_the_puzzle(puzzle, row):
    return f"{' '.join(puzzle)}    {' '.join(row)}\n"


def with_its_sum(puzzle, row):
    return f"{' '.join(row)}  sum {sum(map(int, row))}\n"


@pytest.mark.parametrize("line", [beside_the_puzzle, with_its_sum])
def test_a_grid_of_zeros_is_seen_among_other_numbers_that_change(line):
    def show(puzzle, cells):
        return "".join(line(puzzle[at : at + 9], cells[at : at + 9]) for at in range(0, 81, 9))

    usual, none = judged(show(EASY, SOLVED), "None!\n" + show(UNSOLVABLE, "0" * 81))
    assert (usual.status, none.status) == ("passed", "failed")


def test_an_echo_of_the_puzzle_is_not_taken_for_the_answer():
    output = f"{EASY}\nSolution:\n{SOLVED[:72]}"
    assert "the only 9x9 grid in its output is the puzzle" in judged(output)[0].message


@layouts
def test_a_wrong_grid_gets_its_true_cause(show):
    assert judged(show(SOLVED[:-1] + "0"))[0].message == "its grid leaves r9c9 blank"


@layouts
def test_a_trace_and_a_formula_are_no_grid(show):
    trace = "".join(f"try {at % 9 + 1} at {at}, depth {at % 7}\n" for at in range(300))
    clauses = "".join(f"-{at % 9 + 1} -{at % 7 + 1} 0\n" for at in range(300))
    assert judged(show(SOLVED), trace + clauses + "1 2 3 4 5 6 7 8 9\n" * 5)[1].status == "passed"


@pytest.mark.parametrize("before", [0, 4000])
def test_a_grid_is_found_anywhere_in_a_long_output(before):
    def amid_a_trace(cells):
        return (
            "propagated literal 17\n" * before + LAYOUTS["row labels"](cells) + "back to 3\n" * 9000
        )

    assert [each.status for each in judged(amid_a_trace(SOLVED), amid_a_trace("0" * 81))] == [
        "passed",
        "failed",
    ]


def test_an_output_that_is_too_long_to_search_is_undecided(monkeypatch):
    for module in (finding_grids, printed_grids):
        monkeypatch.setattr(module, "MAX_SEARCHED_LENGTH", 1000)
    hidden = "trace\n" * 500 + SOLVED + "\ntrace" * 500
    assert [each.status for each in judged(hidden, hidden)] == ["undecided"] * 2
    assert judged(SOLVED + "\ntrace" * 500)[0].status == "passed"


def test_only_a_full_grid_fails_on_two_equal_givens():
    clashes = list(_with_a_clash(NONE))
    assert [each.puzzle.given_cells for each in clashes] == [[72, 80], [8, 80], [60, 80]]
    show = LAYOUTS["cell by cell"]
    for output, status in ((show("0" * 81), "passed"), ("", "passed"), (show("1" * 81), "failed")):
        assert judged(show(SOLVED), output, sample=clashes[2])[1].status == status
    assert "both hold 1 in box 9" in judged(show(SOLVED), SOLVED, sample=clashes[2])[1].message
    timed_out = {clashes[0]: ProgramRun("timed out", None, "", "it ran out of time")}
    assert judge_whole_program(timed_out)["none"].status == "passed"
