"""What is worth saying of a correct formula: its encoder may not be right for the next puzzle."""

from collections.abc import Iterator

from ..encoding.linear_numbering import Linear
from ..inference.instance import Instance
from ..inference.symmetry import Symmetry
from ..sat.fault import Fault
from .case import Case
from .causes import causes
from .givens import wrong_givens
from .prove import Findings
from .unrecognised_clauses import GIVEN_ON_NO_CELL, in_words, suspects_by_kind

MAX_HIDDEN_CAUSES = 3


def symmetry_warning(numbering: Linear) -> Iterator[Fault]:
    symmetry = Symmetry.of(numbering)
    if not symmetry.is_identity:
        short = f"it fits the puzzle only with {symmetry.in_words}"
        yield Fault("turned", short, ": that is fine if it is meant, and its decoder does so too")


def simplified_away(instance: Instance) -> Fault:
    if any(literal > 0 for literal in instance.left_out):
        short = "its models do not hold the givens"
        return Fault("left-out", short, ", which are in no clause: its decoder must put them back")
    short = "digits that the givens rule out are in no clause"
    return Fault("left-out", short, ", so a model may make them true: its decoder must skip them")


def unusual_givens(case: Case) -> Iterator[Fault]:
    for fault in wrong_givens(case):
        if fault.kind == "missing-givens":
            short = "it leaves out givens that happen to follow from the rest"
            fault = Fault("depends-on-givens", short, fault.details)
        yield fault
    units = suspects_by_kind(case, only_units=True)
    yield from (in_words(case, suspect) for suspect in units if suspect.kind == GIVEN_ON_NO_CELL)


def hidden_by_the_givens(rules: Findings) -> Iterator[Fault]:
    """What is wrong with the rules alone."""
    short = "it is right only thanks to this puzzle's givens"
    for cause in causes(rules)[:MAX_HIDDEN_CAUSES] if rules.counterexample else ():
        yield Fault("depends-on-givens", short, f": {cause.message}", cause.line)
