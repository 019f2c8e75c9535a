"""The docs say what the product does."""

import doctest
import json
import os
import re
import shutil
import subprocess
from importlib import import_module
from itertools import combinations

import pytest
from support import PUZZLES, ROOT, SMALL, answers, cli, flat, is_solution, saved
from typer.main import get_command

import sudoku_dimacs.api
from sudoku_dimacs.cli.dispatch import build_app
from sudoku_dimacs.encoding.variants import variants
from sudoku_dimacs.reading.formats.fpuzzles_rules import RULES

PAGES = {page.name: page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}
COMMANDS = get_command(build_app()).commands
BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)


def steady(output):
    """Output without what changes from run to run: times, their bars, and the spacing."""
    output = re.sub(r"\d+\.\d{3}\b( +#+)?", "TIME", output)  # only seconds have three decimals
    return "".join(" ".join(line.split()) + "\n" for line in output.splitlines())


@pytest.mark.slow
@pytest.mark.parametrize("page", sorted(name for name in PAGES if BLOCK.search(PAGES[name])))
def test_commands_print_what_is_shown(page):
    os.symlink(PUZZLES, "puzzles")
    with_files = PAGES["lesson-3.md" if page == "lesson-5.md" else page]
    for name, text in re.findall(r"Save this as\s`(.+?)`:\n\n```\w+\n(.*?)```", with_files, re.S):
        saved(name, text)
    for example in re.split(r"^\$ ", "".join(BLOCK.findall(PAGES[page])), flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        done = subprocess.run(
            ["bash", "-c", f"exec 2>&1; {command}"], capture_output=True, text=True
        )
        printed = steady(done.stdout)
        pattern = "(?:.*\n)*?".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", steady(shown))))
        assert re.fullmatch(pattern, printed), f"$ {command}\n{printed}"


WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(ROOT.glob("sudoku_dimacs/**/*.py"))
    if ">>> " in path.read_text("utf-8")
]


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_the_source(module):
    public = vars(sudoku_dimacs.api) if module == "sudoku_dimacs" else {}
    outcome = doctest.testmod(import_module(module), extraglobs=public)
    assert outcome.attempted > outcome.failed == 0


def test_the_python_page():
    outcome = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False)
    assert outcome.attempted > outcome.failed == 0
    assert all(f"`{name}" in PAGES["python.md"] for name in sudoku_dimacs.__all__)


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_is_documented(name):
    [usage] = re.findall(rf"^## {name}\n\n((?:    .*\n)+)", PAGES["commands.md"], re.MULTILINE)
    options = {each.opts[0] for each in COMMANDS[name].params if each.opts[0].startswith("-")}
    assert set(re.findall(r"--[a-z-]+", usage)) == options
    assert re.search(rf"Examples?:\n +sudoku-dimacs {name} ", cli(name, "--help").stdout)


def test_links_lead_somewhere():
    for name, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            assert (ROOT / ("" if name == "README.md" else "docs") / target).exists(), name
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", PAGES[os.path.basename(target) or name])
                anchors = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                assert anchor in anchors, (name, target, anchor)


def test_the_lists_of_rules_are_those_of_the_code():
    rows = re.findall(r"^\| `(.+?)` \| (.*?) \| (✓?) \| (.+) \|$", PAGES["rules.md"], re.MULTILINE)
    listed = {name: (bool(mark), says) for name, _, mark, says in rows}
    assert listed == {name: (bool(v.by_name), v.meaning) for name, v in variants().items()}
    keys = {key: name for name, text, _, _ in rows for key in re.findall("`(.+?)`", text)}
    assert keys == {key: kind for key, (kind, _) in RULES.items()} | {
        "givenPencilMarks": "pencil-marks"
    }
    text = re.sub(r"(?<=\w-)\s+", "", cli("solve", "--help").stdout)  # a name may be wrapped
    named = re.split(r",\s+|\s+or\s+", re.search(r"Add a rule:\s+([^.]*)", text)[1])
    assert set(named) == {name for name, each in variants().items() if each.by_name}


def test_the_example_of_a_new_rule_works():
    copy = shutil.copytree(ROOT / "sudoku_dimacs", "sudoku_dimacs")
    for module, code in re.findall(
        r"`([\w/]+\.py)`:\n\n```python\n(.*?)```", PAGES["architecture.md"], re.S
    ):
        with open(f"{copy}/{module}", "a") as file:
            file.write(code)
    line = [f"R1C{column}" for column in range(1, 10)]
    text = json.dumps({"grid": [[{}] * 9] * 9, "parityline": [{"lines": [line]}]})
    rows = answers("solve", stdin=text, cwd=".")[0]["solution"]
    assert is_solution(flat(rows))
    assert [digit % 2 for digit in rows[0]] == [1, 0, 1, 0, 1, 0, 1, 0, 1]
    grid = flat(answers("solve", "." * 81, "--variant", "opposites", cwd=".")[0]["solution"])
    assert {a + b for a, b in zip(grid, reversed(grid), strict=True)} == {10}
    assert "opposites" in cli("solve", "--help", cwd=".").stdout


def test_the_help_groups_every_command_by_purpose():
    groups = re.findall(r"\n\n([A-Z].*):((?:\n  [a-z]+  .*)+)", cli("--help").stdout)
    assert sorted(name for _, rows in groups for name in re.findall(r"\n  (\w+)", rows)) == sorted(
        COMMANDS
    )
    assert len(groups) == 4


@pytest.mark.parametrize(("typed", "offered"), [("ch", "check"), ("explain --se", "--search")])
def test_a_shell_can_complete(typed, offered):
    asking = {"COMP_WORDS": f"sudoku-dimacs {typed}", "COMP_CWORD": str(len(typed.split()))}
    done = cli(env=os.environ | asking | {"_SUDOKU_DIMACS_COMPLETE": "complete_bash"})
    assert done.stdout.split() == [offered]


def test_the_guide_to_the_source_names_what_is_there():
    page = PAGES["architecture.md"]
    places = re.findall(r"`([\w.]+)`(?: and `\w+`)? in `(\w+/\w+\.py)`", page)
    assert len(places) > 10
    for name, file in places:
        source = (ROOT / "sudoku_dimacs" / file).read_text("utf-8")
        assert re.search(rf"(def|class) {name.split('.')[-1]}\b", source), (name, file)
    for file in re.findall(r"`(\w+/[\w/]+\.py)`", page):
        assert (ROOT / "sudoku_dimacs" / file).exists() or (ROOT / file).exists(), file


def test_the_answers_to_the_exercises_on_added_clauses():
    def count(puzzle, clauses):
        return sudoku_dimacs.count(sudoku_dimacs.encode(puzzle, add=clauses), limit=300).count

    solution = enumerate(flat(sudoku_dimacs.solve(SMALL).solution))
    differs = [f"not r{at // 4 + 1}c{at % 4 + 1}={d}" for at, d in solution if SMALL[at] == "."]
    assert (len(differs), count(SMALL, " or ".join(differs))) == (12, 0)
    less = [f"-r1c1={a} -r1c2={b}" for a in range(1, 5) for b in range(1, a)]
    assert count("0" * 16, less) == 144
    cells = combinations(["r1c1", "r2c2", "r3c3", "r4c4"], 2)
    one_diagonal = [f"-{a}={d} -{b}={d}" for a, b in cells for d in range(1, 5)]
    formula = sudoku_dimacs.encode("0" * 16, add=one_diagonal)
    assert sudoku_dimacs.check(formula, variants=["diagonal"]).status == "correct"
