"""Say what a formula has and lacks, against the nearest textbook encoding and the givens."""

from collections.abc import Iterator
from itertools import groupby

from ..decoding.instance import key
from ..encoding.families import ALL_FOUR, ENCODINGS, TEXTBOOK, Encoding
from ..sat.constraints import Clause
from ..sat.fault import Fault
from ..text import listed, plural
from .case import Case
from .coverage import Coverage, Half
from .stray_clauses import spelled
from .too_weak import unsaid_givens

PLURALS = {"row": "rows", "column": "columns", "box": "boxes", "region": "regions"}


def nearest_encoding(coverage: Coverage) -> Encoding:
    share = {family: coverage.share_said(family.name) for family in ALL_FOUR}
    return min(TEXTBOOK, key=lambda e: sum(abs((f in ENCODINGS[e]) - share[f]) for f in ALL_FOUR))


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


def wrong_givens(case: Case) -> Iterator[Fault]:
    """The unit clauses against the puzzle's givens. One missing and one extra make a move."""
    missing = unsaid_givens(case)
    units = (each for each in case.clauses if each.family is None and len(each.clause) == 1)
    extra = {each.clause[0]: each.line for each in units if each.clause[0] in case.candidate}
    moves = []
    for same in (0, 1):  # another digit in its cell, and then its digit in another cell
        for variable in list(extra):
            place = case.candidate[variable]
            near = [x for x in missing if case.candidate[x][same] == place[same]]
            for wanted in sorted(near, key=lambda x: abs(case.candidate[x][0] - place[0]))[:1]:
                missing.remove(wanted)
                said = f"{spelled(case, [variable])} on line {extra[variable]}"
                moves.append((extra.pop(variable), f"{said} should be {spelled(case, [wanted])}"))
    if moves:
        moved = listed((words for _, words in sorted(moves)), 3)
        yield Fault(
            "givens", f"{plural(len(moves), 'given')} misplaced", f": {moved}", min(moves)[0]
        )
    if missing:
        names = listed(spelled(case, [variable]) for variable in missing)
        yield Fault("givens", f"{plural(len(missing), 'given')} missing", f": {names}")
    if extra:
        names = listed(f"{spelled(case, [x])} on line {line}" for x, line in extra.items())
        yield Fault(
            "givens", f"{plural(len(extra), 'given')} extra", f": {names}", min(extra.values())
        )


def contents(case: Case, coverage: Coverage) -> tuple[str, str]:
    """The textbook encoding that a correct file holds, and what else is in it."""
    whole = {family for family in ALL_FOUR if coverage.share_said(family.name) == 1}
    held = [e for e in TEXTBOOK if whole >= set(ENCODINGS[e]).intersection(ALL_FOUR)][-1:]
    name = "reduced" if held and case.recipe.encoding == "reduced" else "".join(held)
    name = "triad" if held and any(each.family == "triad" for each in case.clauses) else name
    spare = {f.name for f in ALL_FOUR if held and f not in ENCODINGS[held[0]]} | {None}
    distinct = {key(each.clause): each for each in case.clauses}.values()
    extra = sum(each.family in spare and case.is_on_cells(each.clause) for each in distinct)
    has = [plural(len(case.clauses) - len(distinct), "repeated clause"), f"{extra:,} extra"]
    if with_helpers := sum(not case.is_on_cells(each.clause) for each in distinct):
        has.append(f"{with_helpers:,} with helper variables")
    holds = f"the {name} encoding" if name else "no textbook encoding in full, but the rest follows"
    return f"it holds {holds}", f"it has {listed(has)}"
