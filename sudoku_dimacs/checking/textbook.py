"""Compare a formula with the textbook encodings."""

from ..decoding.instance import key
from ..encoding.families import ALL_FOUR, ENCODINGS, TEXTBOOK, Encoding
from ..text import listed, plural
from .case import Case
from .coverage import Coverage


def nearest_encoding(coverage: Coverage) -> Encoding:
    share = {family: coverage.share_said(family.name) for family in ALL_FOUR}
    return min(TEXTBOOK, key=lambda e: sum(abs((f in ENCODINGS[e]) - share[f]) for f in ALL_FOUR))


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
