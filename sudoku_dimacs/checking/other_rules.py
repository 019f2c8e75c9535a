"""Tell whether a formula's unexpected clauses are the rules of a variant, or are bugs.

A formula for diagonal Sudoku rejects solutions of a classic puzzle. But its author needs to hear
"add --variant diagonal", and not a list of hundreds of wrong clauses. We recognise the *named*
variants, which are those that --variant can name. For any other, such as killer, we can only notice
that there are many *unrecognised* clauses, which our own formula does not have.
"""

from collections.abc import Iterator
from dataclasses import replace

from ..encoding.variants import with_variants
from ..inference.instance import Instance
from ..sat.fault import Fault, FaultKind
from ..text import listed
from .case import Case
from .causes import blamed_suspects, causes, without_blamed_clauses
from .coverage import Coverage
from .prove import Findings, prove
from .textbook import held_encoding

STATE_THE_RULE_TIP = (
    "if those clauses are a rule, name it with --variant, or give --puzzle its f-puzzles file"
)
HAS_OTHER_CLAUSES = (
    "the formula has all of the classic rules, and other clauses that we do not recognise"
)
UNRECOGNISED_KINDS: list[FaultKind] = ["unrecognised-clauses", "helpers"]


def causes_beside_variants(instance: Instance, found: Findings) -> list[Fault]:
    """Return the causes of a counterexample, without blaming the clauses of a named variant.

    If the formula has a variant that the user has not stated, we look for bugs as if it had been
    stated. The variant itself is then the last fault.
    """
    if not instance.unstated_variants:
        return causes_and_other_clauses(found)
    puzzle = with_variants(instance.puzzle, instance.unstated_variants)
    stated = prove(Case.of(replace(instance, puzzle=puzzle), found.case.solver))
    bugs = causes_and_other_clauses(stated) if stated.counterexample else []
    if not bugs and found.accepted is not None:
        bugs = causes(found)
    return [*bugs, *unstated_variants(instance)]


def unstated_variants(instance: Instance) -> Iterator[Fault]:
    """Yield a fault if the formula has the clauses of variants that the puzzle does not have."""
    if names := instance.unstated_variants:
        short = f"it has the clauses of {listed(names)} Sudoku, which was not asked for"
        options = " ".join(f"--variant {name}" for name in names)
        yield Fault("variant", short, f": if that is meant, add {options}")


def causes_and_other_clauses(found: Findings) -> list[Fault]:
    """Return the causes of a counterexample, after a hint if they look like an unknown variant.

    The hint is a fault of the kind "other-clauses". It is added if nothing is wrong but many
    unrecognised clauses, and the formula without those is a whole textbook encoding.
    """
    faults = causes(found)
    only_unrecognised = all(fault.kind in UNRECOGNISED_KINDS for fault in faults)
    if (
        only_unrecognised
        and _look_like_a_rule(found)
        and held_encoding(Coverage(without_blamed_clauses(found)))
    ):
        faults.insert(0, Fault("other-clauses", HAS_OTHER_CLAUSES, f": {STATE_THE_RULE_TIP}"))
    return faults


def _look_like_a_rule(found: Findings) -> bool:
    """Return True if the clauses that reject a solution could be the rules of a variant.

    They must be of kinds that variants have, which an empty clause, for example, is not. And they
    must not look like a typing mistake. So either they outnumber the cells of a row, or they use
    helper variables that reach beyond one cell, or beyond one digit in one row, column or box.
    """
    blamed = blamed_suspects(found)
    if not found.rejected or not all(suspects.kind.may_be_a_rule for suspects in blamed):
        return False
    has_helpers = any(rejection.suspects is None for rejection in found.rejected)
    count = sum(len(suspects.clauses) for suspects in blamed)
    return has_helpers or count > found.case.puzzle.board.size
