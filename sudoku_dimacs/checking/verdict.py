"""A `Verdict` is all that `check` has found out about one formula. Nothing is printed here.

status     meaning
correct    It is proved that the formula's models are exactly the puzzle's solutions.
wrong      There is a counterexample.
invalid    The file is no formula, or we cannot tell what its variables mean.
undecided  There is neither a proof nor a counterexample that we trust.
"""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ..encoding.numbering import Numbering
from ..errors import Error, InputError
from ..inference.instance import Instance
from ..sat.fault import Fault

Status = Literal["correct", "wrong", "invalid", "undecided"]
EXIT_STATUS = {"correct": 0, "wrong": 1, "invalid": 2, "undecided": 3}
# The fields of a Verdict that are printed as JSON, in this order.
JSON_KEYS = (
    "file",
    "status",
    "size",
    "numbering",
    "puzzle",
    "faults",
    "counterexample",
    "message",
    "variants",
)


class Counterexample(NamedTuple):
    """A grid on which the formula and the puzzle disagree."""

    kind: Literal["accepted", "rejected"]  # accepted but no solution, or rejected but a solution
    true: list[int]  # the variables that are true


@dataclass
class Verdict:
    """The status of a formula, with the evidence for it and the interpretation that it rests on."""

    file: str
    status: Status
    size: int | None = None
    numbering: str | None = None
    puzzle: list[list[int]] | None = None
    faults: list[Fault] = field(default_factory=list)
    counterexample: Counterexample | None = None
    message: str | None = None
    variants: list[str] | None = None

    # The fields above are in the JSON. Those below serve the printed report and `grade`.
    var: Numbering | None = field(default=None, repr=False, compare=False)
    description: str = field(default="", repr=False)  # what the variables are taken to mean
    short: str = field(default="", repr=False)  # the start of the message, for a table
    givens_are_its_own: bool = field(default=False, repr=False)  # the puzzle was guessed
    # For a correct formula: the share of each classic family's clauses that it has, from 0 to 1.
    family_shares: dict[str, float] = field(default_factory=dict, repr=False)

    @classmethod
    def about(cls, instance: Instance) -> "Verdict":
        """Return a verdict that has the formula's size, numbering and puzzle, but no outcome yet.

        Its status is "undecided" until the caller sets another, as with `saying`.
        """
        return cls(
            instance.cnf.source.name,
            "undecided",
            instance.puzzle.board.size,
            instance.numbering,
            instance.puzzle.rows,
            list(instance.cnf.faults),
            variants=instance.variants,
            var=instance.var,
            description=instance.description,
            givens_are_its_own=instance.is_guessed,
        )

    def as_json(self) -> dict[str, object]:
        """Return the object that `check --format json` prints."""
        fields = {key: getattr(self, key) for key in JSON_KEYS}
        example = self.counterexample._asdict() if self.counterexample else None
        return fields | {"faults": [f._asdict() for f in self.faults], "counterexample": example}

    def saying(self, status: Status, short: str, *details: str | None) -> "Verdict":
        """Return a copy with this status, whose message is `short` followed by the details."""
        message = "; ".join(filter(None, [short, *details]))
        return replace(self, status=status, short=short, message=message)

    def stopped_by(self, error: Error) -> "Verdict":
        """Return a copy that reports the error: "invalid" for bad input, or else "undecided"."""
        status: Status = "invalid" if isinstance(error, InputError) else "undecided"
        return replace(self.saying(status, str(error), error.tip), short=error.short)
