"""The `grade` command: test students' programs, and give marks.

A submission is one student's folder or archive. An assignment says which programs it must have and
what they are worth, and an exam is that assignment with its test cases prepared. The tests are run
in the package `grading`. Here we grade the submissions in parallel, and print their marks.
"""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...errors import InputError
from ...grading import submission
from ...grading.arrival import submissions_among
from ...grading.assignment import choose_assignment
from ...grading.exam import Exam, prepare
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
            help="A folder or an archive for each submission. Its programs run in a copy of it."
            " With no argument, they run in the current folder.",
            readable=False,  # an unreadable folder gets a row of marks, and does not stop the rest
            show_default=False,
        ),
    ] = None,
    assignment: Annotated[
        str | None,
        Option(
            "--assignment",
            metavar="FILE",
            help="A TOML file that lists the parts of the assignment and their points.",
        ),
    ] = None,
    encoder: Annotated[
        str | None,
        Option(
            "--encoder",
            metavar="CMD",
            help=f"The command line of the encoder. {options.ENCODER_HELP}",
        ),
    ] = None,
    decoder: Annotated[
        str | None,
        Option(
            "--decoder",
            metavar="CMD",
            help="The command line of the decoder. It reads {result} or standard input, and writes"
            " {grid} or standard output.",
        ),
    ] = None,
    own_solver: Annotated[
        str | None,
        Option(
            "--own-solver",
            metavar="CMD",
            help="The command line of the student's solver. It reads {cnf} or standard input, and"
            " writes {result} or standard output.",
        ),
    ] = None,
    program: Annotated[
        str | None,
        Option(
            "--program",
            metavar="CMD",
            help="The command line of a program that solves a puzzle in one piece. It reads"
            " {puzzle} or standard input, and writes {grid} or standard output.",
        ),
    ] = None,
    box: options.Box = None,
    layout: options.Layout = None,
    variant: options.Variants = None,
    numbering: options.Numbering = None,
    encoding: Annotated[
        str | None,
        Option(
            "--encoding",
            metavar="NAME",
            help="Require exactly this encoding: minimal, compact, efficient or extended.",
        ),
    ] = None,
    seed: Annotated[
        int | None,
        Option("--seed", metavar="S", help="A number that chooses the test puzzles.  [default: 0]"),
    ] = None,
    solver: options.Solver = "minisat",
    timeout: Annotated[
        float | None,
        Option(
            "--timeout",
            metavar="SECONDS",
            help="The time limit for each run.  [default: 10 for a student's program, and 30 for"
            " our solver]",
        ),
    ] = None,
    jobs: options.Jobs = None,
    form: Annotated[
        Form,
        Option(
            "--format", metavar="NAME", help="The output format: text, json, csv or gradescope."
        ),
    ] = "text",
    feedback: Annotated[
        Path | None,
        Option(
            "--feedback",
            metavar="DIR",
            help="Write a text file for each submission into this folder.",
        ),
    ] = None,
) -> int:
    """Test a student's encoder, decoder, solver or whole program, or mark a class.

    The exit status is 0 if every submission passed, 1 if any failed, and 3 if any is undecided.

    The programs do not run in a sandbox: they can do anything that you can. Run submissions that
    you do not trust in a container, as in the last example.

    \b
    Examples:
      sudoku-dimacs grade --encoder 'python3 sud2sat.py'
      sudoku-dimacs grade --own-solver 'python3 dpll.py {cnf}'
      sudoku-dimacs grade --program 'python3 solve.py {puzzle}'
      sudoku-dimacs grade submissions/* --assignment a.toml --format csv \\
          --feedback feedback > marks.csv
      docker run --rm --network none -v "$PWD:/class:ro" -w /class \\
          sudoku-dimacs grade submissions/* --assignment a.toml
    """
    with _errors_as_gradescope_results(form):
        chosen = choose_assignment(
            None if assignment is None else source_of(assignment, "assignment"),
            timeout=timeout,
            seed=seed,
            encoder=encoder,
            decoder=decoder,
            own_solver=own_solver,
            program=program,
            box=box,
            layout=layout,
            variants=variant,
            numbering=numbering,
            encoding=encoding,
        )
        submissions: list[Path | None] = [*submissions_among(folders)] if folders else [None]
        if form == "gradescope" and len(submissions) > 1:
            raise InputError("Gradescope's results are those of one submission", "name one folder")
        exam = prepare(chosen, solver, timeout)
        return _mark_all(exam, submissions, form, feedback, jobs or core_count())


def _mark_all(
    exam: Exam,
    submissions: list[Path | None],
    form: Form,
    feedback: Path | None,
    jobs: int,
) -> int:
    """Grade the submissions, print their marks, and return the highest of their exit statuses.

    If we are interrupted, we still print every mark that is ready, and name those that are not.
    """
    unmarked = {number: str(each or ".") for number, each in enumerate(submissions)}
    files = feedback_files(feedback, list(unmarked.values())) if feedback else []
    printer = MarksPrinter(form, exam.assignment, list(unmarked.values()))

    def publish(number: int, marks: Marks) -> None:
        """Write one submission's feedback file and print its marks. Ctrl-C waits for both."""
        with uninterrupted():
            if files:
                write_atomically(files[number], [printer.feedback_text(marks)])
            printer.marks(marks)
            del unmarked[number]
        sys.stdout.flush()

    finished: Finished[Marks] = {}  # marks that are ready, but wait for an earlier submission
    why = "the process that was marking it has died, perhaps for lack of memory; grade it again"
    if_worker_dies = partial(submission.undecided, exam, why=why)
    graded = ordered_map(
        partial(submission.grade, exam), submissions, jobs, finished, if_worker_dies
    )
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


@contextmanager
def _errors_as_gradescope_results(form: Form) -> Iterator[None]:
    """Under --format gradescope, print any failure of the `with` block as results, and raise it.

    Gradescope, a site for grading, shows a student only what is in the results that we print.
    """
    try:
        yield
    except (Exception, Stopped) as error:
        if form != "gradescope":
            raise
        why = "it was stopped" if isinstance(error, Stopped) else submission.in_words(error)
        print_no_results(why)
        raise error if isinstance(error, Stopped) else InputError(why) from None
