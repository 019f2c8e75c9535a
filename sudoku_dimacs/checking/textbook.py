"""Compare a formula with the textbook encodings."""

from collections import Counter

from ..encoding.families import ALL_FOUR, ENCODINGS, TEXTBOOK, Encoding
from ..inference.instance import normal_form
from ..text import listed, plural
from .coverage import Coverage


def nearest_encoding(coverage: Coverage) -> Encoding:
    share = {family: coverage.share_stated(family.name) for family in ALL_FOUR}
    return min(TEXTBOOK, key=lambda e: sum(abs((f in ENCODINGS[e]) - share[f]) for f in ALL_FOUR))


def held_encoding(coverage: Coverage) -> Encoding | None:
    """The largest that the formula has all of."""
    whole = {family for family in ALL_FOUR if coverage.share_stated(family.name) == 1}
    held = (e for e in reversed(TEXTBOOK) if whole >= set(ENCODINGS[e]).intersection(ALL_FOUR))
    return next(held, None)


def exact_encoding(coverage: Coverage) -> Encoding | None:
    """The one that the formula has all of, if it has no clause of another family."""
    nearest = nearest_encoding(coverage)
    is_exact = all(coverage.share_stated(f.name) == (f in ENCODINGS[nearest]) for f in ALL_FOUR)
    return nearest if is_exact else None


def contents(coverage: Coverage) -> tuple[str, str]:
    """The textbook encoding that a correct file holds, and what else is in it."""
    case, held = coverage.case, held_encoding(coverage)
    spare = {f.name for f in ALL_FOUR if held and f not in ENCODINGS[held]} | {None}
    if held and case.recipe.is_listed:
        held = "reduced"
    elif held and any(each.family == "triad" for each in case.clauses):
        held = "triad"

    keys = [normal_form(each.clause) for each in case.clauses]
    distinct, copies = dict(zip(keys, case.clauses, strict=True)).values(), Counter(keys)
    on_cells = [each for each in distinct if case.is_on_cells(each.clause)]
    counts = {
        # Everybody writes a pair twice if its cells share a box and a line.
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
    return f"it holds {holds}", f"it has {listed(has)}" if has else ""
