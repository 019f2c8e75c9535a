import pytest
from support import (
    AMOS,
    CLASHING,
    EASY,
    PUZZLES,
    SOLVED,
    UNSOLVABLE,
    answers,
    cli,
    fake_solver,
    flat,
    is_solution,
)

from sudoku_dimacs import read_puzzles
from sudoku_dimacs.sudoku.writing import as_line

ONE_GIVEN = "1" + "." * 15  # a quarter of the 288 grids


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([EASY], "unique"),
        ([SOLVED], "unique"),
        ([UNSOLVABLE], "no solution"),
        ([CLASHING], "no solution"),
        ([PUZZLES / "several.txt"], "4 solutions"),
        ([PUZZLES / "several.txt", "--limit", 4], "at least 4"),
        ([EASY, "--limit", 1], "at least 1"),
        (["." * 16], "at least 100"),
    ],
)
def test_in_words(arguments, said):
    done = cli("count", *arguments)
    assert (done.returncode, done.stdout) == (0, said + "\n")


def test_all_288_grids():
    [answer] = answers("count", "." * 16, "--limit", 289, "--show")
    grids = {tuple(flat(rows)) for rows in answer.pop("solutions")}
    assert answer == {"index": 1, "name": None, "count": 288, "exact": True}
    assert len(grids) == 288
    assert all(map(is_solution, grids))


@pytest.mark.parametrize("amo", AMOS)
def test_helper_variables_do_not_count(amo):
    assert (
        cli("count", ONE_GIVEN, "--encoding", "efficient", "--amo", amo).stdout == "72 solutions\n"
    )


def test_shown_solutions_read_back():
    shown = cli("count", PUZZLES / "several.txt", "--show").stdout
    assert len({puzzle.givens for puzzle in read_puzzles(shown)}) == 4


def test_a_bad_entry_has_no_count():
    found = answers("count", stdin=f"{EASY[1:]}\n{EASY}")
    assert [(answer["count"], answer["exact"]) for answer in found] == [(None, False), (1, True)]


@pytest.mark.parametrize(
    "second_run", ["exit 1", 'cp first "$out"; exit 10'], ids=["crashes", "repeats itself"]
)
def test_a_count_that_is_not_proved_is_not_exact(second_run):
    script = f'if [ -f first ]; then {second_run}; fi; minisat "$@"; cp "$out" first; exit 10'
    done = cli("count", EASY, "--solver", fake_solver(script))
    assert (done.returncode, done.stdout) == (3, "at least 1\n")


def test_the_examples_are_what_they_say():
    counts = {"several": 4, "unsolvable": 0, "wrong-given": 0}
    files = sorted(PUZZLES.iterdir())
    expected = [counts.get(file.stem, 1) for file in files for _ in read_puzzles(file)]
    assert [answer["count"] for answer in answers("count", *files)] == expected


@pytest.mark.parametrize(
    ("size", "rules"),
    [(4, []), (6, ["--box", "3x2"]), (9, []), (6, ["--variant", "diagonal"])],
)
def test_a_generated_puzzle_has_one_solution_and_no_spare_given(size, rules):
    text = cli("generate", "--size", size, "--seed", 1, *rules).stdout
    [puzzle] = read_puzzles(text)
    fewer = [puzzle.only_givens_in(set(puzzle.given_cells) - {cell}) for cell in puzzle.given_cells]
    lines = "\n".join(as_line(each.board, each.givens) for each in [puzzle, *fewer])
    counts = [answer["count"] for answer in answers("count", "--limit", 2, *rules, stdin=lines)]
    assert counts == [1] + [2] * len(fewer)


def test_the_seed_decides_the_puzzles():
    def made(*options):
        return cli("generate", "--size", 4, "--count", 5, "--format", "line", *options).stdout

    first = made("--seed", 7, "--jobs", 1)
    assert len(set(first.split())) == 5
    assert first == made("--seed", 7, "--jobs", 2) != made("--seed", 8)
    assert made() != made()


def test_generated_json_has_the_solution():
    [answer] = answers("generate", "--size", 4)
    assert 0 in flat(answer["puzzle"])
    assert is_solution(flat(answer["solution"]), flat(answer["puzzle"]))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--size 7", "boxes"),
        ("--size 900", "up to"),
        ("--size 4 --variant anti-king", "no 4x4 grid"),
    ],
)
def test_what_cannot_be_generated(options, cause):
    done = cli("generate", *options.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_without_boxes_the_models_are_the_latin_squares():
    options = ["12" + "." * 14, "--without", "boxes"]
    assert cli("count", *options).stdout == "48 models: 24 with a broken rule\n"
    [found] = answers("count", *options, "--show")
    assert (found["count"], len(found["solutions"]), len(found["broken"])) == (48, 24, 24)


def test_models_with_an_empty_cell_are_counted_too():
    full, options = "1234341221434321", ["--encoding", "minimal", "--without", "cell-at-least-one"]
    assert answers("count", "..." + full[3:], *options)[0]["count"] == 2**3


def test_a_count_that_is_cut_short_names_the_limit_once():
    done = cli("count", "." * 16, "." * 16, "--limit", "5")
    assert done.stdout.count("at least 5") == 2
    assert done.stderr.count("--limit 5") == 1
    assert cli("count", "." * 16, "--limit", "300").stderr == ""
