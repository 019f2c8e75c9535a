"""The public Python API: the commands as functions. docs/python.md describes them for users.

In every function here, a `Path` is a file to read, and a `str` is the text itself. The exception is
the `folder` of `grade`, which is always a path. A keyword means what the command's option of the
same name means.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from .checking import judge
from .checking.verdict import Verdict
from .decoding.answer import Answer
from .encoding.added_clauses import typed_statements
from .encoding.encode import dimacs
from .encoding.families import Encoding
from .encoding.formula import Formula
from .encoding.recipe import Recipe, choose_recipe
from .encoding.variants import check_variants, with_variants
from .errors import InputError, warn
from .grading import submission
from .grading.arrival import submissions_among
from .grading.assignment import choose_assignment
from .grading.exam import prepare
from .grading.marks import Marks
from .inference.instance import Instance, read_instance
from .inference.result_with_cnf import decode_with_cnf, warn_if_stale
from .inference.result_without_cnf import decode_without_cnf
from .inference.running import run_cnf
from .inference.solving_a_formula import count_formula, solve_formula
from .reading import Entry, read_entries
from .sat.at_most_one import Amo
from .sat.dimacs import read_cnf
from .sat.finding import find_solver
from .sat.lenient_result import read_result
from .sat.run import Run
from .sat.solver import TIMEOUT
from .solving import collection, counting
from .solving.counting import Count
from .solving.setter_warnings import (
    setter_warnings,
    solve_for_setter_warnings,
)
from .sudoku.board import parse_box
from .sudoku.puzzle import Puzzle
from .sudoku.symbols import parse_symbols
from .text import Source


def read_puzzles(
    source: Path | str,
    *,
    box: str | None = None,
    symbols: str | None = None,
    variants: Iterable[str] = (),
) -> Iterator[Puzzle]:
    """Yield each puzzle in a file or a text. A puzzle that cannot be read raises InputError."""
    shape, names = parse_box(box) if box else None, _names(variants)
    for entry in read_entries(
        Source.of(source), shape, parse_symbols(symbols) if symbols else None
    ):
        if isinstance(entry.puzzle, InputError):
            raise entry.puzzle
        yield with_variants(entry.puzzle, names)


def encode(
    puzzle: Puzzle | Path | str,
    *,
    encoding: Encoding | None = None,
    annotate: bool = False,
    amo: Amo = "pairwise",
    numbering: str = "digit",
    without: Iterable[str] = (),
    add: Iterable[str] = (),
) -> str:
    """Return the puzzle's formula as DIMACS text. The options are those of the command `encode`."""
    puzzle = _one_puzzle(puzzle)
    added = typed_statements("add", _names(add))
    recipe = choose_recipe(puzzle.board, encoding, amo, numbering, _names(without), added)
    for warning in solve_for_setter_warnings(puzzle):
        warn(warning)
    return "".join(dimacs(Formula(puzzle, recipe), annotate))


def run(cnf: Path | str, *, solver: str = "minisat", timeout: float = TIMEOUT) -> Run:
    """Run the solver on a DIMACS formula, and return its verdict, result and statistics.

    The verdict is "SAT" or "UNSAT". A run that ends with neither raises SolverError.
    """
    return run_cnf(read_cnf(Source.of(cnf)), find_solver(solver, timeout))


def decode(
    result: Path | str,
    *,
    cnf: Path | str | None = None,
    numbering: str | None = None,
    box: str | None = None,
) -> Answer:
    """Turn a solver's result into an answer: a checked grid, or the reason why there is none.

    Give the formula as `cnf` if you have it. Without it, we infer from the result which variable
    stands for which digit in which cell. You can also state that as `numbering`.
    """
    found, shape = read_result(Source.of(result)), parse_box(box) if box else None
    if cnf is None:
        return decode_without_cnf(found, numbering, shape)
    instance = read_instance(read_cnf(Source.of(cnf)), numbering, shape)
    warn_if_stale(found, Source.of(result), Source.of(cnf))
    return decode_with_cnf(found, instance)


def solve(
    puzzle: Puzzle | Path | str,
    *,
    encoding: Encoding | None = None,
    solver: str = "minisat",
    timeout: float = TIMEOUT,
) -> Answer:
    """Encode the puzzle, run the solver, and decode its result. The default encoding is `reduced`.

    The answer's status is "solved" or "unsolvable", and any other outcome raises an error.

    In place of a puzzle you can give a DIMACS formula, which is solved as it is. The status can
    then also be "invalid", if the solver's model is a grid that breaks a rule of Sudoku.
    """
    subject, program = _puzzle_or_formula(puzzle), find_solver(solver, timeout).tuned()
    if isinstance(subject, Puzzle):
        recipe = choose_recipe(subject.board, encoding or "reduced")
        return _with_warnings(counting.solve_and_ask_if_unique(subject, recipe, program))
    if encoding:
        raise InputError("this is a formula already, so its encoding cannot be chosen")
    return solve_formula(subject, program)


