"""One self-contained web page for exploring a formula. The page itself is in the folder page/."""

import html
import json
from collections.abc import Sequence
from importlib.resources import files
from itertools import chain, groupby
from string import Template
from typing import NamedTuple

from ..decoding.grid import answer_for
from ..encoding.variants import variants
from ..errors import InputError
from ..sat.propagation import GUESS
from ..sudoku.board import Board
from ..text import printable
from .compared_search import ComparedSearch
from .explanation import Explanation

LARGEST_REPORT = 16
MOST_BYTES = 1_700_000  # of data, so that a 9x9's page stays under 2 MB
MOST_BYTES_LARGE = 6_000_000
LEAST_FOR_A_SEARCH = 30_000  # bytes, however large the formulas are

STYLES = ("page.css", "grid.css", "rules.css", "clauses.css")
SCRIPTS = (
    "formula.js",
    "stages.js",
    "rules.js",
    "grid.js",
    "graph.js",
    "explorer.js",
    "narration.js",
    "player.js",
)


class Shown(NamedTuple):
    """All about one formula."""

    explanation: Explanation
    compared: ComparedSearch
    cause: str | None  # what `check` finds wrong with it


def check_size(board: Board) -> None:
    if board.size > LARGEST_REPORT:
        limit = f"{LARGEST_REPORT}x{LARGEST_REPORT}"
        raise InputError(
            f"a report shows grids up to {limit}, and this one is {board.size}x{board.size}",
            "explain and inspect take larger ones",
        )


def page(shown: Sequence[Shown]) -> str:
    """One puzzle, under one formula or several."""
    first = shown[0].explanation
    puzzle, size = first.instance.puzzle, first.instance.puzzle.board.size
    formulas = [_formula(each.explanation) | _last_step(each) for each in shown]
    most = MOST_BYTES if size <= 9 else MOST_BYTES_LARGE
    room = max((most - len(_json(formulas))) // len(shown), LEAST_FOR_A_SEARCH)
    runs = [
        formula | _search(each.explanation, each.compared, room)
        for formula, each in zip(formulas, shown, strict=True)
    ]
    return Template(_asset("page.html")).substitute(
        title=html.escape(printable(puzzle.name or f"A {size}x{size} Sudoku")),
        style="\n".join(map(_asset, STYLES)),
        script="\n".join(map(_asset, SCRIPTS)),
        data=_json(_puzzle(first) | {"runs": runs}),
    )


def _json(data: object) -> str:
    """With no <, so that no text can end the script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def _asset(name: str) -> str:
    return (files(__package__) / "page" / name).read_text("utf-8")


def _puzzle(explanation: Explanation) -> dict[str, object]:
    board = explanation.instance.puzzle.board
    return {
        "size": board.size,
        "symbols": board.symbol,
        "areas": board.regions or board.boxes,
        "rules": [rule._asdict() | _about(rule.kind) for rule in board.rules],
        "givens": explanation.instance.puzzle.givens,
        "solution": explanation.answer.grid,
        "isLost": explanation.formula_lacks_a_model,
        "unique": explanation.answer.unique,
        "conflictingGivens": explanation.conflicting,
    }


def _about(kind: str) -> dict[str, str]:
    return {"look": variants()[kind].look, "meaning": variants()[kind].meaning}


def _formula(explanation: Explanation) -> dict[str, object]:
    instance, glossary = explanation.instance, explanation.instance.glossary
    families = [*instance.expected.families, instance.unknown]
    return {
        "title": printable(instance.title),
        "encoding": instance.recipe.encoding,
        "variableCount": instance.cnf.variables,
        "names": glossary.names,
        "candidates": glossary.candidate,
        "helpers": {variable: glossary.meaning(variable) for variable in glossary.helpers},
        "cellsOf": {x: each.cells for x, (each, _) in glossary.helpers.items() if each.cells},
        "families": [
            {"name": f.name, "meaning": f.meaning, "formula": f.formula, "forces": f.forces}
            for f in families
        ],
        # Clauses in the order of the file. Neighbours with the same reason share an entry.
        "constraints": [
            [families.index(family), why[0], " ".join(why[1:]), [list(r.clause) for r in run]]
            for (family, why), run in groupby(
                explanation.explained_clauses, lambda r: (r.family, r.why)
            )
        ],
    }


def _last_step(shown: Shown) -> dict[str, object]:
    """The formula's own model, which need not be a solution: the search's, or else the solver's."""
    (search, _, _, run, _), instance = shown.compared, shown.explanation.instance
    last: dict[str, object] = {"cause": shown.cause and printable(shown.cause), "model": None}
    if search.outcome == "solved" or (run and run.verdict == "SAT"):
        true = run.result.model if run and search.outcome != "solved" else search.true
        found = answer_for(instance.var, true)
        last["model"] = {
            "true": [variable for variable in instance.glossary.candidate if variable in true],
            "grid": found.grid,
            "wrong": found.wrong,
            "flaw": found.message,
        }
    return last


def _search(explanation: Explanation, compared: ComparedSearch, room: int) -> dict[str, object]:
    """As many rounds as there is room for."""
    rounds: list[object] = []
    for steps, conflict in compared.search.rounds:
        rounds.append([list(chain.from_iterable(steps)), conflict and conflict._asdict()])
        if (room := room - len(_json(rounds[-1]))) < 0:
            break
    is_cut = len(rounds) < len(compared.search.rounds)
    cut = f" This page has room for the first {len(rounds):,}." if is_cut else ""
    return {
        "start": explanation.start,
        "ending": explanation.ending,
        "rounds": rounds,
        "ownGuesses": sum(step.clause == GUESS for step in compared.search.asked),
        "notes": compared.notes,
        "searchEnding": compared.ending + cut,
        "comparison": compared.comparison,
    }
