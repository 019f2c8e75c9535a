"""Warnings about a formula that is correct.

`check` proves one formula, but a student has written a program. The program may have a bug that
this puzzle happens to hide, or may do something unusual that its decoder has to undo, such as
counting rows from the bottom. These warnings point that out.
"""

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

MAX_HIDDEN_CAUSES = 3  # the warnings about faults that the givens hide, at most


def symmetry_warning(numbering: Linear) -> Iterator[Fault]:
    """Yield a warning if the numbering is mirrored or transposed, or has its digits permuted."""
    symmetry = Symmetry.of(numbering)
    if not symmetry.is_identity:
        short = f"it fits the puzzle only with {symmetry.in_words}"
        yield Fault(
            "symmetry",
            short,
            ": that is fine if you meant it, and if the decoder reads the grid in the same way",
        )


def simplified_away(instance: Instance) -> Fault:
    """Return the warning for a formula that omits variables whose values the givens decide."""
    if any(literal > 0 for literal in instance.left_out):
        short = "its models do not hold the givens"
        return Fault("left-out", short, ", which are in no clause: its decoder must put them back")
    short = "digits that the givens rule out are in no clause"
    return Fault("left-out", short, ", so a model may make them true: its decoder must skip them")


def unusual_givens(case: Case) -> Iterator[Fault]:
    """Yield a warning for each missing, extra or misplaced given of a correct formula.

    Such a fault does no harm in this puzzle, as when a missing given follows from the others.
    """
    for fault in wrong_givens(case):
        if fault.kind == "missing-givens":
            short = "it leaves out givens that happen to follow from the rest"
            fault = Fault("depends-on-givens", short, fault.details)
        yield fault
    units = suspects_by_kind(case, only_units=True)
    yield from (in_words(case, suspects) for suspects in units if suspects.kind == GIVEN_ON_NO_CELL)


def hidden_by_the_givens(rules: Findings) -> Iterator[Fault]:
    """Yield warnings about faults in the rules that do no harm only thanks to this puzzle's givens.

    `rules` is the outcome of the proof for the formula without its givens, against the empty grid.
    There are at most MAX_HIDDEN_CAUSES warnings.
    """
    short = "it is right only thanks to this puzzle's givens"
    if rules.counterexample:
        for cause in causes(rules)[:MAX_HIDDEN_CAUSES]:
            yield Fault("depends-on-givens", short, f": {cause.message}", cause.line)
