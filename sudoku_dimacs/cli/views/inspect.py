"""Printing what `inspect` finds."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Set

from ...encoding.glossary import Glossary, abridged
from ...explaining.inspection import FamilyCount, Inspection, NumberedClause
from ...sat.constraints import Clause, dimacs_line
from ...text import plural, printable
from ..messages import paint
from ..output import print_grid

MOST_LITERALS = 3  # of a family's first clause

Model = Set[int] | None


def print_overview(inspection: Inspection, model: Model) -> None:
    from ..drawing import draw_table, new_table

    instance = inspection.instance
    puzzle, recipe, cnf = instance.puzzle, instance.recipe, instance.cnf
    if puzzle.name:
        print(printable(puzzle.name))
    print_grid(puzzle.board, puzzle.givens, puzzle)
    choices = [f"encoding {recipe.encoding}", f"at most one {recipe.amo}"]
    choices += [f"without {name}" for name in recipe.without]
    size = f"{plural(cnf.variables, 'variable')}, {plural(cnf.clause_count, 'clause')}"
    print(f"\n{size}; {', '.join(choices) if instance.is_ours else instance.description}\n")
    table = new_table("family", "clauses", "meaning, formula and first clause", numbers=["clauses"])
    for count in inspection.family_counts():
        about = _about(count, inspection.glossary, model)
        table.add_row(count.family, f"{count.clauses:,}", about, end_section=True)
    draw_table(table)
    print("\nx(c,d) is the variable for: cell c holds digit d. G is a group of cells.")
    if model is not None:
        false = cnf.false_clause(model)
        print(f"The result makes {f'clause {false} false' if false else 'every clause true'}.")


def _about(count: FamilyCount, glossary: Glossary, model: Model) -> str:
    lines = [count.meaning, count.formula]
    if count.example:
        literals = _marked(count.example.clause, model, map(glossary.literal, count.example.clause))
        shown = abridged(literals, MOST_LITERALS, wanted=lambda text: text.startswith("["))
        lines.append(f"{count.example.number}: {shown}")
    if count.missing:
        first = glossary.logic(count.missing[0].clause)
        lines.append(f"missing from the file: {plural(len(count.missing), 'clause')}, as {first}")
    return "\n".join(filter(None, lines))


def _marked(clause: Clause, model: Model, literals: Iterable[str]) -> list[str]:
    return [
        f"[{text}]" if model is not None and (abs(literal) in model) == (literal > 0) else text
        for literal, text in zip(clause, literals, strict=True)
    ]


def print_clauses(clauses: Iterable[NumberedClause], glossary: Glossary, model: Model) -> bool:
    """Under the name of their family, a line each. False if there were none."""
    family = None
    for found in clauses:
        if found.family != family:
            family = found.family
            print(paint(family, "bold"))
        clause, words = found.clause, found.words
        literals = _marked(clause, model, map(glossary.literal, clause))
        if model is not None and not any(each.startswith("[") for each in literals):
            words += " (FALSE in the result)"
        logic = (" or ".join(literals) or "false").ljust(24 if model is None else 28)
        _print_row(found.number, dimacs_line(clause).strip(), logic, words)
    return family is not None


def _print_row(number: int, integers: str, logic: str, words: str) -> None:
    """On a terminal, a clause that is too long for one line takes three."""
    lines = [f"{number:>6}  {integers:<11}  {logic}  {words}"]
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    if len(lines[0]) > width:
        unbroken = re.sub(r"(not|or) ", "\\1\N{NO-BREAK SPACE}", logic.rstrip())
        parts = [textwrap.wrap(part, max(width - 8, 20)) for part in (integers, unbroken, words)]
        first, *rest = (each.replace("\N{NO-BREAK SPACE}", " ") for part in parts for each in part)
        lines = [f"{number:>6}  {first}", *(" " * 8 + each for each in rest)]
    for text in lines:
        text = re.sub(r"\[.*?\]", lambda true: paint(true[0], "green"), text)
        print(paint(text[:6], "dim") + text[6:])
