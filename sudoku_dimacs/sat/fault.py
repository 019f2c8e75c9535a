"""Something that is wrong with a formula. It stays data until it is printed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

FaultKind = Literal[
    # Of a file's form. A solver reads on past a "p-line", and not past an "unread-p-line".
    "p-line", "unread-p-line", "no-zero", "empty-clause", "variable-0", "end-mark",
    # Of its givens.
    "missing-givens", "extra-givens", "misplaced-givens", "no-solution",
    # Of its rules.
    "missing-rule", "short-loop", "unused", "shifted-boxes", "stray-clauses", "helpers",
    "other-clauses", "variant",
    # Of a correct one.
    "depends-on-givens", "turned", "left-out",
]  # fmt: skip


@dataclass(frozen=True)
class Fault:
    kind: FaultKind  # for code to go by
    short: str  # fits a table's row: "2 givens missing"
    details: str = ""  # goes on from there: ": r1c1=8 and r1c3=6"
    line: int | None = None  # None for what is missing

    @property
    def message(self) -> str:
        """The long form."""
        return self.short + self.details

    # To the public API and in JSON, a fault is the pair of its line and its message.
    def __iter__(self) -> Iterator[int | str | None]:
        return iter((self.line, self.message))

    def _asdict(self) -> dict[str, int | str | None]:
        return {"line": self.line, "message": self.message}
