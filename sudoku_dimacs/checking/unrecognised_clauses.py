"""Sort a formula's unrecognised clauses by the mistake that they look like, and describe them.

A clause is *unrecognised* if our own formula for the puzzle does not have it. Many such clauses are
harmless, for example because they plainly follow from the rules. The others are *suspects*. Their
shape usually gives the bug away: "1 2" with no minus signs was probably meant to be "-1 -2".

A suspect is not yet a fault. `too_strong` asks whether it rejects a solution, and `causes` decides
whether to blame it.
"""

from collections import defaultdict
from collections.abc import Set
from functools import partial
from typing import NamedTuple

from ..encoding.glossary import abridged
from ..sat.constraints import Clause
from ..sat.fault import Fault
from ..sudoku.board import Cell, Digit
from ..text import listed
from .case import Case, FileClause
from .helper_variables import pure_literals

MAX_SHOWN_LITERALS = 3  # a longer example is shortened


class Kind(NamedTuple):
    """A kind of suspect clause, with the words that say what such a clause does."""

    one: str  # continues "line 5 ..."
    many: str  # continues "12 clauses ..."
    is_shortcut: bool  # a right encoder may write it, so it is a bug only if it rejects a solution
    may_be_a_rule: bool  # a variant that we were not told of may have such clauses


class Suspects(NamedTuple):
    """All of a formula's suspect clauses of one kind."""

    kind: Kind
    clauses: list[FileClause]


def _kind(verb: str, rest: str, is_shortcut: bool = False, may_be_a_rule: bool = False) -> Kind:
    """Return a kind, given the words that say what several of its clauses do.

    >>> kind = _kind("rule", "out a digit")
    >>> kind.one, kind.many
    ('rules out a digit', 'rule out a digit')
    """
    one = {"have": "has", "are": "is", "mix": "mixes"}.get(verb, f"{verb}s")
    return Kind(f"{one} {rest}", f"{verb} {rest}", is_shortcut, may_be_a_rule)


# Each of these makes a kind with some of its flags set.
_rule = partial(_kind, may_be_a_rule=True)
_shortcut = partial(_rule, is_shortcut=True)

EMPTY = _kind("are", "empty, and nothing makes an empty clause true")
EXTRA_GIVEN = _kind("give", "a digit that the puzzle does not give")
SECOND_GIVEN = _kind("give", "a cell a second digit: are the givens numbered as the rules are?")
WITH_ITSELF = _kind(
    "pair", "a variable with itself, which forbids it: does a loop start too early?"
)
NO_CELL = _kind("use", "a variable that stands for no cell, which a solver can set as it likes")
GIVEN_ON_NO_CELL = _kind("give", "a variable that stands for no cell: are the givens misnumbered?")
BLOCKING = _kind("forbid", "one solution, as a test of uniqueness does")
NO_GROUP = _rule("keep", "a digit from two cells that share no row, column or box")
TWO_DIGITS = _rule(
    "forbid", "two different digits in two different cells, which no classic rule does"
)
PARTLY_BLOCKING = _rule("forbid", "one way to fill some cells, as a test of uniqueness might")
SCATTERED = _rule("ask", "for a digit among cells that are no row, column or box")
UNKNOWN = _rule("are", "no rule of Sudoku: is a 0 missing between two clauses?")
THROUGH_HELPERS = _shortcut("start", "a set of clauses with helpers that forbids too much")
ADDED = _shortcut("state", "an added rule that is no rule of this puzzle")
RULED_OUT = _shortcut("rule", "out a digit that a solution needs")
NO_MINUS = _shortcut("join", "two variables with no minus signs, where 'not both' is '-a -b 0'")
MIXED = _shortcut("mix", "signs, which no textbook clause does: is a minus sign or a 0 missing?")


def suspects_by_kind(case: Case, only_units: bool = False) -> list[Suspects]:
    """Return the formula's suspect clauses, or just its suspect unit clauses, sorted into kinds."""
    found, pure = defaultdict(list), pure_literals(case)
    for each in case.clauses:
        if only_units and len(each.clause) != 1:
            continue
        if each.family is None and (kind := _classify(case, each.clause, pure)):
            found[ADDED if each.was_added and _is_a_rule(case, each, kind) else kind].append(each)
    return [Suspects(*each) for each in found.items()]


def _is_a_rule(case: Case, added: FileClause, kind: Kind) -> bool:
    """Return True if a clause of --add is best described as a rule, and not by its `kind`."""
    is_on_cells = len(added.form) > 1 and case.is_on_cells(added.clause)
    return is_on_cells and kind != BLOCKING and not case.plainly_follows(added.clause)


