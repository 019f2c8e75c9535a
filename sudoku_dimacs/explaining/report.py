"""Build the web page of the command `report`, on which a student steps through a search.

The page is a single file that needs no network. This module joins the HTML, CSS and JavaScript in
the folder page/, and adds the puzzle, its clauses and the record of the search as JSON. The page
solves nothing: it only replays that record. The functions named `_..._data` define the JSON, which
the scripts know as `data`.
"""

import html
import json
from collections import Counter
from collections.abc import Sequence, Set
from importlib.resources import files
from itertools import chain, groupby
from string import Template
from typing import NamedTuple

from ..decoding.grid import answer_for
from ..encoding.variants import variants
from ..errors import InputError
from ..inference.instance import Instance
from ..sat.propagation import GUESS
from ..sudoku.board import Board, Cell, Digit, Rule
from ..text import listed, printable
from .compared_search import ComparedSearch
from .explanation import Explanation, open_variables
from .title import title_of
from .why import deciding_given

MAX_GRID_SIZE = 16  # a page shows grids up to 16x16

# A long search is cut off to keep the JSON within these sizes. The clauses are never cut off.
MAX_BYTES_UP_TO_9X9 = 1_700_000  # so that the whole page stays under 2 MB
MAX_BYTES_ABOVE_9X9 = 6_000_000
MIN_SEARCH_BYTES = 30_000  # each search gets this much, even if the clauses have used up the rest

STYLES = ("colours.css", "page.css", "grid.css", "rules.css", "clauses.css")
# The scripts are joined into one, in this order, so each can use what the others define.
SCRIPTS = (
    "elements.js",
    "formula.js",
    "clauses.js",
    "stages.js",
    "rules.js",
    "grid.js",
    "graph.js",
    "encodings.js",
    "explorer.js",
    "scrolling.js",
    "ending.js",
    "narration.js",
    "player.js",
)

Json = dict[str, object]


class Shown(NamedTuple):
    """Everything that the page shows about one formula."""

    explanation: Explanation
    compared: ComparedSearch
    cause: str | None  # what `check` finds wrong with the formula, if anything


def check_size(board: Board) -> None:
    """Raise InputError if the board is too large for a page."""
    if board.size > MAX_GRID_SIZE:
        limit = f"{MAX_GRID_SIZE}x{MAX_GRID_SIZE}"
        raise InputError(
            f"a report shows grids up to {limit}, and this one is {board.size}x{board.size}",
            "explain and inspect can show larger grids",
        )


