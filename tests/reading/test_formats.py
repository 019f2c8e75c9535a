"""Formats other than plain text are read correctly, and a file that leaves a doubt is refused."""

import json
import re
import zipfile
from pathlib import Path
from random import Random

import pytest
from support import EASY, SMALL, SOLVED, answers, cli, digits, flat, saved
from support.formats import (
    DOUBTS,
    FIELDS,
    FORMATS,
    WALLED,
    WORKBOOKS,
    workbook,
)
from support.layouts import NUMBERS, ROWS, entries

from sudoku_dimacs import InputError, InputWarning, read_puzzles
from sudoku_dimacs.reading.formats import HINTS, MAY_HAVE_A_SIGNATURE, SIGNATURES, SOLVER_RESULT

pytestmark = pytest.mark.filterwarnings("ignore::sudoku_dimacs.errors.Note")


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-8-sig", " \r\n")]
)
@pytest.mark.parametrize("name", FORMATS)
def test_format(name, encoding, end):
    path = saved("p", f"\n{FORMATS[name]}\n".replace("\n", end).encode(encoding))
    assert [list(puzzle.givens) for puzzle in read_puzzles(path)] == [digits(EASY)]


@pytest.mark.parametrize("name", WORKBOOKS)
def test_workbook(name):
    assert [puzzle.rows for puzzle in read_puzzles(saved("p.xlsx", WORKBOOKS[name]))] == [NUMBERS]


def test_a_grid_that_may_start_in_either_of_two_rows_is_refused():
    with pytest.raises(InputError, match="in doubt where this grid starts"):
        list(read_puzzles(saved("p.xlsx", workbook([["Monday"], [], *FIELDS], styled=False))))


def test_a_damaged_workbook():
    with pytest.raises(InputError, match="damaged"):
        list(read_puzzles(saved("p.xlsx", workbook(FIELDS)[:-30])))


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_workbook_whose_sheet_cannot_be_unpacked(method):
    name = "xl/worksheets/sheet1.xml"
    with zipfile.ZipFile("p.xlsx", "w", method) as book:
        book.writestr(name, "<worksheet/>" * 99)
    packed = bytearray(Path("p.xlsx").read_bytes())
    start = packed.index(name.encode()) + len(name)
    packed[start + 9 : start + 20] = b"\xff" * 11
    with pytest.raises(InputError, match="this workbook is damaged"):
        list(read_puzzles(saved("p.xlsx", packed)))


def test_four_unit_clauses_are_read_as_givens_with_a_note():
    done = cli("solve", "--format", "json", stdin="141 0\n323 0\n424 0\n442 0\n")
    assert flat(json.loads(done.stdout)["puzzle"]) == digits("...1.....3...4.2")
    assert (
        "4 givens (row, column, digit) of a 4x4 grid, with rows and columns counted from 1"
        in done.stderr
    )


def test_columns_of_numbers_are_givens_and_not_a_grid_with_spaces():
    text = "".join(f"{c // 4 + 1} {c % 4 + 1} {d}\n" for c, d in enumerate("21343421", 8))
    assert entries(text) == [digits("........21343421")]


@pytest.mark.parametrize("text", DOUBTS, ids=DOUBTS.values())
def test_a_doubtful_file_is_refused_with_its_cause(text):
    [error] = entries(text)
    assert DOUBTS[text] in error


def test_a_comment_says_whether_rows_count_from_0_or_1():
    assert [entries(f"# from {n}\n1 1 9\n2 3 4\n8 8 1")[0].index(9) for n in "01"] == [10, 0]


def test_spaces_that_leave_a_column_in_doubt_are_refused():
    rows = [" " + row[:8].replace(".", " ") for row in [*ROWS[:8], "9" + "." * 8]]
    assert {type(entry) for entry in entries("\n".join(rows))} == {str}


def test_a_solo_x_has_its_diagonals():
    [puzzle] = read_puzzles("2x3xdb:a1zh")
    assert (puzzle.board.box, len(puzzle.board.rules), puzzle.givens[1]) == ((2, 3), 2, 1)


@pytest.mark.parametrize("name", ["link", "link with a bare query", "solo"])
def test_a_link_or_a_game_id_can_be_the_argument(name):
    assert flat(answers("solve", FORMATS[name])[0]["puzzle"]) == digits(EASY)


