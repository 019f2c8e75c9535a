"""Test that the page of `report` does without features that older browsers lack.

The browser of the other tests has all of these features, so we look for them in the page's source.
"""

import re

import pytest
from support import ROOT

PAGE = ROOT / "sudoku_dimacs" / "explaining" / "page"

# A pattern for each feature, with the first version of Firefox that has it.
TOO_RECENT = {
    r"light-dark\(": 120,
    r"color-mix\(|oklch\(": 113,
    r":has\(": 121,
    r"@container|container-type|\dcq[whib]": 110,
    r"\d[dsl]v[wh]\b": 101,
    r"\.(toSorted|toReversed|toSpliced|with)\(": 115,
    r"\.findLast": 104,
    r"\.groupBy\(": 119,
    r"\.(union|intersection|difference|isSubsetOf)\(": 127,
    r"\.(keys|values|entries)\(\)\.(map|filter|find|some|every|toArray)\(": 131,
    r"\baria[A-Z]|\.role\b": 119,  # as properties; the attributes work everywhere
}


@pytest.mark.parametrize("path", sorted(PAGE.iterdir()), ids=lambda path: path.name)
def test_no_feature_is_too_recent(path):
    text = path.read_text("utf-8")
    assert not [pattern for pattern in TOO_RECENT if re.search(pattern, text)]


def test_each_colour_has_a_value_in_both_themes():
    light, dark = (PAGE / "colours.css").read_text("utf-8").split(":root.dark")
    colour = re.compile(r"(--[\w-]+): #")
    assert colour.findall(light) == colour.findall(dark) != []
