import ast
import re
from importlib.util import resolve_name

import pytest
from support import ROOT

BASE = ["errors", "streams", "text"]
LAYERS = [
    BASE,
    ["system"],
    ["sudoku", "sat"],
    ["reading"],
    ["encoding"],
    ["decoding"],
    ["solving"],
    ["inference"],
    ["checking", "explaining"],
    ["grading", "comparing"],
    ["api"],
    ["__init__"],
    ["cli"],
    ["__main__"],
]
HEIGHT = {name: height for height, names in enumerate(LAYERS) for name in names}
MODULES = sorted(path.relative_to(ROOT) for path in ROOT.glob("sudoku_dimacs/**/*.py"))


def nodes(module):
    return list(ast.walk(ast.parse((ROOT / module).read_text())))


def imported(module):
    for node in nodes(module):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = resolve_name(
                "." * node.level + (node.module or ""), ".".join(module.parts[:-1])
            )
            yield from (f"{package}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("module", MODULES, ids=str)
def test_imports_point_one_way_and_only_the_cli_prints(module):
    own = module.parts[1].removesuffix(".py")
    for name in imported(module):
        package, part = [*name.split("."), ""][:2]
        if package == "sudoku_dimacs" and part != "__version__":
            assert part == own or part in BASE or HEIGHT[part] < HEIGHT[own], name
        assert own == "cli" or package not in ("typer", "rich")
    assert own == "cli" or not any(getattr(node, "id", None) == "print" for node in nodes(module))


@pytest.mark.parametrize("module", [m for m in MODULES if "judging" in m.parts], ids=str)
def test_the_judges_of_grade_can_start_no_program(module):
    starters = ("subprocess", "grading.running", "system.process", "sat.solver.", "checking.judge")
    assert not [name for name in imported(module) if any(each in name for each in starters)]


@pytest.mark.parametrize("module", MODULES, ids=str)
def test_no_pattern_has_a_possessive_group(module):
    """Python 3.11.0 to 3.11.4 match (...)*+ wrongly (CPython gh-106052). Write (?>(...)*)."""
    texts = [node.value for node in nodes(module) if isinstance(node, ast.Constant)]
    possessive = re.compile(r"(?<!\\)\)([*+?]|\{[0-9,]+\})\+")
    assert not [text for text in texts if isinstance(text, str) and possessive.search(text)]
