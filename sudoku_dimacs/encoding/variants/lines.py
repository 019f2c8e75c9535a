"""Lines that say how their digits compare."""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise
from operator import eq, le, lt

from ...sudoku.board import Board, Digit, Rule
from ...text import listed
from .base import ANY, Claim, Variant
from .shapes import FITS, RELATED, different, related
from .state_machine import WALK, Machine, walk


@Variant(
    "thermometer",
    "digits rise along each thermometer",
    "for all b just before c, d: x(b,d) implies some x(c,e) with e>d; and the mirror image",
    look="thermometer",
    forces=FITS,
)
def thermometer(board: Board, rule: Rule) -> Iterator[Claim]:
    for low, high in pairwise(rule.cells):
        yield related(board, low, high, lt, "{} is less than {} on a thermometer")


@Variant(
    "slow-thermometer",
    "digits never fall along a slow thermometer",
    RELATED,
    "thermometer blue",
    forces=FITS,
)
def slow_thermometer(board: Board, rule: Rule) -> Iterator[Claim]:
    for low, high in pairwise(rule.cells):
        yield related(board, low, high, le, "{} is at most {} on a slow thermometer")


@Variant("palindrome", "a palindrome reads the same from either end", RELATED, "line", forces=FITS)
def palindrome(board: Board, rule: Rule) -> Iterator[Claim]:
    for a, b in zip(rule.cells[: len(rule.cells) // 2], reversed(rule.cells), strict=False):
        yield related(board, a, b, eq, "{} mirrors {} on a palindrome")


@Variant(
    "whispers",
    "each step on a whisper is at least its value, or half of n",
    RELATED,
    "line green",
    values=1,
    forces=FITS,
)
def whispers(board: Board, rule: Rule) -> Iterator[Claim]:
    [gap] = rule.values
    words = f"{{}} and {{}} differ by {gap} or more on a whisper"
    for a, b in pairwise(rule.cells):
        yield related(board, a, b, lambda d, e: abs(d - e) >= gap, words)


@Variant("renban", "a renban holds an unbroken run of digits, in any order", RELATED, "line purple")
def renban(board: Board, rule: Rule) -> Iterator[Claim]:
    """k different digits are a run if no two are k apart."""
    cells = list(dict.fromkeys(rule.cells))
    words = f"{{}} and {{}} are in one run of {len(cells)} on a renban"
    yield different(board, cells, f"the renban from {board.name[cells[0]]}")
    for a, b in combinations(cells[: board.size], 2):
        yield related(board, a, b, lambda d, e: abs(d - e) < len(cells), words)


@Variant(
    "nabner", "any two digits on a nabner differ by 2 or more", RELATED, "line yellow", forces=FITS
)
def nabner(board: Board, rule: Rule) -> Iterator[Claim]:
    for a, b in combinations(list(dict.fromkeys(rule.cells))[: board.size], 2):
        yield related(board, a, b, lambda d, e: abs(d - e) >= 2, "{} and {} differ by 2 or more")


@Variant(
    "entropic-line",
    "any three cells in a row on it are low, middle and high",
    RELATED,
    "line orange",
    forces=FITS,
)
def entropic_line(board: Board, rule: Rule) -> Iterator[Claim]:
    outer = (board.size + 1) // 3
    return _in_turn(board, rule, lambda d: (d > outer) + (d > board.size - outer), "bands")


@Variant(
    "modular-line",
    "any three cells in a row on it differ modulo 3",
    RELATED,
    "line teal",
    forces=FITS,
)
def modular_line(board: Board, rule: Rule) -> Iterator[Claim]:
    return _in_turn(board, rule, lambda digit: digit % 3, "remainders by 3")


def _in_turn(board: Board, rule: Rule, band: Callable[[Digit], int], what: str) -> Iterator[Claim]:
    words = f"{{}} and {{}} have different {what}"
    for a, b in [*pairwise(rule.cells), *zip(rule.cells, rule.cells[2:], strict=False)]:
        yield related(board, a, b, lambda d, e: band(d) != band(e), words)


@Variant(
    "between-line", "digits on it lie strictly between its ends", WALK, "rings", range(3, ANY.stop)
)
def between_line(board: Board, rule: Rule) -> Iterator[Claim]:
    does = "has digits between its ends"
    yield _given_its_ends(board, rule, does, 0, lambda low, high, digit: low < digit < high)


@Variant(
    "lockout",
    "its ends are half of n apart, and its digits lie outside them",
    WALK,
    "diamonds blue",
    range(2, ANY.stop),
)
def lockout(board: Board, rule: Rule) -> Iterator[Claim]:
    gap = board.size // 2
    does = f"has ends {gap} or more apart, and digits outside them"
    yield _given_its_ends(board, rule, does, gap, lambda low, high, digit: not low <= digit <= high)


def _given_its_ends(
    board: Board, rule: Rule, does: str, gap: int, fits: Callable[[Digit, Digit, Digit], bool]
) -> Claim:
    """The walk reads both ends first, and carries them along the line."""

    def holds(a: Digit, b: Digit, *inner: Digit) -> bool:
        return abs(a - b) >= gap and all(fits(min(a, b), max(a, b), digit) for digit in inner)

    def step(ends: tuple[Digit, ...], position: int, digit: Digit) -> tuple[Digit, ...] | None:
        if position < 2:
            return tuple(sorted([*ends, digit]))
        return ends if fits(ends[0], ends[1], digit) else None

    first, *inner, last = rule.cells
    machine = Machine(
        (), step, lambda ends: ends[1] - ends[0] >= gap, lambda ends: f"ends in {listed(ends)}"
    )
    return walk([first, last, *inner], holds, f"the line from {board.name[first]}", does, machine)
