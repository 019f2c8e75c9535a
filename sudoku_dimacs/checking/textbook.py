"""Compare a formula with the textbook encodings: compact, minimal, efficient and extended.

Those differ only in which of four *families* of clauses they have. The families are "at least one"
and "at most one", each for cells and for groups, which are the rows, columns and boxes. A formula
*holds* an encoding if it has all clauses of that encoding's families. A `Coverage` tells what share
of each family a formula has.
"""

from collections import Counter

from ..encoding.families import ALL_FOUR, ENCODINGS, TEXTBOOK, Encoding
from ..text import listed, plural
from .coverage import Coverage


def shares_of(encoding: Encoding) -> dict[str, float]:
    """Return 1.0 for each family that the encoding has and 0.0 for each other, by their names."""
    return {family.name: float(family in ENCODINGS[encoding]) for family in ALL_FOUR}


def nearest_encoding(coverage: Coverage) -> Encoding:
    """Return the textbook encoding from which the formula differs least.

    The difference is a sum over the four families: the share of the clauses that the formula lacks,
    for a family of the encoding, and the share that it has, for any other family.
    """
    share = {family.name: coverage.share_stated(family.name) for family in ALL_FOUR}

    def distance(encoding: Encoding) -> float:
        return sum(abs(wanted - share[name]) for name, wanted in shares_of(encoding).items())

    return min(TEXTBOOK, key=distance)


def held_encoding(coverage: Coverage) -> Encoding | None:
    """Return the largest textbook encoding that the formula holds, or None if it holds none."""
    whole = {family for family in ALL_FOUR if coverage.share_stated(family.name) == 1}
    held = (e for e in reversed(TEXTBOOK) if whole >= set(ENCODINGS[e]).intersection(ALL_FOUR))
    return next(held, None)


def contents(coverage: Coverage, without_givens: Coverage | None) -> tuple[str, str]:
    """Return two remarks on a correct formula: which encoding it holds, and what else it has.

    An example is ("it holds the minimal encoding", "it has 3 extra clauses"). The second remark is
    "" if there is nothing else.

    `without_givens` describes the formula without its unit clauses. If that lacks the encoding, the
    formula has it only in a simplified form. It is None if the variables depend on the givens.
    """
    case, held = coverage.case, held_encoding(coverage)
    is_simplified = held and without_givens and held_encoding(without_givens) != held
    # Clauses of these families are extra. None stands for the unrecognised ones.
    spare = {f.name for f in ALL_FOUR if held and f not in ENCODINGS[held]} | {None}
    if held and case.recipe.is_listed:
        held = "reduced"
    elif held and any(each.family == "triad" for each in case.clauses):
        held = "triad"

    distinct = list({each.form: each for each in case.clauses}.values())
    copies = Counter(each.form for each in case.clauses)
    on_cells = [each for each in distinct if case.is_on_cells(each.clause)]
    counts = {
        # A pair whose cells share a box and a line is written for both, which is no repeat.
        "repeated clause": sum(
            max(times - max(len(case.choices_with(set(map(abs, clause)))), 1), 0)
            for clause, times in copies.items()
            if times > 1
        ),
        "extra clause": sum(each.family in spare and len(each.clause) > 1 for each in on_cells),
    }
    has = [plural(count, what) for what, count in counts.items() if count]
    if with_helpers := len(distinct) - len(on_cells):
        has.append(f"{plural(with_helpers, 'clause')} with helper variables")
    holds = f"the {held} encoding" if held else "no textbook encoding in full, but the rest follows"
    holds += " after simplification by the givens" if is_simplified else ""
    return f"it holds {holds}", f"it has {listed(has)}" if has else ""
