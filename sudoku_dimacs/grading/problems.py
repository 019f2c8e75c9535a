"""The formulas that a student's own SAT solver is tried on. The same seed gives the same ones."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from random import Random
from typing import NamedTuple

from ..encoding.formula import Formula
from ..encoding.recipe import Recipe
from ..errors import InputError, OutOfTime
from ..sat.cnf import with_problem_line
from ..sat.constraints import Clause, dimacs_line
from ..sat.dimacs import END_MARK, read_cnf
from ..sat.literals import MAX_LINE_LENGTH
from ..sat.recognising import FORMULA_NAME, is_formula
from ..sat.solver import Solver
from ..sudoku.puzzle import Puzzle
from ..text import Source
from . import repeating
from .archives import is_junk
from .samples import make_samples

SMALL_FORMULAS = 100
CLAUSE_LENGTHS = {1: 1, 2: 4, 3: 8, 4: 2}  # how often each length of a clause is chosen
HOLES = 4
EDGE_FORMULAS = 20  # see `_at_the_edge`
OVER_THE_EDGE = 4  # this many of those formulas have no model
EDGE_VARIABLES = 50  # with only 30, most bugs in a solver's learning do not show

SMALL, PIGEONHOLE = f"{SMALL_FORMULAS} small formulas", f"{HOLES + 1} pigeons in {HOLES} holes"
EDGE = f"{EDGE_FORMULAS} formulas that need search"
EASY, UNSOLVABLE = "an easy Sudoku", "a Sudoku with no solution"
TEST_NAMES = (SMALL, PIGEONHOLE, EASY, UNSOLVABLE, EDGE)

# A test whose only formula is UNSAT counts only if the solver passes a similar one that is SAT.
FITTING_PIGEONS = f"{HOLES} pigeons in {HOLES} holes"  # this one is run only for that purpose
CONTROLS = {PIGEONHOLE: FITTING_PIGEONS, UNSOLVABLE: EASY}

# The first of the small formulas. Random ones would miss these cases at some seeds.
CORNER_CASES = [
    [[1, 2], [-1, 3], [-2, -3], [1, -3]],  # an ordinary formula, on which commands are tried out
    [[-1], [1, -2], [2, -3]],  # every variable is forced to be false
    [[1], [-1, 2], [-2, 3]],  # every variable is forced to be true
    [[1]],  # there is only one variable
    [[-1]],
    [[1], [-1]],  # two unit clauses clash
]


class Problem(NamedTuple):
    """A formula, together with its right verdict: SAT or UNSAT."""

    clauses: Sequence[Clause]
    verdict: str  # SAT or UNSAT, as our own solver says
    command: str = ""  # a command line that writes the formula, if it is too long to be typed
    file: str = ""  # the exact text to give the solver; if empty, it is made from the clauses

    @property
    def text(self) -> str:
        """The formula as the text of a DIMACS file."""
        variables = max((abs(x) for clause in self.clauses for x in clause), default=0)
        return self.file or "".join(with_problem_line(variables, *map(dimacs_line, self.clauses)))


FIRST_PROBLEM = Problem(CORNER_CASES[0], "SAT")

# Legal DIMACS that courses seldom ask for. A solver that fails on it only gets a warning.
ODDITIES = {
    "an empty clause": Problem([[1, 2], [], [-1]], "UNSAT"),
    "a comment": Problem([[1, 2], [-1]], "SAT", file="c a comment\np cnf 2 2\n1 2 0\n-1 0\n"),
    "a repeated literal": Problem([[1, 1], [-1, 2, 2], [-2, -2, 3]], "SAT"),
    "a clause with a variable and its negation": Problem(
        [[1, -1], [-1, 2, -2], [-2], [1, 2]], "SAT"
    ),
}


def problems_for(solver: Solver, seed: int) -> dict[str, list[Problem]]:
    """Return our formulas for each test, under the test's name."""
    too_many, enough = (problem_of(_pigeons(count), solver) for count in (HOLES + 1, HOLES))
    usual, *_, without_solution = make_samples((3, 3), (), solver, seed)
    easy, unsolvable = (_sudoku(sample.puzzle, solver) for sample in (usual, without_solution))
    return {
        SMALL: [problem_of(clauses, solver) for clauses in _small_formulas(seed)],
        PIGEONHOLE: [too_many],
        FITTING_PIGEONS: [enough],
        EASY: [easy],
        UNSOLVABLE: [unsolvable],
        EDGE: [_at_the_edge(seed, number, solver) for number in range(EDGE_FORMULAS)],
    }


