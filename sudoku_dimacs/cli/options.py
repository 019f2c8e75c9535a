"""The arguments and options that several commands share.

Each is declared once, so that it has the same name, meaning and help in every command. A
declaration is a type with Typer's description attached. A command that has the parameter
`box: options.Box = None` gets the option --box.

A plural name, such as `Encodings`, is for an option or an argument that can be repeated.
"""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ..encoding import families
from ..sat import at_most_one
from ..text import listed

# Arguments that name the input.
STANDARD_INPUT_HELP = "With - or no argument, standard input is read."
_PUZZLE = f"or a puzzle typed on one line. {STANDARD_INPUT_HELP}"
PuzzleFile = Annotated[
    str, Argument(metavar="PUZZLE", help=f"A puzzle file, {_PUZZLE}", show_default=False)
]
PuzzleOrCnf = Annotated[
    str,
    Argument(
        metavar="PUZZLE-OR-CNF", help=f"A .cnf file, a puzzle file, {_PUZZLE}", show_default=False
    ),
]
PuzzlesOrCnfs = Annotated[
    list[str] | None,
    Argument(
        metavar="PUZZLES-OR-CNFS...",
        help=f"Puzzle files, .cnf files, {_PUZZLE}",
        show_default=False,
    ),
]
CnfFile = Annotated[
    str,
    Argument(metavar="CNF", help=f"A .cnf file. {STANDARD_INPUT_HELP}", show_default=False),
]

# Options that say how to read a puzzle.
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
        help="Add a rule: {variants}. Can be repeated.",  # dispatch.py fills in their names
    ),
]
Puzzle = Annotated[
    str | None,
    Option("--puzzle", metavar="PUZZLE", help="The puzzle that the formula should encode."),
]
Index = Annotated[
    int | None, Option("--index", metavar="K", min=1, help="Take only the K-th puzzle of a file.")
]

# Options that say how to encode a puzzle.
_ENCODING = f"Which clauses state the rules: {listed(families.ENCODINGS, joint='or')}."
Encoding = Annotated[
    families.Encoding | None,
    Option("--encoding", metavar="NAME", help=_ENCODING),
]
Encodings = Annotated[
    list[str] | None,
    Option("--encoding", metavar="NAME", help=f"{_ENCODING} Can be repeated."),
]
_AMO = 'How "at most one" becomes clauses: pairwise, sequential, binary or commander.'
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
        help="How the variables are numbered: digit, cell, decimal (r1c2=5 is 125), or an"
        " expression in row, column and digit, such as '289*r+17*c+d'.",
    ),
]
Without = Annotated[
    list[str] | None,
    Option(
        "--without",
        metavar="FAMILY",
        help="Leave out a family of clauses, such as cell-at-most-one, the clauses of all rows,"
        " columns or boxes, or those of one, such as row2, column5 or box9. Can be repeated.",
    ),
]
Add = Annotated[
    list[str] | None,
    Option(
        "--add",
        metavar="STATEMENT",
        help="Add a clause or any statement of logic, such as 'r1c1=1 -> not r4c4=3'. Can be"
        " repeated.",
    ),
]
AddFiles = Annotated[
    list[str] | None,
    Option(
        "--add-file",
        metavar="FILE",
        help="Add the statement on each line of this file. Can be repeated.",
    ),
]

# Options for the search that `explain` and `report` show.
Guesses = Annotated[
    list[str] | None,
    Option("--guess", metavar="r1c3=7", help="Start the search with this guess. Can be repeated."),
]
Conflicts = Annotated[
    int | None,
    Option(
        "--conflicts",
        metavar="N",
        min=1,
        help="Stop the search after N conflicts.  [default: 1000]",
    ),
]

# Options for a student's programs.
ENCODER_HELP = "It reads {puzzle} or standard input, and writes {cnf} or standard output."
Layout = Annotated[
    Literal["line", "rows", "spaced", "loose"] | None,
    Option(
        "--layout",
        metavar="NAME",
        help="How a puzzle is written for the programs: line, rows (the default), spaced or loose.",
    ),
]

# Options that say how to run the solver.
_SOLVER = (
    "The SAT solver: minisat, cadical, picosat, cryptominisat5, kissat, glucose, a path,"
    " or a command line such as 'python3 dpll.py {cnf}'."
)
Solver = Annotated[str, Option("--solver", metavar="NAME", help=_SOLVER)]
Solvers = Annotated[
    list[str] | None, Option("--solver", metavar="NAME", help=f"{_SOLVER} Can be repeated.")
]
Timeout = Annotated[
    float, Option("--timeout", metavar="SECONDS", help="The time limit for each run of the solver.")
]
Jobs = Annotated[
    int | None,
    Option(
        "--jobs",
        metavar="N",
        min=1,
        max=256,
        help="How many solvers run at once.  [default: one for each core]",
    ),
]

# Options that say where and how to print.
Output = Annotated[
    Path | None,
    Option("--output", "-o", metavar="FILE", help="Write to this file, not to standard output."),
]
GridFormat = Literal["grid", "line", "json"]
Format = Annotated[
    GridFormat, Option("--format", metavar="NAME", help="The output format: grid, line or json.")
]
TextFormat = Annotated[
    Literal["text", "json"],
    Option("--format", metavar="NAME", help="The output format: text or json."),
]
