"""Read and check an *assignment*: which programs a student must hand in, and how to test them.

An assignment has one or more *parts*, each with its own points. A part gives the commands that
start the student's programs, such as `python3 enc.py {puzzle}`. A name in braces is a
*placeholder*, which we replace by the path of a file.

An assignment comes from a TOML file, or from the options of `grade`. Every later release must read
the keys of that file as we do today. docs/grading.md describes them.
"""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from itertools import chain, product
from pathlib import Path
from typing import Any, NamedTuple

from ..encoding.families import TEXTBOOK
from ..encoding.linear_numbering import to_linear
from ..encoding.variants import named_variants
from ..errors import InputError
from ..sudoku.board import MIN_SIZE, SIZES, Box, parse_box
from ..sudoku.layouts import DEFAULT_BLANK, DEFAULT_LAYOUT, LAYOUTS, MAX_PUZZLE_SIZE, Spelling
from ..system.workspace import DEFAULT_MEMORY_MB, check_placeholders
from ..text import Source, listed, quoted
from .marks import Program

MAX_LINE_LENGTH = 100_000  # characters, in an assignment file
OVERRIDING_OPTIONS = ("timeout", "seed")  # these options may be given together with a file
# The programs that a part can have, and the placeholders that each one's command may use.
PLACEHOLDERS: dict[Program, tuple[str, ...]] = {
    "encoder": ("puzzle", "cnf"),
    "decoder": ("result", "grid", "puzzle", "cnf"),
    "own-solver": ("cnf", "result"),
    "program": ("puzzle", "grid"),
}
# Some keys of a part make sense only if the part has one of these programs.
PROGRAMS_OF_A_KEY = {
    "encoding": ["encoder"],
    "numbering": ["encoder", "decoder"],
    "model": ["own-solver"],
    "formulas": ["own-solver"],
}


class Part(NamedTuple):
    """One task of an assignment, such as "an encoder and its decoder", with its own points.

    The fields `encoder`, `decoder`, `own_solver` and `program` each hold the commands that may
    start that program. Several commands are alternatives, and none means that the part does not ask
    for it.
    """

    name: str
    encoder: tuple[str, ...] = ()
    decoder: tuple[str, ...] = ()
    own_solver: tuple[str, ...] = ()
    encoding: str | None = None  # the formula must have exactly this encoding
    numbering: str | None = None  # the variables must be numbered in this way
    model: bool = True  # False if the solver need only say SAT or UNSAT
    points: float = 1
    build: str | None = None
    formulas: Path | None = None  # a folder of the teacher's formulas for the solver
    program: tuple[str, ...] = ()  # goes from a puzzle to its solution in one piece
    skip: tuple[str, ...] = ()  # a test is left out if its name has one of these texts in it

    def commands_of(self, program: Program) -> tuple[str, ...]:
        """Return the commands for this program. There are none if the part does not have it."""
        commands: tuple[str, ...] = getattr(self, _field_name(program))
        return commands

    def with_command(self, program: Program, *commands: str) -> "Part":
        """Return this part with only these commands for the program."""
        change: dict[str, Any] = {_field_name(program): commands}
        return self._replace(**change)

    def keeps(self, test_name: str) -> bool:
        """Return True unless the test's name contains one of the texts in `skip`."""
        return not any(text in test_name for text in self.skip)


class Assignment(NamedTuple):
    """What a teacher asks for. Most fields are keys at the top of an assignment file.

    `parts` holds the file's [[part]] tables. If the file lists several layouts or blanks, `layout`
    and `blank` are the first of each, and `other_spellings` has every other combination.
    """

    parts: list[Part]
    layout: str = DEFAULT_LAYOUT
    blank: str = DEFAULT_BLANK
    sizes: Sequence[int] = (9,)
    variants: Sequence[str] = ()
    build: str | None = None
    timeout: float = 10  # seconds
    puzzles: Path | None = None
    seed: int = 0
    memory: int = DEFAULT_MEMORY_MB
    result: str = "minisat"  # the form in which a decoder gets a solver's result
    other_spellings: Sequence[Spelling] = ()  # further ways to write a puzzle, which must work too
    box: Box | None = None  # None for the usual box of each size

    @property
    def spelling(self) -> Spelling:
        """The layout and the character for an empty cell with which puzzles are usually written."""
        return Spelling(self.layout, self.blank)

    @property
    def commands(self) -> list[str]:
        """Every command of the assignment, including the builds."""
        builds = [self.build, *(part.build for part in self.parts)]
        programs = (part.commands_of(program) for part in self.parts for program in PLACEHOLDERS)
        return [command for command in chain(builds, *programs) if command]


def _field_name(key: str) -> str:
    return key.replace("-", "_")


class Requirement(NamedTuple):
    """What the value of a key must be: in words for an error, and as a test of a value."""

    wanted: str
    fits: Callable[[Any], object]


