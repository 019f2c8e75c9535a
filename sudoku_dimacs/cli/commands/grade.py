import gc
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ...errors import InputError
from ...grading import submission
from ...grading.arrival import hand_ins
from ...grading.assignment import choose_assignment
from ...grading.marks import EXIT_STATUS, Marks
from ...system.files import write_atomically
from ...system.signals import Stopped, uninterrupted
from ...system.workers import Finished, core_count, ordered_map
from ...text import listed
from .. import options
from ..feedback import feedback_files
from ..inputs import source_of
from ..messages import say
from ..progress import progress
from ..views.grade import Form, MarksPrinter, print_no_results


def grade(
    folders: Annotated[
        list[Path] | None,
        Argument(
            metavar="FOLDER...",
            help="Folders or archives, each run in a copy. With none, the programs run here.",
            readable=False,  # one that is not gets a row
            show_default=False,
        ),
    ] = None,
    assignment: Annotated[
        str | None,
        Option("--assignment", metavar="FILE", help="A TOML file with parts and points."),
    ] = None,
    encoder: Annotated[
        str | None,
        Option(
            "--encoder",
            metavar="CMD",
            help="From {puzzle} or standard input to {cnf} or standard output.",
        ),
    ] = None,
    decoder: Annotated[
        str | None,
        Option(
            "--decoder",
            metavar="CMD",
            help="From {result} or standard input to {grid} or standard output.",
        ),
    ] = None,
    own_solver: Annotated[
        str | None,
        Option(
            "--own-solver",
            metavar="CMD",
            help="From {cnf} or standard input to {result} or standard output.",
        ),
    ] = None,
    layout: Annotated[
        Literal["line", "rows", "spaced"] | None,
        Option(
            "--layout",
            metavar="NAME",
            help="How a puzzle is written: line, rows (the default) or spaced.",
        ),
    ] = None,
    variant: options.Variants = None,
    numbering: options.Numbering = None,
    encoding: Annotated[
        str | None,
        Option(
            "--encoding",
            metavar="NAME",
            help="The formula must hold just this: minimal, compact, efficient or extended.",
        ),
    ] = None,
    seed: Annotated[
        int | None,
        Option("--seed", metavar="S", help="Another number picks other puzzles.  [default: 0]"),
    ] = None,
    solver: options.Solver = "minisat",
    timeout: Annotated[
        float | None,
        Option(
            "--timeout",
            metavar="SECONDS",
            help="The limit for each run of a program (10) or of the solver (30).",
        ),
    ] = None,
    jobs: options.Jobs = None,
    form: Annotated[
        Form,
        Option("--format", metavar="NAME", help="What to print: text, json, csv or gradescope."),
    ] = "text",
    feedback: Annotated[
        Path | None,
        Option("--feedback", metavar="DIR", help="Write a text file there for each submission."),
    ] = None,
) -> int:
    """Test an encoder, a decoder or a solver, and mark a class.

    The exit status is 0 if all passed, 1 if any failed, and 3 if any is undecided.

    This is no sandbox: the programs can do all that you can. Run hand-ins that you do not trust in
    a container, as in the last example.

    \b
    Examples:
      sudoku-dimacs grade --encoder 'python3 sud2sat.py'
      sudoku-dimacs grade --own-solver 'python3 dpll.py {cnf}'
      sudoku-dimacs grade handed-in/* --assignment a.toml --format csv \\
          --feedback feedback > marks.csv
      docker run --rm --network none -v "$PWD:/class:ro" -w /class \\
          sudoku-dimacs grade handed-in/* --assignment a.toml
    """
    with _errors_as_gradescope_results(form):
        chosen = choose_assignment(
            None if assignment is None else source_of(assignment, "assignment"),
            timeout=timeout,
            seed=seed,
            encoder=encoder,
            decoder=decoder,
            own_solver=own_solver,
            layout=layout,
            variants=variant,
            numbering=numbering,
            encoding=encoding,
        )
        submissions: list[Path | None] = [*hand_ins(folders)] if folders else [None]
        if form == "gradescope" and len(submissions) > 1:
            raise InputError("Gradescope's results are those of one submission", "name one folder")
        exam = submission.prepare(chosen, solver, timeout)
        return _mark_all(exam, submissions, form, feedback, jobs or core_count())


def _mark_all(
    exam: submission.Exam,
    submissions: list[Path | None],
    form: Form,
    feedback: Path | None,
    jobs: int,
) -> int:
    unmarked = {number: str(each or ".") for number, each in enumerate(submissions)}
    files = feedback_files(feedback, list(unmarked.values())) if feedback else []
    printer = MarksPrinter(form, exam.assignment, list(unmarked.values()))

    def publish(number: int, marks: Marks) -> None:
        with uninterrupted():
            if files:
                write_atomically(files[number], [printer.feedback_text(marks)])
            printer.marks(marks)
            del unmarked[number]
        sys.stdout.flush()

    finished: Finished[Marks] = {}
    graded = ordered_map(partial(_mark_one, exam), submissions, jobs, finished)
    try:
        with progress(len(unmarked), len(unmarked) > 1, "submissions") as advance, closing(graded):
            for number, marks in enumerate(graded):
                publish(number, marks)
                advance(None)
    except Stopped:
        for number, (outcome, _) in sorted(finished.items()):
            if isinstance(outcome, Marks):
                publish(number, outcome)
        say(None, f"stopped, and not marked: {listed(unmarked.values(), len(unmarked)) or 'none'}")
        raise
    printer.finish()
    return max(EXIT_STATUS[status] for status in printer.tally)


def _mark_one(exam: submission.Exam, path: Path | None) -> Marks:
    marks = submission.grade(exam, path)
    gc.collect()  # which we seldom do otherwise. The judges' caches are cycles, and hold formulas
    return marks


@contextmanager
def _errors_as_gradescope_results(form: Form) -> Iterator[None]:
    try:
        yield
    except (Exception, Stopped) as error:
        if form != "gradescope":
            raise
        why = "it was stopped" if isinstance(error, Stopped) else submission.in_words(error)
        print_no_results(why)
        raise error if isinstance(error, Stopped) else InputError(why) from None
