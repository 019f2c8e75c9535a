"""What is to be graded, from a TOML file or from options. Its keys are a stored format."""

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
from ..sudoku.board import SIZES
from ..system.shell import placeholders
from ..text import Source, listed, quoted

LAYOUTS = ("line", "rows", "spaced")
LARGEST = 35  # the last size with a symbol of one character for each digit, 1 to Z
LONGEST_LINE = 100_000
OVERRIDING = ("timeout", "seed")  # the options that may be given beside a file
PLACEHOLDERS = {  # that each program may have
    "encoder": ("puzzle", "cnf"),
    "decoder": ("result", "grid", "puzzle", "cnf"),
    "own-solver": ("cnf", "result"),
}
NEEDS = {  # a key of a part, and the programs that it is about
    "encoding": ["encoder"],
    "numbering": ["encoder", "decoder"],
    "model": ["own-solver"],
    "formulas": ["own-solver"],
}

Spelling = tuple[str, str]  # of a puzzle: a layout and a blank


class Part(NamedTuple):
    name: str
    encoder: str | None = None
    decoder: str | None = None
    own_solver: str | None = None
    encoding: str | None = None  # the formula must hold just this one
    numbering: str | None = None  # it must be numbered so
    model: bool = True  # the solver must print one
    points: float = 1
    build: str | None = None
    formulas: Path | None = None  # the teacher's folder, for the solver


class Assignment(NamedTuple):
    parts: list[Part]
    layout: str = "rows"
    blank: str = "0"
    sizes: Sequence[int] = (9,)
    variants: Sequence[str] = ()
    build: str | None = None
    timeout: float = 10
    puzzles: Path | None = None
    seed: int = 0
    memory: int = 2048  # MB
    result: str = "minisat"  # the form in which a decoder gets it
    other_spellings: Sequence[Spelling] = ()  # that an encoder must read too

    @property
    def commands(self) -> list[str]:
        of_parts = ((p.build, p.encoder, p.decoder, p.own_solver) for p in self.parts)
        return [command for command in chain([self.build], *of_parts) if command]


class Requirement(NamedTuple):
    """What the value of a key must be: in words, and as a test."""

    wanted: str
    fits: Callable[[Any], object]


def _one_of(names: Sequence[str]) -> Requirement:
    return Requirement(listed(map(repr, names), len(names), "or"), lambda value: value in names)


def _list_of(each: Requirement) -> Requirement:
    return Requirement(
        f"a list of {each.wanted}", lambda value: type(value) is list and all(map(each.fits, value))
    )


def _one_or_several(each: Requirement) -> Requirement:
    def fits(value: Any) -> object:
        return each.fits(value) or (value and _list_of(each).fits(value))

    return Requirement(f"{each.wanted}, or a list of such", fits)


def _is_a_number(value: Any) -> bool:
    return type(value) in (int, float) and 0 <= value < 1e9