def _classify(case: Case, clause: Clause, pure: Set[int]) -> Kind | None:
    """Return the kind of an unrecognised clause, or None if it is no suspect.

    `pure` has each literal whose variable stands for no cell, and whose negation is in no clause.
    """
    variables = set(map(abs, clause))
    if not case.is_on_cells(clause):
        return _classify_off_the_grid(clause, pure)
    if not clause:
        return EMPTY
    if len(variables) < len(set(clause)):  # it contains "x or not x", so it is always true
        return None
    choices = case.choices_with(variables)
    # '-1 -2 -3' follows from "at most one", but is the usual failed attempt to say it.
    is_a_long_not_all = max(clause) < 0 and len(variables) > 2 and choices
    if not is_a_long_not_all and case.plainly_follows(clause):
        return None
    if min(clause) < 0 < max(clause):
        # A whole model, negated, has a minus sign for each digit of the grid.
        places = [case.candidate[-literal] for literal in set(clause) if literal < 0]
        is_a_model = len(places) > 2 and _classify_negative(case, places) == BLOCKING
        return BLOCKING if is_a_model else MIXED
    if len(variables) == 1:
        if clause[0] > 0:
            return EXTRA_GIVEN
        return RULED_OUT if len(clause) == 1 else WITH_ITSELF
    if choices:
        return _classify_within_choice(case, clause, choices[0].kind == "cell")
    places = [case.candidate[variable] for variable in variables]
    return _classify_positive(case, places) if clause[0] > 0 else _classify_negative(case, places)


def _classify_off_the_grid(clause: Clause, pure: Set[int]) -> Kind | None:
    """Return the kind of a clause with a variable that stands for no cell, or None if no suspect.

    Usually that variable is a helper, and the clause is no suspect. But `pure` has the literals of
    such variables whose negation is nowhere in the formula. A solver can simply make those true, so
    a clause with one says nothing, and the literal is probably a misnumbered cell. The exception is
    a clause such as "-999", which only says that the variable is not used.
    """
    if pure.isdisjoint(clause) or (len(clause) == 1 and clause[0] < 0):
        return None
    return NO_CELL if len(clause) > 1 else GIVEN_ON_NO_CELL


def _classify_positive(case: Case, places: list[tuple[Cell, Digit]]) -> Kind:
    """Return the kind of a clause with no minus sign, given the cell and digit of each variable.

    The variables must not all be about one cell, or about one digit in one row, column or box.
    """
    cells, digits = {cell for cell, _ in places}, {digit for _, digit in places}
    if len(digits) == 1:
        return SCATTERED
    # Givens that lack their 0s have about one literal for each cell. Two rules that are run
    # together have many for one cell, and a single rule has exactly n literals.
    if 2 * len(cells) > len(places) and len(places) != case.puzzle.board.size:
        return _kind("join", f"{len(places)} givens with 'or'; each needs its own 0")
    return UNKNOWN


def _classify_negative(case: Case, places: list[tuple[Cell, Digit]]) -> Kind:
    """Return the kind of a clause with only minus signs, given the cell and digit of each variable.

    The variables must not all be about one cell, or about one digit in one row, column or box.
    """
    cells, digits = {cell for cell, _ in places}, {digit for _, digit in places}
    if len(places) == 2:
        return NO_GROUP if len(digits) == 1 else TWO_DIGITS
    if len(cells) < len(places) or len(digits) == 1:  # these cannot be the filling of some cells
        return UNKNOWN
    return BLOCKING if len(cells) >= case.puzzle.givens.count(0) else PARTLY_BLOCKING


def _classify_within_choice(case: Case, clause: Clause, in_a_cell: bool) -> Kind | None:
    """Return the kind of a clause whose literals all have one sign, and all belong to one rule.

    The clause is about the digits of one cell if `in_a_cell`. Otherwise it is about the places for
    one digit in one row, column or box.
    """
    n, size = case.puzzle.board.size, len(set(clause))
    whole = f"a cell's {n} digits" if in_a_cell else f"a group's {n} cells"
    if clause[0] < 0:
        only = f"only that {size} of {whole} are true at once; 'at most one' needs each pair"
        return _kind("forbid", only)
    if size == 2:
        return NO_MINUS
    return _shortcut("have", f"{size if size == n - 1 else 'only some'} of {whole}")


def in_words(case: Case, suspects: Suspects) -> Fault:
    """Return a fault that says what the suspects do and where they are, with an example."""
    first, lines = suspects.clauses[0], sorted({each.line for each in suspects.clauses})
    example = "" if suspects.kind in (EMPTY, BLOCKING) else clause_in_words(case, first.clause)
    if len(lines) == 1:
        short, details = (
            f"line {first.line} {suspects.kind.one}",
            f" ({example})" if example else "",
        )
        return Fault("unrecognised-clauses", short, details, first.line)
    is_run = lines[-1] - lines[0] == len(lines) - 1 and len(lines) > 2
    where = f"lines {lines[0]} to {lines[-1]}" if is_run else f"lines {listed(lines, 3)}"
    if example:
        where += f", such as line {first.line}: {example}"
    return Fault(
        "unrecognised-clauses",
        f"{len(lines):,} clauses {suspects.kind.many}",
        f" ({where})",
        first.line,
    )


def clause_in_words(case: Case, clause: Clause) -> str:
    """Return a clause in words, such as "not r1c1=5 or x900", where 900 stands for no cell.

    A long clause is shortened. If it has variables of no cell, one of them is still shown.
    """

    def literal(x: int) -> str:
        candidate = case.candidate.get(abs(x))
        name = case.puzzle.board.candidate_name(*candidate) if candidate else f"x{abs(x)}"
        return name if x > 0 else f"not {name}"

    return abridged(
        list(map(literal, clause)), MAX_SHOWN_LITERALS, wanted=lambda text: "=" not in text
    )
