"""What `check` finds."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..encoding.numbering import Numbering
from ..sat.cnf import Fault

Status = Literal["correct", "wrong", "invalid", "undecided"]
EXIT_STATUS = {"correct": 0, "wrong": 1, "invalid": 2, "undecided": 3}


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
    # These two are for drawing it, and all above are the keys of its JSON.
    var: Numbering | None = field(default=None, repr=False, compare=False)
    description: str = field(default="", repr=False)

    def as_json(self) -> dict[str, object]:
        fields = {
            key: each for key, each in vars(self).items() if key not in ("var", "description")
        }
        example = self.counterexample._asdict() if self.counterexample else None
        return fields | {"faults": [f._asdict() for f in self.faults], "counterexample": example}
