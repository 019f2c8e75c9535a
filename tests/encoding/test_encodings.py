"""An encoding is right if its models are the solutions, and nothing else is."""

from itertools import combinations, count, product
from random import Random

import pytest
from support import (
    AMOS,
    CLASHING,
    EASY,
    ENCODINGS,
    SOLVED,
    TEXTBOOK,
    UNSOLVABLE,
    blanked,
    clauses_in,
    cli,
    digits,
    flat,
    is_solution,
    minisat,
    random_solution,
    saved,
)
from support.models import models

from sudoku_dimacs import InputError, decode, encode, read_puzzles, run
from sudoku_dimacs.sat.at_most_one import AT_MOST_ONE, cost

[EMPTY], [PUZZLE] = read_puzzles("." * 81), read_puzzles(EASY)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("encoding", "amo"), [*product(ENCODINGS, ["pairwise"]), *product(["minimal"], AMOS[1:])]
)
def test_the_empty_4x4_has_288_models(encoding, amo):
    [empty] = read_puzzles("." * 16)
    found = list(models(clauses_in(encode(empty, encoding=encoding, amo=amo)), 64))
    assert len(found) == 288
    assert {len(model) for model in found} == {16}


@pytest.mark.parametrize("amo", AMOS)
@pytest.mark.parametrize("size", [0, 1, 2, 3, 4, 5, 9, 10, 17])
def test_at_most_one_has_a_model_for_each_variable_and_one_for_none(amo, size):
    variables, helpers = range(1, size + 1), count(size + 1)
    clauses = list(AT_MOST_ONE[amo](variables, lambda _: next(helpers)))
    assert cost(amo, size) == (len(clauses), next(helpers) - size - 1)
    assert sorted(map(list, models(clauses, size))) == [[], *([x] for x in variables)]


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("compact", 3240), ("minimal", 8829), ("efficient", 11745), ("extended", 11988)],
)
def test_clause_counts(encoding, expected):
    assert f"\np cnf 729 {expected}\n" in encode(EMPTY, encoding=encoding)
    assert len(clauses_in(encode(PUZZLE, encoding=encoding))) == expected + 81 - EASY.count(".")


@pytest.mark.slow
@pytest.mark.parametrize(("encoding", "amo"), list(product(ENCODINGS, AMOS)))
def test_the_problem_line_is_exact_and_comments_change_no_clause(encoding, amo):
    text = encode(PUZZLE, encoding=encoding, amo=amo)
    clauses = clauses_in(text)
    assert f"\np cnf {max(map(abs, flat(clauses)))} {len(clauses)}\n" in text
    assert clauses_in(encode(PUZZLE, encoding=encoding, amo=amo, annotate=True)) == clauses
    assert flat(decode(run(text).text, cnf=text).solution) == digits(SOLVED)


def test_an_annotation_says_what_its_clause_says():
    text = encode(EMPTY, annotate=True)
    assert "c not r1c1=5 or not r1c2=5: row 1 holds 5 at most once\n-325 -326 0\n" in text


@pytest.mark.parametrize(
    ("numbering", "r1c2_is_5"),
    [
        ("digit", 326),
        ("cell", 14),
        ("decimal", 125),
        ("289r + 17c + d", 328),
        ("2000-81*c-9*d-r", 1792),
    ],
)
@pytest.mark.parametrize("amo", ["pairwise", "binary"])
def test_numberings(numbering, r1c2_is_5, amo):
    [one] = read_puzzles(".5" + "." * 79)
    assert clauses_in(encode(one, numbering=numbering, amo=amo))[-1] == [r1c2_is_5]
    result = run(encode(PUZZLE, numbering=numbering, amo=amo)).text
    assert flat(decode(result, numbering=numbering).solution) == digits(SOLVED)


@pytest.mark.slow
@pytest.mark.parametrize("box", [(2, 2), (2, 3), (3, 2), (2, 4), (3, 4), (4, 4)])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_any_box_shape(box, encoding):
    random = Random(str(box))
    givens = blanked(random, random_solution(random, box), 0.3)
    [puzzle] = read_puzzles(" ".join(map(str, givens)), box="{}x{}".format(*box))
    text = encode(puzzle, encoding=encoding)
    assert is_solution(flat(decode(run(text).text, cnf=text).solution), givens, box)


