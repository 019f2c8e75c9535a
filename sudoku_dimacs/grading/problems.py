"""The formulas that a student's solver is tried on. The same seed gives the same ones."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from random import Random
from typing import NamedTuple

from ..encoding.formula import Formula
from ..encoding.recipe import Recipe
from ..errors import InputError, OutOfTime
from ..inference.instance import Instance
from ..sat.cnf import with_problem_line
from ..sat.constraints import Clause, dimacs_line
from ..sat.dimacs import END_MARK, read_cnf
from ..sat.literals import MAX_LINE_LENGTH
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..text import Source
from . import repeating
from .archives import is_junk
from .samples import make_samples

SMALL_FORMULAS = 100
LENGTHS = {1: 1, 2: 4, 3: 8, 4: 2}  # of their clauses, with their weights
HOLES = 4
EDGE_FORMULAS, OVER_THE_EDGE = 20, 4
EDGE_VARIABLES = 50  # with 30, most bugs in learning do not show

SMALL, PIGEONHOLE = f"{SMALL_FORMULAS} small formulas", f"{HOLES + 1} pigeons in {HOLES} holes"
EDGE = f"{EDGE_FORMULAS} formulas that need search"
TEST_NAMES = (SMALL, PIGEONHOLE, "an easy Sudoku", "a Sudoku with no solution", EDGE)


class Problem(NamedTuple):
    clauses: Sequence[Clause]
    verdict: str  # MiniSat's
    command: str = ""  # that writes it, where it is too long to be typed
    file: str = ""  # its text, where that is more than its clauses
    control: str = ""  # the name of one that only shows that the answer before it was no luck

    @property
    def text(self) -> str:
        variables = max((abs(x) for clause in self.clauses for x in clause), default=0)
        return self.file or "".join(with_problem_line(variables, *map(dimacs_line, self.clauses)))


# Legal DIMACS that courses seldom ask for, so that failing on it is only a warning.
ODDITIES = {
    "an empty clause": Problem([[1, 2], [], [-1]], "UNSAT"),
    "a comment": Problem([[1, 2], [-1]], "SAT", file="c a comment\np cnf 2 2\n1 2 0\n-1 0\n"),
    "a repeated literal": Problem([[1, 1], [-1, 2, 2], [-2, -2, 3]], "SAT"),
    "a clause with a variable and its negation": Problem(
        [[1, -1], [-1, 2, -2], [-2], [1, 2]], "SAT"
    ),
}


def problems_for(solver: Solver, seed: int) -> dict[str, list[Problem]]:
    """Those of each test."""
    too_many, enough = (problem_of(_pigeons(count), solver) for count in (HOLES + 1, HOLES))
    usual, *_, spoiled = make_samples(9, (), solver, seed)
    easy, unsolvable = (_sudoku(sample.puzzle, solver) for sample in (usual, spoiled))
    found = [
        [problem_of(clauses, solver) for clauses in _small_formulas(seed)],
        [too_many, enough._replace(control=f"{HOLES} pigeons in {HOLES} holes")],
        [easy],
        [unsolvable, easy._replace(control="the easy Sudoku")],
        [_at_the_edge(seed, number, solver) for number in range(EDGE_FORMULAS)],
    ]
    return dict(zip(TEST_NAMES, found, strict=True))


def _sudoku(puzzle: Puzzle, solver: Solver) -> Problem:
    clauses = list(Instance.of(Formula(puzzle, Recipe())).cnf.clauses())
    return problem_of(clauses, solver)._replace(command=repeating.encoding(puzzle, Recipe()))


def teachers_problems(folder: Path, solver: Solver) -> dict[str, list[Problem]]:
    """A test for each .cnf or .dimacs file or, if there is none, for each file."""
    files = sorted(p for p in folder.glob("[!.]*") if p.is_file() and not is_junk(Path(p.name)))
    named = [path for path in files if re.search(r"(?i)\.(cnf|dimacs)", path.name)]
    if not (files := named or files):
        raise InputError(f"'formulas': {folder}: this is no folder with formulas in it")
    return {path.name: [_teachers(path, solver)] for path in files}


def _teachers(path: Path, solver: Solver) -> Problem:
    """As it is written, unless a right solver may refuse that."""
    source = Source.of(path)
    try:
        cnf = read_cnf(source, quietly=True)
        verdict = solver.run(cnf.text()).verdict
    except OutOfTime as error:
        raise InputError(f"'formulas': {path}: {error}", "take an easier one") from None
    text = "".join(block for _, block in source.blocks(MAX_LINE_LENGTH))
    text = "".join(cnf.text()) if cnf.faults or END_MARK.search(text) else text
    return Problem(list(cnf.clauses()), verdict, repeating.copying(path), text)


def problem_of(clauses: Sequence[Clause], solver: Solver) -> Problem:
    """With its variables numbered without gaps, as a simple solver may take for granted."""
    used = sorted({abs(x) for clause in clauses for x in clause})
    number = {sign * x: sign * at for at, x in enumerate(used, 1) for sign in (1, -1)}
    problem = Problem([[number[x] for x in clause] for clause in clauses], "")
    return problem._replace(verdict=solver.run([problem.text]).verdict)


def _random_clause(random: Random, variables: int, length: int) -> Clause:
    chosen = random.sample(range(1, variables + 1), min(length, variables))
    return [random.choice([x, -x]) for x in chosen]


def _small_formulas(seed: int) -> Iterator[list[Clause]]:
    """They grow from 3 variables to 12, and about half of them have a model."""
    for number in range(SMALL_FORMULAS):
        random, variables = Random(f"{seed} {number}"), 3 + number * 10 // SMALL_FORMULAS
        lengths = random.choices(list(LENGTHS), list(LENGTHS.values()), k=3 * variables)
        yield [_random_clause(random, variables, length) for length in lengths]


def _pigeons(count: int) -> list[Clause]:
    birds = [range(bird * HOLES + 1, (bird + 1) * HOLES + 1) for bird in range(count)]
    pairs = (pair for one, other in combinations(birds, 2) for pair in zip(one, other, strict=True))
    return [*birds, *([-a, -b] for a, b in pairs)]


def _at_the_edge(seed: int, number: int, solver: Solver) -> Problem:
    """Random clauses, up to the last that leaves a model. A few get the next one too.

    Such a formula has hardly any models, so a solver that learns a false clause loses them all.
    """
    random = Random(f"{seed} edge {number}")
    clauses = [_random_clause(random, EDGE_VARIABLES, 3) for _ in range(8 * EDGE_VARIABLES)]

    def is_one_too_many(index: int) -> bool:
        return problem_of(clauses[: index + 1], solver).verdict == "UNSAT"

    edge = bisect_left(range(len(clauses)), True, key=is_one_too_many)
    is_over = number % (EDGE_FORMULAS // OVER_THE_EDGE) == 1
    return problem_of(clauses[: edge + is_over], solver)
