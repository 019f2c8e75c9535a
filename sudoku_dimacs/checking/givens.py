"""Compare a formula's unit clauses with the puzzle's givens, and describe the differences.

A given is *missing* if the formula does not state it. A positive unit clause is *extra* if it puts
a digit in a cell, but the puzzle has no such given. Often the two come together, because the
encoder has put a given in the wrong place. Then we report one *misplaced* given.
"""

from collections.abc import Iterator
from itertools import product

from ..sat.fault import Fault
from ..text import listed, plural
from .case import Case
from .unrecognised_clauses import clause_in_words

# We look for one cause of all wrong givens if at least this many are missing, and as many are
# extra. Fewer may fit a pattern by chance.
MIN_MOVED_GIVENS = 4
MIN_MOVED_SHARE = 0.75  # the share of the givens that such a cause must account for


def given_variables(case: Case) -> list[int]:
    """Return the variables of the puzzle's givens. In the reduced encoding there are none."""
    givens = (case.var(cell, case.puzzle.givens[cell]) for cell in case.puzzle.given_cells)
    return [variable for variable in givens if variable in case.candidate]


def unstated_givens(case: Case) -> list[int]:
    """Return the variables of the givens that the formula does not state.

    A given is stated by a unit clause for it, or by a unit clause against each other digit of its
    cell.
    """
    units = case.units

    def others(given: int) -> set[int]:
        """Return the literals against the other digits of the given's cell."""
        return {-x for x in case.var.in_cell[case.candidate[given][0]].values() if x != given}

    return [x for x in given_variables(case) if x not in units and not others(x) <= units]


def settled_by_givens(case: Case) -> set[int]:
    """Return the givens' variables, and the negation of each variable that they rule out."""
    givens = given_variables(case)
    return {*givens, *(-variable for variable in case.ruled_out_by(givens))}


def wrong_givens(case: Case) -> list[Fault]:
    """Return the faults in the formula's givens, as a single one if one bug explains them all."""
    missing = unstated_givens(case)
    units = (each for each in case.clauses if each.family is None and len(each.clause) == 1)
    extra = {each.clause[0]: each.line for each in units if each.clause[0] in case.candidate}
    if min(len(missing), len(extra)) >= MIN_MOVED_GIVENS and (
        fault := _one_cause_for_all(case, missing, extra)
    ):
        return [fault]
    return list(_one_by_one(case, missing, extra))


def _one_cause_for_all(case: Case, missing: list[int], extra: dict[int, int]) -> Fault | None:
    """Return one fault if the givens are all shifted, transposed, or those of another puzzle.

    `missing` has the variables of the givens that the formula lacks. `extra` maps the variable of
    each extra unit clause to its line in the file. Return None if no single cause fits.
    """
    givens, linear, line = given_variables(case), case.var.linear, min(extra.values())
    units = case.units
    n = case.puzzle.board.size
    moves = {}  # for each bug's description and hint, the variables that it would give instead
    for steps in product((0, -1, 1), repeat=3):
        shift = linear.shift(*steps)
        if shift:
            how, hint = f"shifted {shift_in_words(steps)}", counting_hint("the givens", steps)
            moves[how, hint] = [given + shift for given in givens]
    places = (case.candidate[given] for given in givens)
    transposed = [case.var(cell % n * n + cell // n, digit) for cell, digit in places]
    moves["transposed", "are row and column swapped where they are read?"] = transposed

    (how, hint), moved = max(moves.items(), key=lambda move: len(units.intersection(move[1])))
    fitting = [pair for pair in zip(givens, moved, strict=True) if pair[1] in extra]
    if fitting and len(units.intersection(moved)) >= MIN_MOVED_SHARE * len(givens):
        wanted, said = fitting[len(fitting) // 2]  # not at an edge, where a shift may wrap around
        details = f": {hint} {_should_be(case, said, wanted, extra[said])}, for example"
        return Fault("misplaced-givens", f"the givens are all {how}", details, line)
    if len(missing) >= MIN_MOVED_SHARE * len(givens):
        kept = f"only {len(givens) - len(missing)} of the puzzle's {len(givens)} are among them"
        causes = "is it another puzzle, or was the puzzle's layout misread?"
        short = "its givens are not the puzzle's"
        return Fault("misplaced-givens", short, f", as {kept}: {causes}", line)
    return None


def shift_in_words(steps: tuple[int, ...]) -> str:
    """Return words for a shift. `steps` has -1, 0 or 1 for row, column and, optionally, digit.

    >>> shift_in_words((-1, -1))
    'one row up and one column to the left'
    """
    ways = (
        ("one row up", "one row down"),
        ("one column to the left", "one column to the right"),
        ("one digit lower", "one digit higher"),
    )
    return listed(way[step > 0] for step, way in zip(steps, ways, strict=False) if step)


def counting_hint(what: str, steps: tuple[int, ...]) -> str:
    """Return a question that points to the usual cause when `what` is shifted by these steps.

    `steps` has -1, 0 or 1 for the row, the column and, optionally, the digit.

    >>> counting_hint("the givens", (-1, -1, 0))
    'do the givens count from 0, and the rest from 1?'
    """
    own, rest = (0, 1) if sum(steps) < 0 else (1, 0)
    return f"do {what} count from {own}, and the rest from {rest}?"


def _should_be(case: Case, said: int, wanted: int, line: int) -> str:
    """Return words such as "r1c2=8 on line 5 should be r1c1=8".

    `said` is the variable that the file has on this line, and `wanted` is that of the true given.
    """
    wrong, right = clause_in_words(case, [said]), clause_in_words(case, [wanted])
    return f"{wrong} on line {line} should be {right}"


def _one_by_one(case: Case, missing: list[int], extra: dict[int, int]) -> Iterator[Fault]:
    """Yield up to three faults: one for the misplaced givens, the missing, and the extra ones.

    `missing` has the variables of the givens that the formula lacks. `extra` maps the variable of
    each extra unit clause to its line. A missing and an extra one that share a cell or a digit
    count as one misplaced given, and are removed from `missing` and `extra`.
    """
    moves = []
    for same in (0, 1):  # first pair those with the same cell, then those with the same digit
        for variable in list(extra):
            place = case.candidate[variable]
            near = [x for x in missing if case.candidate[x][same] == place[same]]
            if near:
                wanted = min(near, key=lambda x: abs(case.candidate[x][0] - place[0]))
                missing.remove(wanted)
                line = extra.pop(variable)
                moves.append((line, _should_be(case, variable, wanted, line)))
    if moves:
        moved = listed((words for _, words in sorted(moves)), 3)
        short = f"{plural(len(moves), 'given')} misplaced"
        yield Fault("misplaced-givens", short, f": {moved}", min(moves)[0])
    if missing:
        names = listed(clause_in_words(case, [variable]) for variable in missing)
        givens = given_variables(case)
        if len(missing) < len(givens) and missing == givens[-len(missing) :]:
            names += ". Nothing is given from there on: is the puzzle read to its end?"
        yield Fault("missing-givens", f"{plural(len(missing), 'given')} missing", f": {names}")
    if extra:
        names = listed(f"{clause_in_words(case, [x])} on line {line}" for x, line in extra.items())
        short = f"{plural(len(extra), 'given')} extra"
        yield Fault("extra-givens", short, f": {names}", min(extra.values()))
