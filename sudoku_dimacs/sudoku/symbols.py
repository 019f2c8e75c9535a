"""The symbols that a puzzle writes for its digits.

Inside the program, digits are always 1 to n. A 16x16 puzzle may write them as 0-F or as A-P.
"""

import re
from string import ascii_uppercase, digits

from ..errors import InputError
from ..text import quoted

Symbols = tuple[str, ...]  # the symbols for the digits 1 to n, in order

CHARACTERS = digits + ascii_uppercase
MAX_LETTERED_SIZE = len(CHARACTERS)  # up to this size, a symbol can be a single character
MAX_UNSPACED_SIZE = 26  # up to this size, a puzzle can be one line without spaces


def parse_symbols(text: str) -> Symbols:
    """Return the symbols that a text such as 0-F, 1-9A-G, 1-16 or WORDPLAYS lists, in order.

    >>> parse_symbols("1-2A-B")
    ('1', '2', 'A', 'B')
    """
    if (span := re.fullmatch(r"([01])-([0-9]{1,3})", text)) and int(span[2]) > 2:
        return tuple(map(str, range(int(span[1]), int(span[2]) + 1)))
    order = CHARACTERS.lower() if text.islower() else CHARACTERS
    listed = re.sub(
        f"([{order}])-([{order}])",
        lambda span: order[order.index(span[1]) : order.index(span[2]) + 1],
        text if text.islower() else text.upper(),
    )
    if len(listed) < 4 or len(set(listed) & set(order)) < len(listed):
        raise InputError(
            f"{quoted(text)} is not a list of different digits and letters",
            "write the symbols in order, such as 1-9A-G, 0-F or A-P",
        )
    return tuple(listed)


def check_symbol_count(chosen: Symbols | None, size: int) -> None:
    """Raise InputError if the user has chosen symbols, but not one for each digit of this size."""
    if chosen and len(chosen) != size:
        raise InputError(f"--symbols lists {len(chosen)} symbols, and this grid needs {size}")
