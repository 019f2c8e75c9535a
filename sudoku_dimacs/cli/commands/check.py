"""The `check` command: prove that a formula encodes its puzzle, or show why it does not.

The proving is done in the package `checking`. Here we find the files, check them in parallel, and
print the verdicts.
"""

import sys
from contextlib import closing
from functools import partial
from typing import Annotated

from typer import Argument

from ...checking import judge
from ...checking.verdict import EXIT_STATUS
from ...encoding.linear_numbering import check_numbering_syntax
from ...encoding.variants import check_variants
from ...sat.finding import find_solver
from ...sudoku.board import parse_box
from ...system.workers import core_count, ordered_map
from ...text import Source
from .. import options
from ..inputs import PuzzleReader, formulas_in_folder, source_of
from ..messages import say
from ..output import print_json
from ..views.check import print_table, print_verdict


def check(
    files: Annotated[
        list[str] | None,
        Argument(
            metavar="CNF...",
            help=f"Formulas in .cnf files, or folders of them. {options.STANDARD_INPUT_HELP}",
            show_default=False,
        ),
    ] = None,
    puzzle: options.Puzzle = None,
    index: options.Index = None,
    numbering: options.Numbering = None,
    box: options.Box = None,
    variant: options.Variants = None,
    solver: options.Solver = "minisat",
    timeout: options.Timeout = judge.TIMEOUT,
    jobs: options.Jobs = None,
    form: options.TextFormat = "text",
) -> int:
    """Say whether a formula is right for its puzzle, and if not, why.

    The formula may come from any encoder. It is correct (exit status 0) if its models are exactly
    the puzzle's solutions. A wrong formula (1) is shown with a counterexample and its likely cause.
    A file can also be invalid (2) or undecided (3).

    \b
    Examples:
      sudoku-dimacs check mine.cnf
      sudoku-dimacs check submissions/ --puzzle p.txt
      sudoku-dimacs check mine.cnf --puzzle p.txt --variant diagonal
    """
    sources = [source for file in files or ["-"] for source in _sources(file)]
    if numbering is not None:
        check_numbering_syntax(numbering)
    check_variants(variant or ())
    work = partial(
        judge.check,
        puzzle=PuzzleReader(box, picked_number=index).optional(puzzle),
        numbering=numbering,
        box=None if box is None else parse_box(box),
        variants=variant or (),
        solver=find_solver(solver, timeout).tuned(),
    )
    verdicts = []
    with closing(ordered_map(work, sources, jobs or core_count())) as found:
        for verdict in found:
            verdicts.append(verdict)
            if form == "json":
                print_json(**verdict.as_json())
                sys.stdout.flush()
    if form == "text" and len(verdicts) > 1:
        print_table(verdicts)
    elif verdicts[0].status == "invalid" and len(verdicts) == 1:
        say("error", verdicts[0].message or "")
    elif form == "text":
        print_verdict(verdicts[0])
    return max(EXIT_STATUS[verdict.status] for verdict in verdicts)


def _sources(argument: str) -> list[Source]:
    """Return the formulas that one argument names: a file, a folder of them, or standard input."""
    if argument == "-":
        # A worker process cannot read our standard input, so we read it into memory here.
        return [source_of(argument, "formula").rereadable()]
    return formulas_in_folder(argument) or [source_of(argument, "formula")]