@pytest.mark.parametrize("bad", ["", None, "12.", int(SOLVED)], ids=range(4))
@pytest.mark.parametrize("wrap", [lambda text: {"id": 1, "puzzle": text}, lambda text: text])
def test_a_bad_item_of_a_json_list_keeps_its_place(bad, wrap):
    first, error, last = entries(json.dumps([wrap(EASY), wrap(bad), wrap(EASY)]))
    assert first == digits(EASY)
    assert last == digits(EASY)
    assert "item 2" in error


@pytest.mark.parametrize("key", ["antiknight", "nonconsecutive", "killercage", "variant", "xv"])
def test_a_rule_beside_plain_rows_gets_a_warning(key):
    with pytest.warns(InputWarning, match=f"ignored '{key}'"):
        entries(json.dumps({"grid": NUMBERS, key: True}))


def test_values_that_are_not_given_get_a_warning():
    with pytest.warns(InputWarning, match="no cell is marked 'given'"):
        entries(json.dumps({"grid": [[{"value": d} for d in row] for row in NUMBERS]}))


def test_a_solution_below_its_puzzle():
    done = cli("solve", "--format", "line", stdin=f"{EASY}\n{SOLVED}")
    assert (done.stdout) == (f"{SOLVED}\n" * 2)
    assert "line 2: this full grid is" in done.stderr
    assert cli("encode", stdin=f"{EASY}\n{SOLVED}").stdout == cli("encode", EASY).stdout
    assert cli("encode", stdin=f"{EASY}\n{SOLVED}\n{SMALL}").returncode == 2


def test_each_pattern_matches_its_example():
    for regex, example in [MAY_HAVE_A_SIGNATURE, SOLVER_RESULT, *SIGNATURES.values()]:
        assert re.match(regex, example), example
        assert re.match(MAY_HAVE_A_SIGNATURE.regex, example), example
    for regex, example in HINTS.values():
        assert re.search(regex, example), example


@pytest.mark.parametrize("count", [1, 3, 4, 9, 16, 24, 81])
@pytest.mark.parametrize("givens", [17, 25, 30, 36])
def test_a_puzzle_on_each_line_with_spaces_for_blanks(count, givens):
    kept = [Random(seed).sample(range(81), givens) for seed in range(count)]
    lines = ["".join(d if at in each else " " for at, d in enumerate(SOLVED)) for each in kept]
    puzzles = read_puzzles("\n".join(lines) + "\n")
    assert [list(each.givens) for each in puzzles] == [digits(t.replace(" ", ".")) for t in lines]


def test_a_line_that_has_lost_its_last_spaces_is_named():
    line = EASY[::-1].replace(".", " ")
    done = cli("solve", stdin=f"{line}\n{line[::-1].rstrip()}\n{line}\n")
    assert "line 2: this puzzle has 72 cells" in done.stderr


def test_puzzles_with_dots_are_kept_among_those_with_spaces():
    lines = [EASY.replace(".", " "), EASY[::-1], EASY[::-1].replace(".", " ")]
    found = [list(puzzle.givens) for puzzle in read_puzzles("\n".join(lines))]
    assert found == [digits(EASY), digits(EASY[::-1]), digits(EASY[::-1])]


def test_a_second_grid_beside_a_frame_is_not_dropped_in_silence():
    done = cli("solve", stdin="\n".join(f"{line}   {line}" for line in WALLED.splitlines()))
    assert done.returncode == 2 or done.stdout.count("# puzzle") == 2


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (json.dumps({"easy": NUMBERS, "hard": NUMBERS[1:]}, indent=1), "key 'hard'"),
        (
            json.dumps({"a": [{"grid": NUMBERS}, {"grid": EASY[1:]}]}, indent=1),
            "key 'a', item 2, key 'grid'",
        ),
        (json.dumps([digits(EASY), digits(EASY)[1:], {}], indent=1), "item 2"),
        (f'{{"grid": {NUMBERS}}}\n{{"grid": {NUMBERS[1:]}}}', "line 2, key 'grid'"),
        (f'{{"grid": {NUMBERS}}}\n{{"grid": ', "line 2"),
        ("\n\n" + json.dumps(NUMBERS[1:], indent=1), "line 3"),
    ],
    ids=range(6),
)
def test_an_error_in_json_names_the_way_to_its_value(text, place):
    assert f"error: p.json, {place}: " in cli("solve", saved("p.json", text)).stderr