def _one_of(names: Sequence[str]) -> Requirement:
    return Requirement(listed(map(repr, names), len(names), "or"), lambda value: value in names)


def _list_of(each: Requirement) -> Requirement:
    return Requirement(
        f"a list of {each.wanted}", lambda value: type(value) is list and all(map(each.fits, value))
    )


def _one_or_several(each: Requirement) -> Requirement:
    """Return the requirement that is met by one such value, or by a list of at least one."""

    def fits(value: Any) -> object:
        return each.fits(value) or (value and _list_of(each).fits(value))

    return Requirement(f"{each.wanted}, or a list of such", fits)


def _is_a_number(value: Any) -> bool:
    """Return True for an int or a float that is at least 0 and below a billion."""
    return type(value) in (int, float) and 0 <= value < 1e9


TEXT = Requirement(
    "text in quotes", lambda value: type(value) is str and value.strip() and "\0" not in value
)
COMMAND = TEXT._replace(wanted="a command in quotes")
SIZE = Requirement(
    f"sizes up to {MAX_PUZZLE_SIZE}, such as [4, 9]",
    lambda n: type(n) is int and MIN_SIZE <= n <= MAX_PUZZLE_SIZE,
)
BLANK = Requirement(
    "one character that is no digit of the puzzle",
    lambda b: type(b) is str and re.fullmatch(r"(?![1-9])[ -~]", b),
)
# What each key at the top of a file may hold, and then each key of a [[part]].
KEYS = {
    "layout": _one_or_several(_one_of(LAYOUTS)),
    "blank": _one_or_several(BLANK),
    "result": _one_of(("minisat", "competition")),
    "sizes": _list_of(SIZE),
    "box": TEXT,
    "variants": _list_of(_one_of(named_variants())),
    "build": TEXT,
    "timeout": Requirement(
        "a number of seconds above 0", lambda value: _is_a_number(value) and value
    ),
    "puzzles": TEXT,
    "seed": Requirement("a whole number", lambda value: type(value) is int),
    "memory": Requirement(
        "a whole number of MB above 0", lambda mb: type(mb) is int and 0 < mb < 1e9
    ),
    "part": Requirement(
        "tables, each under a line [[part]]",
        lambda v: type(v) is list and all(type(p) is dict for p in v),
    ),
}
PART_KEYS = {
    **dict.fromkeys(["name", "build"], TEXT),
    **dict.fromkeys(PLACEHOLDERS, _one_or_several(COMMAND)),
    **dict.fromkeys(["numbering", "formulas"], TEXT),
    "encoding": _one_of(TEXTBOOK),
    "model": Requirement("true or false", lambda value: type(value) is bool),
    "points": Requirement("a number from 0 on", _is_a_number),
    "skip": Requirement(
        "a list of texts in quotes", lambda value: TEXT.fits(value) or _list_of(TEXT).fits(value)
    ),
}


def choose_assignment(file: Source | None, **options: Any) -> Assignment:
    """Return the assignment in the file. With no file, make one of a single part from the options.

    The options are named like the file's keys, with _ for -. Only `timeout` and `seed` may be given
    together with a file, and they then override the file's values.
    """
    overriding = {
        key: value for key in OVERRIDING_OPTIONS if (value := options.pop(key)) is not None
    }
    named = {key.replace("_", "-"): value for key, value in options.items()}
    # An empty command is kept, so that it is refused below and not dropped in silence.
    given = {k: v for k, v in named.items() if v or (k in PLACEHOLDERS and v is not None)}
    if file and given:
        raise file.error(0, f"with this file, '{min(given)}' belongs in it, not in an option")
    if not file and given.keys().isdisjoint(PLACEHOLDERS):
        raise InputError(
            "there is nothing to grade",
            "give --encoder, --decoder, --own-solver, --program or --assignment",
        )
    if file:
        assignment = read_assignment(file)
    else:
        part = {key: given.pop(key) for key in PART_KEYS if key in given}
        assignment = _assignment(given | {"part": [part]}, Path())
    _check_keys(overriding, KEYS)
    return assignment._replace(**overriding)


def read_assignment(file: Source) -> Assignment:
    """Return the assignment in a TOML file, or raise an InputError that names the file."""
    text = "\n".join(line for _, line in file.lines(MAX_LINE_LENGTH))
    try:
        folder = file.content.parent if isinstance(file.content, Path) else Path()
        return _assignment(tomllib.loads(text), folder)
    except (ValueError, RecursionError) as error:
        raise file.error(0, f"this is not valid TOML: {error}") from None
    except InputError as error:
        raise file.error(0, str(error), error.tip) from None