def test_reduced_has_a_variable_for_each_digit_that_no_given_excludes():
    givens = digits(EASY)

    def sees(a, b):
        return a // 9 == b // 9 or a % 9 == b % 9 or (a // 27, a % 9 // 3) == (b // 27, b % 9 // 3)

    seen = [{givens[b] for b in range(81) if sees(a, b)} for a in range(81) if not givens[a]]
    assert f"\np cnf {sum(10 - len(each) for each in seen)} " in encode(PUZZLE, encoding="reduced")


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("line", "status"),
    [(SOLVED, "solved"), (SOLVED[1] + SOLVED[1:], "unsolvable"), (UNSOLVABLE, "unsolvable")],
    ids=["full", "full with a clash", "no digit left"],
)
@pytest.mark.filterwarnings("ignore:.*a lone 0")  # what reduced leaves of a clash
def test_verdicts_by_hand(encoding, line, status):
    cnf = saved("p.cnf", encode(next(read_puzzles(line)), encoding=encoding))
    assert minisat(cnf, "out") == (10 if status == "solved" else 20)
    assert decode(cnf.with_name("out"), cnf=cnf).status == status


def test_the_default_encoding_goes_by_size():
    for n, encoding in [(25, "extended"), (36, "reduced")]:
        grid = random_solution(Random(n), (int(n**0.5),) * 2)
        assert f"c encoding: {encoding}\n" in encode(next(read_puzzles(" ".join(map(str, grid)))))


def test_families_are_opened_and_can_be_left_out():
    families = [f"{a}-at-{b}-one" for a in ("cell", "group") for b in ("least", "most")]
    for left_out in combinations([*families, "given"], 2):
        text = encode(PUZZLE, without=left_out)
        assert [name for name in [*families, "given"] if f"\nc {name}: " not in text] == [*left_out]
    with pytest.raises(InputError, match="no family"):
        encode(PUZZLE, without=["bands"])


@pytest.mark.parametrize("encoding", [TEXTBOOK[-1], "reduced"])
@pytest.mark.filterwarnings("ignore:.*a lone 0")  # what reduced leaves of a clash
def test_a_clash_is_named_and_the_formula_is_still_written(encoding):
    done = cli("encode", CLASHING, "--encoding", encoding)
    assert done.returncode == 0
    assert "r1c1 and r1c7 both hold 5" in done.stderr
    assert run(done.stdout).verdict == "UNSAT"


def test_the_same_input_gives_the_same_ascii(monkeypatch):
    outputs = set()
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        variants = ["--variant", "diagonal", "--variant", "anti-king"]
        outputs.add(cli("encode", saved("p.txt", f"Déjà vu\n{EASY}"), *variants).stdout)
    assert [text.isascii() and "p cnf" in text for text in outputs] == [True]


@pytest.mark.parametrize(
    ("numbering", "cause"),
    [
        ("9*r+3*c+d", "r1c1=4 and r1c2=1 the same number, 16"),
        ("81*r+9*c+d-91", "goes down to 0"),
        ("r*c+d", "not linear"),
        ("r**2", "not linear"),
        ("81*(r", "cannot be parsed"),
        ("__import__('os')", "only r, c, d"),
        ("1000000*r+10*c+d", "the limit"),
        ("(" * 999, "over 200 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_numbering_is_refused(numbering, cause):
    with pytest.raises(InputError, match=cause):
        encode(PUZZLE, numbering=numbering)


def test_only_what_format_1_cannot_say_is_format_2():
    assert encode(PUZZLE, numbering="81*(r-1)+9*(c-1)+d") == encode(PUZZLE, numbering="cell")
    options = [{"numbering": "cell"}, {"numbering": "81*r+9*c+d"}, {"without": ["boxes"]}]
    assert [encode(PUZZLE, **each).split()[3] for each in options] == ["1", "2", "2"]


@pytest.mark.parametrize(
    ("kind", "word"), [("rows", "row"), ("columns", "column"), ("boxes", "box")]
)
def test_one_kind_of_group_can_be_left_out(kind, word):
    text = encode(EMPTY, without=[kind], annotate=True)
    assert f": {word} 1 holds" not in text
    assert len(clauses_in(text)) == 11988 - 81 * 37