def _sudoku(puzzle: Puzzle, solver: Solver) -> Problem:
    """Return the puzzle's formula in the `reduced` encoding, with a few hundred variables."""
    clauses = list(Formula(puzzle, Recipe()).clauses())
    return problem_of(clauses, solver)._replace(command=repeating.encoding(puzzle, Recipe()))


def teachers_problems(folder: Path, solver: Solver) -> dict[str, list[Problem]]:
    """Return the teacher's formulas in this folder, each as a test under the name of its file.

    The .cnf and .dimacs files are taken. So is a.cnf.txt if it holds a formula, but not a result in
    a.cnf.out. If the folder has no such file, all of its files are taken.
    """
    files = sorted(p for p in folder.glob("[!.]*") if p.is_file() and not is_junk(Path(p.name)))
    named = [
        path
        for path in files
        if FORMULA_NAME.search(path.name)
        or (any(map(FORMULA_NAME.search, path.suffixes)) and is_formula(Source.of(path)))
    ]
    if not (files := named or files):
        raise InputError(f"'formulas': {folder}: this is no folder with formulas in it")
    return {path.name: [_teachers_problem(path, solver)] for path in files}


def _teachers_problem(path: Path, solver: Solver) -> Problem:
    """Return the file's formula, with our solver's verdict on it.

    The student's solver gets the file's own text. But if that is not strict DIMACS, a correct
    solver might refuse it, so the text is then written anew from the clauses.
    """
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
    """Return the clauses with our solver's verdict.

    The variables are numbered anew without gaps, because a simple solver may take that for granted.
    """
    used = sorted({abs(x) for clause in clauses for x in clause})
    number = {sign * x: sign * at for at, x in enumerate(used, 1) for sign in (1, -1)}
    problem = Problem([[number[x] for x in clause] for clause in clauses], "")
    return problem._replace(verdict=solver.run([problem.text]).verdict)


def _random_clause(random: Random, variables: int, length: int) -> Clause:
    chosen = random.sample(range(1, variables + 1), min(length, variables))
    return [random.choice([x, -x]) for x in chosen]


def _small_formulas(seed: int) -> Iterator[list[Clause]]:
    """Yield the corner cases, and then random formulas that grow from 3 variables to 12.

    About half of the random ones have a model.
    """
    yield from map(list, CORNER_CASES)
    for number in range(len(CORNER_CASES), SMALL_FORMULAS):
        random, variables = Random(f"{seed} {number}"), 3 + number * 10 // SMALL_FORMULAS
        lengths = random.choices(
            list(CLAUSE_LENGTHS), list(CLAUSE_LENGTHS.values()), k=3 * variables
        )
        yield [_random_clause(random, variables, length) for length in lengths]


def _pigeons(count: int) -> list[Clause]:
    """Return the clauses that put this many pigeons into the holes, with no two in one hole."""
    pigeons = [range(pigeon * HOLES + 1, (pigeon + 1) * HOLES + 1) for pigeon in range(count)]
    pairs = (
        pair for one, other in combinations(pigeons, 2) for pair in zip(one, other, strict=True)
    )
    return [*pigeons, *([-a, -b] for a, b in pairs)]


def _at_the_edge(seed: int, number: int, solver: Solver) -> Problem:
    """Return a random formula on the edge between satisfiable and unsatisfiable.

    We add random clauses of three literals for as long as a model is left. Such a formula has
    hardly any models, so a solver that learns a clause which does not follow is likely to lose them
    all.

    `number` says which of the 20 formulas this is. Four of them get one more clause, which makes
    them unsatisfiable.
    """
    random = Random(f"{seed} edge {number}")
    clauses = [_random_clause(random, EDGE_VARIABLES, 3) for _ in range(8 * EDGE_VARIABLES)]

    def is_one_too_many(index: int) -> bool:
        return problem_of(clauses[: index + 1], solver).verdict == "UNSAT"

    edge = bisect_left(range(len(clauses)), True, key=is_one_too_many)
    is_over = number % (EDGE_FORMULAS // OVER_THE_EDGE) == 1
    return problem_of(clauses[: edge + is_over], solver)
