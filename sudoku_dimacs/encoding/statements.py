"""Parse a statement of logic that a user has typed, such as "r1c1=1 -> r2c3=1 or r2c4=1".

The result is a `Statement` of `sat/conversion.py`. Its variables are numbered as by `--numbering
cell`, so in a 4x4, r1c1=1 is 1 and r1c2=1 is 5:

>>> parse("r1c1=1 -> not r1c2=1 and r1c1!=2", Board((2, 2)))
('->', 1, ('and', -5, -2))

From the tightest to the loosest, the operators are not, and, or, -> and <->.
"""

import re
from collections import deque
from functools import reduce
from typing import NamedTuple

from ..errors import InputError
from ..sat.conversion import Statement
from ..sudoku.board import Board
from ..text import quoted

MAX_DEPTH = 100  # of parentheses, and of operators inside one another

# The ways to write each operator. \u00ac and so on are the signs of a logic book.
SPELLINGS = {
    "not": ["not", "-", "!", "~", "\u00ac"],
    "and": ["and", "&", "&&", "/\\", "\u2227"],
    "or": ["or", "|", "||", "\\/", "\u2228"],
    "->": ["->", "=>", "implies", "\u2192", "\u21d2"],
    "<->": ["<->", "<=>", "iff", "\u2194", "\u21d4"],
    **{word: [word] for word in ("(", ")", "true", "false")},
}
MEANING = {spelling: name for name, spellings in SPELLINGS.items() for spelling in spellings}
LOOSEST_FIRST = ("<->", "->", "or", "and")
SIGNS = sorted((each for each in MEANING if not each.isalpha()), key=len, reverse=True)
TOKEN = re.compile(
    r"\s*((?P<cell>\w+)\s*(?P<relation>!=|\u2260|=)\s*(?P<digit>\w+)"
    rf"|{'|'.join(map(re.escape, SIGNS))}|\w+|\S)"
)
# Literals with only spaces or the word "or" between them are one clause. In this pattern, L is a
# literal, N is any "not", O is that word, and a space is a space.
PLAIN_LIST = re.compile(r"(N ?)?L( (O )?(N ?)?L)*")

TIP = (
    "write literals such as r1c1=2 or r1c1!=2, and join them with not, and, or, ->, <-> and"
    " parentheses. There is no arithmetic, and no comparison of two cells: lesson 4"
    " (docs/lesson-4.md) shows how to spell such a rule out"
)


class Token(NamedTuple):
    """A literal or an operator of a statement."""

    meaning: int | str  # a literal, or a key of SPELLINGS
    text: str  # as it was typed, with any spaces before it


def parse(text: str, board: Board) -> Statement:
    """Return the statement in the text, or raise an InputError that says what is wrong."""
    tokens = deque(_token(match, board) for match in TOKEN.finditer(text.strip()))
    if PLAIN_LIST.fullmatch("".join(map(_shape, tokens))):
        literals = []
        while tokens:
            literals.append(_operand(tokens, 0))
            _skip(tokens, "or")
        return "or", *literals
    statement = _joined(tokens, 0)
    if tokens:
        raise _unexpected(tokens[0])
    level = [statement]  # the parts that are inside 0 operators, then inside 1, and so on
    for _ in range(MAX_DEPTH + 1):
        level = [part for each in level if isinstance(each, tuple) for part in each[1:]]
    if level:
        raise _too_deep()
    return statement


def in_ascii(text: str) -> str:
    """Return a statement on one line of ASCII, with words in place of the signs of a logic book."""
    signs = {ord(each): f" {name} " for each, name in MEANING.items() if not each.isascii()}
    plain = " ".join(text.replace("\u2260", "!=").translate(signs).split())
    return plain.encode("ascii", "backslashreplace").decode()


def _token(match: re.Match[str], board: Board) -> Token:
    if match["cell"]:
        if re.fullmatch(r"(?i)r[0-9]+c[0-9]+", match["digit"]):
            raise InputError(f"{quoted(match[1])} compares two cells", TIP)
        cell, digit = board.cell_named(match["cell"]), board.digit_named(match["digit"])
        variable = cell * board.size + digit
        return Token(variable if match["relation"] == "=" else -variable, match[0])
    if match[1] == ",":
        raise InputError("a comma could mean 'and' or 'or'", "write the one that you mean")
    if match[1].lower() not in MEANING:
        rest = match.string[match.start(1) :]
        raise InputError(f"{quoted(rest)} starts with neither a literal nor an operator", TIP)
    return Token(MEANING[match[1].lower()], match[0])


def _shape(token: Token) -> str:
    """Return the token as PLAIN_LIST sees it."""
    space, word = " " * token.text[0].isspace(), token.text.strip().lower()
    if isinstance(token.meaning, int):
        return f"{space}L"
    return space + ("N" if token.meaning == "not" else "O" if word == "or" else "?")


def _joined(tokens: deque[Token], depth: int, level: int = 0) -> Statement:
    """Take parts from the tokens for as long as the operator LOOSEST_FIRST[level] joins them.

    Each part has only tighter operators. `depth` is the number of parentheses that are open.
    """
    operator, parts = LOOSEST_FIRST[level], list[Statement]()
    while not parts or _skip(tokens, operator):
        is_tightest = operator == LOOSEST_FIRST[-1]
        parts.append(_operand(tokens, depth) if is_tightest else _joined(tokens, depth, level + 1))
    if operator in ("and", "or") and len(parts) > 1:
        return operator, *parts
    if len(parts) > MAX_DEPTH + 1:
        raise _too_deep()
    return reduce(lambda right, left: (operator, left, right), reversed(parts))


def _operand(tokens: deque[Token], depth: int) -> Statement:
    """Take a literal, a constant or a part in parentheses, with any "not" before it."""
    negations = 0
    while _skip(tokens, "not"):
        negations += 1
    if negations > MAX_DEPTH:
        raise _too_deep()
    if not tokens:
        raise InputError("a literal is missing at the end", TIP)
    statement: Statement
    match tokens.popleft():
        case Token(int(literal)):
            return -literal if negations % 2 else literal
        case Token("true" | "false" as constant):
            statement = ("and",) if constant == "true" else ("or",)
        case Token("("):
            if depth == MAX_DEPTH:
                raise _too_deep()
            statement = _joined(tokens, depth + 1)
            if not _skip(tokens, ")"):
                raise _unexpected(tokens[0]) if tokens else InputError("a '(' is not closed")
        case token:
            raise InputError(f"a literal is missing before {quoted(token.text.strip())}", TIP)
    return ("not", statement) if negations % 2 else statement


def _skip(tokens: deque[Token], operator: str) -> bool:
    """Remove the next token if it is this operator, and return whether it was."""
    if is_next := bool(tokens) and tokens[0].meaning == operator:
        tokens.popleft()
    return is_next


def _unexpected(token: Token) -> InputError:
    """Return the error for a token that follows a whole statement."""
    if token.meaning == ")":
        return InputError("a ')' has no '(' before it")
    cause = f"an operator is missing before {quoted(token.text.strip())}"
    return InputError(cause, "the word 'or' can be left out only in a plain list of literals")


def _too_deep() -> InputError:
    return InputError(f"the parts are nested over {MAX_DEPTH} deep", "split it into several lines")
