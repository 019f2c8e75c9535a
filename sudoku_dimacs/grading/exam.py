"""An *exam* is an assignment together with its test cases, which are made once for a whole class.

Each part of an assignment has some programs, and each program has some tests. This module makes the
puzzles and formulas for those tests, and knows the tests' names.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..checking import judge
from ..errors import InputError, SolverError
from ..sat.finding import find_solver
from ..sat.solver import Solver
from ..text import listed, quoted
from .assignment import Assignment, Part
from .marks import Program
from .problems import FITTING_PIGEONS, TEST_NAMES, Problem, problems_for, teachers_problems
from .samples import Sample, samples_for, samples_for_a_whole_program


class Exam(NamedTuple):
    """An assignment with all of its puzzles and formulas."""

    assignment: Assignment
    solver: Solver | SolverError  # our own solver, or the error that keeps us from grading at all
    samples: Sequence[Sample] = ()  # the puzzles for an encoder and a decoder
    program_samples: Sequence[Sample] = ()  # the puzzles for a whole program
    problems: Mapping[Part, Mapping[str, Sequence[Problem]]] = {}  # a solver's formulas, by test
    warnings: Sequence[str] = ()

    def test_names(self, part: Part) -> dict[Program, list[str]]:
        """Return the names of the tests of each of the part's programs, except those under `skip`.

        The test for a required encoding or numbering is not among them: see `form_test_name`.
        """
        samples = [sample for sample in self.samples if sample.name]
        formulas = self.problems.get(part, TEST_NAMES)
        names: dict[Program, list[str]] = {
            "encoder": [sample.name for sample in samples],
            "decoder": [sample.name for sample in samples if not sample.other_spelling],
            "own-solver": [name for name in formulas if name != FITTING_PIGEONS],
            "program": [sample.name for sample in self.program_samples],
        }
        return {
            program: [name for name in dict.fromkeys(each or ["its puzzles"]) if part.keeps(name)]
            for program, each in names.items()
            if part.commands_of(program)
        }

    def asks_for_two_answers(self, program: Program) -> bool:
        """Return True if no single output can pass all of the program's tests, even skipped ones.

        The empty puzzle does not count for a whole program, because every Sudoku grid solves it.
        """
        samples = (s for s in self.samples if s.name and not (program == "program" and s.is_empty))
        return program == "own-solver" or len({sample.solution for sample in samples}) > 1


def form_test_name(part: Part) -> str:
    """Return the name of the test for the required encoding and numbering, or "" if there is none.

    >>> form_test_name(Part("a", encoder=("./enc",), encoding="minimal", numbering="cell"))
    'the minimal encoding and the numbering cell'
    """
    encoding = part.encoding and f"the {part.encoding} encoding"
    numbering = part.numbering and f"the numbering {part.numbering}"
    name = " and ".join(filter(None, [encoding, numbering]))
    return name if part.encoder and part.keeps(name) else ""


def prepare(assignment: Assignment, solver_name: str, timeout: float | None) -> Exam:
    """Return the assignment with its test cases. Raise InputError if it cannot be used.

    `solver_name` and `timeout` choose our own SAT solver, which solves the students' formulas. If
    that solver is missing or fails, the exam holds the error, and every test will be undecided.
    """
    try:
        solver = maker = find_solver(solver_name, timeout or judge.TIMEOUT).tuned()
        with suppress(SolverError):  # the test cases should not depend on --solver or --timeout
            maker = find_solver(timeout=judge.TIMEOUT).tuned()
        exam = _with_test_cases(Exam(assignment, solver), maker)
    except SolverError as error:
        return Exam(assignment, error)
    for part in assignment.parts:
        _check_skip(exam, part)
    return exam


def _with_test_cases(exam: Exam, solver: Solver) -> Exam:
    """Return the exam with the puzzles and the formulas that its parts need."""
    assignment, parts = exam.assignment, exam.assignment.parts
    if any(part.encoder or part.decoder or part.program for part in parts):
        samples, warnings = samples_for(assignment, solver)
        exam = exam._replace(samples=samples, warnings=warnings)
    if any(part.program for part in parts):
        exam = exam._replace(program_samples=samples_for_a_whole_program(exam.samples, solver))
    with_solvers = [part for part in parts if part.own_solver]
    ours = problems_for(solver, assignment.seed) if with_solvers else {}
    problems = {
        part: ours | (teachers_problems(part.formulas, solver) if part.formulas else {})
        for part in with_solvers
    }
    return exam._replace(problems=problems)


def _check_skip(exam: Exam, part: Part) -> None:
    """Raise InputError if a text in `part.skip` is in no test's name, or if no test is left."""
    whole = part._replace(skip=())
    with_all = exam._replace(problems={whole: exam.problems.get(part, {})})
    names = [name for each in with_all.test_names(whole).values() for name in each]
    names = list(dict.fromkeys(filter(None, [*names, form_test_name(whole)])))
    for text in part.skip:
        if not any(text in name for name in names):
            tip = f"its tests are {listed(map(repr, names), len(names))}"
            raise InputError(f"'skip': no test of {part.name} has {quoted(text)} in its name", tip)
    left = exam.test_names(part)
    if not any(left.values()) or (form_test_name(part) and not left["encoder"]):
        raise InputError(f"'skip' leaves no test of what the programs of {part.name} compute")
