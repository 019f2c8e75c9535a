"""What `check` finds."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ..encoding.numbering import Numbering
from ..errors import Error, InputError
from ..inference.instance import Instance
from ..sat.fault import Fault

Status = Literal["correct", "wrong", "invalid", "undecided"]
EXIT_STATUS = {"correct": 0, "wrong": 1, "invalid": 2, "undecided": 3}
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
    kind: Literal["accepted", "rejected"]  # a model that is no solution, or the other way round
    true: list[int]


@dataclass
class Verdict:
    file: str
    status: Status
    size: int | None = None
    numbering: str | None = None
    puzzle: list[list[int]] | None = None
    faults: list[Fault] = field(default_factory=list)
    counterexample: Counterexample | None = None
    message: str | None = None
    variants: list[str] | None = None
    # All above are the keys of its JSON, and these are for printing it and for grade.
    var: Numbering | None = field(default=None, repr=False, compare=False)
    description: str = field(default="", repr=False)
    short: str = field(default="", repr=False)  # the message, as it fits a table's row
    givens_are_its_own: bool = field(default=False, repr=False)  # its unit clauses, and no puzzle's
    encoding: str | None = field(default=None, repr=False)  # if its rules are just a textbook's

    @classmethod
    def about(cls, instance: Instance) -> "Verdict":
        """How it was read, with nothing decided yet."""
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
        fields = {key: getattr(self, key) for key in JSON_KEYS}
        example = self.counterexample._asdict() if self.counterexample else None
        return fields | {"faults": [f._asdict() for f in self.faults], "counterexample": example}

    def saying(self, status: Status, short: str, *details: str | None) -> "Verdict":
        message = "; ".join(filter(None, [short, *details]))
        return replace(self, status=status, short=short, message=message)

    def stopped_by(self, error: Error) -> "Verdict":
        status: Status = "invalid" if isinstance(error, InputError) else "undecided"
        return replace(self.saying(status, str(error), error.tip), short=error.short)
