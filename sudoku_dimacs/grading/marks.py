"""What `grade` finds."""

from dataclasses import asdict, dataclass, field
from typing import Literal

Status = Literal["passed", "failed", "undecided", "skipped"]
Program = Literal["build", "encoder", "decoder", "own-solver"]

EXIT_STATUS = {"passed": 0, "failed": 1, "undecided": 3}


@dataclass
class Test:
    """The fields are the keys of its JSON."""

    part: str | None  # None for the build
    program: Program
    name: str
    status: Status = "skipped"
    proved: bool = False  # the status rests on a proof or a counterexample, and not on samples
    message: str | None = None
    input: str | None = None  # these three are kept for a test that did not pass
    output: str | None = None
    command: str | None = None  # that repeats it
    points: float = 0  # that it is worth

    def ends(self, status: Status, message: str | None = None, proved: bool = True) -> "Test":
        self.status, self.message = status, message
        self.proved = proved and status in ("passed", "failed")
        if status in ("passed", "skipped"):
            self.input = self.output = self.command = None
        return self

    @property
    def score(self) -> float:
        return self.points if self.status == "passed" else 0


@dataclass
class Marks:
    submission: str
    tests: list[Test] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def status(self) -> str:
        found = {test.status for test in self.tests}
        return "failed" if "failed" in found else "passed" if found == {"passed"} else "undecided"

    @property
    def score(self) -> float:
        return round(sum(test.score for test in self.tests), 4)

    @property
    def max_score(self) -> float:
        return round(sum(test.points for test in self.tests), 4)

    def as_json(self) -> dict[str, object]:
        keys = ("submission", "status", "score", "max_score", "warnings")
        return {key: getattr(self, key) for key in keys} | {"tests": list(map(asdict, self.tests))}
