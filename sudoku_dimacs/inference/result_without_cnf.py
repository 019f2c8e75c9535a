"""Decode a solver's result when its formula is not at hand: `decode` without --cnf.

A model is only a list of numbers. To learn which cell each stands for, we try the usual sizes and
numberings, and see under which of them the model is a valid grid. Under a wrong numbering it hardly
ever is. Where that leaves a doubt, we warn of it, or ask for the formula.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import suppress

from ..decoding.answer import Answer
from ..decoding.grid import answer_for, answer_without_model
from ..encoding.linear_numbering import Linear, check_numbering_syntax, named_numberings, to_linear
from ..encoding.numbering import Numbering
from ..errors import InputError, note, warn
from ..sat.result import Result
from ..sudoku.board import SIZES, Board, Box, box_shapes, usual_box
from ..sudoku.puzzle import Puzzle
from ..text import listed, plural

DEFAULT_NUMBERING = "digit"
NEEDS_CNF_TIP = "name the formula with --cnf; for another encoder's result, try --numbering"
AMBIGUOUS_SIZE = 4  # at this size, one model is often a valid grid under several numberings

# A numbering's name, a size, and that numbering for that size.
NumberingToTry = tuple[str, int, Linear]


def decode_without_cnf(
    result: Result, numbering: str | None = None, box: Box | None = None
) -> Answer:
    """Return the checked grid of the result's model, or else the reason why there is no grid.

    The user may state the numbering and the box. Raise InputError if the model is a solution only
    under another numbering, or if we cannot tell what its variables mean.
    """
    check_numbering_syntax(DEFAULT_NUMBERING if numbering is None else numbering)
    if result.verdict != "SAT":
        return answer_without_model(result, None)
    to_try = list(_numberings_to_try(result, numbering, box))
    solved = _solutions(result, to_try, box)
    if not solved:
        allowed = [each for each in to_try if numbering in (None, each[0])]
        name, answer = _nearest_invalid_grid(result, allowed, box)
    else:
        name = _choose(solved, numbering)
        answer = solved.pop(name)
        _warn_of_other_interpretations(answer, solved, box)
        _warn_of_a_second_grid(result, answer, name)
    assert answer.board
    if answer.board.size == AMBIGUOUS_SIZE or name not in (numbering, DEFAULT_NUMBERING):
        found = ", under which it is a solution" if answer.status == "solved" else ""
        note(f"read the model with --numbering {_as_typed(name)}{found}")
    return answer._replace(puzzle=None)


def _numberings_to_try(
    result: Result, asked: str | None, box: Box | None
) -> Iterator[NumberingToTry]:
    """Yield (name, size, numbering) for each way to read the model, from the largest grid down.

    `asked` and `box` are the user's --numbering and --box. Our named numberings are yielded even if
    another was asked for, so that an error can say which one would work.
    """
    sizes = [box[0] * box[1]] if box else sorted(SIZES, reverse=True)
    for n in sizes:
        if result.variables <= (n - 1) ** 3:  # no more than the next smaller grid has
            continue
        yield from ((name, n, each) for name, each in named_numberings(n).items())
        with suppress(InputError):
            if asked and asked not in named_numberings(n):
                yield asked, n, to_linear(asked, n)
        if len(result.model) == n * n:  # one true variable for each cell, so there are no helpers
            yield from ((str(each), n, each) for each in _numberings_ending_at(result.variables, n))


def _numberings_ending_at(last: int, n: int) -> Iterator[Linear]:
    """Yield the common numberings of an n by n grid that end at `last`, other than our named ones.

    In those, row, column and digit are the figures of one number, in base n, n + 1, 10 or 100. We
    work back from the last variable to the first. For example, if r9c9=9 is 819, then base 9 puts
    r1c1=1 at 819 - 8*(81+9+1) = 91. That is the numbering 81*r+9*c+d.
    """
    for base in sorted({n, n + 1, 10, 100}):
        from_zero = Linear(first=0, row=base * base, column=base, digit=1)
        each = from_zero._replace(first=last - from_zero.last(n))
        if base >= n and each.first > 0 and each not in named_numberings(n).values():
            yield each


def _solutions(result: Result, to_try: list[NumberingToTry], box: Box | None) -> dict[str, Answer]:
    """Return a dict from a numbering's name to the largest valid grid that it finds in the model.

    A numbering that finds none is left out. The model may go on beyond the grid, with helper
    variables. Grids that are valid only with an unusual shape of box are returned only if there are
    no others.
    """
    true, found = sorted(result.model), dict[str, Answer]()
    for name, n, each in to_try:
        lowest, last = each.lowest(n), each.last(n)
        filled = bisect_right(true, last) - bisect_left(true, lowest)  # true variables in between
        has_gaps = last - lowest + 1 > n**3  # numbers of no cell, such as 120, which may be true
        if name in found or filled < n * n or (filled > n * n and not has_gaps):
            continue
        for shape in [box] if box else box_shapes(n):
            answer = answer_for(_blank(shape, each), result.model)
            if answer.status == "solved":
                found[name] = answer
                break
    usual = {name: answer for name, answer in found.items() if not _unusual_box(answer, box)}
    return usual or found


def _choose(solved: dict[str, Answer], asked: str | None) -> str:
    """Return the name of the numbering to use, among those under which the model is a solution.

    If the user has `asked` for one, return that, or raise InputError if it is not among them.
    Otherwise return the default if it is among them. Failing that, return the first if they all
    give the same grid, and raise InputError if they do not.
    """
    if (asked or DEFAULT_NUMBERING) in solved:
        return asked or DEFAULT_NUMBERING
    options = listed((f"--numbering {_as_typed(name)}" for name in solved), joint="or")
    if asked:
        raise InputError(
            f"the result is no solution under the numbering '{asked}'",
            f"it is a solution with {options}; if it came from encode, use --cnf",
        )
    if len({answer.grid for answer in solved.values()}) > 1:
        raise InputError("this model is a solution in several ways", f"use --cnf, or {options}")
    return next(iter(solved))


def _nearest_invalid_grid(
    result: Result, to_try: list[NumberingToTry], box: Box | None
) -> tuple[str, Answer]:
    """Return the name of the numbering that gives the fewest wrong cells, and the grid it gives.

    This is for a model that is no solution under any numbering. Only a numbering that ends at the
    model's last variable, and under which the model resembles a grid, is tried. Raise InputError if
    there is none.
    """
    answers = {}
    for name, n, each in to_try:
        if each.last(n) == result.variables:
            var = _blank(box or usual_box(n), each)
            if _resembles_a_grid(var, result):
                answers[name] = answer_for(var, result.model)
    if not answers:
        size = plural(result.variables, "variable")
        raise InputError(f"a model of {size} does not tell which cell each one is", NEEDS_CNF_TIP)
    name = min(answers, key=lambda name: len(answers[name].wrong))
    tip = "if the puzzle is no classic Sudoku, or is numbered otherwise, use --cnf"
    return name, answers[name]._replace(tip=tip)


def _warn_of_other_interpretations(
    solved: Answer, others: dict[str, Answer], box: Box | None
) -> None:
    """Warn if another numbering gives another solution, or if the grid needs unusual boxes."""
    doubts = [
        f"with --numbering {_as_typed(name)}, this model is another solution"
        for name, other in others.items()
        if other.grid != solved.grid
    ]
    if shape := _unusual_box(solved, box):
        doubts.append(f"this grid is a solution only with boxes of {shape[0]}x{shape[1]}")
    for doubt in doubts:
        warn(f"{doubt}; --cnf leaves no doubt")


def _warn_of_a_second_grid(result: Result, solved: Answer, numbering: str) -> None:
    """Warn if the variables right after the grid's, numbered alike, hold another valid grid."""
    assert solved.board
    n = solved.board.size
    first = to_linear(numbering, n)
    second = first._replace(first=first.first + first.last(n) - first.lowest(n) + 1)
    if second.last(n) <= result.variables:
        other = answer_for(_blank(solved.board.box, second), result.model)
        if other.status == "solved" and other.grid != solved.grid:
            warn(f"the model holds a second grid; --numbering {_as_typed(str(second))} shows it")


def _as_typed(name: str) -> str:
    """Return the numbering as it is typed in a shell: digit, but '100*r+10*c+d' with quotes."""
    return name if name.isalpha() else f"'{name}'"


def _unusual_box(solved: Answer, asked: Box | None) -> Box | None:
    """Return the grid's shape of box, or None if it is as the user asked, or as is usual."""
    board = solved.board
    return board.box if board and board.box != (asked or usual_box(board.size)) else None


def _blank(box: Box, numbering: Linear) -> Numbering:
    """Return a `Numbering` of the empty puzzle with this box, by which a model can be decoded."""
    return Numbering(Puzzle.blank(Board(box)), numbering)


def _resembles_a_grid(var: Numbering, result: Result) -> bool:
    """Return True if the model has no cell with two digits, or has each digit in each group.

    The model of a formula that lacks a rule usually still has one of these properties. The model of
    a reduced formula, which may have n*n*n variables by chance, hardly ever does.
    """
    model = result.model
    if all(len(model.intersection(digits.values())) < 2 for digits in var.in_cell.values()):
        return True
    places = (variables for _, by_digit in var.in_group for variables in by_digit.values())
    return not any(map(model.isdisjoint, places))
