"""What we say of another encoder's formula or result names the real cause."""

import json

import pytest
from support import EASY, SMALL, answers, clauses_in, cli, closure, dimacs, saved

from sudoku_dimacs import check, encode, run

CLAUSES = clauses_in(encode(SMALL, encoding="minimal", numbering="cell"))
MODEL = run(dimacs(CLAUSES)).result.model
WHOLE_MODEL_NEGATED = [-x if x in MODEL else x for x in range(1, 65)]


@pytest.mark.parametrize("clause", [WHOLE_MODEL_NEGATED, [-x for x in sorted(MODEL)]])
def test_a_blocking_clause_forbids_one_solution(clause):
    [fault] = check(dimacs([*CLAUSES, clause])).faults
    assert fault.message.startswith(f"line {len(CLAUSES) + 2} forbids one solution")


@pytest.mark.parametrize("last", [15, 20, -1], ids=["at least one", "at most one", "given"])
def test_a_clause_that_is_glued_to_the_last_line_is_named(last):
    rest = [clause for clause in CLAUSES if clause is not CLAUSES[last]]
    text = dimacs([*rest, CLAUSES[last]]).rstrip() + " ".join(map(str, [*WHOLE_MODEL_NEGATED, 0]))
    fault = check(text, puzzle=SMALL).faults[0]
    assert (fault.line, "'01'" in fault.message) == (len(CLAUSES) + 1, True)
    assert f"({len(CLAUSES[last]) + 64} literals)" in cli("inspect", stdin=text).stdout


def test_numbers_that_are_padded_with_zeros_are_not_glued():
    lines = (" ".join(f"{x:03}" for x in clause) + " 0\n" for clause in CLAUSES)
    assert check(f"p cnf 64 {len(CLAUSES)}\n" + "".join(lines)).faults == []


@pytest.mark.parametrize("only_true", [False, True])
def test_a_result_may_leave_out_the_helper_variables(only_true):
    saved("p.cnf", text := encode(SMALL, amo="sequential"))
    model = run(text).result.model
    literals = [x if x in model else -x for x in range(1, 65) if x in model or not only_true]
    saved("out", f"SAT\n{' '.join(map(str, literals))} 0\n")
    done = cli("decode", "out", "--cnf", "p.cnf")
    assert (done.returncode, done.stderr) == (0, "")
    assert "makes no clause false" in cli("inspect", "p.cnf", "--result", "out").stdout
    assert "FALSE" not in cli("inspect", "p.cnf", "--result", "out", "--cell", "r1c1").stdout
    saved("p.cnf", encode(SMALL, amo="sequential", add="r1c1=1"))
    assert "run the solver again" in cli("decode", "out", "--cnf", "p.cnf").stderr


@pytest.mark.parametrize("keeps_the_units", [False, True])
def test_a_simplified_formula_holds_an_encoding_only_after_simplification(keeps_the_units):
    clauses = clauses_in(encode(EASY))
    true = closure([clause for clause in clauses if len(clause) < 3], [])
    rest = [[x for x in c if -x not in true] for c in clauses if true.isdisjoint(c)]
    simplified = dimacs(rest + [[x] for x in true if keeps_the_units])
    assert "extended encoding after simplification" in check(simplified, puzzle=EASY).message
    assert check(dimacs(clauses), puzzle=EASY).message == "it holds the extended encoding"


@pytest.mark.slow
def test_a_cage_in_other_clauses_than_ours_is_not_proved_by_thirty_models():
    """r1c1 and r1c2 are 1 or 2. That is right, but has far too many models to try."""
    cage = {"cells": ["R1C1", "R1C2"], "value": "3"}
    saved("cage.json", json.dumps({"size": 9, "grid": [[{}] * 9] * 9, "killercage": [cage]}))
    text = dimacs(clauses_in(encode("0" * 81, add=["r1c1=1 r1c1=2", "r1c2=1 r1c2=2"])))
    [verdict] = answers("check", "--puzzle", "cage.json", stdin=text)
    assert verdict["status"] == "undecided"
    assert "the first 30 models keep the variant's rules" in verdict["message"]


@pytest.mark.parametrize("statement", ["r1c1=1 or r1c2=2", "r1c1=2 -> r4c4=1"])
def test_a_statement_of_add_is_not_taken_for_a_typing_mistake(statement):
    [fault] = check(encode(SMALL, add=statement)).faults
    assert "states an added rule" in fault.message
