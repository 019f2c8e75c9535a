"""Print what the command `inspect` has found: an overview of a formula, or a list of its clauses.

If the user has given a solver's result with --result, the literals that it makes true are put in
square brackets, as in `[not r1c1=1] or not r1c1=2`.
"""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Set
from typing import NamedTuple

from ...encoding.glossary import Glossary, abridged
from ...explaining.inspection import FamilyCount, Inspection, NumberedClause
from ...sat.constraints import Clause, dimacs_line
from ...text import plural, printable
from ..messages import paint
from ..output import print_grid

MAX_LITERALS_SHOWN = 3  # the overview shortens a much longer clause to this many, with "..."


class Values(NamedTuple):
    """What a solver's result says of the variables. Those that are in neither set are false."""

    true: Set[int]
    unset: Set[int]  # helper variables that the result leaves out

    def in_words(self, variable: int) -> str:
        return "left out" if variable in self.unset else str(variable in self.true).lower()

    def has(self, literal: int) -> bool:
        """Return True if the result makes this literal true."""
        return literal in self.true if literal > 0 else self.in_words(-literal) == "false"


Model = Values | None  # None without --result


def print_overview(inspection: Inspection, model: Model) -> None:
    """Print the puzzle, the size of the formula, and a table of its families of clauses."""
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
        description = _describe_family(count, inspection.glossary, model)
        table.add_row(count.family, f"{count.clauses:,}", description, end_section=True)
    draw_table(table)
    print("\nx(c,d) is the variable for: cell c holds digit d. G is a group of cells.")
    if model is not None:
        if number := cnf.false_clause(*model):
            print(f"The result makes clause {number} false.")
        elif model.unset:
            print("The result makes no clause false, but leaves helper variables out.")
        else:
            print("The result makes every clause true.")


def _describe_family(count: FamilyCount, glossary: Glossary, model: Model) -> str:
    """Return lines with a family's meaning, formula and first clause, and what the file lacks."""
    lines = [count.meaning, count.formula]
    if count.example:
        literals = _literal_names(count.example.clause, glossary, model)
        shown = abridged(literals, MAX_LITERALS_SHOWN, wanted=_is_marked_true)
        lines.append(f"{count.example.number}: {shown}")
    if count.missing:
        first = glossary.logic(count.missing[0].clause)
        how_many = plural(len(count.missing), "clause")
        lines.append(f"missing from the file: {how_many}, such as {first}")
    return "\n".join(filter(None, lines))


def _literal_names(clause: Clause, glossary: Glossary, model: Model) -> list[str]:
    """Return the name of each of the clause's literals, in brackets if the model makes it true."""
    names = []
    for literal in clause:
        name = glossary.literal(literal)
        is_true = model is not None and model.has(literal)
        names.append(f"[{name}]" if is_true else name)
    return names


def _is_marked_true(name: str) -> bool:
    return name.startswith("[")


def print_clauses(clauses: Iterable[NumberedClause], glossary: Glossary, model: Model) -> bool:
    """Print the clauses under the names of their families. Return False if there are none."""
    family = None
    for found in clauses:
        if found.family != family:
            family = found.family
            print(paint(family, "bold"))
        clause, words = found.clause, found.words
        literals = _literal_names(clause, glossary, model)
        if model is not None and all(model.has(-literal) for literal in clause):
            words += " (FALSE in the result)"
        logic = (" or ".join(literals) or "false").ljust(24 if model is None else 28)
        _print_clause(found.number, dimacs_line(clause).strip(), logic, words)
    return family is not None


def _print_clause(number: int, integers: str, logic: str, words: str) -> None:
    """Print a clause's number, and the clause in three ways: as integers, as logic and in words.

    If that does not fit on one line of the terminal, each of the three starts a line of its own.
    """
    lines = [f"{number:>6}  {integers:<11}  {logic}  {words}"]
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    if len(lines[0]) > width:
        # A no-break space keeps "not" and "or" on the same line as what follows them.
        unbroken = re.sub(r"(not|or) ", "\\1\N{NO-BREAK SPACE}", logic.rstrip())
        parts = [textwrap.wrap(part, max(width - 8, 20)) for part in (integers, unbroken, words)]
        first, *rest = (each.replace("\N{NO-BREAK SPACE}", " ") for part in parts for each in part)
        lines = [f"{number:>6}  {first}", *(" " * 8 + each for each in rest)]
    for line in lines:
        painted = re.sub(r"\[.*?\]", lambda true_literal: paint(true_literal[0], "green"), line)
        print(paint(painted[:6], "dim") + painted[6:])
