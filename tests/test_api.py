"""What a marking script or a notebook needs."""

import json
from itertools import islice, repeat

import pytest
from support import (
    EASY,
    PUZZLES,
    SMALL,
    SOLVED,
    UNSOLVABLE,
    answers,
    cli,
    digits,
    fake_solver,
    flat,
    saved,
)

from sudoku_dimacs import (
    Answer,
    Count,
    InputError,
    Marks,
    SolverError,
    Verdict,
    check,
    count,
    decode,
    encode,
    grade,
    read_puzzles,
    solve,
    solve_all,
)

[PUZZLE], [TINY] = read_puzzles(EASY), read_puzzles(SMALL)


def test_check_has_the_keys_of_its_json():
    cnf = saved("p.cnf", encode(TINY, without=["boxes", "given"]))
    verdict, [record] = check(cnf, puzzle=SMALL), answers("check", cnf, "--puzzle", SMALL)
    assert verdict.counterexample._asdict() == record.pop("counterexample")
    assert [[*fault] for fault in verdict.faults] == [[*each.values()] for each in record["faults"]]
    assert [fault._asdict() for fault in verdict.faults] == record.pop("faults")
    assert {key: getattr(verdict, key) for key in record} == record
    assert [verdict.status, check(encode(TINY)).status, check(SMALL).status] == [
        "wrong",
        "correct",
        "invalid",
    ]


def test_count():
    [several] = read_puzzles(PUZZLES / "several.txt")
    found = [count(several), count(several, limit=2), count(next(read_puzzles(UNSOLVABLE)))]
    assert [(each.count, each.exact) for each in found] == [(4, True), (2, False), (0, True)]
    with pytest.raises(SolverError):
        count(several, solver=str(fake_solver("exit 1")))


@pytest.mark.parametrize("jobs", [1, 2])
def test_solve_all_is_a_stream_in_order(jobs):
    found = solve_all(read_puzzles(f"{EASY}\n{UNSOLVABLE}\n{SMALL}\n" * 30), jobs=jobs)
    assert [answer.status for answer in found] == ["solved", "unsolvable", "solved"] * 30
    endless = solve_all(repeat(PUZZLE), jobs=jobs)
    assert [flat(answer.solution) for answer in islice(endless, 3)] == [digits(SOLVED)] * 3
    endless.close()


def test_they_print_as_grids():
    assert f"{solve(PUZZLE)}\n" == cli("solve", EASY).stdout
    assert next(read_puzzles(str(PUZZLE))) == PUZZLE
    assert str(solve(next(read_puzzles(UNSOLVABLE)))).startswith("no solution")


def test_in_a_notebook_they_are_tables_and_a_title_stays_text():
    [titled] = read_puzzles(json.dumps({"name": "<script>a & b</script>", "puzzle": EASY}))
    for shown, cells in ((titled, EASY), (solve(titled), SOLVED)):
        html = shown._repr_html_()
        assert "<caption>&lt;script&gt;a &amp; b" in html
        assert html.count("bold") == 81 - EASY.count(".")
        assert list(next(read_puzzles(html)).givens) == digits(cells)


def test_a_message_stays_text_in_a_notebook():
    assert Answer("unknown", message="<b>.cnf")._repr_html_() == "<p>&lt;b&gt;.cnf</p>"


def test_a_puzzle_may_be_its_text_or_its_file():
    for given in (SMALL, saved("p.txt", SMALL)):
        assert (encode(given), solve(given), count(given)) == (
            encode(TINY),
            solve(TINY),
            count(TINY),
        )
        assert list(solve_all(given)) == list(solve_all([given])) == list(solve_all([TINY]))


def test_a_str_is_never_opened_and_its_error_says_so():
    saved("my.cnf", encode(TINY)), saved("a.toml", "[[part]]\nencoder = 'true'")
    assert "for a file, pass Path('my.cnf')" in check("my.cnf").message
    for call in (
        lambda: grade(assignment="a.toml"),
        lambda: solve("a.toml"),
        lambda: decode("out"),
    ):
        with pytest.raises(InputError, match="for a file, pass Path"):
            call()
    assert "Path" not in check("p cnf 1 1\n1 x.cnf").message


def test_the_types_that_are_returned_are_exported():
    found = check(encode(TINY)), count(TINY), grade(assignment="sizes=[4]\n[[part]]\nencoder=':'")
    assert tuple(map(type, found)) == (Verdict, Count, Marks)
