"""What is worth saying of a correct formula: its encoder may not be right for the next puzzle."""

from collections.abc import Iterator

from ..sat.fault import Fault
from .case import Case
from .causes import causes
from .findings import Findings
from .givens import wrong_givens
from .stray_clauses import GIVEN_ON_NO_CELL, in_words, slips

MOST_HIDDEN_CAUSES = 3


def unusual_givens(case: Case) -> Iterator[Fault]:
    for fault in wrong_givens(case):
        if fault.kind == "missing-givens":
            short = "it leaves out givens that happen to follow from the rest"
            fault = Fault("depends-on-givens", short, fault.details)
        yield fault
    units = slips(case, only_units=True)
    yield from (in_words(case, slip) for slip in units if slip.kind == GIVEN_ON_NO_CELL)


def hidden_by_the_givens(rules: Findings) -> Iterator[Fault]:
    """What is wrong with the rules alone."""
    short = "it is right only thanks to this puzzle's givens"
    for cause in causes(rules)[:MOST_HIDDEN_CAUSES] if rules.counterexample else ():
        yield Fault("depends-on-givens", short, f": {cause.message}", cause.line)
