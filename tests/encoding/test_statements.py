"""A statement's clauses are true exactly when the statement is, however it is spelled."""

from itertools import product
from random import Random

import pytest
from support import SMALL, clauses_in

from sudoku_dimacs import InputError, encode
from sudoku_dimacs.encoding.added_clauses import converted, typed_statements
from sudoku_dimacs.encoding.statements import parse
from sudoku_dimacs.sat import conversion
from sudoku_dimacs.sudoku.board import Board

BOARD = Board((2, 2))
# Each operator has its tightness, its truth function and its spellings.
NOT = ["not ", "NOT ", "-", "!", "~", "\u00ac"]
BINARY = [
    (3, lambda a, b: a and b, [" and ", "&", "&&", "\u2227", "/\\"]),
    (2, lambda a, b: a or b, [" or ", " Or ", "|", "||", "\u2228", "\\/"]),
    (1, lambda a, b: not a or b, ["->", "=>", "\u2192", "\u21d2", " implies "]),
    (0, lambda a, b: a == b, ["<->", "<=>", "\u2194", "\u21d4", " iff "]),
]


def random_statement(random, depth):
    """Its text, with no more parentheses than it needs, its tightness, and its truth function."""
    if not depth or random.random() < 0.15:
        digit, sign = random.randint(1, 4), random.choice(["=", "=", " = ", "!=", "\u2260"])
        if random.random() < 0.1:
            return str(digit > 2).lower(), 4, lambda _: digit > 2
        return f"r1c1{sign}{digit}", 4, lambda values: values[digit - 1] == (sign.strip() == "=")
    left, left_tightness, a = random_statement(random, depth - 1)
    if random.random() < 0.25:
        text = left if left_tightness == 4 else f"({left})"
        return random.choice(NOT) + text, 4, lambda values: not a(values)
    right, right_tightness, b = random_statement(random, depth - 1)
    tightness, function, spellings = random.choice(BINARY)
    left = left if left_tightness > tightness else f"({left})"
    right = right if right_tightness >= tightness else f"({right})"
    return left + random.choice(spellings) + right, tightness, lambda v: function(a(v), b(v))


def clauses_of(text, board=BOARD):
    return converted(typed_statements("add", [text]), board)[0].clauses


@pytest.mark.parametrize("seed", range(4))
def test_random_statements_against_their_truth_tables(seed):
    random = Random(seed)
    for _ in range(150):
        text, _, truth = random_statement(random, 4)
        clauses = clauses_of(text)
        for values in product([False, True], repeat=4):
            holds = all(any(values[abs(x) - 1] == (x > 0) for x in clause) for clause in clauses)
            assert holds == truth(values), text
        if "true" not in text and "false" not in text:
            statement = parse(text, BOARD)
            steps = conversion.push_not_inwards(conversion.remove_arrows(statement))
            assert conversion.clause_counts(statement)[0] == len(conversion.distribute(steps))


@pytest.mark.parametrize(
    ("text", "clause"),
    [
        ("r1c1=1 r1c1=1 -r1c1=1", [1, 1, -1]),
        ("r1c1=1 r1c2=1 or not r1c3=1", [1, 2, -3]),  # as it was released
        ("(\u00acr1c1=1 \u2228 r1c2=1)", [-1, 2]),
        ("FALSE", []),
    ],
)
def test_a_clause_is_written_as_it_is_and_gets_no_comment(text, clause):
    *_, opening, line = encode(SMALL, add=text).splitlines()
    assert (opening[:10], clauses_in(line)) == ("c by-hand:", [clause])


@pytest.mark.parametrize("annotate", [False, True])
def test_a_comment_in_ascii_quotes_any_other_statement(annotate):
    text = encode(SMALL, add=["r1c1=1\u2192r1c2\u22601 & r1c3=1", "r1c4=1"], annotate=annotate)
    lines = text.partition("(3 clauses)\n")[2].splitlines()
    wanted = ["c statement: r1c1=1 -> r1c2!=1 & r1c3=1", "-1 -2 0", "-1 3 0", "4 0"]
    assert [line for line in lines if not line.endswith("added by hand")] == wanted
    assert len(lines) == len(wanted) + 3 * annotate
    assert text.isascii()


def test_the_limits():
    cells = [f"r{row}c{column}" for row in range(1, 5) for column in range(1, 5)] * 3
    pairs = [f"{cell}=1 and {cell}=2" for cell in cells]
    assert len(clauses_of(" <-> ".join(f"{cell}=1" for cell in cells[:10]))) == 2**9
    assert clauses_of("(" * 100 + "r1c1=1" + ")" * 100) == [[1]]
    assert clauses_of("r1c1=1 and (r1c1=1 or (" * 50 + "r1c1=1" + "))" * 50) == [(1,)]
    assert clauses_of("r1c1=1 -> " * 100 + "r1c1=2") == [(-1, 2)]
    assert len(clauses_of(" or ".join(["r1c1=1"] * 50_000))[0]) == 50_000
    for text in (" or ".join(pairs[:17]), "true or " + " <-> ".join(f"{c}=1" for c in cells)):
        with pytest.raises(InputError, match="over 100,000 clauses"):
            clauses_of(text)
    for before, after in (("(", ")"), ("not ", ""), ("r1c1=1 -> ", ""), ("not (r1c1=1 or ", ")")):
        for times in (101, 20_000):
            with pytest.raises(InputError, match="nested over 100 deep"):
                clauses_of(before * times + "r1c1=1" + after * times)
