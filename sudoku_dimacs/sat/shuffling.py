"""Solve a formula after *shuffling* it: writing the same formula down in another, random way.

A solver's first guesses depend on the numbers of the variables and on the order of the clauses.
Neither means anything in logic, and yet they can change the solver's work tenfold. To shuffle, we
rename the variables, and put the clauses and the literals of each in a random order. Signs stay.

>>> text, old_names = Shuffler([[10, -20], [30]]).shuffled(Random(0))
>>> text.splitlines(), old_names
(['p cnf 3 2', '3 -1 0', '2 0'], [20, 30, 10])

Here the old variable 20 is now called 1, and 30 is called 2. The new names have no gaps, so nothing
of the old numbering is left to help or to hinder the solver.
"""

from collections.abc import Iterable
from random import Random

from .cnf import problem_line
from .constraints import Clause
from .result import Result
from .run import Run
from .solver import Solver


class Shuffler:
    """A formula that can be shuffled and solved many times."""

    def __init__(self, clauses: Iterable[Clause]) -> None:
        self.clauses = list(map(tuple, clauses))
        self.variables = sorted({abs(literal) for clause in self.clauses for literal in clause})

    def shuffled(self, random: Random) -> tuple[str, list[int]]:
        """Return a shuffled copy as DIMACS text, and the old names of its variables 1, 2, 3 etc."""
        old_names = random.sample(self.variables, len(self.variables))
        text = {s * old: f"{s * new} " for new, old in enumerate(old_names, 1) for s in (1, -1)}
        lines = []
        for clause in self.clauses:
            # Most clauses are pairs, for which tossing a coin is quicker than `sample`.
            if len(clause) == 2:
                a, b = clause if random.random() < 0.5 else clause[::-1]
                lines.append(f"{text[a]}{text[b]}0\n")
            else:
                lines.append(
                    "".join(map(text.__getitem__, random.sample(clause, len(clause)))) + "0\n"
                )
        random.shuffle(lines)
        return problem_line(len(old_names), len(lines)) + "".join(lines), old_names

    def run(self, solver: Solver, random: Random) -> Run:
        """Solve a shuffled copy, and return the run with its model under the old names.

        Raise WrongAnswer if that model makes one of the original clauses false.
        """
        text, old_names = self.shuffled(random)
        run = solver.run([text])
        if run.verdict != "SAT":
            return run
        true = {old if new in run.result.model else -old for new, old in enumerate(old_names, 1)}
        if any(map(true.isdisjoint, self.clauses)):
            raise solver.wrong_model_error("its model makes a clause of a shuffled formula false")
        model = frozenset(literal for literal in true if literal > 0)
        return run._replace(result=Result("SAT", model, max(old_names, default=0), len(true), True))