def _assignment(table: dict[str, Any], folder: Path) -> Assignment:
    """Return the assignment that a parsed TOML file describes, or raise InputError.

    A relative path in the file is taken to start at `folder`.
    """
    _check_keys(table, KEYS)
    if not (tables := table.pop("part", None)):
        raise InputError(
            "there is no [[part]]",
            "add one, with an encoder, a decoder, an own-solver or a program",
        )
    if table.get("sizes") == [] and "puzzles" not in table:
        raise InputError("'sizes' is empty, and there are no 'puzzles'")
    if "puzzles" in table:
        table["puzzles"] = folder / table["puzzles"]
    choices = (table.pop(key, Assignment._field_defaults[key]) for key in ("layout", "blank"))
    usual, *others = spellings = [Spelling(*each) for each in product(*map(_as_tuple, choices))]
    if Spelling("loose", " ") in spellings:
        raise InputError("in the layout 'loose', a space cannot be the 'blank'")
    table |= _sizes_and_box(table)
    assignment = Assignment([], usual.layout, usual.blank, other_spellings=others, **table)
    for number, part in enumerate(tables, 1):
        try:
            assignment.parts.append(_part({"name": f"part {number}"} | part, assignment, folder))
        except InputError as error:
            raise InputError(
                f"part {number}: {error}" if tables[1:] else str(error), error.tip
            ) from None
    return assignment


def _as_tuple(value: Any) -> tuple[Any, ...]:
    """Return a key's one value, or its list of values without repeats, as a tuple."""
    return tuple(dict.fromkeys(value)) if type(value) is list else (value,)


def _sizes_and_box(table: Mapping[str, Any]) -> dict[str, Any]:
    """Check that the keys `sizes` and `box` agree, and return the values to use for them.

    Without `box`, return {}, as nothing needs to change. Each size must then have a usual box,
    which a prime such as 7 does not.

    >>> _sizes_and_box({"box": "2x3"})
    {'box': (2, 3), 'sizes': [6]}
    """
    sizes = table.get("sizes")
    if "box" not in table:
        if without_boxes := [n for n in sizes or () if n not in SIZES]:
            cause = f"'sizes' must be sizes that have boxes, not {quoted(str(sizes))}"
            raise InputError(cause, f'for a Latin square, use box = "1x{without_boxes[0]}"')
        return {}
    try:
        box = parse_box(table["box"])
    except InputError as error:
        raise InputError(f"'box': {error}", error.tip) from None
    n = box[0] * box[1]
    if n > MAX_PUZZLE_SIZE:
        raise InputError(f"'box' makes a {n}x{n} grid, and sizes go up to {MAX_PUZZLE_SIZE}")
    if sizes not in (None, [], [n]):
        raise InputError(f"'box' makes a {n}x{n} grid, but 'sizes' is {sizes}", "leave 'sizes' out")
    return {"box": box, "sizes": [n] if sizes is None else sizes}


def _part(table: dict[str, Any], assignment: Assignment, folder: Path) -> Part:
    """Return the part that one [[part]] of the file describes, or raise InputError."""
    _check_keys(table, PART_KEYS)
    if table.keys().isdisjoint(PLACEHOLDERS):
        raise InputError("it needs an 'encoder', a 'decoder', an 'own-solver' or a 'program'")
    if any(part.name == table["name"] for part in assignment.parts):
        raise InputError(f"the 'name' {quoted(table['name'])} is taken")
    for key, programs in PROGRAMS_OF_A_KEY.items():
        if key in table and table.keys().isdisjoint(programs):
            raise InputError(f"'{key}' does nothing without an {listed(programs, joint='or')}")
    check_numbering(table.get("numbering"), assignment.sizes)
    table |= {key: _as_tuple(table[key]) for key in (*PLACEHOLDERS, "skip") if key in table}
    for program in PLACEHOLDERS:
        for command in table.get(program, ()):
            check_placeholders(f"'{program}'", command, PLACEHOLDERS[program])
    if "formulas" in table:
        table["formulas"] = folder / table["formulas"]
    return Part(**{_field_name(key): value for key, value in table.items()})


def check_numbering(numbering: str | None, sizes: Iterable[int]) -> None:
    """Raise InputError unless the numbering is None, or is possible at each of these sizes."""
    try:
        for n in sizes if numbering else ():
            to_linear(numbering or "", n)
    except InputError as error:
        raise InputError(f"'numbering': {error}", error.tip) from None


def _check_keys(table: Mapping[str, Any], keys: Mapping[str, Requirement]) -> None:
    """Raise InputError if the table has a key that is not in `keys`, or a bad value."""
    for key, value in table.items():
        if key not in keys:
            near = get_close_matches(key, keys, 1)
            tip = (
                f"is '{near[0]}' meant?" if near else f"the keys here are {listed(keys, len(keys))}"
            )
            if key in KEYS | PART_KEYS:
                tip = f"it belongs {'above the first' if key in KEYS else 'below a'} [[part]]"
            raise InputError(f"there is no key {quoted(key)} here", tip)
        if not keys[key].fits(value):
            raise InputError(f"'{key}' must be {keys[key].wanted}, not {quoted(str(value), 60)}")
