"""One self-contained web page for exploring a formula. The page itself is in the folder page/."""

import html
import json
from importlib.resources import files
from itertools import groupby
from string import Template

from ..errors import InputError
from ..sudoku.board import Board
from ..text import printable
from .explanation import Explanation

LARGEST_REPORT = 16
SCRIPTS = ("words.js", "grid.js", "explorer.js", "player.js")


def check_size(board: Board) -> None:
    if board.size > LARGEST_REPORT:
        limit = f"{LARGEST_REPORT}x{LARGEST_REPORT}"
        raise InputError(
            f"a report shows grids up to {limit}, and this one is {board.size}x{board.size}",
            "explain and inspect take larger ones",
        )


def page(explanation: Explanation) -> str:
    formula = explanation.instance.expected
    size = formula.puzzle.board.size
    data = json.dumps(_formula(explanation) | _story(explanation), separators=(",", ":"))
    return Template(_asset("page.html")).substitute(
        title=html.escape(printable(formula.puzzle.name or f"A {size}x{size} Sudoku")),
        style=_asset("page.css"),
        script="\n".join(map(_asset, SCRIPTS)),
        data=data.replace("<", "\\u003c"),  # so that no text can end the script element
    )


def _asset(name: str) -> str:
    return (files(__package__) / "page" / name).read_text("utf-8")


def _formula(explanation: Explanation) -> dict[str, object]:
    glossary, readings = explanation.instance.glossary, explanation.readings
    formula, board = glossary.formula, glossary.formula.puzzle.board
    return {
        "size": board.size,
        "symbols": board.symbol,
        "areas": board.regions or board.boxes,
        "rules": [rule._asdict() for rule in board.rules],
        "givens": formula.puzzle.givens,
        "encoding": explanation.instance.title,
        "variableCount": explanation.instance.cnf.variables,
        "names": glossary.names,
        "candidates": glossary.candidate,
        "helpers": {variable: glossary.meaning(variable) for variable in glossary.helpers},
        "families": [
            {"name": family.name, "meaning": family.meaning, "formula": family.formula}
            for family in [*formula.families, explanation.instance.unknown]
        ],
        # Clauses in the order of the file. Neighbours with the same reason share an entry.
        "constraints": [
            [family, " ".join(why), [list(reading.clause) for reading in run]]
            for (family, why), run in groupby(readings, lambda r: (r.family.name, r.why))
        ],
    }


def _story(explanation: Explanation) -> dict[str, object]:
    return {
        "start": explanation.start,
        "forced": list(explanation.trail.log),
        "steps": [step._asdict() for step in explanation.steps],
        "conflict": explanation.conflict,
        "ending": explanation.ending,
        "solution": explanation.answer.grid,
        "conflictingGivens": explanation.conflicting or [],
    }
