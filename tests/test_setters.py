"""Setters' files and links: never another puzzle's answer in silence."""

import json
from urllib.parse import quote

import pytest
from support import EASY, PUZZLES, SMALL, answers, cli, digits, flat
from test_variants import fpuzzle, names

from sudoku_dimacs import InputError, InputWarning, read_puzzles, solve
from sudoku_dimacs.reading.formats.lz_string import VALUES, unpack

GIVENS = {cell: digit for cell, digit in enumerate(digits(SMALL)) if digit}
DRAWN = {"line": [{"lines": [names(0, 1)]}], "text": [{"fromConstraint": "X Sum"}]}


@pytest.mark.parametrize("command", ["solve", "encode", "count", "explain", "report"])
def test_several_solutions_point_to_a_missing_rule(command):
    data = json.loads(fpuzzle(**DRAWN))
    data["grid"][0][0] = {"c": "#FFA0A0", "centerPencilMarks": [1]}
    said = cli(command, stdin=json.dumps(data)).stderr
    assert "probably missing: it may be in the 1 'line' drawing, colours or pencil marks" in said


def test_with_no_drawing_it_may_be_in_the_words():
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
def test_the_files_own_solution(first, differs):
    own = [first, *digits("134342143121243")]
    assert (
        "own solution differs" in cli("solve", stdin=fpuzzle(GIVENS, solution=own)).stderr
    ) == differs


@pytest.mark.parametrize("path", sorted(PUZZLES.glob("*.json")), ids=lambda path: path.name)
def test_the_examples_have_one_solution(path):
    assert solve(next(read_puzzles(path))).unique


def pack(text):
    """lz-string's base64 form, by plain LZW."""
    units = text.encode("utf-16-le")
    chars = [chr(int.from_bytes(units[at : at + 2], "little")) for at in range(0, len(units), 2)]
    codes, bits, at, last = {}, "", 0, None

    def put(number, width):
        return f"{number:0{width}b}"[::-1]

    while at < len(chars):
        phrase, width = chars[at], (len(codes) + 3).bit_length()
        pending = {last + phrase: len(codes) + 3} if last and phrase in codes else {}
        while at + len(phrase) < len(chars) and phrase + chars[at + len(phrase)] in pending | codes:
            phrase += chars[at + len(phrase)]
        if phrase in pending | codes:
            bits += put((pending | codes)[phrase], width)
        else:
            bits += put(ord(phrase) > 255, width) + put(ord(phrase), 16 if ord(phrase) > 255 else 8)
            codes[phrase] = len(codes) + 3
        if last:
            codes[last + phrase[0]] = len(codes) + 3
        last, at = phrase, at + len(phrase)
    bits += put(2, (len(codes) + 3).bit_length()) + "00000"
    return "".join(list(VALUES)[int(bits[at : at + 6], 2)] for at in range(0, len(bits) - 5, 6))


TEXT = (
    fpuzzle(GIVENS, title="T").replace('"T"', '"Caf\u00e9 \U0001f9e9 aaaaaaa"').replace(" {", "{")
)
PACKED = pack(TEXT)
LINKS = [
    f"https://www.f-puzzles.com/?load={PACKED}==",
    f"f-puzzles.com/?load={PACKED.replace('+', ' ')}",
    f"https://sudokupad.app/fpuzzles{quote(PACKED, safe='')}?setting-nogrid=1",
    f"https://sudokupad.app/sudoku/fpuz{PACKED}",
    f"https://sudokupad.app/?puzzleid=fpuzzles{PACKED}",
]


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


REFUSED = {
    "only names its puzzle, and nothing is fetched": "https://f-puzzles.com/?id=abcdefgh",
    "rules are mere drawings": f"https://sudokupad.app/scl{PACKED}",
    "cut off": LINKS[0][:-40],
    "damaged": f"https://sudokupad.app/fpuzzles{pack('no puzzle here')}",
    "unpacks to over": f"https://f-puzzles.com/?load={pack('a' * 99)}",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_link_that_is_refused_says_why_and_the_way_out(cause, monkeypatch):
    if "over" in cause:
        monkeypatch.setattr("sudoku_dimacs.reading.formats.lz_string.LONGEST_UNPACKED", 8)
    with pytest.raises(InputError, match=cause) as refusal:
        list(read_puzzles(REFUSED[cause]))
    assert refusal.value.tip or "over" in cause
