"""Compare a formula's unit clauses with the puzzle's givens."""

from collections.abc import Iterator

from ..sat.fault import Fault
from ..text import listed, plural
from .case import Case
from .stray_clauses import spelled


def unsaid_givens(case: Case) -> list[int]:
    units = {each.clause[0] for each in case.clauses if len(each.clause) == 1}
    givens = (case.var(cell, case.puzzle.givens[cell]) for cell in case.puzzle.given_cells)
    return [variable for variable in givens if variable in case.candidate and variable not in units]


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
