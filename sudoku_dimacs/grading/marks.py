"""What `grade` finds."""

from collections.abc import Hashable
from dataclasses import asdict, dataclass, field
from typing import Literal, NamedTuple

Status = Literal["passed", "failed", "undecided", "skipped"]
Program = Literal["build", "encoder", "decoder", "own-solver"]

EXIT_STATUS = {"passed": 0, "failed": 1, "undecided": 3}


class Judgement(NamedTuple):
    """How a test ended. It gets its name and its points later, as a `Test`."""

    status: Status
    message: str | None = None
    proved: bool = False
    input: str | None = None
    output: str | None = None
    command: str | None = None
    answers: frozenset[Hashable] = frozenset()  # that the program gave rightly

    @classmethod
    def passed(cls, answer: Hashable, proved: bool) -> "Judgement":
        return cls("passed", proved=proved, answers=frozenset([answer]))


@dataclass
class Test:
    """The fields are the keys of its JSON."""

    part: str | None  # None for the build of all parts
    program: Program
    name: str
    status: Status
    proved: bool  # the status rests on a proof or a counterexample, and not on samples
    message: str | None
    input: str | None  # these three are kept for a test that failed or is undecided
    output: str | None
    command: str | None  # that repeats it
    points: float  # that it is worth

    @classmethod
    def of(
        cls, part: str | None, program: Program, name: str, ended: Judgement, points: float = 0
    ) -> "Test":
        status, message, proved, given, output, command, _ = ended
        return cls(part, program, name, status, proved, message, given, output, command, points)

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
    def proved(self) -> bool:
        """Whether no mark rests on samples alone. A build and a skipped test are no marks."""
        judged = [t for t in self.tests if t.program != "build" and t.status != "skipped"]
        return bool(judged) and all(test.proved for test in judged)

    @property
    def score(self) -> float:
        return round(sum(test.score for test in self.tests), 4)

    @property
    def max_score(self) -> float:
        return round(sum(test.points for test in self.tests), 4)

    def as_json(self) -> dict[str, object]:
        keys = ("submission", "status", "score", "max_score", "warnings")
        return {key: getattr(self, key) for key in keys} | {"tests": list(map(asdict, self.tests))}