def solve_all(
    puzzles: Iterable[Puzzle | Path | str] | Path | str,
    *,
    solver: str = "minisat",
    timeout: float = TIMEOUT,
    jobs: int = 1,
) -> Iterator[Answer]:
    """Yield an answer for each puzzle, in order. This is far faster than calling `solve` on each.

    If the solver fails or runs out of time on a puzzle, that puzzle's answer has the status
    "unknown".
    """
    if jobs < 1:
        raise InputError(f"jobs must be 1 or more, not {jobs}")
    program = find_solver(solver, timeout).tuned()
    read = read_puzzles(puzzles) if isinstance(puzzles, Path | str) else map(_one_puzzle, puzzles)
    entries = (Entry(Source("puzzles"), 0, number, each) for number, each in enumerate(read, 1))
    answers = collection.solve_all(entries, Recipe(), program, jobs)
    return (_with_warnings(answer) for _, answer in answers)


def count(
    puzzle: Puzzle | Path | str,
    *,
    limit: int = 100,
    solver: str = "minisat",
    timeout: float = TIMEOUT,
) -> Count:
    """Count the puzzle's solutions, and stop at `limit`. The count is `exact` if it is below that.

    In place of a puzzle you can give a DIMACS formula. Then each grid that the formula allows is
    counted, even one that breaks a rule of Sudoku.
    """
    if limit < 1:
        raise InputError(f"the limit must be 1 or more, not {limit}")
    program = find_solver(solver, timeout).tuned()
    subject = _puzzle_or_formula(puzzle)
    if isinstance(subject, Puzzle):
        found = counting.count(subject, limit, Recipe(), program)
    else:
        found = count_formula(subject, limit, program)
    if found.error:
        raise found.error
    return found


def check(
    cnf: Path | str,
    *,
    puzzle: Puzzle | Path | str | None = None,
    numbering: str | None = None,
    box: str | None = None,
    variants: Iterable[str] = (),
    solver: str = "minisat",
    timeout: float = judge.TIMEOUT,
) -> Verdict:
    """Judge whether a formula's models are exactly the solutions of the puzzle that it encodes.

    Without `puzzle`, the puzzle is worked out from the formula. A formula that cannot be read
    raises nothing, but gets the status "invalid".
    """
    told = None if puzzle is None else _one_puzzle(puzzle, box)
    shape, program = parse_box(box) if box else None, find_solver(solver, timeout).tuned()
    check_variants(names := _names(variants))
    return judge.check(Source.of(cnf), program, told, numbering, shape, names)


def grade(
    folder: Path | str | None = None,
    *,
    assignment: Path | str | None = None,
    encoder: str | None = None,
    decoder: str | None = None,
    own_solver: str | None = None,
    layout: str | None = None,
    variants: Iterable[str] = (),
    numbering: str | None = None,
    encoding: str | None = None,
    solver: str = "minisat",
    timeout: float | None = None,
    seed: int | None = None,
    program: str | None = None,
    box: str | None = None,
) -> Marks:
    """Test one student's programs, which are in a folder or an archive, and return their marks.

    The programs run in a copy of the folder. That is no sandbox: they can do all that you can. With
    no `folder`, the programs are those in the current directory.
    """
    chosen = choose_assignment(
        None if assignment is None else Source.of(assignment),
        timeout=timeout,
        seed=seed,
        encoder=encoder,
        decoder=decoder,
        own_solver=own_solver,
        program=program,
        box=box,
        layout=layout,
        variants=_names(variants),
        numbering=numbering,
        encoding=encoding,
    )
    path = None if folder is None else submissions_among([Path(folder)])[0]
    return submission.grade(prepare(chosen, solver, timeout), path)


def _one_puzzle(puzzle: Puzzle | Path | str, box: str | None = None) -> Puzzle:
    """Return the puzzle itself, or else the first puzzle in this file or text."""
    return puzzle if isinstance(puzzle, Puzzle) else next(read_puzzles(puzzle, box=box))


def _puzzle_or_formula(given: Puzzle | Path | str) -> Puzzle | Instance:
    """Return the puzzle itself, or else the first puzzle in this file or text.

    If the file or text is a DIMACS formula, return that as an `Instance`: the clauses, together
    with what their variables mean.
    """
    if isinstance(given, Puzzle):
        return given
    entry = next(read_entries(Source.of(given)))
    if entry.is_a_formula:
        return read_instance(read_cnf(entry.source.rereadable()))
    if isinstance(entry.puzzle, InputError):
        raise entry.puzzle
    return entry.puzzle


def _with_warnings(answer: Answer) -> Answer:
    """Warn if the answer suggests that we missed a rule of its puzzle, and return the answer.

    Only a puzzle from an editor such as f-puzzles gets such warnings, as it may have rules that we
    cannot read.
    """
    for warning in setter_warnings(answer):
        warn(warning)
    return answer


def _names(names: Iterable[str]) -> list[str]:
    """Return the names as a list. A single string counts as one name, and not as its letters."""
    return [names] if isinstance(names, str) else list(names)
