"""Turn text such as "1 -2 0" into integers, for the readers of formulas, results and proofs."""

import re
from array import array

from ..text import Source, quoted
from .cnf import MAX_VARIABLES, PIECE_LENGTH

MAX_LINE_LENGTH = 50_000_000  # characters; a model of MAX_VARIABLES variables is a single line


def read_literals(source: Source, number: int, text: str) -> "array[int]":
    """Return the integers in the text, zeros included.

    Raise InputError for any other word, and for a variable over MAX_VARIABLES. The error names line
    `number` of the source. A long text is split piece by piece, to save memory.
    """
    literals = array("i")
    for piece in (
        [text] if len(text) < PIECE_LENGTH else re.findall(rf"(?s).{{1,{PIECE_LENGTH}}}\S*", text)
    ):
        try:
            values = list(map(int, piece.split()))
        except ValueError:
            values = None
        if values is None or "_" in piece or not piece.isascii():  # int() takes 1_000 too
            for word in piece.split():
                if not re.fullmatch(r"[-+]?[0-9]{1,99}", word):
                    raise source.error(
                        number, f"{quoted(word)} is not a literal", _tip(word, piece)
                    )
        if values and (highest := max(max(values), -min(values))) > MAX_VARIABLES:
            variable = quoted(str(highest)).strip("'")
            raise source.error(number, f"variable {variable} is over {MAX_VARIABLES:,}, the limit")
        literals.fromlist(values or [])
    return literals


def _tip(word: str, text: str) -> str | None:
    """Return a tip for a word of this text that is not a literal, if we see what was meant."""
    if re.search(r"(?i)r[0-9]{1,3}c[0-9]", text):
        return (
            "DIMACS has only numbers; to add a clause in words, use encode --add 'r1c1=2 or r1c2=2'"
        )
    return "is a line break missing after the 0?" if word[:2] == "0-" else None
