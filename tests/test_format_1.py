"""Files of format version 1, which every later release must read. Never regenerate them."""

import json

import pytest
from support import ROOT, answers, cli

from sudoku_dimacs import decode, run

FOLDER = ROOT / "tests" / "format-1"
EXPECTED = json.loads((FOLDER / "expected.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_it_decodes_and_every_clause_keeps_its_meaning(name):
    cnf = FOLDER / f"{name}.cnf"
    [answer] = answers("decode", cnf.with_suffix(".out"), "--cnf", cnf)
    assert {key: answer[key] for key in EXPECTED[name]} == EXPECTED[name]
    assert decode(run(cnf).text, cnf=cnf).status == "solved"
    overview = cli("inspect", cnf).stdout
    assert "cell-at-least-one" in overview
    assert "by-hand" not in overview
    assert "missing" not in overview
