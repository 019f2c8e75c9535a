"""Variants with a line through some cells, which says how the digits on it compare.

A rule's cells are in the order of the line. Most of these rules come down to statements about two
cells at a time. Two cells are *related* (see `related` in `shapes`) if clauses say that a digit in
one implies one of the digits that fit it in the other. Lines whose digits are added up are in
`sums`.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise
from operator import eq, le, lt

from ...sudoku.board import Board, Digit, Rule
from ...text import listed
from .base import Claim, Variant, at_least
from .shapes import ONLY_DIGIT, RELATED, different, related
from .state_machine import STATE_MACHINE, Machine, state_machine


@Variant(
    "thermometer",
    "digits rise along each thermometer",
    "for all b just before c, d: x(b,d) implies some x(c,e) with e>d; and back from c to b",
    look="thermometer",
    forces=ONLY_DIGIT,
)
def thermometer(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits increase from the bulb of a thermometer to its tip.

    Each cell is related to the next one, by clauses such as `not r1c1=7 or r1c2=8 or r1c2=9`.
    """
    for low, high in pairwise(rule.cells):
        yield related(board, low, high, lt, "{} is less than {} on a thermometer")


@Variant(
    "slow-thermometer",
    "digits never fall along a slow thermometer",
    RELATED,
    look="thermometer blue",
    forces=ONLY_DIGIT,
)
def slow_thermometer(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits increase or stay the same from the bulb to the tip.

    Each cell is related to the next one, by clauses such as `not r3c3=8 or r4c4=8 or r4c4=9`.
    """
    for low, high in pairwise(rule.cells):
        yield related(board, low, high, le, "{} is at most {} on a slow thermometer")


@Variant(
    "palindrome",
    "a palindrome reads the same from either end",
    RELATED,
    look="line",
    forces=ONLY_DIGIT,
)
def palindrome(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the digits on the line read the same from either end.

    The first cell is related to the last, the second to the last but one, and so on. A digit in
    either cell of such a pair implies the same digit in the other.
    """
    first_half = rule.cells[: len(rule.cells) // 2]
    for a, b in zip(first_half, reversed(rule.cells), strict=False):
        yield related(board, a, b, eq, "{} mirrors {} on a palindrome")


@Variant(
    "whispers",
    "each step on a whisper is at least its value, or half of n",
    RELATED,
    look="line green",
    values=1,
    forces=ONLY_DIGIT,
)
def whispers(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that digits next to each other on the line differ by at least the rule's value.

    For "German whispers" in a 9x9, the value is 5. Each cell is related to the next one, by clauses
    such as `not r1c1=3 or r1c2=8 or r1c2=9`.
    """
    [gap] = rule.values
    words = f"{{}} and {{}} differ by {gap} or more on a whisper"
    for a, b in pairwise(rule.cells):
        yield related(board, a, b, lambda d, e: abs(d - e) >= gap, words)


@Variant(
    "renban", "a renban holds an unbroken run of digits, in any order", RELATED, look="line purple"
)
def renban(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that the line holds consecutive digits in any order, such as 5, 3, 4.

    A set of k different digits is consecutive exactly if any two of them differ by less than k. So
    the cells are `different`, and each pair of them is related in that way.
    """
    cells = list(dict.fromkeys(rule.cells))
    words = f"{{}} and {{}} are in one run of {len(cells)} on a renban"
    yield different(board, cells, f"the renban from {board.name[cells[0]]}")
    # A line with more cells than there are digits is impossible already, and needs no more pairs.
    for a, b in combinations(cells[: board.size], 2):
        yield related(board, a, b, lambda d, e: abs(d - e) < len(cells), words)


@Variant(
    "nabner",
    "any two digits on a nabner differ by 2 or more",
    RELATED,
    look="line yellow",
    forces=ONLY_DIGIT,
)
def nabner(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that no two digits anywhere on the line are equal or consecutive.

    Each pair of cells is related: a 5 in one implies a digit other than 4, 5 and 6 in the other.
    """
    cells = list(dict.fromkeys(rule.cells))
    # As many cells as there are digits are impossible already, so further cells need no pairs.
    for a, b in combinations(cells[: board.size], 2):
        yield related(board, a, b, lambda d, e: abs(d - e) >= 2, "{} and {} differ by 2 or more")


@Variant(
    "entropic-line",
    "any three cells in a row on it are low, middle and high",
    RELATED,
    look="line orange",
    forces=ONLY_DIGIT,
)
def entropic_line(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that any three successive cells on the line hold a low, a middle and a high digit.

    In a 9x9, these three *bands* are 1-3, 4-6 and 7-9. Each cell is related to the next two: a
    digit in it implies a digit of another band in each of them.
    """
    outer_size = (board.size + 1) // 3  # how many digits are low, and how many are high

    def band(digit: Digit) -> int:
        if digit <= outer_size:
            return 0
        return 1 if digit <= board.size - outer_size else 2

    return _classes_differ_in_threes(board, rule, band, "bands")


@Variant(
    "modular-line",
    "any three cells in a row on it differ modulo 3",
    RELATED,
    look="line teal",
    forces=ONLY_DIGIT,
)
def modular_line(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that any three successive digits on the line leave different remainders modulo 3.

    In a 9x9, one is from 1, 4, 7, one from 2, 5, 8 and one from 3, 6, 9. Each cell is related to
    the next two: a digit in it implies a digit with another remainder in each of them.
    """
    return _classes_differ_in_threes(board, rule, lambda digit: digit % 3, "remainders by 3")


def _classes_differ_in_threes(
    board: Board, rule: Rule, class_of: Callable[[Digit], int], classes: str
) -> Iterator[Claim]:
    """Claim that cells one or two steps apart on the line hold digits of different classes.

    `classes` is the word for the classes in messages.
    """
    words = f"{{}} and {{}} have different {classes}"
    one_apart = pairwise(rule.cells)
    two_apart = zip(rule.cells, rule.cells[2:], strict=False)
    for a, b in [*one_apart, *two_apart]:
        yield related(board, a, b, lambda d, e: class_of(d) != class_of(e), words)


@Variant(
    "between-line",
    "digits on it lie strictly between its ends",
    STATE_MACHINE,
    look="rings",
    cells=at_least(3),
)
def between_line(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that each digit on the line lies strictly between the digits in its two end circles.

    The clauses come from a state machine that remembers the two ends, and tests each other digit.
    """
    words = "has digits between its ends"
    yield _compared_with_ends(board, rule, words, 0, lambda low, high, digit: low < digit < high)


@Variant(
    "lockout",
    "its ends are half of n apart, and its digits lie outside them",
    STATE_MACHINE,
    look="diamonds blue",
    cells=at_least(2),
)
def lockout(board: Board, rule: Rule) -> Iterator[Claim]:
    """Claim that each digit on the line is below or above both digits in its two end diamonds.

    The ends must also differ by at least half of the grid's size, rounded down: by 4 in a 9x9. The
    clauses come from a state machine that remembers the two ends, and tests each other digit.
    """
    gap = board.size // 2
    words = f"has ends {gap} or more apart, and digits outside them"
    yield _compared_with_ends(board, rule, words, gap, lambda low, high, d: not low <= d <= high)


def _compared_with_ends(
    board: Board, rule: Rule, words: str, min_gap: int, fits: Callable[[Digit, Digit, Digit], bool]
) -> Claim:
    """Claim that a line's ends differ by `min_gap` or more, and that each inner digit fits them.

    `fits` takes the lower end, the higher end and an inner digit. The state machine reads the two
    ends first, and keeps their digits as its state.
    """

    def holds(a: Digit, b: Digit, *inner: Digit) -> bool:
        return abs(a - b) >= min_gap and all(fits(min(a, b), max(a, b), digit) for digit in inner)

    def step(ends: tuple[Digit, ...], position: int, digit: Digit) -> tuple[Digit, ...] | None:
        if position < 2:
            return tuple(sorted([*ends, digit]))
        return ends if fits(ends[0], ends[1], digit) else None

    machine = Machine(
        start=(),
        step=step,
        accepts=lambda ends: ends[1] - ends[0] >= min_gap,
        describe=lambda ends: f"ends in {listed(ends)}",
    )
    first, *inner, last = rule.cells
    name = f"the line from {board.name[first]}"
    return state_machine([first, last, *inner], holds, name, words, machine)
