import json
import os
import subprocess
from pathlib import Path
from random import Random

import pytest
from support import (
    CLASHING,
    COMMAND,
    EASY,
    ENCODINGS,
    PUZZLES,
    SMALL,
    SOLVED,
    UNSOLVABLE,
    answers,
    blanked,
    clauses_in,
    cli,
    digits,
    fake_solver,
    flat,
    is_solution,
    on_terminal,
    random_solution,
    saved,
)

import sudoku_dimacs
from sudoku_dimacs import encode, read_puzzles
from sudoku_dimacs.encoding.recipe import Recipe
from sudoku_dimacs.reading import read_entries
from sudoku_dimacs.sat.finding import find_solver
from sudoku_dimacs.solving.collection import solve_all
from sudoku_dimacs.solving.packs import part_of_a_pack
from sudoku_dimacs.text import Source


def random_lines(count):
    """Puzzles with many solutions, so that any change in how they are packed would show."""
    random = Random(count)
    grids = (blanked(random, random_solution(random, (3, 3)), 0.75) for _ in range(count))
    return ["".join(map(str, grid)) for grid in grids]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_entry_gets_its_own_answer(encoding):
    lines = [EASY, UNSOLVABLE, SMALL, EASY[:80], CLASHING, SOLVED]
    found = answers("solve", "--encoding", encoding, stdin="\n".join(lines))
    assert [(answer["index"], answer["status"]) for answer in found] == list(
        enumerate(["solved", "unsolvable", "solved", "invalid", "unsolvable", "solved"], 1)
    )
    assert list(found[0]) == ["index", "name", "puzzle", "status", "solution", "message", "unique"]
    assert (flat(found[0]["puzzle"]), flat(found[0]["solution"])) == (digits(EASY), digits(SOLVED))
    assert "line 4" in found[3]["message"]
    assert "r1c1 and r1c7 both hold 5" in found[4]["message"]


@pytest.mark.parametrize(
    ("lines", "status"), [([EASY], 0), ([UNSOLVABLE, EASY], 1), ([EASY[1:], UNSOLVABLE], 2)]
)
def test_the_highest_status_wins(lines, status):
    assert cli("solve", stdin="\n".join(lines)).returncode == status


def test_a_missing_file_does_not_stop_the_others():
    done = cli("solve", "missing.txt", EASY, "--format", "line")
    assert (done.returncode, done.stdout) == (2, f"# puzzle 1: invalid\n{SOLVED}\n")
    assert "missing.txt: No such file" in done.stderr


def test_answers_are_in_order_and_do_not_depend_on_jobs():
    lines = random_lines(150)
    lines[77] = UNSOLVABLE
    one, three = (answers("solve", "--jobs", jobs, stdin="\n".join(lines)) for jobs in (1, 3))
    assert one == three
    assert [flat(answer["puzzle"]) for answer in one] == list(map(digits, lines))
    assert one.pop(77)["status"] == "unsolvable"
    assert all(is_solution(flat(answer["solution"]), flat(answer["puzzle"])) for answer in one)


def test_puzzles_share_runs():
    counting = fake_solver('echo >>runs; exec minisat "$@"')
    assert cli("solve", "--solver", counting, stdin=f"{EASY}\n" * 100).returncode == 0
    assert len(Path("runs").read_text()) <= 10


@pytest.mark.slow
def test_one_slow_puzzle_does_not_cost_the_others_their_answers():
    stalls_on_the_empty_grid = fake_solver(
        '[ $(wc -l <"$cnf") -gt 9000 ] && exec sleep 60; exec minisat "$@"'
    )
    options = ["--solver", stalls_on_the_empty_grid, "--timeout", 1]
    found = answers("solve", *options, stdin="\n".join([EASY, "." * 81, SMALL]))
    assert [answer["status"] for answer in found] == ["solved", "unknown", "solved"]


def test_only_a_bounded_part_of_a_file_is_read_ahead():
    [entry] = read_entries(Source.of(EASY))
    entries = iter([entry] * 100_000)
    stream = solve_all(entries, Recipe(), find_solver(), jobs=2)
    assert next(stream)[1].status == "solved"
    stream.close()
    assert len(list(entries)) > 95_000


def test_keep_leaves_files_that_decode():
    cli("solve", saved("two.txt", f"{EASY}\n{UNSOLVABLE}"), "--keep", "kept")
    assert sorted(os.listdir("kept")) == ["two-1.cnf", "two-1.out", "two-2.cnf", "two-2.out"]
    [answer] = answers("decode", "kept/two-1.out", "--cnf", "kept/two-1.cnf")
    assert flat(answer["solution"]) == digits(SOLVED)
    assert Path("kept/two-2.out").read_text() == "UNSAT\n"


