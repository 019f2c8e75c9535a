"""Files that a release wrote, which every later release must read. Never regenerate them."""

import json

import pytest
from support import ROOT, answers, cli

from sudoku_dimacs import decode, run

EXPECTED = {
    f"{index.parent.name}/{name}": expected
    for index in sorted(ROOT.glob("tests/data/format-*/expected.json"))
    for name, expected in json.loads(index.read_text()).items()
}


def test_the_files_of_every_format_are_found():
    assert {name.split("/")[0] for name in EXPECTED} == {f"format-{n}" for n in (1, 2, 3, 4)}


@pytest.mark.slow
@pytest.mark.parametrize("name", EXPECTED)
def test_it_decodes_and_every_clause_keeps_its_meaning(name):
    cnf = ROOT / "tests" / "data" / f"{name}.cnf"
    assert cnf.read_text().startswith(f"c sudoku-dimacs format {name[len('format-')]}\n")
    [answer] = answers("decode", cnf.with_suffix(".out"), "--cnf", cnf)
    assert {key: answer[key] for key in EXPECTED[name]} == EXPECTED[name]
    assert decode(run(cnf).text, cnf=cnf).status == "solved"
    overview = cli("inspect", cnf).stdout
    assert "cell-at-least-one" in overview
    assert "by-hand" not in overview
    assert "missing" not in overview
