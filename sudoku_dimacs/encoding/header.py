"""Write and read the *header*: the opening comments of a .cnf file that we have written.

A line such as `c size: 4` is data. From those lines, `decode` and `inspect` rebuild the puzzle and
the meaning of each variable. The other lines explain the file to a person.

Every later release must read the headers that we write today. docs/cnf.md describes the format.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from ..errors import InputError
from ..sat.cnf import Cnf
from ..sat.recognising import OUR_MARK
from ..sudoku.board import Board, Cell, Grid, Rule, parse_box
from ..sudoku.puzzle import Puzzle
from ..sudoku.symbols import parse_symbols
from ..text import quoted
from .formula import Formula, numbering_for
from .numbering import Numbering
from .recipe import ONE_GROUP, Recipe, check_choice, choose_recipe
from .variants import variants

LATEST_FORMAT = 4

# A file has format 1 if its recipe and its rules need no words but these.
FORMAT_1_WORDS = {
    *("compact", "minimal", "efficient", "extended", "reduced", "digit", "cell", "decimal"),
    *("cell-at-least-one", "cell-at-most-one", "group-at-least-one", "group-at-most-one", "given"),
    *("diagonal", "windoku", "extra-region", "anti-knight", "anti-king", "killer", "thermometer"),
}
FORMAT_3_WORDS = {"percent"}  # any other word needs format 2, except one such as "row2"

# How the introduction explains each named numbering.
NUMBERINGS = {
    "digit": "(digit-1)*{area} + (row-1)*{n} + column",
    "cell": "(row-1)*{area} + (column-1)*{n} + digit",
    "decimal": "100*row + 10*column + digit",
}


def write_header(formula: Formula) -> str:
    """Return the header's text, with a "c" at the start of each line."""
    lines = [
        f"{OUR_MARK} {_format_version(formula)}",
        "A Sudoku as a Boolean formula, in the DIMACS CNF notation that SAT solvers read.",
        "",
        *_puzzle_lines(formula.puzzle),
        "",
        *_recipe_lines(formula.recipe),
        "",
        *_introduction(formula),
    ]
    if formula.recipe.encoding == "reduced":
        lines += [*(f"variables: {entry}" for entry in _variable_lines(formula.var)), ""]
    return "".join(f"c {line}".rstrip() + "\n" for line in lines)


def _format_version(formula: Formula) -> int:
    """Return the lowest version of the header's format that has all the words this formula needs.

    That way, an older release can read the file whenever it knows the file's encoding and rules.
    """
    recipe, kinds = formula.recipe, (rule.kind for rule in formula.puzzle.board.rules)
    words = {recipe.encoding, recipe.numbering, *recipe.without, *kinds}
    if any(map(ONE_GROUP.fullmatch, recipe.without)):
        return 4
    if words & FORMAT_3_WORDS:
        return 3
    return 1 if words <= FORMAT_1_WORDS else 2


def _puzzle_lines(puzzle: Puzzle) -> Iterator[str]:
    """Yield the lines that state the puzzle: its name, size, givens, regions and extra rules."""
    board = puzzle.board
    if puzzle.name:
        yield f"name: {json.dumps(puzzle.name)}"  # one line of ASCII, whatever the name holds
    yield f"size: {board.size}"
    yield f"box: {board.box[0]}x{board.box[1]}"
    if board.symbols:
        numeric = len(board.symbols[-1]) > 1
        yield f"symbols: {f'0-{board.symbols[-1]}' if numeric else ''.join(board.symbols)}"
    width = len(board.symbol[-1])
    for row in puzzle.rows:
        yield "givens: " + " ".join(board.symbol[digit].rjust(width) for digit in row)
    for region in board.regions:
        yield "region: " + " ".join(board.name[cell] for cell in region)
    for kind, cells, total, values in board.rules:
        sums = [] if total is None else [f"sum={total}"]
        if values:
            sums.append(f"values={','.join(map(str, values))}")
        yield "rule: " + " ".join([kind, *sums, *(board.name[cell] for cell in cells)])