def test_keep_spares_the_input():
    assert cli("solve", saved("p.out", EASY), "--keep", ".").returncode == 2
    assert Path("p.out").read_text() == EASY


def test_index():
    two = saved("two.txt", f"{SMALL}\n{EASY}")
    assert cli("solve", two, "--index", 2, "--format", "line").stdout == SOLVED + "\n"
    assert "the file has 2 puzzles" in cli("solve", two, "--index", 3).stderr
    assert "--index 1" in cli("encode", two).stderr
    assert "c size: 4" in cli("encode", two, "--index", 1).stdout


@pytest.mark.parametrize("form", ["grid", "line"])
def test_output_is_in_the_users_symbols_and_reads_back(form):
    files = [PUZZLES / name for name in ("16x16.txt", "4x4.txt", "collection.txt", "6x6.txt")]
    printed = cli("solve", *files, "--format", form).stdout
    assert printed.startswith("A")
    assert [a["puzzle"] for a in answers("solve", stdin=printed)] == [
        a["solution"] for a in answers("solve", *files)
    ]


def test_a_turned_box_is_suggested():
    line = "".join(map(str, random_solution(Random(1), (3, 2))))
    assert "with --box 3x2 no givens clash" in cli("solve", line).stderr
    assert cli("solve", line, "--box", "3x2").returncode == 0


def test_a_terminal_gets_progress_and_a_summary():
    slow = fake_solver('sleep 1; exec minisat "$@"')
    two = saved("two.txt", f"{EASY}\n{EASY[1:]}")
    status, screen = on_terminal("solve", two, "--solver", slow)
    assert status == 2
    assert "━" in screen
    assert "1 solved, 0 unsolvable, 1 invalid" in screen


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    many = saved("many.txt", f"{EASY}\n" * 5000)
    with subprocess.Popen([*COMMAND, "solve", many], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_solving_into_a_pipe_does_not_import_rich():
    done = cli("solve", EASY, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert "| typer" in done.stderr
    assert "| rich" not in done.stderr


def test_the_api():
    good, bad = sudoku_dimacs.read_puzzles(f"{EASY}\n{UNSOLVABLE}")
    assert flat(sudoku_dimacs.solve(good).solution) == digits(SOLVED)
    assert sudoku_dimacs.solve(bad).status == "unsolvable"
    with pytest.raises(sudoku_dimacs.SolverError):
        sudoku_dimacs.solve(good, solver=str(fake_solver("exit 1")))
    with pytest.raises(sudoku_dimacs.InputError, match="line 1"):
        list(sudoku_dimacs.read_puzzles(EASY[1:]))


@pytest.mark.parametrize(
    "name", ["4x4.txt", "6x6.txt", "collection.txt", "16x16.txt", "jigsaw.json"]
)
def test_a_pack_has_the_clauses_that_encode_writes(name):
    for puzzle in [*read_puzzles(PUZZLES / name), *read_puzzles(f"{UNSOLVABLE}\n{SOLVED}")]:
        written = clauses_in(encode(puzzle, encoding="reduced"))
        moved = [[x + 50 if x > 0 else x - 50 for x in clause] for clause in written]
        assert sorted(clauses_in(part_of_a_pack(puzzle, Recipe(), offset=50)[1])) == sorted(moved)


def test_a_single_puzzle_with_several_solutions_gets_a_warning_and_the_same_output():
    several = PUZZLES / "several.txt"
    done = cli("solve", several, "--format", "json")
    assert (done.returncode, json.loads(done.stdout)["unique"]) == (0, None)
    assert "has several solutions" in done.stderr
    assert "tip: count" in done.stderr
    assert cli("solve", EASY).stderr == cli("solve", several, several).stderr == ""


@pytest.mark.parametrize("second_run", ["exec sleep 60", "kill -SEGV $$"])
def test_nothing_is_said_if_the_look_for_a_second_solution_fails(second_run):
    solver = fake_solver(f'[ -e once ] && {second_run}; touch once; exec minisat "$@"', "minisat2")
    done = cli("solve", PUZZLES / "several.txt", "--solver", solver)
    assert (done.returncode, done.stderr) == (0, "")


def test_only_a_puzzle_with_no_clash_is_pointed_to_explain():
    done = cli("solve", PUZZLES / "wrong-given.txt")
    assert (done.returncode, "explain names" in done.stderr) == (1, True)
    assert "explain" not in cli("solve", "55" + "." * 79).stderr
