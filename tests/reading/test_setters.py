"""Files and links from puzzle editors are read, with a warning if a rule may be missing.

Their authors may only draw a rule, or state it in words. We cannot read such a rule, and must not
solve the puzzle without it in silence.
"""

import json

import pytest
from support import EASY, PUZZLES, SMALL, answers, cli, digits, flat
from support.links import GIVENS, LINKS, PACKED, TEXT, pack
from support.variant_rules import fpuzzle, names

from sudoku_dimacs import InputError, InputWarning, read_puzzles, solve
from sudoku_dimacs.reading.formats.lz_string import unpack

DRAWN = {"line": [{"lines": [names(0, 1)]}], "text": [{"fromConstraint": "X Sum"}]}


@pytest.mark.parametrize("command", ["solve", "encode", "count", "explain", "report"])
def test_several_solutions_point_to_a_missing_rule(command):
    data = json.loads(fpuzzle(**DRAWN))
    data["grid"][0][0] = {"c": "#FFA0A0", "centerPencilMarks": [1]}
    said = cli(command, stdin=json.dumps(data)).stderr
    assert "probably missing: it may be in the 1 'line' drawing, colours or pencil marks" in said


def test_without_drawings_the_missing_rule_may_be_in_the_text():
    with pytest.warns(InputWarning, match="only in the puzzle's text"):
        assert solve(next(read_puzzles(fpuzzle()))).unique is False


def test_the_only_solution_needs_no_warning(tmp_path):
    lines = f"{fpuzzle(GIVENS, **DRAWN)}\n{fpuzzle()}\n{json.dumps({'puzzle': EASY})}"
    for options in ([], ["--keep", tmp_path]):
        done = cli("solve", "--format", "json", *options, stdin=lines)
        assert [json.loads(line)["unique"] for line in done.stdout.splitlines()] == [
            True,
            False,
            None,
        ]
        assert [line[:31] for line in done.stderr.splitlines()] == [
            "warning: standard input, line 2"
        ]


@pytest.mark.parametrize(("first", "differs"), [(2, False), (0, False), (1, True)])
def test_a_warning_says_if_the_files_own_solution_differs(first, differs):
    own = [first, *digits("134342143121243")]
    assert (
        "own solution differs" in cli("solve", stdin=fpuzzle(GIVENS, solution=own)).stderr
    ) == differs


@pytest.mark.parametrize("path", sorted(PUZZLES.glob("*.json")), ids=lambda path: path.name)
def test_the_examples_have_one_solution(path):
    assert solve(next(read_puzzles(path))).unique


def test_the_packing_is_that_of_f_puzzles():
    assert PACKED.startswith("N4Ig") and "+" in PACKED
    assert unpack(PACKED) == TEXT


@pytest.mark.parametrize("link", LINKS, ids=range(len(LINKS)))
def test_a_link_as_the_argument_or_in_a_file(link):
    [answer] = answers("solve", link)
    assert (flat(answer["puzzle"]), answer["unique"]) == (digits(SMALL), True)
    assert [puzzle.name for puzzle in read_puzzles(f"Week 1\n{link}\n{link}")] == [
        answer["name"]
    ] * 2


# Words that an error must have, and a link that gives that error.
REFUSED = {
    "only names its puzzle, and nothing is fetched": "https://f-puzzles.com/?id=abcdefgh",
    "rules are only drawings": f"https://sudokupad.app/scl{PACKED}",
    "cut off": LINKS[0][:-40],
    "damaged": f"https://sudokupad.app/fpuzzles{pack('no puzzle here')}",
    "unpacks to over": f"https://f-puzzles.com/?load={pack('a' * 99)}",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_link_that_is_refused_says_why_and_what_to_do(cause, monkeypatch):
    if "over" in cause:
        monkeypatch.setattr("sudoku_dimacs.reading.formats.lz_string.MAX_UNPACKED_LENGTH", 8)
    with pytest.raises(InputError, match=cause) as refusal:
        list(read_puzzles(REFUSED[cause]))
    assert refusal.value.tip or "over" in cause


def test_a_size_and_rules_without_a_grid_are_an_empty_grid():
    [puzzle] = read_puzzles('{"size": 6, "title": "t", "antiking": true, "negative": ["xv"]}')
    assert (puzzle.givens, puzzle.name, puzzle.setter) == ((0,) * 36, "t", None)
    assert {rule.kind for rule in puzzle.board.rules} == {"anti-king", "no-xv"}


@pytest.mark.parametrize("size", ["3", "99999999", '"x"', "null", "[4]"])
def test_rules_without_a_grid_need_a_size_that_we_have(size):
    with pytest.raises(InputError, match="sizes go from 4 to 256"):
        next(read_puzzles(f'{{"size": {size}, "antiking": true}}'))


def test_a_puzzle_under_another_key_is_not_taken_for_an_empty_grid():
    with pytest.warns(InputWarning, match="ignored 'antiking'"):
        [puzzle] = read_puzzles('{"size": 4, "antiking": true, "puzzle": "....3..1.....24."}')
    assert puzzle.givens[4] == 3


PATH = names(0, 1, 2)
# For each mistake: the rule's key, its item, the key that we ignore and the one that it needs.
MISNAMED = [
    ("thermometer", {"cells": PATH}, "'cells'", "'lines'"),
    ("renban", {"line": PATH}, "'line'", "'lines'"),
    ("arrow", {"cells": PATH[:1], "path": PATH}, "'path'", "'lines'"),
    ("extraregion", {"cell": PATH}, "'cell'", "'cells'"),
    ("killercage", {"cells": PATH, "sum": 7}, "'sum'", "'value'"),
    ("quadruple", {"cells": PATH, "value": [1]}, "'value'", "'values'"),
    ("sandwichsum", {"cell": "R0C1", "total": 0}, "'total'", "'value'"),
    ("ratio", {"cells": PATH[:2], "ratio": 3}, "'ratio'", "'value'"),
]


@pytest.mark.parametrize(("key", "item", "ignored", "needed"), MISNAMED)
def test_an_item_with_a_misnamed_key_gets_a_warning(key, item, ignored, needed):
    message = f"{key}, item 1: we ignore the key {ignored}, and this item lacks {needed}"
    with pytest.warns(InputWarning, match=message):
        list(read_puzzles(json.dumps({"size": 4, key: [item]})))


def test_an_error_in_an_item_has_the_misnamed_key_as_its_tip():
    done = cli("count", stdin=json.dumps({"size": 4, "even": [{"cells": PATH}]}))
    assert "tip: we ignore the key 'cells', and this item lacks 'cell'" in done.stderr


def test_what_the_editor_itself_writes_gets_no_warning():
    rules = {
        "killercage": [{"cells": PATH, "outlineC": "#000000", "fontC": "#000000"}],
        "littlekillersum": [{"cell": "R0C0", "cells": names(0, 5), "direction": "DR", "value": ""}],
        "xv": [{"cells": PATH[:2]}],
        "arrow": [{"cells": PATH[:1], "lines": []}],
        "difference": [{"cells": PATH[:2], "colour": "white"}],
    }
    assert cli("count", "--format", "json", stdin=json.dumps({"size": 4, **rules})).stderr == ""


def test_an_arrow_that_does_not_start_in_its_bulb_gets_a_warning():
    arrow = {"cells": PATH[:1], "lines": [PATH[1:]]}
    with pytest.warns(InputWarning, match="must start in the bulb, so r1c2 is not counted"):
        list(read_puzzles(json.dumps({"size": 4, "arrow": [arrow]})))