def _recipe_lines(recipe: Recipe) -> Iterator[str]:
    """Yield the lines that state how the puzzle was encoded."""
    yield f"encoding: {recipe.encoding}"
    yield f"amo: {recipe.amo}"
    yield f"numbering: {'listed' if recipe.encoding == 'reduced' else recipe.numbering}"
    yield from (f"without: {name}" for name in recipe.without)


def _introduction(formula: Formula) -> Iterator[str]:
    """Yield the lines that tell a newcomer how to read this very file."""
    var, board = formula.var, formula.puzzle.board
    n, one, two = board.size, board.symbol[1], board.symbol[2]
    yield f"A variable such as r1c2={one} is true when the cell in row 1, column 2 holds {one}."
    if formula.recipe.encoding == "reduced":
        yield "There is one for each digit that the givens leave to an empty cell (see below)."
    else:
        numbering = formula.recipe.numbering
        number = NUMBERINGS.get(numbering, f"{numbering} for row r, column c and digit d")
        yield f"Its number is {number.format(n=n, area=n * n)}, all counted from 1,"
        yield f"so r1c1={one} is {var(0, 1)}, r1c2={one} is {var(1, 1)}, r1c1={two} is {var(0, 2)}."
    if formula.variables > var.last_candidate:
        yield f"The variables from {var.last_candidate + 1} on are helpers, and stand for no cell."
    yield 'The line "p cnf" counts the variables and the clauses. Then comes a clause a line.'
    yield 'In a clause, a space means "or", a minus sign means "not", and 0 marks the end,'
    yield 'so "-1 -2 0" says that variable 1 is false or variable 2 is false.'
    yield "A solver looks for values that make every clause true. A group is a row, a column"
    yield f"or a {'region' if board.regions else 'box'}. Lines that start with c are comments."
    yield ""


def _variable_lines(var: Numbering) -> Iterator[str]:
    """Yield a line for each cell that has variables, such as "4-6 r1c3=2 r1c3=5 r1c3=7".

    That line says that the variables 4, 5 and 6 stand for the digits 2, 5 and 7 in r1c3.
    """
    board = var.board
    for cell, digits in var.in_cell.items():
        if digits:
            names = (board.candidate_name(cell, digit) for digit in digits)
            yield f"{min(digits.values())}-{max(digits.values())} {' '.join(names)}"


class _Fields:
    """The `key: value` lines of a header. `line` is the number of the last one read, for errors."""

    def __init__(self, cnf: Cnf) -> None:
        self.line = 0
        self._values = defaultdict(list)
        for number, comment in cnf.comments:
            key, colon, value = comment.partition(": ")
            if colon:
                self._values[key].append((number, value.strip()))

    def all(self, key: str) -> Iterator[str]:
        """Yield the value of each line that has this key."""
        for self.line, value in self._values[key]:  # noqa: B020
            yield value

    def one(self, key: str) -> str:
        """Return the value of the first line that has this key. Raise InputError if none has."""
        self.line = 0
        for value in self.all(key):
            return value
        raise InputError(f"the header has no line 'c {key}: ...'")


def has_header(cnf: Cnf) -> bool:
    """Return True if the file has our header. A format from a later release raises InputError."""
    for number, comment in cnf.comments:
        if marker := re.fullmatch(OUR_MARK + r" ([0-9]{1,9})", comment):
            if not 1 <= int(marker[1]) <= LATEST_FORMAT:
                cause = f"this file has format {marker[1]}; this release reads 1 to {LATEST_FORMAT}"
                raise cnf.source.error(number, cause, "upgrade sudoku-dimacs")
            return True
    return False


