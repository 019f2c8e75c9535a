"""The arguments and options that commands share. Each is declared once, and means one thing."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ..encoding import families
from ..sat import at_most_one
from ..text import listed

_PUZZLE = "a puzzle typed on one line, or - or nothing for standard input."
PuzzleFile = Annotated[
    str, Argument(metavar="PUZZLE", help=f"A file, {_PUZZLE}", show_default=False)
]
PuzzleOrCnf = Annotated[
    str,
    Argument(
        metavar="PUZZLE-OR-CNF", help=f"A formula, a puzzle's file, {_PUZZLE}", show_default=False
    ),
]
PuzzleFiles = Annotated[
    list[str] | None, Argument(metavar="PUZZLES...", help=f"Files, {_PUZZLE}", show_default=False)
]
CnfFile = Annotated[
    str,
    Argument(
        metavar="CNF", help="A formula, or - or nothing for standard input.", show_default=False
    ),
]

Box = Annotated[
    str | None,
    Option("--box", metavar="HxW", help="The height and width of a box, such as 3x2."),
]
Symbols = Annotated[
    str | None,
    Option("--symbols", metavar="LIST", help="How the digits are written, such as 0-F or A-P."),
]
Variants = Annotated[
    list[str] | None,
    Option(
        "--variant",
        metavar="NAME",
        help="Add a rule: diagonal, windoku, percent, disjoint-groups, anti-knight, anti-king or"
        " non-consecutive. Can be repeated.",
    ),
]
Puzzle = Annotated[
    str | None,
    Option("--puzzle", metavar="PUZZLE", help="The puzzle that the formula should encode."),
]
Index = Annotated[
    int | None, Option("--index", metavar="K", min=1, help="Take only the K-th puzzle of a file.")
]

_ENCODING = f"The families of clauses: {listed(families.ENCODINGS, joint='or')}."
Encoding = Annotated[
    families.Encoding | None,
    Option("--encoding", metavar="NAME", help=_ENCODING),
]
Encodings = Annotated[
    list[str] | None,
    Option("--encoding", metavar="NAME", help=f"{_ENCODING} Can be repeated."),
]
_AMO = 'How to say "at most one": pairwise, sequential, binary or commander.'
Amo = Annotated[
    at_most_one.Amo,
    Option("--amo", metavar="NAME", help=_AMO),
]
Amos = Annotated[list[str] | None, Option("--amo", metavar="NAME", help=f"{_AMO} Can be repeated.")]
Numbering = Annotated[
    str | None,
    Option(
        "--numbering",
        metavar="NAME",
        help="How variables are numbered: digit, cell, decimal (r1c2=5 is 125), or a formula such"
        " as '289*r+17*c+d'.",
    ),
]
Without = Annotated[
    list[str] | None,
    Option(
        "--without",
        metavar="FAMILY",
        help="Leave out a family of clauses, or those of the rows, columns or boxes. Can be"
        " repeated.",
    ),
]

Guesses = Annotated[
    list[str] | None,
    Option("--guess", metavar="r1c3=7", help="Make this guess first. Can be repeated."),
]
Conflicts = Annotated[
    int | None,
    Option("--conflicts", metavar="N", min=1, help="Stop the search here.  [default: 1000]"),
]

_SOLVER = (
    "minisat, cadical, picosat, cryptominisat5, kissat, glucose, a path,"
    " or a command line such as 'python3 dpll.py {cnf}'."
)
Solver = Annotated[str, Option("--solver", metavar="NAME", help=_SOLVER)]
Solvers = Annotated[
    list[str] | None, Option("--solver", metavar="NAME", help=f"{_SOLVER} Can be repeated.")
]
Timeout = Annotated[
    float, Option("--timeout", metavar="SECONDS", help="The limit for each run of the solver.")
]
Jobs = Annotated[
    int | None,
    Option("--jobs", metavar="N", min=1, max=256, help="Solvers to run at once.  [default: cores]"),
]

Output = Annotated[
    Path | None,
    Option("--output", "-o", metavar="FILE", help="Write this file, not standard output."),
]
GridFormat = Literal["grid", "line", "json"]
Format = Annotated[
    GridFormat, Option("--format", metavar="NAME", help="What to print: grid, line or json.")
]
TextFormat = Annotated[
    Literal["text", "json"], Option("--format", metavar="NAME", help="What to print: text or json.")
]
