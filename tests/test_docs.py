"""The docs say what the product does."""

import doctest
import os
import re
import shutil
import subprocess

import pytest
from support import PUZZLES, ROOT, answers, cli, flat, is_solution, saved
from typer.main import get_command

import sudoku_dimacs.api
from sudoku_dimacs.cli.app import build_app

PAGES = {page.name: page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}
COMMANDS = get_command(build_app()).commands
BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)


def steady(output):
    """Output without what changes from run to run: times, their bars, and the spacing."""
    output = re.sub(r"\d+\.\d+( +#+)?", "TIME", output)
    return "".join(" ".join(line.split()) + "\n" for line in output.splitlines())


@pytest.mark.parametrize("page", sorted(name for name in PAGES if BLOCK.search(PAGES[name])))
def test_commands_print_what_is_shown(page):
    os.symlink(PUZZLES, "puzzles")
    for example in re.split(r"^\$ ", "".join(BLOCK.findall(PAGES[page])), flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        printed = steady(subprocess.getoutput(command))
        pattern = "(?:.*\n)*?".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", steady(shown))))
        assert re.fullmatch(pattern, printed), f"$ {command}\n{printed}"


def test_the_python_examples():
    page = doctest.testfile(str(ROOT / "docs" / "commands.md"), module_relative=False)
    for outcome in (page, doctest.testmod(sudoku_dimacs, extraglobs=vars(sudoku_dimacs.api))):
        assert (outcome.failed, outcome.attempted > 0) == (0, True)
    assert all(f"`{name}" in PAGES["commands.md"] for name in sudoku_dimacs.__all__)


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_is_documented(name):
    [usage] = re.findall(rf"^## {name}\n\n((?:    .*\n)+)", PAGES["commands.md"], re.MULTILINE)
    options = {each.opts[0] for each in COMMANDS[name].params if each.opts[0].startswith("-")}
    assert set(re.findall(r"--[a-z]+", usage)) == options
    assert re.search(rf"Examples?:\n +sudoku-dimacs {name} ", cli(name, "--help").stdout)


def test_links_lead_somewhere():
    for name, text in PAGES.items():
        for target in re.findall(r"\]\(([^)#]+)", text):
            assert (ROOT / ("" if name == "README.md" else "docs") / target).exists(), name


def test_the_example_of_a_new_variant_works():
    variants = shutil.copytree(ROOT / "sudoku_dimacs", "sudoku_dimacs") + "/reduction/variants"
    [code] = re.findall(r"```python\n(.*?)```", PAGES["architecture.md"], re.DOTALL)
    saved(f"{variants}/non_consecutive.py", code)
    with open(f"{variants}/__init__.py") as file:
        registry = file.read().replace("THERMOMETER)", "THERMOMETER, NON_CONSECUTIVE)")
    saved(f"{variants}/__init__.py", "from .non_consecutive import NON_CONSECUTIVE\n" + registry)
    [answer] = answers("solve", "5" + "." * 80, "--variant", "non-consecutive")
    rows = answer["solution"]
    assert is_solution(flat(rows), [5])
    for line in [*rows, *zip(*rows, strict=True)]:
        assert all(abs(line[i] - line[i + 1]) > 1 for i in range(8))
