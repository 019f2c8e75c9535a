"""Plain text is read in all its usual layouts, and a bad puzzle does not affect the others."""

import gzip
import json

import pytest
from support import EASY, SMALL, SOLVED, cli, digits, saved
from support.layouts import (
    GRID,
    LAYOUTS,
    NUMBERS,
    OTHER,
    REFUSALS,
    ROWS,
    entries,
    table,
)

from sudoku_dimacs import InputWarning, read_puzzles


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(layout):
    assert entries(LAYOUTS[layout]) == [digits(EASY)]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, end):
    text = ("Café 12\n" + table("\u00a0")).replace("\n", end)
    [puzzle] = read_puzzles(saved("p.txt", text.encode(encoding)))
    assert (puzzle.name, puzzle.rows) == ("Café 12", NUMBERS)


def test_gzip():
    [puzzle] = read_puzzles(saved("p.gz", gzip.compress(GRID.encode())))
    assert puzzle.rows == NUMBERS


def test_titles_name_their_own_puzzles():
    text = f"Grid 01\n{GRID}Grid 02\n{GRID}\n{GRID}\nLast\n{EASY}\n{EASY}"
    assert [p.name for p in read_puzzles(text)] == ["Grid 01", "Grid 02", None, "Last", None]


def test_grids_with_nothing_between_them():
    assert entries(GRID * 3) == [digits(EASY)] * 3


@pytest.mark.filterwarnings("ignore:.*the solution of the puzzle above")
def test_a_header_decides_even_where_the_solution_has_blanks():
    assert entries(f"solution,puzzle\n{OTHER},{EASY}\n{SOLVED},{SOLVED}") == [
        digits(EASY),
        digits(SOLVED),
    ]


def test_sixteen_small_puzzles_are_not_one_large_grid():
    assert entries(f"{SMALL}\n" * 16) == [digits(SMALL)] * 16


@pytest.mark.parametrize("fault", REFUSALS)
def test_refusal(fault):
    text, cause = REFUSALS[fault]
    [error] = entries(text)
    assert error.startswith("p.txt")
    assert cause in error


@pytest.mark.parametrize("bad", [EASY[:80], EASY + "1", EASY[:40], EASY.replace(".", "#", 1)])
def test_a_bad_line_keeps_its_place(bad):
    first, error, last = entries(f"{EASY}\n{bad}\n{OTHER}")
    assert (first, last) == (digits(EASY), digits(OTHER))
    assert "line 2" in error


@pytest.mark.parametrize("between", ["\n", "Next\n"])
@pytest.mark.parametrize("bad", [GRID[10:], GRID + ROWS[0] + "\n", GRID[:25] + GRID[26:]])
def test_a_bad_grid_does_not_shift_the_next(bad, between):
    first, error, last = entries(between.join([GRID, bad, GRID]))
    assert first == last == digits(EASY)
    assert isinstance(error, str)


@pytest.mark.parametrize("skipped", [f"# {OTHER}", f":1:{OTHER.replace('1', '+1')}:"])
def test_what_is_skipped_gets_a_warning(skipped):
    with pytest.warns(InputWarning, match="line 2: skipped"):
        assert entries(f"{EASY}\n{skipped}") == [digits(EASY)]


def test_reading_stops_if_the_first_100_entries_are_bad():
    assert len(entries(f"{EASY[1:]}\n" * 500)) == 101
    assert len(entries(EASY + f"\n{EASY[1:]}" * 500)) == 501


def test_a_line_of_marks_that_splits_into_sixteen_is_not_a_puzzle():
    assert "no puzzle" in entries("----," * 15 + "----")[0]


def test_rules_in_other_json_get_a_warning():
    text = json.dumps({"given": NUMBERS, "cages": [[[0, 0], [0, 1]]], "antiknight": False})
    with pytest.warns(InputWarning, match="ignored 'cages':"):
        assert entries(text) == [digits(EASY)]


def test_numbers_padded_with_dots():
    [puzzle] = read_puzzles(".1 12 .7" + " .." * 9 + ("\n.." + " .." * 11) * 11)
    assert puzzle.givens[:4] == (1, 12, 7, 0)


def sixteen(first_row, blank="."):
    """Return a 16x16 grid that has this first row, and is otherwise empty."""
    return "\n".join([first_row, *[blank * 16] * 15])


@pytest.mark.parametrize(
    ("row", "blank", "symbols"),
    [
        ("123456789ABCDEFG", ".", "123456789ABCDEFG"),
        ("123456789ABCDEFG", "0", "123456789ABCDEFG"),
        ("0123456789abcdef", ".", "0123456789abcdef"),
        ("ABCDEFGHIJKLMNOP", ".", "ABCDEFGHIJKLMNOP"),
    ],
)
def test_symbols_are_inferred(row, blank, symbols):
    [puzzle] = read_puzzles(sixteen(row, blank))
    assert puzzle.rows[0] == list(range(1, 17))
    assert "".join(puzzle.board.symbols) == symbols


def test_unclear_symbols_are_asked_for():
    text = sixteen("123456789ABCDEF.")
    assert "--symbols" in entries(text)[0]
    assert next(read_puzzles(text, symbols="0-F")).givens[0] == 2
    assert next(read_puzzles(text, symbols="1-9A-G")).givens[0] == 1


@pytest.mark.parametrize(("n", "box"), [(6, (2, 3)), (8, (2, 4)), (12, (3, 4)), (256, (16, 16))])
def test_usual_boxes(n, box):
    [puzzle] = read_puzzles(f"{n} " + "0 " * (n - 1) + "\n" + ("0 " * n + "\n") * (n - 1))
    assert puzzle.board.box == box


def test_an_error_while_trying_the_plain_reader_keeps_the_puzzles_before_it():
    puzzle, error = entries("# a comment\n" * 1500 + f"{EASY}\n\0\n{EASY}")
    assert puzzle == digits(EASY)
    assert "binary" in error


@pytest.mark.parametrize(
    ("line", "typed"),
    [(2, "6oo195ooo"), (1, "53oo7oooo"), (9, "OOOO8OO79"), (5, "4abc0lll1"), (9, "blank8079")],
)
def test_a_row_with_letters_in_it_is_one_error_about_its_own_line(line, typed):
    rows = [EASY.replace(".", "0")[at : at + 9] for at in range(0, 81, 9)]
    rows[line - 1] = typed
    done = cli("solve", saved("p.txt", "\n".join(rows)))
    assert (done.stderr.count("error:"), f"error: p.txt, line {line}:" in done.stderr) == (1, True)


def test_a_title_as_long_as_a_row_is_still_a_title():
    grid = "\n".join(EASY[at : at + 9] for at in range(0, 81, 9))
    names = [each.name for each in read_puzzles(f"Puzzle001\n{grid}\nPuzzle002\n{grid}")]
    assert names == ["Puzzle001", "Puzzle002"]


@pytest.mark.parametrize("n", [5, 7, 11])
def test_latin_squares_of_a_prime_size_may_be_one_to_a_line(n):
    line = "12" + "." * (n * n - 2)
    found = list(read_puzzles(f"{line}\n{line[::-1]}\n", box=f"1x{n}"))
    assert [(each.board.size, len(each.given_cells)) for each in found] == [(n, 2)] * 2