def page(shown: Sequence[Shown]) -> str:
    """Return the HTML of a page for these formulas, which must all be of the same puzzle."""
    first = shown[0].explanation
    puzzle = first.instance.puzzle
    size = puzzle.board.size
    without_search = [_formula_data(each.explanation) | _outcome_data(each) for each in shown]
    max_bytes = MAX_BYTES_UP_TO_9X9 if size <= 9 else MAX_BYTES_ABOVE_9X9
    bytes_left = max_bytes - len(_to_json(without_search))
    bytes_per_search = max(bytes_left // len(shown), MIN_SEARCH_BYTES)
    formulas = [
        formula | _search_data(each.explanation, each.compared, bytes_per_search)
        for formula, each in zip(without_search, shown, strict=True)
    ]
    return Template(_page_file("page.html")).substitute(
        title=html.escape(printable(puzzle.name or f"A {size}x{size} Sudoku")),
        style="\n".join(map(_page_file, STYLES)),
        script="\n".join(map(_page_file, SCRIPTS)),
        data=_to_json(_puzzle_data(first) | {"formulas": formulas}),
    )


def _to_json(data: object) -> str:
    """Return compact JSON with each < escaped, so that no text in it can end a script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def _page_file(name: str) -> str:
    """Return the text of a file in the folder page/."""
    return (files(__package__) / "page" / name).read_text("utf-8")


def _puzzle_data(explanation: Explanation) -> Json:
    """Return the puzzle and the solver's answer to it, which all formulas on the page share."""
    board = explanation.instance.puzzle.board
    return {
        "size": board.size,
        "symbols": board.symbol,
        "areas": board.regions or board.boxes,
        "rules": [_rule_data(rule) for rule in board.rules],
        "givens": explanation.instance.puzzle.givens,
        "solution": explanation.answer.grid,
        "unique": explanation.answer.unique,
        "conflictingGivens": explanation.conflicting,
    }


def _rule_data(rule: Rule) -> Json:
    """Return the fields of a variant rule, with how to draw it and what it means."""
    variant = variants()[rule.kind]
    return rule._asdict() | {"look": variant.look, "meaning": variant.meaning}


def _formula_data(explanation: Explanation) -> Json:
    """Return a formula's variables, its families and its clauses."""
    instance, glossary = explanation.instance, explanation.instance.glossary
    families = [*instance.expected.families, instance.unknown]
    # To save space, successive clauses with the same reason share one entry. An entry is the index
    # of the family, the subject of the reason, the rest of the reason, and the clauses.
    same_reason = groupby(explanation.explained_clauses, lambda each: (each.family, each.why))
    constraints = [
        [families.index(family), why[0], " ".join(why[1:]), [list(each.clause) for each in clauses]]
        for (family, why), clauses in same_reason
    ]
    return {
        "title": printable(title_of(instance)),
        "encoding": instance.recipe.encoding,
        "variableCount": instance.cnf.variables,
        "clauseCounts": Counter(each.family.name for each in explanation.explained_clauses),
        "names": glossary.names,
        "candidates": {
            variable: (cell, digit)
            for cell, variables in open_variables(instance).items()
            for digit, variable in variables.items()
        },
        "ruledOutBy": _ruled_out_data(instance),
        "helpers": {variable: glossary.meaning(variable) for variable in glossary.helpers},
        "cellsOf": {x: each.cells for x, (each, _) in glossary.helpers.items() if each.cells},
        "families": [
            {"name": f.name, "meaning": f.meaning, "formula": f.formula, "forces": f.forces}
            for f in families
        ],
        "constraints": constraints,
        "groups": _groups_in_words(instance),
        "lacksModel": explanation.formula_lacks_a_model,
        "unique": explanation.formulas_answer.unique,
        "remark": explanation.remark,
    }


def _groups_in_words(instance: Instance) -> str:
    """Return a sentence that says which groups have clauses: "A group G is a row or a column."."""
    groups = instance.var.groups
    kinds = dict.fromkeys(group.kind for group in groups)
    lacking = [g.name for g in instance.puzzle.board.groups if g.kind in kinds and g not in groups]
    exceptions = f", except {listed(lacking, len(lacking))}" if lacking else ""
    some = listed((f"a {kind}" for kind in kinds), joint="or")
    return f"A group G is {some}{exceptions}." if kinds else ""


def _ruled_out_data(instance: Instance) -> dict[Cell, dict[Digit, Cell | None]]:
    """Return, for each digit of an empty cell that has no variable, the given that rules it out.

    The given is named by its cell. It is None if the digit is ruled out by a variant's rule.
    """
    puzzle = instance.puzzle
    return {
        cell: {
            d: deciding_given(puzzle, cell, d) for d in puzzle.board.digits if d not in variables
        }
        for cell, variables in open_variables(instance).items()
        if not puzzle.givens[cell]
    }


def _outcome_data(shown: Shown) -> Json:
    """Return what the page's last stage needs: a model of the formula, and any fault in it."""
    return {"cause": shown.cause and printable(shown.cause), "model": _model_data(shown)}


def _model_data(shown: Shown) -> Json | None:
    """Return the model that our search found, or else the solver's, or None if neither has one.

    If the formula lacks a rule, its model may be no solution. Then "flaw" says what is wrong, and
    "wrong" lists the cells.
    """
    search, run = shown.compared.search, shown.compared.run
    if search.outcome == "solved":
        true: Set[int] = search.true
    elif run and run.verdict == "SAT":
        true = run.result.model
    else:
        return None
    instance = shown.explanation.instance
    answer = answer_for(instance.var, instance.completed(true))
    return {
        "true": [variable for variable in instance.glossary.candidate if variable in true],
        "grid": answer.grid,
        "wrong": answer.wrong,
        "flaw": answer.message,
    }


def _search_data(explanation: Explanation, compared: ComparedSearch, max_bytes: int) -> Json:
    """Return the record of the search, cut off after the round that goes over `max_bytes`.

    A *round* is the steps up to the next conflict, and that conflict. The steps are one flat list:
    a literal, the number of the clause that forced it, the next literal, and so on.
    """
    rounds: list[object] = []
    used_bytes = 0
    for steps, conflict in compared.search.rounds:
        rounds.append([list(chain.from_iterable(steps)), conflict and conflict._asdict()])
        used_bytes += len(_to_json(rounds[-1]))
        if used_bytes > max_bytes:
            break
    return {
        "start": explanation.start,
        "placementCount": len(explanation.placements),
        "filledCount": len(explanation.filled_cells),
        "propagationEnding": explanation.ending,
        "rounds": rounds,
        "userGuessCount": sum(step.clause == GUESS for step in compared.search.asked),
        "notes": compared.notes,
        "isCutOff": len(rounds) < len(compared.search.rounds),
        "outcome": compared.search.outcome,
        "conflictCount": len(compared.search.conflicts),
        "guessCount": compared.guess_count,
        "searchEnding": compared.ending,
        "solver": printable(compared.solver.name),
        "comparison": compared.comparison,
    }
