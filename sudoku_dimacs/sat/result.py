"""A solver's result: its verdict and, if that is SAT, its model.

MiniSat writes its result to a file. The first line is the verdict. The second gives each variable
a value, with a minus sign for false, and ends in 0:

>>> result = parse_result("out", "SAT\\n1 -2 3 0\\n")
>>> result.verdict, sorted(result.model)
('SAT', [1, 3])

Most other solvers print the same in the form of the SAT competitions:

>>> parse_result("out", "s SATISFIABLE\\nv 1 -2\\nv 3 0\\n") == result
True

What a student's own solver prints is read by `lenient_result`.
"""

from array import array
from operator import neg
from typing import Literal, NamedTuple

from ..text import Source
from .literals import read_literals

Satisfiability = Literal["SAT", "UNSAT", "INDET"]  # INDET means that the solver gave up

VERDICTS: dict[str, Satisfiability] = {
    "SAT": "SAT",
    "UNSAT": "UNSAT",
    "INDET": "INDET",
    "s SATISFIABLE": "SAT",
    "s UNSATISFIABLE": "UNSAT",
    "s UNKNOWN": "INDET",
}
LITERALS_PER_LINE = 15  # when we write the competition form


class Result(NamedTuple):
    """A verdict and its model. A variable that the solver gave no value counts as false."""

    verdict: Satisfiability
    model: frozenset[int] = frozenset()  # the variables that are true
    variables: int = 0  # the highest variable that has a value
    values: int = 0  # how many variables have a value
    is_closed: bool = False  # the model ends in 0, so it was not cut off

    def __str__(self) -> str:
        """Return the result as MiniSat writes it."""
        literals = (f"{x if x in self.model else -x} " for x in range(1, self.variables + 1))
        return f"SAT\n{''.join(literals)}0\n" if self.verdict == "SAT" else f"{self.verdict}\n"

    def in_competition_form(self) -> str:
        """Return the result as an `s` line for the verdict and `v` lines for the model."""
        verdict, *words = str(self).split()
        starts = range(0, len(words), LITERALS_PER_LINE)
        rows = (" ".join(words[start : start + LITERALS_PER_LINE]) for start in starts)
        return f"s {verdict}ISFIABLE\n" + "".join(f"v {row}\n" for row in rows)


def parse_result(name: str, text: str) -> Result | None:
    """Read a result in MiniSat's form or the competition's. Return None if it has no verdict.

    A damaged model raises an InputError, whose message calls the text `name`.
    """
    first_line, _, rest = text.partition("\n")
    verdict = VERDICTS.get(first_line.strip())
    if verdict != "SAT":
        return Result(verdict) if verdict else None
    source = Source(name)
    literals = read_literals(source, 2, rest.replace("v", " "))
    return result_with_model(source, 2, literals) if literals else Result("SAT")


def result_with_model(source: Source, line: int, literals: "array[int]") -> Result:
    """Return the SAT result in which these literals are true. They may end in a 0.

    Raise an InputError about this line of the source if the literals cannot be a model.
    """
    is_closed = literals[-1] == 0
    if is_closed:
        literals = literals[:-1]
    if not all(literals):
        raise source.error(line, "the model goes on after a 0", "variables start at 1")
    model = frozenset([literal for literal in literals if literal > 0])
    if both := model.intersection(map(neg, literals)):
        raise source.error(line, f"variable {min(both)} is both true and false")
    highest = max(max(model, default=0), -min(literals, default=0))
    return Result("SAT", model, highest, len(literals), is_closed)
