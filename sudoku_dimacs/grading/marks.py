"""The outcome of grading: a `Test` for each test, and the `Marks` of a whole submission.

status     meaning                                                       earns its points?
passed     The program did what the test asks.                           yes
failed     It did not, through its own fault.                            no
undecided  We cannot tell, or the fault is ours. A teacher should look.  not yet
skipped    The test was not run, or its pass may have been luck.         no
"""

from collections.abc import Hashable
from dataclasses import asdict, dataclass, field
from typing import Literal, NamedTuple

Status = Literal["passed", "failed", "undecided", "skipped"]
# What a command is for. A "program" goes from a puzzle to its solution in one piece.
Program = Literal["build", "encoder", "decoder", "own-solver", "program"]

EXIT_STATUS = {"passed": 0, "failed": 1, "undecided": 3}
DECIMALS = 4  # to which scores are rounded


class Judgement(NamedTuple):
    """How a test ended. With a name and points it becomes a `Test`: see there for the fields."""

    status: Status
    message: str | None = None
    proved: bool = False
    input: str | None = None
    output: str | None = None
    command: str | None = None
    lacks_a_file: bool = False
    answers: frozenset[Hashable] = frozenset()  # the different right answers that were given

    @classmethod
    def passed(cls, answer: Hashable, proved: bool) -> "Judgement":
        """Return the judgement "passed", for a program that gave this right answer.

        The answer, such as a solved grid, is kept so that we can notice a program that always gives
        the same one. `proved` is True if the pass rests on a proof, and not just on some trial
        runs.
        """
        return cls("passed", proved=proved, answers=frozenset([answer]))


@dataclass
class Test:
    """One test of one program. All fields but the last are the keys of its JSON."""

    part: str | None  # None for the build that all parts share
    program: Program
    name: str
    status: Status
    proved: bool  # True if the status rests on a proof or a counterexample, not on trials alone
    message: str | None
    input: str | None  # what the program was given, if the test failed or is undecided
    output: str | None  # what it wrote then
    command: str | None  # a command line that repeats that run
    points: float  # what the test is worth
    lacks_a_file: bool = field(default=False, repr=False)  # the command names a missing file

    @classmethod
    def of(
        cls, part: str | None, program: Program, name: str, ended: Judgement, points: float = 0
    ) -> "Test":
        """Return the test that has this name and these points, with the judgement `ended`."""
        evidence = ended.message, ended.input, ended.output, ended.command
        return cls(
            part, program, name, ended.status, ended.proved, *evidence, points, ended.lacks_a_file
        )

    @property
    def score(self) -> float:
        """The points that the test has earned: all of them or none."""
        return self.points if self.status == "passed" else 0

    def as_json(self) -> dict[str, object]:
        """Return the object that `grade --format json` prints for this test."""
        return {key: value for key, value in asdict(self).items() if key != "lacks_a_file"}


@dataclass
class Marks:
    """The tests of one submission, and the warnings that cost it no points."""

    submission: str
    tests: list[Test] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def status(self) -> str:
        """The status is "failed" if any test failed, "passed" if all passed, else "undecided"."""
        found = {test.status for test in self.tests}
        return "failed" if "failed" in found else "passed" if found == {"passed"} else "undecided"

    @property
    def proved(self) -> bool:
        """True if the status of every test rests on a proof or a counterexample.

        Builds and skipped tests are not considered. If there is no other test, this is False.
        """
        judged = [t for t in self.tests if t.program != "build" and t.status != "skipped"]
        return bool(judged) and all(test.proved for test in judged)

    @property
    def score(self) -> float:
        """The points that have been earned."""
        return round(sum(test.score for test in self.tests), DECIMALS)

    @property
    def max_score(self) -> float:
        """The points that could have been earned."""
        return round(sum(test.points for test in self.tests), DECIMALS)

    @property
    def undecided_points(self) -> float:
        """The points of the undecided tests, which are neither earned nor lost yet."""
        return round(sum(t.points for t in self.tests if t.status == "undecided"), DECIMALS)

    def as_json(self) -> dict[str, object]:
        """Return the object that `grade --format json` prints for this submission."""
        keys = ("submission", "status", "score", "max_score", "warnings")
        tests = [test.as_json() for test in self.tests]
        return {key: getattr(self, key) for key in keys} | {"tests": tests}
