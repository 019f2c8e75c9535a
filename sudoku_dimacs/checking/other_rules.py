"""Clauses that are no classic rule may be a variant's, and then they are no bug."""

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
    "if they are a rule, name it with --variant, or give --puzzle its f-puzzles file"
)
HAS_OTHER_CLAUSES = "the classic rules are whole, and other clauses remain"
UNRECOGNISED_KINDS: list[FaultKind] = ["stray-clauses", "helpers"]


def causes_beside_variants(instance: Instance, found: Findings) -> list[Fault]:
    """Look for the bugs as if the named variants that it has the clauses of had been stated."""
    if not instance.unstated_variants:
        return causes_and_other_clauses(found)
    puzzle = with_variants(instance.puzzle, instance.unstated_variants)
    stated = prove(Case.of(replace(instance, puzzle=puzzle), found.case.solver))
    bugs = causes_and_other_clauses(stated) if stated.counterexample else []
    if not bugs and found.accepted is not None:
        bugs = causes(found)
    return [*bugs, *unstated_variants(instance)]


def unstated_variants(instance: Instance) -> Iterator[Fault]:
    if names := instance.unstated_variants:
        short = f"it has the clauses of {listed(names)} Sudoku, which was not asked for"
        options = " ".join(f"--variant {name}" for name in names)
        yield Fault("variant", short, f": if that is meant, add {options}")


def causes_and_other_clauses(found: Findings) -> list[Fault]:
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
    """Whether the clauses that reject a solution are too many for a slip of the pen."""
    blamed = blamed_suspects(found)
    if not found.rejected or not all(suspect.kind.may_be_a_rule for suspect in blamed):
        return False
    has_helpers = any(rejection.suspects is None for rejection in found.rejected)
    return (
        has_helpers
        or sum(len(suspect.clauses) for suspect in blamed) > found.case.puzzle.board.size
    )
