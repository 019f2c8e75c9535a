"""Say what a formula has and lacks, against the nearest textbook encoding and the givens."""

from collections.abc import Iterator
from itertools import groupby

from ..encoding.families import ENCODINGS
from ..sat.constraints import Clause
from ..sat.fault import Fault
from ..text import listed, plural
from .case import Case
from .coverage import Coverage, Half
from .stray_clauses import spelled
from .textbook import nearest_encoding

PLURALS = {"row": "rows", "column": "columns", "box": "boxes", "region": "regions"}


def missing_rules(case: Case, coverage: Coverage, missing: list[Half]) -> Iterator[Fault]:
    for family in ENCODINGS[nearest_encoding(coverage)]:
        its_own = (half for half in missing if half.family == family.name)
        for _, halves in groupby(its_own, lambda half: half.choice.kind):
            yield Fault("missing-rule", *_gap(case, coverage, list(halves)))


def unused_variables(case: Case) -> Iterator[Fault]:
    """A loop that ends one early leaves a whole row, column or digit out of the rules."""
    board, ruled = case.puzzle.board, {x for c in case.clauses if c.clause[1:] for x in c.clause}
    used = {abs(literal) for each in case.clauses for literal in each.clause}
    places = [place for x, place in case.candidate.items() if x in ruled or -x in ruled]
    axes = {
        "row": {cell // board.size + 1 for cell, _ in places},
        "column": {cell % board.size + 1 for cell, _ in places},
        "digit": {digit for _, digit in places},
    }
    ends = [f"{axis} {at}" for axis in axes for at in (1, board.size) if at not in axes[axis]]
    if unused := [spelled(case, [x]) for x in case.candidate if x not in used]:
        if ends:
            yield Fault(
                "unused", f"no rule speaks of {listed(ends, joint='or')}", ": is a loop one short?"
            )
        else:
            yield Fault("unused", f"no clause speaks of {listed(unused, 3)}", ", so they are free")


def _gap(case: Case, coverage: Coverage, halves: list[Half]) -> tuple[str, str]:
    kind, bound = halves[0].choice.kind, halves[0].bound
    does = {
        (True, "least"): "keeps a cell from being empty",
        (True, "most"): "keeps a cell from holding two digits",
        (False, "least"): f"puts each digit somewhere in a {kind}",
        (False, "most"): f"keeps a digit from standing twice in a {kind}",
    }[kind == "cell", bound]
    lacking = [clause for half in halves for clause in coverage.unsaid[half]]
    example = f"'{' '.join(map(str, lacking[0]))} 0' ({spelled(case, lacking[0])})"
    if _is_all(case, halves, lacking):
        return f"no clause {does}", f", as {example} would"
    subjects = list(dict.fromkeys(half.choice.subject for half in halves))
    places = listed(subjects) if kind == "cell" else _groups(kind, subjects, case)
    digits = set.intersection(*({case.candidate[abs(x)][1] for x in each} for each in lacking))
    about = f", all about digit {case.puzzle.board.symbol[min(digits)]}" if len(digits) == 1 else ""
    missing = f"the rule that {does} lacks {plural(len(lacking), 'clause')}"
    return f"{missing} in {places}{about}", f", such as {example}"


def _is_all(case: Case, halves: list[Half], lacking: list[Clause]) -> bool:
    """Two cells in both a box and a line need only one clause, so such pairs show nothing."""
    units = {each.clause[0] for each in case.clauses if len(each.clause) == 1}
    unsettled = (choice for choice in case.choices if units.isdisjoint(choice.variables))
    if len(halves) < sum(choice.kind == halves[0].choice.kind for choice in unsettled):
        return False
    variables, missing = sorted(halves[0].choice.variables), set(map(tuple, lacking))
    pairs = [(-a, -b) for a in variables for b in variables if a < b and halves[0].bound == "most"]
    return all(
        pair in missing or len(case.choices_with({-pair[0], -pair[1]})) > 1 for pair in pairs
    )


def _groups(kind: str, names: list[str], case: Case) -> str:
    if len(names) == case.puzzle.board.size:
        return f"every {kind}"
    noun = kind if len(names) == 1 else PLURALS[kind]
    return f"{noun} {listed((name.rpartition(' ')[2] for name in names), 8)}"
