"""Describe the clauses that a wrong formula lacks, in terms of the rules of Sudoku.

No encoding has every clause that it could have. So we compare the formula with the textbook
encoding that it is nearest to, and report only what that one has. We also look for a pattern in the
missing clauses, such as "all about digit 9", because that leads the student to the faulty loop.

These terms are those of `coverage`. A *choice* is some variables of which exactly one must be true,
such as the digits of a cell. Its two *halves* are "at least one" and "at most one". A half is
*open* if the formula does not state it, and it is not known to follow.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..encoding.families import ENCODINGS
from ..sat.constraints import Clause, dimacs_line
from ..sat.fault import Fault
from ..text import listed, plural
from .case import Case
from .coverage import GROUPS, Coverage, Half
from .textbook import nearest_encoding
from .unrecognised_clauses import clause_in_words

PLURALS = {"row": "rows", "column": "columns", "box": "boxes", "region": "regions"}

# A function that takes some clauses which the formula lacks. It returns one that does not follow
# from the formula, or None if all of them do.
Needed = Callable[[Sequence[Clause]], Clause | None]


class Gap(NamedTuple):
    """What is missing of one rule, such as "at most one" for the boxes."""

    kind: str  # of the choices: cell, row, box and so on
    bound: str  # least or most
    halves: list[Half]  # those that are open
    example: Clause  # a missing clause that the formula needs


def gaps(coverage: Coverage, needed: Needed) -> Iterator[Gap]:
    """Yield a gap for each kind of choice, such as the rows, that lacks clauses which are needed.

    `needed` picks, from some missing clauses, one that does not follow from the formula.

    If both halves are missing, that is one bug, so we report only the half that encoders more often
    write: "at least one" for the cells, and "at most one" for the other kinds.
    """
    families = [family.name for family in ENCODINGS[nearest_encoding(coverage)]]
    for kind in dict.fromkeys(half.choice.kind for half in coverage.unstated):
        for bound in ("least", "most") if kind == "cell" else ("most", "least"):
            if f"{'cell' if kind == 'cell' else 'group'}-at-{bound}-one" not in families:
                continue
            halves = [h for h in coverage.unstated if (h.choice.kind, h.bound) == (kind, bound)]
            halves = [half for half in halves if half in coverage.open]
            if halves and (example := needed(coverage.lacking(halves))) is not None:
                yield Gap(kind, bound, halves, example)
                break


def missing_rules(coverage: Coverage, found: Sequence[Gap], needed: Needed) -> Iterator[Fault]:
    """Yield a fault for each gap in `found`, and for each variant that lacks needed clauses.

    If rows, columns and boxes lack clauses in the same way, that is one fault. `needed` picks, from
    some missing clauses, one that does not follow from the formula.
    """
    case, alike = coverage.case, defaultdict(list)
    for gap in found:
        kind = "group" if gap.kind in GROUPS else gap.kind
        alike[kind, gap.bound, _extent(coverage, gap)].append(gap)
    for (kind, bound, extent), same in alike.items():
        where = "a " + listed((gap.kind for gap in same), joint="or")
        if kind not in ("cell", "group"):
            where = f"a group of the {kind} rule"
        does = {
            (True, "least"): "keeps a cell from being empty",
            (True, "most"): "keeps a cell from holding two digits",
            (False, "least"): f"puts each digit somewhere in {where}",
            (False, "most"): f"keeps a digit from standing twice in {where}",
        }[kind == "cell", bound]
        example = _example(case, same[0].example)
        if extent is None:
            yield Fault("missing-rule", f"no clause {does}", f", as {example} would")
        else:
            count = plural(len(coverage.lacking(h for gap in same for h in gap.halves)), "clause")
            short = f"the rule that {does} lacks {count}{extent}"
            yield Fault("missing-rule", short, f", such as {example}")
    for kind, lacking in coverage.unstated_of_variants.items():
        if (clause := needed(lacking)) is not None:
            short = f"the {kind} rule lacks {plural(len(lacking), 'clause')}"
            yield Fault("missing-rule", short, f", such as {_example(case, clause)}")


def _example(case: Case, clause: Clause) -> str:
    """Return the clause as numbers and in words: "'-1 -10 0' (not r1c1=1 or not r1c2=1)"."""
    return f"'{dimacs_line(clause).strip()}' ({clause_in_words(case, clause)})"


def _extent(coverage: Coverage, gap: Gap) -> str | None:
    """Return words that say where the gap is, such as " in rows 2 and 3, all about digit 9".

    Return None if the whole rule is missing, and "" if the missing clauses have no pattern.
    """
    case, lacking = coverage.case, coverage.lacking(gap.halves)
    if _is_all(case, gap.halves, lacking):
        return None
    board, subjects = case.puzzle.board, list(dict.fromkeys(h.choice.subject for h in gap.halves))
    if len(subjects) == len({c.subject for c in case.choices if c.kind == gap.kind}):
        places = ""
    elif gap.kind in PLURALS and len(subjects) > 1:
        places = f" in {PLURALS[gap.kind]} {listed((name.split()[-1] for name in subjects), 8)}"
    else:
        places = f" in {listed(subjects)}"
    digits = [{case.candidate[abs(x)][1] for x in clause} for clause in lacking]
    always, never = set.intersection(*digits), set(board.digits).difference(*digits)
    if len(always) == 1:
        return f"{places}, all about digit {board.symbol[min(always)]}"
    if len(never) == 1:
        return f"{places}, about every digit but {board.symbol[min(never)]}"
    return places


def _is_all(case: Case, halves: list[Half], lacking: list[Clause]) -> bool:
    """Return True if a whole rule is missing, such as "at most one" for the boxes, and not a part.

    `halves` are the rule's open halves, and `lacking` the clauses that they lack. Every choice of
    that kind must be among them, except those that a unit clause has decided.

    The first half stands for all: it must lack every one of its clauses. A clause that also belongs
    to another rule may be there, as "not r1c1=5 or not r1c2=5" belongs to both a box and a row.
    """
    units = case.units
    unsettled = (choice for choice in case.choices if units.isdisjoint(choice.variables))
    of_this_kind = {choice for choice in unsettled if choice.kind == halves[0].choice.kind}
    if not of_this_kind <= {half.choice for half in halves}:
        return False
    variables = sorted(x for x in halves[0].choice.variables if -x not in units)
    pairs = [(-a, -b) for a in variables for b in variables if a < b and halves[0].bound == "most"]
    return all(len(case.choices_with({-a, -b})) > 1 for a, b in set(pairs).difference(lacking))


def unused_variables(case: Case) -> Fault | None:
    """Return a fault if some cell variables are in no clause.

    If no rule mentions the first or the last row, column or digit, the fault says that a loop may
    be one step short.
    """
    board = case.puzzle.board
    in_rules = {abs(x) for each in case.clauses if len(each.clause) > 1 for x in each.clause}
    used = {abs(literal) for each in case.clauses for literal in each.clause}
    unused = [clause_in_words(case, [x]) for x in case.candidate if x not in used]
    if not unused:
        return None
    places = [place for x, place in case.candidate.items() if x in in_rules]
    axes = {
        "row": {cell // board.size + 1 for cell, _ in places},
        "column": {cell % board.size + 1 for cell, _ in places},
        "digit": {digit for _, digit in places},
    }
    ends = [f"{axis} {at}" for axis in axes for at in (1, board.size) if at not in axes[axis]]
    if ends:
        short = f"no rule speaks of {listed(ends, joint='or')}"
        return Fault("short-loop", short, ": is a loop one short?")
    free = ", so a model may make them true or false as it likes"
    return Fault("unused", f"no clause speaks of {listed(unused, 3)}", free)
