"""Other people's formulas: the numbering is inferred, and every command can read them."""

from itertools import combinations, product
from random import Random

import pytest
from support import AMOS, EASY, PUZZLES, SOLVED, TEXTBOOK, answers, clauses_in, cli, dimacs, saved

from sudoku_dimacs import InputError, encode, read_puzzles
from sudoku_dimacs.encoding.linear_numbering import to_linear
from sudoku_dimacs.inference.instance import read_instance
from sudoku_dimacs.sat.dimacs import read_cnf
from sudoku_dimacs.text import Source

[PUZZLE] = read_puzzles(EASY)
NUMBERINGS = ["digit", "cell", "decimal", "289*r+17*c+d", "20*r+2*c+500*d+77", "1000*r+c+40*d"]


def theirs(puzzle=PUZZLE, **options):
    """Return our clauses without our header, so that they pass for somebody else's formula."""
    return clauses_in(encode(puzzle, **options))


def inferred(clauses, **known):
    return read_instance(read_cnf(Source.of(dimacs(clauses))), quietly=True, **known)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(48))
def test_any_linear_numbering_with_helpers_and_bugs(seed):
    random = Random(seed)
    [puzzle] = read_puzzles(PUZZLES / random.choice(["4x4.txt", "6x6.txt", "easy1.txt"]))
    numbering, amo = NUMBERINGS[seed % 6], AMOS[seed // 6 % 4]
    clauses = theirs(puzzle, encoding=random.choice(TEXTBOOK), numbering=numbering, amo=amo)
    clauses = [clause for clause in clauses if len(clause) == 1 or random.random() < 0.95]
    clauses += [[-abs(random.choice(clauses)[0]) for _ in "ab"] for _ in range(5)]
    random.shuffle(clauses)
    instance = inferred(clauses)
    assert instance.var.linear == to_linear(numbering, puzzle.board.size)
    assert (instance.puzzle.givens, instance.puzzle.board) == (puzzle.givens, puzzle.board)


@pytest.mark.parametrize("numbering", ["digit", "decimal"])
@pytest.mark.parametrize(
    "without", ["boxes", "rows", "cell-at-least-one", "group-at-most-one", "given"]
)
def test_the_numbering_is_found_with_a_whole_family_missing(without, numbering):
    clauses = theirs(encoding="efficient", numbering=numbering, without=[without])
    assert inferred(clauses).recipe.numbering == numbering


def test_the_numbering_is_found_without_what_the_givens_settle():
    clauses = theirs(numbering="decimal")
    true = {clause[0] for clause in clauses if len(clause) == 1}
    false = {-b for c in clauses if len(c) == 2 for a, b in (c, c[::-1]) if -a in true}
    kept = [c for c in clauses if not any(x in true or -x in false for x in c)]
    left = [[x for x in clause if x not in false] for clause in kept]
    assert inferred(left).recipe.numbering == "decimal"


def test_the_puzzle_tells_rows_from_columns():
    clauses = theirs(numbering="10*r+100*c+d")
    assert inferred(clauses).recipe.numbering == "decimal"
    assert inferred(clauses, puzzle=PUZZLE).recipe.numbering == "100*c+10*r+d"


def no_sudokus():
    """Yield formulas that are no Sudoku under any linear numbering.

    They are random clauses, pigeons in holes, a graph colouring, a reduced Sudoku, a Sudoku with
    shuffled variables, and two tiny clauses.
    """
    random = Random(1)
    yield [[random.choice([-1, 1]) * random.randint(1, 729) for _ in "abc"] for _ in range(3000)]
    birds = [list(range(9 * bird + 1, 9 * bird + 10)) for bird in range(10)]
    yield birds + [[-a[h], -b[h]] for a, b in combinations(birds, 2) for h in range(9)]
    vertices = [list(range(9 * v + 1, 9 * v + 10)) for v in range(81)]
    edges = [random.sample(vertices, 2) for _ in range(800)]
    yield vertices + [[-a[k], -b[k]] for (a, b), k in product(edges, range(9))]
    yield theirs(encoding="reduced")
    shuffled = [0, *random.sample(range(1, 730), 729)]
    yield [[shuffled[abs(x)] * (x // abs(x)) for x in clause] for clause in theirs()]
    yield [[1, 2], [-1]]


@pytest.mark.parametrize("clauses", list(no_sudokus()), ids=lambda clauses: len(clauses))
def test_where_nothing_fits_the_user_is_asked(clauses):
    with pytest.raises(InputError, match="no linear numbering") as refusal:
        inferred(clauses)
    assert "--numbering" in refusal.value.tip


@pytest.mark.slow
def test_every_command_reads_a_formula_without_our_header():
    cnf = saved("p.cnf", dimacs([[-111, 999], *theirs(encoding="minimal", numbering="decimal")]))
    done = cli("inspect", cnf, "--clause", 2)
    assert "this is a 9x9 Sudoku, numbered 100*r+10*c+d" in done.stderr
    assert "r1c1 holds some digit" in done.stdout
    assert "of no textbook family" in cli("inspect", cnf, "--family", "other").stdout
    assert "missing" not in cli("inspect", cnf).stdout
    assert cli("run", cnf, "out").returncode == 0
    assert cli("decode", "out", "--cnf", cnf, "--format", "line").stdout == SOLVED + "\n"
    assert cli("report", cnf, "-o", "page.html").returncode == 0
    assert answers("explain", cnf)[0]["status"] == "solved"


def test_a_formula_of_ours_is_explained_as_its_puzzle_is():
    text = encode(PUZZLE, encoding="reduced", amo="binary")
    options = ["--encoding", "reduced", "--amo", "binary"]
    assert cli("explain", stdin=text).stdout == cli("explain", EASY, *options).stdout != ""
    assert "a formula already" in cli("explain", *options, stdin=text).stderr