TEXT = Requirement(
    "text in quotes", lambda value: type(value) is str and value.strip() and "\0" not in value
)
SIZE = Requirement(
    f"sizes up to {LARGEST}, such as [4, 9]",
    lambda n: type(n) is int and n in SIZES and n <= LARGEST,
)
BLANK = Requirement(
    "one character that is no digit of the puzzle",
    lambda b: type(b) is str and re.fullmatch(r"(?![1-9])[ -~]", b),
)
KEYS = {
    "layout": _one_or_several(_one_of(LAYOUTS)),
    "blank": _one_or_several(BLANK),
    "result": _one_of(("minisat", "competition")),
    "sizes": _list_of(SIZE),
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
PART_KEYS = dict.fromkeys(["name", "build", *PLACEHOLDERS, "numbering", "formulas"], TEXT) | {
    "encoding": _one_of(TEXTBOOK),
    "model": Requirement("true or false", lambda value: type(value) is bool),
    "points": Requirement("a number from 0 on", _is_a_number),
}


def choose_assignment(file: Source | None, **options: Any) -> Assignment:
    """The file's, or else one of a single part. The options have the names of its keys."""
    overriding = {key: value for key in OVERRIDING if (value := options.pop(key)) is not None}
    given = {key.replace("_", "-"): value for key, value in options.items() if value}
    if file and given:
        raise file.error(0, f"with this file, '{min(given)}' belongs in it, not in an option")
    if not file and given.keys().isdisjoint(PLACEHOLDERS):
        raise InputError(
            "there is nothing to grade", "give --encoder, --decoder, --own-solver or --assignment"
        )
    if file:
        assignment = read_assignment(file)
    else:
        part = {key: given.pop(key) for key in PART_KEYS if key in given}
        assignment = _assignment(given | {"part": [part]}, Path())
    _check(overriding, KEYS)
    return assignment._replace(**overriding)


def read_assignment(file: Source) -> Assignment:
    text = "\n".join(line for _, line in file.lines(LONGEST_LINE))
    try:
        folder = file.content.parent if isinstance(file.content, Path) else Path()
        return _assignment(tomllib.loads(text), folder)
    except (ValueError, RecursionError) as error:
        raise file.error(0, f"this is not valid TOML: {error}") from None
    except InputError as error:
        raise file.error(0, str(error), error.tip) from None


def _assignment(table: dict[str, Any], folder: Path) -> Assignment:
    _check(table, KEYS)
    if not (tables := table.pop("part", None)):
        raise InputError(
            "there is no [[part]]", "add one, with an encoder, a decoder or an own-solver"
        )
    if table.get("sizes") == [] and "puzzles" not in table:
        raise InputError("'sizes' is empty, and there are no 'puzzles'")
    if "puzzles" in table:
        table["puzzles"] = folder / table["puzzles"]
    choices = (table.pop(key, Assignment._field_defaults[key]) for key in ("layout", "blank"))
    lists = [dict.fromkeys(each if type(each) is list else [each]) for each in choices]
    (layout, blank), *others = product(*lists)
    assignment = Assignment([], layout, blank, other_spellings=others, **table)
    for number, part in enumerate(tables, 1):
        try:
            assignment.parts.append(_part({"name": f"part {number}"} | part, assignment, folder))
        except InputError as error:
            raise InputError(
                f"part {number}: {error}" if tables[1:] else str(error), error.tip
            ) from None
    return assignment


def _part(table: dict[str, Any], assignment: Assignment, folder: Path) -> Part:
    _check(table, PART_KEYS)
    if table.keys().isdisjoint(PLACEHOLDERS):
        raise InputError("it needs an 'encoder', a 'decoder' or an 'own-solver'")
    if any(part.name == table["name"] for part in assignment.parts):
        raise InputError(f"the 'name' {quoted(table['name'])} is taken")
    for key, programs in NEEDS.items():
        if key in table and table.keys().isdisjoint(programs):
            raise InputError(f"'{key}' does nothing without an {listed(programs, joint='or')}")
    check_numbering(table.get("numbering"), assignment.sizes)
    for program, own in PLACEHOLDERS.items():
        for word in placeholders(table.get(program, "")):  # an unlike one is as in awk '{print}'
            if word not in own and get_close_matches(word.lower(), PLACEHOLDERS["decoder"], 1, 0.7):
                tip = f"it can have {listed(f'{{{each}}}' for each in own)}"
                raise InputError(f"'{program}' has no placeholder {{{word}}}", tip)
    if "formulas" in table:
        table["formulas"] = folder / table["formulas"]
    return Part(**{key.replace("-", "_"): value for key, value in table.items()})


def check_numbering(numbering: str | None, sizes: Iterable[int]) -> None:
    try:
        for n in sizes if numbering else ():
            to_linear(numbering or "", n)
    except InputError as error:
        raise InputError(f"'numbering': {error}", error.tip) from None


def _check(table: Mapping[str, Any], keys: Mapping[str, Requirement]) -> None:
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