def read_header(cnf: Cnf) -> tuple[Puzzle, Recipe]:
    """Return the header's puzzle and its recipe, which is the options that it was encoded with.

    Raise InputError if the header is incomplete or damaged.
    """
    fields = _Fields(cnf)
    try:
        board = _read_board(fields)
        puzzle = Puzzle(board, _read_givens(fields, board), _read_name(fields))
        encoding, numbering = fields.one("encoding"), fields.one("numbering")
        numbering = "digit" if encoding == "reduced" else numbering
        amo, without = fields.one("amo"), list(fields.all("without"))
        fields.line = 0
        recipe = choose_recipe(board, encoding, amo, numbering, without)
        if encoding == "reduced":
            _check_variables(fields, numbering_for(puzzle, recipe))
    except InputError as error:
        tip = "restore the opening comments, or encode the puzzle again"
        raise cnf.source.error(fields.line, str(error), tip) from None
    return puzzle, recipe


def _read_board(fields: _Fields) -> Board:
    box = parse_box(fields.one("box"))
    n = box[0] * box[1]
    if fields.one("size") != str(n):
        raise InputError(f"the size must be {n}, the number of cells in a box")
    symbols = next(map(parse_symbols, fields.all("symbols")), ())
    if len(symbols) not in (0, n):
        raise InputError(f"there must be {n} symbols")
    plain = Board(box)
    regions = tuple(_read_region(text, plain) for text in fields.all("region"))
    rules = tuple(_read_rule(text, plain) for text in fields.all("rule"))
    return Board(box, symbols, regions, rules)


def _read_region(text: str, board: Board) -> tuple[Cell, ...]:
    cells = board.cells_named(text.split())
    if len(cells) != board.size:
        raise InputError(f"a region must have {board.size} cells")
    return cells


def _read_rule(text: str, board: Board) -> Rule:
    """Parse the value of a `rule` line, such as "killer sum=10 r1c1 r1c2"."""
    kind, *words = text.split()
    check_choice("rule", kind, variants())
    numbers: dict[str, list[int]] = {"sum": [], "values": []}
    while words and (named := re.fullmatch(r"(sum|values)=((?:[0-9]{1,9},?\b)+)", words[0])):
        numbers[named[1]] = list(map(int, named[2].split(",")))
        del words[0]
    cells, total = tuple(map(board.cell_named, words)), next(iter(numbers["sum"]), None)
    rule = Rule(kind, cells, total, tuple(numbers["values"]))
    if not variants()[kind].fits(rule):
        raise InputError(f"this {kind} rule has the wrong number of cells or values")
    return rule


def _read_givens(fields: _Fields, board: Board) -> Grid:
    digit = {symbol: digit for digit, symbol in enumerate(board.symbol)}
    givens: list[int] = []
    for text in fields.all("givens"):
        row = text.split()
        if len(row) != board.size or not all(symbol in digit for symbol in row):
            raise InputError(f"{quoted(text)} is not a row of {board.size} cells")
        givens += map(digit.__getitem__, row)
    if len(givens) != len(board.cells):
        raise InputError(f"the header must have {board.size} rows of givens")
    return tuple(givens)


def _read_name(fields: _Fields) -> str | None:
    """Return the puzzle's name. We write it as a JSON string, but accept plain text too."""
    for text in fields.all("name"):
        try:
            return str(json.loads(text)) if text.startswith('"') else text
        except ValueError:
            return text
    return None


def _check_variables(fields: _Fields, var: Numbering) -> None:
    """Raise InputError unless the header's `variables:` lines describe the numbering `var`.

    Under the `reduced` encoding, the givens decide which variables exist, and `var` is made from
    the header's givens. If someone has edited those, the variables would get a false meaning.
    """
    mismatch = InputError("the list of variables does not fit the givens")
    if sum(text.count("=") for text in fields.all("variables")) != var.last_candidate:
        raise mismatch
    for listed, expected in zip_longest(fields.all("variables"), _variable_lines(var)):
        if listed != expected:
            raise mismatch
