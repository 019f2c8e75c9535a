"""A fault is something that is wrong with a formula, from a bad `p` line to a missing rule.

The reader of DIMACS files and `check` both find faults. A fault stays data until it is printed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

FaultKind = Literal[
    # Faults in the file's form. MiniSat reads the right clauses in spite of a "p-line" fault, but
    # may not after an "unread-p-line".
    "p-line", "unread-p-line", "no-zero", "empty-clause", "variable-0", "end-mark",
    # Faults in the formula's givens.
    "missing-givens", "extra-givens", "misplaced-givens", "no-solution",
    # Faults in the formula's rules.
    "missing-rule", "short-loop", "unused", "shifted-boxes", "unrecognised-clauses", "helpers",
    "other-clauses", "variant",
    # Warnings about a formula that is correct.
    "depends-on-givens", "symmetry", "left-out",
]  # fmt: skip


@dataclass(frozen=True)
class Fault:
    """One fault, in a short form for a table and with details for a full report."""

    kind: FaultKind  # code tests this, and never the wording
    short: str  # short enough for a table: "2 givens missing"
    details: str = ""  # continues the short form: ": r1c1=8 and r1c3=6"
    line: int | None = None  # in the file; None if the fault is that something is missing

    @property
    def message(self) -> str:
        """The whole description: the short form, followed by the details."""
        return self.short + self.details

    # The public API promises that a fault behaves as the named tuple (line, message).
    def __iter__(self) -> Iterator[int | str | None]:
        return iter((self.line, self.message))

    def _asdict(self) -> dict[str, int | str | None]:
        return {"line": self.line, "message": self.message}
